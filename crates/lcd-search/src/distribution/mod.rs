//! Weight distributions, by the cheapest of five exact methods.

mod macwilliams;
mod orbits;
mod series;
mod subsets;
mod tails;
mod trellis;

use crate::cost::{self, Cost};
use crate::enumeration::Enumeration;
use crate::options::Control;
use crate::reduced::Reduced;
use crate::weight::HEAVIEST;
use crate::{Error, LinearCode, Metric, Options, UBig};
use std::collections::BTreeMap;

/// The number of words of each weight. `None` stands for a cancelled count.
type Counts = Option<BTreeMap<u64, UBig>>;

/// A way to count.
pub(crate) struct Counter {
    pub(crate) cost: fn(&Reduced) -> Cost,
    pub(crate) count: fn(&Reduced, Control) -> Counts,
}

const COUNTERS: [Counter; 4] = [
    Counter {
        cost: |reduced| {
            cost::COUNTING_SLOWDOWN * Enumeration::new(&reduced.code, reduced.weight).cost
        },
        count: enumerate,
    },
    Counter {
        cost: macwilliams::cost,
        count: macwilliams::count,
    },
    Counter {
        cost: subsets::cost,
        count: subsets::count,
    },
    Counter {
        cost: trellis::cost,
        count: trellis::count,
    },
];

/// Lists the words, or one coset of each orbit.
fn enumerate(reduced: &Reduced, control: Control) -> Counts {
    let whole = Enumeration::new(&reduced.code, reduced.weight);
    orbits::count(reduced, whole.cost, control).unwrap_or_else(|| whole.count(control))
}

pub(crate) fn out_of_reach(code: &LinearCode) -> Error {
    Error::TooManyWords {
        p: code.ring().prime(),
        log_size: code.log_size(),
        log_dual: log_dual(code),
    }
}

/// The pairs `(weight, number of words)`, by increasing weight from `(0, 1)`, without the weights that no
/// word has.
///
/// It lists the code, its dual, or over F_2 and Z/4 the two ends of each, whichever is cheapest. For short codes over large rings it counts
/// subcodes instead.
///
/// ```
/// use lcd_search::{LinearCode, Metric, Options, Zpe, weight_distribution};
///
/// let code = LinearCode::from_matrix(&Zpe::new(2, 2)?, [[1, 1, 1, 1], [0, 2, 0, 2]])?;
/// let counts = weight_distribution(&code, Metric::Lee, &Options::new())?;
/// assert_eq!(format!("{counts:?}"), "[(0, 1), (4, 6), (8, 1)]");
/// # Ok::<(), lcd_search::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooManyWords`] at once if no method is within reach, and [`Error::Cancelled`].
pub fn weight_distribution(
    code: &LinearCode,
    metric: Metric,
    options: &Options,
) -> Result<Vec<(UBig, UBig)>, Error> {
    if code.rank() == 0 {
        return Ok(vec![(UBig::ZERO, UBig::ONE)]);
    }
    let reduced = Reduced::new(code, metric);
    let control = options.start();
    let counter = cheapest(&reduced);
    let budget = counter.map_or(cost::LONGEST_COUNT, |counter| {
        (counter.cost)(&reduced) / orbits::gain(&reduced)
    });
    let counts = match tails::count(&reduced, budget, control) {
        Some(counts) => counts,
        None if control.cancelled() => return Err(Error::Cancelled),
        None => (counter.ok_or_else(|| out_of_reach(code))?.count)(&reduced, control)
            .ok_or(Error::Cancelled)?,
    };
    Ok(counts
        .into_iter()
        .map(|(weight, count)| (reduced.restore(weight), count))
        .collect())
}

/// `None` if no method is within reach.
pub(crate) fn cheapest(reduced: &Reduced) -> Option<&'static Counter> {
    let largest = reduced.weight.largest(reduced.code.ring());
    if largest.saturating_mul(reduced.code.length() as u64) >= HEAVIEST {
        return None;
    }
    let priced = COUNTERS
        .iter()
        .map(|counter| ((counter.cost)(reduced), counter));
    let (least, counter) = priced.min_by(|(a, _), (b, _)| a.total_cmp(b))?;
    (least <= cost::LONGEST_COUNT).then_some(counter)
}

/// `log_p` of the size of the dual.
pub(crate) fn log_dual(code: &LinearCode) -> u64 {
    code.length() as u64 * u64::from(code.ring().exponent()) - code.log_size()
}

/// The words in a count, which can be as large as the whole space.
fn count_words(code: &LinearCode) -> f64 {
    let ring = code.ring();
    code.length() as f64 * f64::from(ring.exponent()) * (ring.prime() as f64).log2() / 64.0
}

fn addition_cost(code: &LinearCode) -> Cost {
    cost::COUNT_ADDITION + cost::COUNT_WORD * count_words(code)
}

/// Whether this many counts, and as many again, fit the memory that they may take.
fn counts_fit(code: &LinearCode, counts: f64) -> bool {
    let bytes = size_of::<UBig>() as f64 + 8.0 * count_words(code);
    2.0 * counts * bytes <= cost::MAX_COUNT_BYTES
}

/// Whether the rows of the dual can be had as plain integers.
fn dual_fits(code: &LinearCode) -> bool {
    let checks = code.length() - code.code_type()[0];
    (checks + 1) * code.length() * code.ring().words() <= LinearCode::MAX_WORDS
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Zpe;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn every_method_that_applies_gives_the_same_counts(
            (p, e, n) in prop::sample::select(vec![(2u64, 1u32, 9usize), (2, 2, 6), (2, 3, 4), (3, 2, 4), (3, 3, 3), (5, 1, 5), (7, 2, 3), (2, 2, 1)]),
            rows in prop::collection::vec((prop::collection::vec(0..64u64, 9), 0..3u32), 1..5),
            metric in prop::sample::select(Metric::ALL),
        ) {
            let rows = rows.iter().map(|(row, v)| row[..n].iter().map(move |a| a * p.pow(v % e)));
            let code = LinearCode::from_matrix(&Zpe::new(p, e).unwrap(), rows).unwrap();
            prop_assume!(code.rank() > 0);
            let reduced = Reduced::new(&code, metric);
            let usable = COUNTERS.iter().filter(|counter| (counter.cost)(&reduced) < 3e8);
            let results: Vec<Counts> = usable.map(|counter| (counter.count)(&reduced, Options::new().start())).collect();
            prop_assert!(results.iter().all(|counts| counts.is_some() && *counts == results[0]), "{results:?}");
        }
    }
}

//! Complete and symmetrized weight enumerators, from the code or from its dual.

mod listing;
mod transform;

use crate::cost;
use crate::distribution::{log_dual, out_of_reach};
use crate::{Error, LinearCode, Options, RingError, UBig};
use std::{fmt, str::FromStr};

/// The most exponents in all terms together, and the most variables.
const MAX_EXPONENTS: usize = 1 << 26;
const MAX_VARIABLES: u128 = 1 << 16;

/// Which entries share a variable.
///
/// ```
/// use lcd_search::Enumerator;
///
/// assert_eq!("complete".parse::<Enumerator>()?, Enumerator::Complete);
/// # Ok::<(), lcd_search::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Enumerator {
    /// Variable i counts the entries i and -i.
    Symmetrized,
    /// Variable i counts the entries i.
    Complete,
}

impl Enumerator {
    /// Both kinds.
    pub const ALL: &[Self] = &[Self::Symmetrized, Self::Complete];

    /// The name in lower case, as `parse` reads it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Symmetrized => "symmetrized",
            Self::Complete => "complete",
        }
    }
}

impl fmt::Display for Enumerator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Enumerator {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        crate::error::named("enumerator", Self::ALL, name)
    }
}

/// The exponent of each variable, and the number of words.
type Terms = Vec<(Vec<usize>, UBig)>;

#[derive(Clone, Copy)]
struct Variables {
    kind: Enumerator,
    modulus: usize,
    count: usize,
}

impl Variables {
    fn new(code: &LinearCode, kind: Enumerator) -> Result<Self, Error> {
        let modulus = u128::try_from(code.ring().modulus()).unwrap_or(u128::MAX);
        let count = match kind {
            Enumerator::Symmetrized => modulus / 2 + 1,
            Enumerator::Complete => modulus,
        };
        RingError::check_size(
            "the number of variables of the enumerator",
            count,
            MAX_VARIABLES,
        )?;
        Ok(Self {
            kind,
            modulus: modulus as usize,
            count: count as usize,
        })
    }

    fn of(self, entry: usize) -> usize {
        match self.kind {
            Enumerator::Symmetrized => entry.min(self.modulus - entry),
            Enumerator::Complete => entry,
        }
    }

    /// The number of monomials of a degree.
    fn monomials(self, degree: usize) -> f64 {
        (1..self.count)
            .map(|i| (degree + i) as f64 / i as f64)
            .product()
    }

    fn check_terms(self, terms: usize) -> Result<(), Error> {
        let exponents = terms as u128 * self.count as u128;
        Ok(RingError::check_size(
            "the number of exponents in the enumerator",
            exponents,
            MAX_EXPONENTS as u128,
        )?)
    }
}

/// The terms of a weight enumerator: the exponent of each variable, and the number of words with
/// those counts of entries. They are in decreasing order of the exponents, so the zero word is first.
///
/// It lists the code or its dual, whichever is cheaper.
///
/// ```
/// use lcd_search::{Enumerator, LinearCode, Options, Zpe, weight_enumerator};
///
/// let code = LinearCode::from_matrix(&Zpe::new(2, 2)?, [[1, 1, 2]])?;
/// let terms = weight_enumerator(&code, Enumerator::Symmetrized, &Options::new())?;
/// assert_eq!(format!("{terms:?}"), "[([3, 0, 0], 1), ([1, 0, 2], 1), ([0, 2, 1], 2)]");
/// # Ok::<(), lcd_search::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooManyWords`] at once if neither is within reach, [`Error::Ring`] past 2^16 variables or
/// 2^26 exponents, and [`Error::Cancelled`].
pub fn weight_enumerator(
    code: &LinearCode,
    kind: Enumerator,
    options: &Options,
) -> Result<Vec<(Vec<usize>, UBig)>, Error> {
    let variables = Variables::new(code, kind)?;
    let control = options.start();
    let direct = listing::cost(code, code.log_size(), variables);
    let by_dual = listing::cost(code, log_dual(code), variables) + transform::cost(code, variables);
    let mut terms = if direct.min(by_dual) > cost::LONGEST_COUNT {
        return Err(out_of_reach(code));
    } else if direct <= by_dual {
        listing::terms(code, variables, control)?
    } else {
        let of_dual = listing::terms(&code.dual()?, variables, control)?;
        transform::from_dual(code, of_dual, variables, control)?
    };
    terms.sort_unstable_by(|a, b| b.cmp(a));
    Ok(terms)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Zpe;
    use proptest::prelude::*;
    use std::collections::BTreeMap;

    proptest! {
        #[test]
        fn the_listing_and_the_transform_agree_with_a_count_of_each_word(
            (q, n) in prop::sample::select(vec![(2u64, 12usize), (3, 7), (4, 7), (5, 4), (8, 4), (9, 3), (16, 3), (169, 2)]),
            rows in prop::collection::vec((prop::collection::vec(0..200u64, 12), 0..3u32), 1..6),
            kind in prop::sample::select(Enumerator::ALL),
        ) {
            let ring = Zpe::from_modulus(q).unwrap();
            let p = ring.prime();
            let rows = rows.iter().map(|(row, v)| row[..n].iter().map(move |a| a * p.pow(v / 2)));
            let code = LinearCode::from_matrix(&ring, rows.take(if q > 16 { 1 } else { 6 })).unwrap();
            let variables = Variables::new(&code, kind).unwrap();
            let mut expected: BTreeMap<Vec<usize>, UBig> = BTreeMap::new();
            for word in code.codewords() {
                let mut exponents = vec![0; variables.count];
                word.iter().for_each(|entry| exponents[variables.of(entry % usize::MAX)] += 1);
                *expected.entry(exponents).or_default() += 1u8;
            }
            let control = Options::new().start();
            prop_assert_eq!(&BTreeMap::from_iter(listing::terms(&code, variables, control).unwrap()), &expected);
            if q <= 9 {
                let of_dual = listing::terms(&code.dual().unwrap(), variables, control).unwrap();
                let terms = transform::from_dual(&code, of_dual, variables, control).unwrap();
                prop_assert_eq!(BTreeMap::from_iter(terms), expected);
            }
        }
    }
}

//! The counts of entries in every word.
//!
//! Each word is the sum of one in a table and one outside it. It has the entry a where the first
//! agrees with `a - second`, so one scan of Hamming distances counts an entry in the whole table. The
//! counts of a word are the digits of a key, in base n + 1.

use super::{Enumerator, Terms, Variables};
use crate::cost::{self, Cost};
use crate::enumeration::Enumeration;
use crate::kernel::{PackedTask, Packing, Table, WordShape};
use crate::options::Control;
use crate::parallel::{WordSearch, Worker};
use crate::weight::{Weight, scaled};
use crate::{Error, LinearCode, UBig, Word};
use std::collections::{BTreeMap, HashMap};

/// The most words in the table, and the most keys that are counted in an array.
const TABLE_WORDS: usize = 1 << 11;
const DENSE_KEYS: u128 = 1 << 22;

/// Nanoseconds to add one count to a key, to count a key in a map, and for each entry of a word
/// that is counted alone.
const KEY_DIGIT: Cost = 0.6;
const MAPPED_KEY: Cost = 25.0;
const PLAIN_ENTRY: Cost = 20.0;

enum Method {
    /// The variables are the valuations, which a weight can tell apart.
    Census,
    Keys {
        count: u128,
    },
    Plain,
}

fn method(code: &LinearCode, variables: Variables) -> Method {
    let keys = (code.length() as u128 + 1).checked_pow(variables.count as u32 - 1);
    if variables.modulus == 2
        || (variables.modulus <= 4 && variables.kind == Enumerator::Symmetrized)
    {
        Method::Census
    } else {
        keys.map_or(Method::Plain, |count| Method::Keys { count })
    }
}

fn shape(code: &LinearCode) -> WordShape<'_> {
    WordShape {
        ring: code.ring(),
        length: code.length(),
        weight: Weight::HAMMING,
    }
}

/// For a code in the same space, of this size.
pub(super) fn cost(code: &LinearCode, log_size: u64, variables: Variables) -> Cost {
    let scan = shape(code).costs().distance;
    let per_word = match method(code, variables) {
        Method::Census => cost::COUNTING_SLOWDOWN * scan,
        Method::Keys { count } => {
            (variables.modulus - 1) as f64 * (scan + KEY_DIGIT)
                + if count > DENSE_KEYS { MAPPED_KEY } else { 1.0 }
        }
        Method::Plain => PLAIN_ENTRY * code.length() as f64 + MAPPED_KEY,
    };
    per_word * (code.ring().prime() as f64).powf(log_size as f64)
}

pub(super) fn terms(
    code: &LinearCode,
    variables: Variables,
    control: Control,
) -> Result<Terms, Error> {
    match method(code, variables) {
        Method::Census if code.rank() > 0 => by_census(code, variables, control),
        Method::Keys { count } => shape(code).dispatch(ByKeys {
            code,
            variables,
            keys: count,
            control,
        }),
        _ => one_by_one(code, variables, control),
    }
}

fn by_census(code: &LinearCode, variables: Variables, control: Control) -> Result<Terms, Error> {
    let n = code.length();
    let census = match variables.count {
        2 => Weight::HAMMING,
        _ => Weight::census(n),
    };
    let term = |(weight, count): (u64, UBig)| {
        let units = weight as usize / (n + 1);
        let others = weight as usize % (n + 1);
        match variables.count {
            2 => (vec![n - others, others], count),
            _ => (vec![n - units - others, units, others], count),
        }
    };
    let counts = Enumeration::new(code, census)
        .count(control)
        .ok_or(Error::Cancelled)?;
    Ok(counts.into_iter().map(term).collect())
}

fn one_by_one(code: &LinearCode, variables: Variables, control: Control) -> Result<Terms, Error> {
    let mut counts: HashMap<Vec<usize>, u64> = HashMap::new();
    for word in code.codewords() {
        if control.cancelled() {
            return Err(Error::Cancelled);
        }
        let mut letters = Vec::from_iter(word.iter().map(|entry| variables.of(entry % usize::MAX)));
        letters.sort_unstable();
        *counts.entry(letters).or_default() += 1;
        variables.check_terms(counts.len())?;
    }
    let term = |(letters, count): (Vec<usize>, u64)| {
        let mut exponents = vec![0; variables.count];
        letters
            .into_iter()
            .for_each(|letter| exponents[letter] += 1);
        (exponents, count.into())
    };
    Ok(counts.into_iter().map(term).collect())
}

struct ByKeys<'a> {
    code: &'a LinearCode,
    variables: Variables,
    keys: u128,
    control: Control<'a>,
}

/// What one thread has counted.
struct Tally {
    dense: Vec<u64>,
    sparse: HashMap<u128, u64>,
}

struct Scan<'a, P: Packing> {
    task: &'a ByKeys<'a>,
    packing: &'a P,
    table: Table<'a, P>,
    size: usize,
    /// The basis words outside the table.
    outer: Vec<Vec<P::Cell>>,
    /// For each nonzero entry, its constant word and the place value of its variable.
    constants: Vec<(Vec<P::Cell>, u128)>,
}

/// The nonzero `p^t row`, whose combinations with digits below p are all the words, once each.
fn basis(code: &LinearCode) -> Vec<Word> {
    let ring = code.ring();
    let multiples = |(row, pivot): (Word, &crate::Pivot)| {
        (0..ring.exponent() - pivot.valuation)
            .map(move |t| scaled(ring, &row, &ring.prime_power(t)))
    };
    code.rows().zip(code.pivots()).flat_map(multiples).collect()
}

impl<'a, P: Packing> Scan<'a, P> {
    fn new(task: &'a ByKeys<'a>, packing: &'a P) -> Self {
        let ByKeys {
            code, variables, ..
        } = *task;
        let p = code.ring().prime() as usize;
        let mut outer = Vec::from_iter(basis(code).iter().map(|word| packing.pack(word)));
        let tabled = outer.len().min(TABLE_WORDS.ilog(p) as usize);
        let inner = outer.split_off(outer.len() - tabled);
        let constant = |entry: usize| {
            let place = (code.length() as u128 + 1).pow(variables.of(entry) as u32 - 1);
            (packing.pack(&vec![entry.into(); code.length()]), place)
        };
        Self {
            task,
            packing,
            table: Table::span(packing, p, inner.iter().map(Vec::as_slice)),
            size: p.pow(tabled as u32),
            outer,
            constants: (1..variables.modulus).map(constant).collect(),
        }
    }

    /// Counts the words of the table less `taken`.
    fn count(&self, taken: &[P::Cell], keys: &mut [u128], tally: &mut Tally) {
        let n = self.task.code.length() as u64;
        let mut query = taken.to_vec();
        keys.fill(0);
        for (constant, place) in &self.constants {
            self.packing.add(taken, constant, &mut query);
            let mut keys = keys.iter_mut();
            self.table.each_distance(self.size, &query, |_, distance| {
                keys.next()
                    .into_iter()
                    .for_each(|key| *key += u128::from(n - distance) * place);
            });
        }
        for &key in &*keys {
            match tally.dense.get_mut(key as usize) {
                Some(count) => *count += 1,
                None => *tally.sparse.entry(key).or_default() += 1,
            }
        }
    }

    /// Runs through the outer combinations, of which each is a task.
    fn walk(&self, worker: &mut Worker) -> Tally {
        let ByKeys {
            code,
            keys,
            variables,
            control,
        } = *self.task;
        let p = code.ring().prime();
        let mut tally = Tally {
            dense: vec![0; if keys <= DENSE_KEYS { keys as usize } else { 0 }],
            sparse: HashMap::new(),
        };
        let mut scratch = vec![0; self.size];
        // The sum from each basis word on.
        let mut sums = vec![self.packing.pack(&[]); self.outer.len() + 1];
        let total = p.pow(self.outer.len() as u32);
        for index in 0..total {
            if let Some(place) = (0..self.outer.len()).find(|&i| index % p.pow(i as u32 + 1) != 0) {
                let before = sums[place].clone();
                self.packing
                    .add(&before, &self.outer[place], &mut sums[place]);
                let (lower, changed) = sums.split_at_mut(place);
                lower.iter_mut().for_each(|sum| sum.clone_from(&changed[0]));
            }
            if worker.claim() {
                self.count(&sums[0], &mut scratch, &mut tally);
            }
            if index % (total / 1000 + 1) == 0 {
                control.monitor.counted(index as f64 / total as f64);
            }
            if worker.should_stop(0) || variables.check_terms(tally.sparse.len()).is_err() {
                break;
            }
        }
        tally
    }
}

impl PackedTask for ByKeys<'_> {
    type Output = Result<Terms, Error>;

    fn run<P: Packing>(self, packing: &P) -> Result<Terms, Error> {
        let Self {
            code, variables, ..
        } = self;
        let scan = Scan::new(&self, packing);
        let findings = WordSearch::new(self.control, 0)
            .run(cost(code, code.log_size(), variables), |worker| {
                scan.walk(worker)
            });
        if findings.cancelled {
            return Err(Error::Cancelled);
        }
        let mut counts: BTreeMap<u128, u64> = BTreeMap::new();
        for Tally { dense, sparse } in findings.parts {
            for (key, count) in (0..)
                .zip(dense)
                .filter(|&(_, count)| count > 0)
                .chain(sparse)
            {
                *counts.entry(key).or_default() += count;
            }
        }
        variables.check_terms(counts.len())?;
        let radix = code.length() as u128 + 1;
        let term = |(key, count): (u128, u64)| {
            let digits = (0..variables.count as u32 - 1)
                .map(|place| (key / radix.pow(place) % radix) as usize);
            let zeros = code.length() - digits.clone().sum::<usize>();
            ([zeros].into_iter().chain(digits).collect(), count.into())
        };
        Ok(counts.into_iter().map(term).collect())
    }
}

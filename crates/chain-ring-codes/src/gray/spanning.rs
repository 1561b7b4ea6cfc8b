//! A few codewords that stand for all, in any sum of functions of single entries.
//!
//! Give a word a vector over Z/p^e: a 1, its entries, and for each entry a flag for each nonzero value
//! of its lowest digits. A sum of functions of single entries, each linear but for a part that
//! depends on those digits alone, is linear in that vector. Adding a codeword is linear in it too. So
//! once adding a row to any chosen word gives nothing outside their span, they span the whole code's.
//!
//! By Wilson's lemma (Discrete Mathematics 306, 2006), a function with the period P is a polynomial
//! of degree below `P + (e - 1) (P - P / p)` modulo p^e. So sums of fewer rows than that are enough.

use crate::{Error, LinearCode, Matrix, RingError, UBig};
use std::collections::HashSet;

/// The most operations on entries of packed matrices.
pub(super) const MAX_STEPS: u128 = 1 << 35;
pub(super) const STEPS: &str =
    "the number of steps to find the rank or the kernel of the Gray image";

/// Unpacking an entry costs as much as this many of those.
pub(super) const UNPACKED_STEPS: u128 = 128;

/// The words that are tried at once.
const BATCH: usize = 256;

struct Span<'a> {
    code: &'a LinearCode,
    period: usize,
    words: Vec<Vec<usize>>,
    span: LinearCode,
}

impl Span<'_> {
    fn vectors(&self, words: &[Vec<usize>]) -> Matrix {
        let mut vectors = Matrix::zero(self.code.ring(), words.len(), self.span.length());
        for (row, word) in words.iter().enumerate() {
            vectors.set(row, 0, &UBig::ONE);
            for (index, &entry) in word.iter().enumerate().filter(|(_, entry)| **entry != 0) {
                let start = 1 + index * self.period;
                vectors.set(row, start, &entry.into());
                if entry % self.period != 0 {
                    vectors.set(row, start + entry % self.period, &UBig::ONE);
                }
            }
        }
        vectors
    }

    /// Takes enough of the words to span them all.
    fn take(&mut self, words: &[Vec<usize>]) -> Result<(), Error> {
        let syndromes = self.span.form()?.syndromes(&self.vectors(words));
        if syndromes.is_zero() {
            return Ok(());
        }
        let pivots = syndromes.transpose().reduce();
        let taken = Vec::from_iter(pivots.iter().map(|pivot| words[pivot.column].clone()));
        self.span = self.span.sum(&LinearCode::span(self.vectors(&taken))?)?;
        self.words.extend(taken);
        Ok(())
    }
}

/// The most rows in a sum that is needed, if the work is within the limit.
fn checked_degree(code: &LinearCode, digits: u32) -> Result<usize, Error> {
    let ring = code.ring();
    let period = ring.prime_power(digits);
    let degree = &period + (&period - &period / ring.prime()) * (ring.exponent() - 1) - 1u8;
    let width = period * code.length() + 1u8;
    let rank = code.rank();
    let size = UBig::from(ring.prime()).pow(code.log_size().min(u64::BITS.into()) as usize);
    // The sums of at most that many rows, unless the words or the width are fewer.
    let most = (&width * rank).min(size);
    let sums = (1..=rank).try_fold(UBig::ONE, |sums, i| {
        Some(sums * (&degree + i) / i).filter(|sums| *sums < most)
    });
    let tried = sums.unwrap_or(most);
    let steps =
        (&tried * &width * (tried.clone().min(width) + UNPACKED_STEPS)).max(ring.modulus().clone());
    RingError::check_size(STEPS, steps.try_into().unwrap_or(u128::MAX), MAX_STEPS)?;
    Ok(degree.try_into().unwrap_or(usize::MAX))
}

/// For functions of this many lowest digits. The zero word is first.
pub(super) fn words(code: &LinearCode, digits: u32) -> Result<Vec<Vec<usize>>, Error> {
    let degree = checked_degree(code, digits)?;
    let ring = code.ring();
    let p = ring.prime() as usize;
    let modulus = p.pow(ring.exponent());
    let period = p.pow(digits);
    let rows = Vec::from_iter(
        code.rows()
            .map(|row| Vec::from_iter(row.iter().map(|entry| entry % modulus))),
    );
    let span = LinearCode::span(Matrix::zero(ring, 0, 1 + code.length() * period))?;
    let mut found = Span {
        code,
        period,
        words: Vec::new(),
        span,
    };
    found.take(&[vec![0; code.length()]])?;
    let mut extended = 0;
    for _ in 0..degree {
        let mut sums = Vec::new();
        let mut seen = HashSet::new();
        for word in &found.words[extended..] {
            let sum = |row: &Vec<usize>| {
                Vec::from_iter(word.iter().zip(row).map(|(a, b)| (a + b) % modulus))
            };
            sums.extend(rows.iter().map(sum).filter(|sum| seen.insert(sum.clone())));
        }
        if sums.is_empty() {
            break;
        }
        extended = found.words.len();
        sums.chunks(BATCH).try_for_each(|batch| found.take(batch))?;
    }
    Ok(found.words)
}

//! Whether the Gray image of a code is linear, without listing the code.
//!
//! The map is injective and F_p-linear in the digits, so the image is linear exactly when the code C
//! is closed under digit-wise addition `(+)`. Let S be the `(+)`-span of the nonzero `p^j row_i`. They are
//! triangular, so S is as large as C, and the question is whether S = C. Now
//! `u + v = (u (+) v) + p c(u, v)`, where c holds the carries. So S = C puts every `p c(u, v)` in S.
//! Conversely, if they are in S, the identity can be repeated until no carry is left, so S is a group
//! that holds C.
//!
//! The carries depend on the code L of the lower `e - 1` digits of S. As a polynomial over F_p, the
//! carry of a and b is `g(a) + g(b) - g(a + b) + (a^p + b^p - (a + b)^p) / p`, with `g(a) = (a - a^p) / p`.
//! Scaling u and v separates its terms `u^i v^j`, and those of one degree d span the Schur power `L^d`.
//! So the carries span the sum of `L^p` and the `L^d` for which g has a term of degree `d >= 2`.

use super::add;
use super::schur::{Products, carry_degrees};
use crate::{Error, LinearCode, Matrix, RingError, UBig, Zpe};
use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};
use std::collections::BTreeMap;

const TRIALS: usize = 8;
const MAX_STEPS: u128 = 1 << 32;

/// Whether the Gray image of the code is a vector space over F_p.
///
/// ```
/// use chain_ring_codes::{LinearCode, Zpe, gray};
///
/// let z4 = Zpe::new(2, 2)?;
/// assert!(gray::is_linear(&LinearCode::from_matrix(&z4, [[1, 1, 1]])?)?);
/// assert!(!gray::is_linear(&LinearCode::from_matrix(&z4, [[1, 0, 1], [0, 1, 1]])?)?);
/// # Ok::<(), chain_ring_codes::Error>(())
/// ```
///
/// # Errors
/// [`Error::Ring`] if the proof would need a matrix of over 2^24 entries, or over 2^32 steps.
pub fn is_linear(code: &LinearCode) -> Result<bool, Error> {
    Ok(has_no_carries(code) || (!has_sum_outside(code)? && holds_all_carries(code)?))
}

/// Whether the code has top digits only, or is the whole space.
pub(super) fn has_no_carries(code: &LinearCode) -> bool {
    let top = code.ring().exponent() - 1;
    code.pivots().iter().all(|pivot| pivot.valuation == top) || code.free_rank() == code.length()
}

/// A few seeded trials, which find the counterexample in nearly every code that has one.
fn has_sum_outside(code: &LinearCode) -> Result<bool, Error> {
    let ring = code.ring();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut draw = || {
        let entry = |row| UBig::from(random.next_u64()) % code.row_order(row);
        code.encode(&Vec::from_iter((0..code.rank()).map(entry)))
    };
    for _ in 0..TRIALS {
        let pairs = draw()?.into_iter().zip(draw()?);
        let sum = Vec::from_iter(pairs.map(|(a, b)| digitwise_sum(ring, &a, &b)));
        if !code.contains(&sum) {
            return Ok(true);
        }
    }
    Ok(false)
}

fn digitwise_sum(ring: &Zpe, a: &UBig, b: &UBig) -> UBig {
    let mut digits = ring.digits(a);
    for (digit, other) in digits.iter_mut().zip(ring.digits(b)) {
        *digit = add(*digit, other, ring.prime());
    }
    ring.from_digits(&digits)
}

/// S, with digit i of coordinate j in column `j e + i`.
fn digit_span(code: &LinearCode) -> Result<LinearCode, Error> {
    let ring = code.ring();
    let field = ring.residue_field();
    let length = code.length() * ring.exponent() as usize;
    Matrix::check_unpacked(&field, code.log_size() as usize, length)?;
    let mut rows = Matrix::zero(&field, 0, length);
    for (row, pivot) in code.rows().zip(code.pivots()) {
        for power in (0..ring.exponent() - pivot.valuation).map(|j| ring.prime_power(j)) {
            let digits = row.iter().flat_map(|entry| ring.digits(&(entry * &power)));
            rows.push(&Vec::from_iter(digits.map(UBig::from)));
        }
    }
    LinearCode::span(rows)
}

/// The lower digits of S. Equal columns have equal carries, so one column stands for each class.
struct Carries {
    span: LinearCode,
    /// The columns in each class, by their entries. Columns of zeros are left out.
    classes: BTreeMap<Vec<UBig>, Vec<usize>>,
}

impl Carries {
    fn new(code: &LinearCode) -> Result<Self, Error> {
        let span = digit_span(code)?;
        let digits = code.ring().exponent() as usize;
        let mut classes: BTreeMap<Vec<UBig>, Vec<usize>> = BTreeMap::new();
        for (column, entries) in span.standard_form()?.transpose().rows().enumerate() {
            if column % digits < digits - 1 && entries.iter().any(|entry| !entry.is_zero()) {
                classes.entry(entries).or_default().push(column);
            }
        }
        Ok(Self { span, classes })
    }

    /// Whether S holds the word with these carries, one for each class, in the next digits.
    fn are_in_span(&self, carries: &[UBig]) -> bool {
        let mut word = vec![UBig::ZERO; self.span.length()];
        for (columns, carry) in self.classes.values().zip(carries) {
            for column in columns {
                word[column + 1] = carry.clone();
            }
        }
        self.span.contains(&word)
    }

    /// L, with a column for each class.
    fn lower_digits(&self) -> Result<LinearCode, Error> {
        let columns = self.classes.keys().cloned();
        LinearCode::span(Matrix::new(self.span.ring(), columns)?.transpose())
    }
}

fn holds_all_carries(code: &LinearCode) -> Result<bool, Error> {
    let carries = Carries::new(code)?;
    let width = carries.classes.len();
    let unit_word = |i: usize| Vec::from_iter((0..width).map(|j| UBig::from(i == j)));
    if (0..width).all(|i| carries.are_in_span(&unit_word(i))) {
        return Ok(true);
    }
    let lower = carries.lower_digits()?;
    let p = u128::from(code.ring().prime());
    let steps = p.saturating_mul(p + lower.rank() as u128 * (width as u128).pow(2));
    let what = "the number of steps to decide if the Gray image is linear";
    RingError::check_size(what, steps, MAX_STEPS)?;
    let mut power = lower.clone();
    for occurs in carry_degrees(lower.ring())? {
        power = Products::unlimited(&lower).of(&power)?;
        if occurs && !power.rows().all(|row| carries.are_in_span(&row)) {
            return Ok(false);
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        /// The trials settle most codes, so the proof is compared with them on its own.
        #[test]
        fn the_carry_criterion_rejects_whatever_a_trial_rejects(
            (p, e) in prop::sample::select(vec![(2, 2), (2, 3), (3, 2), (3, 3), (5, 2), (7, 2)]),
            rows in prop::collection::vec((prop::collection::vec(0..49u64, 4), 0..2u32), 1..4),
        ) {
            let ring = Zpe::new(p, e).unwrap();
            let rows = rows.iter().map(|(row, v)| row.iter().map(|a| a * p.pow(*v)));
            let code = LinearCode::from_matrix(&ring, rows).unwrap();
            prop_assume!(has_sum_outside(&code).unwrap());
            prop_assert!(!holds_all_carries(&code).unwrap());
        }
    }
}

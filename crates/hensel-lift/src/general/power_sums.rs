//! From the power sums `s_k` of its roots to a polynomial, by Newton's identities
//! `k a_k = -(s_1 a_(k-1) + ... + s_k a_0)` for the coefficient `a_k` of `x^(d-k)`.
//!
//! Where p divides k, the division leaves the top digits of `a_k` open. Any choice is the exact
//! solution for an `s_k` changed by a multiple of the modulus p^E. The reversed polynomial is
//! `exp(-sum s_k x^k / k)`, so such changes multiply it by `exp` of a multiple of p^(E - L), with
//! `L = floor(log_p d)`, and that is 1 mod p^(E - L). So L extra digits are enough.

use crate::{Error, Poly, Ring};

/// The longest stretches that are solved by dot products: over one word, a few, and more.
const DIRECT_WORD: usize = 1024;
const DIRECT_FIXED: usize = 256;
const DIRECT_WIDE: usize = 32;

/// The widest elements that have a backend of their own.
const FIXED_WORDS: usize = 16;

/// Newton's identities, with the inverses that they have needed so far.
pub(super) struct Identities<'a, R: Ring> {
    ring: &'a R,
    /// For `k = p^v c`, the pair `(v, -1/c)`, at index `k - 1`.
    divisors: Vec<(u32, R::Elem)>,
    /// Constant term first, so `a_k` is at `d - k`. It holds a partial sum until it is solved.
    coefficients: Vec<R::Elem>,
    /// The longest stretch that is solved by dot products.
    direct: usize,
}

impl<'a, R: Ring> Identities<'a, R> {
    pub(super) fn new(ring: &'a R) -> Self {
        let direct = match ring.zpe().words() {
            1 => DIRECT_WORD,
            2..=FIXED_WORDS => DIRECT_FIXED,
            _ => DIRECT_WIDE,
        };
        Self {
            ring,
            divisors: Vec::new(),
            coefficients: Vec::new(),
            direct,
        }
    }

    /// Readies the divisions by the numbers up to this one.
    #[inline]
    pub(super) fn reach(&mut self, largest: usize) -> Result<(), Error> {
        if largest > self.divisors.len() {
            self.extend(largest)
        } else {
            Ok(())
        }
    }

    fn extend(&mut self, largest: usize) -> Result<(), Error> {
        let ring = self.ring;
        let p = ring.zpe().prime();
        // One inversion serves all: 1/c_k is the product of the earlier c over the product through c_k.
        let mut divisors = Vec::new();
        let mut units = Vec::new();
        let mut product = ring.one();
        for k in self.divisors.len() as u64 + 1..=largest as u64 {
            let mut v = 0;
            let mut unit = k;
            while unit.is_multiple_of(p) {
                v += 1;
                unit /= p;
            }
            let unit = ring.element(&unit.into());
            divisors.push((v, product.clone()));
            product = ring.mul(&product, &unit);
            units.push(unit);
        }
        let mut inverse = ring.neg(&ring.inverse(&product)?);
        for ((_, slot), unit) in divisors.iter_mut().zip(&units).rev() {
            *slot = ring.mul(slot, &inverse);
            inverse = ring.mul(&inverse, unit);
        }
        self.divisors.append(&mut divisors);
        Ok(())
    }

    /// `a / k`, for a multiple `a` of k.
    #[inline]
    pub(super) fn divide(&self, a: &R::Elem, k: usize) -> R::Elem {
        self.ring.neg(&self.divide_negated(a, k))
    }

    #[inline]
    fn divide_negated(&self, a: &R::Elem, k: usize) -> R::Elem {
        let (v, factor) = &self.divisors[k - 1];
        if k == 1 {
            self.ring.neg(a)
        } else {
            self.ring.mul(&self.ring.shift_down(a, *v), factor)
        }
    }

    /// The monic polynomial with power sums `sums = [s_1, ..., s_d]`, constant term first.
    pub(super) fn polynomial(&mut self, sums: &[R::Elem]) -> Result<&[R::Elem], Error> {
        self.reach(sums.len())?;
        self.coefficients.clear();
        self.coefficients
            .extend(sums.iter().rev().cloned().chain([self.ring.one()]));
        self.solve(sums, 1, sums.len() + 1)?;
        Ok(&self.coefficients)
    }

    /// Finds `a_k` for `low <= k < high`, given the terms of the earlier `a` in each partial sum.
    fn solve(&mut self, sums: &[R::Elem], low: usize, high: usize) -> Result<(), Error> {
        let ring = self.ring;
        let d = sums.len();
        if high - low <= self.direct {
            self.coefficients[d - low] = self.divide_negated(&self.coefficients[d - low], low);
            for k in low + 1..high {
                let recent = ring.dot(sums, &self.coefficients[d - k + 1..d - low + 1]);
                self.coefficients[d - k] =
                    self.divide_negated(&ring.add(&self.coefficients[d - k], &recent), k);
            }
            return Ok(());
        }
        let middle = low.midpoint(high);
        self.solve(sums, low, middle)?;
        let solved = Poly::new(
            ring.zpe(),
            (low..middle).map(|k| ring.residue(&self.coefficients[d - k])),
        );
        let terms = solved.mul(&Poly::new(
            ring.zpe(),
            sums[..high - low - 1].iter().map(|s| ring.residue(s)),
        ))?;
        for k in middle..high {
            let term = ring.element(terms.coefficient(k - low - 1));
            self.coefficients[d - k] = ring.add(&self.coefficients[d - k], &term);
        }
        self.solve(sums, middle, high)
    }
}

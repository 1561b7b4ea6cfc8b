use super::convolve::Convolution;
use super::multiply::TRANSFORMED_WORDS;
use super::{Poly, divide::LONG_DIVISION};
use crate::backend::low_word;
use crate::{Error, Ring, UBig};
use alloc::vec::Vec;
use dashu_int::ops::BitTest;

/// Polynomials modulo a fixed one, with the work of division done ahead.
///
/// ```
/// use zpe_ring::{Poly, QuotientRing, UBig, Zpe};
///
/// let ring = Zpe::new(2, 2)?;
/// let quotient = QuotientRing::new(&Poly::parse(&ring, "x^3 + 2x^2 + x - 1")?)?;
/// assert_eq!(quotient.pow(&Poly::parse(&ring, "x")?, &UBig::from(7u8))?.to_string(), "1");
/// # Ok::<(), zpe_ring::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct QuotientRing {
    modulus: Poly,
    reduction: Reduction,
}

#[derive(Clone, Debug)]
enum Reduction {
    /// The modulus is `x^n - t`, so high terms fold down times t.
    Fold(UBig),
    /// The inverse of the reversed modulus, long enough to reduce a product.
    Series(Poly),
    Divide,
}

impl QuotientRing {
    /// The polynomials modulo `modulus`.
    ///
    /// # Errors
    /// [`Error::BadDivisor`] unless the leading coefficient is a unit.
    pub fn new(modulus: &Poly) -> Result<Self, Error> {
        let modulus = modulus.monic()?;
        let reduction = match modulus.coefficients() {
            [constant, middle @ .., _] if middle.iter().all(UBig::is_zero) => {
                Reduction::Fold(modulus.ring.neg(constant))
            }
            all if all.len() > LONG_DIVISION => {
                Reduction::Series(modulus.reversed_inverse(all.len())?)
            }
            _ => Reduction::Divide,
        };
        Ok(Self { modulus, reduction })
    }

    /// The modulus, made monic.
    pub fn modulus(&self) -> &Poly {
        &self.modulus
    }

    /// The remainder of `a`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn reduce(&self, mut a: Poly) -> Result<Poly, Error> {
        let ring = &self.modulus.ring;
        let n = self.modulus.len() - 1;
        ring.check_same(&a.ring)?;
        match &self.reduction {
            _ if a.len() <= n => Ok(a),
            Reduction::Fold(t) => {
                let c = &mut a.coefficients;
                for i in (n..c.len()).rev() {
                    let high = core::mem::take(&mut c[i]);
                    let high = if t.is_one() { high } else { ring.mul(&high, t) };
                    c[i - n] = ring.add(&c[i - n], &high);
                }
                Ok(Poly::from_reduced(ring, a.coefficients))
            }
            Reduction::Series(series) if a.len() <= 2 * n => {
                Ok(a.div_rem_by_series(&self.modulus, series)?.1)
            }
            _ => Ok(a.div_rem(&self.modulus)?.1),
        }
    }

    /// The reduced product.
    ///
    /// # Errors
    /// As for [`Poly::mul`].
    pub fn mul(&self, a: &Poly, b: &Poly) -> Result<Poly, Error> {
        self.mul_in_words(a, b)
            .map_or_else(|| self.reduce(a.mul(b)?), Ok)
    }

    /// A product of long remainders over a ring of one word, which stay words through all three
    /// transforms.
    fn mul_in_words(&self, a: &Poly, b: &Poly) -> Option<Poly> {
        let Reduction::Series(series) = &self.reduction else {
            return None;
        };
        let ring = &self.modulus.ring;
        let n = self.modulus.len() - 1;
        let bits = 2 * (ring.modulus() - 1u8).bit_len() + n.bit_len() + 1;
        let is_long = |f: &Poly| f.ring == *ring && (n / 2 + 2..=n).contains(&f.len());
        if ring.words() > 1 || n * bits / 64 < TRANSFORMED_WORDS || !is_long(a) || !is_long(b) {
            return None;
        }
        let words =
            |f: &Poly, len: usize| Vec::from_iter(f.coefficients.iter().take(len).map(low_word));
        let product = |a: &[u64], b: Option<&[u64]>, len| {
            Some(Convolution::new(a, b, bits, len)?.residues(ring))
        };
        let other = (!core::ptr::eq(a, b)).then(|| words(b, n));
        let mut whole = product(&words(a, n), other.as_deref(), a.len() + b.len() - 1)?;
        let (low, high) = whole.split_at_mut(n);
        high.reverse();
        let mut quotient = product(high, Some(&words(series, high.len())), high.len())?;
        quotient.resize(high.len(), 0);
        quotient.reverse();
        let multiple = product(&quotient, Some(&words(&self.modulus, n + 1)), n)?;
        let rest = low
            .iter()
            .zip(multiple)
            .map(|(&c, taken)| ring.word_ring().sub(c, taken).into());
        Some(Poly::from_reduced(ring, rest.collect()))
    }

    /// The reduced power.
    ///
    /// # Errors
    /// As for [`Poly::mul`].
    pub fn pow(&self, a: &Poly, exponent: &UBig) -> Result<Poly, Error> {
        let one = self.reduce(Poly::new(&a.ring, [1]))?;
        (0..exponent.bit_len()).rev().try_fold(one, |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent.bit(bit) {
                self.mul(&square, a)
            } else {
                Ok(square)
            }
        })
    }
}

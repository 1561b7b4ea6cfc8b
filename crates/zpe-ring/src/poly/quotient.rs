use super::convolve::{Convolution, Shape, Transformed};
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
    Series(Poly, Option<Transforms>),
    Divide,
}

/// The series and a long modulus of degree n, over a ring of one word. The remainder has fewer than
/// n terms, so the product with the modulus may wrap around at any length from n on.
#[derive(Clone, Debug)]
struct Transforms {
    bits: usize,
    series: Transformed,
    modulus: Transformed,
}

fn words(coefficients: &[UBig]) -> Vec<u64> {
    coefficients.iter().map(low_word).collect()
}

impl Transforms {
    fn new(modulus: &Poly, series: &Poly) -> Option<Self> {
        let n = modulus.len() - 1;
        let bits = 2 * (modulus.ring.modulus() - 1u8).bit_len() + n.bit_len();
        if modulus.ring.words() > 1 || n * bits / 64 < TRANSFORMED_WORDS {
            return None;
        }
        let series = words(&series.coefficients[..series.len().min(n)]);
        Some(Self {
            bits,
            series: Transformed::new(Shape::new(2 * n, bits)?, &series),
            modulus: Transformed::new(Shape::new(n + 1, bits)?, &words(&modulus.coefficients)),
        })
    }

    /// The product of two long remainders, which stay words all the way.
    fn mul(&self, a: &Poly, b: &Poly, n: usize) -> Option<Poly> {
        let ring = &a.ring;
        let word_ring = ring.word_ring();
        let other = (!core::ptr::eq(a, b)).then(|| words(&b.coefficients));
        let len = a.len() + b.len() - 1;
        let mut whole =
            Convolution::new(&words(&a.coefficients), other.as_deref(), self.bits, len)?
                .residues(ring);
        let high = Vec::from_iter(whole[n..].iter().rev().copied());
        let mut quotient = self.series.times(&high, high.len()).residues(ring);
        quotient.reverse();
        let multiple = self.modulus.times(&quotient, n).residues(ring);
        let (low, wrapped) = whole.split_at_mut(self.modulus.shape.size.min(len));
        for (sum, &term) in low.iter_mut().zip(&*wrapped) {
            *sum = word_ring.add(*sum, term);
        }
        let rest = low
            .iter()
            .zip(multiple)
            .map(|(&c, taken)| UBig::from_word(word_ring.sub(c, taken)));
        Some(Poly::from_reduced(ring, rest.collect()))
    }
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
                let series = modulus.reversed_inverse(all.len())?;
                let transforms = Transforms::new(&modulus, &series);
                Reduction::Series(series, transforms)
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
            Reduction::Series(series, _) if a.len() <= 2 * n => {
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
        let n = self.modulus.len() - 1;
        let is_long = |f: &Poly| f.ring == self.modulus.ring && (n / 2 + 2..=n).contains(&f.len());
        if let Reduction::Series(_, Some(transforms)) = &self.reduction
            && is_long(a)
            && is_long(b)
            && let Some(product) = transforms.mul(a, b, n)
        {
            return Ok(product);
        }
        self.reduce(a.mul(b)?)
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

//! Finite fields on machine numbers, for the searches that fix a Galois ring and a root in it.

mod dense;
mod quotient;
mod scalars;

pub(crate) use dense::Dense;
pub(crate) use quotient::Quotient;
pub(crate) use scalars::Scalars;

use crate::{Poly, UBig, Zpe, threads};
use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};
use scalars::{Floats, Words};

/// From this degree on, the candidates for a modulus are tested side by side, this many at a time.
const SHARED_DEGREE: usize = 128;
const BATCH: usize = 64;

/// The fixed stream behind every choice that shows in the order of the factors. It must not change.
pub(crate) struct Choices(Xoshiro256PlusPlus);

impl Choices {
    pub(crate) fn new() -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(0))
    }

    pub(crate) fn digit(&mut self, p: u64) -> u64 {
        self.0.next_u64() % p
    }

    pub(crate) fn polynomial<S: Scalars>(&mut self, scalars: S, length: usize) -> Dense<S> {
        (0..length)
            .map(|_| scalars.value(self.digit(scalars.prime())))
            .collect()
    }
}

/// A computation written once for every kind of number.
pub(crate) trait FieldTask: Sized {
    type Output;
    fn run<S: Scalars>(self, scalars: S) -> Self::Output;

    /// Runs it over F_p, on polynomials of at most this degree.
    fn dispatch(self, p: u64, degree: usize) -> Self::Output {
        if let Some(floats) = Floats::<f32>::new(p, degree) {
            self.run(floats)
        } else if let Some(floats) = Floats::<f64>::new(p, degree) {
            self.run(floats)
        } else {
            self.run(Words::new(p))
        }
    }
}

pub(crate) fn load<S: Scalars>(scalars: S, f: &Poly) -> Dense<S> {
    f.coefficients()
        .iter()
        .map(|c| scalars.value(c % scalars.prime()))
        .collect()
}

pub(crate) fn store<S: Scalars>(scalars: S, ring: &Zpe, f: &[S::Value]) -> Poly {
    Poly::new(ring, f.iter().map(|&c| scalars.residue(c)))
}

/// The field whose modulus is the first irreducible one among the choices.
pub(crate) fn first_field<S: Scalars>(scalars: S, degree: usize) -> Quotient<S> {
    let mut choices = Choices::new();
    let batch = if degree < SHARED_DEGREE { 1 } else { BATCH };
    let mut draw = |_| {
        let mut candidate = choices.polynomial(scalars, degree);
        candidate.push(scalars.value(1));
        candidate
    };
    loop {
        let candidates = Vec::from_iter((0..batch).map(&mut draw));
        if let Some(field) = threads::find_first(candidates, |f| Quotient::field(scalars, f)) {
            return field;
        }
    }
}

/// The modulus of [`first_field`], over a ring.
pub(crate) fn first_modulus(ring: &Zpe, degree: usize) -> Poly {
    struct Search<'a>(&'a Zpe, usize);
    impl FieldTask for Search<'_> {
        type Output = Poly;
        fn run<S: Scalars>(self, scalars: S) -> Poly {
            store(scalars, self.0, first_field(scalars, self.1).modulus())
        }
    }
    Search(ring, degree).dispatch(ring.prime(), degree)
}

/// Whether a monic polynomial that is no constant is irreducible mod p.
pub(crate) fn is_irreducible(f: &Poly) -> bool {
    struct Test<'a>(&'a Poly);
    impl FieldTask for Test<'_> {
        type Output = bool;
        fn run<S: Scalars>(self, scalars: S) -> bool {
            Quotient::field(scalars, load(scalars, self.0)).is_some()
        }
    }
    Test(f).dispatch(f.ring().prime(), f.coefficients().len())
}

/// Whether two nonzero polynomials over F_p have no common factor. It takes quadratic time.
pub(crate) fn are_coprime(a: &Poly, b: &Poly) -> bool {
    struct Test<'a>(&'a Poly, &'a Poly);
    impl FieldTask for Test<'_> {
        type Output = bool;
        fn run<S: Scalars>(self, scalars: S) -> bool {
            dense::resultant_class(scalars, &load(scalars, self.0), &load(scalars, self.1)) != 0
        }
    }
    Test(a, b).dispatch(a.ring().prime(), 1)
}

/// A power of a polynomial over F_p modulo `x^n - w`, if n is so small that quadratic products win.
pub(crate) fn binomial_power(base: &Poly, exponent: u64, n: usize, w: &UBig) -> Option<Poly> {
    const MAX_BLOCKS: usize = 8;
    struct Power<'a> {
        base: &'a Poly,
        exponent: u64,
        n: usize,
        w: &'a UBig,
    }
    impl FieldTask for Power<'_> {
        type Output = Option<Poly>;
        fn run<S: Scalars>(self, scalars: S) -> Option<Poly> {
            let ring = self.base.ring();
            if self.n > MAX_BLOCKS * S::LANES || self.base.is_zero() {
                return None;
            }
            let modulus = Poly::binomial(ring, self.n as u64, self.w).ok()?;
            let quotient = Quotient::new(scalars, load(scalars, &modulus));
            let power = quotient.pow(&load(scalars, self.base), self.exponent.into());
            Some(store(scalars, ring, &power))
        }
    }
    Power {
        base,
        exponent,
        n,
        w,
    }
    .dispatch(base.ring().prime(), n)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Factorization;

    #[test]
    fn irreducibility_agrees_with_factoring() {
        let mut choices = Choices::new();
        for p in [
            2,
            3,
            5,
            7,
            257,
            1021,
            1_000_003,
            16_777_213,
            (1 << 61) - 1,
            u64::MAX - 58,
        ] {
            let field = Zpe::new(p, 1).unwrap();
            for degree in (1..=9).cycle().take(90).chain([33, 34]) {
                let drawn = Poly::new(&field, (0..degree).map(|_| choices.digit(p)).chain([1]));
                for f in [drawn, first_modulus(&field, degree)] {
                    let factors = Factorization::new(&f).unwrap();
                    let expected = factors.factors()[0].polynomial == f;
                    assert_eq!(is_irreducible(&f), expected, "{f} mod {p}");
                }
            }
        }
    }
}

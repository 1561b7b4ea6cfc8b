//! The polynomials mod `x^n - w` that Frobenius fixes, where all idempotents lie. Where the orbits
//! are few and w is a sign, an element is held as its coefficients at their leaders alone.

use super::cosets::Cosets;
use super::cyclotomy::Cyclotomy;
use super::orbits::Orbits;
use crate::{Error, Poly, QuotientRing, Ring, UBig, Zpe, field};

/// A product by the table takes the cube of the number of orbits, which may be this many times n.
const CUBE_PER_LENGTH: usize = 1000;

/// The most counts in all slices together.
const MAX_COUNTS: usize = 1 << 25;

pub(super) struct Algebra {
    pub(super) orbits: Orbits,
    table: Option<Cyclotomy>,
}

impl Algebra {
    pub(super) fn new(p: u64, cosets: &Cosets) -> Self {
        let orbits = Orbits::new(p, cosets.n, cosets.twist_order);
        let count = orbits.leaders.len() as u128;
        let is_small = cosets.twist_order <= 2
            && count.pow(3) <= (CUBE_PER_LENGTH * orbits.owners.len()) as u128
            && count.pow(2) * cosets.divisors() as u128 <= MAX_COUNTS as u128;
        let table = is_small.then(|| Cyclotomy::new(&orbits, cosets));
        Self { orbits, table }
    }

    /// The element with these coefficients at the leaders.
    pub(super) fn element(&self, field: &Zpe, w: &UBig, at: impl Fn(usize) -> UBig) -> Poly {
        let Orbits {
            leaders,
            is_free,
            owners,
            ..
        } = &self.orbits;
        let value =
            |(&leader, &is_free): (&usize, &bool)| if is_free { at(leader) } else { UBig::ZERO };
        let compact = Poly::new(field, leaders.iter().zip(is_free).map(value));
        if self.table.is_some() {
            return compact;
        }
        Poly::new(
            field,
            (0..owners.len()).map(|k| self.spread(&compact, k, w)),
        )
    }

    fn spread(&self, compact: &Poly, exponent: usize, w: &UBig) -> UBig {
        let place = self.orbits.place(exponent);
        let value = compact.coefficient(place.orbit);
        match place.phase {
            0 => value.clone(),
            phase => (compact.ring().elem(w).pow(phase) * compact.ring().elem(value)).residue(),
        }
    }

    /// A coefficient of the element as a polynomial.
    pub(super) fn coefficient(&self, element: &Poly, exponent: usize, w: &UBig) -> UBig {
        match self.table {
            Some(_) => self.spread(element, exponent, w),
            None => element.coefficient(exponent).clone(),
        }
    }

    /// About how many products this many multiples cost.
    pub(super) fn products_in(&self, multiples: usize) -> usize {
        match self.table {
            Some(_) => 1 + multiples / self.orbits.leaders.len(),
            None => multiples,
        }
    }

    /// `b a^i` for `i = 1..=count`.
    pub(super) fn multiples(
        &self,
        b: &Poly,
        a: &Poly,
        count: usize,
        w: &UBig,
    ) -> Result<Vec<Poly>, Error> {
        if let Some(table) = &self.table {
            return Ok(table.multiples(b, a, count));
        }
        let quotient = QuotientRing::new(&Poly::binomial(
            a.ring(),
            self.orbits.owners.len() as u64,
            w,
        )?)?;
        let mut multiples = Vec::new();
        for _ in 0..count {
            multiples.push(quotient.mul(multiples.last().unwrap_or(b), a)?);
        }
        Ok(multiples)
    }

    pub(super) fn mul(&self, a: &Poly, b: &Poly, w: &UBig) -> Result<Poly, Error> {
        Ok(self.multiples(a, b, 1, w)?.remove(0))
    }

    /// Over F_p.
    pub(super) fn pow(&self, a: &Poly, exponent: u64, w: &UBig) -> Result<Poly, Error> {
        if self.table.is_none()
            && exponent > 1
            && let Some(power) = field::binomial_power(a, exponent, self.orbits.owners.len(), w)
        {
            return Ok(power);
        }
        let mut power = a.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = self.mul(&power, &power, w)?;
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, a, w)?;
            }
        }
        Ok(power)
    }

    /// `3 a^2 - 2 a^3`, which is idempotent mod p^2k if a is mod p^k.
    pub(super) fn sharpen(&self, a: &Poly, w: &UBig) -> Result<Poly, Error> {
        let powers = self.multiples(a, a, 2, w)?;
        let ring = a.ring();
        Ok(&powers[0].scale(&ring.element(&3u8.into())) - (&powers[1] + &powers[1]))
    }
}

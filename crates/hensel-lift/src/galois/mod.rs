//! Galois rings.

mod arithmetic;
mod element;
mod frobenius;
mod interpolate;
mod operators;

pub use element::GaloisElement;

use crate::newton::precisions;
use crate::{Error, Poly, QuotientRing, Ring, RingError, UBig, Zpe, field};
use arithmetic::{Arithmetic, Coefficients};
use std::sync::{Arc, OnceLock};

/// The Galois ring GR(p^e, m): polynomials over Z/p^e modulo one of degree m that is irreducible mod p.
///
/// ```
/// use hensel_lift::{GaloisRing, Zpe};
///
/// let galois = GaloisRing::new(&Zpe::new(2, 8)?, 5)?;
/// let root = galois.elem([0, 1]).teichmuller();
/// assert_eq!(root.pow(31), 1);
/// # Ok::<(), hensel_lift::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GaloisRing {
    quotient: QuotientRing,
    method: Arithmetic,
    /// The traces of `1, x, ..., x^(m-1)`.
    basis_traces: Vec<UBig>,
    /// `p^m - 2`.
    inverting_exponent: UBig,
    /// `1 / (1 - p^m)`.
    lifting_slope: UBig,
    /// The image of x, once it has been needed.
    frobenius: Arc<OnceLock<Coefficients>>,
}

impl GaloisRing {
    /// The largest degree m.
    pub const MAX_DEGREE: usize = 1 << 13;

    /// GR(p^e, m), with a modulus that depends on p and m only.
    ///
    /// ```
    /// use hensel_lift::{GaloisRing, Zpe};
    ///
    /// assert_eq!(GaloisRing::new(&Zpe::new(2, 64)?, 4)?.to_string(), "GR(2^64, 4)");
    /// # Ok::<(), hensel_lift::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Zero`] for m = 0, and [`Error::Ring`] past [`GaloisRing::MAX_DEGREE`].
    pub fn new(ring: &Zpe, m: usize) -> Result<Self, Error> {
        check_degree(m)?;
        Self::over(&field::first_modulus(ring, m))
    }

    /// The Galois ring with this modulus.
    ///
    /// ```
    /// use hensel_lift::{GaloisRing, Poly, Zpe};
    ///
    /// let z4 = Zpe::new(2, 2)?;
    /// assert_eq!(GaloisRing::with_modulus(&Poly::parse(&z4, "x^2 + x + 1")?)?.degree(), 2);
    /// assert!(GaloisRing::with_modulus(&Poly::parse(&z4, "x^2 + 1")?).is_err());
    /// # Ok::<(), hensel_lift::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotMonic`], [`Error::Reducible`], and as for [`GaloisRing::new`].
    pub fn with_modulus(modulus: &Poly) -> Result<Self, Error> {
        if !modulus.is_monic() {
            return Err(Error::NotMonic(modulus.clone()));
        }
        check_degree(modulus.coefficients().len() - 1)?;
        if !field::is_irreducible(modulus) {
            return Err(Error::Reducible(modulus.clone()));
        }
        Self::over(modulus)
    }

    fn over(modulus: &Poly) -> Result<Self, Error> {
        // f'/f is the sum of Tr(x^k) / x^(k+1), so the traces are the top of x^m f' divided by f.
        let ring = modulus.ring();
        let m = modulus.coefficients().len() - 1;
        let series = modulus
            .derivative()
            .mul(&Poly::binomial(ring, m as u64, 0)?)?
            .div_rem(modulus)?
            .0;
        let basis_traces = (0..m)
            .rev()
            .map(|i| series.coefficient(i).clone())
            .collect();
        let field_size = UBig::from(ring.prime()).pow(m);
        Ok(Self {
            quotient: QuotientRing::new(modulus)?,
            method: Arithmetic::new(modulus),
            basis_traces,
            lifting_slope: ring.inverse(&ring.sub(&UBig::ONE, &field_size))?,
            inverting_exponent: field_size - 2u8,
            frobenius: Arc::default(),
        })
    }

    /// Z/p^e.
    pub fn base(&self) -> &Zpe {
        self.modulus().ring()
    }

    /// m.
    pub fn degree(&self) -> usize {
        self.basis_traces.len()
    }

    /// The polynomial of which x is a root.
    pub fn modulus(&self) -> &Poly {
        self.quotient.modulus()
    }

    /// How often one digit must be doubled to reach e.
    fn doublings(&self) -> u32 {
        self.base().exponent().next_power_of_two().ilog2()
    }

    #[inline]
    fn check_same(&self, other: &Self) -> Result<(), Error> {
        if self == other {
            Ok(())
        } else {
            Err(Error::ModulusMismatch(
                self.modulus().clone(),
                other.modulus().clone(),
            ))
        }
    }

    /// Its modulus, products and powers.
    pub fn arithmetic(&self) -> &QuotientRing {
        &self.quotient
    }

    /// The trace down to Z/p^e.
    ///
    /// # Errors
    /// [`Error::Ring`] if `a` is over another ring.
    pub fn trace(&self, a: &Poly) -> Result<UBig, Error> {
        Ok(a.ring().dot(
            self.quotient.reduce(a.clone())?.coefficients(),
            &self.basis_traces,
        ))
    }

    /// The Teichmüller lift: the one element congruent to `a` mod p that is its own `p^m`-th power.
    ///
    /// # Errors
    /// [`Error::Ring`] if `a` is over another ring.
    pub fn teichmuller(&self, a: &Poly) -> Result<Poly, Error> {
        let ring = a.ring();
        let a = self.quotient.reduce(a.clone())?;
        let units = UBig::from(ring.prime()).pow(self.basis_traces.len()) - 1u8;
        self.lift_root_of_unity(&a.to_ring(&ring.residue_field()), &units)
    }

    /// The lift of `z` with `z^n = 1`, given that this holds mod p and p does not divide n. Newton's
    /// step is `z (1 - (z^n - 1) / n)`. It leaves 0 as it is.
    fn lift_root_of_unity(&self, z: &Poly, n: &UBig) -> Result<Poly, Error> {
        let modulus = self.quotient.modulus();
        let mut z = z.clone();
        for ring in precisions(1, modulus.ring())? {
            let quotient = QuotientRing::new(&modulus.to_ring(&ring))?;
            let start = z.to_ring(&ring);
            let error = quotient.pow(&start, n)?.sub(&Poly::new(&ring, [1]))?;
            z = start.sub(&quotient.mul(&start, &error)?.scale(&ring.inverse(n)?))?;
        }
        Ok(z)
    }
}

/// Rings are equal when their moduli are.
impl PartialEq for GaloisRing {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.frobenius, &other.frobenius) || self.modulus() == other.modulus()
    }
}

impl Eq for GaloisRing {}

/// Prints `GR(2^64, 4)`.
impl std::fmt::Display for GaloisRing {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let base = self.base();
        write!(
            f,
            "GR({}^{}, {})",
            base.prime(),
            base.exponent(),
            self.degree()
        )
    }
}

fn check_degree(m: usize) -> Result<(), Error> {
    RingError::check_size(
        "the degree of a Galois ring",
        m as u128,
        GaloisRing::MAX_DEGREE as u128,
    )?;
    if m == 0 {
        Err(Error::Zero("the degree of a Galois ring"))
    } else {
        Ok(())
    }
}

//! Exact products of sequences of words, from their convolutions modulo enough primes.

use super::transform::{LONGEST, PRIME_BITS, PRIMES, Prime, SHORTEST, Spectrum, power};
use crate::Zpe;
use alloc::{vec, vec::Vec};

/// The length of a cyclic convolution, and enough primes for its terms.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) size: usize,
    primes: usize,
}

impl Shape {
    /// For at least `len` terms below `2^bits`, unless the transform cannot hold them.
    pub(super) fn new(len: usize, bits: usize) -> Option<Self> {
        let size = len.next_power_of_two().max(SHORTEST);
        let primes = bits.div_ceil(PRIME_BITS).max(1);
        (size <= LONGEST && primes <= PRIMES.len()).then_some(Self { size, primes })
    }

    fn spectrum(self, prime: &Prime, words: &[u64]) -> Spectrum {
        let field = prime.field;
        let [one, radix] = [1, 1 << 32].map(|value| field.factor(value));
        let mut residues = vec![0; self.size];
        let pairs = residues.iter_mut().zip(words);
        if words.iter().fold(0, |all, word| all | word) < field.prime.into() {
            pairs.for_each(|(residue, &word)| *residue = word as u32);
        } else {
            for (residue, &word) in pairs {
                *residue = field.add(
                    field.mul(word as u32, one),
                    field.mul((word >> 32) as u32, radix),
                );
            }
        }
        prime.spectrum(&mut residues)
    }

    fn primes(self) -> &'static [Prime] {
        &PRIMES[..self.primes]
    }
}

/// A sequence that is transformed once, for many cyclic convolutions.
#[derive(Clone, Debug)]
pub(super) struct Transformed {
    pub(super) shape: Shape,
    spectra: Vec<Spectrum>,
}

impl Transformed {
    pub(super) fn new(shape: Shape, words: &[u64]) -> Self {
        let spectra = shape
            .primes()
            .iter()
            .map(|prime| shape.spectrum(prime, words));
        Self {
            shape,
            spectra: spectra.collect(),
        }
    }

    /// The first `len` terms of the cyclic convolution.
    pub(super) fn times(&self, words: &[u64], len: usize) -> Convolution {
        let pairs = self.shape.primes().iter().zip(&self.spectra);
        let residues =
            pairs.map(|(prime, own)| prime.convolve(self.shape.spectrum(prime, words), own));
        Convolution::from_residues(residues, len)
    }
}

/// The terms of a product, in the mixed radix of the primes.
pub(super) struct Convolution {
    digits: Vec<Vec<u32>>,
}

impl Convolution {
    /// The first `len` terms, each below `2^bits`, unless the transform cannot hold them. Without
    /// `b` it is the square.
    pub(super) fn new(a: &[u64], b: Option<&[u64]>, bits: usize, len: usize) -> Option<Self> {
        let shape = Shape::new(a.len() + b.unwrap_or(a).len() - 1, bits)?;
        let residues = shape.primes().iter().map(|prime| {
            let first = shape.spectrum(prime, a);
            let second = b.map_or_else(|| first.clone(), |b| shape.spectrum(prime, b));
            prime.convolve(first, &second)
        });
        Some(Self::from_residues(residues, len))
    }

    /// Garner's method takes off the earlier digits, one prime at a time.
    fn from_residues(by_prime: impl Iterator<Item = Vec<u32>>, len: usize) -> Self {
        let mut digits: Vec<Vec<u32>> = Vec::new();
        for (&Prime { field, .. }, mut residues) in PRIMES.iter().zip(by_prime) {
            residues.truncate(len);
            for (earlier, lower) in PRIMES.iter().zip(&digits) {
                let p = u64::from(field.prime);
                let inverse = field.factor(power(earlier.field.prime.into(), p - 2, p));
                for (residue, &digit) in residues.iter_mut().zip(lower) {
                    *residue = field.mul(*residue + 2 * field.prime - digit, inverse);
                }
            }
            digits.push(residues);
        }
        Self { digits }
    }

    fn len(&self) -> usize {
        self.digits[0].len()
    }

    /// The terms in a ring of one word.
    pub(super) fn residues(&self, ring: &Zpe) -> Vec<u64> {
        let words = ring.word_ring();
        let mut place = words.enter(1);
        let mut sums = vec![0; self.len()];
        for (prime, digits) in PRIMES.iter().zip(&self.digits) {
            // A plain word times one in the ring's form is a plain residue.
            for (sum, &digit) in sums.iter_mut().zip(digits) {
                *sum = words.add(*sum, words.mul(digit.into(), place));
            }
            place = words.mul(place, words.enter(prime.field.prime.into()));
        }
        sums
    }

    /// The sum of term i times `2^(32 i)`, for terms of at most four primes.
    fn carried(&self) -> Vec<u64> {
        let mut words = vec![0; self.len() / 2 + 3];
        let mut carry: u128 = 0;
        for i in 0..2 * words.len() {
            if i < self.len() {
                let places = PRIMES.iter().zip(&self.digits).rev();
                carry += places.fold(0, |high, (prime, digits)| {
                    high * u128::from(prime.field.prime) + u128::from(digits[i])
                });
            }
            words[i / 2] |= u64::from(carry as u32) << (32 * (i % 2));
            carry >>= 32;
        }
        words
    }
}

/// The product of two integers that are given by their words, unless it is too long.
pub(super) fn integer_product(a: &[u64], b: Option<&[u64]>) -> Option<Vec<u64>> {
    let halves = |words: &[u64]| {
        Vec::from_iter(
            words
                .iter()
                .flat_map(|&word| [word & u64::from(u32::MAX), word >> 32]),
        )
    };
    let shorter = a.len().min(b.unwrap_or(a).len());
    if 2 * (a.len() + b.unwrap_or(a).len()) > LONGEST {
        return None;
    }
    let bits = 64 + (2 * shorter).ilog2() as usize + 1;
    let len = 2 * (a.len() + b.unwrap_or(a).len());
    Some(Convolution::new(&halves(a), b.map(halves).as_deref(), bits, len)?.carried())
}

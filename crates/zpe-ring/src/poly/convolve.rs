//! Exact products of sequences of words, from their convolutions modulo enough primes.

use super::transform::{LONGEST, PRIME_BITS, PRIMES, SHORTEST, power};
use crate::Zpe;
use alloc::{vec, vec::Vec};

/// The terms of a product, in the mixed radix of the primes.
pub(super) struct Convolution {
    digits: Vec<Vec<u32>>,
}

impl Convolution {
    /// The first `len` terms, each below `2^bits`, unless the transform cannot hold them. Without
    /// `b` it is the square.
    pub(super) fn new(a: &[u64], b: Option<&[u64]>, bits: usize, len: usize) -> Option<Self> {
        let size = (a.len() + b.unwrap_or(a).len() - 1)
            .next_power_of_two()
            .max(SHORTEST);
        let primes = PRIMES.get(..bits.div_ceil(PRIME_BITS).max(1))?;
        if size > LONGEST {
            return None;
        }
        let mut digits: Vec<Vec<u32>> = Vec::new();
        for prime in primes {
            let field = prime.field;
            let [one, radix] = [1, 1 << 32].map(|value| field.factor(value));
            let reduced = |words: &[u64]| {
                let mut residues = vec![0; size];
                for (residue, &word) in residues.iter_mut().zip(words) {
                    *residue = if word < field.prime.into() {
                        word as u32
                    } else {
                        field.add(
                            field.mul(word as u32, one),
                            field.mul((word >> 32) as u32, radix),
                        )
                    };
                }
                residues
            };
            let mut residues = reduced(a);
            prime.convolve(&mut residues, b.map(reduced).as_deref_mut());
            residues.truncate(len);
            // Garner's method takes off the earlier digits, one prime at a time.
            for (earlier, lower) in primes.iter().zip(&digits) {
                let p = u64::from(field.prime);
                let inverse = field.factor(power(earlier.field.prime.into(), p - 2, p));
                for (residue, &digit) in residues.iter_mut().zip(lower) {
                    *residue = field.mul(*residue + 2 * field.prime - digit, inverse);
                }
            }
            digits.push(residues);
        }
        Some(Self { digits })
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

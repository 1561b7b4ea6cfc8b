//! Cyclic convolutions modulo primes below 2^30, by the number-theoretic transform.
//!
//! Node k of the splitting tree holds a polynomial mod `x^2h - r(k)^2`, and its children 2k and
//! 2k + 1 its remainders mod `x^h - r(k)` and `x^h + r(k)`. The first four levels work on long runs.
//! Their sixteen results then become the lanes of a vector, so that the other levels do too. There
//! `r(a + b) = r(a) r(b)`, for a and b with no bit in common, gives each lane its root.

use alloc::{vec, vec::Vec};
use fearless_simd::dispatch;

const LANES: usize = 16;

/// Each prime has roots of unity of the order `2^DEPTH`.
const DEPTH: usize = 23;

pub(super) const SHORTEST: usize = LANES * LANES;
pub(super) const LONGEST: usize = 1 << DEPTH;

/// The product of the first k is above `2^(29 k)`.
pub(super) const PRIME_BITS: usize = 29;
pub(super) static PRIMES: [Prime; 6] = [
    Prime::new(998_244_353),
    Prime::new(897_581_057),
    Prime::new(880_803_841),
    Prime::new(754_974_721),
    Prime::new(645_922_817),
    Prime::new(595_591_169),
];

type Vector = [u32; LANES];

/// The values of a polynomial at the roots of unity, in the order that the transform leaves.
#[derive(Clone, Debug)]
pub(super) struct Spectrum(Vec<Vector>);

/// Arithmetic in Montgomery's form, on values below the prime.
#[derive(Clone, Copy)]
pub(super) struct Field {
    pub(super) prime: u32,
    inverse: u32,
}

pub(super) struct Prime {
    pub(super) field: Field,
    /// `r(2^i)`, and its inverse, times 2^32.
    roots: [[u32; DEPTH]; 2],
}

pub(super) const fn power(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = result * base % modulus;
        }
        base = base * base % modulus;
        exponent /= 2;
    }
    result
}

impl Field {
    /// `a b / 2^32`, for any a.
    #[inline(always)]
    pub(super) fn mul(self, a: u32, b: u32) -> u32 {
        let high = |x: u32, y: u32| ((u64::from(x) * u64::from(y)) >> 32) as u32;
        self.sub(
            high(a, b),
            high(a.wrapping_mul(b.wrapping_mul(self.inverse)), self.prime),
        )
    }

    #[inline(always)]
    pub(super) fn add(self, a: u32, b: u32) -> u32 {
        let sum = a.wrapping_add(b);
        sum.min(sum.wrapping_sub(self.prime))
    }

    #[inline(always)]
    pub(super) fn sub(self, a: u32, b: u32) -> u32 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    /// The factor that [`Field::mul`] takes to multiply by this.
    pub(super) fn factor(self, value: u64) -> u32 {
        (((value % u64::from(self.prime)) << 32) % u64::from(self.prime)) as u32
    }

    #[inline(always)]
    fn butterflies<const BACK: bool>(self, low: &mut [Vector], high: &mut [Vector], roots: Vector) {
        for (low, high) in low.iter_mut().zip(high) {
            let [a, b] = [*low, *high];
            if BACK {
                *low = lanes(
                    #[inline(always)]
                    |i| self.add(a[i], b[i]),
                );
                *high = lanes(
                    #[inline(always)]
                    |i| self.mul(self.sub(a[i], b[i]), roots[i]),
                );
            } else {
                let product = lanes(
                    #[inline(always)]
                    |i| self.mul(b[i], roots[i]),
                );
                *low = lanes(
                    #[inline(always)]
                    |i| self.add(a[i], product[i]),
                );
                *high = lanes(
                    #[inline(always)]
                    |i| self.sub(a[i], product[i]),
                );
            }
        }
    }
}

#[inline(always)]
fn lanes(value: impl Fn(usize) -> u32) -> Vector {
    let mut vector = [0; LANES];
    for (i, lane) in vector.iter_mut().enumerate() {
        *lane = value(i);
    }
    vector
}

impl Prime {
    const fn new(prime: u32) -> Self {
        let p = prime as u64;
        let mut non_square = 2;
        while power(non_square, p / 2, p) == 1 {
            non_square += 1;
        }
        let mut roots = [[0; DEPTH]; 2];
        let mut i = 0;
        while i + 2 <= DEPTH {
            let root = power(non_square, (p - 1) >> (i + 2), p);
            roots[0][i] = ((root << 32) % p) as u32;
            roots[1][i] = ((power(root, p - 2, p) << 32) % p) as u32;
            i += 1;
        }
        // The odd numbers mod 2^32 form a group whose exponent divides 2^30.
        Self {
            field: Field {
                prime,
                inverse: prime.wrapping_pow((1 << 30) - 1),
            },
            roots,
        }
    }

    /// `r(i 2^shift)` for `i < count`.
    #[inline(always)]
    fn table<const BACK: bool>(&self, shift: u32, table: &mut [u32]) {
        table[0] = self.field.factor(1);
        for bit in 0..table.len().ilog2() {
            let step = self.roots[usize::from(BACK)][(bit + shift) as usize];
            let (known, fresh) = table.split_at_mut(1 << bit);
            for (fresh, &known) in fresh.iter_mut().zip(&*known) {
                *fresh = self.field.mul(known, step);
            }
        }
    }

    #[inline(always)]
    fn top_levels<const BACK: bool>(&self, data: &mut [Vector], roots: &[u32]) {
        for step in 0..LANES.ilog2() {
            let level = if BACK { LANES.ilog2() - 1 - step } else { step };
            let size = data.len() >> level;
            for (block, &root) in data.chunks_exact_mut(size).zip(roots) {
                let (low, high) = block.split_at_mut(size / 2);
                self.field.butterflies::<BACK>(low, high, [root; LANES]);
            }
        }
    }

    #[inline(always)]
    fn lane_levels<const BACK: bool>(&self, data: &mut [Vector], roots: &[u32]) {
        let levels = data.len().ilog2();
        for step in 0..levels {
            let level = if BACK { levels - 1 - step } else { step };
            let size = data.len() >> level;
            let mut of_lanes = [0; LANES];
            self.table::<BACK>(level, &mut of_lanes);
            for (block, &root) in data.chunks_exact_mut(size).zip(roots) {
                let (low, high) = block.split_at_mut(size / 2);
                self.field.butterflies::<BACK>(
                    low,
                    high,
                    lanes(
                        #[inline(always)]
                        |i| self.field.mul(of_lanes[i], root),
                    ),
                );
            }
        }
    }

    /// It overwrites the data, whose length is a power of two within the limits.
    pub(super) fn spectrum(&self, data: &mut [u32]) -> Spectrum {
        let run = data.len() / LANES;
        let mut roots = vec![0; run / 2];
        let mut vectors = vec![[0; LANES]; run];
        dispatch!(crate::backend::simd_level(), _simd => {
            self.table::<false>(0, &mut roots);
            self.top_levels::<false>(data.as_chunks_mut().0, &roots);
            for (lane, run) in data.chunks_exact(run).enumerate() {
                vectors.iter_mut().zip(run).for_each(|(vector, &value)| vector[lane] = value);
            }
            self.lane_levels::<false>(&mut vectors, &roots);
        });
        Spectrum(vectors)
    }

    /// The cyclic convolution of two sequences of one length.
    pub(super) fn convolve(&self, Spectrum(mut a): Spectrum, Spectrum(b): &Spectrum) -> Vec<u32> {
        let field = self.field;
        let p = u64::from(field.prime);
        let mut terms = vec![0; a.len() * LANES];
        let scale = field.factor(field.factor(p - (p - 1) / terms.len() as u64).into());
        let mut roots = vec![0; a.len() / 2];
        dispatch!(crate::backend::simd_level(), _simd => {
            for (x, y) in a.as_flattened_mut().iter_mut().zip(b.as_flattened()) {
                *x = field.mul(field.mul(*x, *y), scale);
            }
            self.table::<true>(0, &mut roots);
            self.lane_levels::<true>(&mut a, &roots);
            for (lane, run) in terms.chunks_exact_mut(a.len()).enumerate() {
                run.iter_mut().zip(&a).for_each(|(value, vector)| *value = vector[lane]);
            }
            self.top_levels::<true>(terms.as_chunks_mut().0, &roots);
        });
        terms
    }
}

//! The orbits of Frobenius on the powers of x, modulo `x^n - w`.
//!
//! Frobenius sends `x^k` to `w^(pk div n) x^(pk mod n)`. So a polynomial that it fixes has one free
//! coefficient on each orbit of exponents, or none if the orbit returns with another factor than 1.

pub(super) struct Orbits {
    /// The least exponent of each orbit, and whether it has a free coefficient.
    pub(super) leaders: Vec<usize>,
    pub(super) is_free: Vec<bool>,
    /// For each exponent, its orbit, and unless w = 1 its phase.
    pub(super) owners: Vec<u32>,
    phases: Vec<u64>,
}

/// Frobenius takes `x^leader`, in some steps, to `w^phase` times the power of x in question.
pub(super) struct Place {
    pub(super) orbit: usize,
    pub(super) leader: usize,
    pub(super) phase: u64,
}

impl Orbits {
    pub(super) fn new(p: u64, n: u64, twist_order: u64) -> Self {
        let mut orbits = Self {
            leaders: Vec::new(),
            is_free: Vec::new(),
            owners: vec![u32::MAX; n as usize],
            phases: vec![0; if twist_order > 1 { n as usize } else { 0 }],
        };
        // As n^2 is below 2^64, the high word of a product with this fraction is `slope k div n`.
        let slope = p % n;
        let fraction = ((u128::from(slope) << 64).div_ceil(n.into())) as u64;
        for start in 0..n as usize {
            if orbits.owners[start] != u32::MAX {
                continue;
            }
            let mut k = start as u64;
            let mut phase: u128 = 0;
            while orbits.owners[k as usize] == u32::MAX {
                orbits.owners[k as usize] = orbits.leaders.len() as u32;
                let turns = ((u128::from(fraction) * u128::from(k)) >> 64) as u64;
                if twist_order > 1 {
                    orbits.phases[k as usize] = phase as u64;
                    phase += u128::from(p / n) * u128::from(k) + u128::from(turns);
                    phase = if twist_order == 2 {
                        phase % 2
                    } else {
                        phase % u128::from(twist_order)
                    };
                }
                k = slope * k - turns * n;
            }
            orbits.leaders.push(start);
            orbits.is_free.push(phase == 0);
        }
        orbits
    }

    #[inline]
    pub(super) fn phase(&self, exponent: usize) -> u64 {
        self.phases.get(exponent).copied().unwrap_or(0)
    }

    #[inline]
    pub(super) fn place(&self, exponent: usize) -> Place {
        let orbit = self.owners[exponent] as usize;
        Place {
            orbit,
            leader: self.leaders[orbit],
            phase: self.phase(exponent),
        }
    }
}

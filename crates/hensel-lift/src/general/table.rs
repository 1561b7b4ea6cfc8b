//! `Tr(y^k)` for k in one period, as the backend of the working ring holds them.
//!
//! Conjugates have one trace. So if Frobenius takes `y^k` to `w^t y^i`, the trace at i is that at k
//! divided by `w^t`.

use super::orbits::Orbits;
use crate::buffer::Buffer;
use crate::{Error, Ring, RingTask, UBig, Zpe};

#[derive(Debug)]
pub(super) struct Table {
    raw: Buffer,
    words: usize,
}

impl Table {
    #[inline]
    pub(super) fn get<R: Ring>(&self, ring: &R, k: u64) -> R::Elem {
        ring.read_raw(&self.raw[k as usize * self.words..][..self.words])
    }

    pub(super) fn residues(&self, ring: &Zpe) -> Vec<UBig> {
        ring.dispatch(self)
    }
}

impl RingTask for &Table {
    type Output = Vec<UBig>;

    fn run<R: Ring>(self, ring: &R) -> Vec<UBig> {
        self.raw
            .chunks(self.words)
            .map(|raw| ring.residue(&ring.read_raw(raw)))
            .collect()
    }
}

/// A table that is filled in order.
pub(super) struct Filler<'a, R: Ring> {
    pub(super) table: Table,
    ring: &'a R,
    orbits: Option<&'a Orbits>,
    /// The first powers of `1 / w`.
    phases: Vec<R::Elem>,
}

impl<'a, R: Ring> Filler<'a, R> {
    pub(super) fn new(
        ring: &'a R,
        length: u64,
        orbits: Option<&'a Orbits>,
        w: &UBig,
    ) -> Result<Self, Error> {
        let words = ring.zpe().words();
        let mut phases = vec![ring.one()];
        if orbits.is_some() && !w.is_one() {
            let inverse = ring.inverse(&ring.element(w))?;
            let powers =
                std::iter::successors(Some(inverse.clone()), |last| Some(ring.mul(last, &inverse)));
            phases.extend(
                powers
                    .take(length as usize)
                    .take_while(|power| *power != ring.one()),
            );
        }
        Ok(Self {
            table: Table {
                raw: Buffer::new(length, words)?,
                words,
            },
            ring,
            orbits,
            phases,
        })
    }

    /// The trace at k, if an earlier one gives it.
    #[inline]
    pub(super) fn conjugate(&self, k: usize) -> Option<R::Elem> {
        let place = self.orbits?.place(k);
        let earlier = (place.leader < k).then(|| self.table.get(self.ring, place.leader as u64))?;
        match place.phase {
            0 => Some(earlier),
            phase => Some(self.ring.mul(&earlier, self.phases.get(phase as usize)?)),
        }
    }

    #[inline]
    pub(super) fn set(&mut self, k: usize, trace: &R::Elem) {
        let Table { raw, words } = &mut self.table;
        self.ring.write_raw(trace, &mut raw[k * *words..][..*words]);
    }
}

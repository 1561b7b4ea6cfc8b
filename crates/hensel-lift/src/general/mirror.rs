//! For the twists 1 and -1, a factor's reciprocal is a factor too, and need not be computed again.

use super::General;
use super::classes::Class;
use crate::{Error, Ring, RingTask, UBig};
use std::ops::Range;

/// From this degree on, finding the reciprocal is much quicker than Newton's identities.
const LEAST_DEGREE: usize = 48;

/// Two factors, by their positions among those that are asked for.
#[derive(Clone, Copy)]
pub(super) struct Mirror {
    pub(super) image: usize,
    source: usize,
    class: Class,
}

impl General {
    /// The factors whose reciprocals come earlier among these, in order.
    pub(super) fn mirrors(&self, indices: &Range<u64>, leaders: &[u32]) -> Vec<Mirror> {
        let is_plain = self.repeated.levels == 1 && self.repeated.level(0) == 0;
        if !is_plain
            || !self.has_reciprocals()
            || leaders.len() < 2
            || self.cosets.top.short_degree() < LEAST_DEGREE
        {
            return Vec::new();
        }
        let mirror = |(source, &leader): (usize, &u32)| {
            let class = self.cosets.class(leader.into());
            if class.cosets == 1 || self.cosets.is_symmetric(leader.into(), class.degree) {
                return None;
            }
            let index = self.cosets.reciprocal_index(leader.into());
            let image = indices
                .contains(&index)
                .then(|| (index - indices.start) as usize)?;
            (image > source).then_some(Mirror {
                image,
                source,
                class,
            })
        };
        let mut mirrors = Vec::from_iter(leaders.iter().enumerate().filter_map(mirror));
        mirrors.sort_unstable_by_key(|mirror| mirror.image);
        mirrors
    }
}

/// Writes each image, from its source.
pub(super) struct Reflection<'a> {
    pub(super) mirrors: &'a [Mirror],
    pub(super) bounds: &'a [usize],
    pub(super) words: &'a mut [u64],
}

impl RingTask for Reflection<'_> {
    type Output = Result<(), Error>;

    /// Multiplying by a constant is linear, so it can work on the words as if they were raw.
    fn run<R: Ring>(self, ring: &R) -> Result<(), Error> {
        let width = ring.zpe().words();
        for &Mirror {
            image,
            source,
            class,
        } in self.mirrors
        {
            let (before, after) = self.words.split_at_mut(self.bounds[image]);
            let source = &before[self.bounds[source]..self.bounds[source + 1]];
            let scale = ring.inverse(&ring.element(&UBig::from_words(&source[..width])))?;
            let higher = source
                .chunks(width * class.stretch)
                .rev()
                .map(|raw| ring.read_raw(&raw[..width]));
            let reversed = [ring.raw_unit()].into_iter().chain(higher);
            for (slot, c) in after[..source.len()]
                .chunks_mut(width * class.stretch)
                .zip(reversed)
            {
                ring.write_raw(&ring.mul(&c, &scale), &mut slot[..width]);
            }
        }
        Ok(())
    }
}

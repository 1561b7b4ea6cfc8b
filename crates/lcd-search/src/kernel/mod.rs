//! The inner loop of enumeration and of Brouwer-Zimmermann: the distances from one word, the query,
//! to many words in a table. A distance needs only comparisons, so the loop does no ring addition.

mod lanes;
mod planes;
mod wide;

use crate::cost::{self, Cost};
use crate::weight::Weight;
use crate::{UBig, Zpe};
use fearless_simd::Level;
use std::ops::Range;

/// The words in a block of a table.
pub(crate) const LANES: usize = 32;

/// One cell of each word in a block.
#[derive(Clone)]
#[repr(align(64))]
pub(crate) struct Column<C>([C; LANES]);

/// A way to hold words as cells, for one ring, length and weight.
pub(crate) trait Packing: Sync {
    /// The default cells are the zero word.
    type Cell: Clone + Default + Send + Sync;
    type Sum: Copy + Ord + Into<u64> + TryFrom<u64>;
    const MAX_SUM: Self::Sum;

    /// The cells in a word, at least one.
    fn width(&self) -> usize;
    fn pack(&self, word: &[UBig]) -> Vec<Self::Cell>;
    fn pack_small(&self, word: &[u16], cells: &mut [Self::Cell]);
    fn add(&self, a: &[Self::Cell], b: &[Self::Cell], sum: &mut [Self::Cell]);

    /// Passes `visit` the index of each block and its distances from the query, until it returns true.
    fn scan(
        &self,
        blocks: &[Column<Self::Cell>],
        query: &[Self::Cell],
        visit: impl FnMut(usize, &[Self::Sum; LANES]) -> bool,
    );
}

/// A computation written once for every packing.
pub(crate) trait PackedTask {
    type Output;
    fn run<P: Packing>(self, packing: &P) -> Self::Output;
}

/// Words of one length over one ring, with a weight.
#[derive(Clone, Copy)]
pub(crate) struct WordShape<'a> {
    pub(crate) ring: &'a Zpe,
    pub(crate) length: usize,
    pub(crate) weight: Weight,
}

impl WordShape<'_> {
    pub(crate) fn dispatch<T: PackedTask>(self, task: T) -> T::Output {
        self.dispatch_at(Level::new(), task)
    }

    fn dispatch_at<T: PackedTask>(self, level: Level, task: T) -> T::Output {
        if let Some(planes) = planes::Planes::new(self, level) {
            task.run(&planes)
        } else if let Some(lanes) = lanes::Lanes::<u16>::new(self, level) {
            task.run(&lanes)
        } else if let Some(lanes) = lanes::Lanes::<u32>::new(self, level) {
            task.run(&lanes)
        } else {
            task.run(&wide::Wide(self))
        }
    }

    /// The bytes in a packed word.
    pub(crate) fn bytes(self) -> usize {
        struct Bytes;
        impl PackedTask for Bytes {
            type Output = usize;
            fn run<P: Packing>(self, packing: &P) -> usize {
                packing.width() * size_of::<P::Cell>()
            }
        }
        self.dispatch(Bytes)
    }

    pub(crate) fn costs(self) -> WordCosts {
        let bytes = self.bytes() as f64;
        let is_wide = bytes >= (self.length.max(1) * size_of::<UBig>()) as f64;
        if is_wide {
            let either = cost::WIDE_BYTE * bytes * self.ring.words() as f64;
            return WordCosts {
                distance: either,
                addition: either,
            };
        }
        WordCosts {
            distance: cost::DISTANCE + cost::DISTANCE_BYTE * bytes,
            addition: cost::ADDITION + cost::ADDITION_BYTE * bytes,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct WordCosts {
    /// For one word of a table, in a scan.
    pub(crate) distance: Cost,
    pub(crate) addition: Cost,
}

/// A word of a table, and how far it is from the query.
#[derive(Debug, PartialEq)]
pub(crate) struct Near {
    pub(crate) index: usize,
    pub(crate) distance: u64,
}

/// Words laid out for [`Packing::scan`].
pub(crate) struct Table<'a, P: Packing> {
    packing: &'a P,
    columns: Vec<Column<P::Cell>>,
}

impl<'a, P: Packing> Table<'a, P> {
    pub(crate) fn new<'w>(
        packing: &'a P,
        words: impl ExactSizeIterator<Item = &'w [P::Cell]>,
    ) -> Self
    where
        P::Cell: 'w,
    {
        let width = packing.width();
        let mut columns = vec![
            Column(std::array::from_fn(|_| P::Cell::default()));
            words.len().div_ceil(LANES) * width
        ];
        for (i, word) in words.enumerate() {
            for (column, cell) in columns[i / LANES * width..].iter_mut().zip(word) {
                column.0[i % LANES] = cell.clone();
            }
        }
        Self { packing, columns }
    }

    /// All combinations of these words with digits below p, that of the last counting fastest.
    pub(crate) fn span<'w>(
        packing: &'a P,
        p: usize,
        words: impl DoubleEndedIterator<Item = &'w [P::Cell]>,
    ) -> Self
    where
        P::Cell: 'w,
    {
        let width = packing.width();
        let mut span = packing.pack(&[]);
        for word in words.rev() {
            let period = span.len();
            span.resize(period * p, P::Cell::default());
            for at in (period..span.len()).step_by(width) {
                let (known, fresh) = span.split_at_mut(at);
                packing.add(&known[at - period..][..width], word, &mut fresh[..width]);
            }
        }
        Self::new(packing, span.chunks(width))
    }

    /// Replaces a word.
    #[inline]
    pub(crate) fn set(&mut self, index: usize, word: &[P::Cell]) {
        for (column, cell) in self.columns[index / LANES * word.len()..]
            .iter_mut()
            .zip(word)
        {
            column.0[index % LANES] = cell.clone();
        }
    }

    #[inline]
    fn blocks(&self, range: &Range<usize>) -> &[Column<P::Cell>] {
        let width = self.packing.width();
        &self.columns[range.start / LANES * width..range.end.div_ceil(LANES) * width]
    }

    /// The first word in the range that is nearer to the query than `limit`.
    #[inline]
    pub(crate) fn first_nearer(
        &self,
        range: Range<usize>,
        query: &[P::Cell],
        limit: u64,
    ) -> Option<Near> {
        let mut found = None;
        let base = range.start / LANES * LANES;
        let limit = P::Sum::try_from(limit).unwrap_or(P::MAX_SUM);
        self.packing.scan(
            self.blocks(&range),
            query,
            #[inline(always)]
            |block, distances| {
                if !distances
                    .iter()
                    .fold(false, |near, &distance| near | (distance < limit))
                {
                    return false;
                }
                let start = base + block * LANES;
                let lanes = distances.iter().enumerate();
                let near = lanes.fold(0, |near, (lane, &distance)| {
                    near | u32::from(distance < limit) << lane
                });
                found = first_in_range(near, start, &range).map(|lane| Near {
                    index: start + lane,
                    distance: distances[lane].into(),
                });
                found.is_some()
            },
        );
        found
    }

    /// As [`Table::each_distance`], but offers each whole block to `take` first.
    #[inline]
    pub(crate) fn each_block(
        &self,
        len: usize,
        query: &[P::Cell],
        mut take: impl FnMut([u64; LANES]) -> bool,
        mut count: impl FnMut(usize, u64),
    ) {
        self.packing.scan(
            self.blocks(&(0..len)),
            query,
            #[inline(always)]
            |block, distances| {
                let used = len - block * LANES;
                if used < LANES || !take(std::array::from_fn(|lane| distances[lane].into())) {
                    count_each(*distances, used, &mut count);
                }
                false
            },
        );
    }

    /// Passes `count` the distance from the query to each of the first `len` words.
    #[inline]
    pub(crate) fn each_distance(
        &self,
        len: usize,
        query: &[P::Cell],
        mut count: impl FnMut(usize, u64),
    ) {
        self.packing.scan(
            self.blocks(&(0..len)),
            query,
            #[inline(always)]
            |block, distances| {
                let used = &distances[..(len - block * LANES).min(LANES)];
                used.iter()
                    .enumerate()
                    .for_each(|(lane, &distance)| count(lane, distance.into()));
                false
            },
        );
    }
}

#[inline(never)]
fn count_each<S: Into<u64>>(
    distances: [S; LANES],
    used: usize,
    count: &mut impl FnMut(usize, u64),
) {
    for (lane, distance) in distances.into_iter().take(used).enumerate() {
        count(lane, distance.into());
    }
}

/// The first of the marked lanes of a block that lies in the range.
#[inline(always)]
fn first_in_range(marked: u32, start: usize, range: &Range<usize>) -> Option<usize> {
    let lane = (marked & u32::MAX << range.start.saturating_sub(start)).trailing_zeros() as usize;
    (lane < LANES && start + lane < range.end).then_some(lane)
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};
    use zpe_ring::Ring;

    struct Compare<'a>(WordShape<'a>);

    impl PackedTask for Compare<'_> {
        type Output = ();

        fn run<P: Packing>(self, packing: &P) {
            let WordShape {
                ring,
                length,
                weight,
            } = self.0;
            let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
            let mut entry = || {
                ring.mul(
                    &random.next_u64().into(),
                    &ring.prime_power(random.next_u32() % ring.exponent()),
                )
            };
            let words: Vec<Vec<UBig>> = (0..45)
                .map(|_| (0..length).map(|_| entry()).collect())
                .collect();
            let packed: Vec<_> = words.iter().map(|word| packing.pack(word)).collect();
            let mut query = packed[0].clone();
            packing.add(&packed[1], &packed[2], &mut query);
            let difference = |word: &[UBig]| -> Vec<UBig> {
                (0..length)
                    .map(|j| ring.sub(&ring.add(&words[1][j], &words[2][j]), &word[j]))
                    .collect()
            };
            let expected: Vec<u64> = words
                .iter()
                .map(|word| weight.of_word(ring, &difference(word)))
                .collect();
            let table = Table::new(packing, packed.iter().map(|word| &word[..]));
            let mut found = Vec::new();
            table.each_distance(45, &query, |_, distance| found.push(distance));
            assert_eq!(found, expected, "{ring} {length} {weight:?}");
            let limit = expected[40] + 1;
            let first = (3..43)
                .map(|index| Near {
                    index,
                    distance: expected[index],
                })
                .find(|near| near.distance < limit);
            assert_eq!(table.first_nearer(3..43, &query, limit), first);
        }
    }

    #[test]
    fn every_packing_at_every_simd_level_matches_the_plain_weight() {
        let mut levels = vec![Level::baseline(), Level::new()];
        #[cfg(target_arch = "x86_64")]
        levels.extend(Level::new().as_avx2().map(Level::Avx2));
        for (p, e) in [
            (2, 1),
            (2, 2),
            (2, 3),
            (2, 15),
            (2, 40),
            (3, 1),
            (3, 2),
            (3, 4),
            (5, 3),
            (181, 2),
            (32_771, 1),
            (5, 13),
            (7, 30),
        ] {
            let ring = &Zpe::new(p, e).unwrap();
            let classes = [
                Weight::Classes {
                    level: e - 1,
                    shallow: 4,
                    deep: 5,
                },
                Weight::Classes {
                    level: 1,
                    shallow: 9,
                    deep: 1,
                },
            ];
            for weight in
                classes
                    .into_iter()
                    .chain([Weight::HAMMING, Weight::Lee, Weight::Euclidean])
            {
                for length in [0, 7, 64, 131] {
                    let shape = WordShape {
                        ring,
                        length,
                        weight,
                    };
                    levels
                        .iter()
                        .for_each(|&level| shape.dispatch_at(level, Compare(shape)));
                }
            }
        }
    }
}

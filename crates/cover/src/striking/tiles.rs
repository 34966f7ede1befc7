//! A head's tails in tiles of 8 x 8 pairs, and striking them in bulk.

use gapless_graph::{Row, RowOrder, TailBounds};

use super::{class_masks::ClassMasks, pair::shared_places, transposes};
use crate::vectors::{Vector, append};

/// For each pair of a tile, the low bytes of its two halves.
///
/// ```text
/// bits          7..5             4..0
///      | the row in its group | shared |
/// ```
#[repr(align(64))]
struct Halves([[u8; 64]; 2]);

/// A tile has the pairs of two *groups* of eight rows. Rows `i` and `j` of those have the bit
/// `8 * i + 7 - j`. The vectors here are by tile, in the order of the groups.
///
/// ```text
///  the bits of a tile            the order of the tiles
///        j = 0   1  ..  7            second group = 0  1  2
///  i = 0     7   6  ..  0        first group = 0    0
///      1    15  14  ..  8                      1    1  2
///      7    63  62  .. 56                      2    3  4  5
/// ```
pub struct Tiles<'a, V> {
    rows: &'a [Row],
    /// ```text
    /// bits    63..32                     31..0
    ///      | its index | the `Pair` of the first rows of its groups |
    /// ```
    corners: Vec<u64>,
    halves: Vec<Halves>,
    /// Its pairs that have their greater row first.
    all_pairs: Vec<u64>,
    /// The pairs of nested or disjoint rows. Stacking the larger moves the other's columns all
    /// alike, so they fit on one side together wherever each fits there alone.
    independent: Vec<u64>,
    /// A byte for each pair, with the number of columns that its rows share.
    shared: Vec<V>,
    /// One for every eight tiles, and how many groups they describe. Only a class needs them.
    class_masks: Vec<ClassMasks>,
    masked_groups: usize,
    open: Vec<u64>,
    /// Its meetings on the last bundle.
    met: Vec<V>,
    /// The groups in use.
    groups: usize,
    /// By group.
    interleaved: Vec<[V; 8]>,
    /// The open pairs and the corners of the tiles that have any.
    live: [Vec<u64>; 2],
}

impl<'a, V: Vector> Tiles<'a, V> {
    pub fn new(order: &'a RowOrder) -> Self {
        Self {
            rows: order.rows(),
            corners: Vec::new(),
            halves: Vec::new(),
            met: Vec::new(),
            all_pairs: Vec::new(),
            independent: Vec::new(),
            shared: Vec::new(),
            class_masks: Vec::new(),
            masked_groups: 0,
            open: Vec::new(),
            groups: 0,
            interleaved: Vec::new(),
            live: Default::default(),
        }
    }

    #[inline(always)]
    fn in_use(&self) -> usize {
        self.groups * (self.groups + 1) / 2
    }

    /// Opens the pairs of the `count` smallest rows.
    #[inline(always)]
    pub fn open(&mut self, count: usize) {
        self.groups = count.div_ceil(8);
        if self.interleaved.len() < self.groups {
            self.add_tiles();
        }
        let (groups, tiles) = (self.groups, self.in_use());
        let open = &mut self.open[..];
        for (open, all) in open
            .as_chunks_mut::<8>()
            .0
            .iter_mut()
            .zip(self.all_pairs.as_chunks().0)
            .take(tiles.div_ceil(8))
        {
            *open = V::from_words(*all).words();
        }
        let rows_in_use = u64::MAX >> (8 * (8 * groups - count));
        for pairs in &mut open[tiles - groups..tiles] {
            *pairs &= rows_in_use;
        }
        open[tiles..tiles + 8].fill(0);
    }

    /// Drops the pairs that fail the test, and returns how many they are.
    #[inline(always)]
    pub fn drop_transposes(&mut self, test: transposes::LeadTest) -> usize {
        let (mut start, mut dropped) = (0, 0);
        for group in 0..self.groups {
            let (first, end): (V, _) = (test.as_first(group), start + group + 1);
            let row = self.open[start..end]
                .iter_mut()
                .zip(&self.shared[start..end]);
            for ((open, &shared), &second) in row.zip(&test.gains[..=group]) {
                let needed = first.plus(V::splat(second)).plus(shared).top_bits();
                dropped += (*open & !needed).count_ones() as usize;
                *open &= needed;
            }
            start = end;
        }
        dropped
    }

    /// Drops the pairs that are not within the bounds, and returns how many they are.
    #[inline(always)]
    pub fn drop_outside(&mut self, bounds: &TailBounds) -> usize {
        if self.masked_groups < self.groups {
            self.add_class_masks();
        }
        let masks = &self.class_masks[..self.in_use().div_ceil(8)];
        let mut dropped = V::none();
        for (open, masks) in self.open.as_chunks_mut().0.iter_mut().zip(masks) {
            dropped = dropped.plus(close(open, !masks.within::<V>(bounds)));
        }
        dropped.words().iter().sum::<u64>() as usize
    }

    /// Strikes most pairs that fit on opposite sides of a bundle, given where each row `fits` on it.
    /// How many it misses depends on the back end, so the caller goes on to test every open pair
    /// against that bundle exactly. Returns how many it struck.
    #[inline(always)]
    pub fn strike(&mut self, fits: &[V]) -> usize {
        let chunks = self.in_use().div_ceil(8);
        let (met, interleaved, independent) = (
            &mut self.met[..],
            &mut self.interleaved[..],
            &self.independent[..],
        );
        let mut start = 0;
        for (group, fits) in fits.as_chunks().0[..self.groups].iter().enumerate() {
            let (first, end) = (V::interleave(fits), start + group + 1);
            interleaved[group] = first;
            let row = met[start..end].iter_mut().zip(&independent[start..end]);
            let row = row.zip(&interleaved[..=group]).zip(&self.open[start..end]);
            for (((met, &independent), second), &open) in row {
                // Stale meetings do no harm to a tile that has no open pair.
                if V::HAS_CHEAP_MEETINGS || open != 0 {
                    *met = V::meetings(&first, second, independent);
                }
            }
            start = end;
        }
        let mut struck = V::none();
        for (open, met) in self.open.as_chunks_mut().0[..chunks]
            .iter_mut()
            .zip(met.as_chunks().0)
        {
            struck = struck.plus(close(open, V::fold(met)));
        }
        struck.words().iter().sum::<u64>() as usize
    }

    /// Writes the open pairs to the front of `pairs`, and returns how many they are.
    #[inline(always)]
    pub fn list(&mut self, pairs: &mut Vec<u32>) -> usize {
        let chunks = self.in_use().div_ceil(8);
        let [open, corners] = self.live.each_mut().map(|list| &mut list[..]);
        let mut live = 0;
        for (eight, their_corners) in self.open.as_chunks().0[..chunks]
            .iter()
            .zip(self.corners.as_chunks().0)
        {
            let vectors = [V::from_words(*eight), V::from_words(*their_corners)];
            live = append([open, corners], live, vectors, vectors[0].nonzero());
        }
        if pairs.len() < 64 * live {
            pairs.resize(64 * live, 0);
        }
        let (pairs, mut listed) = (&mut pairs[..], 0);
        for (&open, &corner) in open[..live].iter().zip(&*corners) {
            let out = pairs[listed..]
                .first_chunk_mut()
                .expect("there is room for every tile");
            listed += V::list_bytes(
                open,
                &self.halves[(corner >> 32) as usize].0,
                corner as u32,
                out,
            );
        }
        listed
    }

    #[cold]
    fn add_class_masks(&mut self) {
        let chunks = self.in_use().div_ceil(8);
        self.class_masks.resize(chunks, ClassMasks::default());
        let group = |group: usize| self.rows[8 * group..].iter().take(8).enumerate();
        for first in self.masked_groups..self.groups {
            for second in 0..=first {
                let pairs = group(first).flat_map(|(i, &row)| {
                    group(second).map(move |(j, &other)| (bit_of(i, j), [row, other]))
                });
                let tile = first * (first + 1) / 2 + second;
                self.class_masks[tile / 8].describe(tile % 8, pairs);
            }
        }
        self.masked_groups = self.groups;
    }

    /// Describes the tiles of more groups. Most units never need them all.
    #[cold]
    fn add_tiles(&mut self) {
        self.corners.truncate(self.shared.len());
        self.all_pairs.truncate(self.shared.len());
        for first in (self.interleaved.len()..self.groups).map(|group| 8 * group) {
            for second in (0..=first).step_by(8) {
                let (mut all_pairs, mut independent, mut shared) = (0, 0, [0; 8]);
                let mut halves = [[0; 64]; 2];
                for (i, &row) in self.rows.iter().enumerate().skip(first).take(8) {
                    for (j, &other) in self.rows[..=i].iter().enumerate().skip(second).take(8) {
                        let (common, bit) = (row & other, bit_of(i % 8, j % 8));
                        all_pairs |= 1 << bit;
                        halves[0][bit] = (32 * (i % 8)) as u8 + shared_places(row, other);
                        halves[1][bit] = (32 * (j % 8)) as u8 + shared_places(other, row);
                        independent |= u64::from(common == 0 || common == other) << bit;
                        shared[bit / 8] |= u64::from(common.count_ones()) << (8 * (bit % 8));
                    }
                }
                let corner = 32 * (first << 16 | second) as u64;
                self.corners.push((self.shared.len() as u64) << 32 | corner);
                self.halves.push(Halves(halves));
                self.all_pairs.push(all_pairs);
                self.independent.push(independent);
                self.shared.push(V::from_words(shared));
            }
        }
        self.interleaved.resize(self.groups, [V::none(); 8]);
        self.met.resize(self.shared.len() + 8, V::none());
        let [live, live_corners] = &mut self.live;
        for list in [
            &mut self.corners,
            &mut self.all_pairs,
            &mut self.open,
            live,
            live_corners,
        ] {
            list.resize(self.shared.len() + 16, 0);
        }
    }
}

/// The bit of a tile for these rows of its two groups.
fn bit_of(i: usize, j: usize) -> usize {
    8 * i + 7 - j
}

/// Closes the `chosen` pairs of eight tiles, and counts for each tile those that were open.
#[inline(always)]
fn close<V: Vector>(open: &mut [u64; 8], chosen: V) -> V {
    let closed = V::from_words(*open) & chosen;
    *open = (V::from_words(*open) ^ closed).words();
    closed.bit_counts()
}

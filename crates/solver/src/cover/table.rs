//! A head's table of tails, and striking the pairs that a block settles.
//!
//! No pair is struck without a coloring. If both rows fit on one coloring on opposite sides, they
//! use different ends of their columns. On the same side, the second must fit after the first.

use gapless_graph::{Row, RowOrder};

use super::{block::Block, lanes::Lanes, supply::Fitted};

/// The ranks of a tail's two rows, the greater first.
pub(super) type Ranks = [u16; 2];

/// In a tile of 8 x 8 pairs, the pair `(i, j)` is bit `8 * i + 7 - j`. These have `j <= i`.
const TRIANGLE: u64 = 0xfffe_fcf8_f0e0_c080;

pub(super) struct Table<'a, V> {
    rows: &'a [Row],
    /// By tile: the pairs of nested or disjoint rows. Stacking the larger moves the other's
    /// columns all alike, so they fit on one side together wherever each fits there alone.
    independent: Vec<u64>,
    interleaved: Vec<[V; 8]>,
    /// Tiles with pairs not yet struck: the ranks of their first rows, and those pairs.
    open_tiles: Vec<(Ranks, u64)>,
}

impl<'a, V: Lanes> Table<'a, V> {
    pub fn new(order: &'a RowOrder) -> Self {
        let rows = order.rows();
        let groups = rows.len().div_ceil(8);
        let mut independent = vec![0; groups * (groups + 1) / 2];
        for (i, &first) in rows.iter().enumerate().filter(|_| V::HAS_MEETINGS) {
            for (j, &second) in rows[..=i].iter().enumerate() {
                let bit = u64::from(are_independent(first, second)) << (8 * (i % 8) + 7 - j % 8);
                independent[i / 8 * (i / 8 + 1) / 2 + j / 8] |= bit;
            }
        }
        Self {
            rows,
            interleaved: vec![[V::none(); 8]; groups],
            open_tiles: vec![([0, 0], 0); independent.len()],
            independent,
        }
    }

    /// Lists the pairs of the `count` smallest rows that the quickest tests do not settle.
    /// How many they are depends on the back end; what [`Self::strike`] leaves of them does not.
    #[inline(always)]
    pub fn list_open(&mut self, fits: &[V], count: usize, open: &mut Vec<Ranks>) {
        if !V::HAS_MEETINGS {
            for (i, first) in (0..).zip(&fits[..count]) {
                let opposite = first.swap_halves();
                for (j, &second) in (0..).zip(&fits[..=usize::from(i)]) {
                    if !(opposite & second).any() {
                        open.push([i, j]);
                    }
                }
            }
            return;
        }
        let groups = count.div_ceil(8);
        let (mut tile, mut tiles) = (0, 0);
        for (group, fits) in fits.as_chunks().0[..groups].iter().enumerate() {
            let first = V::interleave(fits);
            self.interleaved[group] = first;
            let in_range = u64::MAX >> (8 * (8 * group + 8).saturating_sub(count));
            for (other, second) in self.interleaved[..=group].iter().enumerate() {
                let pairs = if other == group {
                    in_range & TRIANGLE
                } else {
                    in_range
                };
                let pairs = pairs & !V::meetings(&first, second, self.independent[tile]);
                self.open_tiles[tiles] = ([8 * group as u16, 8 * other as u16], pairs);
                tiles += usize::from(pairs != 0);
                tile += 1;
            }
        }
        for &([i, j], mut pairs) in &self.open_tiles[..tiles] {
            while pairs != 0 {
                let bit = pairs.trailing_zeros() as u16;
                open.push([i + bit / 8, j + 7 - bit % 8]);
                pairs &= pairs - 1;
            }
        }
    }

    /// Removes from `open` every pair that can be stacked on one of the block's colorings, on any
    /// sides and in either order.
    #[inline(always)]
    pub fn strike(&self, fitted: &Fitted<V>, has_fits: bool, open: &mut Vec<Ranks>) {
        let mut kept = 0;
        for place in 0..open.len() {
            let [i, j] = open[place].map(usize::from);
            let (first, second) = (self.rows[i], self.rows[j]);
            let fits = if has_fits {
                [fitted.fits[i], fitted.fits[j]]
            } else {
                [fitted.block.fits(first, 0), fitted.block.fits(second, 0)]
            };
            open[kept] = open[place];
            kept += usize::from(!settles(&fitted.block, [first, second], fits));
        }
        open.truncate(kept);
    }
}

#[inline(always)]
fn settles<V: Lanes>(block: &Block<V>, [first, second]: [Row; 2], fits: [V; 2]) -> bool {
    (fits[0].swap_halves() & fits[1]).any()
        || (fits[0] & block.fits(second, first)).any()
        || (fits[1] & block.fits(first, second)).any()
}

fn are_independent(first: Row, second: Row) -> bool {
    first & second == 0 || first & second == second
}

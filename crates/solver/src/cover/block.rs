//! 256 colorings seen from both sides, and which rows can be stacked on them.
//!
//! ```text
//!            low half of every vector         high half
//! lanes      colorings 0..256, left side      the same colorings, right side
//! reach      how far left a column's          how far right its highest
//!            lowest color is                  color is
//! ```
//!
//! A row fits on a side if the reaches of its columns there are consecutive, and stacking it adds 1
//! to each. Both sides obey the same rule, so every operation serves both at once.

use gapless_graph::{Row, RowOrder, Split, columns_of};

use super::{
    lanes::Lanes,
    profile::{DIGITS, PerColumn},
    slab::Slab,
    sliced::Sliced,
};

/// A block starts with reaches below 12, so it can take this many rows within four digits.
pub(super) const HEADROOM: usize = 4;

type Reach<V> = Sliced<V, 4>;

/// Unused lanes are zero throughout, so no two columns are near each other in them.
#[derive(Clone)]
pub(super) struct Block<V> {
    reach: [Reach<V>; Split::MAX_COLUMNS],
    pub alive: V,
}

impl<V: Lanes> Block<V> {
    #[inline(always)]
    pub fn empty() -> Self {
        Self {
            reach: [Sliced::zero(); Split::MAX_COLUMNS],
            alive: V::none(),
        }
    }

    /// The two halves of a slab, without the few colorings that are spread too widely.
    #[inline(always)]
    pub fn from_slab(slab: &Slab<V>, columns: usize, degrees: PerColumn) -> [Self; 2] {
        let mut highest = [Sliced::<V, DIGITS>::zero(); Split::MAX_COLUMNS];
        let (mut left_base, mut right_base) = (Sliced::zero(), Sliced([V::splat(!0); DIGITS]));
        for (column, highest) in highest.iter_mut().enumerate().take(columns) {
            let lowest = slab.lowest(column);
            *highest = lowest.plus(degrees.at(column).into());
            left_base = left_base.replaced(left_base.minus(&lowest).1, &lowest);
            right_base = right_base.replaced(highest.minus(&right_base).1, highest);
        }
        let mut alive = slab.present;
        let mut sides = [[Sliced::zero(); 2]; Split::MAX_COLUMNS];
        for column in 0..columns {
            sides[column] = [
                left_base.minus(&slab.lowest(column)).0,
                highest[column].minus(&right_base).0,
            ];
            for Sliced([_, _, fours, eights, sixteens, top]) in sides[column] {
                alive = alive & !((fours & eights) | sixteens | top);
            }
        }
        let low = low_half::<V>();
        let mut blocks = [Self::empty(), Self::empty()];
        blocks[0].alive = low.select(alive, alive.swap_halves());
        blocks[1].alive = low.select(alive.swap_halves(), alive);
        for (column, [left, right]) in sides.iter().enumerate().take(columns) {
            for digit in 0..4 {
                let (left, right) = (left.0[digit] & alive, right.0[digit] & alive);
                blocks[0].reach[column].0[digit] = low.select(left, right.swap_halves());
                blocks[1].reach[column].0[digit] = low.select(left.swap_halves(), right);
            }
        }
        blocks
    }

    /// Becomes a mix of other blocks with `row` stacked on. Each part names a block and the lanes
    /// to take from it, in both halves; `sides` has each lane taken in the half where the row goes.
    #[inline(always)]
    pub fn overlay<'a>(
        &mut self,
        columns: usize,
        parts: impl Iterator<Item = (&'a Self, V)> + Clone,
        row: Row,
        sides: V,
    ) {
        // Three columns at a time keep the sums in registers and the inner loop long.
        for (group, reaches) in self
            .reach
            .chunks_mut(2)
            .enumerate()
            .take(columns.div_ceil(2))
        {
            let mut mixed = [Reach::<V>::zero(); 2];
            for (block, lanes) in parts.clone() {
                for (offset, mixed) in mixed.iter_mut().enumerate() {
                    *mixed = mixed.replaced(lanes, &block.reach[2 * group + offset]);
                }
            }
            for (offset, mixed) in mixed.iter().enumerate() {
                reaches[offset] = mixed.incremented(sides & all_if(row, 2 * group + offset));
            }
        }
        self.alive = sides | sides.swap_halves();
    }

    /// Where `row` fits once `below` is stacked on the same side. The plain form of [`Fitter`].
    #[inline(always)]
    pub fn fits(&self, row: Row, below: Row) -> V {
        match row.count_ones() {
            2 => self.fits_sized::<2>(row, below, 2),
            3 => self.fits_sized::<3>(row, below, 3),
            4 => self.fits_sized::<4>(row, below, 4),
            size => self.fits_sized::<{ Split::MAX_COLUMNS }>(row, below, size as usize),
        }
    }

    #[inline(always)]
    fn fits_sized<const MOST: usize>(&self, mut row: Row, below: Row, size: usize) -> V {
        let mut reaches = [Reach::<V>::zero(); MOST];
        let mut fits = self.alive;
        for index in 0..size {
            let column = row.trailing_zeros() as usize;
            row &= row - 1;
            reaches[index] = self.reach[column].incremented(all_if(below, column));
            for earlier in 0..index {
                fits = fits & reaches[index].near(&reaches[earlier], size);
            }
        }
        fits
    }
}

#[inline(always)]
pub(super) fn low_half<V: Lanes>() -> V {
    V::from_words([!0, !0, !0, !0, 0, 0, 0, 0])
}

/// All lanes if `row` has this column, and none if not.
#[inline(always)]
fn all_if<V: Lanes>(row: Row, column: usize) -> V {
    V::splat(u64::from(row >> column & 1).wrapping_neg())
}

/// Finds where each of the smallest rows fits, comparing every two columns only once.
pub(super) struct Fitter<'a, V> {
    order: &'a RowOrder,
    /// The column pairs of every row, by rank, as indices into `near`.
    pairs: Vec<u8>,
    /// For rows of size 2, 3 and 4 or more: where the columns `i < j` are near, at `j(j-1)/2 + i`.
    near: Box<[[V; 64]; 3]>,
}

impl<'a, V: Lanes> Fitter<'a, V> {
    pub fn new(order: &'a RowOrder) -> Self {
        let mut pairs = Vec::new();
        for &row in order.rows() {
            for (index, j) in columns_of(row).enumerate() {
                pairs.extend(
                    columns_of(row)
                        .take(index)
                        .map(|i| (j * (j - 1) / 2 + i) as u8),
                );
            }
        }
        Self {
            order,
            pairs,
            near: Box::new([[V::none(); 64]; 3]),
        }
    }

    /// Sets `fits[rank]` to where the row of that rank fits, for every rank that `fits` has.
    #[inline(always)]
    pub fn fill(&mut self, block: &Block<V>, fits: &mut [V]) {
        let count = fits.len();
        let largest = self.order.rows()[count - 1].count_ones() as usize;
        let smallest = self.order.rows()[0].count_ones() as usize;
        let columns = self.order.columns();
        let [two, three, more] = &mut *self.near;
        // The small sizes share their subtraction.
        match largest {
            ..=1 => {}
            2 => {
                let highest = self.order.rows()[count - 1].ilog2() as usize;
                compare_columns(block, highest + 1, [(2, &mut *two)]);
            }
            3 => compare_columns(block, columns, [(2, &mut *two), (3, &mut *three)]),
            _ => compare_columns(
                block,
                columns,
                [(2, &mut *two), (3, &mut *three), (4, &mut *more)],
            ),
        }
        let mut pairs = &self.pairs[..];
        for size in smallest..=largest {
            let ranks = self.order.ranks_of_size(size);
            let fits = &mut fits[ranks.start..ranks.end.min(count)];
            match size {
                1 => fits.fill(block.alive),
                2 => combine(two, pairs, 1, fits),
                3 => combine(three, pairs, 3, fits),
                4 => combine(more, pairs, 6, fits),
                _ => {
                    compare_columns(block, columns, [(size, &mut *more)]);
                    combine(more, pairs, size * (size - 1) / 2, fits);
                }
            }
            pairs = &pairs[ranks.len() * size * (size - 1) / 2..];
        }
    }
}

#[inline(always)]
fn compare_columns<V: Lanes, const N: usize>(
    block: &Block<V>,
    columns: usize,
    mut tables: [(usize, &mut [V; 64]); N],
) {
    let mut pair = 0;
    for (j, &later) in block.reach[..columns].iter().enumerate() {
        for &earlier in &block.reach[..j] {
            for (size, table) in &mut tables {
                table[pair % 64] = later.near(&earlier, *size);
            }
            pair += 1;
        }
    }
}

/// A row fits where all its pairs of columns are near.
#[inline(always)]
fn combine<V: Lanes>(near: &[V; 64], pairs: &[u8], pairs_per_row: usize, fits: &mut [V]) {
    for (fit, pairs) in fits.iter_mut().zip(pairs.chunks_exact(pairs_per_row)) {
        let mut all = V::splat(!0);
        for &pair in pairs {
            all = all & near[usize::from(pair % 64)];
        }
        *fit = all;
    }
}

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

use gapless_graph::{Row, Split, columns_of};

use super::{
    lanes::Lanes,
    profile::{DIGITS, PerColumn},
    slab::Slab,
    sliced::Sliced,
};

/// A block starts with reaches below 12, so four digits last for four more rows. That covers the
/// most that is ever stacked on one: the head's last two rows and a tail.
pub(super) const MOST_STACKED: usize = 4;

type Reach<V> = Sliced<V, 4>;

/// Unused lanes are zero throughout, so no two columns are near each other in them.
#[derive(Clone)]
pub(super) struct Block<V> {
    pub reach: [Reach<V>; Split::MAX_COLUMNS],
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

    #[inline(always)]
    pub fn colorings(&self) -> u64 {
        self.alive.words()[..4]
            .iter()
            .map(|word| u64::from(word.count_ones()))
            .sum()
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
        let mut alive = slab.present();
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
        // Two columns at a time keep the sums in registers and the inner loop long.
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

    /// Whether all of `rows` can be stacked on one of these colorings, each wholly on one side, in
    /// any order. What a side holds matters to the next row, but not the order in which it came.
    #[inline(always)]
    pub fn takes(&self, rows: &[Row], scratch: &mut Scratch<V>) -> bool {
        let Scratch { stackable, reach } = scratch;
        let all = (1 << rows.len()) - 1;
        stackable[0] = self.alive;
        stackable[1..=all].fill(V::none());
        for set in 0..all {
            if !stackable[set].any() {
                continue;
            }
            let (mut raises, mut next_columns) = (0, 0);
            for (index, &row) in rows.iter().enumerate() {
                let is_stacked = (set >> index & 1) as Row;
                raises += PerColumn::ones(row * is_stacked).0;
                next_columns |= row * (1 - is_stacked);
            }
            for column in columns_of(next_columns) {
                reach[column] = self.reach[column].plus(PerColumn(raises).at(column).into());
            }
            for index in columns_of((all ^ set) as Row) {
                let larger = set | 1 << index;
                stackable[larger] = stackable[larger] | (stackable[set] & fits(reach, rows[index]));
            }
        }
        let mut both = V::none();
        for set in 0..all.div_ceil(2) {
            both = both | (stackable[set] & stackable[all ^ set].swap_halves());
        }
        both.any()
    }
}

/// Working memory for [`Block::takes`].
pub(super) struct Scratch<V> {
    /// By set of rows, where it can be stacked on one side.
    stackable: [V; 1 << MOST_STACKED],
    reach: [Reach<V>; Split::MAX_COLUMNS],
}

impl<V: Lanes> Scratch<V> {
    pub fn new() -> Self {
        Self {
            stackable: [V::none(); 1 << MOST_STACKED],
            reach: [Sliced::zero(); Split::MAX_COLUMNS],
        }
    }
}

/// Where the reaches of a row's columns are consecutive.
#[inline(always)]
fn fits<V: Lanes>(reach: &[Reach<V>; Split::MAX_COLUMNS], row: Row) -> V {
    // Each arm is compiled for its own size.
    match row.count_ones() as usize {
        2 => fits_sized(reach, row, 2),
        3 => fits_sized(reach, row, 3),
        4 => fits_sized(reach, row, 4),
        size => fits_sized(reach, row, size),
    }
}

#[inline(always)]
fn fits_sized<V: Lanes>(reach: &[Reach<V>; Split::MAX_COLUMNS], mut row: Row, size: usize) -> V {
    let mut fits = V::splat(!0);
    for left in (1..size).rev() {
        let first = reach[row.trailing_zeros() as usize];
        row &= row - 1;
        let mut others = row;
        for _ in 0..left {
            fits = fits
                & first
                    .gap_to(&reach[others.trailing_zeros() as usize])
                    .is_near(size);
            others &= others - 1;
        }
    }
    fits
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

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

use gapless_graph::{Row, Split};

use super::{
    pools::Batch,
    profile::{DIGITS, PerColumn},
    sliced_profiles::SlicedProfiles,
};
use crate::vectors::{LANES, Vector, sliced::Sliced};

/// A bundle that is made from profiles has no reach above this.
const HIGHEST_FIRST_REACH: usize = 11;
/// The most rows that are stacked on such a bundle: the head's last two and a tail.
pub const MOST_STACKED: usize = 4;
/// How many of a head's last rows may be overlaid, which leaves room for a tail.
pub const MOST_OVERLAID: usize = MOST_STACKED - 2;

pub const REACH_DIGITS: usize = 4;
const _: () = assert!(HIGHEST_FIRST_REACH + MOST_STACKED < 1 << REACH_DIGITS);
const _: () = assert!(
    Split::MAX_COLUMNS <= 1 << REACH_DIGITS,
    "any row is compared"
);

pub type Reach<V> = Sliced<V, REACH_DIGITS>;

/// What the bundler needs of a bundle. The cover has its own kind, and the kernel another.
pub trait AnyBundle<V: Vector>: Sized {
    /// How many profiles [`Self::from_pool`] takes, 256 for each bundle that it fills.
    const PROFILES: usize;
    /// The working space for making bundles.
    type Scratch;

    fn empty() -> Self;
    fn scratch() -> Box<Self::Scratch>;
    fn alive(&self) -> V;
    fn reach(&self, column: usize) -> Reach<V>;

    /// Fills bundles with some profiles that a pool has provided.
    fn from_pool(batch: Batch<V>, scratch: &mut Self::Scratch, bundles: &mut [Self]);

    /// Becomes a mix of other bundles with `row` stacked on. Each part names a bundle and the lanes
    /// to take from it, in both halves, which no other part has. `sides` has each lane taken in the
    /// half where the row goes.
    fn overlay<'a>(
        &mut self,
        scratch: &mut Self::Scratch,
        columns: usize,
        parts: impl Iterator<Item = (&'a Self, V)> + Clone,
        row: Row,
        sides: V,
    ) where
        Self: 'a;

    #[inline(always)]
    fn colorings(&self) -> u64 {
        let words = &self.alive().words()[..4];
        words.iter().map(|word| u64::from(word.count_ones())).sum()
    }

    /// Where a row fits. It is fast if `size` is a constant.
    #[inline(always)]
    fn fits(&self, row: Row, size: usize) -> V {
        self.alive()
            & fits_sized(
                #[inline(always)]
                |column| self.reach(column),
                row,
                size,
            )
    }
}

/// Unused lanes are zero throughout, so no two columns are near each other in them.
#[derive(Clone)]
pub struct Bundle<V> {
    pub reach: [Reach<V>; Split::MAX_COLUMNS],
    pub alive: V,
}

impl<V: Vector> AnyBundle<V> for Bundle<V> {
    const PROFILES: usize = LANES;
    type Scratch = SlicedProfiles<V>;

    #[inline(always)]
    fn empty() -> Self {
        Self {
            reach: [Sliced::zero(); Split::MAX_COLUMNS],
            alive: V::none(),
        }
    }

    fn scratch() -> Box<Self::Scratch> {
        Box::new(SlicedProfiles::empty())
    }

    #[inline(always)]
    fn alive(&self) -> V {
        self.alive
    }

    #[inline(always)]
    fn reach(&self, column: usize) -> Reach<V> {
        self.reach[column]
    }

    #[inline(always)]
    fn from_pool(batch: Batch<V>, sliced: &mut Self::Scratch, bundles: &mut [Self]) {
        sliced.fill(batch.profiles());
        let two = bundles.try_into().expect("512 profiles fill two");
        Self::from_profiles(sliced, batch.width(), batch.degrees(), two);
    }

    #[inline(always)]
    fn overlay<'a>(
        &mut self,
        _: &mut Self::Scratch,
        columns: usize,
        parts: impl Iterator<Item = (&'a Self, V)> + Clone,
        row: Row,
        sides: V,
    ) {
        self.overlay(columns, parts, row, sides);
    }
}

impl<V: Vector> Bundle<V> {
    /// [`AnyBundle::overlay`], which needs no working space here.
    #[inline(always)]
    pub fn overlay<'a>(
        &mut self,
        columns: usize,
        parts: impl Iterator<Item = (&'a Self, V)> + Clone,
        row: Row,
        sides: V,
    ) {
        debug_assert!(Self::can_overlay(parts.clone(), row, sides));
        const { assert!(Split::MAX_COLUMNS == 10, "the last arm takes every column") };
        // Each arm is compiled for its own width, and keeps that many columns in registers.
        match columns {
            _ if !V::HAS_MANY_REGISTERS => self.overlay_by::<1>(columns, parts, row, sides),
            ..=6 => self.overlay_by::<3>(6, parts, row, sides),
            7..=8 => self.overlay_by::<4>(8, parts, row, sides),
            _ => self.overlay_by::<5>(10, parts, row, sides),
        }
        self.alive = sides | sides.swap_halves();
    }

    /// The two halves of `profiles`, without the few colorings that are spread too widely.
    #[inline(always)]
    pub fn from_profiles(
        profiles: &SlicedProfiles<V>,
        columns: usize,
        degrees: PerColumn,
        bundles: &mut [Self; 2],
    ) {
        let mut highest = [Sliced::<V, DIGITS>::zero(); Split::MAX_COLUMNS];
        let (mut left_base, mut right_base) = (Sliced::zero(), Sliced([V::splat(!0); DIGITS]));
        for (column, highest) in highest.iter_mut().enumerate().take(columns) {
            let lowest = profiles.lowest(column);
            *highest = lowest.plus(degrees.at(column).into());
            left_base = left_base.replaced(left_base.minus(&lowest).1, &lowest);
            right_base = right_base.replaced(highest.minus(&right_base).1, highest);
        }
        let mut alive = profiles.present();
        let mut sides = [[Sliced::zero(); 2]; Split::MAX_COLUMNS];
        for column in 0..columns {
            sides[column] = [
                left_base.minus(&profiles.lowest(column)).0,
                highest[column].minus(&right_base).0,
            ];
            for Sliced([_, _, fours, eights, sixteens, top]) in sides[column] {
                const { assert!(HIGHEST_FIRST_REACH + 1 == 4 + 8) };
                alive = alive & !((fours & eights) | sixteens | top);
            }
        }
        let low = low_half::<V>();
        bundles[0].alive = low.select(alive, alive.swap_halves());
        bundles[1].alive = low.select(alive.swap_halves(), alive);
        for (column, [left, right]) in sides.iter().enumerate().take(columns) {
            for digit in 0..REACH_DIGITS {
                let (left, right) = (left.0[digit] & alive, right.0[digit] & alive);
                bundles[0].reach[column].0[digit] = low.select(left, right.swap_halves());
                bundles[1].reach[column].0[digit] = low.select(left.swap_halves(), right);
            }
        }
    }

    /// A copy in which only the first coloring among `lanes` counts as alive.
    pub fn only_first_of(&self, lanes: V) -> Option<Self> {
        let words = lanes.words();
        let word = words.iter().position(|&word| word != 0)?;
        let mut first = [0; 8];
        first[word] = words[word] & words[word].wrapping_neg();
        first[word ^ 4] = first[word];
        Some(Self {
            alive: self.alive & V::from_words(first),
            ..self.clone()
        })
    }

    /// Whether each lane of `sides` comes from exactly one part, and `row` fits there.
    fn can_overlay<'a>(parts: impl Iterator<Item = (&'a Self, V)>, row: Row, sides: V) -> bool {
        let (mut missing, mut wrong) = (sides | sides.swap_halves(), sides & sides.swap_halves());
        for (bundle, lanes) in parts {
            let fits = bundle.fits(row, row.count_ones() as usize);
            wrong = wrong | (lanes & !missing) | (lanes & sides & !fits);
            missing = missing & !lanes;
        }
        !(wrong | missing).any()
    }

    #[inline(always)]
    fn overlay_by<'a, const WIDTH: usize>(
        &mut self,
        columns: usize,
        parts: impl Iterator<Item = (&'a Self, V)> + Clone,
        row: Row,
        sides: V,
    ) {
        for first in (0..columns / WIDTH).map(|group| WIDTH * group) {
            let mut mixed = [Reach::<V>::zero(); WIDTH];
            for (bundle, lanes) in parts.clone() {
                for (offset, mixed) in mixed.iter_mut().enumerate() {
                    *mixed = mixed.joined(lanes, &bundle.reach[first + offset]);
                }
            }
            for (column, mixed) in (first..).zip(&mixed) {
                self.reach[column] = mixed.incremented(sides & all_if(row, column));
            }
        }
    }
}

/// Where the reaches of a row's columns are consecutive. It is fast if `size` is a constant.
#[inline(always)]
pub fn fits_sized<V: Vector>(reach: impl Fn(usize) -> Reach<V>, mut row: Row, size: usize) -> V {
    let mut fits = V::splat(!0);
    for left in (1..size).rev() {
        let first = reach(row.trailing_zeros() as usize);
        row &= row - 1;
        let mut others = row;
        for _ in 0..left {
            let other = &reach(others.trailing_zeros() as usize);
            fits = fits & first.difference_to(other).is_near(size);
            others &= others - 1;
        }
    }
    fits
}

#[inline(always)]
pub fn low_half<V: Vector>() -> V {
    V::from_words([!0, !0, !0, !0, 0, 0, 0, 0])
}

/// All lanes if `row` has this column, and none if not.
#[inline(always)]
fn all_if<V: Vector>(row: Row, column: usize) -> V {
    V::splat(u64::from(row >> column & 1).wrapping_neg())
}

//! Where each of the smallest rows fits on a bundle, comparing every two columns only once.
//!
//! A row fits where all its pairs of columns are near. So does a row that comes after another on
//! the same side, if the nearness is that of columns which the other has raised.

use gapless_graph::{Row, RowOrder, Split, columns_of};

use super::shifts::{LARGEST_SHIFTED, SHIFTS, pairs_among};
use super::{large_rows::LargeRows, pair::SHARED_BITS};
use crate::{
    colorings::bundle::{Bundle, REACH_DIGITS},
    vectors::{OFFSET_TABLE, Vector, sliced::Difference},
};

const PLACES_PER_SIZE: usize = SHIFTS * pairs_among(Split::MAX_COLUMNS);
/// The places of the lanes in use, where rows of size 1 fit, and of no lanes.
const ALIVE: usize = 0;
const NOWHERE: usize = SHIFTS;

/// Where two columns are near, by place. An *offset* is 64 times a place: a distance in bytes.
///
/// ```text
/// | alive, nowhere | size 2 | size 3 | size 4 | size 5 |
///          /      \
///         | columns 1, 0 | 2, 0 | 2, 1 | 3, 0 | .. |
///          /            \
///         | neither or both raised | the later | the earlier |
/// ```
type Nearness<V> = [V; OFFSET_TABLE];
const _: () = assert!(
    64 * first_place(LARGEST_SHIFTED + 1) <= 1 << u16::BITS,
    "every place has an offset"
);

/// The first place of the rows of one size.
const fn first_place(size: usize) -> usize {
    2 * SHIFTS + (size - 2) * PLACES_PER_SIZE
}

/// A number of 16 bits for each pair of a row's columns, four to a word. Adding two such lists
/// takes a few instructions, and a table of all sums would not stay in the cache.
type PerPair = [u64; 4];

/// By the columns of a row that another has raised, what that adds to its offsets.
static SHIFT_OFFSETS: [PerPair; 1 << SHARED_BITS] = {
    let (mut all, mut raised) = ([[0; 4]; 1 << SHARED_BITS], 0);
    while raised < all.len() {
        let (mut high, mut low) = (1, 0);
        while high < SHARED_BITS {
            let pair = pairs_among(high) + low;
            let shift = ((raised >> high & 1) + 2 * (raised >> low & 1)) % SHIFTS;
            all[raised][pair / 4] |= (64 * shift as u64) << (16 * (pair % 4));
            (high, low) = if low + 1 < high {
                (high, low + 1)
            } else {
                (high + 1, 0)
            };
        }
        raised += 1;
    }
    all
};

pub struct Fitter<'a, V> {
    order: &'a RowOrder,
    near: Box<Nearness<V>>,
    /// By rank, the offsets in `near` of a row's pairs of columns.
    offsets: Box<[PerPair; 1 << Split::MAX_COLUMNS]>,
    large: LargeRows<V>,
    /// By rank.
    fits: Box<[V; OFFSET_TABLE]>,
}

/// Looks up where rows fit, by their halves of a `Pair`. It serves those with up to `PAIRS` pairs of
/// columns, and the large ones.
pub struct Lookup<'a, V, const PAIRS: usize> {
    fits: &'a [V; OFFSET_TABLE],
    near: &'a Nearness<V>,
    offsets: &'a [PerPair; 1 << Split::MAX_COLUMNS],
}

impl<'a, V: Vector> Fitter<'a, V> {
    pub fn new(order: &'a RowOrder) -> Self {
        let mut offsets = Box::new([[0; 4]; _]);
        for (offsets, &row) in offsets.iter_mut().zip(order.rows()) {
            *offsets = offsets_of(row);
        }
        Self {
            order,
            near: Box::new([V::none(); _]),
            offsets,
            large: LargeRows::new(),
            fits: Box::new([V::none(); _]),
        }
    }

    /// By rank, where each row fits on the last bundle that was filled in.
    #[inline(always)]
    pub fn fits(&self) -> &[V] {
        &self.fits[..]
    }

    /// Compares the columns of a bundle for all rows up to `last`. Only with
    /// `SHIFTED` does that prepare [`Self::lookup`].
    #[inline(always)]
    pub fn compare<const SHIFTED: bool>(&mut self, bundle: &Bundle<V>, last: Row) {
        let (near, columns) = (&mut *self.near, self.order.columns());
        near[ALIVE..ALIVE + SHIFTS].fill(bundle.alive);
        match self.order.size(last) {
            ..=2 => compare_up_to::<V, 2, SHIFTED>(bundle, last.ilog2() as usize + 1, near),
            3 => compare_up_to::<V, 3, SHIFTED>(bundle, columns, near),
            4 => compare_up_to::<V, 4, SHIFTED>(bundle, columns, near),
            size => {
                compare_up_to::<V, 5, SHIFTED>(bundle, columns, near);
                if size > LARGEST_SHIFTED {
                    self.large.compare(bundle, columns, size);
                }
            }
        }
    }

    /// Finds where each of the `count` smallest rows fits on the bundle that was just compared.
    #[inline(always)]
    pub fn fill(&mut self, bundle: &Bundle<V>, count: usize) {
        let (order, near) = (self.order, &*self.near);
        for size in order.size(order.rows()[0])..order.size(order.rows()[count - 1]) + 1 {
            let ranks = order.ranks_of_size(size);
            let fits = &mut self.fits[ranks.start..ranks.end.min(count)];
            let offsets = &self.offsets[ranks.start..];
            // Each arm is compiled for its own size.
            match size {
                1 => fits.fill(bundle.alive),
                2 => combine(near, offsets, 1, fits),
                3 => combine(near, offsets, 3, fits),
                4 => combine(near, offsets, 6, fits),
                5 => combine(near, offsets, 10, fits),
                _ => {
                    for (fit, &row) in fits.iter_mut().zip(&order.rows()[ranks]) {
                        *fit = self.large.after(row, 0);
                    }
                }
            }
        }
    }

    /// Where the rows of these ranks fit on one side, with a large one stacked second.
    #[inline(always)]
    pub fn with_large_on_top(&self, [i, j]: [usize; 2]) -> V {
        let (greater, smaller) = (self.order.rows()[i], self.order.rows()[j]);
        (self.fits[j] & self.large.after(greater, smaller))
            | (self.fits[i] & self.large.after(smaller, greater))
    }

    /// For the bundle that was last compared with its shifts.
    #[inline(always)]
    pub fn lookup<const PAIRS: usize>(&self) -> Lookup<'_, V, PAIRS> {
        Lookup {
            fits: &self.fits,
            near: &self.near,
            offsets: &self.offsets,
        }
    }
}

impl<V: Vector, const PAIRS: usize> Lookup<'_, V, PAIRS> {
    /// Where a row fits, if the fitter has been filled.
    #[inline(always)]
    pub fn filled(&self, half: u16) -> V {
        const {
            assert!(
                64 << Split::MAX_COLUMNS <= 1 << u16::BITS,
                "every rank has an offset"
            )
        };
        V::at_offset(self.fits, (half & !31) << 1)
    }

    /// Where a row fits once the other of its pair is stacked on the same side. That has a meaning
    /// only in the lanes where the other fits. A row that is too large fits nowhere.
    #[inline(always)]
    pub fn after(&self, half: u16) -> V {
        let own = &self.offsets[usize::from(half / 32) % self.offsets.len()];
        let shifts = &SHIFT_OFFSETS[usize::from(half % 32)];
        let offsets = [
            own[0] + shifts[0],
            own[1] + shifts[1],
            own[2] + shifts[2],
            0,
        ];
        all_near(self.near, &offsets, PAIRS)
    }

    /// Where a row fits by itself, without the fitter being filled.
    #[inline(always)]
    pub fn alone(&self, half: u16) -> V {
        self.after(half & !31)
    }
}

/// The offsets of a row's pairs of columns, and then those of [`ALIVE`].
fn offsets_of(row: Row) -> PerPair {
    const { assert!(ALIVE == 0 && pairs_among(LARGEST_SHIFTED) <= 12) };
    let size = row.count_ones() as usize;
    if size > LARGEST_SHIFTED {
        return [64 * NOWHERE as u64, 0, 0, 0];
    }
    let (mut offsets, mut pair) = ([0; 4], 0);
    for later in columns_of(row) {
        for earlier in columns_of(row).take_while(|&earlier| earlier < later) {
            let place = first_place(size) + SHIFTS * (pairs_among(later) + earlier);
            offsets[pair / 4] |= (64 * place as u64) << (16 * (pair % 4));
            pair += 1;
        }
    }
    offsets
}

/// Finds where every two columns are near for each size up to `LARGEST`, from one subtraction.
#[inline(always)]
fn compare_up_to<V: Vector, const LARGEST: usize, const SHIFTED: bool>(
    bundle: &Bundle<V>,
    columns: usize,
    near: &mut Nearness<V>,
) {
    // A byte is too small for any index to need a check.
    const { assert!(PLACES_PER_SIZE <= u8::MAX as usize) };
    let mut place = 0u8;
    for (later, &reach) in bundle.reach[..columns].iter().enumerate() {
        for other in &bundle.reach[..later] {
            let near = &mut near[usize::from(place)..];
            place += SHIFTS as u8;
            let difference = reach.difference_to(other);
            note_nearness::<V, 2, SHIFTED>(&difference, near);
            if const { LARGEST >= 3 } {
                note_nearness::<V, 3, SHIFTED>(&difference, near);
            }
            if const { LARGEST >= 4 } {
                note_nearness::<V, 4, SHIFTED>(&difference, near);
            }
            if const { LARGEST >= 5 } {
                note_nearness::<V, 5, SHIFTED>(&difference, near);
            }
        }
    }
}

#[inline(always)]
fn note_nearness<V: Vector, const SIZE: usize, const SHIFTED: bool>(
    difference: &Difference<V, REACH_DIGITS>,
    near: &mut [V],
) {
    near[first_place(SIZE)] = difference.is_near_after::<SIZE, 0>();
    if SHIFTED {
        near[first_place(SIZE) + 1] = difference.is_near_after::<SIZE, 1>();
        near[first_place(SIZE) + 2] = difference.is_near_after::<SIZE, -1>();
    }
}

#[inline(always)]
fn combine<V: Vector>(near: &Nearness<V>, offsets: &[PerPair], pairs: usize, fits: &mut [V]) {
    for (fit, offsets) in fits.iter_mut().zip(offsets) {
        *fit = all_near(near, offsets, pairs);
    }
}

#[inline(always)]
fn all_near<V: Vector>(near: &Nearness<V>, offsets: &PerPair, pairs: usize) -> V {
    let mut all = V::splat(!0);
    for pair in 0..pairs {
        all = all & V::at_offset(near, (offsets[pair / 4] >> (16 * (pair % 4))) as u16);
    }
    all
}

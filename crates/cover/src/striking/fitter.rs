//! Where each of the smallest rows fits on a bundle, comparing every two columns only once.
//!
//! A row fits where all its pairs of columns are near. So does a row that comes after another on
//! the same side, if the nearness is that of columns which the other has raised.

use gapless_graph::{Row, RowOrder, Split, columns_of};

use super::pair::SHARED_BITS;
use crate::{
    colorings::bundle::{Bundle, REACH_DIGITS},
    vectors::{OFFSET_TABLE, Vector, sliced::Difference},
};

/// The largest row whose fit after another row can be looked up.
pub const LARGEST_SHIFTED: usize = SHARED_BITS;

/// A pair of columns has this many places: one for when a row has just raised neither or both, and
/// one each for when it has raised only the later or the earlier.
const SHIFTS: usize = 3;
const PLACES_PER_SIZE: usize = SHIFTS * pairs_among(Split::MAX_COLUMNS);
/// The place of the lanes in use, where rows of size 1 fit.
const ALIVE: usize = 0;

/// Where two columns are near, by place. An *offset* is 64 times a place: a distance in bytes.
///
/// ```text
/// | alive | size 2 | size 3 | size 4 | size 5 | any larger size |
///          /      \
///         | columns 1, 0 | 2, 0 | 2, 1 | 3, 0 | .. |
///          /            \
///         | neither or both raised | the later | the earlier |
/// ```
type Nearness<V> = [V; OFFSET_TABLE];
const _: () = assert!(
    64 * (first_place(LARGEST_SHIFTED + 1) + PLACES_PER_SIZE) <= 1 << u16::BITS,
    "every place has an offset"
);

pub const fn pairs_among(columns: usize) -> usize {
    columns * columns.saturating_sub(1) / 2
}

/// The first place of the rows of one size. Those that are not looked up take turns in theirs.
const fn first_place(size: usize) -> usize {
    let size = if size > LARGEST_SHIFTED {
        LARGEST_SHIFTED + 1
    } else {
        size
    };
    1 + (size - 2) * PLACES_PER_SIZE
}

pub struct Fitter<'a, V> {
    order: &'a RowOrder,
    near: Box<Nearness<V>>,
    /// The offsets in `near` of the pairs of columns of every row, by rank.
    offsets: Vec<u16>,
    /// By a size, what [`Lookup`] needs for the rows up to it. They are made on first use.
    offsets_after: [Vec<u16>; LARGEST_SHIFTED + 1],
    /// By rank.
    fits: Box<[V; OFFSET_TABLE]>,
}

/// Looks up where rows fit, by their halves of a `Pair`. It serves those with up to `PAIRS` pairs of
/// columns.
pub struct Lookup<'a, V, const PAIRS: usize> {
    fits: &'a [V; OFFSET_TABLE],
    near: &'a Nearness<V>,
    offsets: &'a [[u16; PAIRS]],
}

impl<'a, V: Vector> Fitter<'a, V> {
    pub fn new(order: &'a RowOrder) -> Self {
        Self {
            order,
            near: Box::new([V::none(); _]),
            offsets: order
                .rows()
                .iter()
                .flat_map(|&row| offsets_of(row, 0))
                .collect(),
            offsets_after: Default::default(),
            fits: Box::new([V::none(); _]),
        }
    }

    /// By rank, where each row fits on the last bundle that was filled in.
    #[inline(always)]
    pub fn fits(&self) -> &[V] {
        &self.fits[..]
    }

    /// Compares the columns of a bundle for all rows up to `last` that can be looked up. Only with
    /// `SHIFTED` does that prepare [`Self::lookup`].
    #[inline(always)]
    pub fn compare<const SHIFTED: bool>(&mut self, bundle: &Bundle<V>, last: Row) {
        let (near, columns) = (&mut *self.near, self.order.columns());
        near[ALIVE] = bundle.alive;
        match self.order.size(last) {
            ..=2 => compare_up_to::<V, 2, SHIFTED>(bundle, last.ilog2() as usize + 1, near),
            3 => compare_up_to::<V, 3, SHIFTED>(bundle, columns, near),
            4 => compare_up_to::<V, 4, SHIFTED>(bundle, columns, near),
            _ => compare_up_to::<V, 5, SHIFTED>(bundle, columns, near),
        }
    }

    /// Finds where each of the `count` smallest rows fits on the bundle that was just compared.
    #[inline(always)]
    pub fn fill(&mut self, bundle: &Bundle<V>, count: usize) {
        let (order, near) = (self.order, &mut *self.near);
        let mut offsets = &self.offsets[..];
        for size in order.size(order.rows()[0])..order.size(order.rows()[count - 1]) + 1 {
            let ranks = order.ranks_of_size(size);
            let fits = &mut self.fits[ranks.start..ranks.end.min(count)];
            // Each arm is compiled for its own size.
            match size {
                1 => fits.fill(bundle.alive),
                2 => combine(near, offsets, 1, fits),
                3 => combine(near, offsets, 3, fits),
                4 => combine(near, offsets, 6, fits),
                5 => combine(near, offsets, 10, fits),
                _ => {
                    let mut place = first_place(size);
                    for (later, reach) in bundle.reach[..order.columns()].iter().enumerate() {
                        for other in &bundle.reach[..later] {
                            near[place] = reach.difference_to(other).is_near(size);
                            place += SHIFTS;
                        }
                    }
                    combine(near, offsets, pairs_among(size), fits);
                }
            }
            offsets = &offsets[ranks.len() * pairs_among(size)..];
        }
    }

    /// For the bundle that was last compared with its shifts.
    #[inline(always)]
    pub fn lookup<const PAIRS: usize>(&mut self, size: usize) -> Lookup<'_, V, PAIRS> {
        if self.offsets_after[size].is_empty() {
            let count = self.order.ranks_of_size(size.min(self.order.columns())).end;
            self.offsets_after[size] = offsets_after(&self.order.rows()[..count], PAIRS);
        }
        Lookup {
            fits: &self.fits,
            near: &self.near,
            offsets: self.offsets_after[size].as_chunks().0,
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
        let Some(offsets) = self.offsets.get(usize::from(half)) else {
            return V::none();
        };
        let mut fits = V::splat(!0);
        for &offset in offsets {
            fits = fits & V::at_offset(self.near, offset);
        }
        fits
    }

    /// Where a row fits by itself, without the fitter being filled.
    #[inline(always)]
    pub fn alone(&self, half: u16) -> V {
        self.after(half & !31)
    }
}

/// The offsets of a row's pairs of columns. `raised` has a bit for each of its columns, in order.
fn offsets_of(row: Row, raised: usize) -> impl Iterator<Item = u16> + Clone {
    let columns = columns_of(row).enumerate();
    columns.clone().flat_map(move |(high, later)| {
        columns.clone().take(high).map(move |(low, earlier)| {
            let shift = ((raised >> high & 1) + 2 * (raised >> low & 1)) % SHIFTS;
            let place = first_place(row.count_ones() as usize)
                + SHIFTS * (pairs_among(later) + earlier)
                + shift;
            64 * place as u16
        })
    })
}

/// The table of a [`Lookup`]. Smaller rows repeat their pairs.
#[cold]
fn offsets_after(rows: &[Row], pairs: usize) -> Vec<u16> {
    let mut all = Vec::with_capacity(32 * rows.len() * pairs);
    for &row in rows {
        let end = all.len() + 32 * pairs;
        for raised in 0..1 << row.count_ones() {
            let start = all.len();
            all.extend(offsets_of(row, raised));
            let filler = all.get(start).copied().unwrap_or(64 * ALIVE as u16);
            all.resize(start + pairs, filler);
        }
        all.resize(end, 0);
    }
    all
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
fn combine<V: Vector>(near: &Nearness<V>, offsets: &[u16], per_row: usize, fits: &mut [V]) {
    for (fit, offsets) in fits.iter_mut().zip(offsets.chunks_exact(per_row)) {
        let mut all = V::splat(!0);
        for &offset in offsets {
            all = all & V::at_offset(near, offset);
        }
        *fit = all;
    }
}

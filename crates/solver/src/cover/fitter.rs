//! Where each of the smallest rows fits on a block, comparing every two columns only once.

use gapless_graph::{Row, RowOrder, columns_of};

use super::{block::Block, lanes::Lanes};

/// The largest row whose fit after another row can be looked up.
pub(super) const LARGEST_SHIFTED: usize = 5;

/// A table of nearness has this many places for each pair of columns: one for when a row has just
/// raised neither or both, and one each for when it has raised only the later or the earlier.
const SHIFTS: usize = 3;
/// The pair of columns, and its place, that stands for the lanes in use. Rows of size 1 have it.
const NO_PAIR: u8 = 63;
const ALIVE: u8 = u8::MAX;

/// Where two columns are near, by place.
type Nearness<V> = [V; 256];

pub(super) struct Fitter<'a, V> {
    order: &'a RowOrder,
    /// For rows of size 2 to 5, and then for one larger size.
    near: Box<[Nearness<V>; LARGEST_SHIFTED]>,
    /// The pairs of columns of every row, by rank.
    pairs: Vec<u8>,
    /// By rank, for the rows that can be looked up.
    small_rows: Vec<SmallRow>,
}

/// What it takes to look up the fit of one small row after another.
pub(super) struct SmallRow {
    /// Its pairs of columns, repeated to fill the array.
    pairs: [u8; 10],
    nearness: u8,
    /// The place of every pair of columns once this row has been stacked.
    places_after: [u8; 64],
}

/// The number of the pair of columns `earlier < later`.
fn pair(earlier: usize, later: usize) -> usize {
    later * (later - 1) / 2 + earlier
}

impl<'a, V: Lanes> Fitter<'a, V> {
    pub fn new(order: &'a RowOrder) -> Self {
        let (mut pairs, mut small_rows) = (Vec::new(), Vec::new());
        for &row in order.rows() {
            let start = pairs.len();
            for (index, later) in columns_of(row).enumerate() {
                pairs.extend(
                    columns_of(row)
                        .take(index)
                        .map(|earlier| pair(earlier, later) as u8),
                );
            }
            if order.size(row) <= LARGEST_SHIFTED {
                small_rows.push(SmallRow::new(row, &pairs[start..], order.columns()));
            }
        }
        Self {
            order,
            near: Box::new([[V::none(); _]; _]),
            pairs,
            small_rows,
        }
    }

    /// Sets `fits[rank]` to where the row of that rank fits, for every rank that `fits` has.
    /// With `SHIFTED`, it also prepares [`Self::lookup`].
    #[inline(always)]
    pub fn fill<const SHIFTED: bool>(&mut self, block: &Block<V>, fits: &mut [V]) {
        let (order, count) = (self.order, fits.len());
        let last = order.rows()[count - 1];
        match order.size(last) {
            ..=2 => self.compare_for_small_rows::<2, SHIFTED>(block, last.ilog2() as usize + 1),
            3 => self.compare_for_small_rows::<3, SHIFTED>(block, order.columns()),
            _ => self.compare_for_small_rows::<4, SHIFTED>(block, order.columns()),
        }
        let mut pairs = &self.pairs[..];
        for size in order.size(order.rows()[0])..order.size(last) + 1 {
            let ranks = order.ranks_of_size(size);
            let fits = &mut fits[ranks.start..ranks.end.min(count)];
            let [two, three, four, five, more] = &mut *self.near;
            let per_row = size * (size - 1) / 2;
            match size {
                1 => fits.fill(block.alive),
                2 => combine(two, pairs, 1, fits),
                3 => combine(three, pairs, 3, fits),
                4 => combine(four, pairs, 6, fits),
                5 => {
                    compare::<V, SHIFTED>(block, order.columns(), 5, five);
                    combine(five, pairs, 10, fits);
                }
                _ => {
                    compare::<V, false>(block, order.columns(), size, more);
                    combine(more, pairs, per_row, fits);
                }
            }
            pairs = &pairs[ranks.len() * per_row..];
        }
    }

    /// [`compare`] for every size from 2 to `LARGEST`, all from one subtraction.
    #[inline(always)]
    fn compare_for_small_rows<const LARGEST: usize, const SHIFTED: bool>(
        &mut self,
        block: &Block<V>,
        columns: usize,
    ) {
        let near = &mut *self.near;
        near[0][usize::from(ALIVE)] = block.alive;
        let mut place = 0;
        for (later, &reach) in block.reach[..columns].iter().enumerate() {
            for other in &block.reach[..later] {
                let gap = reach.gap_to(other);
                for size in 2..LARGEST + 1 {
                    let near = &mut near[size - 2][place..place + SHIFTS];
                    near[0] = gap.is_near(size);
                    if SHIFTED {
                        near[1] = gap.is_near_after(1, size);
                        near[2] = gap.is_near_after(-1, size);
                    }
                }
                place += SHIFTS;
            }
        }
    }

    /// The rows of up to [`LARGEST_SHIFTED`] columns, by rank, and the tables of the last block.
    #[inline(always)]
    pub fn lookup(&self) -> (&[SmallRow], &[Nearness<V>; LARGEST_SHIFTED]) {
        (&self.small_rows, &self.near)
    }
}

impl SmallRow {
    fn new(row: Row, pairs: &[u8], columns: usize) -> Self {
        let mut places_after = [ALIVE; _];
        for later in 0..columns {
            for earlier in 0..later {
                let shift = usize::from((row >> later & 1) + 2 * (row >> earlier & 1)) % SHIFTS;
                places_after[pair(earlier, later)] = (SHIFTS * pair(earlier, later) + shift) as u8;
            }
        }
        let mut pairs = pairs.iter().cycle();
        Self {
            pairs: std::array::from_fn(|_| *pairs.next().unwrap_or(&NO_PAIR)),
            nearness: row.count_ones().saturating_sub(2) as u8,
            places_after,
        }
    }

    /// Where this row, with at most `PAIRS` pairs of columns, fits once `below` is stacked on the
    /// same side. It has a meaning only in the lanes where `below` fits.
    #[inline(always)]
    pub fn fits_after<V: Lanes, const PAIRS: usize>(
        &self,
        below: &Self,
        near: &[Nearness<V>; LARGEST_SHIFTED],
    ) -> V {
        // The remainders change nothing, and spare the checks of the indices.
        let near = &near[usize::from(self.nearness % 4)];
        let mut fits = V::splat(!0);
        for &pair in &self.pairs[..PAIRS] {
            fits = fits & near[usize::from(below.places_after[usize::from(pair % 64)])];
        }
        fits
    }
}

/// Finds where every two columns are near for rows of one size.
#[inline(always)]
fn compare<V: Lanes, const SHIFTED: bool>(
    block: &Block<V>,
    columns: usize,
    size: usize,
    near: &mut Nearness<V>,
) {
    let all = V::splat(!0);
    for (later, reach) in block.reach[..columns].iter().enumerate() {
        for (earlier, other) in block.reach[..later].iter().enumerate() {
            let near = &mut near[SHIFTS * pair(earlier, later)..][..SHIFTS];
            near[0] = reach.gap_to(other).is_near(size);
            if SHIFTED {
                near[1] = reach.incremented(all).gap_to(other).is_near(size);
                near[2] = reach.gap_to(&other.incremented(all)).is_near(size);
            }
        }
    }
}

/// A row fits where all its pairs of columns are near.
#[inline(always)]
fn combine<V: Lanes>(near: &Nearness<V>, pairs: &[u8], per_row: usize, fits: &mut [V]) {
    for (fit, pairs) in fits.iter_mut().zip(pairs.chunks_exact(per_row)) {
        let mut all = V::splat(!0);
        for &pair in pairs {
            all = all & near[SHIFTS * usize::from(pair % 64)];
        }
        *fit = all;
    }
}

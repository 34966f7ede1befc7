//! The graphs that share all rows but their last two. The shared rows are the *head*, and the last
//! two are a *tail*. A tail is *open* until one of the two rules here *closes* it.

use crate::{
    bundle::Bundle,
    lanes::{Lanes, for_size},
    matrix::{MAX_COLUMNS, Matrix, Row},
};

/// A head and its open tails.
pub struct Family<'a> {
    pub(crate) head: &'a Matrix,
    /// Ascending: the rows that the tails are made of.
    pub(crate) rows: &'a [Row],
    pub(crate) open: &'a mut Vec<[Row; 2]>,
    pub(crate) tables: &'a mut Tables,
}

/// Working space. A rule reads only what the same call has written.
pub struct Tables {
    /// `near[s][c][d][1 + k]`, for c < d: where c's reach plus k is near to d's for size s.
    near: [[[[Lanes; 3]; MAX_COLUMNS]; MAX_COLUMNS]; MAX_COLUMNS + 1],
    /// By a row's bits.
    fits: [Lanes; 1 << MAX_COLUMNS],
    gains: [i32; 1 << MAX_COLUMNS],
}

impl Tables {
    pub fn new() -> Box<Self> {
        Box::new(Self {
            near: [[[[Lanes::NONE; _]; _]; _]; _],
            fits: [Lanes::NONE; _],
            gains: [0; _],
        })
    }

    /// Compares every two columns of these rows, for every size that they have.
    #[inline(always)]
    fn compare(&mut self, bundle: &Bundle, rows: &[Row]) {
        let all = rows.iter().fold(0, |all, row| all | row.bits());
        let width = (usize::BITS - all.leading_zeros()) as usize;
        let largest = rows.last().map_or(0, |row| row.size());
        for_size(
            largest,
            #[inline(always)]
            |largest| {
                for other in 0..width {
                    for one in 0..other {
                        let difference = bundle.difference(one, other);
                        for size in 2..largest + 1 {
                            self.near[size][one][other] = [
                                difference.is_near(-1, size),
                                difference.is_near(0, size),
                                difference.is_near(1, size),
                            ];
                        }
                    }
                }
            },
        );
    }

    /// Those of `lanes` in which `row` fits once the columns of `below` reach 1 further (lemma 2).
    #[inline(always)]
    fn fits_on(&self, below: Row, row: Row, mut lanes: Lanes) -> Lanes {
        for_size(
            row.size(),
            #[inline(always)]
            |size| {
                let mut columns = row.columns();
                while let Some(one) = columns.next() {
                    for other in columns.clone() {
                        let change =
                            1 + usize::from(below.has(one)) - usize::from(below.has(other));
                        lanes = lanes & self.near[size][one][other][change];
                    }
                }
            },
        );
        lanes
    }
}

impl Family<'_> {
    /// Closes the tails that can be stacked on a coloring of the head.
    ///
    /// **Lemma 4.** The head with such a tail has an interval coloring.
    ///
    /// *Proof.* Use lemma 3 twice. Stacking the first row changes no reach in the opposite lane, and
    /// in its own lane it adds 1 at its columns.
    #[inline(always)]
    pub fn close_stackable(&mut self, bundle: &Bundle) {
        assert!(bundle.matrix() == self.head);
        let tables = &mut *self.tables;
        tables.compare(bundle, self.rows);
        for &row in self.rows {
            tables.fits[row.bits()] = tables.fits_on(Row::new(0), row, bundle.alive());
        }
        let fits = |row: Row| tables.fits[row.bits()];
        close_if(
            self.open,
            #[inline(always)]
            |x, y| (fits(x) & fits(y).opposite()).any(),
        );
        close_if(
            self.open,
            #[inline(always)]
            |x, y| tables.fits_on(x, y, fits(x)).any(),
        );
        close_if(
            self.open,
            #[inline(always)]
            |x, y| tables.fits_on(y, x, fits(y)).any(),
        );
    }

    /// If the two sides are equal, closes the tails that give the matrix a negative lead.
    ///
    /// The *lead* of a matrix is the number of pairs of edges that share a column, less the number
    /// that share a row.
    ///
    /// **Lemma 5.** A graph with equal sides has a greatest labeling whose lead is not negative.
    ///
    /// *Proof.* Exchanging the sides negates the lead, and relabeling leaves it as it is.
    #[inline(always)]
    pub fn close_transposes(&mut self) {
        let head = self.head.rows();
        if self.head.width() != head.len() + 2 {
            return;
        }
        let lead: i32 = (0..head.len()).map(|r| gain(&head[..r], head[r])).sum();
        let gains = &mut self.tables.gains;
        for &row in self.rows {
            gains[row.bits()] = gain(head, row);
        }
        close_if(
            self.open,
            #[inline(always)]
            |x, y| lead + gains[x.bits()] + gains[y.bits()] + shared(x, y) < 0,
        );
    }

    /// The rows that its graphs share.
    #[inline(always)]
    pub fn head(&self) -> &Matrix {
        self.head
    }

    /// The open tails, each with its greater row first.
    #[inline(always)]
    pub fn open(&self) -> &[[Row; 2]] {
        self.open
    }
}

/// What a row adds to the lead of the rows above it.
#[inline(always)]
fn gain(above: &[Row], row: Row) -> i32 {
    let size = row.size() as i32;
    above.iter().map(|&other| shared(other, row)).sum::<i32>() - size * (size - 1) / 2
}

#[inline(always)]
fn shared(x: Row, y: Row) -> i32 {
    (x.bits() & y.bits()).count_ones() as i32
}

/// Removes the tails that pass a test. `Vec::retain` does the same, but a test at a time.
#[inline(always)]
fn close_if(open: &mut Vec<[Row; 2]>, test: impl Fn(Row, Row) -> bool) {
    let mut kept = 0;
    for start in (0..open.len()).step_by(64) {
        let mut failed = 0u64;
        for &[x, y] in open[start..open.len().min(start + 64)].iter().rev() {
            failed = 2 * failed + u64::from(!test(x, y));
        }
        while failed != 0 {
            open[kept] = open[start + failed.trailing_zeros() as usize];
            failed &= failed - 1;
            kept += 1;
        }
    }
    open.truncate(kept);
}

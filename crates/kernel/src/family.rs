//! The graphs that share all rows but their last two. The shared rows are the *head*, and the last
//! two are a *tail*. A tail is *open* until one of the two rules here *closes* it.

use crate::bundle::Bundle;
use crate::lanes::{Difference, Lanes};
use crate::matrix::{MAX_COLUMNS, Matrix, Row, take_lowest, with_size};

/// A head and its open tails.
pub struct Family<'a> {
    pub(crate) head: &'a Matrix,
    /// Ascending: the rows that the tails are made of. A row's *rank* is its place here.
    pub(crate) rows: &'a [Row],
    pub(crate) open: &'a mut Tails,
    pub(crate) tables: &'a mut Tables,
}

/// A set of tails, each as the ranks x and y of its rows, with y up to x.
#[derive(Default)]
pub struct Tails {
    /// The set has every tail whose ranks are below this, and those in `list`.
    pub all_below: usize,
    pub list: Vec<(usize, usize)>,
    spare: Vec<(usize, usize)>,
}

/// Working space. An entry is read only by the call that wrote it.
pub struct Tables {
    /// `[s][c][d][1 + k]` has the lanes where column c's reach plus k is near to d's, for size s.
    near: [[[[Lanes; 3]; MAX_COLUMNS]; MAX_COLUMNS]; MAX_COLUMNS + 1],
    /// By rank, the lanes in which the row fits, and what it adds to the head's lead.
    fits: [Lanes; 1 << MAX_COLUMNS],
    gains: [i32; 1 << MAX_COLUMNS],
}

impl Family<'_> {
    /// Closes the tails whose rows fit on opposite sides of a coloring of the head, or on the same
    /// side with one above the other.
    ///
    /// **Lemma 4.** The head with such a tail has an interval coloring.
    ///
    /// *Proof.* Use lemma 3 twice. Stacking the first row changes no reach in the opposite lane, and
    /// in its own lane it adds 1 at its columns.
    #[inline(always)]
    pub fn close_stackable(&mut self, bundle: &Bundle) {
        assert!(bundle.matrix() == self.head);
        let (rows, tables, alive) = (self.rows, &mut *self.tables, bundle.alive());
        let (nothing, last) = (Row::default(), rows[rows.len() - 1]);
        with_size!(last, |size| tables.compare_columns(bundle, rows, size));
        for (rank, &row) in rows.iter().enumerate() {
            tables.fits[rank] = with_size!(row, |size| tables.fits_on(nothing, row, size, alive));
        }
        let on_both_sides = |x, y| (tables.fits(x) & tables.fits(y).opposite()).any();
        self.open.close_if(on_both_sides);
        self.open.close_if(
            #[inline(always)]
            |x, y| tables.fits_above(rows[y], rows[x], x),
        );
        self.open.close_if(
            #[inline(always)]
            |x, y| tables.fits_above(rows[x], rows[y], y),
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
        let (head, rows) = (self.head.rows(), self.rows);
        if self.head.width() == head.len() + 2 {
            let lead: i32 = (0..head.len()).map(|r| gain(&head[..r], head[r])).sum();
            let gains = &mut self.tables.gains;
            for (rank, &row) in rows.iter().enumerate() {
                gains[rank] = gain(head, row);
            }
            let tail_gain = |x, y| gains[x] + gains[y] + shared(rows[x], rows[y]);
            self.open.close_if(|x, y| lead + tail_gain(x, y) < 0);
        }
    }

    /// The rows that its graphs share.
    pub fn head(&self) -> &Matrix {
        self.head
    }

    /// The number of open tails.
    pub fn open(&self) -> usize {
        self.open.all_below * (self.open.all_below + 1) / 2 + self.open.list.len()
    }
}

impl Tails {
    /// Removes the tails that pass a test, and leaves the others in `list`.
    ///
    /// Only the last two lines change the set, so a panic in a test or an allocation closes nothing.
    #[inline(always)]
    pub fn close_if(&mut self, test: impl Fn(usize, usize) -> bool) {
        self.spare.clear();
        for x in 0..self.all_below {
            for first in (0..x + 1).step_by(64) {
                let count = (x + 1 - first).min(64);
                keep_failures(count, |i| (x, first + i), &test, &mut self.spare);
            }
        }
        for tails in self.list.chunks(64) {
            keep_failures(tails.len(), |i| tails[i], &test, &mut self.spare);
        }
        std::mem::swap(&mut self.list, &mut self.spare);
        self.all_below = 0;
    }
}

/// Tests up to 64 tails, and keeps those that fail. It is much faster to test them all first.
#[inline(always)]
fn keep_failures(
    count: usize,
    tail: impl Fn(usize) -> (usize, usize),
    test: &impl Fn(usize, usize) -> bool,
    kept: &mut Vec<(usize, usize)>,
) {
    let mut failed = 0;
    for (x, y) in (0..count).rev().map(&tail) {
        failed = 2 * failed + u64::from(!test(x, y));
    }
    while failed != 0 {
        kept.push(tail(take_lowest(&mut failed)));
    }
}

impl Tables {
    pub fn new() -> Box<Self> {
        Box::new(Self {
            near: [[[[Lanes::NONE; _]; _]; _]; _],
            fits: [Lanes::NONE; _],
            gains: [0; _],
        })
    }

    /// Fills in `near` for every two columns of these rows, and every size up to the `largest`.
    #[inline(always)]
    fn compare_columns(&mut self, bundle: &Bundle, rows: &[Row], largest: usize) {
        let all = rows.iter().fold(1, |all, row| all | row.bits());
        for d in 1..all.ilog2() as usize + 1 {
            for c in 0..d {
                // Only on copies does the compiler use vector instructions.
                let (x, y) = (bundle.reach()[c], bundle.reach()[d]);
                for word in 0..8 {
                    let (difference, mut near) = (Difference::of(&x, &y, word), [0; 3]);
                    for size in 2..largest + 1 {
                        for (k, near) in near.iter_mut().enumerate() {
                            *near |= difference.is_apart(k as isize - 1, size - 1);
                            self.near[size][c][d][k].0[word] = *near;
                        }
                    }
                }
            }
        }
    }

    /// Those of `lanes` in which `row` fits once the columns of `below` reach 1 further (lemma 2).
    #[inline(always)]
    fn fits_on(&self, below: Row, row: Row, size: usize, mut lanes: Lanes) -> Lanes {
        let columns = row.columns(size);
        for j in 1..size {
            for i in 0..j {
                let (c, d) = (columns[i], columns[j]);
                let k = 1 + usize::from(below.has(c)) - usize::from(below.has(d));
                lanes = lanes & self.near[size][c][d][k];
            }
        }
        lanes
    }

    /// Whether `row` fits on top of `below`, which has this rank, on the same side.
    #[inline(always)]
    fn fits_above(&self, row: Row, below: Row, rank: usize) -> bool {
        with_size!(row, |size| self.fits_on(below, row, size, self.fits(rank))).any()
    }

    /// No rank is as large as the table. The remainder only spares a bounds check.
    fn fits(&self, rank: usize) -> Lanes {
        self.fits[rank % self.fits.len()]
    }
}

/// What a row adds to the lead of the rows above it: a pair for each column that it shares with one
/// of them, less its own pairs.
#[inline(always)]
fn gain(above: &[Row], row: Row) -> i32 {
    let size = row.size() as i32;
    above.iter().map(|&other| shared(other, row)).sum::<i32>() - size * (size - 1) / 2
}

/// The number of columns that two rows share.
fn shared(x: Row, y: Row) -> i32 {
    (x.bits() & y.bits()).count_ones() as i32
}

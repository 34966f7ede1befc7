//! Colorings that have been checked, and the ways to get more from them.
//!
//! In a coloring, the colors at a column fill an interval `low..high`, without `high`. A column that
//! has no edge has an empty interval, `low = high`, which may lie anywhere. A new edge can take
//! `low - 1` on the left or `high` on the right. Nothing else of a coloring matters to the rows that
//! are still to come, so nothing else is kept.

use crate::definition::{Colors, Lowest, are_colorings};
use crate::lanes::{Difference, Lanes, Number, increment};
use crate::matrix::{MAX_COLUMNS, Matrix, Row, with_size};

/// Up to 256 colorings of one matrix. Each has a lane in the left half and the opposite one in the
/// right.
///
/// **Invariant.** A lane is `alive` exactly if its opposite is. For each two that are, the matrix
/// has an interval coloring, and there are integers L and R, such that at every column
///
/// ```text
/// low  = L - reach in the left lane
/// high = R + reach in the right lane
/// ```
///
/// Each function below that makes or changes a bundle keeps this true. None can panic after its
/// first write: it allocates nothing, and its indices are columns of a row or of the matrix.
#[derive(Clone)]
pub struct Bundle {
    matrix: Matrix,
    alive: Lanes,
    reach: [Number; MAX_COLUMNS],
}

impl Bundle {
    /// No colorings.
    pub fn empty() -> Self {
        Self {
            matrix: Matrix::empty(0),
            alive: Lanes::NONE,
            reach: [[Lanes::NONE; 4]; MAX_COLUMNS],
        }
    }

    /// Becomes those candidates that meet the definition, and whose reaches fit in a [`Number`].
    /// `low` has a place for each column that has no edge.
    #[inline(always)]
    pub fn check(&mut self, matrix: &Matrix, colors: &Colors<256>, mut low: Lowest<256>) {
        let mut valid = are_colorings(matrix, colors, &mut low);
        // L is the greatest `low`, and R the least `high`, which is `low` plus the degree.
        let (mut left_base, mut right_base) = ([u8::MIN; 256], [u8::MAX; 256]);
        for (column, low) in low[..matrix.width()].iter().enumerate() {
            let degree = matrix.degree(column) as u8;
            for n in 0..256 {
                valid[n] &= low[n] <= u8::MAX - degree;
                left_base[n] = left_base[n].max(low[n]);
                right_base[n] = right_base[n].min(low[n].wrapping_add(degree));
            }
        }
        for (column, low) in low[..matrix.width()].iter().enumerate() {
            let (degree, mut reach) = (matrix.degree(column) as u8, [[0; 256]; 2]);
            for n in 0..256 {
                reach[0][n] = left_base[n] - low[n];
                reach[1][n] = low[n].wrapping_add(degree) - right_base[n];
                valid[n] &= (reach[0][n] < 16) & (reach[1][n] < 16);
            }
            for place in 0..4 {
                self.reach[column][place] = Lanes::with_bit(&reach, place);
            }
        }
        self.alive = Lanes::with_bit(&[valid.map(u8::from); 2], 0);
        self.matrix = *matrix;
    }

    /// Takes these lanes from a bundle of the same matrix. Their opposites come with them, so each
    /// coloring is wholly from one bundle.
    #[inline(always)]
    pub fn take(&mut self, other: &Self, lanes: Lanes) {
        assert!(self.matrix == other.matrix);
        let taken = lanes.both_sides();
        self.alive = taken.select(other.alive, self.alive);
        for column in 0..self.matrix.width() {
            for (ours, &theirs) in self.reach[column].iter_mut().zip(&other.reach[column]) {
                *ours = taken.select(theirs, *ours);
            }
        }
    }

    /// Adds a row to the matrix, on the side of each coloring that `sides` has; on the left if it has
    /// both. The colorings in which the row does not fit there are lost.
    ///
    /// A row *fits* in a live lane if the reaches of its columns there are distinct and consecutive.
    ///
    /// **Lemma 3.** If a row fits in a lane, adding 1 to those reaches keeps the invariant for the
    /// matrix with that row.
    ///
    /// *Proof.* On the right, give the row's edges the colors `high = R + reach`. They are distinct
    /// and consecutive. Each of its columns keeps an interval, with the same `low` and with `high`
    /// 1 higher. On the left, the colors `low - 1 = L - reach - 1` do the same.
    #[inline(always)]
    pub fn stack(&mut self, row: Row, sides: Lanes) {
        self.matrix = self.matrix.with(row);
        // Until the last line, `alive` has only the side of each coloring where the row goes.
        let [a, b, c, d, e, f, g, h] = (self.alive & sides).0;
        self.alive = Lanes([a, b, c, d, e & !a, f & !b, g & !c, h & !d]);
        with_size!(row, |size| self.raise_where_it_fits(row, size));
        self.alive = self.alive.both_sides();
    }

    /// Keeps the live lanes in which the row fits (lemma 2), and adds 1 to its reaches there.
    #[inline(always)]
    fn raise_where_it_fits(&mut self, row: Row, size: usize) {
        let columns = row.columns(size);
        for j in 1..size {
            for i in 0..j {
                let (x, y) = (self.reach[columns[i]], self.reach[columns[j]]);
                for word in 0..8 {
                    let difference = Difference::of(&x, &y, word);
                    let apart = (1..size).map(|distance| difference.is_apart(0, distance));
                    self.alive.0[word] &= apart.fold(0, |near, lanes| near | lanes);
                }
            }
        }
        for &column in &columns[..size] {
            // A reach that was 15 is wrong now, so its coloring is lost too.
            for word in 0..8 {
                self.alive.0[word] &= !increment(&mut self.reach[column], word, self.alive.0[word]);
            }
        }
    }

    /// The matrix that is colored.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The lanes that hold a coloring.
    pub fn alive(&self) -> Lanes {
        self.alive
    }

    /// By column, the four binary digits of its reach, from the lowest.
    pub fn reach(&self) -> &[Number; MAX_COLUMNS] {
        &self.reach
    }
}

//! Colorings that have been checked, and the ways to get more from them.
//!
//! In a coloring, the colors at a column fill an interval `low..high`, without `high`. A column that
//! has no edge has an empty interval, `low = high`, which may lie anywhere. A new edge can take
//! `low - 1`, the *left end*, or `high`, the *right end*. Nothing else of a coloring matters to the
//! rows that are still to come, so nothing else is kept.

use crate::{
    definition::{Colors, are_colorings, at_column},
    lanes::{Difference, Lanes, Number, for_size, increment},
    matrix::{MAX_COLUMNS, Matrix, Row},
};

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
/// Each function below that makes or changes a bundle keeps this true.
#[derive(Clone)]
pub struct Bundle {
    matrix: Matrix,
    alive: Lanes,
    reach: [Number; MAX_COLUMNS],
}

impl Bundle {
    /// No colorings.
    #[inline(always)]
    pub fn empty() -> Self {
        Self {
            matrix: Matrix::empty(0),
            alive: Lanes::NONE,
            reach: [[Lanes::NONE; 4]; MAX_COLUMNS],
        }
    }

    /// Becomes those candidates that meet the definition, and whose reaches fit in a [`Number`].
    /// `places` has the `low` of each column that has no edge.
    #[inline(always)]
    pub fn check(
        &mut self,
        matrix: &Matrix,
        colors: &Colors<256>,
        places: &[[u8; 256]; MAX_COLUMNS],
    ) {
        let mut valid = are_colorings(matrix, colors);
        let mut ends = [[[0; 256]; 2]; MAX_COLUMNS];
        let (mut left_base, mut right_base) = ([u8::MIN; 256], [u8::MAX; 256]);
        for (column, [low, high]) in ends[..matrix.width()].iter_mut().enumerate() {
            let (edges, degree) = (
                at_column(matrix, colors, column),
                matrix.degree(column) as u8,
            );
            *low = *edges.clone().next().unwrap_or(&places[column]);
            for edge in edges {
                for n in 0..256 {
                    low[n] = low[n].min(edge[n]);
                }
            }
            for n in 0..256 {
                high[n] = low[n].saturating_add(degree);
                valid[n] &= high[n] < u8::MAX;
                left_base[n] = left_base[n].max(low[n]);
                right_base[n] = right_base[n].min(high[n]);
            }
        }
        for ([low, high], reach) in ends[..matrix.width()].iter().zip(&mut self.reach) {
            let mut sides = [[0; 256]; 2];
            for n in 0..256 {
                sides[0][n] = left_base[n] - low[n];
                sides[1][n] = high[n] - right_base[n];
                valid[n] &= (sides[0][n] < 16) & (sides[1][n] < 16);
            }
            for (place, digit) in reach.iter_mut().enumerate() {
                *digit = Lanes::with_bit(&sides, place);
            }
        }
        self.alive = Lanes::with_bit(&[valid.map(u8::from); 2], 0);
        self.matrix = *matrix;
    }

    /// Takes these lanes, and their opposites, from a bundle of the same matrix.
    #[inline(always)]
    pub fn take(&mut self, other: &Self, lanes: Lanes) {
        assert!(self.matrix == other.matrix);
        let taken = lanes | lanes.opposite();
        self.alive = (other.alive & taken) | (self.alive & !taken);
        for column in 0..self.matrix.width() {
            for (ours, &theirs) in self.reach[column].iter_mut().zip(&other.reach[column]) {
                *ours = (theirs & taken) | (*ours & !taken);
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
        let mut stacked = self.alive & sides & !(sides & Lanes::LEFT).opposite();
        for_size(
            row.size(),
            #[inline(always)]
            |size| {
                let mut columns = row.columns();
                while let Some(one) = columns.next() {
                    for other in columns.clone() {
                        stacked = stacked & self.difference(one, other).is_near(0, size);
                    }
                }
            },
        );
        for column in row.columns() {
            stacked = stacked & !increment(&mut self.reach[column], stacked);
        }
        self.alive = stacked | stacked.opposite();
    }

    #[inline(always)]
    pub(crate) fn difference(&self, one: usize, other: usize) -> Difference {
        Difference::of(&self.reach[one], &self.reach[other])
    }

    /// The matrix that is colored.
    #[inline(always)]
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The lanes that hold a coloring.
    #[inline(always)]
    pub fn alive(&self) -> Lanes {
        self.alive
    }

    /// By column, the four binary digits of its reach, from the lowest.
    #[inline(always)]
    pub fn reach(&self) -> &[[Lanes; 4]; MAX_COLUMNS] {
        &self.reach
    }
}

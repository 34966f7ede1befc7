//! The definition of an interval coloring, for `N` candidates side by side.

use crate::matrix::{MAX_COLUMNS, MAX_ROWS, Matrix};

/// `colors[r][c][n]` is the color that candidate `n` gives the edge of row `r` and column `c`.
/// Where there is no edge it has no meaning.
pub type Colors<const N: usize> = [[[u8; N]; MAX_COLUMNS]; MAX_ROWS];

/// For each candidate, whether it is an interval coloring of `matrix`.
#[inline(always)]
pub fn are_colorings<const N: usize>(matrix: &Matrix, colors: &Colors<N>) -> [bool; N] {
    let mut valid = [true; N];
    for (row, colors) in matrix.rows().iter().zip(colors) {
        check_vertex(row.columns().map(|column| &colors[column]), &mut valid);
    }
    for column in 0..matrix.width() {
        check_vertex(at_column(matrix, colors, column), &mut valid);
    }
    valid
}

/// The colors of the edges at a column.
#[inline(always)]
pub fn at_column<'a, const N: usize>(
    matrix: &'a Matrix,
    colors: &'a Colors<N>,
    column: usize,
) -> impl Iterator<Item = &'a [u8; N]> + Clone {
    let rows = matrix.rows().iter().zip(colors);
    rows.filter_map(move |(row, colors)| row.has(column).then_some(&colors[column]))
}

/// Rejects the candidates in which the colors of these edges are not distinct and consecutive.
#[inline(always)]
fn check_vertex<'a, const N: usize>(
    mut edges: impl Iterator<Item = &'a [u8; N]> + Clone,
    valid: &mut [bool; N],
) {
    let degree = edges.clone().count() as u8;
    while let Some(one) = edges.next() {
        for other in edges.clone() {
            for n in 0..N {
                // Distinct integers are consecutive exactly if they span less than their number.
                valid[n] &= (one[n] != other[n]) & (one[n].abs_diff(other[n]) < degree);
            }
        }
    }
}

//! The definition of an interval coloring, for `N` candidates side by side.

use crate::matrix::{MAX_COLUMNS, MAX_ROWS, Matrix};

/// `colors[r][c][n]` is the color that candidate `n` gives the edge of row `r` and column `c`.
/// Where there is no such edge, it has no meaning.
pub type Colors<const N: usize> = [[[u8; N]; MAX_COLUMNS]; MAX_ROWS];

/// `lowest[c][n]` is the lowest color that candidate `n` has at column `c`.
pub type Lowest<const N: usize> = [[u8; N]; MAX_COLUMNS];

/// For each candidate, whether it is an interval coloring of `matrix`. It fills in `lowest` at the
/// columns that have an edge.
#[inline(always)]
pub fn are_colorings<const N: usize>(
    matrix: &Matrix,
    colors: &Colors<N>,
    lowest: &mut Lowest<N>,
) -> [bool; N] {
    let (rows, mut valid) = (matrix.rows(), [true; N]);
    for (r, row) in rows.iter().enumerate() {
        let neighbors = &row.columns(row.size())[..row.size()];
        check_vertex(neighbors.iter().map(|&c| &colors[r][c]), &mut valid);
    }
    for c in (0..matrix.width()).filter(|&c| matrix.degree(c) > 0) {
        let neighbors = (0..rows.len()).filter(|&r| rows[r].has(c));
        lowest[c] = check_vertex(neighbors.map(|r| &colors[r][c]), &mut valid);
    }
    valid
}

/// Rejects the candidates in which the colors of these edges are not distinct and consecutive.
/// Returns the lowest color in each.
#[inline(always)]
fn check_vertex<'a, const N: usize>(
    mut edges: impl Iterator<Item = &'a [u8; N]> + Clone,
    valid: &mut [bool; N],
) -> [u8; N] {
    let (degree, mut min, mut max) = (edges.clone().count() as u8, [u8::MAX; N], [0; N]);
    while let Some(edge) = edges.next() {
        for n in 0..N {
            (min[n], max[n]) = (min[n].min(edge[n]), max[n].max(edge[n]));
        }
        for other in edges.clone() {
            for n in 0..N {
                valid[n] &= edge[n] != other[n];
            }
        }
    }
    // Distinct integers are consecutive exactly if they span less than their number.
    for n in 0..N {
        valid[n] &= max[n].saturating_sub(min[n]) < degree;
    }
    min
}

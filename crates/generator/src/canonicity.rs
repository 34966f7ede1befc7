//! The canonical form of a bipartite graph.

use gapless_graph::{BitMatrix, Row, Split};

use crate::{degrees::Degrees, labeling::Labeling};

/// A relabeling of a matrix, up to the order of its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Relabeling {
    /// Whether the sides are exchanged first.
    pub transposes: bool,
    /// The new position of each column.
    pub positions: [u8; Split::MAX_COLUMNS],
}

/// The one matrix that stands for all relabelings of `matrix`, as the generator lists it.
///
/// With equal sides, a matrix and its transpose get the same form. The side whose degrees vary
/// less becomes the rows: nearly regular columns are what the cover finds hardest.
pub fn canonical_form(matrix: &BitMatrix) -> BitMatrix {
    canonize(matrix).0
}

/// What turns a matrix into its [`canonical_form`].
pub fn canonical_relabeling(matrix: &BitMatrix) -> Relabeling {
    canonize(matrix).1
}

fn canonize(matrix: &BitMatrix) -> (BitMatrix, Relabeling) {
    if matrix.rows().len() != matrix.columns() {
        return greatest_relabeling(matrix, false);
    }
    let degrees = matrix
        .rows()
        .iter()
        .fold(Degrees::default(), |all, &row| all.with_row(row));
    match degrees.excess {
        1.. => greatest_relabeling(matrix, false),
        0 => greatest_relabeling(matrix, false).max(greatest_relabeling(matrix, true)),
        _ => greatest_relabeling(matrix, true),
    }
}

/// Whether a square matrix with canonical columns is preferred to its transpose.
pub(crate) fn beats_transpose(matrix: &BitMatrix, excess: i32) -> bool {
    excess > 0 || (excess == 0 && *matrix >= greatest_relabeling(matrix, true).0)
}

/// Follows every labeling that ties for the greatest next row.
fn greatest_relabeling(matrix: &BitMatrix, transposes: bool) -> (BitMatrix, Relabeling) {
    let matrix = if transposes {
        matrix.transposed()
    } else {
        *matrix
    };
    let mut rows = matrix.rows().to_vec();
    rows.sort_unstable();
    let mut tied = vec![Labeling::START];
    let mut images: Vec<Row> = Vec::with_capacity(rows.len());
    for _ in 0..rows.len() {
        let mut best = (0, 0);
        let mut choices = Vec::new();
        for labeling in &tied {
            for index in (0..rows.len()).filter(|&index| labeling.may_choose(&rows, index)) {
                let merit = (rows[index].count_ones(), labeling.score(rows[index]));
                if merit > best {
                    best = merit;
                    choices.clear();
                }
                if merit == best {
                    choices.push((labeling, index));
                }
            }
        }
        let first = choices[0].1;
        tied = (choices.into_iter())
            .map(|(labeling, index)| labeling.choose(&rows, index, matrix.columns()))
            .collect();
        images.push(tied[0].image(rows[first]));
    }
    let relabeling = Relabeling {
        transposes,
        positions: tied[0].positions(matrix.columns()),
    };
    (BitMatrix::new(matrix.columns(), &images), relabeling)
}

//! The canonical form of a bipartite graph.

use gapless_graph::{BitMatrix, Row, Split};

use crate::labeling::{COLUMNS, Labeling, narrowed, one_cell, seams_closed_by_last, split_by};

/// A relabeling of a matrix, up to the order of its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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

/// What turns a matrix of at most [`Split::MAX_COLUMNS`] columns into its [`canonical_form`].
pub fn canonical_relabeling(matrix: &BitMatrix) -> Relabeling {
    assert!(matrix.columns() <= Split::MAX_COLUMNS);
    let (_, transposes, positions) = canonize(matrix);
    Relabeling {
        transposes,
        positions: narrowed(positions),
    }
}

/// A form, whether it exchanges the sides, and the new position of each column.
type Relabeled = (BitMatrix, bool, [u8; COLUMNS]);

fn canonize(matrix: &BitMatrix) -> Relabeled {
    if matrix.rows().len() != matrix.columns() {
        return greatest_relabeling(matrix, false);
    }
    match excess_of(matrix) {
        1.. => greatest_relabeling(matrix, false),
        0 => greatest_relabeling(matrix, false).max(greatest_relabeling(matrix, true)),
        _ => greatest_relabeling(matrix, true),
    }
}

/// The sum of the squared degrees of a square matrix's columns, minus that of its rows.
pub(crate) fn excess_of(matrix: &BitMatrix) -> i32 {
    let squares = |side: &BitMatrix| {
        let sizes = side.rows().iter().map(|row| row.count_ones() as i32);
        sizes.map(|size| size * size).sum::<i32>()
    };
    squares(&matrix.transposed()) - squares(matrix)
}

/// Whether a square matrix with canonical columns is preferred to its transpose.
pub(crate) fn beats_transpose(matrix: &BitMatrix, excess: i32) -> bool {
    excess > 0 || (excess == 0 && *matrix >= greatest_relabeling(matrix, true).0)
}

/// Follows every labeling that ties for the greatest next row.
fn greatest_relabeling(matrix: &BitMatrix, transposes: bool) -> Relabeled {
    let matrix = if transposes {
        matrix.transposed()
    } else {
        *matrix
    };
    let mut rows = matrix.rows().to_vec();
    rows.sort_unstable();
    let columns = matrix.columns();
    let (mut tied, mut cells) = (vec![Labeling::START], one_cell(columns));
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
            .map(|(labeling, index)| labeling.choose(&rows, index, cells))
            .collect();
        let image = tied[0].image(rows[first]);
        images.push(image);
        let seams = seams_closed_by_last(&images);
        cells = split_by(image, cells) | seams;
        if seams != 0 {
            let identity = Labeling::identity(cells);
            let join = |labeling: &Labeling| labeling.joined(seams, &identity, columns);
            tied = tied.iter().filter_map(join).collect();
        }
    }
    let positions = tied[0].positions(columns);
    (BitMatrix::new(columns, &images), transposes, positions)
}

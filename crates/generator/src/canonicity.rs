//! The canonical form of a bipartite graph.

use gapless_graph::{BitMatrix, Row};

use crate::{degrees::Degrees, labeling::Labeling};

/// The one matrix that stands for all relabelings of `matrix`, as the generator lists it.
///
/// With equal sides, a matrix and its transpose get the same form. The side whose degrees vary
/// less becomes the rows: nearly regular columns are what the cover finds hardest.
pub fn canonical_form(matrix: &BitMatrix) -> BitMatrix {
    if matrix.rows().len() != matrix.columns() {
        return greatest_relabeling(matrix);
    }
    let degrees = matrix
        .rows()
        .iter()
        .fold(Degrees::default(), |all, &row| all.with_row(row));
    match degrees.excess {
        1.. => greatest_relabeling(matrix),
        0 => greatest_relabeling(matrix).max(greatest_relabeling(&matrix.transposed())),
        _ => greatest_relabeling(&matrix.transposed()),
    }
}

/// Whether a square matrix with canonical columns is preferred to its transpose.
pub(crate) fn beats_transpose(matrix: &BitMatrix, excess: i32) -> bool {
    excess > 0 || (excess == 0 && *matrix >= greatest_relabeling(&matrix.transposed()))
}

/// Follows every labeling that ties for the greatest next row.
fn greatest_relabeling(matrix: &BitMatrix) -> BitMatrix {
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
    BitMatrix::new(matrix.columns(), &images)
}

//! The canonical form of a bipartite graph.

use gapless_graph::{BitMatrix, Row};

use crate::labeling::Labeling;

/// The one matrix that stands for all relabelings of `matrix`, as the generator lists it. With
/// equal sides, a matrix and its transpose get the same form.
pub fn canonical_form(matrix: &BitMatrix) -> BitMatrix {
    let mut sides = vec![*matrix];
    if matrix.rows().len() == matrix.columns() {
        sides.push(matrix.transposed());
    }
    let best = sides
        .iter()
        .map(|side| (smallness(side), greatest_relabeling(side)))
        .max();
    best.expect("there is at least one side").1
}

/// Whether a square matrix with canonical columns is preferred to its transpose.
pub(crate) fn beats_transpose(matrix: &BitMatrix) -> bool {
    let transposed = matrix.transposed();
    let by_degrees = smallness(matrix).cmp(&smallness(&transposed));
    by_degrees
        .then_with(|| matrix.cmp(&greatest_relabeling(&transposed)))
        .is_ge()
}

/// What a vertex adds to the smallness of its side. One vertex outweighs all of higher degree.
#[inline]
pub(crate) const fn smallness_of_degree(degree: usize) -> u64 {
    1 << 56 >> (4 * degree)
}

/// Of two equal sides, the one with more vertices of the lowest degree where they differ becomes
/// the rows, because small rows make easy tails.
fn smallness(matrix: &BitMatrix) -> u64 {
    matrix
        .rows()
        .iter()
        .map(|row| smallness_of_degree(row.count_ones() as usize))
        .sum()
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

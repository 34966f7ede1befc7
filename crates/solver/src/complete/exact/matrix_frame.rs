//! A frame for a graph of the search that owes nothing to [`Frame::of`], which CaDiCaL's formula
//! is built on. A fault in one of the two thus cannot fool both refutations.

use std::cmp::Reverse;

use gapless_graph::{BitMatrix, columns_of};

use crate::complete::frame::{Frame, Precedence};
use crate::question::Goal;

/// A frame for [`BitMatrix::to_graph`], with at most 62 colors. A `limit` is no less than any degree.
///
/// A component of a bipartite graph on n vertices is colored with at most n - 1 colors (Asratian
/// and Kamalian). So after a shift, the fullest column's window lies in the middle of a palette
/// that reaches n - 1 colors from either end of it. Equal rows can then be put in any order, so we
/// sort them by their color at one column. Neither step can lose the last coloring. Within a limit,
/// the palette is just those colors, and no window is pinned.
pub fn matrix_frame(matrix: &BitMatrix, limit: Option<u32>) -> Frame {
    let rows = matrix.rows();
    let column_degree = |column: usize| rows.iter().filter(|&row| row >> column & 1 == 1).count();
    let fullest_of = |row| columns_of(row).min_by_key(|&column| Reverse(column_degree(column)));
    let root = fullest_of(rows.iter().fold(0, |all, row| all | row)).unwrap_or(0);
    let margin = (matrix.columns() + rows.len()).saturating_sub(1 + column_degree(root));
    let width = limit.map_or(column_degree(root) + 2 * margin, |limit| limit as usize);

    let sizes: Vec<_> = rows.iter().map(|row| row.count_ones() as usize).collect();
    let degrees = (0..matrix.columns())
        .map(column_degree)
        .chain(sizes.iter().copied());
    let starts =
        degrees
            .enumerate()
            .map(|(vertex, degree)| match vertex == root && limit.is_none() {
                true => margin..margin + 1,
                false => 0..width + 1 - degree,
            });
    let edge = |index: usize, column: usize| {
        sizes[..index].iter().sum::<usize>()
            + columns_of(rows[index])
                .take_while(|&other| other < column)
                .count()
    };
    let precedences = rows.iter().enumerate().filter_map(|(index, &row)| {
        let twin = rows[..index].iter().rposition(|&other| other == row)?;
        let vertex = fullest_of(row)?;
        Some(Precedence {
            vertex,
            lower: edge(twin, vertex),
            higher: edge(index, vertex),
        })
    });
    Frame {
        width,
        goal: Goal::within(limit),
        colors: vec![0..width; sizes.iter().sum()],
        starts: starts.collect(),
        precedences: precedences.collect(),
    }
}

#[cfg(test)]
mod tests {
    use gapless_graph::{Random, Row, check_coloring};

    use super::*;
    use crate::{basics::Incidence, complete::exact::Search, question::Ruling};

    #[test]
    fn loses_no_coloring_of_small_matrices_with_twins() {
        let mut random = Random::new(1);
        for _ in 0..3000 {
            let columns = 1 + random.below(5);
            let kinds: Vec<_> = (0..4).map(|_| random.below(1 << columns) as Row).collect();
            let rows: Vec<_> = (0..random.below(10))
                .map(|_| kinds[random.below(4)])
                .collect();
            let matrix = BitMatrix::new(columns, &rows);
            let graph = matrix.to_graph();
            // Every bipartite graph on at most 14 vertices has a coloring.
            let (incidence, frame) = (Incidence::new(&graph), matrix_frame(&matrix, None));
            match Search::new(&incidence, &frame, 0, Default::default()).run(u64::MAX) {
                Ruling::Colorable(colors) => check_coloring(&graph, &colors).unwrap(),
                outcome => panic!("{matrix:?} is {outcome:?}"),
            }
        }
    }
}

//! The methods that can only color, and which of them a small bipartite graph gets. Their failure
//! proves nothing.

mod constructions;
pub mod local;
mod narrowing;
mod stacking;

use gapless_graph::{BitMatrix, Row};

use crate::basics::{Incidence, MAX_COLUMNS, MAX_ROWS};
use crate::question::{Answer, Goal, Method};
use narrowing::Attempts;

const STACKINGS: usize = 24;
/// Narrowing's attempts before the rest of stacking's, and after them.
const NARROWINGS: [usize; 2] = [8, 12];

/// What is known about a graph beforehand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// Nothing.
    Typical,
    /// Many stackings of it have failed.
    Leftover,
}

/// For a simple bipartite graph: a construction, or else what a matrix would get.
pub fn color_graph(graph: &Incidence, goal: Goal) -> Option<Answer> {
    let sides = graph.is_simple().then(|| graph.sides())??;
    let adapted = |(colors, method)| Answer::adapted(colors, method, goal);
    (constructions::construct(graph, &sides).and_then(adapted))
        .or_else(|| color_if_small(graph, &sides).and_then(adapted))
}

fn color_if_small(graph: &Incidence, sides: &[bool]) -> Option<(Vec<u32>, Method)> {
    let mut counts = [0, 0];
    let mut places = [0; MAX_COLUMNS + MAX_ROWS];
    for (vertex, &side) in sides.iter().enumerate() {
        *places.get_mut(vertex)? = counts[usize::from(side)];
        counts[usize::from(side)] += usize::from(graph.degree(vertex) > 0);
    }
    let row_side = counts[1] > counts[0];
    let columns = counts[usize::from(!row_side)];
    let height = counts[usize::from(row_side)];
    if columns > MAX_COLUMNS || height > MAX_ROWS {
        return None;
    }
    let cells = graph.edges().iter().map(|&(u, v)| {
        let row = if sides[u] == row_side { u } else { v };
        (places[row], places[u + v - row])
    });
    let mut rows = [0; MAX_ROWS];
    cells
        .clone()
        .for_each(|(row, column)| rows[row] |= 1 << column);
    color_cells(columns, &rows[..height], cells, 0, Origin::Typical)
}

/// For a graph of a search. Within a limit, narrowing first gets just those colors.
pub fn color_matrix(matrix: &BitMatrix, goal: Goal, seed: u64, origin: Origin) -> Option<Answer> {
    let (columns, rows, cells) = (matrix.columns(), matrix.rows(), matrix.cells());
    let adapted = |(colors, method)| Answer::adapted(colors, method, goal);
    let Some(palette) = goal.limit().map(|limit| limit as usize) else {
        return adapted(color_cells(columns, rows, cells, seed, origin)?);
    };
    let sizes = rows.iter().map(|row| row.count_ones() as u8);
    let mut degrees = sizes.chain(narrowing::column_degrees(rows));
    degrees
        .all(|degree| usize::from(degree) <= palette)
        .then_some(())?;
    let count = NARROWINGS[1];
    let attempts = (palette <= narrowing::PALETTE).then_some(Attempts::Within { count, palette });
    let narrow = |attempts| narrowing::color_cells(columns, rows, cells.clone(), seed, attempts);
    adapted(match attempts.and_then(narrow) {
        Some(colors) => (colors, Method::Exact),
        None => color_cells(columns, rows, cells, seed, Origin::Typical)?,
    })
}

/// The colors of `cells`, each a row and a column.
fn color_cells(
    columns: usize,
    rows: &[Row],
    cells: impl Iterator<Item = (usize, usize)> + Clone,
    seed: u64,
    origin: Origin,
) -> Option<(Vec<u32>, Method)> {
    let degrees = narrowing::column_degrees(rows);
    let stack = |seed, attempts| {
        (attempts > 0).then_some(())?;
        let colors = stacking::color_cells(columns, rows, cells.clone(), seed, attempts)?;
        Some((colors, Method::Stacking))
    };
    let narrow = |seed, attempts| {
        (usize::from(degrees.into_iter().fold(0, u8::max)) <= narrowing::PALETTE).then_some(())?;
        let attempts = Attempts::Widening(attempts);
        let colors = narrowing::color_cells(columns, rows, cells.clone(), seed, attempts)?;
        Some((colors, Method::Exact))
    };
    let first = first_stackings(&degrees[..columns], rows.len(), origin);
    stack(seed, first)
        .or_else(|| narrow(seed, NARROWINGS[0]))
        .or_else(|| stack(!seed, STACKINGS - first))
        .or_else(|| narrow(!seed, NARROWINGS[1]))
}

/// How many of stacking's attempts come before narrowing, given the columns' degrees. The bounds are
/// measured. Stacking is cheaper where it succeeds soon, and it finds the staircases that a nearly
/// complete graph needs, which narrowing seldom does.
fn first_stackings(degrees: &[u8], rows: usize, origin: Origin) -> usize {
    let edges: usize = degrees.iter().copied().map(usize::from).sum();
    let (columns, most) = (
        degrees.len(),
        degrees.iter().copied().fold(0, u8::max) as usize,
    );
    let is_hard = origin == Origin::Leftover && columns + rows > 16;
    // It meets most rows, and twice as many as the other columns do on average.
    let has_hub = most >= 10 && 4 * most >= 3 * rows && most * (columns - 1) >= 2 * (edges - most);
    let is_dense = 5 * edges >= 3 * columns * rows;
    if columns <= 4 {
        STACKINGS
    } else if is_hard || has_hub {
        0
    } else if is_dense {
        STACKINGS
    } else {
        STACKINGS / 4
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decider(columns: usize, rows: &[Row], origin: Origin) -> Option<Method> {
        let matrix = BitMatrix::new(columns, rows);
        let answer = color_matrix(&matrix, Goal::Any, 0, origin)?;
        assert!(gapless_graph::is_coloring_of(
            &matrix,
            answer.ruling.colors()?
        ));
        answer.method
    }

    #[test]
    fn a_hub_goes_to_narrowing_unless_it_needs_too_many_colors() {
        let rows: Vec<Row> = (0..17).map(|row| 1 << 5 | 1 << (row % 5)).collect();
        for (degree, expected) in [(16, Method::Exact), (17, Method::Stacking)] {
            assert_eq!(decider(6, &rows[..degree], Origin::Typical), Some(expected));
        }
    }

    #[test]
    fn stacking_takes_over_where_narrowing_fails() {
        // The complete graph needs 7 + 11 - 1 colors.
        let rows = [0b111_1111; 11];
        assert_eq!(decider(7, &rows, Origin::Leftover), Some(Method::Stacking));
    }
}

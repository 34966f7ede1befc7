//! The methods that can only color, and which of them a small bipartite graph gets. Their failure
//! proves nothing.

pub mod constructions;
pub mod local;
mod narrowing;
mod stacking;

use gapless_graph::{BitMatrix, Row};

use crate::basics::Incidence;
use crate::question::{Goal, Method};
use narrowing::Attempts;

pub const MAX_COLUMNS: usize = Row::BITS as usize;
pub const MAX_ROWS: usize = 32;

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

/// Colors a bipartite graph with these `sides`, if it is small enough and an attempt succeeds.
pub fn color_graph(graph: &Incidence, sides: &[bool]) -> Option<(Vec<u32>, Method)> {
    let mut counts = [0, 0];
    let mut places = [0; MAX_COLUMNS + MAX_ROWS];
    for (vertex, &side) in sides.iter().enumerate() {
        *places.get_mut(vertex)? = counts[usize::from(side)];
        counts[usize::from(side)] += usize::from(graph.degree(vertex) > 0);
    }
    let row_side = counts[1] > counts[0];
    let (columns, height) = (
        counts[usize::from(!row_side)],
        counts[usize::from(row_side)],
    );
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

/// The colors of a matrix's cells, which may be more than the goal allows.
pub fn color_matrix(
    matrix: &BitMatrix,
    goal: Goal,
    seed: u64,
    origin: Origin,
) -> Option<(Vec<u32>, Method)> {
    let (columns, rows) = (matrix.columns(), matrix.rows());
    let Some(palette) = goal.limit().map(|limit| limit as usize) else {
        return color_cells(columns, rows, matrix.cells(), seed, origin);
    };
    let sizes = rows.iter().map(|row| row.count_ones() as u8);
    let max_degree = sizes
        .chain(narrowing::column_degrees(rows))
        .fold(0, u8::max);
    (usize::from(max_degree) <= palette).then_some(())?;
    let count = NARROWINGS[1];
    let attempts = (palette <= narrowing::PALETTE).then_some(Attempts::Within { count, palette });
    attempts
        .and_then(|attempts| narrowing::color_cells(columns, rows, matrix.cells(), seed, attempts))
        .map(|colors| (colors, Method::Exact))
        .or_else(|| color_cells(columns, rows, matrix.cells(), seed, Origin::Typical))
}

/// The colors of `cells`, each a row and a column.
fn color_cells(
    columns: usize,
    rows: &[Row],
    cells: impl Iterator<Item = (usize, usize)> + Clone,
    seed: u64,
    origin: Origin,
) -> Option<(Vec<u32>, Method)> {
    let shape = Shape::of(columns, rows);
    let stack = |seed, attempts| {
        (attempts > 0).then_some(())?;
        let colors = stacking::color_cells(columns, rows, cells.clone(), seed, attempts)?;
        Some((colors, Method::Stacking))
    };
    let narrow = |seed, attempts| {
        (shape.max_degree <= narrowing::PALETTE).then_some(())?;
        let attempts = Attempts::Widening(attempts);
        let colors = narrowing::color_cells(columns, rows, cells.clone(), seed, attempts)?;
        Some((colors, Method::Exact))
    };
    let first = shape.first_stackings(origin);
    stack(seed, first)
        .or_else(|| narrow(seed, NARROWINGS[0]))
        .or_else(|| stack(!seed, STACKINGS - first))
        .or_else(|| narrow(!seed, NARROWINGS[1]))
}

struct Shape {
    columns: usize,
    rows: usize,
    edges: usize,
    /// The largest degree of a column.
    max_degree: usize,
}

impl Shape {
    fn of(columns: usize, rows: &[Row]) -> Self {
        let degrees = narrowing::column_degrees(rows);
        Self {
            columns,
            rows: rows.len(),
            edges: degrees.into_iter().map(usize::from).sum(),
            max_degree: degrees.into_iter().fold(0, u8::max).into(),
        }
    }

    /// How many of stacking's attempts come before narrowing. The bounds are measured. Stacking is
    /// cheaper where it succeeds soon, and it finds the staircases that a nearly complete graph
    /// needs, which narrowing seldom does.
    fn first_stackings(&self, origin: Origin) -> usize {
        let is_hard = origin == Origin::Leftover && self.columns + self.rows > 16;
        let is_dense = 5 * self.edges >= 3 * self.columns * self.rows;
        if self.columns <= 4 {
            STACKINGS
        } else if is_hard || self.has_hub() {
            0
        } else if is_dense {
            STACKINGS
        } else {
            STACKINGS / 4
        }
    }

    /// Whether a column meets most rows, and twice as many as the others do on average.
    fn has_hub(&self) -> bool {
        let degree = self.max_degree;
        degree >= 10
            && 4 * degree >= 3 * self.rows
            && degree * (self.columns - 1) >= 2 * (self.edges - degree)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decider(columns: usize, rows: &[Row], origin: Origin) -> Option<Method> {
        let matrix = BitMatrix::new(columns, rows);
        let (colors, decider) = color_matrix(&matrix, Goal::Any, 0, origin)?;
        assert!(gapless_graph::is_coloring_of(&matrix, &colors));
        Some(decider)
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

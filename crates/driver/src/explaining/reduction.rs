//! From any bipartite graph to the needed graphs that its coloring rests on, and back.

use std::collections::BTreeMap;

use gapless_generator::canonical_relabeling;
use gapless_graph::{BitMatrix, Graph, Row, Split};

use crate::{ErrorKind, SearchError};

/// A graph as its pieces, and the vertices that were removed to leave them.
pub struct Reduction {
    /// In the order of removal, each with the one neighbor that it had left, if any.
    pub removed: Vec<(usize, Option<usize>)>,
    pub pieces: Vec<Piece>,
}

/// A connected graph of minimum degree 2 or more, in canonical form.
pub struct Piece {
    pub split: Split,
    pub matrix: BitMatrix,
    /// The vertex of each column and of each row.
    pub columns: Vec<usize>,
    pub rows: Vec<usize>,
}

impl Reduction {
    pub fn of(graph: &Graph) -> Result<Self, SearchError> {
        let mut neighbors = vec![Vec::new(); graph.order()];
        for &(u, v) in graph.edges() {
            neighbors[u].push(v);
            neighbors[v].push(u);
        }
        let (mut is_left, mut removed) = (vec![true; graph.order()], Vec::new());
        while let Some(leaf) = (0..graph.order()).find(|&v| is_left[v] && neighbors[v].len() < 2) {
            let stem = neighbors[leaf].pop();
            stem.into_iter()
                .for_each(|stem| neighbors[stem].retain(|&v| v != leaf));
            is_left[leaf] = false;
            removed.push((leaf, stem));
        }
        let mut pieces = Vec::new();
        while let Some(first) = is_left.iter().position(|&is_left| is_left) {
            let sides = sides_from(first, &neighbors)?;
            sides.iter().flatten().for_each(|&v| is_left[v] = false);
            pieces.push(Piece::new(sides, &neighbors)?);
        }
        Ok(Self { removed, pieces })
    }

    /// Puts a coloring of each piece together, in the graph's order of edges. A removed vertex's edge
    /// takes the color after its neighbor's highest.
    pub fn extend(&self, graph: &Graph, colorings: &[&[u32]]) -> Vec<u32> {
        let (mut colors, mut highest) = (BTreeMap::new(), vec![0; graph.order()]);
        let mut paint = |u: usize, v: usize, color: Option<u32>| {
            let color = color.unwrap_or(highest[v] + 1);
            colors.insert((u.min(v), u.max(v)), color);
            [u, v]
                .into_iter()
                .for_each(|end| highest[end] = color.max(highest[end]));
        };
        for (piece, &coloring) in self.pieces.iter().zip(colorings) {
            let lowest = coloring.iter().min().expect("a piece has edges");
            for ((row, column), color) in piece.matrix.cells().zip(coloring) {
                paint(
                    piece.columns[column],
                    piece.rows[row],
                    Some(color - lowest + 1),
                );
            }
        }
        for &(leaf, stem) in self.removed.iter().rev() {
            stem.into_iter().for_each(|stem| paint(leaf, stem, None));
        }
        graph.edges().iter().map(|edge| colors[edge]).collect()
    }
}

/// The two sides of a vertex's component.
fn sides_from(first: usize, neighbors: &[Vec<usize>]) -> Result<[Vec<usize>; 2], SearchError> {
    let (mut side_of, mut waiting) = (BTreeMap::from([(first, 0)]), vec![first]);
    while let Some(u) = waiting.pop() {
        let side = side_of[&u];
        for &v in &neighbors[u] {
            match side_of.insert(v, 1 - side) {
                None => waiting.push(v),
                Some(known) if known != side => {}
                Some(_) => {
                    let why = format!("it is not bipartite: the edge {u}-{v} is on an odd cycle");
                    return Err(out_of_range(why));
                }
            }
        }
    }
    let members = |side| {
        side_of
            .iter()
            .filter(move |(_, of)| **of == side)
            .map(|(&v, _)| v)
    };
    Ok([0, 1].map(|side| members(side).collect()))
}

fn out_of_range(why: impl std::fmt::Display) -> SearchError {
    SearchError::new(ErrorKind::OutOfRange, why).about("no search meets this graph")
}

impl Piece {
    fn new(mut sides: [Vec<usize>; 2], neighbors: &[Vec<usize>]) -> Result<Self, SearchError> {
        let split = Split::new(sides[0].len(), sides[1].len()).and_then(Split::small);
        let split = split.map_err(out_of_range)?;
        let row_of = |v: usize, columns: &[usize]| -> Row {
            let met = (0..).zip(columns).filter(|(_, u)| neighbors[v].contains(u));
            met.map(|(column, _)| 1 << column).sum()
        };
        let matrix_of = |[columns, rows]: &[Vec<usize>; 2]| {
            let rows: Vec<_> = rows.iter().map(|&v| row_of(v, columns)).collect();
            BitMatrix::new(columns.len(), &rows)
        };
        sides.sort_by_key(Vec::len);
        let relabeling = canonical_relabeling(&matrix_of(&sides));
        if relabeling.transposes {
            sides.reverse();
        }
        let [columns, rows] = &mut sides;
        for (v, position) in columns.clone().into_iter().zip(relabeling.positions) {
            columns[usize::from(position)] = v;
        }
        rows.sort_by_key(|&v| std::cmp::Reverse((neighbors[v].len(), row_of(v, columns))));
        let matrix = matrix_of(&sides);
        let [columns, rows] = sides;
        Ok(Self {
            split,
            matrix,
            columns,
            rows,
        })
    }
}

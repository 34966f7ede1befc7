//! A graph and what the input says about it.

use crate::reading::error::{ReadError, Result, excerpt};
use crate::reading::{agreement::Meaning, pairs::list::Columns, table::Row};
use gapless_graph::Graph;
use std::sync::Arc;

/// A graph and what the input says about it.
#[derive(Clone, Debug)]
pub struct Record {
    /// The line on which it starts, counted from 1.
    pub line: usize,
    /// The graph.
    pub graph: Graph,
    /// The name of each vertex. A graph in graph6 has them only from a JSON list in a `vertices`
    /// column.
    pub names: Option<Vec<String>>,
    pub(super) origin: Origin,
}

#[derive(Clone, Debug)]
pub(super) enum Origin {
    String,
    Row(Arc<Headings>, Row),
    /// The edges as they were listed, and what stood beside them.
    List(Vec<(usize, usize)>, Columns),
}

/// The header of a table of graphs.
#[derive(Debug)]
pub(super) struct Headings {
    pub row: Row,
    pub graph_column: usize,
}

impl Record {
    pub(super) fn new(line: usize, graph: Graph, origin: Origin) -> Self {
        let names = None;
        Self {
            line,
            graph,
            names,
            origin,
        }
    }

    /// The cell under `heading`, in any letter case, if the input is a table of graphs with that
    /// column.
    pub fn field(&self, heading: &str) -> Option<&str> {
        let (headings, row) = self.row()?;
        Some(row.cell(headings.row.column(heading)?))
    }

    /// The headings of the other columns of a table of graphs.
    pub fn headings(&self) -> Vec<String> {
        let columns = self.other_columns();
        columns.map(|(header, _, at)| header.heading(at)).collect()
    }

    /// The cell under each of the [`headings`](Self::headings).
    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.other_columns().map(|(_, row, at)| row.cell(at))
    }

    fn other_columns(&self) -> impl Iterator<Item = (&Row, &Row, usize)> {
        self.row().into_iter().flat_map(|(headings, row)| {
            let others = (0..headings.row.cells.len()).filter(|&at| at != headings.graph_column);
            others.map(move |at| (&headings.row, row, at))
        })
    }

    fn row(&self) -> Option<(&Headings, &Row)> {
        match &self.origin {
            Origin::Row(headings, row) => Some((headings, row)),
            _ => None,
        }
    }

    /// The edges in the order and the direction in which the input has them.
    pub fn listed_edges(&self) -> &[(usize, usize)] {
        match &self.origin {
            Origin::List(edges, _) => edges,
            _ => self.graph.edges(),
        }
    }

    /// The other columns of an edge list, with a row for each of the
    /// [`listed_edges`](Self::listed_edges).
    pub fn edge_columns(&self) -> Option<&Columns> {
        match &self.origin {
            Origin::List(_, columns) if !columns.headings.is_empty() => Some(columns),
            _ => None,
        }
    }

    /// The numbers in the `colors` column, unchecked. Empty if there is no such column.
    pub fn colors(&self) -> Result<Vec<u32>> {
        let words = self.field("colors").unwrap_or("").split_whitespace();
        let not_a_color = |word| ReadError::at(self.line, excerpt(word) + " is not a color");
        words
            .map(|word| word.parse().map_err(|_| not_a_color(word)))
            .collect()
    }
}

impl Meaning for Record {
    /// Two forms may number the same vertices in another order.
    fn agrees_with(&self, other: &Self) -> bool {
        fn named(Record { graph, names, .. }: &Record) -> (usize, Vec<[Option<&String>; 2]>) {
            let name = |vertex| names.as_ref().map(|names| &names[vertex]);
            let ends = |&(u, v)| [name(u).min(name(v)), name(u).max(name(v))];
            let mut edges = Vec::from_iter(graph.edges().iter().map(ends));
            edges.sort();
            (graph.order(), edges)
        }
        named(self) == named(other)
    }

    fn summary(&self) -> String {
        let (order, size) = (self.graph.order(), self.graph.edges().len());
        format!("vertices: {order}, edges: {size}")
    }
}

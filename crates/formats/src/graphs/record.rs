//! A graph and what the input says about it.

use crate::error::excerpt;
use crate::text::TableRow;
use crate::{Columns, ReadError};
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
    Row(Arc<Headings>, TableRow),
    /// The edges as they were listed, and what stood beside them.
    List(Vec<(usize, usize)>, Columns),
}

/// The header of a table of graphs.
#[derive(Debug)]
pub(super) struct Headings {
    pub row: TableRow,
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
        let Origin::Row(headings, row) = &self.origin else {
            return None;
        };
        Some(row.cell(headings.row.column(heading)?))
    }

    /// The headings of the other columns of a table of graphs.
    pub fn headings(&self) -> Vec<String> {
        let heading = |(headings, _, column): (&Headings, _, _)| headings.row.heading(column);
        self.other_columns().map(heading).collect()
    }

    /// The cell under each of the [`headings`](Self::headings).
    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.other_columns()
            .map(|(_, row, column)| row.cell(column))
    }

    fn other_columns(&self) -> impl Iterator<Item = (&Headings, &TableRow, usize)> {
        let table = match &self.origin {
            Origin::Row(headings, row) => Some((&**headings, row)),
            _ => None,
        };
        table.into_iter().flat_map(|(headings, row)| {
            let others = (0..headings.row.cells.len()).filter(|&at| at != headings.graph_column);
            others.map(move |column| (headings, row, column))
        })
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
    pub fn colors(&self) -> Result<Vec<u32>, ReadError> {
        let words = self.field("colors").unwrap_or("").split_whitespace();
        let not_a_color = |word| ReadError::at(self.line, excerpt(word) + " is not a color");
        words
            .map(|word| word.parse().map_err(|_| not_a_color(word)))
            .collect()
    }
}

//! The cells that `color` prints: a row for each graph, or for each edge.

use std::{borrow::Cow, collections::HashMap};

use gapless_formats::{Record, text_cell};
use gapless_graph::graph6;
use gapless_solver::rows::{CYCLIC, joined, reason};
use gapless_solver::{Answer, Goal, Method};

use crate::batches::Rows;
use crate::carried::{self, Carried};

const PER_GRAPH: [&str; 5] = ["graph6", "verdict", "decider", "colors", "reason"];
const PER_EDGE: [&str; 5] = ["graph", "source", "target", "color", "verdict"];

pub struct Columns {
    goal: Goal,
    is_per_edge: bool,
    carried: Carried,
    /// The headings of an edge list that are carried through.
    of_edges: Vec<String>,
}

impl Columns {
    /// The first record shows which columns the input has.
    pub fn new(first: Option<&Record>, goal: Goal, is_per_edge: bool) -> Self {
        let of_edges = first.and_then(Record::edge_columns).filter(|_| is_per_edge);
        Self {
            goal,
            is_per_edge,
            carried: Carried::new(first, &PER_GRAPH, is_per_edge),
            of_edges: of_edges.map_or(Vec::new(), |columns| columns.headings.clone()),
        }
    }

    pub fn headings(&self, has_proofs: bool) -> Vec<String> {
        let mut ours = Vec::from(if self.is_per_edge {
            PER_EDGE
        } else {
            PER_GRAPH
        });
        ours.extend(self.circle(&[]).map(|_| CYCLIC));
        let mut headings = self.carried.headings(&ours, has_proofs);
        carried::add_headings(&mut headings, &self.of_edges);
        headings
    }

    /// The cell under [`CYCLIC`], if there is that column.
    fn circle(&self, colors: &[u32]) -> Option<String> {
        match self.goal {
            Goal::Cyclic(circle) => Some(circle.to_string()),
            Goal::AnyCyclic => Some(colors.iter().max().map_or("any".into(), u32::to_string)),
            _ => None,
        }
    }

    /// Adds the rows of the input's `number`th graph.
    pub fn write(
        &self,
        rows: &mut Rows,
        number: usize,
        record: &Record,
        answer: &Answer,
        proof: Option<String>,
    ) {
        let verdict = answer.ruling.to_string();
        let colors = answer.ruling.colors().unwrap_or_default();
        let (circle, carried) = (self.circle(colors), self.carried.cells(record, proof));
        let further = circle
            .as_deref()
            .into_iter()
            .chain(carried.iter().map(|cell| &**cell));
        if !self.is_per_edge {
            let cells: [&str; 5] = [
                &graph6::encode(&record.graph),
                &verdict,
                answer.method.map_or("", Method::name),
                &joined(colors),
                &reason(&record.graph, answer),
            ];
            return rows.add(cells.into_iter().chain(further));
        }
        let name = |vertex: usize| match &record.names {
            Some(names) => text_cell(&names[vertex]),
            None => vertex.to_string().into(),
        };
        let mut copies = HashMap::new();
        for (index, &(u, v)) in record.listed_edges().iter().enumerate() {
            let edges = record.graph.edges();
            let place = edges.partition_point(|&(low, high)| (high, low) < (u.max(v), u.min(v)));
            let copy = copies
                .entry(place)
                .and_modify(|copy| *copy += 1)
                .or_insert(0);
            let color = colors
                .get(place + *copy)
                .map_or(String::new(), u32::to_string);
            let ours = [
                number.to_string().into(),
                name(u),
                name(v),
                color.into(),
                Cow::from(&verdict),
            ];
            let own = self.of_edges.iter().enumerate();
            let own = own.map(|(at, heading)| text_cell(edge_cell(record, index, at, heading)));
            rows.add(
                ours.into_iter()
                    .chain(further.clone().map(Cow::from))
                    .chain(own),
            );
        }
    }
}

/// Empty for a later graph of the input that lacks the first one's column.
fn edge_cell<'a>(record: &'a Record, edge: usize, column: usize, heading: &String) -> &'a str {
    let columns = record
        .edge_columns()
        .filter(|columns| columns.headings.get(column) == Some(heading));
    columns.map_or("", |columns| &columns.rows[edge][column])
}

//! The cells that `color` prints: a row for each graph, or for each edge.

use std::{borrow::Cow, io};

use gapless_formats::{CsvWriter, Record, text_cell};
use gapless_graph::graph6;
use gapless_solver::{Decision, Verdict};

use crate::carried;

const PER_GRAPH: [&str; 5] = ["graph6", "verdict", "decider", "colors", "reason"];
const PER_EDGE: [&str; 5] = ["graph", "source", "target", "color", "verdict"];

pub struct Columns {
    is_per_edge: bool,
    has_name: bool,
    has_vertices: bool,
    /// The headings of a table of graphs, and whether each is carried through.
    of_graphs: Vec<(String, bool)>,
    /// The headings of an edge list that are carried through.
    of_edges: Vec<String>,
}

impl Columns {
    /// The first record shows which columns the input has.
    pub fn new(first: Option<&Record>, is_per_edge: bool) -> Self {
        let has = |heading: &str| first.is_some_and(|record| record.field(heading).is_some());
        let has_names = first.is_some_and(|record| record.names.is_some());
        let has_name = has("name") && !is_per_edge;
        // An earlier answer is replaced, so that columns do not pile up.
        let is_our_output = PER_GRAPH.iter().all(|heading| has(heading));
        let is_carried = |heading: &str| match heading.to_ascii_lowercase().as_str() {
            "name" => !has_name,
            "vertices" => !has_names,
            "proof" => !is_our_output,
            heading => !(is_our_output && PER_GRAPH.contains(&heading)),
        };
        let headings = first.map(Record::headings).unwrap_or_default();
        let of_edges = first.and_then(Record::edge_columns).filter(|_| is_per_edge);
        Self {
            is_per_edge,
            has_name,
            has_vertices: has_names && !is_per_edge,
            of_graphs: headings
                .iter()
                .map(|heading| (heading.clone(), is_carried(heading)))
                .collect(),
            of_edges: of_edges.map_or(Vec::new(), |columns| columns.headings.clone()),
        }
    }

    pub fn headings(&self, has_proofs: bool) -> Vec<String> {
        let ours = if self.is_per_edge {
            PER_EDGE
        } else {
            PER_GRAPH
        };
        let optional = [
            (self.has_name, "name"),
            (self.has_vertices, "vertices"),
            (has_proofs, "proof"),
        ];
        let optional = optional
            .into_iter()
            .filter_map(|(has, heading)| has.then_some(heading));
        let mut headings = Vec::from_iter(ours.into_iter().chain(optional).map(str::to_owned));
        let of_graphs = self
            .of_graphs
            .iter()
            .filter_map(|(heading, is_carried)| is_carried.then_some(heading));
        carried::add_headings(&mut headings, of_graphs.chain(&self.of_edges));
        headings
    }

    /// Writes the rows of the input's `number`th graph.
    pub fn write(
        &self,
        csv: &mut CsvWriter<&mut Vec<u8>>,
        number: usize,
        record: &Record,
        decision: &Decision,
        proof: Option<String>,
    ) -> io::Result<()> {
        let mut further: Vec<Cow<str>> = Vec::new();
        further.extend(
            self.has_name
                .then(|| text_cell(record.field("name").unwrap_or(""))),
        );
        further.extend(
            self.has_vertices
                .then(|| serde_json::json!(record.names).to_string().into()),
        );
        further.extend(proof.map(Cow::from));
        let carried = record
            .cells()
            .zip(&self.of_graphs)
            .filter(|(_, (_, is_carried))| *is_carried);
        further.extend(carried.map(|(cell, _)| text_cell(cell)));
        let further = Vec::from_iter(further.iter().map(|cell| &**cell));
        let verdict = decision.verdict.to_string();
        let colors = match &decision.verdict {
            Verdict::Colorable(colors) => &colors[..],
            _ => &[],
        };
        if !self.is_per_edge {
            let decider = decision.decider.map_or("", |decider| decider.name());
            let cells = [
                &graph6::encode(&record.graph),
                &verdict,
                decider,
                &joined(colors),
                &decision.reason,
            ];
            return csv.verbatim_row(cells.iter().chain(&further));
        }
        let name = |vertex: usize| match &record.names {
            Some(names) => text_cell(&names[vertex]),
            None => vertex.to_string().into(),
        };
        for (index, &(u, v)) in record.listed_edges().iter().enumerate() {
            let edges = record.graph.edges();
            let place = edges.partition_point(|&(low, high)| (high, low) < (u.max(v), u.min(v)));
            let color = colors.get(place).map_or(String::new(), u32::to_string);
            let ours = [
                number.to_string().into(),
                name(u),
                name(v),
                color.into(),
                Cow::from(&verdict),
            ];
            let own = self.of_edges.iter().enumerate();
            let own = own.map(|(at, heading)| text_cell(edge_cell(record, index, at, heading)));
            csv.verbatim_row(
                ours.into_iter()
                    .chain(further.iter().map(|&cell| cell.into()))
                    .chain(own),
            )?;
        }
        Ok(())
    }
}

/// Empty for a later graph of the input that lacks the first one's column.
fn edge_cell<'a>(record: &'a Record, edge: usize, column: usize, heading: &String) -> &'a str {
    let columns = record
        .edge_columns()
        .filter(|columns| columns.headings.get(column) == Some(heading));
    columns.map_or("", |columns| &columns.rows[edge][column])
}

fn joined(colors: &[u32]) -> String {
    let mut digits = itoa::Buffer::new();
    let mut text = String::with_capacity(3 * colors.len());
    for &color in colors {
        text.extend([digits.format(color), " "]);
    }
    text.pop();
    text
}

//! The input's own columns, after those of an output.

use std::borrow::Cow;

use gapless_formats::{Record, text_cell};
use gapless_solver::rows::CYCLIC;

/// Adds `carried` to the headings of an output. One that is taken gets `input_` in front.
pub fn add_headings<'a>(headings: &mut Vec<String>, carried: impl IntoIterator<Item = &'a String>) {
    let mut taken: std::collections::HashSet<_> = headings
        .iter()
        .map(|heading| heading.to_lowercase())
        .collect();
    for heading in carried {
        let mut free = heading.clone();
        if taken.contains(&free.to_lowercase()) {
            free = format!("input_{heading}");
        }
        while !taken.insert(free.to_lowercase()) {
            free = format!("{free}_{}", headings.len() + 1);
        }
        headings.push(text_cell(&free).into());
    }
}

/// What follows a command's own cells in a row for a graph: its name, the names of its vertices,
/// its proofs, and the other columns of a table of graphs.
pub struct Carried {
    has_name: bool,
    has_vertices: bool,
    /// The headings of a table of graphs, and whether each is carried through.
    columns: Vec<(String, bool)>,
}

impl Carried {
    /// The first record shows which columns the input has. If it has all of `ours`, it is an
    /// earlier answer, which is replaced so that columns do not pile up.
    pub fn new(first: Option<&Record>, ours: &[&str], is_per_edge: bool) -> Self {
        let has = |heading: &str| first.is_some_and(|record| record.field(heading).is_some());
        let has_names = first.is_some_and(|record| record.names.is_some());
        let has_name = has("name") && !is_per_edge;
        let is_our_output = ours.iter().all(|heading| has(heading));
        let is_carried = |heading: &str| match heading.to_ascii_lowercase().as_str() {
            "name" => !has_name,
            "vertices" => !has_names,
            "proof" => !is_our_output,
            // `verify` would take it for part of the new answer.
            CYCLIC => false,
            heading => !(is_our_output && ours.contains(&heading)),
        };
        let headings = first.map(Record::headings).unwrap_or_default().into_iter();
        Self {
            has_name,
            has_vertices: has_names && !is_per_edge,
            columns: headings
                .map(|heading| (heading.clone(), is_carried(&heading)))
                .collect(),
        }
    }

    /// `ours`, and the headings of the [`cells`](Self::cells).
    pub fn headings(&self, ours: &[&str], has_proofs: bool) -> Vec<String> {
        let optional = [
            self.has_name.then_some("name"),
            self.has_vertices.then_some("vertices"),
            has_proofs.then_some("proof"),
        ];
        let fixed = ours.iter().copied().chain(optional.into_iter().flatten());
        let mut headings = Vec::from_iter(fixed.map(str::to_owned));
        let columns = self.columns.iter();
        add_headings(
            &mut headings,
            columns.filter_map(|(heading, is)| is.then_some(heading)),
        );
        headings
    }

    pub fn cells<'a>(&self, record: &'a Record, proof: Option<String>) -> Vec<Cow<'a, str>> {
        let mut cells = Vec::new();
        cells.extend((self.has_name).then(|| text_cell(record.field("name").unwrap_or(""))));
        cells.extend(
            (self.has_vertices).then(|| serde_json::json!(record.names).to_string().into()),
        );
        cells.extend(proof.map(Cow::from));
        let columns = record.cells().zip(&self.columns);
        cells.extend(
            columns
                .filter(|(_, (_, is))| *is)
                .map(|(cell, _)| text_cell(cell)),
        );
        cells
    }
}

//! The CSV files of a search.

use std::{collections::BTreeSet, iter};

use super::proofs;
use crate::{
    state::{Found, SplitState, State, graph_of},
    words::spaced,
};

/// In the order of writing: a summary never says `complete` beside an outdated list of findings.
pub const NAMES: [&str; 3] = ["uncolorable.csv", "undecided.csv", "summary.csv"];
/// Only for a search with a limit on the colors.
const NONE_WITHIN: &str = "none-within.csv";

/// The contents of one of a search's CSV files.
pub struct CsvFile {
    /// The file's name, such as `summary.csv`.
    pub name: &'static str,
    /// The names of the columns.
    pub header: Vec<String>,
    /// A line for each row, with tabs between its cells. No cell has a tab or a line break. A
    /// string for each cell would take three times the memory.
    pub rows: String,
}

impl CsvFile {
    fn new(
        name: &'static str,
        header: Vec<String>,
        rows: impl Iterator<Item = Vec<String>>,
    ) -> Self {
        let rows = rows.map(|row| row.join("\t") + "\n").collect();
        Self { name, header, rows }
    }

    pub(crate) fn to_csv(&self) -> Vec<u8> {
        const IS_REGULAR: &str = "rows are equally long";
        let mut writer = csv::Writer::from_writer(Vec::with_capacity(self.rows.len() + 1000));
        writer.write_record(&self.header).expect(IS_REGULAR);
        for row in self.rows.lines() {
            writer.write_record(row.split('\t')).expect(IS_REGULAR);
        }
        writer.into_inner().expect("writing to memory")
    }
}

/// Whether a file lists the findings of a kind.
type Listed = fn(Found) -> bool;

/// Each is made when it is taken.
pub fn of(state: &State) -> impl Iterator<Item = CsvFile> {
    let [uncolorable, undecided, summary_name] = NAMES;
    let mut lists: Vec<(_, Listed)> = vec![
        (uncolorable, |kind| kind == Found::Uncolorable),
        (undecided, |kind| kind == Found::Undecided),
    ];
    if state.parameters.max_colors.is_some() {
        lists.push((NONE_WITHIN, |kind| kind != Found::Undecided));
    }
    let lists = (lists.into_iter()).map(|(name, is_listed)| findings(name, state, is_listed));
    lists.chain(iter::once_with(move || summary(summary_name, state)))
}

fn findings(name: &'static str, state: &State, is_listed: Listed) -> CsvFile {
    let header = [
        "order", "parts", "graph6", "edges", "degrees", "deciders", "proof",
    ];
    let row = |split: &SplitState, text: &str| {
        let (degrees, finding) = (graph_of(text).degrees(), &split.findings[text]);
        vec![
            split.parts.order().to_string(),
            split.parts.to_string(),
            text.to_owned(),
            (degrees.iter().sum::<usize>() / 2).to_string(),
            spaced(&degrees),
            finding.deciders.clone(),
            match finding.uncolorable {
                true => proofs::stem(text),
                false => String::new(),
            },
        ]
    };
    let rows = state.splits.iter().flat_map(|split| {
        let listed = (split.findings.iter()).filter(|(_, finding)| is_listed(finding.kind()));
        listed.map(move |(text, _)| row(split, text))
    });
    CsvFile::new(name, header.map(str::to_owned).to_vec(), rows)
}

fn summary(name: &'static str, state: &State) -> CsvFile {
    let deciders = (state.splits.iter()).flat_map(|split| split.tally.decided.keys());
    let deciders = deciders.collect();
    let cells = |split| summary_cells(state, split, &deciders).into_iter();
    let header = cells(&state.splits[0]).map(|(column, _)| column).collect();
    let rows = (state.splits.iter()).map(|split| cells(split).map(|(_, value)| value).collect());
    CsvFile::new(name, header, rows)
}

fn summary_cells(
    state: &State,
    split: &SplitState,
    deciders: &BTreeSet<&String>,
) -> Vec<(String, String)> {
    let tally = &split.tally;
    let mut cells = Vec::new();
    let mut cell =
        |column: &str, value: &dyn ToString| cells.push((column.to_owned(), value.to_string()));
    cell("order", &split.parts.order());
    cell("parts", &split.parts);
    cell("complete", &state.is_complete(split));
    cell("graphs", &or_empty(state.graphs_in(split)));
    cell("searched", &tally.searched);
    cell("uncolorable", &split.found(Found::Uncolorable).count());
    cell("undecided", &split.found(Found::Undecided).count());
    cell("cpu_seconds", &format!("{:.3}", split.cpu_seconds));
    for &decider in deciders {
        cell(
            &format!("by_{decider}"),
            tally.decided.get(decider).unwrap_or(&0),
        );
    }
    cell("units", &split.units.units());
    cell("units_done", &split.units.count_done());
    cell("heads", &tally.heads);
    cell("mass", &tally.mass);
    cell("expected_mass", &or_empty(split.expected_mass));
    cell("checked", &tally.checked);
    cell("engine", &state.parameters.engine_of(split.parts));
    cell("min_degree", &state.parameters.min_degree);
    if !state.parameters.is_plain() {
        for (name, value) in state.parameters.restrictions() {
            cell(name, &or_empty(value));
        }
        let none_within = (state.parameters.max_colors).map(|_| split.none_within().count());
        cell("none_within", &or_empty(none_within));
    }
    cells
}

fn or_empty(value: Option<impl ToString>) -> String {
    value.map_or(String::new(), |value| value.to_string())
}

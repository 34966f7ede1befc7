//! Graphs from any input, with the format told from its first lines.

use crate::error::excerpt;
use crate::lines::{Line, Lines};
use crate::pairs::PairReader;
use crate::table::{Splitter, TableRow, find_header};
use crate::{Header, ReadError, edge_list, sparse6};
use gapless_graph::{Graph, graph6};
use std::io::Read;
use std::sync::Arc;

const GRAPH_COLUMN: &str = "graph6";

/// A graph and what the input says about it.
#[derive(Clone, Debug)]
pub struct Record {
    /// The line on which it starts, counted from 1.
    pub line: usize,
    /// The graph.
    pub graph: Graph,
    /// The name of each vertex, from an edge list or from a JSON list in a `vertices` column.
    pub names: Option<Vec<String>>,
    header_and_row: Option<(Arc<TableRow>, TableRow)>,
}

impl Record {
    pub(crate) fn new(line: usize, graph: Graph) -> Self {
        Self {
            line,
            graph,
            names: None,
            header_and_row: None,
        }
    }

    /// The cell under `heading`, in any letter case, if the input is a CSV with that column.
    pub fn field(&self, heading: &str) -> Option<&str> {
        let (header, row) = self.header_and_row.as_ref()?;
        Some(row.cell(header.column(heading)?))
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

/// Reads graph6 and sparse6 lines, a CSV with a `graph6` column, or one edge list, in UTF-8 or
/// UTF-16. It buffers its source, yields each graph as soon as its line has arrived, and ends
/// after the first error.
pub struct GraphReader<R>(State<R>);

enum State<R> {
    Unknown(Lines<R>),
    Strings(Lines<R>),
    Table(Lines<R>, Arc<TableRow>, Splitter),
    Ended,
}

impl<R: Read> GraphReader<R> {
    /// Reads nothing yet.
    pub fn new(source: R) -> Self {
        Self(State::Unknown(Lines::new(source)))
    }

    /// Whether the next graph has arrived. If not, `next` may wait for the source, so this is
    /// the moment to finish a batch and flush.
    pub fn is_ready(&self) -> bool {
        match &self.0 {
            State::Unknown(lines) | State::Strings(lines) | State::Table(lines, ..) => {
                lines.is_ready()
            }
            State::Ended => true,
        }
    }

    fn read(&mut self) -> Result<Option<Record>, ReadError> {
        match &mut self.0 {
            State::Strings(lines) => read_string(lines),
            State::Table(lines, header, splitter) => read_row(lines, header, splitter),
            _ => match std::mem::replace(&mut self.0, State::Ended) {
                State::Unknown(lines) => self.read_first(lines),
                _ => Ok(None),
            },
        }
    }

    fn read_first(&mut self, mut lines: Lines<R>) -> Result<Option<Record>, ReadError> {
        let is_graph = |line: &Line| decode(&line.text).is_ok();
        let has_words = |line: &Line| line.text.trim().contains([' ', '\t', ',', ';']);
        self.0 = if lines.peek(0)?.is_none_or(is_graph) {
            State::Strings(lines)
        } else if let Some((header, splitter)) = find_header(&mut lines, &[GRAPH_COLUMN])? {
            State::Table(lines, Arc::new(header), splitter)
        } else if lines.sample()?.iter().any(is_graph) || !lines.sample()?.iter().any(has_words) {
            // The first line is damaged, and is about to be reported.
            State::Strings(lines)
        } else {
            return edge_list::read(PairReader::open(lines, Header::Detect, true)?);
        };
        self.read()
    }
}

impl<R: Read> Iterator for GraphReader<R> {
    type Item = Result<Record, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let result = self.read();
        if result.is_err() {
            self.0 = State::Ended;
        }
        result.transpose()
    }
}

fn read_string(lines: &mut Lines<impl Read>) -> Result<Option<Record>, ReadError> {
    while let Some(Line { number, text }) = lines.next()? {
        if let Some(graph) = decode(&text).map_err(|cause| ReadError::at(number, cause))? {
            return Ok(Some(Record::new(number, graph)));
        }
    }
    Ok(None)
}

fn read_row(
    lines: &mut Lines<impl Read>,
    header: &Arc<TableRow>,
    splitter: &mut Splitter,
) -> Result<Option<Record>, ReadError> {
    while let Some(row) = splitter.next_row(lines)? {
        // Files joined end to end repeat their header.
        if row.cells == header.cells {
            continue;
        }
        let text = header.column(GRAPH_COLUMN).map_or("", |at| row.cell(at));
        let graph = decode(text)
            .and_then(|graph| graph.ok_or_else(|| "the graph6 cell is empty".into()))
            .map_err(|cause| ReadError::at(row.line, cause))?;
        let mut record = Record::new(row.line, graph);
        record.header_and_row = Some((Arc::clone(header), row));
        // In other people's files, a column of this name holds a count.
        record.names = (record.field("vertices"))
            .and_then(|list| serde_json::from_str::<Vec<String>>(list).ok())
            .filter(|names| names.len() == record.graph.order());
        return Ok(Some(record));
    }
    Ok(None)
}

/// Reads a graph6 or sparse6 string. A header by itself holds no graph.
fn decode(text: &str) -> Result<Option<Graph>, String> {
    let text = text.trim();
    let text = [">>graph6<<", ">>sparse6<<"]
        .iter()
        .find_map(|header| text.strip_prefix(header))
        .unwrap_or(text);
    match text.as_bytes() {
        [] => Ok(None),
        [b':', ..] => sparse6::decode(&text[1..]).map(Some),
        [b';', b'?'..=b'~', ..] => {
            Err("incremental sparse6 is not supported; convert it with nauty's copyg -s".into())
        }
        _ if text.starts_with('&') || text.starts_with(">>digraph6<<") => {
            Err("digraph6 holds a directed graph; only undirected graphs are supported".into())
        }
        _ => graph6::decode(text).map(Some).map_err(|e| e.to_string()),
    }
}

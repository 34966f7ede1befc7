//! Finding the column of graph6 strings in a table that does not head it `graph6`.
//!
//! Short names such as `Cy` are graph6 too. But an edge list is rarely without a name that comes
//! again, and a list of graphs rarely has a graph twice.

use super::strings::{is_alphabetic, is_string, is_wordlike};
use super::{Form, Reading};
use crate::names::number;
use crate::pairs::Role;
use crate::text::{Line, SPACES, Splitter, TableRow, choose_delimiter};
use crate::{Header, ReadError};
use std::collections::HashMap;

/// No table that we know of has its graphs further right.
const COLUMNS_TRIED: usize = 64;

pub(super) struct Found {
    pub delimiter: u8,
    pub header: Option<TableRow>,
    pub place: Place,
}

#[derive(Clone, Copy)]
pub(super) enum Place {
    Column(usize),
    /// After a label of any number of words.
    Last,
}

impl Place {
    pub fn column(self, row: &TableRow) -> usize {
        match self {
            Self::Column(column) => column,
            Self::Last => row.cells.len().saturating_sub(1),
        }
    }

    fn cell(self, row: &TableRow) -> &str {
        row.cell(self.column(row))
    }
}

pub(super) fn find(sample: &[&Line], reading: &mut Reading) -> Result<Option<Found>, ReadError> {
    let short = sample.iter().filter(|line| line.text.len() < 1 << 16);
    let chosen = choose_delimiter(&Vec::from_iter(short.map(|&line| line.clone())), true);
    let mut doubt = None;
    for delimiter in [chosen]
        .into_iter()
        .chain((chosen != SPACES).then_some(SPACES))
    {
        let mut splitter = Splitter::new(delimiter);
        let rows = sample.iter().filter_map(|line| splitter.split(line));
        let mut rows = Vec::from_iter(rows.filter(|row| !row.cells.is_empty()));
        // A title may stand above a header that speaks of graphs.
        let is_title = |row: &&TableRow| {
            row.filled().count() == 1 && !row.filled().any(is_string) || row.cell(0) == "sep="
        };
        let titles = rows.iter().take_while(is_title).count();
        if delimiter != SPACES
            && rows
                .get(titles)
                .is_some_and(|header| header.filled().any(says_graph))
        {
            rows.drain(..titles);
        }
        let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let is_ragged = rows.iter().any(|row| row.cells.len() < width);
        let places = (0..width.min(COLUMNS_TRIED)).map(Place::Column);
        let mut columns =
            Vec::from_iter(places.filter_map(|place| Column::of(&rows, place, reading)));
        if is_ragged
            && delimiter == SPACES
            && !columns.iter().any(|column| column.is_whole)
            && let Some(last) = Column::of(&rows, Place::Last, reading).filter(|last| last.is_whole)
        {
            columns = vec![last];
        }
        doubt = doubt.or(columns
            .iter()
            .any(|column| column.is_whole)
            .then(|| rows[0].line));
        columns.retain(|column| column.sign != Sign::Names);
        let best = columns
            .iter()
            .map(|column| (column.is_whole, column.sign))
            .max();
        columns.retain(|column| Some((column.is_whole, column.sign)) == best);
        match &columns[..] {
            [] => {}
            [column] => return Ok(Some(column.take(&rows, delimiter, reading))),
            _ => {
                let cause = "this looks like several graph6 strings on a line; put one on each \
                    line, head one column graph6, or use --from edges if they are names";
                return Err(ReadError::at(rows[0].line, cause));
            }
        }
    }
    if let Some(line) = doubt {
        let text =
            "took a column of valid graph6 strings for names; --from graph6 reads them as graphs";
        reading.notes.add(line, text);
    }
    Ok(None)
}

/// What a column's strings seem to be, from the weakest sign of graphs to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    Names,
    GraphsOrNames,
    Graphs,
    HeadedAsGraphs,
}

struct Column {
    place: Place,
    has_header: bool,
    /// Whether every row has a string.
    is_whole: bool,
    sign: Sign,
}

impl Column {
    /// None unless half of the rows have a string here. The others may be damaged.
    fn of(rows: &[TableRow], place: Place, reading: &Reading) -> Option<Self> {
        let (first, rest) = rows.split_first()?;
        let heading =
            Place::Column(place.column(first).saturating_sub(row_names(rows))).cell(first);
        let says_graph = says_graph(heading);
        let has_header = match reading.header {
            Header::Detect => {
                let is_word = heading
                    .chars()
                    .all(|c| c.is_alphanumeric() || " _-.()".contains(c));
                // By itself, a word in capitals could be a damaged string.
                let is_no_string = first.cells.len() > 1 || heading.starts_with(char::is_lowercase);
                !is_string(heading)
                    && is_word
                    && (says_graph || is_no_string)
                    && matches!(place, Place::Column(_))
                    && (says_graph || rest.iter().all(|row| is_string(place.cell(row))))
            }
            header => header == Header::Present,
        };
        let body = if has_header { rest } else { rows };
        let strings = Vec::from_iter(
            body.iter()
                .map(|row| place.cell(row))
                .filter(|cell| is_string(cell)),
        );
        if strings.is_empty() || 2 * strings.len() < body.len() {
            return None;
        }
        // Bare strings have a better message for a damaged one.
        let is_bare = |row: &TableRow| row.cells.len() == 1 || !is_string(place.cell(row));
        if !has_header
            && body.iter().all(is_bare)
            && strings.iter().any(|string| !is_alphabetic(string))
        {
            return None;
        }
        let mut occurrences = HashMap::new();
        for cell in rows.iter().flat_map(TableRow::filled) {
            *occurrences.entry(cell).or_insert(0) += 1;
        }
        let recurs = |cell: &str| occurrences.get(cell) > Some(&1);
        let is_whole = strings.len() == body.len();
        let heads_edges = has_header && first.filled().take(2).all(|cell| Role::of(cell).is_name());
        let sign = if has_header && says_graph && !recurs(heading) {
            Sign::HeadedAsGraphs
        } else if reading.form == Some(Form::Graph6)
            || !strings.iter().all(|string| is_wordlike(string))
        {
            Sign::Graphs
        } else if heads_edges
            || strings
                .iter()
                .any(|string| recurs(string) || string.len() < 2)
            || has_header
                && (body.len() < 2 && !body[0].filled().any(|cell| number(cell).is_some())
                    || first.filled().any(recurs))
            || !is_whole && occurrences.values().any(|&times| times > 1)
        {
            Sign::Names
        } else {
            Sign::GraphsOrNames
        };
        Some(Self {
            place,
            has_header,
            is_whole,
            sign,
        })
    }

    fn take(&self, rows: &[TableRow], delimiter: u8, reading: &mut Reading) -> Found {
        let mut first = rows[0].clone();
        if self.sign == Sign::GraphsOrNames {
            reading
                .notes
                .add(first.line, Form::Graph6.rather_than(Form::Edges));
        }
        if self.has_header && self.sign != Sign::HeadedAsGraphs && reading.header == Header::Detect
        {
            let text = format!(
                "took {} for the header; --no-header makes it a graph",
                first.excerpt()
            );
            reading.notes.add(first.line, text);
        }
        first
            .cells
            .splice(..0, vec![String::new(); row_names(rows)]);
        Found {
            delimiter,
            header: self.has_header.then_some(first),
            place: self.place,
        }
    }
}

fn says_graph(heading: &str) -> bool {
    let heading = heading.to_lowercase();
    ["graph", "g6", "s6", "sparse6", "canon"]
        .iter()
        .any(|word| heading.contains(word))
}

/// 1 if the first row lacks a cell above row names, as R's `write.table` writes it; otherwise 0.
fn row_names(rows: &[TableRow]) -> usize {
    let is_named = |row: &TableRow| {
        row.cells.len() == rows[0].cells.len() + 1 && row.cell(0).parse::<u64>().is_ok()
    };
    usize::from(
        rows.len() > 1 && rows[1..].iter().all(is_named) && !rows[0].filled().any(is_string),
    )
}

//! The forms that have a graph on each line. They are known by their first lines, and read as they
//! arrive.

use super::record::{Origin, Record};
use super::strings::{NO_MULTIG, decode_line, decode_multig, is_string, is_unmistakable};
use super::{builder::IF_REPEATED, string_table::Layout};
use crate::reading::error::{Result, refuse};
use crate::reading::lines::{Line, Lines};
use crate::reading::options::{Form, ReadOptions};
use crate::reading::table::{MAX_TITLE_ROWS, Row, Table};
use gapless_graph::Graph;
use std::io::Read;

/// Reads a line. A header by itself holds no graph.
type Decode = fn(&str) -> Result<Option<Graph>, String>;

pub enum Stream<R> {
    Lines(Lines<R>, Decode),
    Table(Table<Lines<R>>, Layout),
}

impl<R: Read> Stream<R> {
    /// Gives the lines back if they are no stream. It waits for no second line if the first is a
    /// graph, or has the heading `graph6`.
    pub fn open(mut lines: Lines<R>, given: ReadOptions) -> Result<Result<Self, Lines<R>>> {
        let (mut top, mut is_bare) = (Vec::new(), false);
        while given.form.is_none_or(|form| form == Form::Graph6)
            && !is_bare
            && top.len() <= MAX_TITLE_ROWS
            && let Some(line) = lines.peek_further()?
        {
            let text = line.data().unwrap_or("#");
            // `multig` puts two spaces after its counts.
            if given.form.is_none()
                && regex!(r"(?-u)^\d+ \d+  \d+ \d+ \d").is_match(text)
                && decode_multig(text) != Err(NO_MULTIG.into())
            {
                return Ok(Ok(Self::Lines(lines, decode_multig)));
            }
            // If the first line is no graph though a later one is, it is about to be reported.
            let is_first = top.is_empty() && given.header != Some(true);
            is_bare = is_first
                && (is_string(text.trim_end_matches([',', ';']))
                    || text.starts_with(['>', ':', '&']));
            if !is_bare && let Some((row, separator)) = Row::of(&line) {
                if let Some(layout) = Layout::shown_by(&row, separator, &top, given)? {
                    lines.skip_through(layout.headings.row.line);
                    return Ok(Ok(Self::Table(Table::new(lines, separator), layout)));
                }
                is_bare = is_unmistakable(text);
                top.extend((!row.is_marked()).then_some(row));
            }
        }
        Ok(match (given.form, is_bare) {
            (Some(Form::Multig), _) => Ok(Self::Lines(lines, decode_multig)),
            (Some(Form::Graph6), _) | (_, true) => Ok(Self::Lines(lines, decode_line)),
            _ => Err(lines),
        })
    }

    pub fn is_ready(&self) -> bool {
        match self {
            Self::Lines(lines, _) => lines.is_ready(),
            Self::Table(rows, _) => rows.is_ready(),
        }
    }

    pub fn next(&mut self, may_repeat: bool) -> Result<Option<Record>> {
        let record = match self {
            Self::Table(rows, layout) => first(rows.map(|row| layout.record(row?))),
            Self::Lines(lines, decode) => first(lines.map(|line| record(line?, *decode))),
        }?;
        let is_twice = |two: &&[_]| two[0] == two[1];
        if let (Some(Record { line, graph, .. }), false) = (&record, may_repeat)
            && let Some(&[(u, v), _]) = graph.edges().windows(2).find(is_twice)
        {
            let cause = format!("the edge {u}-{v} is repeated; {IF_REPEATED}");
            return refuse(*line, cause);
        }
        Ok(record)
    }
}

/// The first record or fault.
pub fn first(mut found: impl Iterator<Item = Result<Option<Record>>>) -> Result<Option<Record>> {
    found.find_map(Result::transpose).transpose()
}

fn record(line: Line, decode: Decode) -> Result<Option<Record>> {
    let graph = decode(&line.text).or_else(|_| line.data().map_or(Ok(None), decode));
    let graph = graph.or_else(|cause| refuse(line.number, cause))?;
    Ok(graph.map(|graph| Record::new(line.number, graph, Origin::String)))
}

//! What separates the cells of a table.

use super::{DELIMITERS, Line, MAX_CELLS, SPACES, Splitter, TableRow};
use crate::ReadError;

/// The rows of `lines`. In a graph's, `#` may start a comment, and the attributes that networkx
/// writes after an edge are one cell.
pub(crate) fn rows(mut lines: &[Line], is_graph: bool) -> Result<Vec<TableRow>, ReadError> {
    // Excel's hint at the delimiter, which shows without it.
    if let [hint, rest @ ..] = lines
        && hint.text.len() == 5
        && hint.text.starts_with("sep=")
    {
        lines = rest;
    }
    let mut splitter = Splitter::new(choose_delimiter(lines, is_graph));
    splitter.has_comments = is_graph;
    let (mut rows, mut cells) = (Vec::new(), 0);
    let mut lines = lines.iter();
    while let Some(line) = lines.next() {
        let more = || Ok(lines.next().map(|line| line.text.clone()));
        let row = match split_off_dictionary(&line.text).filter(|_| is_graph) {
            None => splitter.row(line, more)?,
            Some((edge, dictionary)) => {
                let text = edge.to_owned();
                let mut row = splitter.row(&Line { text, ..*line }, more)?;
                (row.cells).extend((dictionary != "{}").then(|| dictionary.to_owned()));
                row
            }
        };
        cells += row.cells.len();
        if cells > MAX_CELLS {
            let cause = format!("more cells than the limit of {MAX_CELLS}");
            return Err(ReadError::at(row.line, cause));
        }
        rows.extend((!row.cells.is_empty()).then_some(row));
    }
    Ok(rows)
}

/// The delimiter that splits the most of the first lines, unless spaces split more.
pub(crate) fn choose_delimiter(lines: &[Line], is_graph: bool) -> u8 {
    let mut quotes = Quotes::default();
    let (mut rows, mut row) = (Vec::new(), String::new());
    for Line { text, .. } in lines.iter().take(100) {
        let dictionary = split_off_dictionary(text).filter(|_| is_graph);
        let text = dictionary.map_or(text.as_str(), |(edge, _)| edge);
        row.extend(quotes.outside(text.trim()).map(|(_, character)| character));
        if !quotes.is_open {
            rows.push(std::mem::take(&mut row));
        }
    }
    rows.push(row);
    // R heads the columns of a printed matrix `[,1] [,2]`.
    if rows[0].starts_with("[,1]") {
        return SPACES;
    }
    let count = |delimiter: u8| {
        let split = rows.iter().filter(|row| row.contains(delimiter as char));
        split.count()
    };
    let is_spaced = |row: &&String| {
        !row.contains(DELIMITERS.map(char::from)) && row.split_whitespace().count() == 2
    };
    let spaced = rows.iter().filter(is_spaced).count();
    let best = DELIMITERS.into_iter().rev().max_by_key(|&d| count(d));
    best.filter(|&best| count(best) >= spaced.max(1))
        .unwrap_or(SPACES)
}

/// Follows quotation marks from line to line. One opens only at the start of a cell or a word.
#[derive(Default)]
pub(super) struct Quotes {
    pub is_open: bool,
}

impl Quotes {
    /// The characters of a line that are not quoted, with their offsets. A quoted cell leaves
    /// its closing mark.
    pub fn outside<'a>(&'a mut self, text: &'a str) -> impl Iterator<Item = (usize, char)> {
        let mut may_open = true;
        text.char_indices().filter(move |&(_, character)| {
            let toggles = character == '"' && (self.is_open || may_open);
            self.is_open ^= toggles;
            may_open = toggles || matches!(character, ' ' | '\t' | ',' | ';' | '(' | '[' | '{');
            !self.is_open
        })
    }
}

/// Whether a line is an edge as networkx writes it.
pub(crate) fn has_dictionary(line: &Line) -> bool {
    split_off_dictionary(&line.text).is_some()
}

/// Parts an edge from the attributes that networkx writes after it: `0 1 {'weight': 2}`.
fn split_off_dictionary(text: &str) -> Option<(&str, &str)> {
    const SEPARATORS: [char; 4] = [' ', '\t', ',', ';'];
    let text = Some(text.trim_end()).filter(|text| text.ends_with('}'))?;
    let (edge, dictionary) = text.split_at(text.find("{'").or_else(|| text.rfind("{}"))?);
    let edge = edge.strip_suffix(SEPARATORS)?;
    edge.contains(SEPARATORS).then_some((edge, dictionary))
}

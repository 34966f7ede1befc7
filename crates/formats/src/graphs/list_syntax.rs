//! Adjacency lists that are more than rows of cells: `1: 2 5`, and networkx's multiline form.

use super::builder::ATTRIBUTES;
use super::{Form, Reading, lists};
use crate::ReadError;
use crate::names::whole_number;
use crate::text::{Line, SPACES, Splitter, TableRow};
use gapless_graph::Graph;
use std::collections::HashSet;

/// A vertex, and the text after its colon.
struct List<'a> {
    vertex: &'a str,
    rest: Line,
}

impl<'a> List<'a> {
    fn of(line: &'a Line) -> Option<Self> {
        let (vertex, text) = line.text.trim().split_once(':')?;
        let vertex = vertex.trim().trim_matches(['"', '\'']);
        let is_list =
            !vertex.is_empty() && !vertex.contains([',', ';', '\t', '{']) && !text.contains(':');
        is_list.then(|| Self {
            vertex,
            rest: Line {
                text: text.to_owned(),
                ..*line
            },
        })
    }

    /// The neighbors without brackets around them, or a separator after them.
    fn neighbors(&self) -> &str {
        let text = self.rest.text.trim().trim_end_matches([';', ',']);
        let inside = |(opening, closing)| text.strip_prefix(opening)?.strip_suffix(closing);
        [('[', ']'), ('{', '}'), ('(', ')')]
            .into_iter()
            .find_map(inside)
            .unwrap_or(text)
    }
}

/// The vertex whose list a line would be.
pub(super) fn vertex(line: &Line) -> Option<&str> {
    let first_cell = || line.text.trim().split([' ', '\t', ',', ';']).next();
    List::of(line).map(|list| list.vertex).or_else(first_cell)
}

/// The rows of lists such as `1: 2 5`, if the lines are such, perhaps under their number.
pub(super) fn with_colons(
    lines: &[Line],
    reading: &mut Reading,
) -> Result<Option<Vec<TableRow>>, ReadError> {
    let Some(lists) = join(lines) else {
        return Ok(None);
    };
    // A colon without a space after it may be part of a name, as in `10:30`.
    let is_tight = |list: &List| list.rest.text.starts_with(|c: char| !c.is_whitespace());
    if reading.form.is_none() && lists.iter().all(is_tight) {
        if lists
            .iter()
            .map(|list| list.vertex)
            .collect::<HashSet<_>>()
            .len()
            < lists.len()
        {
            return Ok(None);
        }
        reading
            .notes
            .add(lines[0].number, Form::Adjlist.rather_than(Form::Edges));
    }
    let has_commas = lists
        .iter()
        .any(|list| list.vertex.contains(' ') || list.neighbors().contains(','));
    let mut splitter = Splitter::new(if has_commas { b',' } else { SPACES });
    let (mut rows, mut cells) = (Vec::new(), 0);
    for list in &lists {
        // The CSV parser would skip an empty line, and wait for more.
        let text = list.neighbors().to_owned() + " ";
        let mut row = splitter.row(&Line { text, ..list.rest }, || Ok(None))?;
        let names = [list.vertex]
            .into_iter()
            .chain(row.filled().map(without_apostrophes));
        row.cells = names.map(str::to_owned).collect();
        cells += row.cells.len();
        if cells > 2 * Graph::MAX_ORDER.pow(2) {
            return Err(ReadError::at(
                row.line,
                "more neighbors than the largest graph has",
            ));
        }
        rows.push(row);
    }
    Ok(Some(rows))
}

/// None unless every line is a list or goes on with one.
fn join(mut lines: &[Line]) -> Option<Vec<List<'_>>> {
    let counts: Option<Vec<_>> = lines[0].words().map(whole_number).collect();
    if lines.len() > 1 && counts.is_some_and(|counts| counts[0] == lines.len() - 1) {
        lines = &lines[1..];
    }
    // nauty breaks a long list, and ends each with a semicolon.
    let has_semicolons = lines.last()?.text.trim_end().ends_with(';');
    let mut lists: Vec<List> = Vec::new();
    for line in lines {
        match List::of(line) {
            Some(list) => lists.push(list),
            None => {
                let open = lists
                    .last_mut()
                    .filter(|list| has_semicolons && !list.rest.text.ends_with(';'))?;
                open.rest.text.extend([" ", line.text.trim()]);
            }
        }
    }
    Some(lists)
}

fn without_apostrophes(name: &str) -> &str {
    (name
        .strip_prefix('\'')
        .and_then(|name| name.strip_suffix('\'')))
    .unwrap_or(name)
}

/// The rows of networkx's `write_multiline_adjlist`: a vertex and its number of neighbors, then a
/// line with attributes for each of them.
pub(super) fn multiline(lines: &[Line], reading: &mut Reading) -> Option<Vec<TableRow>> {
    let (mut rows, mut rest, mut attributes) = (Vec::new(), lines, None);
    while let [first, later @ ..] = rest {
        let (head, count) = first.text.trim().rsplit_once([' ', '\t', ','])?;
        let (neighbors, after) = later.split_at_checked(whole_number(count)?)?;
        let mut cells = vec![head.to_owned()];
        for line in neighbors {
            let (name, dictionary) = line.text.trim().split_once('{')?;
            cells.push(name.strip_suffix([' ', '\t', ','])?.to_owned());
            attributes = attributes.or((dictionary != "}").then_some(line.number));
        }
        rows.push(TableRow {
            line: first.number,
            cells,
        });
        rest = after;
    }
    if rows.len() == lines.len() || !lists::are_complete(&rows) {
        return None;
    }
    attributes.inspect(|&line| reading.notes.add(line, ATTRIBUTES));
    Some(rows)
}

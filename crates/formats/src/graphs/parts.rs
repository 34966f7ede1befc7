//! Cutting an input that is read whole into a part for each graph.

use super::brackets::Value;
use super::{
    Form, Reading, Record, brackets, dimacs, edges, graphml, list_syntax, lists, matrix, rows,
};
use crate::names::whole_number;
use crate::text::{self, Line, TableRow, without_comments};
use crate::{Header, ReadError, foreign};

/// The text of one graph.
pub(super) enum Part {
    GraphMl(Vec<Line>),
    Dimacs(Vec<Line>),
    Literal(Value),
    Table(Vec<Line>),
    /// A table under one of nauty's titles.
    Titled(Vec<Line>),
    Rows(Vec<TableRow>),
}

const TABLE_FORMS: [Form; 4] = [Form::Matrix, Form::Adjlist, Form::Neighbors, Form::Edges];

pub(super) fn cut(lines: Vec<Line>, reading: &mut Reading) -> Result<Vec<Part>, ReadError> {
    let Some(start) = lines.first().map(|line| line.number) else {
        return Ok(Vec::new());
    };
    if foreign::is_graphml(&lines) {
        return Ok(vec![Part::GraphMl(lines)]);
    } else if reading.form.is_none() {
        foreign::refuse_tgf(&lines)?;
    }
    let lines = without_comments(lines, &mut reading.notes);
    if lines.is_empty() {
        reading.notes.add(start, "there is nothing but comments");
        return Ok(Vec::new());
    } else if reading
        .form
        .map_or_else(|| dimacs::is_dimacs(&lines), |form| form == Form::Dimacs)
    {
        let mut problems = 0;
        let graphs = split(lines, |line| {
            let is_problem = dimacs::problem(line).is_some();
            problems += usize::from(is_problem);
            is_problem && problems > 1
        });
        return Ok(graphs.into_iter().map(Part::Dimacs).collect());
    } else if let Some(parts) = brackets::cut(&lines, reading)? {
        return Ok(parts);
    }
    if is_title(&lines[0]) {
        let titled = |mut graph: Vec<Line>| match graph.remove(0) {
            title if graph.is_empty() => {
                Err(ReadError::at(title.number, "no graph follows this title"))
            }
            _ => Ok(Part::Titled(graph)),
        };
        return split(lines, is_title).into_iter().map(titled).collect();
    }
    let graphs = if has_several_graphs(&lines, reading) {
        split(lines, |line| line.follows_blank)
    } else {
        note_blank_line(&lines, reading);
        vec![lines]
    };
    Ok(graphs.into_iter().map(Part::Table).collect())
}

impl Part {
    /// None for a header without rows.
    pub fn read(self, reading: &mut Reading) -> Result<Option<Record>, ReadError> {
        Ok(Some(match self {
            Self::GraphMl(lines) => graphml::read(&lines, reading)?,
            Self::Dimacs(lines) => dimacs::read(&lines, reading)?,
            Self::Literal(value) => brackets::read(&value, reading)?,
            Self::Rows(rows) => rows::read(&rows, &[Form::Adjlist, Form::Edges], reading)?,
            Self::Titled(lines) => match edges::read_showg(&text::rows(&lines, true)?) {
                Some(record) => record,
                None => read_table(&lines, reading)?,
            },
            Self::Table(lines) => {
                let record = read_table(&lines, reading)?;
                return Ok((record.graph.order() > 0).then_some(record));
            }
        }))
    }
}

fn read_table(lines: &[Line], reading: &mut Reading) -> Result<Record, ReadError> {
    let start = lines[0].number;
    if matches!(reading.form, None | Some(Form::Adjlist))
        && let Some(rows) = list_syntax::with_colons(lines, reading)?
            .or_else(|| list_syntax::multiline(lines, reading))
    {
        return lists::build(start, &rows, reading);
    }
    let is_networkx = reading.form.is_none() && lines.iter().all(text::has_dictionary);
    match &text::rows(lines, true)?[..] {
        [] => Err(ReadError::at(start, "the table has only empty cells")),
        rows if is_networkx => edges::read(rows, Header::Absent, reading),
        rows => rows::read(rows, &TABLE_FORMS, reading),
    }
}

fn split(lines: Vec<Line>, mut starts_graph: impl FnMut(&Line) -> bool) -> Vec<Vec<Line>> {
    let mut graphs: Vec<Vec<Line>> = Vec::new();
    for line in lines {
        match (starts_graph(&line), graphs.last_mut()) {
            (false, Some(graph)) => graph.push(line),
            _ => graphs.push(vec![line]),
        }
    }
    graphs
}

/// Whether a line is nauty's `Graph 1, order 5.` or the like.
fn is_title(line: &Line) -> bool {
    let rest = line.text.trim().strip_prefix("Graph ");
    let parts = rest.and_then(|rest| rest.split_once([',', ':']));
    parts.is_some_and(|(number, rest)| {
        whole_number(number).is_some() && (rest.is_empty() || rest.starts_with(" order"))
    })
}

/// Blank lines part graphs, as in the House of Graphs, if the lines above the first are a whole
/// matrix, or lists that the next line starts anew.
fn has_several_graphs(lines: &[Line], reading: &Reading) -> bool {
    let Some(end) = (1..lines.len()).find(|&at| lines[at].follows_blank) else {
        return false;
    };
    let (first, next) = (&lines[..end], &lines[end]);
    let quiet = &mut Reading::new(None, reading.header);
    let with_colons = list_syntax::with_colons(first, quiet).ok().flatten();
    let starts_anew = list_syntax::vertex(next) == list_syntax::vertex(&first[0]);
    let rows = text::rows(first, true).unwrap_or_default();
    // A lone `0` may also be the first of some adjacency lists.
    let is_entries = |line: &Line| line.text.trim_start().starts_with('0');
    match reading.form {
        Some(Form::Edges) => false,
        Some(Form::Biadjacency) => end > 1,
        _ if with_colons.is_some() => {
            starts_anew && (end > 1 || with_colons.is_some_and(|rows| lists::are_complete(&rows)))
        }
        _ => {
            matrix::is_symmetric(&rows, reading.header) && (end > 1 || is_entries(next))
                || starts_anew && lists::look_like_adjlist(&rows)
        }
    }
}

/// Paragraphs of edges could be graphs of their own.
fn note_blank_line(lines: &[Line], reading: &mut Reading) {
    let paragraphs = Vec::from_iter(lines.chunk_by(|_, next| !next.follows_blank));
    let mut long = paragraphs.iter().filter(|paragraph| paragraph.len() > 1);
    if let Some(second) = long.nth(1) {
        let text = "read on past a blank line; give each graph its own file if it parts two";
        reading.notes.add(second[0].number, text);
    }
}

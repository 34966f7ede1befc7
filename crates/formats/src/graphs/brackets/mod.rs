//! What values in brackets mean: edges, a matrix, adjacency lists, or node-link JSON.

mod edges;
mod parser;
mod value;

pub(super) use parser::is_opened;
pub(super) use value::Value;

use super::builder::{ATTRIBUTES, IF_REPEATED, MAX_DEGREE};
use super::parts::Part;
use super::{Form, Reading, Record, lists, matrix, rows, strings};
use crate::error::excerpt;
use crate::text::{Line, TableRow};
use crate::{Header, ReadError};
use edges::{is_end_key, read_edges, read_node_link};
use std::collections::HashSet;
use value::Kind;

/// A part for each graph, if the lines hold brackets or edges such as `a -- b`.
pub(super) fn cut(lines: &[Line], reading: &mut Reading) -> Result<Option<Vec<Part>>, ReadError> {
    let line = lines[0].number;
    let is_opened = is_opened(&lines[0]);
    if !is_opened && !parser::has_link(&lines[0]) {
        return Ok(None);
    }
    let (values, has_commas) = match parser::parse(lines) {
        Err(_) if !is_opened => return Ok(None),
        parsed => parsed?,
    };
    if !is_opened && !are_links(&values, lines, reading) {
        return Ok(None);
    } else if reading.form.is_none() && is_list_of_strings(&values) {
        let cause = "this looks like graph6 strings in brackets; put one on each line, or use \
            --from edges if they are names";
        return Err(ReadError::at(line, cause));
    } else if !has_commas && let Some(rows) = rows_of_tuples(&values) {
        let text = "took each tuple for a vertex; put commas between them if each is an edge";
        reading.notes.add(line, text);
        return Ok(Some(vec![Part::Rows(rows)]));
    }
    let are_graphs = values
        .iter()
        .all(|value| is_graph(value, values.len() == 1));
    Ok(Some(if are_graphs {
        values.into_iter().map(Part::Literal).collect()
    } else {
        let kind = Kind::Group('[', values);
        vec![Part::Literal(Value { line, kind })]
    }))
}

fn by_line(values: &[Value]) -> impl Iterator<Item = &[Value]> {
    values.chunk_by(|a, b| a.line == b.line)
}

/// Whether values outside brackets are edges. Two on every line are rather names such as `a-1`.
fn are_links(values: &[Value], lines: &[Line], reading: &mut Reading) -> bool {
    let has_two_cells = |Line { text, .. }: &Line| {
        let cells = [
            text.split_whitespace().count(),
            text.trim().split([',', ';', '\t']).count(),
        ];
        cells.contains(&2) && !text.contains("->") && !text.contains("--")
    };
    if !values
        .iter()
        .all(|value| matches!(value.kind, Kind::Link(..)))
    {
        return false;
    } else if !by_line(values).all(|row| row.len() == 2) || !lines.iter().all(has_two_cells) {
        return true;
    } else if reading.form.is_none() && lines.len() > 1 {
        let text = "took words with a dash for names; put the list in brackets if each is an edge";
        reading.notes.add(lines[0].number, text);
    }
    reading.form.is_none() && lines.len() == 1
}

fn is_list_of_strings(values: &[Value]) -> bool {
    let is_string =
        |item: &Value| matches!(&item.kind, Kind::Quoted(text) if strings::is_string(text));
    let [only] = values else {
        return false;
    };
    matches!(&only.kind, Kind::Group('[', items) if !items.is_empty() && items.iter().all(is_string))
}

/// networkx writes a grid's edge as `(0, 0) (0, 1) {}`. A tuple that comes again is no edge.
fn rows_of_tuples(values: &[Value]) -> Option<Vec<TableRow>> {
    let tuples = values.iter().filter(|value| value.entries().is_none());
    let name = |value: &Value| value.items().and_then(|_| value.name().ok());
    let names: Vec<_> = tuples.map(name).collect::<Option<_>>()?;
    let has_repeats = names.iter().collect::<HashSet<_>>().len() < names.len();
    let row = |row: &[Value]| {
        let cells = row.iter().map(Value::text).filter(|cell| cell != "{}");
        TableRow {
            line: row[0].line,
            cells: cells.collect(),
        }
    };
    (has_repeats && by_line(values).any(|row| row.len() > 1))
        .then(|| by_line(values).map(row).collect())
}

/// Whether a value outside all brackets is a whole graph, and not one of its edges or rows.
fn is_graph(value: &Value, is_alone: bool) -> bool {
    let is_end = |[key, end]: &[Value; 2]| is_end_key(key) && end.atom().is_some();
    match (&value.kind, value.entries()) {
        (_, Some(entries)) => !entries.into_iter().any(is_end),
        (Kind::Group('(', _), _) if !is_alone => false,
        (Kind::Group(_, items), _) => items.iter().all(|item| item.atom().is_none()),
        _ => false,
    }
}

pub(super) fn read(value: &Value, reading: &mut Reading) -> Result<Record, ReadError> {
    let line = value.line;
    if let Some(entries) = value.entries().filter(|entries| !entries.is_empty()) {
        let has_edges = entries
            .iter()
            .any(|[key, _]| matches!(key.atom(), Some("edges" | "links")));
        return match has_edges && reading.form != Some(Form::Adjlist) {
            true => read_node_link(line, &entries, reading),
            false => read_dictionary(line, &entries, reading),
        };
    }
    let items = value.items().unwrap_or_default();
    if let Some((vertices, edges)) = with_vertices(items) {
        return read_edges(line, Some(vertices), edges, reading);
    }
    let rows: Vec<_> = items
        .iter()
        .map(Value::row)
        .collect::<Option<_>>()
        .unwrap_or_default();
    let header = Header::Absent;
    let are_tuples = items
        .iter()
        .all(|item| matches!(item.kind, Kind::Group('(', _)));
    let form = match reading.form {
        // A list of lists has no names in front.
        Some(Form::Adjlist) => Form::Neighbors,
        Some(form) => form,
        None if matrix::looks_like(&rows, header) => Form::Matrix,
        None if !are_tuples
            && !rows.is_empty()
            && lists::read_neighbors(&rows, &reading.quietly(None, header)).is_ok() =>
        {
            Form::Neighbors
        }
        None => Form::Edges,
    };
    if form == Form::Edges {
        return read_edges(line, None, items, reading);
    } else if rows.is_empty() {
        return value.refuse(form.description());
    }
    let record = rows::read_as(form, &rows, &mut reading.quietly(Some(form), header))?;
    if reading.form.is_none()
        && read_edges(line, None, items, &mut reading.quietly(None, header))
            .is_ok_and(|other| other.graph != record.graph)
    {
        reading.notes.add(line, form.rather_than(Form::Edges));
    }
    Ok(record)
}

/// The two lists of `[vertices, edges]`.
fn with_vertices(items: &[Value]) -> Option<(&[Value], &[Value])> {
    let [vertices, edges] = items else {
        return None;
    };
    let (vertices, edges) = (vertices.items()?, edges.items()?);
    let is_atom = |value: &Value| value.atom().is_some();
    (!vertices.is_empty() && vertices.iter().all(is_atom) && !edges.iter().any(is_atom))
        .then_some((vertices, edges))
}

/// Reads `{0: [1, 2]}` and `{0: {1: {}, 2: {}}}`.
fn read_dictionary(
    line: usize,
    entries: &[&[Value; 2]],
    reading: &mut Reading,
) -> Result<Record, ReadError> {
    let mut rows = Vec::new();
    for [vertex, list] in entries {
        let mut cells = vec![vertex.name()?];
        let Some(neighbors) = list.items() else {
            let cause = format!(
                "this looks like JSON or a dictionary in which {} has no list of neighbors; give \
                 such lists, or node-link JSON with its nodes and edges",
                excerpt(&vertex.text())
            );
            return Err(ReadError::at(vertex.line, cause));
        };
        for neighbor in neighbors {
            let Kind::Entry(entry) = &neighbor.kind else {
                cells.push(neighbor.name()?);
                continue;
            };
            // In a multigraph, networkx has a dictionary for each parallel edge, and Sage a list.
            let data = entry[1].items().unwrap_or_default();
            let is_keyed = |entries: Vec<&[Value; 2]>| {
                entries.iter().all(|[_, data]| data.entries().is_some())
            };
            let are_copies = data.len() > 1 && entry[1].entries().is_none_or(is_keyed);
            if are_copies && !reading.may_repeat {
                let cause = format!("in brackets: this looks like parallel edges; {IF_REPEATED}");
                return Err(ReadError::at(neighbor.line, cause));
            } else if !["{}", "None", "null", "{0: {}}"].contains(&entry[1].text().as_str()) {
                reading.notes.add(neighbor.line, ATTRIBUTES);
            }
            let copies = if are_copies { data.len() } else { 1 };
            cells.extend(vec![entry[0].name()?; copies.min(MAX_DEGREE + 1)]);
        }
        rows.push(TableRow {
            line: vertex.line,
            cells,
        });
    }
    lists::build(line, &rows, reading)
}

//! What values in brackets mean: edges, a matrix, adjacency lists, or node-link JSON.

use super::builder::{ATTRIBUTES, Builder, DIRECTED};
use super::lists;
use super::literal::{self, Kind, Value};
use super::parts::Part;
use super::{Form, Reading, Record, edges, matrix, rows, strings};
use crate::error::excerpt;
use crate::note::listed;
use crate::pairs::{Pairs, Purpose};
use crate::text::{Line, TableRow};
use crate::{Header, ReadError};
use indexmap::IndexSet;
use std::collections::HashSet;

/// A part for each graph, if the lines hold brackets or edges such as `a -- b`.
pub(super) fn cut(lines: &[Line], reading: &mut Reading) -> Result<Option<Vec<Part>>, ReadError> {
    let is_opened = literal::is_opened(&lines[0]);
    if !is_opened && !literal::has_link(&lines[0]) {
        return Ok(None);
    }
    let (values, has_commas) = match literal::parse(lines) {
        Err(_) if !is_opened => return Ok(None),
        parsed => parsed?,
    };
    let line = lines[0].number;
    let by_line = || values.chunk_by(|a, b| a.line == b.line);
    if !is_opened {
        if !values
            .iter()
            .all(|value| matches!(value.kind, Kind::Link(..)))
        {
            return Ok(None);
        } else if by_line().all(|row| row.len() == 2)
            && lines.iter().all(is_two_cells)
            && (lines.len() > 1 || reading.form.is_some())
        {
            let text = "took words with a dash for names; put the whole list in brackets if each is an edge";
            reading
                .form
                .is_none()
                .then(|| reading.notes.add(line, text));
            return Ok(None);
        }
    }
    let is_string =
        |value: &Value| matches!(&value.kind, Kind::Quoted(text) if strings::is_string(text));
    if let [
        Value {
            kind: Kind::Group('[', items),
            ..
        },
    ] = &values[..]
        && !items.is_empty()
        && items.iter().all(is_string)
        && reading.form.is_none()
    {
        let cause = "this looks like graph6 strings in brackets; put one on each line, or use --from edges if they are names";
        return Err(ReadError::at(line, cause));
    }
    // networkx writes a grid's edge as `(0, 0) (0, 1) {}`.
    let is_tuple =
        |value: &&Value| matches!(value.kind, Kind::Group('(', _)) && name(value).is_ok();
    let tuples = Vec::from_iter(values.iter().filter(is_tuple).map(Value::text));
    let has_repeats = || tuples.iter().collect::<HashSet<_>>().len() < tuples.len();
    if !has_commas
        && by_line().any(|row| row.len() > 1)
        && values.iter().all(|v| is_tuple(&v) || v.entries().is_some())
        && has_repeats()
    {
        reading.notes.add(
            line,
            "took each tuple for a vertex; put commas between them if each is an edge",
        );
        let row = |row: &[Value]| TableRow {
            line: row[0].line,
            cells: row
                .iter()
                .map(Value::text)
                .filter(|cell| cell != "{}")
                .collect(),
        };
        return Ok(Some(vec![Part::Rows(by_line().map(row).collect())]));
    }
    let is_graph = |value: &Value| match (&value.kind, value.entries()) {
        (_, Some(entries)) => !entries
            .iter()
            .any(|[key, end]| is_end_key(key) && end.atom().is_some()),
        (Kind::Group(opening, items), _) => {
            (*opening != '(' || values.len() == 1)
                && (items.iter().all(|item| item.atom().is_none())
                    || with_vertices(items).is_some())
        }
        _ => false,
    };
    Ok(Some(match values.iter().all(is_graph) {
        true => values.into_iter().map(Part::Literal).collect(),
        false => vec![Part::Literal(Value {
            line,
            kind: Kind::Group('[', values),
        })],
    }))
}

fn is_two_cells(line: &Line) -> bool {
    !line.text.contains("->")
        && !line.text.contains("--")
        && (line.words().count() == 2 || line.text.trim().split([',', ';', '\t']).count() == 2)
}

pub(super) fn read(value: &Value, reading: &mut Reading) -> Result<Record, ReadError> {
    let line = value.line;
    if let Some(entries) = value.entries().filter(|entries| !entries.is_empty()) {
        let has = |keys: &[&str]| {
            entries
                .iter()
                .any(|[key, _]| key.atom().is_some_and(|key| keys.contains(&key)))
        };
        return match has(&["edges", "links"]) && reading.form != Some(Form::Adjlist) {
            true => read_node_link(line, &entries, reading),
            false => read_dictionary(line, &entries, reading),
        };
    }
    let items = value.items().unwrap_or_default();
    if let Some((vertices, edges)) = with_vertices(items) {
        return read_edges(line, Some(vertices), edges, reading);
    }
    let flat = |item: &Value| {
        let cells = item
            .items()?
            .iter()
            .map(|cell| cell.atom().map(str::to_owned));
        Some(TableRow {
            line: item.line,
            cells: cells.collect::<Option<_>>()?,
        })
    };
    let Some(rows) = items
        .iter()
        .map(flat)
        .collect::<Option<Vec<_>>>()
        .filter(|rows| !rows.is_empty())
    else {
        return match reading.form {
            None | Some(Form::Edges) => read_edges(line, None, items, reading),
            Some(form) => Err(ReadError::at(
                line,
                format!("in brackets: this is not {}", form.description()),
            )),
        };
    };
    let are_tuples = items
        .iter()
        .all(|item| matches!(item.kind, Kind::Group('(', _)));
    let is_matrix =
        matrix::is_symmetric(&rows, Header::Absent) || matrix::is_binary(&rows, Header::Absent);
    let is_neighbors = || !are_tuples && lists::read_neighbors(&rows, Header::Absent).is_ok();
    let form = match reading.form {
        // A list of lists has no names in front.
        Some(Form::Adjlist) => Some(Form::Neighbors),
        None if is_matrix || is_neighbors() => None,
        None | Some(Form::Edges) => return read_edges(line, None, items, reading),
        form => form,
    };
    let mut inner = Reading {
        form,
        header: Header::Absent,
        notes: std::mem::take(&mut reading.notes),
    };
    let record = match form {
        None if !is_matrix && rows.iter().all(|row| row.cells.len() < 2) => {
            lists::read_neighbors(&rows, Header::Absent)
        }
        _ => rows::read(
            &rows,
            &[Form::Matrix, Form::Neighbors, Form::Edges],
            &mut inner,
        ),
    };
    reading.notes = inner.notes;
    record
}

/// The two lists of `[vertices, edges]`.
fn with_vertices(items: &[Value]) -> Option<(&[Value], &[Value])> {
    let [vertices, edges] = items else {
        return None;
    };
    let (vertices, edges) = (vertices.items()?, edges.items()?);
    let are_atoms =
        |values: &[Value]| Vec::from_iter(values.iter().map(|value| value.atom().is_some()));
    (!vertices.is_empty()
        && !are_atoms(vertices).contains(&false)
        && !are_atoms(edges).contains(&true))
    .then_some((vertices, edges))
}

/// A vertex is an atom, or a tuple such as `(0, 1)`.
fn name(value: &Value) -> Result<String, ReadError> {
    match &value.kind {
        Kind::Bare(text) | Kind::Quoted(text) if !text.is_empty() => Ok(text.clone()),
        Kind::Group('(', items) if items.iter().all(|item| name(item).is_ok()) => Ok(value.text()),
        _ => refuse(value, "a vertex"),
    }
}

fn refuse<T>(value: &Value, expected: &str) -> Result<T, ReadError> {
    let cause = format!(
        "in brackets: expected {expected} at {}; give a list of pairs, a dictionary of neighbors \
         or a matrix, and one graph on each line",
        excerpt(&value.text())
    );
    Err(ReadError::at(value.line, cause))
}

fn is_end_key(key: &Value) -> bool {
    key.atom()
        .is_some_and(|key| ["source", "target", "from", "to"].contains(&key))
}

fn read_edges(
    line: usize,
    vertices: Option<&[Value]>,
    edges: &[Value],
    reading: &mut Reading,
) -> Result<Record, ReadError> {
    let mut builder = Builder::new(line);
    for vertex in vertices.unwrap_or_default() {
        let entries = vertex.entries().unwrap_or_default();
        let id = ["id", "key", "name"]
            .iter()
            .find_map(|id| entries.iter().find(|[key, _]| key.atom() == Some(id)));
        builder.vertex(&json_name(id.map_or(vertex, |[_, id]| id))?, vertex.line)?;
    }
    let (rows, header) = match edges
        .first()
        .and_then(Value::entries)
        .is_some_and(|entries| !entries.is_empty())
    {
        true => (object_rows(edges, vertices.is_some())?, Header::Present),
        false => (
            edges
                .iter()
                .map(|edge| edge_row(edge, reading))
                .collect::<Result<_, _>>()?,
            Header::Absent,
        ),
    };
    let table = Pairs::read(
        &rows,
        header,
        Purpose::Edges { is_sure: true },
        &mut reading.notes,
    )?;
    if vertices.is_some()
        && let Some((line, name)) = table.names().find(|(_, name)| !builder.has(name))
    {
        return Err(ReadError::at(
            line,
            format!("in brackets: {} is not among the vertices", excerpt(name)),
        ));
    }
    edges::add(table, &mut builder)?;
    if vertices.is_none() {
        builder.fill_gaps()?;
    }
    Ok(builder.finish())
}

/// Where a list cannot be anything but a vertex, it stands for a tuple.
fn json_name(value: &Value) -> Result<String, ReadError> {
    match value.items() {
        Some(items) if value.entries().is_none() => Ok(format!(
            "({})",
            items
                .iter()
                .map(json_name)
                .collect::<Result<Vec<_>, _>>()?
                .join(", ")
        )),
        _ => name(value),
    }
}

/// The ends of an edge, then its label and its attributes, if any.
fn edge_row(edge: &Value, reading: &mut Reading) -> Result<TableRow, ReadError> {
    let alike = |u: &Value, v: &Value| u.atom().is_some() == v.atom().is_some();
    let cells = match &edge.kind {
        Kind::Link(ends, is_arrow) if alike(&ends[0], &ends[1]) => {
            is_arrow.then(|| reading.notes.add(edge.line, DIRECTED));
            vec![json_name(&ends[0])?, json_name(&ends[1])?]
        }
        Kind::Group(opening, items) => match &items[..] {
            // A list of two tuples may be a graph of two edges.
            [u, ..] if *opening == '[' && u.atom().is_none() => return refuse(edge, "an edge"),
            [u, v, data @ ..] if alike(u, v) && is_data(*opening, data) => {
                let is_nothing = |text: &String| ["None", "null", "{}"].contains(&text.as_str());
                let data = data
                    .iter()
                    .map(Value::text)
                    .filter(|text| !is_nothing(text));
                [name(u)?, name(v)?].into_iter().chain(data).collect()
            }
            _ => return refuse(edge, "an edge"),
        },
        _ => return refuse(edge, "an edge"),
    };
    Ok(TableRow {
        line: edge.line,
        cells,
    })
}

/// Whether what follows the ends of an edge is a label, attributes, or a key and attributes.
fn is_data(opening: char, data: &[Value]) -> bool {
    match data {
        [] => true,
        // Three vertices in braces are a block of a design.
        [label] => opening != '{' && (label.atom().is_some() || label.entries().is_some()),
        [key, attributes] => key.atom().is_some() && attributes.entries().is_some(),
        _ => false,
    }
}

/// Objects such as `{"source": 0, "target": 1}` as a table, with their keys as its header.
fn object_rows(edges: &[Value], has_vertices: bool) -> Result<Vec<TableRow>, ReadError> {
    const MAX_KEYS: usize = 64;
    let (mut keys, mut rows) = (IndexSet::new(), Vec::new());
    for edge in edges {
        let Some(entries) = edge
            .entries()
            .filter(|entries| entries.iter().any(|[key, _]| is_end_key(key)))
        else {
            return refuse(edge, "an edge with a source and a target");
        };
        let mut cells = Vec::new();
        for [key, value] in entries {
            let column = keys.insert_full(key.text()).0;
            if column == MAX_KEYS || rows.len() > gapless_graph::Graph::MAX_ORDER.pow(2) {
                return Err(ReadError::at(
                    edge.line,
                    format!("JSON: too many edges, or more than {MAX_KEYS} keys for them"),
                ));
            }
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = match is_end_key(key) {
                true if has_vertices => json_name(value)?,
                true => name(value)?,
                false => value.text(),
            };
        }
        rows.push(TableRow {
            line: edge.line,
            cells,
        });
    }
    rows.insert(
        0,
        TableRow {
            line: edges[0].line,
            cells: keys.into_iter().collect(),
        },
    );
    Ok(rows)
}

fn read_node_link(
    line: usize,
    entries: &[&[Value; 2]],
    reading: &mut Reading,
) -> Result<Record, ReadError> {
    let (mut vertices, mut edges, mut unused) = (None, None, Vec::new());
    for [key, value] in entries {
        let list = || {
            value
                .items()
                .filter(|items| items.is_empty() || value.entries().is_none())
        };
        match (key.text().as_str(), list()) {
            ("nodes" | "vertices", Some(list)) if vertices.is_none() => vertices = Some(list),
            ("edges" | "links", Some(list)) if edges.is_none() => edges = Some(list),
            ("edges" | "links", _) => return refuse(value, "one list of edges"),
            ("directed", _) if value.text().eq_ignore_ascii_case("true") => {
                reading.notes.add(key.line, DIRECTED)
            }
            ("directed" | "multigraph" | "graph", _) => {}
            (key, _) => unused.push(key.to_owned()),
        }
    }
    if !unused.is_empty() {
        reading.notes.add(
            line,
            format_args!("left {} out of the graph", listed(&unused)),
        );
    }
    read_edges(line, vertices, edges.unwrap_or_default(), reading)
}

/// Reads `{0: [1, 2]}` and `{0: {1: {}, 2: {}}}`.
fn read_dictionary(
    line: usize,
    entries: &[&[Value; 2]],
    reading: &mut Reading,
) -> Result<Record, ReadError> {
    let mut rows = Vec::new();
    for [vertex, list] in entries {
        let mut cells = vec![name(vertex)?];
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
                cells.push(name(neighbor)?);
                continue;
            };
            // In a multigraph, networkx has a dictionary for each parallel edge, and Sage a list.
            let data = entry[1].items().unwrap_or_default();
            let is_keyed = |entries: Vec<&[Value; 2]>| {
                entries.iter().all(|[_, data]| data.entries().is_some())
            };
            if data.len() > 1 && entry[1].entries().is_none_or(is_keyed) {
                let cause =
                    "in brackets: this looks like parallel edges; multigraphs are not supported";
                return Err(ReadError::at(neighbor.line, cause));
            } else if !["{}", "None", "null", "{0: {}}"].contains(&entry[1].text().as_str()) {
                reading.notes.add(neighbor.line, ATTRIBUTES);
            }
            cells.push(name(&entry[0])?);
        }
        rows.push(TableRow {
            line: vertex.line,
            cells,
        });
    }
    lists::build(line, &rows, reading)
}

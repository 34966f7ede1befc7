//! Lists of edges in brackets, alone or in node-link JSON.

use super::value::{Kind, Value};
use crate::error::excerpt;
use crate::graphs::builder::{Builder, DIRECTED};
use crate::graphs::{Reading, Record, edges};
use crate::note::listed;
use crate::pairs::{Pairs, Purpose};
use crate::text::TableRow;
use crate::{Header, ReadError};
use indexmap::IndexSet;

pub(super) fn is_end_key(key: &Value) -> bool {
    key.atom()
        .is_some_and(|key| ["source", "target", "from", "to"].contains(&key))
}

pub(super) fn read_edges(
    line: usize,
    vertices: Option<&[Value]>,
    edges: &[Value],
    reading: &mut Reading,
) -> Result<Record, ReadError> {
    let mut builder = Builder::new(line, reading.may_repeat);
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
        _ => value.name(),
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
            [u, ..] if *opening == '[' && u.atom().is_none() => return edge.refuse("an edge"),
            [u, v, data @ ..] if alike(u, v) && is_data(*opening, data) => {
                let is_nothing = |text: &String| ["None", "null", "{}"].contains(&text.as_str());
                let data = data
                    .iter()
                    .map(Value::text)
                    .filter(|text| !is_nothing(text));
                [u.name()?, v.name()?].into_iter().chain(data).collect()
            }
            _ => return edge.refuse("an edge"),
        },
        _ => return edge.refuse("an edge"),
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
            return edge.refuse("an edge with a source and a target");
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
                true => value.name()?,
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

pub(super) fn read_node_link(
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
            ("edges" | "links", _) => return value.refuse("one list of edges"),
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

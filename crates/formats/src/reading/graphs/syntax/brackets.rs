//! What values in brackets mean: a list of rows, a dictionary of neighbors, or node-link data.

use super::{literal, value::Value};
use crate::numbers::digits;
use crate::reading::error::{Result, refuse};
use crate::reading::graphs::part::{DIRECTED, Part};
use crate::reading::headings::is_among;
use crate::reading::options::Form::{Adjlist, Edges, Matrix, Neighbors};
use crate::reading::{lines::Line, options::ReadOptions, sheet::MAX_CELLS, table::Row};
use indexmap::IndexSet;
use itertools::Itertools;
use std::collections::HashSet;

const EXPECTED: &str = "expected pairs, a dictionary of neighbors, a matrix or node-link data";
const COLUMNS: &str = "these may be the columns of a table; give pairs, or use --from adjlist";
const ENDS: [[&str; 2]; 2] = [["source", "from"], ["target", "to"]];

type Parted = Result<Part, &'static str>;

/// Whether a text opens a bracket, or has only edges such as `a -- b`.
pub fn are_there(lines: &[Line]) -> bool {
    let data = || lines.iter().filter_map(Line::data);
    let first = literal::without_assignment(data().next().unwrap_or(""));
    let opening = regex!(r"(?-u)^([A-Z][A-Za-z]*|[\w.]*(array|matrix|set|list|edges|from))?[(\[{]");
    // R heads a printed matrix `[,1]`, `(a),b` has two names, and graph6 has brackets too.
    let other = regex!(r"(?-u)^(\[,1\]|\w*[(\[{]\w+[)\]}][ ,;\t]+\w|[A-Z][?-~]+$)");
    let links = regex!(
        r#"^([^\s,;:"<>↔→—–-]+( (<?->|--?|[↔→—–]) |<?->|--?|[↔→—–])[^\s,;:"<>↔→—–-]+([ ,;]+|$))+$"#
    );
    // Two such as `a-1` on each of several lines are names.
    let has_two = |text| regex!(r"^[^ ,;>-]+-[^ ,;>-]+[ ,;]+[^ ,;>-]+-[^ ,;>-]+$").is_match(text);
    let are_names = || data().nth(1).is_some() && data().all(has_two);
    opening.is_match(first) && (!other.is_match(first) || first.starts_with("Graph["))
        || !first.is_empty() && data().all(|text| links.is_match(text)) && !are_names()
}

pub fn parts(text: &str, lines: &[Line], given: ReadOptions) -> Result<Vec<Part>> {
    if text.matches([',', '[', '(']).count() > MAX_CELLS {
        return refuse(1, format!("more values than the limit of {MAX_CELLS}"));
    }
    let mut values = match literal::json(text) {
        // Python writes NaN into JSON, which has no such number.
        Err(fault) if text.starts_with("{\"") && !text.contains("NaN") => Err(fault),
        Err(_) => literal::printed(lines, given.undirected),
        values => values,
    }?;
    // A value outside all brackets is a whole graph, or one of its edges or rows.
    let is_row = |value: &Value| ends(value).is_some() || value.items().iter().any(Value::is_atom);
    let is_tuple = |value: &Value| matches!(value, Value::Tuple(_));
    let are_rows = match &values[..] {
        [(_, only)] => is_row(only) && !matches!(only, Value::List(_)),
        all => all.iter().any(|(_, one)| is_row(one) || is_tuple(one)),
    };
    if are_rows {
        let (lines, items): (Vec<_>, _) = values.into_iter().unzip();
        values = vec![(lines[0], Value::List(items))];
    }
    let read = |&(line, ref value): &(usize, Value)| {
        part(line, value, given).or_else(|cause| refuse(line, format!("in brackets: {cause}")))
    };
    values.iter().map(read).collect()
}

/// Those of an edge such as `{"source": 0, "target": 1}`.
fn ends(edge: &Value) -> Option<Vec<&Value>> {
    let end = |keys: &[&str; 2]| edge.get(keys).filter(|end| end.entries().is_empty());
    ENDS.iter().map(end).collect()
}

fn part(line: usize, value: &Value, given: ReadOptions) -> Parted {
    let has_atoms = |list: &Value| list.items().iter().any(Value::is_atom);
    match (value.items(), value.get(&["edges", "links"])) {
        ([vertices, edges], _) if has_atoms(vertices) && !has_atoms(edges) => {
            list(line, Some(vertices.items()), edges.items())
        }
        (_, Some(edges)) if given.form != Some(Adjlist) => node_link(line, value, edges, given),
        (items, _) if value.entries().is_empty() && !value.is_atom() => list(line, None, items),
        _ => dictionary(line, value.entries(), given),
    }
}

/// Edges, or without `vertices` any rows.
fn list(line: usize, vertices: Option<&[Value]>, items: &[Value]) -> Parted {
    if items.len() > gapless_graph::Graph::MAX_ORDER.pow(2) {
        return Err("more edges than the largest graph has");
    }
    let all = vertices.unwrap_or_default().iter();
    let ids = Vec::from_iter(all.map(|one| one.get(&["id", "key", "name"]).unwrap_or(one)));
    let ends_of = |item| ends(item).unwrap_or_else(|| item.items().iter().take(2).collect());
    // `1` and `"1"` are two vertices.
    let mentioned = items.iter().flat_map(ends_of).chain(ids.clone());
    let numbers = mentioned.filter(|end| matches!(end, Value::Number(_) | Value::Truth(_)));
    let numbers: HashSet<_> = numbers.map(Value::text).collect();
    let name = |value: &Value| match value {
        Value::Text(text) if numbers.contains(text) => Ok(format!("\"{text}\"")),
        Value::List(_) if vertices.is_none() => Err(EXPECTED),
        Value::Dictionary(_) => Err(EXPECTED),
        _ => Ok(value.text()),
    };
    let mut part = Part::new(line, Vec::new(), &[Matrix, Edges, Neighbors]);
    let mut keys = IndexSet::from(ENDS.map(|keys| keys[0].to_owned()));
    for item in items {
        let mut cells: Vec<_> = ends_of(item).into_iter().map(name).try_collect()?;
        let further = item.items().iter().skip(2).map(Value::text);
        cells.extend(further.filter(|cell| !cell.is_empty()));
        for (key, value) in item.entries().iter().map(|(key, own)| (key.text(), own)) {
            if !ENDS.as_flattened().contains(&&*key) {
                let column = Some(keys.insert_full(key).0).filter(|&at| at < 64);
                let column = column.ok_or("the edges have more keys than the limit of 64")?;
                cells.resize(cells.len().max(column + 1), String::new());
                cells[column] = value.text();
            }
        }
        match (item, item.items()) {
            // A list of two tuples may be a graph of two edges.
            (Value::List(_), [Value::Tuple(_), ..]) => return Err(EXPECTED),
            _ if item.is_atom() || !item.entries().is_empty() && ends(item).is_none() => {
                return Err(EXPECTED);
            }
            // Three whole numbers in a list may be a block of a design.
            (Value::List(_), [_, _, _, ..])
                if cells.iter().skip(2).any(|cell| digits(cell).is_some()) =>
            {
                part.forms = &[Matrix, Neighbors]
            }
            (_, [_, _, _, last, ..]) if last.is_atom() => part.forms = &[Matrix, Neighbors],
            _ => part.has_header |= !item.entries().is_empty(),
        }
        part.rows.push(Row::new(line, cells));
    }
    if vertices.is_some() || part.has_header || items.is_empty() {
        part.forms = &[Edges];
        part.rows
            .splice(..0, part.has_header.then(|| Row::new(line, keys)));
        part.vertices = vertices.and(Some(ids.into_iter().map(name).try_collect()?));
    }
    Ok(part)
}

/// As networkx writes it.
fn node_link(line: usize, graph: &Value, edges: &Value, given: ReadOptions) -> Parted {
    let says = |key, words| {
        graph
            .get(&[key])
            .is_some_and(|is| is_among(&is.text(), words))
    };
    let (is_directed, is_simple) = (says("directed", "true 1"), says("multigraph", "false 0"));
    let vertices = graph
        .get(&["nodes", "vertices"])
        .filter(|all| !all.is_atom());
    let is_read =
        |list| std::ptr::eq(list, edges) || vertices.is_some_and(|all| std::ptr::eq(list, all));
    let mut lists = graph
        .entries()
        .iter()
        .filter(|entry| !entry.1.items().is_empty());
    if is_directed && !given.undirected {
        return Err(DIRECTED);
    } else if !matches!(edges, Value::List(_))
        || lists.any(|(key, list)| !is_read(list) && key.text() != "graph")
    {
        return Err("node-link data has one list of nodes and one of edges, and no other");
    }
    let mut part = list(line, vertices.map(Value::items), edges.items())?;
    let order = graph.get(&["n", "order"]).map(Value::text);
    (part.forms, part.order) = (&[Edges], order.and_then(|order| digits(&order)));
    // networkx would read two edges with one key as one.
    let mut seen = HashSet::new();
    for (edge, row) in edges.items().iter().rev().zip(part.rows.iter().rev()) {
        let mut ends = [row.cell(0), row.cell(1)];
        ends[usize::from(is_directed)..].sort();
        let key = edge.get(&["key"]).filter(|_| !is_simple).map(Value::text);
        if (key.is_some() || is_simple) && !seen.insert((ends, key)) {
            return Err("an edge comes again, though not with a key of its own in a multigraph");
        }
    }
    Ok(part)
}

/// Reads `{0: [1, 2]}` and `{0: {1: {}, 2: {}}}`. JSON quotes every key, so here `1` is `"1"`.
fn dictionary(line: usize, entries: &[(Value, Value)], given: ReadOptions) -> Parted {
    let mut rows = Vec::new();
    for (vertex, list) in entries {
        let mut names = [vertex].into_iter().chain(list.items()).collect_vec();
        for (neighbor, data) in list.entries() {
            // In a multigraph, networkx has a dictionary for each parallel edge, and Sage a list.
            let is_keyed = data
                .entries()
                .iter()
                .all(|one| matches!(one.1, Value::Dictionary(_)));
            let copies = data.entries().len() * usize::from(is_keyed) + data.items().len();
            names.extend(vec![neighbor; copies.max(1)]);
        }
        let is_name = |name: &&Value| name.is_atom() || matches!(name, Value::Tuple(_));
        (!list.is_atom() && names.iter().all(is_name))
            .then_some(())
            .ok_or(EXPECTED)?;
        rows.push(Row::new(line, names.into_iter().map(Value::text)));
    }
    // pandas writes a table so.
    let is_listed = |row: &Row| {
        rows.iter()
            .any(|own| own.cells[1..].contains(&row.cells[0]))
    };
    let is_even = matches!(
        rows.iter().map(|row| row.cells.len()).all_equal_value(),
        Ok(2..)
    );
    match given.form.is_none()
        && matches!(rows.len(), 2 | 3)
        && is_even
        && !rows.iter().any(is_listed)
    {
        true => Err(COLUMNS),
        false => Ok(Part::new(line, rows, &[Adjlist])),
    }
}

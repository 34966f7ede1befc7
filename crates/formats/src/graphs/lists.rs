//! Adjacency lists: a row for each vertex, with or without its name in front.

use super::builder::Builder;
use super::{Form, Reading, Record};
use crate::error::excerpt;
use crate::names::whole_number;
use crate::pairs::refuse_syntax;
use crate::text::TableRow;
use crate::{Header, ReadError};
use gapless_graph::Graph;
use std::collections::HashSet;

/// Keys of a description of a graph, which are no vertices: `edges: ...`.
const KEYS: &str = "adj adjacency data directed edges elements from graph left links name nodes \
    order right size source target to vertices";

/// Whether every vertex has exactly one row. An edge list that is like this has two names in
/// each row, and is the same graph either way.
pub(super) fn are_complete(rows: &[TableRow]) -> bool {
    let heads: HashSet<_> = rows
        .iter()
        .take(4 * Graph::MAX_ORDER)
        .map(|row| row.cell(0))
        .collect();
    heads.len() == rows.len()
        && !heads.contains("")
        && rows
            .iter()
            .flat_map(TableRow::filled)
            .all(|name| heads.contains(name))
}

/// Whether bare rows are more likely adjacency lists than edges with weights or under a count.
pub(super) fn look_like_adjlist(rows: &[TableRow]) -> bool {
    let rows = without_counts(rows, Header::Detect);
    let widths = || rows.iter().map(|row| row.cells.len());
    let lists = |row: &TableRow, name: &str| row.cells[1..].iter().any(|cell| cell == name);
    let is_mirrored = || {
        let mut arcs = rows
            .iter()
            .flat_map(|row| row.filled().skip(1).map(move |to| (row.cell(0), to)));
        arcs.all(|(from, to)| rows.iter().any(|row| row.cell(0) == to && lists(row, from)))
    };
    are_complete(rows)
        && match (widths().skip(1).min(), widths().max()) {
            (_, None | Some(..=1)) => false,
            (Some(2), Some(2)) => false,
            (Some(3), Some(3)) => is_mirrored(),
            _ => true,
        }
}

/// Reads rows that each start with a vertex.
pub(super) fn read_adjlist(all: &[TableRow], reading: &mut Reading) -> Result<Record, ReadError> {
    let rows = without_counts(all, reading.header);
    if rows.len() < all.len() && reading.header == Header::Detect {
        let text = format!(
            "took {} for counts; --no-header makes it a vertex's row",
            all[0].excerpt()
        );
        reading.notes.add(all[0].line, text);
    }
    build(all[0].line, rows, reading)
}

pub(super) fn build(
    line: usize,
    rows: &[TableRow],
    reading: &mut Reading,
) -> Result<Record, ReadError> {
    if reading.form != Some(Form::Adjlist) {
        refuse_strays(rows)?;
    }
    let mut builder = Builder::new(line, reading.may_repeat);
    for row in rows {
        if row.cell(0).is_empty() {
            return Err(ReadError::at(
                row.line,
                "an adjacency list has no vertex in front",
            ));
        }
        builder.vertex(row.cell(0), row.line)?;
    }
    for row in rows {
        for neighbor in row.filled().skip(1) {
            builder.arc([row.cell(0), neighbor], row.line)?;
        }
    }
    // Lists that have some edges at both ends and some at one may be directed, or cut short.
    if let Some((line, text)) = builder.unmirrored().filter(|_| builder.mirrored() > 0) {
        if builder.order() > rows.len() && reading.form.is_none() {
            let cause = format!(
                "{text}, and not every vertex has an adjacency list; use --from adjlist if none \
                    is missing"
            );
            return Err(ReadError::at(line, cause));
        }
        reading
            .notes
            .add(line, text + "; an edge counts if either end lists it");
    }
    Ok(builder.finish())
}

fn refuse_strays(rows: &[TableRow]) -> Result<(), ReadError> {
    const WAY_OUT: &str = "use --from adjlist if it is one";
    let neighbors: HashSet<_> = rows.iter().flat_map(|row| row.filled().skip(1)).collect();
    let mut heads = HashSet::new();
    for row in rows {
        let head = row.cell(0);
        let cause = if !heads.insert(head) {
            "has a second adjacency list; put a blank line between graphs, or use --from \
                adjlist to join the lists"
        } else if KEYS.split(' ').any(|key| head.eq_ignore_ascii_case(key))
            && !neighbors.contains(head)
        {
            "looks like a key of JSON or YAML, not a vertex; give just the edges, or use --from \
                adjlist if it is one"
        } else {
            continue;
        };
        return Err(ReadError::at(
            row.line,
            format!("{} {cause}", excerpt(head)),
        ));
    }
    refuse_syntax(
        rows.iter()
            .flat_map(|row| row.filled().map(|name| (row.line, name))),
        WAY_OUT,
    )
}

/// The rows without a first that gives their number, and perhaps that of the edges.
fn without_counts(rows: &[TableRow], header: Header) -> &[TableRow] {
    match (rows, header) {
        ([_, body @ ..], Header::Present) => body,
        ([first, body @ ..], Header::Detect)
            if counts(first, body)
                && (first.cells.len() == 1 || !are_complete(rows))
                && are_complete(body) =>
        {
            body
        }
        _ => rows,
    }
}

fn counts(first: &TableRow, body: &[TableRow]) -> bool {
    first.cells.len() <= 2
        && !body.is_empty()
        && first.filled().all(|cell| whole_number(cell).is_some())
        && whole_number(first.cell(0)) == Some(body.len())
}

/// Reads rows of which the `i`th holds the neighbors of vertex `i`, counted from 0 or from 1. Every
/// edge must be listed at both ends, which no other form does by chance.
pub(super) fn read_neighbors(all: &[TableRow], reading: &Reading) -> Result<Record, ReadError> {
    let read = |rows: &[TableRow]| {
        let start = usize::from(
            !rows
                .iter()
                .flat_map(TableRow::filled)
                .any(|name| name == "0"),
        );
        let from = |start: usize| {
            let mut builder = Builder::new(all[0].line, reading.may_repeat);
            for (vertex, row) in (start..).zip(rows) {
                builder.vertex(&vertex.to_string(), row.line)?;
            }
            for (vertex, row) in (start..).zip(rows) {
                for neighbor in row.filled() {
                    builder.arc([&vertex.to_string(), neighbor], row.line)?;
                }
            }
            match builder.unmirrored() {
                Some((line, cause)) => Err(ReadError::at(line, cause)),
                None => Ok(builder.finish()),
            }
        };
        // An isolated vertex 0 is nobody's neighbor.
        from(start).or_else(|error| from(0).map_err(|_| error))
    };
    match (all, reading.header) {
        ([_, body @ ..], Header::Present) => read(body),
        ([first, body @ ..], Header::Detect) if counts(first, body) => {
            read(all).or_else(|_| read(body))
        }
        _ => read(all),
    }
}

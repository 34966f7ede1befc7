//! Adjacency lists: a row for each vertex, with or without its name in front.

use super::view::View;
use crate::reading::error::{Result, refuse};
use crate::reading::graphs::{part::Part, record::Record};
use crate::reading::sheet::{cells, column, has_distinct_heads, width};
use crate::reading::spelling::{refuse_strays, speller};
use crate::reading::{agreement::NOWHERE, headings::is_among, table::Row};
use itertools::Itertools;
use std::collections::HashSet;

/// Whether a name is a key of a description of a graph, as in `edges: ...`.
fn is_key(name: &str) -> bool {
    let keys = "adj adjacency data directed edges elements from graph left links name nodes order \
        right size source target to vertices";
    is_among(&name.to_lowercase(), keys)
}

/// Each vertex has one row, or at most one if the syntax shows that these are lists. Each edge is
/// listed from both ends, or each from one. `--from adjlist` allows any lists.
pub fn adjlist(view @ &View { part, body, .. }: &View) -> Result<Record> {
    let (given, heads) = (view.given, HashSet::<_>::from_iter(column(body, 0)));
    let (is_strict, is_declared) = (given.form.is_none(), part.forms.len() == 1);
    let is_complete = cells(body).all(|name| heads.contains(name));
    // With two names in each row, it is an edge list.
    let is_telling = width(body) > 1 && body.iter().any(|row| row.cells.len() != 2);
    let is_like =
        is_declared || !is_strict || is_complete && is_telling && heads.len() == body.len();
    let is_vertex = |row: &Row| row.cells.len() > 1 && heads.contains(row.cell(0));
    let fits = |row| given.header.is_some() || view.is_counted() && is_complete && !is_vertex(row);
    if !is_like || !view.header.is_none_or(fits) {
        return refuse(NOWHERE, "expected a row for each vertex");
    }
    let mut spell = speller(cells(body));
    if given.exact_names || part.separator.is_none() {
        spell = str::to_owned;
    } else {
        let names = body
            .iter()
            .flat_map(|row| row.filled().map(|name| (row.line, name)));
        refuse_strays(names.collect(), true)?;
    }
    let mut builder = view.builder();
    for row in body {
        let is_new = builder.names.len() == builder.vertex(&spell(row.cell(0)), row.line)?;
        if row.cell(0).is_empty() || is_strict && !is_new {
            return row.refuse("starts with no new vertex; put a blank line between graphs");
        } else if is_strict && !is_complete && is_key(row.cell(0)) {
            return row.refuse("starts like a key of JSON or YAML; give just the edges");
        }
    }
    for row in body {
        for neighbor in row.filled().skip(1) {
            builder.add([&spell(row.cell(0)), &spell(neighbor)], 1, row.line)?;
        }
    }
    match builder.pair_arcs() {
        (true, Err(lone)) if is_strict => Err(lone),
        _ => builder.finish(),
    }
}

/// People leave out the row of a vertex whose edges are all listed. Then a third name in a row is a
/// vertex elsewhere, as a weight need not be.
pub fn may_be_loose(Part { rows, forms, .. }: &Part) -> bool {
    let names: HashSet<_> = column(rows, 0).chain(column(rows, 1)).collect();
    let has_vertex = |row: &Row| row.filled().skip(2).any(|name| names.contains(name));
    let is_again = |name| cells(&rows[1..]).contains(&name);
    let is_like = has_distinct_heads(rows) && rows.iter().any(has_vertex);
    !column(rows, 0).any(is_key)
        && (forms.len() == 1 || is_like && rows[0].filled().take(3).any(is_again))
}

/// Row `i` holds the neighbors of vertex `i`, and a blank line those of an isolated vertex. Every
/// edge is listed from both ends, which no other form does by chance.
pub fn neighbors(view: &View) -> Result<Record> {
    // If there is an edge, only one start can succeed.
    let (start, is_named) = (
        usize::from(view.part.separator.is_some()),
        view.given.form.is_some(),
    );
    match counted_from(start, view).or_else(|no| counted_from(1 - start, view).or(Err(no))) {
        Ok(record) if start == 0 || !record.graph.edges().is_empty() => Ok(record),
        outcome if is_named => outcome,
        // Any table fails as this form somewhere, which says little.
        _ => refuse(NOWHERE, "expected a matrix, lists of neighbors, or edges"),
    }
}

/// The header of METIS has the numbers of vertices and edges. A third says by its three digits
/// whether the vertices have sizes, whether they have weights, and whether the edges have. A fourth
/// is the number of weights of a vertex.
fn counted_from(start: usize, view @ &View { header, .. }: &View) -> Result<Record> {
    let [order, size, code, weights] =
        [0, 1, 2, 3].map(|at| header?.cell(at).parse::<usize>().ok());
    let (code, mut builder, mut end) = (code.unwrap_or(0), view.builder(), start);
    let skipped = (code / 10 % 2 * weights.unwrap_or(1)).saturating_add(code / 100);
    for row in view.body {
        end += row.blanks * usize::from(end > start || header.is_some());
        for neighbor in row.filled().skip(skipped).step_by(1 + code % 2) {
            builder.add([&end.to_string(), neighbor], 1, row.line)?;
        }
        end += 1;
    }
    builder.pair_arcs().1?;
    // Editors take off the blank lines of the last vertices.
    for vertex in (start..).take(order.unwrap_or(0).max(end - start)) {
        builder.vertex(&vertex.to_string(), view.part.line)?;
    }
    let record = builder.finish()?;
    let (n, m) = (record.graph.order(), record.graph.edges().len());
    let is_known = [0, 1, 10, 11, 100, 101, 110, 111].contains(&code);
    match header.filter(|_| !is_known || order != Some(n) || size.unwrap_or(m) != m) {
        Some(row) => row.refuse(format!("is no METIS header for {n} vertices and {m} edges")),
        None => Ok(record),
    }
}

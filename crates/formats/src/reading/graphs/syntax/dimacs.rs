//! The DIMACS form for coloring and cliques: `p edge N M`, then `e U V` for each edge.

use crate::numbers::digits;
use crate::reading::{error::Result, graphs::part::Part, lines::Line, options::Form, table::Row};
use itertools::Itertools;

fn statements(lines: &[Line]) -> impl Iterator<Item = (usize, &str)> {
    let data = (lines.iter()).filter_map(|line| Some((line.number, line.data()?)));
    data.filter(|(_, text)| text.split_whitespace().next() != Some("c"))
}

/// Whether the text starts with a problem of any kind.
pub fn is_declared(lines: &[Line]) -> bool {
    let is_problem = |(_, text)| regex!(r"(?-u)^p\s+[a-z]\w*\s+\d+\s+\d").is_match(text);
    statements(lines).next().is_some_and(is_problem)
}

pub fn parts(lines: &[Line], may_repeat: bool) -> Result<Vec<Part>> {
    let words = |(line, text): (_, &str)| Row::new(line, text.split_whitespace().take(6));
    let rows = statements(lines).map(words).collect_vec();
    let graphs = rows.chunk_by(|_, next| next.cell(0) != "p");
    graphs.map(|rows| part(rows, may_repeat)).collect()
}

fn part(rows: &[Row], may_repeat: bool) -> Result<Part> {
    let (mut stated, mut edges) = (None, Vec::new());
    for row in rows {
        let has = |u| stated.is_none_or(|(n, _)| (1..=n).contains(&digits(u).unwrap_or(0)));
        match row.filled().collect_vec()[..] {
            ["p", "edge" | "edges" | "col", n, m] if digits(n).and(digits(m)).is_some() => {
                stated = digits(n).zip(digits(m));
            }
            ["p", ..] => row.refuse("is a problem of DIMACS other than a graph, `p edge N M`")?,
            // The weight and the place of a vertex, and the parameters of a generator.
            ["n" | "v" | "d" | "x", _, ..] => {}
            ["e", u, v] | ["e", u, v, _] if has(u) && has(v) => {
                edges.push(Row::new(row.line, [u, v]))
            }
            _ => row.refuse("is no edge of DIMACS, `e U V`, between the vertices 1 to N")?,
        }
    }
    // Each edge may be listed from both ends. In a multigraph, the `p` line must then count it
    // once.
    let ((order, size), listed) = (stated.unzip(), edges.len());
    let arcs = |u, v| edges.iter().map(|row| [row.cell(u), row.cell(v)]).counts();
    if (!may_repeat || size == Some(listed / 2)) && arcs(0, 1) == arcs(1, 0) {
        edges.retain(|row| row.cell(0) <= row.cell(1));
    }
    if size.is_some_and(|size| size != listed && size != edges.len()) {
        return rows[0].refuse(format!("does not count the {listed} edges that follow"));
    }
    let part = Part::new(rows[0].line, edges, &[Form::Edges]);
    Ok(Part { order, ..part })
}

//! Which columns of a table hold the two names, and which may hold a count.

use crate::numbers::whole;
use crate::reading::headings::{self, are_ends, are_usual, is_among, is_count, is_detail, stem};
use crate::reading::sheet::{are_numbered, column, is_numeric, width};
use crate::reading::{error::Result, table::Row};
use itertools::Itertools;
use std::collections::HashMap;

/// The columns of the names, and the others. A cell past them all is a fault.
pub type Layout = ([usize; 2], Vec<usize>);

/// Whether a column has only weights, also with a decimal comma, or networkx's dictionaries.
fn has_attributes(body: &[Row], at: usize) -> bool {
    let is_weight = |cell: &str| cell.replacen(',', ".", 1).parse::<f64>().is_ok();
    column(body, at).all(|cell| cell.starts_with('{') || is_weight(cell))
}

/// Without a header, only one column of attributes may follow the names, unless `is_named`.
pub fn bare(body: &[Row], is_named: bool) -> Layout {
    // A whole number after some pairs, but not after all, may be a neighbor.
    let has_whole = column(body, 2).any(|cell| whole(cell).is_some());
    let is_third = has_attributes(body, 2) && !(has_whole && column(body, 2).count() < body.len());
    let is_allowed = |&at: &usize| is_named || at == 2 && is_third;
    ([0, 1], (2..width(body)).filter(is_allowed).collect())
}

pub fn headed(header: &Row, body: &[Row], is_graph: bool, is_named: bool) -> Result<Layout> {
    let wanted = [["first", "second"], ["source", "target"]][usize::from(is_graph)];
    let Some(ends) = ends(header, wanted, is_named && is_graph) else {
        let cause = "does not show which two columns hold the names; head the two ";
        return header.refuse(cause.to_owned() + &wanted.join(" and "));
    };
    let (headings, width) = (ends.map(|at| header.cell(at)), header.cells.len());
    let has_named_rows = header.cell(0).is_empty() && !is_numeric(body, 0);
    let graphs = header.column("graph").or(header.column("graph_id"));
    if has_named_rows && ends.iter().all(|&at| is_numeric(body, at)) && !are_usual(headings) {
        return header.refuse("heads what looks like a matrix of counts; give each pair a row");
    } else if is_among(&stem(headings[1]), "neighbors neighbours adjacency adj") {
        return header.refuse("heads what looks like adjacency lists; write each as `1: 2 5`");
    } else if graphs.is_some_and(|at| !ends.contains(&at) && !column(body, at).all_equal()) {
        return header.refuse("heads the edges of several graphs; give each its own file");
    }
    // If the first column numbers the rows, it may be the one that lacks a heading.
    let may_be_shifted = ends[0] == 0 && body.len() > 1 && are_numbered(body);
    let all = 0..width + usize::from(has_attributes(body, width) && !may_be_shifted);
    let is_used = |at: usize| !header.cell(at).is_empty() || column(body, at).next().is_some();
    let others = all.filter(|&at| is_used(at) && !ends.contains(&at));
    Ok((ends, others.collect()))
}

fn ends(header: &Row, wanted: [&str; 2], takes_first: bool) -> Option<[usize; 2]> {
    let those = |is: &dyn Fn(&str) -> bool| {
        let is_such = |cell: &String| !cell.is_empty() && is(cell);
        Vec::from_iter(header.cells.iter().positions(is_such).take(64))
    };
    let (named, parties) = (those(&|_| true), those(&headings::is_party));
    let open = those(&|heading| !is_count(heading) && !is_detail(heading));
    let is_end = |one: &str| open.iter().any(|&at| are_ends([one, header.cell(at)]));
    let exact = wanted.map(|word| header.column(word));
    let [one, other] = wanted.map(|word| those(&|heading| stem(heading) == word).first().copied());
    match (exact, &named[..], &open[..]) {
        ([Some(u), Some(v)], ..) | (_, &[u, v], _) | (_, _, &[u, v]) => Some([u, v]),
        (.., &[u, v, ..]) if parties == [u, v] || takes_first && parties.len() > 1 => Some([u, v]),
        _ if parties.len() > 1 => None,
        _ => (one.zip(other).map(Into::into))
            .or(those(&is_end).try_into().ok())
            .or(open.first_chunk().copied().filter(|_| takes_first)),
    }
}

/// Whether a column has whole numbers that are not networkx's keys, which number parallel edges.
pub fn may_count(body: &[Row], ends: [usize; 2], at: usize) -> bool {
    let mut copies = HashMap::new();
    let is_key = |row: &Row| {
        let copy = copies.entry(ends.map(|end| row.cell(end).to_owned()));
        whole(row.cell(at)) == Some(*copy.and_modify(|copy| *copy += 1).or_insert(0))
    };
    let wholes = column(body, at).filter_map(|cell| whole(&cell.replace(',', ".")));
    2 * wholes.count() >= column(body, at).count().max(1) && !body.iter().all(is_key)
}

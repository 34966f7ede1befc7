//! The ways to read a table as pairs: with or without a header, and with or without counts.

use super::columns::{self, Layout, may_count};
use super::first_row::{self, Top};
use super::list::{Pair, Pairs};
use crate::numbers::{is_number, whole};
use crate::reading::error::Result;
use crate::reading::headings::{is_among, is_count, is_detail, stem};
use crate::reading::options::{Form, ReadOptions};
use crate::reading::{agreement::Reading, table::Row};

type Readings = Vec<Reading<Form, Pairs>>;

pub fn of(rows: &[Row], separator: u8, is_graph: bool, given: ReadOptions) -> Readings {
    let (top, body, is_there) = match first_row::cut(rows, separator) {
        _ if given.header == Some(false) => ((None, None), rows, None),
        Ok(cut) => cut,
        Err(fault) => return vec![Reading::new(given, false, Err(fault))],
    };
    let (known, mut readings) = (given.header.or(is_there), Vec::new());
    for (has, top, body) in [(false, (None, None), rows), (true, top, body)] {
        let flags = given.with_header(given.header.or(known.xor(Some(has))));
        if known != Some(!has) {
            let found = under(top, body, is_graph, flags);
            readings.extend(found.unwrap_or_else(|no| vec![Reading::new(flags, false, Err(no))]));
        }
    }
    let settled = |mut one: Reading<_, Pairs>| {
        one.needs_flags |= known.is_none();
        one.and_then(|pairs| pairs.settled(is_graph, given.exact_names))
    };
    readings.into_iter().map(settled).collect()
}

/// The readings of the rows below a known top.
fn under((top, order): Top, body: &[Row], is_graph: bool, given: ReadOptions) -> Result<Readings> {
    let is_named = given.form.is_some() || given.counts.is_some();
    let layout = match &top {
        Some(header) => columns::headed(header, body, is_graph, is_named)?,
        None => columns::bare(body, is_named),
    };
    let (header, (ends, others)) = (&top.unwrap_or_default(), &layout);
    let those = |is: &dyn Fn(usize) -> bool| {
        let is_such = |&at: &usize| is(at) && (at > 0 || !header.cell(0).is_empty());
        Vec::from_iter(others.iter().copied().filter(is_such))
    };
    let mut counts = those(&|at| is_count(header.cell(at)));
    let is_counted = given.counts.or((!counts.is_empty()).then_some(true));
    if counts.is_empty() {
        // A timetable has no use for weights, so they may be meant as counts.
        let is_amount = |at| !is_graph && is_among(&stem(header.cell(at)), "weight w duration");
        let is_open = |at| is_amount(at) || !is_detail(header.cell(at));
        counts = those(&|at| is_open(at) && may_count(body, *ends, at));
    }
    let read = |count| pairs(header, body, &layout, count).map(|pairs| Pairs { order, ..pairs });
    let counted = || match (&counts[..], body) {
        (&[at], _) => read(Some(at)),
        (_, [row, ..]) => {
            row.refuse("needs one column of counts, headed count; or use --no-counts")
        }
        _ => read(None),
    };
    let is_many = |row: &&Row| counts.iter().any(|&at| whole(row.cell(at)) > Some(1));
    let is_one = |row: &Row| counts.iter().all(|&at| whole(row.cell(at)) == Some(1));
    // In a simple graph, no column takes an edge away.
    let is_simple = is_graph && !given.multigraph;
    let outcome = match (is_counted, body.iter().find(is_many)) {
        (Some(true), Some(row)) if is_simple => {
            row.refuse("has a count above 1; use --multigraph for parallel edges, or --no-counts")
        }
        (Some(true), _) if !is_simple => counted(),
        (None, _) if !is_simple && !body.iter().all(is_one) => {
            let doubted = |has, outcome| Reading::new(given.with_counts(has), true, outcome);
            return Ok(vec![doubted(true, counted()), doubted(false, read(None))]);
        }
        _ => read(None),
    };
    Ok(vec![Reading::new(given, false, outcome)])
}

fn pairs(header: &Row, body: &[Row], layout: &Layout, count: Option<usize>) -> Result<Pairs> {
    let (ends, mut kept) = layout.clone();
    let last = kept.iter().chain(&ends).copied().max();
    kept.retain(|&at| Some(at) != count && body.iter().any(|row| row.cell(at) != "{}"));
    let mut table = Pairs {
        headings: (!header.cells.is_empty()).then(|| ends.map(|at| header.heading(at))),
        other_headings: kept.iter().map(|&at| header.heading(at)).collect(),
        has_counts: count.is_some(),
        ..Pairs::default()
    };
    let is_header = |row: &Row| row.repeats(header) && !row.filled().all(is_number);
    for row in body.iter().filter(|row| !is_header(row)) {
        let names = ends.map(|at| row.cell(at).to_owned());
        if Some(row.cells.len().saturating_sub(1)) > last {
            return row.refuse("has more than two names; further columns need a heading for each");
        } else if names.iter().any(String::is_empty) {
            return row.refuse("does not have two names");
        }
        let Some(count) = count.map_or(Some(1), |at| whole(row.cell(at))) else {
            return row.refuse("has a count that is not a whole number");
        };
        let others = Row::new(row.line, kept.iter().map(|&at| row.cell(at)));
        table.pairs.push(Pair(names, count, others));
    }
    Ok(table)
}

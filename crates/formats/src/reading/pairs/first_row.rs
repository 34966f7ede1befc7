//! Whether a table's first row is a header, a line of counts, or a pair.

use crate::numbers::{digits, is_number};
use crate::reading::error::Result;
use crate::reading::headings::{are_usual, is_detail, stem};
use crate::reading::sheet::{has_distinct_heads, is_numeric, with_corner};
use crate::reading::table::{MAX_TITLE_ROWS, Row, SPACES};
use itertools::Itertools;
use std::collections::HashSet;

/// What stands above the pairs: headings, or the number of vertices.
pub type Top = (Option<Row>, Option<usize>);

/// The top that a table has if it has one, the rows below, and whether it has: `None` is a doubt.
pub fn cut(rows: &[Row], separator: u8) -> Result<(Top, &[Row], Option<bool>)> {
    if let Some((order, is_there)) = counts(rows) {
        return Ok(((None, order), &rows[1..], is_there));
    }
    let mut top = 0..rows.len().min(MAX_TITLE_ROWS + 1);
    let is_header = |&at: &usize| is_usual(&rows[at..]) && (at == 0 || !recurs(&rows[at..]));
    let header = top.clone().find(is_header);
    let Some(at) = header.or(top.find(|&at| rows[at].filled().count() > 1)) else {
        return Ok(((None, None), rows, Some(false)));
    };
    let (title, body) = (&rows[..at], &rows[at + 1..]);
    let is_name = |cell: &str| !is_number(cell) && names(body).contains(&cell);
    let has_names = |row: &Row| row.filled().all(is_number) || row.filled().take(8).any(is_name);
    if (title.iter()).any(|row| row.filled().count() > 1 && has_names(row)) {
        let cause = "looks like a header, but a pair stands above it; move it, or use --no-header";
        return rows[at].refuse(cause);
    }
    let header = with_corner(&rows[at], body);
    Ok(match is_there(&header, &rows[at..], separator) {
        Some(false) if at > 0 => ((None, None), &rows[at..], None),
        is_there => ((Some(header), None), body, is_there),
    })
}

fn names(rows: &[Row]) -> impl Iterator<Item = &str> + Clone {
    rows.iter().flat_map(|row| row.filled().take(2))
}

/// Whether a name of the first row comes again in another pair.
fn recurs(rows: &[Row]) -> bool {
    let ours = Vec::from_iter(names(&rows[..1]));
    let mut others = rows.iter().filter(|row| !row.repeats(&rows[0]));
    others.any(|row| row.filled().take(2).any(|name| ours.contains(&name)))
}

/// Whether the first row has known headings. `u,v` and `v1,v2` are none above names of their kind.
fn is_usual(rows: &[Row]) -> bool {
    let kind = |cell: &str| match cell.contains(char::is_numeric) {
        true => Some(stem(cell) + "1"),
        false => (cell.len() == 1).then(String::new),
    };
    let below = Vec::from_iter(names(&rows[1..]).take(200).map(kind));
    let is_name = |cell| kind(cell).is_some() && (below.is_empty() || below.contains(&kind(cell)));
    let mut pairs = rows[0].filled().take(32).tuple_combinations();
    !(rows[0].filled()).any(|cell| is_number(cell) || cell.starts_with('{'))
        && pairs.any(|(one, other)| are_usual([one, other]) && !is_name(one))
}

/// A first row is a header if it has known headings, or words above numbers. It is data if it is no
/// header that pandas writes, and a name in it comes again. Otherwise it is in doubt.
fn is_there(first: &Row, rows: &[Row], separator: u8) -> Option<bool> {
    let (body, width) = (&rows[1..], first.cells.len().min(32));
    let is_of_words = !first.filled().any(is_number);
    let is_of_pandas = (first.filled().zip(0..)).all(|(cell, at)| digits(cell) == Some(at));
    let has_numbers = is_numeric(body, 0) && is_numeric(body, 1);
    let has_details = (2..width).any(|at| is_numeric(body, at) || is_detail(first.cell(at)));
    let has_row_names = first.cell(0).is_empty() && width > 2 && has_distinct_heads(body);
    let is_repeated = body.iter().any(|row| row.repeats(first));
    let is_among_numbers = (0..width).any(|at| is_number(first.cell(at)) && is_numeric(body, at));
    match () {
        _ if has_row_names && (is_of_words || is_of_pandas) => Some(true),
        _ if is_usual(rows) => (!recurs(rows)).then_some(true),
        _ if body.is_empty() || first.cell(2).starts_with('{') => Some(false),
        _ if is_of_pandas && separator != SPACES => (!names(body).any(is_number)).then_some(true),
        _ if is_of_words && (has_numbers || has_details) => Some(true),
        _ if has_numbers && is_number(first.cell(0)) != is_number(first.cell(1)) => None,
        _ => (recurs(rows) || is_repeated || is_among_numbers).then_some(false),
    }
}

/// If a first row such as `5 6` may count vertices and edges: the vertices, and whether it surely
/// does.
fn counts(rows: &[Row]) -> Option<(Option<usize>, Option<bool>)> {
    let (first, body) = rows.split_first().filter(|(_, body)| !body.is_empty())?;
    let numbers: Vec<_> = first.filled().map(digits).collect::<Option<_>>()?;
    let (names, size) = (HashSet::<_>::from_iter(names(body)), body.len());
    let highest = names.iter().filter_map(|name| digits(name)).max();
    let is_beyond = |order| highest < Some(order) || highest == Some(order) && !names.contains("0");
    let is_order = |order| order >= names.len() && is_beyond(order);
    Some(match numbers[..] {
        [n] if is_order(n) => (Some(n), Some(true)),
        // As an edge, `3 3` would be a loop.
        [n, m] if m == size && is_order(n) => (Some(n), (m == n).then_some(true)),
        // The file may be cut short, or count the edges first.
        [n, m] if m > size && is_order(n) && !names.contains(first.cell(1)) => (None, None),
        [m, n] if m == size && m > 1 && n == names.len() => (Some(n), None),
        _ => return None,
    })
}

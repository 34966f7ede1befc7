//! A table that is read whole.

use super::error::{Result, refuse};
use super::lines::Line;
use super::table::{Row, Table};
use crate::names::after_comment_mark;
use crate::numbers::{digits, is_number};
use std::collections::HashSet;

/// The most cells, or values in brackets, of graphs or meetings that are read whole.
pub const MAX_CELLS: usize = 4_000_000;

/// The rows without an empty margin, and without comments such as `#a,b`.
pub fn rows(lines: &[Line], separator: u8, limit: usize, exact_names: bool) -> Result<Vec<Row>> {
    let (mut rows, mut width) = (Vec::new(), 0);
    for row in Table::new(lines.iter().cloned().map(Ok), separator) {
        let row = row?;
        width = width.max(row.cells.len());
        if (rows.len() + 1) * width > limit {
            return refuse(row.line, format!("more cells than the limit of {limit}"));
        }
        rows.extend((!row.is_marked() || row.cells.len() > 1).then_some(row));
    }
    if !exact_names && rows.iter().any(Row::is_marked) {
        refuse_marked_names(&rows)?;
        rows.retain(|row| !row.is_marked());
    }
    let indent = |row: &Row| row.cells.iter().position(|cell| !cell.is_empty());
    let margin = rows.iter().filter_map(indent).min().unwrap_or(0);
    for row in &mut rows {
        row.cells.drain(..margin);
    }
    Ok(rows)
}

/// `#a,b` is a comment if `a` is a name elsewhere. So is a row that shares no name with the others,
/// if it is words above them or among numbers, or has another width.
fn refuse_marked_names(rows: &[Row]) -> Result<()> {
    let (marked, plain): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row.is_marked());
    let names: HashSet<_> = plain.iter().flat_map(|row| row.filled()).collect();
    let widths: HashSet<_> = plain.iter().map(|row| row.cells.len()).collect();
    let are_numbers = names.iter().all(|name| is_number(name));
    for row in marked {
        let first = after_comment_mark(row.cell(0)).unwrap_or("");
        let is_above = |top: &&Row| (are_numbers || row.line < top.line) && !is_number(first);
        let is_apart = |top| is_above(top) || !widths.contains(&row.cells.len());
        let is_name = |cell: &str| names.contains(cell) || after_comment_mark(cell).is_some();
        let is_remark = plain.first().is_some_and(is_apart) && !row.filled().skip(1).any(is_name);
        if names.contains(row.cell(0)) || !names.contains(first) && !is_remark {
            let way_out = "put a space after the mark of a comment, or use --exact-names";
            return row.refuse(format!("may be a comment or a row; {way_out}"));
        }
    }
    Ok(())
}

/// The cells that are not empty.
pub fn cells(rows: &[Row]) -> impl Iterator<Item = &str> + Clone {
    rows.iter().flat_map(Row::filled)
}

/// Those of one column.
pub fn column(rows: &[Row], at: usize) -> impl Iterator<Item = &str> + Clone {
    (rows.iter().map(move |row| row.cell(at))).filter(|cell| !cell.is_empty())
}

pub fn is_numeric(rows: &[Row], at: usize) -> bool {
    column(rows, at).next().is_some() && column(rows, at).all(is_number)
}

pub fn width(rows: &[Row]) -> usize {
    rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)
}

/// Whether each row starts with a name of its own.
pub fn has_distinct_heads(rows: &[Row]) -> bool {
    HashSet::<_>::from_iter(column(rows, 0)).len() == rows.len()
}

/// Whether some cells count upward from 0 or from 1.
pub fn count_upward<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    (0..2).any(|start| (cells.clone().zip(start..)).all(|(cell, at)| digits(cell) == Some(at)))
}

pub fn are_numbered(rows: &[Row]) -> bool {
    count_upward(rows.iter().map(|row| row.cell(0)))
}

/// R's `write.table`, and R and pandas when they print, give the rows' names no heading. This gives
/// them an empty one.
pub fn with_corner(header: &Row, body: &[Row]) -> Row {
    let (mut header, last) = (header.clone(), header.cells.len());
    let is_printed = header.opening == b' ' && body.iter().any(|row| row.opening != b' ');
    let is_quoted = header.opening == b'"' && body.iter().all(|row| row.opening == b'"');
    let ends_in_word = |row: &Row| row.cell(last).starts_with(char::is_alphabetic);
    let is_plain = are_numbered(body) && body.iter().all(ends_in_word);
    let is_short = !header.cell(0).is_empty() && width(body) == last + 1;
    if is_short && (is_printed || is_quoted || is_plain) && has_distinct_heads(body) {
        header.cells.insert(0, String::new());
    }
    header
}

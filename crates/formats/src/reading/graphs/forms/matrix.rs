//! Adjacency and biadjacency matrices, with or without names along their sides.

use super::view::View;
use crate::numbers::{is_number, number};
use crate::reading::error::{Result, refuse};
use crate::reading::sheet::{column, count_upward, width};
use crate::reading::{agreement::NOWHERE, graphs::record::Record, spelling::is_total, table::Row};
use itertools::{Itertools, iproduct};

const NO_GRID: &str = "expected a matrix, with equally many numbers in each row";
const UNFIT: &str = "an adjacency matrix is square and symmetric, with a diagonal of zeros and the \
    same names on both sides; if its rows and columns are a graph's two sides, use --from biadjacency";
const WEIGHTED: &str = "has a weight or a count; write 1 for each edge and 0 elsewhere, or whole \
    numbers with --multigraph";

/// The entries, and the names of the rows and of the columns. Either side may have none.
type Grid<'a> = (Vec<Vec<f64>>, [Vec<&'a str>; 2]);

fn entry(cell: &str) -> Option<f64> {
    match cell {
        "." | "False" | "FALSE" | "false" => Some(0.0),
        "True" | "TRUE" | "true" => Some(1.0),
        _ => number(cell),
    }
}

/// R and pandas number what has no names, and R puts `V` or `X` before a number.
fn are_numbers(names: &[&str]) -> bool {
    count_upward(names.iter().map(|name| name.trim_start_matches(['V', 'X'])))
}

fn grid<'a>(view @ &View { header, body, .. }: &View<'a>) -> Option<Grid<'a>> {
    let (first, widest) = (body.first()?.cell(0), width(body));
    let top = header
        .filter(|_| !view.is_counted())
        .map_or(&[][..], |row| &row.cells);
    let is_corner = |cell: &str, next: &str| !is_number(cell) && (is_number(next) || next == first);
    let has_corner = matches!(top, [cell, next, ..] if cell.is_empty() || is_corner(cell, next));
    let is_packed = widest == 1 && first.len() > 1;
    let has_words = !is_packed && column(body, 0).any(|cell| entry(cell).is_none());
    let side = usize::from(has_corner || has_words || !top.is_empty() && top.len() + 1 == widest);
    // In a spreadsheet with names along both sides, an empty cell is a zero.
    let or_zero = |cell: &str| entry(cell).or((has_corner && cell.is_empty()).then_some(0.0));
    let bit = |digit: char| digit.to_digit(2).map(f64::from);
    let read = |row: &Row| match is_packed {
        true => row.cell(0).chars().map(bit).collect(),
        false => (side..widest.max(top.len()))
            .map(|at| or_zero(row.cell(at)))
            .collect(),
    };
    let entries: Vec<Vec<f64>> = body.iter().map(read).collect::<Option<_>>()?;
    let width = entries.iter().map(Vec::len).all_equal_value().ok()?;
    let rows = column(body, 0).take(side * body.len()).collect_vec();
    let columns = Vec::from_iter(top.iter().tail(width).map(String::as_str));
    let fit = |names: &[&str], count| names.is_empty() || names.iter().unique().count() == count;
    let is_fit = width > 0 && top.len() <= width + side && fit(&rows, body.len());
    (is_fit && fit(&columns, width)).then_some((entries, [rows, columns]))
}

/// Joins the rows to the columns as often as the entries say. If they are the same vertices, each
/// edge has two entries.
fn build(view: &View, entries: &[Vec<f64>], [rows, columns]: [&[String]; 2]) -> Result<Record> {
    let (mut builder, is_square) = (view.builder(), rows == columns);
    for name in rows.iter().chain(columns) {
        builder.vertex(name, view.part.line)?;
    }
    for (u, v) in iproduct!(0..rows.len(), 0..columns.len()).filter(|(u, v)| !is_square || u < v) {
        let (entry, row) = (entries[u][v], &view.body[u]);
        if entry < 0.0 || entry.fract() != 0.0 || entry > 1.0 && !view.given.multigraph {
            return row.refuse(WEIGHTED);
        }
        builder.add([&rows[u], &columns[v]], entry as usize, row.line)?;
    }
    builder.finish()
}

pub fn adjacency(view: &View) -> Result<Record> {
    let (mut entries, [rows, columns]) = grid(view).map_or(refuse(NOWHERE, NO_GRID), Ok)?;
    let (order, width, is_named) = (entries.len(), entries[0].len(), view.given.form.is_some());
    let is_same = |row: &str, column: &str| row == column || column.strip_prefix('X') == Some(row);
    let place = |row: &&str| columns.iter().position(|column| is_same(row, column));
    let places = rows.iter().map_while(place).collect_vec();
    if places.len() == order && order == width {
        let reorder = |row: &mut Vec<_>| *row = places.iter().map(|&at| row[at]).collect();
        entries.iter_mut().for_each(reorder);
    }
    let are_same = places.len() == order || are_numbers(&rows) || are_numbers(&columns) || is_named;
    let is_mirrored =
        |(u, v): (usize, usize)| entries[u][v] == entries[v][u] && entries[u][u] == 0.0;
    if !(order == width && are_same && iproduct!(0..order, 0..order).all(is_mirrored)) {
        let is_binary = entries.iter().flatten().all(|&e| e == 0.0 || e == 1.0);
        let is_like = is_named || is_binary && order > 1 && (width > 2 || !are_same);
        let last = view.body[order - 1].line;
        return refuse(if is_like { last } else { NOWHERE }, UNFIT);
    }
    let sides = [&rows, &columns].into_iter().filter(|all| !all.is_empty());
    let own = sides.min_by_key(|names| are_numbers(names));
    let names =
        Vec::from_iter((0..order).map(|at| own.map_or(at.to_string(), |own| own[at].into())));
    build(view, &entries, [&names; 2])
}

/// Numbers along the top are names only if they count upward, or stand beside other names.
pub fn biadjacency(view @ &View { given, .. }: &View) -> Result<Record> {
    let are_names = |all: &[&str]| are_numbers(all) || all.iter().any(|name| entry(name).is_none());
    let stated = view
        .header
        .filter(|_| view.is_counted())
        .map(|row| row.cell(1));
    let is_fit = |(entries, [rows, top]): &Grid| match stated {
        Some(width) => width == entries[0].len().to_string(),
        None => given.header.is_some() || !rows.is_empty() || are_names(top),
    };
    let found = grid(view).filter(is_fit);
    let (entries, [rows, columns]) = found.map_or(refuse(NOWHERE, NO_GRID), Ok)?;
    let (height, width) = (entries.len(), entries[0].len());
    let mut names = rows.iter().chain(&columns).unique();
    let are_apart = names.clone().count() == height + width;
    if !given.exact_names && names.any(|name| is_total(name)) {
        return view.body[height - 1]
            .refuse("has totals, it seems; remove them, or use --exact-names");
    }
    let side = |letter, own: &[&str], count| match are_apart {
        true => Vec::from_iter(own.iter().map(|name| name.to_string())),
        false => Vec::from_iter((1..=count).map(|at| format!("{letter}{at}"))),
    };
    let (rows, columns) = (side('r', &rows, height), side('c', &columns, width));
    build(view, &entries, [&rows, &columns])
}

//! Adjacency and biadjacency matrices, with or without names along their sides.

use super::builder::Builder;
use super::{Form, Reading, Record};
use crate::error::excerpt;
use crate::names::{normalized, number, whole_number, without_r_brackets};
use crate::text::TableRow;
use crate::{Header, ReadError};
use gapless_graph::Graph;
use std::collections::HashSet;

/// Beyond the limit on vertices, so that a matrix that is too large is refused as such.
const MAX_SIDE: usize = 4 * Graph::MAX_ORDER;

/// One way to part some rows into names and entries.
struct Grid<'a> {
    rows: &'a [TableRow],
    row_names: Option<Vec<&'a str>>,
    column_names: Option<Vec<&'a str>>,
    entries: Vec<Vec<f64>>,
}

/// Whether rows have the shape of an adjacency matrix, whatever its entries.
pub(super) fn is_symmetric(rows: &[TableRow], header: Header) -> bool {
    grids(rows, header).any(|grid| grid.is_symmetric())
}

/// Whether rows have that shape, or are some matrix of zeros and ones, which no edge list is.
pub(super) fn looks_like(rows: &[TableRow], header: Header) -> bool {
    grids(rows, header).any(|grid| {
        let has_words = grid
            .row_names
            .iter()
            .flatten()
            .any(|name| number(name).is_none());
        let is_large = grid.entries.len() >= 2 && grid.width() >= if has_words { 2 } else { 3 };
        grid.is_symmetric() || grid.is_binary() && is_large
    })
}

pub(super) fn read_adjacency(
    rows: &[TableRow],
    reading: &mut Reading,
) -> Result<Record, ReadError> {
    let symmetric = grids(rows, reading.header).find(Grid::is_symmetric);
    let grid = symmetric.map_or_else(|| any_grid(rows, reading), Ok)?;
    let order = grid.entries.len();
    let refuse = |row: usize, fault: String| {
        let cause = format!(
            "{fault}, so it is no adjacency matrix of a simple graph; if its rows and columns are \
             the two sides, use --from biadjacency"
        );
        Err(ReadError::at(grid.rows[row].line, cause))
    };
    if grid.width() != order {
        return refuse(
            0,
            format!("the matrix has {order} rows and {} columns", grid.width()),
        );
    }
    grid.refuse_weights(reading.may_repeat)?;
    let names = grid.row_names.as_ref().or(grid.column_names.as_ref());
    let name = |at: usize| {
        names.map_or_else(
            || at.to_string(),
            |names| without_r_brackets(names[at]).to_owned(),
        )
    };
    let names = Vec::from_iter((0..order).map(name));
    let mut builder = Builder::new(rows[0].line, reading.may_repeat);
    for (name, row) in names.iter().zip(grid.rows) {
        builder.vertex(name, row.line)?;
    }
    if builder.order() < order {
        return refuse(0, "two rows of the matrix have one name".to_owned());
    }
    for (u, row) in grid.entries.iter().enumerate() {
        for v in u..order {
            if row[v] != grid.entries[v][u] {
                return refuse(
                    u,
                    format!(
                        "the matrix is not symmetric in row {} and column {}",
                        u + 1,
                        v + 1
                    ),
                );
            } else if row[v] > 0.0 && u == v {
                return refuse(u, format!("the matrix has a {} on its diagonal", row[v]));
            }
            builder.edges([&names[u], &names[v]], row[v] as usize, grid.rows[u].line)?;
        }
    }
    // R numbers what has no names, as `1` and `V1`, or `[1,]` and `[,1]`.
    let differ = |(row, column): (&&str, &&str)| !column.contains(without_r_brackets(row));
    if let (Some(rows), Some(columns), None) = (&grid.row_names, &grid.column_names, reading.form)
        && rows.iter().zip(columns).any(differ)
    {
        reading.notes.add(
            grid.rows[0].line,
            Form::Matrix.rather_than(Form::Biadjacency),
        );
    }
    Ok(builder.finish())
}

pub(super) fn read_biadjacency(
    rows: &[TableRow],
    reading: &mut Reading,
) -> Result<Record, ReadError> {
    let grid = any_grid(rows, reading)?;
    grid.refuse_weights(reading.may_repeat)?;
    let given = grid.row_names.iter().chain(&grid.column_names).flatten();
    let are_apart = given
        .map(|name| normalized(name))
        .collect::<HashSet<_>>()
        .len()
        == grid.entries.len() + grid.width();
    let side = |letter: char, names: &Option<Vec<&str>>, count: usize| {
        let name = |at: usize| match names {
            Some(names) if are_apart => names[at].to_owned(),
            _ => format!("{letter}{}", at + 1),
        };
        Vec::from_iter((0..count.min(Graph::MAX_ORDER + 1)).map(name))
    };
    let lefts = side('r', &grid.row_names, grid.entries.len());
    let rights = side('c', &grid.column_names, grid.width());
    let mut builder = Builder::new(rows[0].line, reading.may_repeat);
    for name in lefts.iter().chain(&rights) {
        builder.vertex(name, rows[0].line)?;
    }
    for ((left, entries), row) in lefts.iter().zip(&grid.entries).zip(grid.rows) {
        for (right, &entry) in rights.iter().zip(entries) {
            builder.edges([left, right], entry as usize, row.line)?;
        }
    }
    Ok(builder.finish())
}

/// The largest grid of zeros and ones, or else of any numbers. For a multigraph, the largest.
fn any_grid<'a>(rows: &'a [TableRow], reading: &mut Reading) -> Result<Grid<'a>, ReadError> {
    let header = reading.header;
    let mut found = grids(rows, header).find(Grid::is_binary);
    if reading.may_repeat
        && let Some(binary) = found.take()
        && grids(rows, header)
            .next()
            .is_some_and(|largest| largest.entries != binary.entries)
    {
        let text = "took the numbers along the matrix's sides for counts of edges; remove them if \
            they are names";
        reading.notes.add(rows[0].line, text);
    }
    found.or_else(|| grids(rows, header).next()).ok_or_else(|| {
        let width = rows[rows.len() - 1].cells.len();
        let odd = rows
            .iter()
            .skip(1)
            .find(|row| row.cells.len() != width)
            .unwrap_or(&rows[0]);
        let cause = format!(
            "expected a matrix, with equally many numbers in each row, at {}",
            odd.excerpt()
        );
        ReadError::at(odd.line, cause)
    })
}

/// The ways to read rows as a matrix, those that take the least for names first.
fn grids(rows: &[TableRow], header: Header) -> impl Iterator<Item = Grid<'_>> {
    let ways = [(false, false), (true, false), (false, true), (true, true)].into_iter();
    ways.filter(move |&(has_top, _)| {
        header
            != if has_top {
                Header::Absent
            } else {
                Header::Present
            }
    })
    .filter_map(|(has_top, has_side)| Grid::of(rows, has_top, has_side))
}

impl<'a> Grid<'a> {
    fn of(all: &'a [TableRow], has_top: bool, has_side: bool) -> Option<Self> {
        let (top, rows) = all.split_at_checked(has_top.into())?;
        let side = usize::from(has_side);
        // In a spreadsheet with names along both sides, an empty cell is a zero.
        let padded_width = top
            .first()
            .filter(|top| has_side && top.cell(0).is_empty())
            .map(|top| top.cells.len() - 1);
        let width = padded_width.unwrap_or(rows.first()?.cells.len().checked_sub(side)?);
        if width == 0
            || rows.len() > MAX_SIDE
            || width > MAX_SIDE
            || rows.len() < 2 && (has_top || has_side) && padded_width.is_none()
        {
            return None;
        }
        // Digits without spaces have no name in front, or `000 001` would be a row of a matrix.
        let read = |row: &TableRow| match &row.cells.get(side..)? {
            [packed] if width == 1 && (2..=MAX_SIDE).contains(&packed.len()) && !has_side => packed
                .chars()
                .map(|digit| entry(digit.encode_utf8(&mut [0; 4])))
                .collect(),
            cells if padded_width.is_some() && cells.len() <= width => {
                let cell = |at| Some(row.cell(side + at)).filter(|cell| !cell.is_empty());
                (0..width)
                    .map(|at| cell(at).map_or(Some(0.0), entry))
                    .collect()
            }
            cells => cells.iter().map(|cell| entry(cell)).collect(),
        };
        let entries: Vec<Vec<f64>> = rows.iter().map(read).collect::<Option<_>>()?;
        let is_packed = width == 1 && entries.first()?.len() > 1;
        let width = entries.first()?.len();
        if entries.iter().any(|row| row.len() != width)
            || is_packed && entries.iter().flatten().any(|&entry| entry > 1.0)
        {
            return None;
        }
        let are_names = |names: &Vec<&str>| {
            !names.contains(&"") && names.iter().collect::<HashSet<_>>().len() == names.len()
        };
        let row_names = has_side.then(|| Vec::from_iter(rows.iter().map(|row| row.cell(0))));
        let column_names = match top {
            [] => None,
            [top]
                if (width..=width + side).contains(&top.cells.len())
                    && top.cells != [width.to_string(), width.to_string()] =>
            {
                Some(Vec::from_iter(
                    top.cells[top.cells.len() - width..]
                        .iter()
                        .map(String::as_str),
                ))
            }
            // A line of counts.
            [top, ..] if top.cells.len() <= 2 && whole_number(top.cell(0)) == Some(rows.len()) => {
                None
            }
            _ => return None,
        };
        let mut grid = Self {
            rows,
            row_names,
            column_names,
            entries,
        };
        grid.row_names
            .iter()
            .chain(&grid.column_names)
            .all(are_names)
            .then_some(())?;
        grid.align_columns();
        Some(grid)
    }

    /// Puts the columns in the order of the rows, if they have the same names.
    fn align_columns(&mut self) {
        if let (Some(rows), Some(columns)) = (&self.row_names, &mut self.column_names)
            && rows.len() == columns.len()
            && let Some(places) = (rows.iter())
                .map(|name| columns.iter().position(|other| other == name))
                .collect::<Option<Vec<_>>>()
        {
            columns.clone_from(rows);
            for row in &mut self.entries {
                *row = places.iter().map(|&at| row[at]).collect();
            }
        }
    }

    fn width(&self) -> usize {
        self.entries[0].len()
    }

    fn is_binary(&self) -> bool {
        self.entries
            .iter()
            .flatten()
            .all(|&entry| entry == 0.0 || entry == 1.0)
    }

    fn is_symmetric(&self) -> bool {
        let (order, entries) = (self.width(), &self.entries);
        order == entries.len()
            && (0..order)
                .all(|u| entries[u][u] == 0.0 && (0..u).all(|v| entries[u][v] == entries[v][u]))
    }

    fn refuse_weights(&self, may_repeat: bool) -> Result<(), ReadError> {
        let is_count =
            |entry: f64| entry >= 0.0 && entry.fract() == 0.0 && (may_repeat || entry <= 1.0);
        for (entries, row) in self.entries.iter().zip(self.rows) {
            if let Some(weight) = entries.iter().find(|&&entry| !is_count(entry)) {
                let cause = format!(
                    "the matrix has the entry {}, as of a weighted graph or a multigraph; write 1 \
                     for each edge and 0 elsewhere, or whole numbers with --multigraph",
                    excerpt(&weight.to_string())
                );
                return Err(ReadError::at(row.line, cause));
            }
        }
        Ok(())
    }
}

fn entry(cell: &str) -> Option<f64> {
    match cell {
        "." | "False" | "FALSE" | "false" => Some(0.0),
        "True" | "TRUE" | "true" => Some(1.0),
        _ => number(cell),
    }
}

//! Choosing among the forms that are just rows of cells.

use super::{Form, Reading, Record, edges, lists, matrix};
use crate::ReadError;
use crate::text::TableRow;

/// Reads the first of `forms` that the rows look like, and notes each later one that would give
/// another graph. There is at least one row.
pub(super) fn read(
    rows: &[TableRow],
    forms: &[Form],
    reading: &mut Reading,
) -> Result<Record, ReadError> {
    if let Some(form) = reading.form {
        return read_as(form, rows, reading);
    }
    let header = reading.header;
    let quiet = reading.quietly(None, header);
    let looks_like = |form: &Form| match form {
        Form::Matrix => matrix::looks_like(rows, header),
        Form::Adjlist => lists::look_like_adjlist(rows),
        Form::Neighbors => {
            // Three pairs can be such lists by chance.
            let is_telling = |row: &TableRow| row.cells.len() > if rows.len() > 3 { 1 } else { 2 };
            let is_ragged = rows
                .iter()
                .any(|row| row.cells.len() != rows[0].cells.len());
            (is_ragged || rows.iter().any(is_telling))
                && lists::read_neighbors(rows, &quiet).is_ok()
        }
        _ => true,
    };
    let mut plausible = forms.iter().copied().filter(looks_like);
    let taken = plausible.next().unwrap_or(Form::Edges);
    let record = read_as(taken, rows, reading)?;
    for other in plausible {
        if read_as(other, rows, &mut reading.quietly(None, header))
            .is_ok_and(|other| other.graph != record.graph)
        {
            reading.notes.add(rows[0].line, taken.rather_than(other));
        }
    }
    Ok(record)
}

pub(super) fn read_as(
    form: Form,
    rows: &[TableRow],
    reading: &mut Reading,
) -> Result<Record, ReadError> {
    match form {
        Form::Edges => edges::read(rows, reading.header, reading),
        Form::Adjlist => lists::read_adjlist(rows, reading),
        Form::Neighbors => lists::read_neighbors(rows, reading),
        Form::Matrix => matrix::read_adjacency(rows, reading),
        Form::Biadjacency => matrix::read_biadjacency(rows, reading),
        Form::Graph6 | Form::Dimacs => Err(ReadError::at(
            rows[0].line,
            format!("this is not {}", form.description()),
        )),
    }
}

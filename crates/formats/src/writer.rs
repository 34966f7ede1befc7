//! CSV output that holds users' names.

use crate::table::FORMULA_STARTS;
use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

/// A name as a cell that a spreadsheet will not run: one that looks like a formula gets an
/// apostrophe in front, which our readers take off again.
pub fn text_cell(name: &str) -> Cow<'_, str> {
    if name.trim_start().starts_with(FORMULA_STARTS) && name.parse::<i64>().is_err() {
        format!("'{name}").into()
    } else {
        name.into()
    }
}

/// Writes rows of names, each through [`text_cell`].
pub struct CsvWriter<W: Write>(BufWriter<W>);

impl<W: Write> CsvWriter<W> {
    /// Buffers `sink`.
    pub fn new(sink: W) -> Self {
        Self(BufWriter::new(sink))
    }

    /// Writes one row.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) -> io::Result<()> {
        for (column, cell) in cells.into_iter().enumerate() {
            let cell = text_cell(cell.as_ref());
            let comma = if column > 0 { "," } else { "" };
            // Semicolons and tabs too, since some spreadsheets would start a cell there.
            if cell.contains([',', ';', '\t', '"', '\n', '\r']) {
                write!(self.0, "{comma}\"{}\"", cell.replace('"', "\"\""))?;
            } else {
                write!(self.0, "{comma}{cell}")?;
            }
        }
        writeln!(self.0)
    }

    /// Flushes the rows.
    pub fn finish(mut self) -> io::Result<()> {
        self.0.flush()
    }
}

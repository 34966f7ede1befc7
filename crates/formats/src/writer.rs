//! CSV output that holds users' names.

use crate::names::{FORMULA_STARTS, after_comment_mark};
use crate::numbers::number;
use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

/// A name as a cell that a spreadsheet will not run: one that looks like a formula gets an
/// apostrophe in front, which our readers take off again.
pub fn text_cell(name: &str) -> Cow<'_, str> {
    match name.trim_start().starts_with(FORMULA_STARTS) && number(name).is_none() {
        true => format!("'{name}").into(),
        false => name.into(),
    }
}

/// Writes rows of names. It quotes more cells than `csv::Writer` can be made to: some spreadsheets
/// start a cell at a semicolon or a tab, and a line may start like a comment.
pub struct CsvWriter<W: Write>(BufWriter<W>);

impl<W: Write> CsvWriter<W> {
    /// Buffers `sink`.
    pub fn new(sink: W) -> Self {
        Self(BufWriter::new(sink))
    }

    /// Writes one row, each cell through [`text_cell`].
    pub fn row(&mut self, cells: impl IntoIterator<Item: AsRef<str>>) -> io::Result<()> {
        let cells = Vec::from_iter(cells);
        self.verbatim_row(cells.iter().map(|cell| text_cell(cell.as_ref())))
    }

    /// Writes one row without apostrophes, for cells such as the graph6 string `@`. Names among
    /// them must have been through [`text_cell`].
    pub fn verbatim_row(&mut self, cells: impl IntoIterator<Item: AsRef<str>>) -> io::Result<()> {
        let is_special = |byte| matches!(byte, b',' | b';' | b'\t' | b'"' | b'\n' | b'\r');
        for (column, cell) in cells.into_iter().enumerate() {
            let cell = cell.as_ref();
            self.0.write_all(if column > 0 { b"," } else { b"" })?;
            match cell.bytes().any(is_special) || column == 0 && after_comment_mark(cell).is_some()
            {
                true => write!(self.0, "\"{}\"", cell.replace('"', "\"\""))?,
                false => self.0.write_all(cell.as_bytes())?,
            }
        }
        writeln!(self.0)
    }

    /// Flushes the rows.
    pub fn finish(mut self) -> io::Result<()> {
        self.0.flush()
    }
}

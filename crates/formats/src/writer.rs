//! CSV output that holds users' names.

use crate::names::number;
use crate::text::{COMMENT_MARKS, FORMULA_STARTS};
use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

/// A name as a cell that a spreadsheet will not run: one that looks like a formula gets an
/// apostrophe in front, which our readers take off again.
pub fn text_cell(name: &str) -> Cow<'_, str> {
    if name.trim_start().starts_with(FORMULA_STARTS) && number(name).is_none() {
        format!("'{name}").into()
    } else {
        name.into()
    }
}

/// Writes rows of names.
pub struct CsvWriter<W: Write> {
    sink: BufWriter<W>,
    rules: csv_core::Writer,
}

impl<W: Write> CsvWriter<W> {
    /// Buffers `sink`.
    pub fn new(sink: W) -> Self {
        Self {
            sink: BufWriter::new(sink),
            rules: csv_core::Writer::new(),
        }
    }

    /// Writes one row, each cell through [`text_cell`].
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) -> io::Result<()> {
        self.write(cells, text_cell)
    }

    /// Writes one row without apostrophes, for cells such as the graph6 string `@`. Names among
    /// them must have been through [`text_cell`].
    pub fn verbatim_row(
        &mut self,
        cells: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> io::Result<()> {
        self.write(cells, |cell| cell.into())
    }

    fn write(
        &mut self,
        cells: impl IntoIterator<Item = impl AsRef<str>>,
        guard: impl Fn(&str) -> Cow<'_, str>,
    ) -> io::Result<()> {
        for (column, cell) in cells.into_iter().enumerate() {
            self.sink.write_all(if column > 0 { b"," } else { b"" })?;
            // A line that starts with `#` or `%` reads as a comment.
            let is_marked = column == 0 && cell.as_ref().starts_with(COMMENT_MARKS);
            self.cell(guard(cell.as_ref()).as_bytes(), is_marked)?;
        }
        writeln!(self.sink)
    }

    fn cell(&mut self, cell: &[u8], needs_quotes: bool) -> io::Result<()> {
        // Some spreadsheets start a cell at a semicolon or a tab, which `csv::Writer` leaves bare.
        let needs_quotes = needs_quotes || memchr::memchr2(b';', b'\t', cell).is_some();
        if !needs_quotes && !self.rules.should_quote(cell) {
            return self.sink.write_all(cell);
        }
        let mut quoted = vec![b'"'; 2 * cell.len() + 2];
        let (.., length) = csv_core::quote(cell, &mut quoted[1..], b'"', b'"', true);
        self.sink.write_all(&quoted[..length + 2])
    }

    /// Flushes the rows.
    pub fn finish(mut self) -> io::Result<()> {
        self.sink.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_only_the_cells_that_a_spreadsheet_could_split() {
        let mut bytes = Vec::new();
        let mut csv = CsvWriter::new(&mut bytes);
        csv.row(["a b", "", "a,b", "a;b", "a\tb", "a\nb", "\"\"", "=1"])
            .unwrap();
        csv.finish().unwrap();
        assert_eq!(
            bytes,
            b"a b,,\"a,b\",\"a;b\",\"a\tb\",\"a\nb\",\"\"\"\"\"\",'=1\n"
        );
    }
}

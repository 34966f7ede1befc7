//! CSV as spreadsheets save it: any of three delimiters, empty rows, a title above the header.

use crate::ReadError;
use crate::lines::{Line, Lines};
use csv_core::ReadFieldResult;
use std::io::Read;

/// In order of preference: names often hold commas, and hardly ever tabs.
pub(crate) const DELIMITERS: [u8; 3] = [b'\t', b';', b','];
/// How many lines may stand above a header.
pub(crate) const MAX_TITLE_LINES: usize = 20;
pub(crate) const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

/// Takes off the padding of hand-typed tables, and the apostrophe that guards a formula.
fn cell_text(cell: &str) -> &str {
    let cell = cell.trim();
    cell.strip_prefix('\'')
        .filter(|name| name.starts_with(FORMULA_STARTS))
        .unwrap_or(cell)
}

/// The cells of a row, without the empty ones at its end.
#[derive(Clone, Debug)]
pub(crate) struct TableRow {
    pub line: usize,
    pub cells: Vec<String>,
}

impl TableRow {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn column(&self, heading: &str) -> Option<usize> {
        self.cells
            .iter()
            .position(|cell| cell.eq_ignore_ascii_case(heading))
    }
}

/// Cuts lines into cells at one delimiter.
pub(crate) struct Splitter {
    // Boxed because its transition table is large.
    parser: Box<csv_core::Reader>,
    cell: Vec<u8>,
}

impl Splitter {
    pub fn new(delimiter: u8) -> Self {
        Self {
            parser: Box::new(csv_core::ReaderBuilder::new().delimiter(delimiter).build()),
            cell: Vec::new(),
        }
    }

    /// The rows of some lines, taken by themselves. A row that they do not finish is left out.
    pub fn split(&mut self, lines: &[Line]) -> Vec<TableRow> {
        let mut rows = Vec::new();
        let mut unfinished = None;
        for &Line { number, ref text } in lines {
            let row = unfinished.get_or_insert(TableRow {
                line: number,
                cells: Vec::new(),
            });
            if self.feed(text, &mut row.cells) {
                rows.extend(unfinished.take());
            }
        }
        self.parser.reset();
        self.cell.clear();
        rows
    }

    /// Takes the next row that is not empty. A quoted cell may span lines.
    pub fn next_row(
        &mut self,
        lines: &mut Lines<impl Read>,
    ) -> Result<Option<TableRow>, ReadError> {
        while let Some(Line { number, mut text }) = lines.next()? {
            let mut cells = Vec::new();
            while !self.feed(&text, &mut cells) {
                let unclosed = || ReadError::at(number, "a quotation mark is never closed");
                text = lines.next()?.ok_or_else(unclosed)?.text;
            }
            // A table copied from Markdown may end in its fence.
            if !cells.is_empty() && cells != ["```"] {
                let line = number;
                return Ok(Some(TableRow { line, cells }));
            }
        }
        Ok(None)
    }

    /// Adds a line's cells to `cells`, and tells whether that ends the row.
    fn feed(&mut self, text: &str, cells: &mut Vec<String>) -> bool {
        let mut output = [0; 256];
        for mut input in [text.as_bytes(), b"\n"] {
            while !input.is_empty() {
                let (result, read, written) = self.parser.read_field(input, &mut output);
                input = &input[read..];
                self.cell.extend_from_slice(&output[..written]);
                if let ReadFieldResult::Field { record_end } = result {
                    cells.push(cell_text(&String::from_utf8_lossy(&self.cell)).to_owned());
                    self.cell.clear();
                    if record_end {
                        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
                        return true;
                    }
                }
            }
        }
        false
    }
}

/// Looks near the top for a row that holds all the `headings`. If there is one, takes it and the
/// title above it from `lines`.
pub(crate) fn find_header(
    lines: &mut Lines<impl Read>,
    headings: &[&str],
) -> Result<Option<(TableRow, Splitter)>, ReadError> {
    let mut splitters = DELIMITERS.map(Splitter::new);
    for above in 0..=MAX_TITLE_LINES {
        let Some(line) = lines.peek(above)? else {
            break;
        };
        let header = (splitters.iter_mut().zip(DELIMITERS))
            .filter_map(|(splitter, delimiter)| {
                Some((splitter.split(std::slice::from_ref(line)).pop()?, delimiter))
            })
            .filter(|(row, _)| headings.iter().all(|name| row.column(name).is_some()))
            .max_by_key(|(row, _)| row.cells.len());
        if let Some((row, delimiter)) = header {
            for _ in 0..=above {
                lines.next()?;
            }
            return Ok(Some((row, Splitter::new(delimiter))));
        }
    }
    Ok(None)
}

//! Tables as people save them: three delimiters or spaces, empty rows, a title above the header.

use super::{Line, Lines};
use crate::ReadError;
use crate::error::excerpt;
use csv_core::ReadFieldResult;
use std::io::Read;

/// In order of preference: names often hold commas, and hardly ever tabs.
pub(crate) const DELIMITERS: [u8; 3] = [b'\t', b';', b','];
/// The delimiter of a table of words.
pub(crate) const SPACES: u8 = b' ';
/// As many as a spreadsheet has.
const MAX_COLUMNS: usize = 16_384;
/// For a cell of several lines.
const MAX_CELL_BYTES: usize = 32 << 20;
/// How many lines may stand above a header.
pub(crate) const MAX_TITLE_LINES: usize = 20;
pub(crate) const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

/// Takes off the padding of hand-typed tables, and the apostrophe that guards a formula.
fn cell_text(padded: &str) -> &str {
    let mut cell = padded.trim();
    // After a space, the CSV parser takes quotation marks for part of the name.
    if padded.starts_with(' ')
        && let Some(quoted) = cell.strip_prefix('"').and_then(|c| c.strip_suffix('"'))
    {
        cell = quoted;
    }
    cell.strip_prefix('\'')
        .filter(|name| name.starts_with(FORMULA_STARTS))
        .unwrap_or(cell)
}

/// The words of a line. One in quotation marks may hold spaces, and a `#` starts a comment.
fn words(text: &str, has_comments: bool) -> impl Iterator<Item = &str> {
    let mut rest = text.trim();
    std::iter::from_fn(move || {
        if rest.is_empty() || has_comments && rest.starts_with('#') {
            return None;
        }
        let quoted = (rest.strip_prefix('"').and_then(|r| r.split_once('"')))
            .filter(|(_, after)| after.chars().next().is_none_or(char::is_whitespace));
        let bare = || rest.split_once(char::is_whitespace);
        let (word, after) = quoted.or_else(bare).unwrap_or((rest, ""));
        rest = after.trim_start();
        Some(word)
    })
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

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        (self.cells.iter().map(String::as_str)).filter(|cell| !cell.is_empty())
    }

    /// The row, quoted for a message.
    pub fn excerpt(&self) -> String {
        excerpt(&Vec::from_iter(self.filled()).join(" "))
    }

    /// The heading of a column, or one made from its number.
    pub fn heading(&self, column: usize) -> String {
        match self.cell(column) {
            "" => format!("column_{}", column + 1),
            heading => heading.to_owned(),
        }
    }
}

/// Cuts lines into cells at one delimiter, or at [`SPACES`].
pub(crate) struct Splitter {
    // Boxed because its transition table is large.
    parser: Option<Box<csv_core::Reader>>,
    cell: Vec<u8>,
    /// Whether a word that starts with `#` ends a row of words.
    pub has_comments: bool,
}

impl Splitter {
    pub fn new(delimiter: u8) -> Self {
        let parser = || csv_core::ReaderBuilder::new().delimiter(delimiter).build();
        Self {
            parser: (delimiter != SPACES).then(|| parser().into()),
            cell: Vec::new(),
            has_comments: false,
        }
    }

    /// The row of one line, if it holds a whole one.
    pub fn split(&mut self, line: &Line) -> Option<TableRow> {
        let row = self.row(line, || Ok(None)).ok();
        self.parser.iter_mut().for_each(|parser| parser.reset());
        self.cell.clear();
        row
    }

    /// Takes the next row that is not empty.
    pub fn next_row(
        &mut self,
        lines: &mut Lines<impl Read>,
    ) -> Result<Option<TableRow>, ReadError> {
        while let Some(line) = lines.next()? {
            let row = self.row(&line, || Ok(lines.next()?.map(|line| line.text)))?;
            // A table copied from Markdown may end in its fence.
            if !row.cells.is_empty() && row.cells != ["```"] {
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    /// The row that starts on `line`. A quoted cell may go on through `more` lines.
    pub fn row(
        &mut self,
        line: &Line,
        mut more: impl FnMut() -> Result<Option<String>, ReadError>,
    ) -> Result<TableRow, ReadError> {
        let mut cells = Vec::new();
        let mut is_whole = self.feed(&line.text, &mut cells);
        while !is_whole && cells.len() <= MAX_COLUMNS {
            match more()? {
                Some(text) if self.cell.len() <= MAX_CELL_BYTES => {
                    is_whole = self.feed(&text, &mut cells);
                }
                _ => {
                    let cause = "a quotation mark is never closed";
                    return Err(ReadError::at(line.number, cause));
                }
            }
        }
        if cells.len() > MAX_COLUMNS {
            let cause = format!("more columns than the limit of {MAX_COLUMNS}");
            return Err(ReadError::at(line.number, cause));
        }
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        if cells.capacity() > 4 * cells.len() {
            cells.shrink_to_fit();
        }
        let line = line.number;
        Ok(TableRow { line, cells })
    }

    /// Adds a line's cells to `cells`, and tells whether that ends the row.
    fn feed(&mut self, text: &str, cells: &mut Vec<String>) -> bool {
        let Some(parser) = &mut self.parser else {
            let words = words(text, self.has_comments).take(MAX_COLUMNS + 1);
            cells.extend(words.map(str::to_owned));
            return true;
        };
        let mut output = [0; 256];
        for mut input in [text.as_bytes(), b"\n"] {
            while !input.is_empty() && cells.len() <= MAX_COLUMNS {
                let (result, read, written) = parser.read_field(input, &mut output);
                input = &input[read..];
                self.cell.extend_from_slice(&output[..written]);
                if let ReadFieldResult::Field { record_end } = result {
                    cells.push(cell_text(&String::from_utf8_lossy(&self.cell)).to_owned());
                    self.cell.clear();
                    if record_end {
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
    for above in 0..=MAX_TITLE_LINES {
        let Some(line) = lines.peek(above)? else {
            break;
        };
        // Making a splitter takes longer than reading a small graph.
        let text = line.text.to_ascii_lowercase();
        if !headings.iter().all(|heading| text.contains(heading)) {
            continue;
        }
        let header = (DELIMITERS.into_iter())
            .filter_map(|delimiter| Some((Splitter::new(delimiter).split(line)?, delimiter)))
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

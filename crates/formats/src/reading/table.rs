//! Lines to rows of cells: the one place that finds a separator, and that calls `csv`.

use super::error::{ReadError, Result, excerpt, refuse};
use super::lines::{Line, Lines, MAX_BYTES, before_comment};
use super::options::Charset;
use crate::names::{FORMULA_STARTS, after_comment_mark};
use std::collections::VecDeque;
use std::io::{self, Read};

/// The separator of a table of words.
pub(crate) const SPACES: u8 = b' ';
/// How many rows may stand above a header.
pub(crate) const MAX_TITLE_ROWS: usize = 20;
/// As many as a spreadsheet has.
const MAX_COLUMNS: usize = 16_384;
/// `csv` keeps eight bytes for each cell, so this many separators are refused before it looks.
const FLOOD: usize = 4 << 20;

/// The separator that splits the most of the first hundred rows. A tie goes to the one that names
/// are least likely to hold, and spaces count only in rows that have no other.
pub(crate) fn separator<'a>(lines: impl IntoIterator<Item = &'a Line>) -> u8 {
    const RAREST_LAST: [u8; 4] = [SPACES, b',', b';', b'\t'];
    let (mut rows, mut found, mut is_quoted) = ([0; 4], [false; 4], false);
    for line in lines.into_iter().filter(|line| line.has_data()).take(100) {
        let mut may_open = true;
        for byte in before_comment(&line.text).trim_matches(' ').bytes() {
            let kind = RAREST_LAST.iter().position(|&known| known == byte);
            let toggles = byte == b'"' && (is_quoted || may_open);
            (is_quoted, may_open) = (is_quoted ^ toggles, toggles || kind.is_some());
            kind.inspect(|&kind| found[kind] |= !is_quoted);
        }
        if !is_quoted {
            found[0] &= !found[1..].contains(&true);
            (0..4).for_each(|kind| rows[kind] += usize::from(std::mem::take(&mut found[kind])));
        }
    }
    let splitting = (0..4).filter(|&kind| rows[kind] > 0);
    RAREST_LAST[splitting.max_by_key(|&kind| rows[kind]).unwrap_or(0)]
}

/// A row of a table.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// The line on which it starts, counted from 1.
    pub line: usize,
    /// Its cells, trimmed, and without the empty ones at its end.
    pub cells: Vec<String>,
    /// The first byte of its line, which shows a quotation mark or an indent.
    pub(crate) opening: u8,
    /// The blank lines between it and the row above.
    pub(crate) blanks: usize,
}

impl Row {
    pub(crate) fn new(line: usize, cells: impl IntoIterator<Item: Into<String>>) -> Self {
        let mut row = Self::default();
        (row.line, row.cells) = (line, cells.into_iter().map(Into::into).collect());
        row
    }

    /// The row of one line, if that holds a whole one, and the separator that it shows.
    pub(crate) fn of(line: &Line) -> Option<(Self, u8)> {
        let separator = separator([line]);
        let row = Table::new([Ok(line.clone())].into_iter(), separator).next()?;
        Some((row.ok()?, separator))
    }

    /// Empty past the row's end.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// Where a header has this heading, in any letter case.
    pub fn column(&self, heading: &str) -> Option<usize> {
        (self.cells.iter()).position(|cell| cell.eq_ignore_ascii_case(heading))
    }

    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        (self.cells.iter().map(String::as_str)).filter(|cell| !cell.is_empty())
    }

    /// Whether it starts as `#3` does, which may be a name or a comment.
    pub(crate) fn is_marked(&self) -> bool {
        !matches!(self.opening, 0 | b'"')
            && !matches!(after_comment_mark(self.cell(0)), None | Some(""))
    }

    /// Whether it is this header again, as in files that were joined end to end.
    pub(crate) fn repeats(&self, header: &Self) -> bool {
        let is_same = |(own, other): (&String, &String)| own.eq_ignore_ascii_case(other);
        self.cells.len() == header.cells.len() && self.cells.iter().zip(&header.cells).all(is_same)
    }

    /// The heading of a column, or one made from its number.
    pub(crate) fn heading(&self, column: usize) -> String {
        match self.cell(column) {
            "" => format!("column_{}", column + 1),
            heading => heading.to_owned(),
        }
    }

    /// Quotes the row, and says what is wrong with it.
    pub(crate) fn refuse<T>(&self, cause: impl std::fmt::Display) -> Result<T> {
        let row = excerpt(&Vec::from_iter(self.filled().take(40)).join(" "));
        refuse(self.line, format_args!("{row} {cause}"))
    }
}

/// The rows of a table as they arrive, without empty rows and comments.
pub struct Table<L> {
    // Boxed because its table of transitions is large.
    reader: Box<csv::Reader<Feed<L>>>,
    record: csv::StringRecord,
    separator: u8,
    /// Whether a comment was left out.
    pub has_comments: bool,
}

impl<R: Read> Table<Lines<R>> {
    /// The header and the rows of a table that has this heading, perhaps under a title.
    pub fn headed(source: R, charset: Charset, heading: &str) -> Result<Option<(Row, Self)>> {
        let mut lines = Lines::new(source, Some(charset), MAX_BYTES);
        for _ in 0..=MAX_TITLE_ROWS {
            if let Some((row, separator)) = lines.peek_further()?.as_ref().and_then(Row::of)
                && separator != SPACES
                && row.column(heading).is_some()
            {
                lines.skip_through(row.line);
                return Ok(Some((row, Self::new(lines, separator))));
            }
        }
        Ok(None)
    }

    pub(crate) fn is_ready(&self) -> bool {
        self.reader.get_ref().0.is_ready()
    }
}

impl<L: Iterator<Item = Result<Line>>> Table<L> {
    pub(crate) fn new(lines: L, separator: u8) -> Self {
        let mut builder = csv::ReaderBuilder::new();
        builder
            .delimiter(separator)
            .has_headers(false)
            .flexible(true);
        Self {
            reader: builder.from_reader(Feed(lines, VecDeque::new(), 0)).into(),
            record: csv::StringRecord::new(),
            separator,
            has_comments: false,
        }
    }

    fn cells(&mut self, line: &Line) -> Result<Vec<String>, String> {
        let text = match self.separator {
            SPACES => &before_comment(&line.text).replace(char::is_whitespace, " "),
            _ => &line.text,
        };
        let too_wide = || format!("more columns than the limit of {MAX_COLUMNS}");
        if text.len() > FLOOD && text.matches(char::from(self.separator)).count() > FLOOD {
            return Err(too_wide());
        }
        let feed = self.reader.get_mut();
        feed.1.extend(text.as_bytes());
        feed.1.push_back(b'\n');
        feed.2 = 0;
        (self.reader.read_record(&mut self.record)).map_err(|error| error.to_string())?;
        let is_cell = |cell: &&str| self.separator != SPACES || !cell.is_empty();
        let all = self.record.iter().filter(is_cell).take(MAX_COLUMNS + 1);
        let mut cells = Vec::from_iter(all.map(|cell| cell_text(cell).to_owned()));
        let is_within = cells.len() <= MAX_COLUMNS;
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        is_within.then_some(cells).ok_or_else(too_wide)
    }
}

impl<L: Iterator<Item = Result<Line>>> Iterator for Table<L> {
    type Item = Result<Row>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut row = Row::default();
        while row.cells.is_empty() {
            let line = match self.reader.get_mut().0.next()? {
                Ok(line) => line,
                Err(fault) => return Some(Err(fault)),
            };
            let (is_blank, has_data) = (line.text.trim_start().is_empty(), line.has_data());
            self.has_comments |= !is_blank && !has_data;
            row.blanks += usize::from(is_blank);
            // `sep=;` is a hint for Excel.
            if has_data && !(line.text.len() == 5 && line.text.starts_with("sep=")) {
                (row.line, row.opening) = (line.number, line.text.as_bytes()[0]);
                match self.cells(&line) {
                    Ok(cells) => row.cells = cells,
                    Err(cause) => return Some(Err(ReadError::at(row.line, cause))),
                }
            }
        }
        Some(Ok(row))
    }
}

/// Takes off the padding of hand-typed tables, and the apostrophe that guards a formula.
fn cell_text(padded: &str) -> &str {
    let cell = padded.trim();
    // After a space, `csv` takes quotation marks for part of the name.
    let quoted = cell.strip_prefix('"').and_then(|c| c.strip_suffix('"'));
    let cell = quoted.filter(|_| padded.starts_with(' ')).unwrap_or(cell);
    let guarded = cell.strip_prefix('\'');
    (guarded.filter(|name| name.starts_with(FORMULA_STARTS))).unwrap_or(cell)
}

/// Hands `csv` one line at a time, so that it never reads past a row. It holds the lines, what is
/// left of the last, and the bytes that a quoted cell has taken from further lines.
struct Feed<L>(L, VecDeque<u8>, usize);

impl<L: Iterator<Item = Result<Line>>> Read for Feed<L> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Self(lines, pending, taken) = self;
        if pending.is_empty() {
            let line = lines.next().filter(|_| *taken <= MAX_BYTES);
            let line = line.ok_or_else(|| io::Error::other("a quotation mark is never closed"))?;
            pending.extend(line.map_err(io::Error::other)?.text.bytes().chain([b'\n']));
            *taken += pending.len();
        }
        pending.read(buffer)
    }
}

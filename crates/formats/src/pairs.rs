//! Two columns of names: the edges of a graph, or who must meet whom.

use crate::ReadError;
use crate::error::excerpt;
use crate::lines::{Line, Lines};
use crate::table::{DELIMITERS, MAX_TITLE_LINES, Row, Splitter};
use std::io::Read;

/// Words that head a column of names, in the singular.
const HEADINGS: &str = "advisor applicant buyer candidate child class client coach col column \
    company course customer destination doctor dst employee employer end examiner family first \
    from group guest head host instructor interviewee interviewer job lecturer left machine \
    manager meet mentee mentor name node nurse parent participant party patient person player \
    processor professor pupil recruiter resource right room second seller side source src staff \
    start student subject supervisor tail target task teacher team to trainer tutor u v vertex \
    visitor who whom with worker";

/// Whether the first row of names heads the columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Header {
    /// It does if it has usual headings, such as `teacher,class`, that no later row repeats.
    Detect,
    /// It does.
    Present,
    /// It does not.
    Absent,
}

/// A row of two names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pair {
    /// The line, counted from 1.
    pub line: usize,
    /// The names, neither of them empty.
    pub names: [String; 2],
}

/// Reads rows of two names, separated by a comma, a semicolon, a tab or spaces.
pub(crate) struct PairReader<R> {
    lines: Lines<R>,
    /// None where spaces separate the names.
    splitter: Option<Splitter>,
    header: Option<Row>,
    /// How many empty columns stand to the left of the names.
    margin: usize,
    /// Whether further columns are edge attributes, which do not matter, or a mistake.
    attributes: bool,
}

impl<R: Read> PairReader<R> {
    /// The two headings, if a row was taken for the header.
    pub fn headings(&self) -> Option<[String; 2]> {
        Some(self.names(self.header.as_ref()?))
    }

    /// Reads the top of `lines` to find the delimiter and the header.
    pub fn open(mut lines: Lines<R>, header: Header, attributes: bool) -> Result<Self, ReadError> {
        let sample = lines.sample()?;
        let mut splitter = choose_splitter(sample);
        let rows: Vec<_> = (sample.iter())
            .map(|line| match &mut splitter {
                Some(splitter) => splitter.split(line),
                None => split_at_spaces(line),
            })
            .collect();
        let header_index = locate_header(&rows, header);
        let margin = (rows[header_index.unwrap_or(0)..].iter())
            .filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty()))
            .min()
            .unwrap_or(0);
        for _ in 0..header_index.map_or(0, |index| index + 1) {
            lines.next()?;
        }
        Ok(Self {
            lines,
            splitter,
            header: header_index.and_then(|index| rows.into_iter().nth(index)),
            margin,
            attributes,
        })
    }

    fn next_row(&mut self) -> Result<Option<Row>, ReadError> {
        if let Some(splitter) = &mut self.splitter {
            while self.attributes && self.lines.peek(0)?.is_some_and(is_comment) {
                self.lines.next()?;
            }
            return splitter.next_row(&mut self.lines);
        }
        while let Some(line) = self.lines.next()? {
            let row = split_at_spaces(&line);
            if !row.cells.is_empty() {
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    fn names(&self, row: &Row) -> [String; 2] {
        [0, 1].map(|column| row.cell(self.margin + column).to_owned())
    }

    fn pair(&self, row: &Row) -> Result<Pair, ReadError> {
        let names = self.names(row);
        let width = self.header.as_ref().map_or(0, |header| header.cells.len());
        let has_dictionary = row.cell(self.margin + 2).starts_with('{');
        let is_attribute = |column: usize, cell: &str| {
            let is_weight = column == self.margin + 2 && cell.parse::<f64>().is_ok();
            self.attributes && (column < width || is_weight || has_dictionary)
        };
        let stray = row.cells.iter().enumerate().find(|&(column, cell)| {
            let is_name = (self.margin..self.margin + 2).contains(&column);
            !(is_name || cell.is_empty() || is_attribute(column, cell))
        });
        let cause = if let Some((_, cell)) = stray {
            format!("expected two names, but there is also {}", excerpt(cell))
        } else if names.iter().any(String::is_empty) {
            format!(
                "expected two names, found only {}",
                excerpt(&names.concat())
            )
        } else {
            let line = row.line;
            return Ok(Pair { line, names });
        };
        Err(ReadError::at(row.line, cause))
    }
}

impl<R: Read> Iterator for PairReader<R> {
    type Item = Result<Pair, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let row = self.next_row().transpose()?;
        Some(row.and_then(|row| self.pair(&row)))
    }
}

fn filled(row: &Row) -> impl Iterator<Item = &String> {
    row.cells.iter().filter(|cell| !cell.is_empty())
}

/// The delimiter that splits the most lines, unless spaces split more.
fn choose_splitter(sample: &[Line]) -> Option<Splitter> {
    let candidates = || sample.iter().filter(|line| !is_comment(line));
    let splits = |delimiter: u8, line: &Line| {
        let text = without_dictionary(&line.text).trim();
        // Only what stands outside quotation marks counts, unless one of them is unpaired.
        let step = 2 - text.matches('"').count() % 2;
        (text.split('"').step_by(step)).any(|part| part.contains(char::from(delimiter)))
    };
    let count = |delimiter| candidates().filter(|line| splits(delimiter, line)).count();
    let best = DELIMITERS.into_iter().rev().max_by_key(|&d| count(d))?;
    let spaced = candidates().filter(|line| {
        !DELIMITERS.iter().any(|&delimiter| splits(delimiter, line))
            && split_at_spaces(line).cells.len() == 2
    });
    (count(best) >= spaced.count().max(1)).then(|| Splitter::new(best))
}

fn is_comment(line: &Line) -> bool {
    let text = line.text.trim();
    text == "#" || text.starts_with("# ")
}

/// Cuts off the attributes that networkx writes after an edge: `0 1 {'weight': 2}`.
fn without_dictionary(text: &str) -> &str {
    let start = text.find("{'").or_else(|| text.rfind("{}"));
    match start.and_then(|start| text[..start].strip_suffix([' ', '\t', ',', ';'])) {
        Some(edge) if text.trim_end().ends_with('}') && edge.contains([' ', '\t', ',', ';']) => {
            edge
        }
        _ => text,
    }
}

fn split_at_spaces(line: &Line) -> Row {
    let words = without_dictionary(&line.text).split_whitespace();
    Row {
        line: line.number,
        cells: (words.take_while(|word| !word.starts_with('#')))
            .map(str::to_owned)
            .collect(),
    }
}

/// Only rows of one cell may stand above a header, so that no pair is ever taken for a title.
fn locate_header(rows: &[Row], header: Header) -> Option<usize> {
    let index = (rows.iter().take(MAX_TITLE_LINES + 1)).position(|row| filled(row).count() >= 2)?;
    let is_heading = |cell: &String| {
        let word = stem(cell);
        let is_form_of = |heading| matches!(word.strip_prefix(heading), Some("" | "s" | "es"));
        // `teacher 1` above `teacher 2` is a name.
        HEADINGS.split(' ').any(is_form_of)
            && !(rows[index + 1..].iter().flat_map(filled).take(4096))
                .any(|later| stem(later) == word)
    };
    match header {
        Header::Detect => filled(&rows[index]).take(2).all(is_heading),
        Header::Present => true,
        Header::Absent => false,
    }
    .then_some(index)
}

/// The first word of a cell, in lower case: `teacher` for `Teacher_name` or `teacher2`.
fn stem(cell: &str) -> String {
    let letters = cell.chars().take_while(|c| c.is_alphabetic());
    letters.flat_map(char::to_lowercase).collect()
}

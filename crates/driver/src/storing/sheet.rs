//! Reading one of our CSV files back, perhaps after a spreadsheet has saved it.

use std::{borrow::Cow, collections::BTreeMap};

use super::{Present, csv_files::CsvFile};

/// Every file must have those of these columns that we write in it. Other columns are compared
/// where they are present, since releases and users may add their own.
const REQUIRED: [&str; 8] = [
    "order",
    "parts",
    "graph6",
    "complete",
    "graphs",
    "searched",
    "uncolorable",
    "undecided",
];

/// A row that is not blank, with its line.
type Row = (u64, Vec<String>);

/// Its rows are read anew each time, since there may be a million.
struct Sheet<'t> {
    text: Cow<'t, str>,
    separator: u8,
    header: Vec<String>,
    header_line: u64,
}

impl<'t> Sheet<'t> {
    /// The separator and the header are those with which most of our columns show up.
    fn read(bytes: &'t [u8], columns: &[String]) -> Self {
        let text = decode(bytes);
        let known = |row: &[String]| columns.iter().filter(|name| row.contains(name)).count();
        let with = |separator| {
            let header = records(&text, separator).find(|(_, row)| known(row) > 0);
            (separator, header.unwrap_or_default())
        };
        let readings = [b'\t', b';', b','].map(with).into_iter();
        let best = readings.max_by_key(|(_, (_, header))| known(header));
        let (separator, (header_line, header)) = best.expect("there are three");
        Self {
            text,
            separator,
            header,
            header_line,
        }
    }

    fn rows(&self) -> impl Iterator<Item = Row> {
        // `sep=;` tells Excel the separator.
        let is_hint = |(line, row): &Row| *line == 1 && row[0].starts_with("sep=");
        records(&self.text, self.separator)
            .filter(move |row| row.0 != self.header_line && !is_hint(row))
    }

    fn cell<'a>(&self, row: &'a [String], column: &str) -> Option<&'a str> {
        let place = self.header.iter().position(|name| name == column)?;
        Some(row.get(place).map_or("", String::as_str))
    }
}

/// Excel's "Unicode text" is UTF-16. Lines are numbered by their line feeds.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let mut text = match bytes.strip_prefix(b"\xff\xfe") {
        Some(pairs) => {
            let units = pairs.as_chunks().0.iter().copied().map(u16::from_le_bytes);
            String::from_utf16_lossy(&units.collect::<Vec<_>>()).into()
        }
        None => String::from_utf8_lossy(bytes),
    };
    if text.contains(['\r', '\u{feff}']) {
        // `replace` would grow its copy by doubling, and the text may be large.
        let mut plain = String::with_capacity(text.len() + 1);
        for line in text.lines().flat_map(|line| line.split('\r')) {
            plain.extend(line.split('\u{feff}').chain(["\n"]));
        }
        text = plain.into();
    }
    text
}

fn records(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut reader = csv::ReaderBuilder::new();
    reader
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All);
    let records = reader.from_reader(text.as_bytes()).into_records().flatten();
    let filled = records.filter(|record| record.iter().any(|cell| !cell.is_empty()));
    let line = |record: &csv::StringRecord| record.position().map_or(0, csv::Position::line);
    filled.map(move |record| (line(&record), record.iter().map(str::to_owned).collect()))
}

impl CsvFile {
    /// The first way in which a stored file does not have these values.
    pub fn compare(&self, stored: &[u8]) -> Result<(), String> {
        self.compare_sheet(&Sheet::read(stored, &self.header))
    }

    pub(super) fn judge(&self, stored: &[u8]) -> Present {
        let sheet = Sheet::read(stored, &self.header);
        // A decider's column comes with its first graph, and goes if that checkpoint is lost.
        let is_ours = |name: &String| self.header.contains(name) || name.starts_with("by_");
        let has_every_column = self.header.iter().all(|name| sheet.header.contains(name));
        if has_every_column && self.compare_sheet(&sheet).is_ok() {
            return Present::Current;
        }
        let rows = self.rows_by_key();
        let is_earlier = |(_, found): Row| {
            let row = sheet
                .cell(&found, self.key())
                .and_then(|name| rows.get(name));
            row.is_some_and(|row| {
                let row = Vec::from_iter(row.split('\t'));
                let mut cells = found.iter().zip(&sheet.header);
                found.len() == sheet.header.len()
                    && cells.all(|(cell, name)| {
                        let place = self.header.iter().position(|column| column == name);
                        is_figure(cell) || place.is_some_and(|place| *cell == row[place])
                    })
            })
        };
        match sheet.header.iter().all(is_ours) && sheet.rows().all(is_earlier) {
            true => Present::Outdated,
            false => Present::Edited,
        }
    }

    /// The column that tells the rows apart.
    fn key(&self) -> &'static str {
        match self.header.iter().any(|column| column == "graph6") {
            true => "graph6",
            false => "parts",
        }
    }

    fn rows_by_key(&self) -> BTreeMap<&str, &str> {
        let key = self.header.iter().position(|column| column == self.key());
        let key = key.expect("a row is of a graph or of a split");
        let keyed = |row| Some((str::split(row, '\t').nth(key)?, row));
        self.rows.lines().filter_map(keyed).collect()
    }

    fn compare_sheet(&self, sheet: &Sheet) -> Result<(), String> {
        for column in &self.header {
            match sheet.header.iter().filter(|name| *name == column).count() {
                0 if REQUIRED.contains(&column.as_str()) => {
                    return Err(format!("the column {column} is missing"));
                }
                0 | 1 => {}
                _ => return Err(format!("the column {column} is repeated")),
            }
        }
        let mut expected = self.rows_by_key();
        for (line, found) in sheet.rows() {
            let found = &found;
            let name = sheet.cell(found, self.key()).unwrap_or_default();
            let row = expected.remove(name).ok_or_else(|| {
                format!("line {line}: {name:?} is repeated, or the checkpoint has no such row")
            })?;
            for (column, value) in self.header.iter().zip(row.split('\t')) {
                if let Some(found) = sheet.cell(found, column)
                    && !is_same_value(found, value)
                {
                    return Err(format!(
                        "line {line}: {column} of {name} is {found}, but the checkpoint gives {value}"
                    ));
                }
            }
        }
        expected.keys().next().map_or(Ok(()), |name| {
            Err(format!(
                "the row of {name} is missing, though the checkpoint has it"
            ))
        })
    }
}

/// What a cell that changes as a search goes on can hold.
fn is_figure(cell: &str) -> bool {
    matches!(cell, "true" | "false") || cell.bytes().all(|byte| b"0123456789.".contains(&byte))
}

/// Numbers are compared digit by digit: a spreadsheet that rounds a count has changed it.
fn is_same_value(found: &str, ours: &str) -> bool {
    let without_zeros = |number: &str| match number.split_once(['.', ',']) {
        Some((whole, fraction)) => format!("{whole}.{}", fraction.trim_end_matches('0')),
        None => format!("{number}."),
    };
    match ours {
        _ if found == ours => true,
        "true" | "false" => found.eq_ignore_ascii_case(ours),
        _ if !is_figure(ours) || ours.is_empty() => false,
        // In a count, `1,000` and `1.000` may be a thousand, so only pandas' `1.0` is taken.
        _ if !ours.contains('.') => found.strip_suffix(".0") == Some(ours),
        _ => !ours.contains("..") && without_zeros(found) == without_zeros(ours),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_may_be_spelled_otherwise_but_not_rounded() {
        for (found, ours, is_same) in [
            ("TRUE", "true", true),
            ("0", "0.000", true),
            ("1,5", "1.500", true),
            ("12.0", "12", true),
            ("FALSE", "true", false),
            ("15", "1.500", false),
            ("10", "100", false),
            ("1.000", "1", false),
            ("1.23457E+17", "123456789012345678", false),
            ("", "0", false),
            ("0", "", false),
            ("g?Bw", "G?Bw", false),
            ("11", "11..", false),
        ] {
            assert_eq!(is_same_value(found, ours), is_same, "{found} for {ours}");
        }
    }
}

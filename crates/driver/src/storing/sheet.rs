//! Reading one of our CSV files back, perhaps after a spreadsheet has saved it.

use std::collections::BTreeMap;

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

/// The rows that are not blank, each with its line.
struct Sheet {
    header: Vec<String>,
    rows: Vec<(u64, Vec<String>)>,
}

impl Sheet {
    /// The separator and the header are those with which most of our columns show up.
    fn read(bytes: &[u8], columns: &[String]) -> Self {
        let text = decode(bytes).replace("\r\n", "\n").replace('\r', "\n");
        let known = |row: &[String]| columns.iter().filter(|name| row.contains(name)).count();
        let with = |separator| {
            let mut rows = records(&text, separator);
            let place = rows.iter().position(|(_, row)| known(row) > 0);
            let header = place.map_or(Vec::new(), |place| rows.remove(place).1);
            // `sep=;` tells Excel the separator.
            rows.retain(|(line, row)| *line > 1 || !row[0].starts_with("sep="));
            Self { header, rows }
        };
        let sheets = [b'\t', b';', b','].map(with).into_iter();
        (sheets.max_by_key(|sheet| known(&sheet.header))).expect("there are three")
    }

    fn cell<'a>(&self, row: &'a [String], column: &str) -> Option<&'a str> {
        let place = self.header.iter().position(|name| name == column)?;
        Some(row.get(place).map_or("", String::as_str))
    }
}

/// Excel's "Unicode text" is UTF-16.
fn decode(bytes: &[u8]) -> String {
    match bytes.strip_prefix(b"\xff\xfe") {
        Some(pairs) => {
            let units = pairs.as_chunks().0.iter().copied().map(u16::from_le_bytes);
            String::from_utf16_lossy(&units.collect::<Vec<_>>())
        }
        None => String::from_utf8_lossy(bytes).replace('\u{feff}', ""),
    }
}

fn records(text: &str, separator: u8) -> Vec<(u64, Vec<String>)> {
    let mut reader = csv::ReaderBuilder::new();
    reader
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All);
    let records = reader.from_reader(text.as_bytes()).into_records().flatten();
    let filled = records.filter(|record| record.iter().any(|cell| !cell.is_empty()));
    let line = |record: &csv::StringRecord| record.position().map_or(0, csv::Position::line);
    (filled.map(|record| (line(&record), record.iter().map(str::to_owned).collect()))).collect()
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
        let rows = self.rows_by_key();
        let is_earlier = |(_, found): &(u64, Vec<String>)| {
            let row = sheet
                .cell(found, self.key())
                .and_then(|name| rows.get(name));
            row.is_some_and(|row| {
                let mut cells = found.iter().zip(&sheet.header);
                found.len() == sheet.header.len()
                    && cells.all(|(cell, name)| {
                        let place = self.header.iter().position(|column| column == name);
                        is_figure(cell) || place.is_some_and(|place| *cell == row[place])
                    })
            })
        };
        let has_every_column = self.header.iter().all(|name| sheet.header.contains(name));
        if has_every_column && self.compare_sheet(&sheet).is_ok() {
            Present::Current
        } else if sheet.header.iter().all(is_ours) && sheet.rows.iter().all(is_earlier) {
            Present::Outdated
        } else {
            Present::Edited
        }
    }

    /// The column that tells the rows apart.
    fn key(&self) -> &'static str {
        match self.header.iter().any(|column| column == "graph6") {
            true => "graph6",
            false => "parts",
        }
    }

    fn rows_by_key(&self) -> BTreeMap<&str, &Vec<String>> {
        let key = self.header.iter().position(|column| column == self.key());
        let key = key.expect("a row is of a graph or of a split");
        (self.rows.iter().map(|row| (row[key].as_str(), row))).collect()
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
        for (line, found) in &sheet.rows {
            let name = sheet.cell(found, self.key()).unwrap_or_default();
            let row = expected.remove(name).ok_or_else(|| {
                format!("line {line}: {name:?} is repeated, or the checkpoint has no such row")
            })?;
            for (column, value) in self.header.iter().zip(row) {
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

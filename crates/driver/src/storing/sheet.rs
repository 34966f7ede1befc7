//! Reading one of our CSV files back, perhaps after a spreadsheet has saved it.

use std::collections::BTreeMap;

use gapless_formats::{Charset, Lines, Row, Table};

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

/// A stored file below its header. Its rows are read as they are needed, since there may be a million.
struct Sheet<'t> {
    has_title: bool,
    /// In lower case.
    header: Vec<String>,
    rows: Table<Lines<&'t [u8]>>,
}

impl<'t> Sheet<'t> {
    fn open(bytes: &'t [u8], key: &str) -> Result<Self, String> {
        // Our own cells are ASCII, so the encoding of what a user has added does not matter.
        let table = Table::headed(bytes, Charset::CP1252, key);
        let (header, rows) = (table.map_err(|error| error.to_string())?)
            .ok_or_else(|| format!("the column {key} is missing"))?;
        Ok(Self {
            has_title: header.line > 1,
            header: header
                .cells
                .iter()
                .map(|name| name.to_lowercase())
                .collect(),
            rows,
        })
    }
}

fn cell<'a>(header: &[String], row: &'a Row, column: &str) -> Option<&'a str> {
    Some(row.cell(header.iter().position(|name| name == column)?))
}

impl CsvFile {
    /// The first way in which a stored file does not have these values.
    pub fn compare(&self, stored: &[u8]) -> Result<(), String> {
        self.compare_sheet(Sheet::open(stored, self.key())?)
    }

    pub(super) fn judge(&self, stored: &[u8]) -> Present {
        let Ok(Sheet {
            has_title,
            header,
            mut rows,
        }) = Sheet::open(stored, self.key())
        else {
            return if stored.trim_ascii().is_empty() {
                Present::Outdated
            } else {
                Present::Edited
            };
        };
        if self.header.iter().all(|name| header.contains(name)) && self.compare(stored).is_ok() {
            return Present::Current;
        }
        // A decider's column comes with its first graph, and goes if that checkpoint is lost.
        let is_ours = |name: &String| self.header.contains(name) || name.starts_with("by_");
        let ours = self.rows_by_key();
        let is_earlier = |found: Row| {
            let row = cell(&header, &found, self.key()).and_then(|name| ours.get(name));
            row.is_some_and(|row| {
                let row = Vec::from_iter(row.split('\t'));
                let mut cells = found.cells.iter().zip(&header);
                found.cells.len() <= header.len()
                    && cells.all(|(cell, name)| {
                        let place = self.header.iter().position(|column| column == name);
                        is_figure(cell) || place.is_some_and(|place| *cell == row[place])
                    })
            })
        };
        let is_outdated = header.iter().all(is_ours) && rows.all(|row| row.is_ok_and(is_earlier));
        match is_outdated && !has_title && !rows.has_comments {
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

    fn compare_sheet(&self, Sheet { header, rows, .. }: Sheet) -> Result<(), String> {
        for column in &self.header {
            match header.iter().filter(|name| *name == column).count() {
                0 if REQUIRED.contains(&column.as_str()) => {
                    return Err(format!("the column {column} is missing"));
                }
                0 | 1 => {}
                _ => return Err(format!("the column {column} is repeated")),
            }
        }
        let mut expected = self.rows_by_key();
        for found in rows {
            let found = &found.map_err(|error| error.to_string())?;
            let line = found.line;
            let name = cell(&header, found, self.key()).unwrap_or_default();
            let row = expected.remove(name).ok_or_else(|| {
                format!("line {line}: {name:?} is repeated, or the checkpoint has no such row")
            })?;
            for (column, value) in self.header.iter().zip(row.split('\t')) {
                if let Some(found) = cell(&header, found, column)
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

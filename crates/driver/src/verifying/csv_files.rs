//! Whether the CSV files say what the checkpoint says.

use std::{collections::BTreeMap, path::Path};

use crate::{
    ErrorKind, SearchError,
    claim::state::State,
    storing::csv_files::{self, CsvFile},
};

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

pub fn check(directory: &Path, state: &State) -> Result<(), SearchError> {
    csv_files::of(state).iter().try_for_each(|file| {
        compare(&directory.join(file.name), file).map_err(|fault| fault.about(file.name))
    })
}

fn compare(path: &Path, file: &CsvFile) -> Result<(), SearchError> {
    let mut reader = csv::Reader::from_path(path).map_err(unreadable)?;
    let header = reader.headers().map_err(unreadable)?.clone();
    let places: Vec<_> = (file.header.iter())
        .map(|column| header.iter().position(|name| name == column))
        .collect();
    let mut columns = file.header.iter().zip(&places);
    if let Some((column, _)) =
        columns.find(|(column, place)| place.is_none() && REQUIRED.contains(&column.as_str()))
    {
        return Err(SearchError::unverified(format!(
            "the column {column} is missing"
        )));
    }
    let key = ["graph6", "parts"]
        .iter()
        .find_map(|key| file.header.iter().position(|column| column == key));
    let key = key.expect("a row is of a graph or of a split");

    let mut expected: BTreeMap<_, _> = file
        .rows
        .iter()
        .map(|row| (row[key].as_str(), row))
        .collect();
    for (line, record) in (2..).zip(reader.records()) {
        let record = record.map_err(unreadable)?;
        let cell = |column: usize| places[column].map(|place| &record[place]);
        let name = cell(key).unwrap_or_default();
        let row = (expected.remove(name)).ok_or_else(|| {
            SearchError::unverified(format!(
                "line {line}: {name} is repeated, or the checkpoint has no such row"
            ))
        })?;
        for (column, value) in row.iter().enumerate() {
            if let Some(found) = cell(column).filter(|found| found != value) {
                let column = &file.header[column];
                return Err(SearchError::unverified(format!(
                    "line {line}: {column} of {name} is {found}, but the checkpoint gives {value}"
                )));
            }
        }
    }
    match expected.keys().next() {
        Some(name) => Err(SearchError::unverified(format!(
            "the row of {name} is missing, though the checkpoint has it"
        ))),
        None => Ok(()),
    }
}

fn unreadable(error: csv::Error) -> SearchError {
    match error.kind() {
        csv::ErrorKind::Io(cause) => SearchError::new(ErrorKind::Io(cause.kind()), error),
        _ => SearchError::unverified(error),
    }
}

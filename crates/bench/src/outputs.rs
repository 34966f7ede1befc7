//! Reading what the `gapless` command wrote.

use std::{io, path::Path};

/// The cells of one column of a CSV file.
pub fn csv_column(file: &Path, name: &str) -> io::Result<Vec<String>> {
    let mut reader = csv::Reader::from_path(file)?;
    let column = (reader.headers()?.iter().position(|heading| heading == name))
        .ok_or_else(|| io::Error::other(format!("{} has no {name}", file.display())))?;
    let cells = reader.records().map(|row| Ok(row?[column].to_owned()));
    cells.collect()
}

/// The CPU time that the search in `directory` spent in its work units.
pub fn seconds_in_units(directory: &Path) -> io::Result<f64> {
    let cells = csv_column(&directory.join("summary.csv"), "cpu_seconds")?;
    let seconds = cells.iter().map(|cell| cell.parse::<f64>());
    seconds.sum::<Result<_, _>>().map_err(io::Error::other)
}

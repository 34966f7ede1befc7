//! Reading what the `gapless` command wrote.

use std::{io, path::Path};

/// The CPU time that the search in `directory` spent in its work units.
pub fn seconds_in_units(directory: &Path) -> io::Result<f64> {
    let mut reader = csv::Reader::from_path(directory.join("summary.csv"))?;
    let column = (reader.headers()?.iter()).position(|heading| heading == "cpu_seconds");
    let column = column.ok_or_else(|| io::Error::other("the summary has no cpu_seconds"))?;
    let rows = reader.records().collect::<Result<Vec<_>, _>>()?;
    let seconds = rows.iter().map(|row| row[column].parse::<f64>());
    seconds.sum::<Result<_, _>>().map_err(io::Error::other)
}

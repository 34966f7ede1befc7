//! The results of searches, for a program to study.

use std::path::{Path, PathBuf};

use super::{CsvFile, csv_files, parts::read_parts};
use crate::{Caller, SearchError, Statement};

/// What the searches in a folder hold.
#[non_exhaustive]
pub struct Tables {
    /// Each search's directory, and the contents of its CSV files.
    pub searches: Vec<(PathBuf, Vec<CsvFile>)>,
    /// What their checkpoints report together.
    pub statement: Statement,
}

/// Reads the searches at or below `path`, and changes nothing. The tables are made from the
/// checkpoints, so an edited or outdated CSV file cannot show in them. No work is checked again.
pub fn read_tables(path: &Path, caller: Caller) -> Result<Tables, SearchError> {
    let parts = read_parts(&[path.to_owned()], caller.notify)?;
    for part in &parts {
        (part.state.audit()).map_err(|error| error.at(&part.directory))?;
    }
    Ok(Tables {
        statement: Statement::of(parts.iter().map(|part| &part.state)),
        searches: (parts.into_iter())
            .map(|part| (part.directory, csv_files::of(&part.state).collect()))
            .collect(),
    })
}

//! What some directories hold, for a program to study. Nothing here changes them.

use std::{
    path::{Path, PathBuf},
    slice,
};

use super::csv_files::{self, CsvFile};
use super::{directory, lock, shards::combine};
use crate::{Caller, Parameters, SearchError, Statement, state::Stored};

/// What the searches in a folder hold.
pub struct Tables {
    /// Each search's directory, and the contents of its CSV files.
    pub searches: Vec<(PathBuf, Vec<CsvFile>)>,
    /// What their checkpoints report together.
    pub statement: Statement,
}

/// Reads the searches at or below `path`. The tables are made from the checkpoints, so an edited or
/// outdated CSV file cannot show in them. No work is checked again.
pub fn read_tables(path: &Path, caller: Caller) -> Result<Tables, SearchError> {
    let all = directory::read_all(&[path.to_owned()], caller.notify)?;
    for Stored { directory, state } in &all {
        state.audit().map_err(|error| error.at(directory))?;
    }
    Ok(Tables {
        statement: Statement::of(all.iter().map(|stored| &stored.state)),
        searches: (all.into_iter())
            .map(|stored| (stored.directory, csv_files::of(&stored.state).collect()))
            .collect(),
    })
}

/// What some directories hold of one search.
#[derive(Clone, Debug, Default)]
pub struct Survey {
    /// The searches' directories.
    pub directories: Vec<PathBuf>,
    /// The units that are done in any of them.
    pub units_done: usize,
    /// One in which a process is at work, if there is any.
    pub running: Option<PathBuf>,
}

/// Looks at the searches at or below `paths`, if there are any. Each must be the search
/// with these parameters, or any shard of it.
pub fn survey(
    paths: &[PathBuf],
    parameters: &Parameters,
    caller: Caller,
) -> Result<Survey, SearchError> {
    let mut paths = paths.to_vec();
    paths.retain(|path| directory::find(slice::from_ref(path)).is_ok());
    let parts = directory::read_all(&paths, caller.notify)?;
    for Stored { directory, state } in &parts {
        (state.parameters.must_be(parameters, true, caller.spelling))
            .map_err(|error| error.at(directory))?;
    }
    if parts.is_empty() {
        return Ok(Survey::default());
    }
    let (whole, stranded) = combine(&parts, caller.spelling)?;
    let done = whole.splits.iter().map(|split| split.units.count_done());
    let directories: Vec<_> = parts.into_iter().map(|part| part.directory).collect();
    let running = (directories.iter()).find(|directory| lock::is_held(directory) == Some(true));
    Ok(Survey {
        units_done: done.chain(stranded.iter().map(Vec::len)).sum(),
        running: running.cloned(),
        directories,
    })
}

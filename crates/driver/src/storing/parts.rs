//! Finding and reading the directories that hold parts of a search.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
    slice,
};

use super::{directory, lock, shards::combine};
use crate::{Caller, Notify, Parameters, SearchError, claim::state::State};

/// A shard, or any other search, and where it lies.
pub struct Part {
    pub directory: PathBuf,
    pub state: State,
}

impl Part {
    pub fn read(directory: &Path, notify: Notify) -> Result<Self, SearchError> {
        let directory::Stored { state, damage } = directory::read(directory)?;
        if let Some(damage) = damage {
            notify(&format!("warning: {damage}; using the previous checkpoint"));
        }
        let directory = directory.to_owned();
        Ok(Self { directory, state })
    }

    pub fn name(&self) -> String {
        let shard = self.state.parameters.shard;
        format!("{} (shard {shard})", self.directory.display())
    }

    pub fn lies_in(&self, directory: &Path) -> bool {
        resolved(&self.directory) == resolved(directory)
    }
}

fn resolved(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or(path.to_owned())
}

/// The searches at or below `paths`, each once.
pub fn read_parts(paths: &[PathBuf], notify: Notify) -> Result<Vec<Part>, SearchError> {
    let (mut parts, mut seen) = (Vec::new(), HashSet::new());
    for directory in directory::find(paths)? {
        if seen.insert(resolved(&directory)) {
            parts.push(Part::read(&directory, notify)?);
        }
    }
    // An unfinished merge may lie above shards that have gone on since.
    let mut next = 0;
    while let Some(part) = parts.get(next) {
        next += 1;
        let (search, mut below) = (part.state.parameters.unsharded(), Vec::new());
        if !part.state.is_finished()
            && let Err(cause) = directory::descend_below(&part.directory, &mut below)
        {
            notify(&format!(
                "warning: cannot look for shards below {}: {cause}",
                part.name()
            ));
        }
        for directory in below.iter().filter(|path| seen.insert(resolved(path))) {
            match Part::read(directory, notify) {
                Ok(part) if part.state.parameters.unsharded() == search => parts.push(part),
                Ok(part) => notify(&format!("passing over {}, another search", part.name())),
                Err(error) => notify(&format!("warning: {error}")),
            }
        }
    }
    Ok(parts)
}

/// What some directories hold of one search.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Survey {
    /// The searches' directories.
    pub directories: Vec<PathBuf>,
    /// The units that are done in any of them.
    pub units_done: usize,
    /// One in which a process is at work, if there is any.
    pub running: Option<PathBuf>,
}

/// Looks at the searches at or below `paths`, if there are any, and changes nothing. Each must be
/// the search with these parameters, or any shard of it.
pub fn survey(
    paths: &[PathBuf],
    parameters: &Parameters,
    caller: Caller,
) -> Result<Survey, SearchError> {
    let mut paths = paths.to_vec();
    paths.retain(|path| directory::find(slice::from_ref(path)).is_ok());
    let parts = read_parts(&paths, caller.notify)?;
    for Part { directory, state } in &parts {
        (state
            .parameters
            .must_be_part_of(parameters, caller.spelling))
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

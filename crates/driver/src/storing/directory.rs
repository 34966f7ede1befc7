//! Finding and reading the directories of searches.

use std::{
    collections::HashSet,
    fs, io,
    path::{Path, PathBuf},
};

use super::{
    checkpoint::{self, Unreadable},
    csv_files,
};
use crate::state::{State, Stored};
use crate::{ErrorKind, Notify, SearchError};

pub const CHECKPOINT: &str = "checkpoint.json";
pub const PREVIOUS: &str = "checkpoint.previous.json";

/// Whether a search has written here, even if its checkpoint is lost.
pub fn holds_search(directory: &Path) -> bool {
    let mut names = [CHECKPOINT, PREVIOUS].into_iter().chain(csv_files::NAMES);
    names.any(|name| gapless_files::may_exist(&directory.join(name)))
}

/// The searches' directories at or below `paths`, shards in numerical order.
pub fn find(paths: &[PathBuf]) -> Result<Vec<PathBuf>, SearchError> {
    let mut found = Vec::new();
    for path in paths {
        let before = found.len();
        let refuse = |why: String| SearchError::new(ErrorKind::NoSearch, why).at(path);
        descend(path, &mut found).map_err(|cause| refuse(cause.to_string()))?;
        if found.len() == before {
            return Err(refuse(format!(
                "no search is here or below: found no {CHECKPOINT}"
            )));
        }
    }
    Ok(found)
}

fn descend(directory: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
    if holds_search(directory) {
        found.push(directory.to_owned());
        return Ok(());
    }
    descend_below(directory, found)
}

/// Adds the searches in the folders of a directory, but not those inside other searches.
fn descend_below(directory: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
    let mut children = Vec::new();
    for entry in gapless_files::retry(|| fs::read_dir(directory)?.collect::<io::Result<Vec<_>>>())?
    {
        // Links are followed only to searches, because others may lead in circles.
        if entry.file_type()?.is_dir() || holds_search(&entry.path()) {
            children.push(entry.path());
        }
    }
    children.sort_by_key(|path| (path.as_os_str().len(), path.clone()));
    children.iter().try_for_each(|child| descend(child, found))
}

/// Reads the latest good checkpoint. It changes nothing, and is safe while a search runs. If that
/// is the one before the last, it also says what is wrong with the last.
pub fn read(directory: &Path) -> Result<(State, Option<String>), SearchError> {
    let (latest, mut damage) = (directory.join(CHECKPOINT), None);
    // A writer moves the one to the other, so in this order a reader misses neither.
    for name in [CHECKPOINT, PREVIOUS] {
        let path = directory.join(name);
        match gapless_files::retry(|| fs::read(&path)).map(|bytes| checkpoint::decode(&bytes)) {
            Ok(Ok(state)) => {
                // A running search lacks the file only for an instant.
                if name == PREVIOUS && !gapless_files::may_exist(&latest) {
                    damage.get_or_insert(format!("{} is missing", latest.display()));
                }
                return Ok((state, damage));
            }
            Ok(Err(Unreadable::Damaged(cause))) => {
                damage.get_or_insert(format!("{} is damaged ({cause})", path.display()));
            }
            Ok(Err(newer)) => {
                return Err(SearchError::new(ErrorKind::OtherRelease, newer).at(&path));
            }
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => {}
            Err(cause) => return Err(SearchError::io("read", &path, cause)),
        }
    }
    let fault = damage.unwrap_or(format!(
        "{} has results but no {CHECKPOINT}",
        directory.display()
    ));
    Err(SearchError::new(
        ErrorKind::Damaged,
        format!(
            "{fault}, and there is no good earlier checkpoint. Nothing was changed: \
         restore the file from a copy, or search into another directory"
        ),
    ))
}

/// [`read`], with a warning of any damage.
pub fn read_stored(directory: &Path, notify: Notify) -> Result<Stored, SearchError> {
    let (state, damage) = read(directory)?;
    if let Some(damage) = damage {
        notify(&format!("warning: {damage}; using the previous checkpoint"));
    }
    let directory = directory.to_owned();
    Ok(Stored { directory, state })
}

/// The searches at or below `paths`, each once.
pub fn read_all(paths: &[PathBuf], notify: Notify) -> Result<Vec<Stored>, SearchError> {
    let (mut parts, mut seen) = (Vec::new(), HashSet::new());
    for directory in find(paths)? {
        if seen.insert(resolved(&directory)) {
            parts.push(read_stored(&directory, notify)?);
        }
    }
    // An unfinished merge may lie above shards that have gone on since.
    let mut next = 0;
    while let Some(part) = parts.get(next) {
        next += 1;
        let (search, mut below) = (part.state.parameters.unsharded(), Vec::new());
        if !part.state.is_finished()
            && let Err(cause) = descend_below(&part.directory, &mut below)
        {
            notify(&format!(
                "warning: cannot look for shards below {}: {cause}",
                part.name()
            ));
        }
        for directory in below.iter().filter(|path| seen.insert(resolved(path))) {
            match read_stored(directory, notify) {
                Ok(part) if part.state.parameters.unsharded() == search => parts.push(part),
                Ok(part) => notify(&format!("passing over {}, another search", part.name())),
                Err(error) => notify(&format!("warning: {error}")),
            }
        }
    }
    Ok(parts)
}

/// The same for all paths to one directory.
pub fn resolved(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or(path.to_owned())
}

//! A search's directory: finding it, reading it, and writing it safely.

use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
};

use super::{
    checkpoint::{self, Unreadable},
    csv_files, durable, lock,
};
use crate::{ErrorKind, Notify, SearchError, claim::state::State};

const CHECKPOINT: &str = "checkpoint.json";
const PREVIOUS: &str = "checkpoint.previous.json";

/// The best state in a directory.
pub struct Stored {
    pub state: State,
    /// What is wrong with the latest checkpoint, if the state comes from the one before.
    pub damage: Option<String>,
}

/// Whether a search has written here, even if its checkpoint is lost.
fn holds_search(directory: &Path) -> bool {
    let mut names = [CHECKPOINT, PREVIOUS].into_iter().chain(csv_files::NAMES);
    names.any(|name| directory.join(name).exists())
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
    let mut children = Vec::new();
    for entry in fs::read_dir(directory)? {
        let entry = entry?;
        // Links are followed only to searches, because others may lead in circles.
        if entry.file_type()?.is_dir() || holds_search(&entry.path()) {
            children.push(entry.path());
        }
    }
    children.sort_by_key(|path| (path.as_os_str().len(), path.clone()));
    children.iter().try_for_each(|child| descend(child, found))
}

/// Reads the latest good checkpoint. It changes nothing, and is safe while a search runs.
pub fn read(directory: &Path) -> Result<Stored, SearchError> {
    let mut damage = None;
    // A writer moves the one to the other, so in this order a reader misses neither.
    for name in [CHECKPOINT, PREVIOUS] {
        let path = directory.join(name);
        match fs::read(&path).map(|bytes| checkpoint::decode(&bytes)) {
            Ok(Ok(state)) => return Ok(Stored { state, damage }),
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

/// The right to write in a directory.
pub struct Writer {
    pub directory: PathBuf,
    _lock: File,
}

impl Writer {
    /// Creates and locks the directory, and gives the state that it holds.
    pub fn open(directory: &Path, notify: Notify) -> Result<(Self, Option<State>), SearchError> {
        durable::create_directory(directory)?;
        let writer = Self {
            directory: directory.to_owned(),
            _lock: lock::acquire(directory, notify)?,
        };
        if !holds_search(directory) {
            return Ok((writer, None));
        }
        let Stored { state, damage } = read(directory)?;
        if let Some(damage) = damage {
            let kept = writer.set_damaged_aside()?;
            notify(&format!(
                "warning: {damage}; keeping it as {kept} and using the previous checkpoint"
            ));
        }
        Ok((writer, Some(state)))
    }

    fn set_damaged_aside(&self) -> Result<String, SearchError> {
        let name = (1u64..)
            .map(|number| format!("checkpoint.damaged-{number}.json"))
            .find(|name| !self.directory.join(name).exists())
            .expect("a directory is finite");
        let path = self.directory.join(CHECKPOINT);
        fs::rename(&path, self.directory.join(&name))
            .map_err(|cause| SearchError::io("rename", &path, cause))?;
        Ok(name)
    }

    /// The checkpoint goes first and holds the findings too, so a unit is never done without
    /// them. The other files only repeat it, and the next save repairs them after a kill.
    pub fn save(&self, state: &State) -> Result<(), SearchError> {
        let path = |name| self.directory.join(name);
        durable::write(
            &path(CHECKPOINT),
            &checkpoint::encode(state),
            Some(&path(PREVIOUS)),
        )?;
        durable::write(&path("run.json"), &record(state), None)?;
        for file in csv_files::of(state) {
            durable::write(&path(file.name), &file.to_csv(), None)?;
        }
        Ok(())
    }
}

/// The parameters, programs and machines, for people and scripts to read.
fn record(state: &State) -> Vec<u8> {
    let record = serde_json::json!({
        "command": format!("gapless search {}", state.parameters.arguments()),
        "parameters": state.parameters,
        "runs": state.runs,
    });
    format!("{record:#}\n").into()
}

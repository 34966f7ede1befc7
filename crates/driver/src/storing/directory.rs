//! A search's directory: finding it, reading it, and writing it safely.

use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
};

use super::{
    Present,
    checkpoint::{self, Unreadable},
    csv_files, durable, lock, run_json,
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
    descend_below(directory, found)
}

/// Adds the searches in the folders of a directory, but not those inside other searches.
pub fn descend_below(directory: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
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
    let (latest, mut damage) = (directory.join(CHECKPOINT), None);
    // A writer moves the one to the other, so in this order a reader misses neither.
    for name in [CHECKPOINT, PREVIOUS] {
        let path = directory.join(name);
        match fs::read(&path).map(|bytes| checkpoint::decode(&bytes)) {
            Ok(Ok(state)) => {
                // A running search lacks the file only for an instant.
                if name == PREVIOUS && !latest.exists() {
                    damage.get_or_insert(format!("{} is missing", latest.display()));
                }
                return Ok(Stored { state, damage });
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

/// The right to write in a directory.
pub struct Writer<'a> {
    pub directory: PathBuf,
    notify: Notify<'a>,
    _lock: File,
}

impl<'a> Writer<'a> {
    /// Creates and locks the directory, and gives the state that it holds.
    pub fn open(
        directory: &Path,
        notify: Notify<'a>,
    ) -> Result<(Self, Option<State>), SearchError> {
        let record = directory.join(run_json::NAME);
        // Another program may rely on that file, so it is not even renamed.
        if record.exists() && !holds_search(directory) {
            let message = "this file is not from a search, and a search would replace it";
            return Err(SearchError::new(ErrorKind::WouldLoseWork, message).at(&record));
        }
        durable::create_directory(directory)?;
        let writer = Self {
            directory: directory.to_owned(),
            notify,
            _lock: lock::acquire(directory, notify)?,
        };
        if !holds_search(directory) {
            return Ok((writer, None));
        }
        let Stored { state, damage } = read(directory)?;
        if let Some(mut damage) = damage {
            let latest = directory.join(CHECKPOINT);
            if latest.exists() {
                let kept = durable::set_aside(&latest, "damaged")?;
                damage += &format!(", and is kept as {}", kept.display());
            }
            notify(&format!("warning: {damage}; using the previous checkpoint"));
        }
        Ok((writer, Some(state)))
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
        let record = run_json::of(state);
        self.update(run_json::NAME, &record, |present| {
            run_json::judge(present, &record)
        })?;
        for file in csv_files::of(state) {
            self.update(file.name, &file.to_csv(), |present| file.judge(present))?;
        }
        Ok(())
    }

    /// Brings a file up to date, without losing what a user has put in it.
    fn update(
        &self,
        name: &str,
        bytes: &[u8],
        judge: impl FnOnce(&[u8]) -> Present,
    ) -> Result<(), SearchError> {
        let path = self.directory.join(name);
        let present = match fs::read(&path) {
            Ok(present) if present == bytes => Present::Current,
            Ok(present) => judge(&present),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => Present::Outdated,
            Err(cause) => return Err(SearchError::io("read", &path, cause)),
        };
        match present {
            Present::Current => return Ok(()),
            Present::Outdated => {}
            Present::Edited => (self.notify)(&format!(
                "warning: {} was edited, and must be written anew; the edited file is kept as {}",
                path.display(),
                durable::set_aside(&path, "edited")?.display()
            )),
        }
        durable::write(&path, bytes, None)
    }
}

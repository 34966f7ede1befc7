//! Writing a search's directory, without losing what a user has put in it.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use super::{
    Present, checkpoint, csv_files,
    directory::{self, CHECKPOINT, PREVIOUS, holds_search},
    lock::{self, Lock},
    run_json,
};
use crate::{ErrorKind, Notify, SearchError, state::State};

/// The right to write in a directory.
pub struct Writer {
    pub directory: PathBuf,
    /// By file, the checksum of what was last written. That spares reading a long table back.
    written: HashMap<&'static str, u32>,
    /// Whether a power cut could still take the directory, and the names of its files.
    is_new: bool,
    has_new_files: bool,
    _lock: Lock,
}

impl Writer {
    /// Creates and locks the directory, and gives the state that it holds.
    pub fn open(directory: &Path, notify: Notify) -> Result<(Self, Option<State>), SearchError> {
        let record = directory.join(run_json::NAME);
        // Another program may rely on that file, so it is not even renamed.
        if gapless_files::may_exist(&record) && !holds_search(directory) {
            let message = "this file is not from a search, and a search would replace it";
            return Err(SearchError::new(ErrorKind::WouldLoseWork, message).at(&record));
        }
        let is_new = !directory.is_dir();
        gapless_files::create_folder(directory)
            .map_err(|cause| SearchError::io("create the directory", directory, cause))?;
        let writer = Self {
            directory: directory.to_owned(),
            written: HashMap::new(),
            is_new,
            has_new_files: false,
            _lock: lock::acquire(directory, notify)?,
        };
        if !holds_search(directory) {
            return Ok((writer, None));
        }
        let (state, damage) = directory::read(directory)?;
        if let Some(mut damage) = damage {
            let latest = directory.join(CHECKPOINT);
            if gapless_files::may_exist(&latest) {
                damage += &format!(", and is kept as {}", set_aside(&latest, "damaged")?);
            }
            notify(&format!("warning: {damage}; using the previous checkpoint"));
        }
        Ok((writer, Some(state)))
    }

    /// The checkpoint goes first and holds the findings too, so a unit is never done without
    /// them. The other files only repeat it, and the next save repairs them after a kill.
    pub fn save(&mut self, state: &State, notify: Notify) -> Result<(), SearchError> {
        self.save_unless(&AtomicBool::new(false), state, notify)
    }

    /// [`Self::save`], but it ends after the file at hand once a later save `is_waiting`.
    pub fn save_unless(
        &mut self,
        is_waiting: &AtomicBool,
        state: &State,
        notify: Notify,
    ) -> Result<(), SearchError> {
        let goes_on = || !is_waiting.load(Relaxed);
        let previous = self.directory.join(PREVIOUS);
        self.write(CHECKPOINT, &checkpoint::encode(state), Some(&previous))?;
        if goes_on() {
            let record = run_json::of(state);
            let judge = |present: &[u8]| run_json::judge(present, &record);
            self.update(run_json::NAME, judge, || record.clone(), notify)?;
        }
        for file in csv_files::of(state).take_while(|_| goes_on()) {
            let judge = |present: &[u8]| file.judge(present);
            self.update(file.name, judge, || file.to_csv(), notify)?;
        }
        let names = [
            (&mut self.has_new_files, &previous),
            (&mut self.is_new, &self.directory),
        ];
        for (is_unsynced, path) in names {
            if *is_unsynced && goes_on() {
                gapless_files::sync_folder_of(path)
                    .map_err(|cause| SearchError::io("sync", &self.directory, cause))?;
                *is_unsynced = false;
            }
        }
        Ok(())
    }

    fn update(
        &mut self,
        name: &'static str,
        judge: impl FnOnce(&[u8]) -> Present,
        content: impl FnOnce() -> Vec<u8>,
        notify: Notify,
    ) -> Result<(), SearchError> {
        let path = self.directory.join(name);
        let is_untouched =
            |bytes: &Vec<u8>| self.written.get(name) == Some(&crc32fast::hash(bytes));
        let present = (gapless_files::read(&path))
            .map_err(|cause| SearchError::io("read", &path, cause))?
            .filter(|bytes| !is_untouched(bytes))
            .map_or(Present::Outdated, |bytes| judge(&bytes));
        match present {
            Present::Current => return Ok(()),
            Present::Outdated => {}
            Present::Edited => notify(&format!(
                "warning: {} was edited, and must be written anew; the edited file is kept as {}",
                path.display(),
                set_aside(&path, "edited")?
            )),
        }
        let bytes = content();
        self.write(name, &bytes, None)?;
        self.written.insert(name, crc32fast::hash(&bytes));
        Ok(())
    }

    fn write(
        &mut self,
        name: &str,
        bytes: &[u8],
        backup: Option<&Path>,
    ) -> Result<(), SearchError> {
        let path = self.directory.join(name);
        self.has_new_files |= gapless_files::write(&path, bytes, backup)
            .map_err(|cause| SearchError::io("write", &path, cause))?;
        Ok(())
    }
}

fn set_aside(path: &Path, label: &str) -> Result<String, SearchError> {
    let kept = gapless_files::set_aside(path, label);
    (kept.map(|kept| kept.display().to_string()))
        .map_err(|cause| SearchError::io("rename", path, cause))
}

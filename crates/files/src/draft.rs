//! A file under a temporary name.

use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
    process,
    sync::atomic::{AtomicU64, Ordering},
};

/// The future content of a file. It is removed unless it is published.
pub struct Draft {
    file: File,
    path: PathBuf,
    target: PathBuf,
}

impl Draft {
    /// For a file with one writer. It takes the place of the draft that a kill has left.
    pub(crate) fn sole(target: &Path) -> io::Result<Self> {
        Self::create(target, ".partial")
    }

    /// For a file that several threads or processes may write at once.
    pub fn new(target: &Path) -> io::Result<Self> {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
        Self::create(target, &format!(".{}-{serial}.tmp", process::id()))
    }

    /// The file that `path` is a draft of, if [`Self::new`] could have named it.
    pub fn target_of(path: &Path) -> Option<&Path> {
        let (target, mark) = path.to_str()?.strip_suffix(".tmp")?.rsplit_once('.')?;
        let (process, serial) = mark.split_once('-')?;
        (process.parse::<u32>().is_ok() && serial.parse::<u64>().is_ok()).then(|| target.as_ref())
    }

    fn create(target: &Path, suffix: &str) -> io::Result<Self> {
        let mut path = target.as_os_str().to_owned();
        path.push(suffix);
        Ok(Self {
            file: File::create(&path)?,
            path: path.into(),
            target: target.to_owned(),
        })
    }

    /// To write to.
    pub fn file(&self) -> &File {
        &self.file
    }

    /// For a writer that opens files itself.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Syncs it and gives it its name. A file of that name moves to `backup`, if one is given.
    pub fn publish(self, backup: Option<&Path>) -> io::Result<()> {
        self.file.sync_all()?;
        if let Some(backup) = backup.filter(|_| self.target.exists()) {
            fs::rename(&self.target, backup)?;
        }
        fs::rename(&self.path, &self.target)
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        // After `publish` there is nothing left to remove.
        let _ = fs::remove_file(&self.path);
    }
}

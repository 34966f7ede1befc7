//! Writing files so that a kill, a power cut or a full disk leaves the old one or the new one.

use std::{
    fs::{self, File},
    io::{self, Write},
    path::{Path, PathBuf},
};

use crate::SearchError;

/// Makes `bytes` the content of `path`. Its former content moves to `backup`, if one is given.
pub fn write(path: &Path, bytes: &[u8], backup: Option<&Path>) -> Result<(), SearchError> {
    if fs::read(path).is_ok_and(|present| present == bytes) {
        return Ok(());
    }
    let mut partial = path.as_os_str().to_owned();
    partial.push(".partial");
    let partial = PathBuf::from(partial);
    replace(path, &partial, bytes, backup).map_err(|cause| {
        // Gives the space back. The error worth reporting is the first.
        let _ = fs::remove_file(&partial);
        SearchError::io("write", path, cause)
    })
}

fn replace(path: &Path, partial: &Path, bytes: &[u8], backup: Option<&Path>) -> io::Result<()> {
    let mut file = File::create(partial)?;
    file.write_all(bytes)?;
    file.sync_all()?;
    if let Some(backup) = backup.filter(|_| path.exists()) {
        fs::rename(path, backup)?;
    }
    fs::rename(partial, path)?;
    sync_name(path)
}

/// Makes a directory, and those above it that are missing.
pub fn create_directory(path: &Path) -> Result<(), SearchError> {
    if path.is_dir() {
        return Ok(());
    }
    (fs::create_dir_all(path).and_then(|()| sync_name(path)))
        .map_err(|cause| SearchError::io("create the directory", path, cause))
}

/// A new name is on disk only when the directory that holds it is.
fn sync_name(path: &Path) -> io::Result<()> {
    if !cfg!(unix) {
        return Ok(());
    }
    let parent = path
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty());
    match File::open(parent.unwrap_or(Path::new(".")))?.sync_all() {
        // Some network file systems cannot sync a directory, and have no need to.
        Err(error) if error.kind() == io::ErrorKind::InvalidInput => Ok(()),
        result => result,
    }
}

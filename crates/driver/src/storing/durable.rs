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

/// Renames a file such as `run.json` to the first free name like `run.LABEL-1.json`, and gives that.
pub fn set_aside(path: &Path, label: &str) -> Result<PathBuf, SearchError> {
    let extension = path.extension().unwrap_or_default().display();
    let kept = (1u64..)
        .map(|number| path.with_extension(format!("{label}-{number}.{extension}")))
        .find(|kept| kept.symlink_metadata().is_err())
        .expect("a directory is finite");
    fs::rename(path, &kept).map_err(|cause| SearchError::io("rename", path, cause))?;
    Ok(kept)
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
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    let parent = path
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty());
    match File::open(parent.unwrap_or(Path::new("."))).and_then(|folder| folder.sync_all()) {
        // Windows and some network file systems cannot sync a directory, and have no need to.
        Err(error) if matches!(error.kind(), InvalidInput | PermissionDenied | Unsupported) => {
            Ok(())
        }
        // Linux's own "not supported".
        Err(error) if error.raw_os_error() == Some(524) => Ok(()),
        result => result,
    }
}

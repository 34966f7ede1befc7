//! Writing files so that a kill, a power cut or a full disk leaves the old one or the new one. Each
//! function tries again after a [passing fault](is_passing).
//!
//! ```
//! let folder = tempfile::tempdir()?;
//! let path = folder.path().join("notes.txt");
//! gapless_files::write(&path, b"whole or not at all", None)?;
//! gapless_files::sync_folder_of(&path)?;
//! assert_eq!(gapless_files::read(&path)?.unwrap(), b"whole or not at all");
//! # Ok::<(), std::io::Error>(())
//! ```

mod draft;
mod retry;

use std::{
    fs::{self, File},
    io::{self, Write},
    path::{Path, PathBuf},
};

pub use draft::Draft;
pub use retry::{is_passing, retry};

/// The file's content, or `None` if there is no such file.
pub fn read(path: &Path) -> io::Result<Option<Vec<u8>>> {
    match retry(|| fs::read(path)) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        result => result.map(Some),
    }
}

/// Whether the file is there, or may be: a fault must not make a stored search look absent.
pub fn may_exist(path: &Path) -> bool {
    retry(|| path.try_exists()).unwrap_or_else(|error| is_passing(&error))
}

/// Makes `bytes` the content of `path`, and tells whether that is a change. The former content moves
/// to `backup`, if one is given. The change survives a power cut after [`sync_folder_of`].
pub fn write(path: &Path, bytes: &[u8], backup: Option<&Path>) -> io::Result<bool> {
    let is_as_long = fs::metadata(path).is_ok_and(|file| file.len() == bytes.len() as u64);
    if is_as_long && fs::read(path).is_ok_and(|present| present == bytes) {
        return Ok(false);
    }
    // A failed sync may have dropped the data, so each try writes all of it.
    retry(|| {
        let draft = Draft::sole(path)?;
        draft.file().write_all(bytes)?;
        draft.publish(backup).map(|()| true)
    })
}

/// Renames a file such as `run.json` to the first free name like `run.LABEL-1.json`, and gives that.
pub fn set_aside(path: &Path, label: &str) -> io::Result<PathBuf> {
    let extension = path.extension().unwrap_or_default().display();
    for number in 1u64.. {
        let kept = path.with_extension(format!("{label}-{number}.{extension}"));
        match retry(|| kept.symlink_metadata()) {
            Ok(_) => {}
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            Err(_) => return retry(|| fs::rename(path, &kept)).map(|()| kept),
        }
    }
    unreachable!("a folder is finite")
}

/// Makes a folder, and those above it that are missing.
pub fn create_folder(path: &Path) -> io::Result<()> {
    retry(|| fs::create_dir_all(path))
}

/// A new name is on disk only when the folder that holds it is.
pub fn sync_folder_of(path: &Path) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    /// Linux's own "not supported".
    const ENOTSUPP: i32 = 524;
    let folder = path.parent().filter(|name| !name.as_os_str().is_empty());
    match retry(|| File::open(folder.unwrap_or(Path::new(".")))?.sync_all()) {
        // Windows and some network file systems cannot sync a folder, and have no need to.
        Err(error) if matches!(error.kind(), InvalidInput | PermissionDenied | Unsupported) => {
            Ok(())
        }
        Err(error) if error.raw_os_error() == Some(ENOTSUPP) => Ok(()),
        result => result,
    }
}

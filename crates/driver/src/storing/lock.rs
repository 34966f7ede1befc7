//! One writer to a directory. The system holds the lock, so it ends with its process.

use std::{
    fs::{File, TryLockError},
    path::Path,
    thread,
    time::{Duration, Instant},
};

use crate::{ErrorKind, Notify, SearchError};

const LOCK: &str = ".lock";
/// `status` holds the lock for an instant, and a killed process takes a moment to let go.
const PATIENCE: Duration = Duration::from_secs(1);

/// Locks `directory` for as long as the file stays open.
pub fn acquire(directory: &Path, notify: Notify) -> Result<File, SearchError> {
    let path = directory.join(LOCK);
    let file = File::options().create(true).append(true).open(&path);
    let file = file.map_err(|cause| SearchError::io("create", &path, cause))?;
    let start = Instant::now();
    loop {
        match file.try_lock() {
            Ok(()) => return Ok(file),
            Err(TryLockError::WouldBlock) if start.elapsed() < PATIENCE => {
                thread::sleep(PATIENCE / 50);
            }
            Err(TryLockError::WouldBlock) => {
                let message =
                    "another gapless process is running in this directory and has it locked";
                return Err(SearchError::new(ErrorKind::Locked, message).at(directory));
            }
            // Lustre without `flock` and NFS without its lock daemon each have their own error.
            Err(TryLockError::Error(cause)) => {
                notify(&format!(
                    "warning: cannot lock {}: {cause}. Going on without a lock, so a second process \
                     on this directory would not be refused",
                    path.display()
                ));
                return Ok(file);
            }
        }
    }
}

/// Whether a process is writing in `directory`, or `None` if the file system cannot tell.
pub fn is_held(directory: &Path) -> Option<bool> {
    match File::open(directory.join(LOCK)).map(|file| file.try_lock_shared()) {
        Ok(Err(TryLockError::WouldBlock)) => Some(true),
        Ok(Err(TryLockError::Error(_))) => None,
        Ok(Ok(())) | Err(_) => Some(false),
    }
}

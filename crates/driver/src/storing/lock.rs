//! One writer to a directory. The system holds the lock, so it ends with its process.

use std::{
    fs::{File, OpenOptions, TryLockError},
    io,
    path::Path,
    sync::{Arc, Mutex, MutexGuard, PoisonError, Weak},
    thread,
    time::{Duration, Instant},
};

use crate::{ErrorKind, Notify, SearchError};

const LOCK: &str = ".lock";
/// `status` holds the lock for an instant, and a killed process takes a moment to let go.
const PATIENCE: Duration = Duration::from_secs(1);

/// The owner of every open lock file, so that a forked child can close them all.
static OPEN: Mutex<Vec<Arc<File>>> = Mutex::new(Vec::new());

fn open_files() -> MutexGuard<'static, Vec<Arc<File>>> {
    OPEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// An open lock file. Dropping it ends the lock.
pub struct Lock(Weak<File>);

impl Lock {
    fn open(path: &Path, options: &OpenOptions) -> io::Result<Self> {
        #[cfg(unix)]
        forks::watch();
        let mut files = open_files();
        let file = Arc::new(options.open(path)?);
        let lock = Self(Arc::downgrade(&file));
        files.push(file);
        Ok(lock)
    }

    fn attempt(&self, how: fn(&File) -> Result<(), TryLockError>) -> Result<(), TryLockError> {
        // No fork may copy the reference below, which the child could not drop.
        let _files = open_files();
        how(&self.0.upgrade().expect("it was opened in this process"))
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        open_files().retain(|file| Arc::as_ptr(file) != self.0.as_ptr());
    }
}

/// A lock lasts while any copy of its file is open, and a fork copies the file but not the search.
#[cfg(unix)]
#[allow(unsafe_code)]
mod forks {
    use std::{cell::Cell, sync::Once};

    use super::*;

    thread_local! {
        static DURING_FORK: Cell<Option<MutexGuard<'static, Vec<Arc<File>>>>> = const { Cell::new(None) };
    }

    pub fn watch() {
        static WATCH: Once = Once::new();
        // SAFETY: the handlers take no arguments, do not unwind, and are never unloaded.
        WATCH.call_once(|| unsafe {
            libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child));
        });
    }

    extern "C" fn before() {
        DURING_FORK.set(Some(open_files()));
    }

    extern "C" fn in_parent() {
        DURING_FORK.take();
    }

    extern "C" fn in_child() {
        if let Some(mut files) = DURING_FORK.take() {
            files.clear();
        }
    }
}

/// Locks `directory` for this process alone.
pub fn acquire(directory: &Path, notify: Notify) -> Result<Lock, SearchError> {
    let path = directory.join(LOCK);
    let lock =
        gapless_files::retry(|| Lock::open(&path, File::options().create(true).append(true)));
    let lock = lock.map_err(|cause| SearchError::io("create", &path, cause))?;
    let start = Instant::now();
    loop {
        let Err(refusal) = lock.attempt(File::try_lock) else {
            return Ok(lock);
        };
        let may_pass = match &refusal {
            TryLockError::WouldBlock => true,
            TryLockError::Error(cause) => gapless_files::is_passing(cause),
        };
        match refusal {
            _ if may_pass && start.elapsed() < PATIENCE => thread::sleep(PATIENCE / 50),
            TryLockError::WouldBlock => {
                let message =
                    "another gapless process is running in this directory and has it locked";
                return Err(SearchError::new(ErrorKind::Locked, message).at(directory));
            }
            // Lustre without `flock` and NFS without its lock daemon each have their own error.
            TryLockError::Error(cause) => {
                notify(&format!(
                    "warning: cannot lock {}: {cause}. Going on without a lock, so a second process \
                     on this directory would not be refused",
                    path.display()
                ));
                return Ok(lock);
            }
        }
    }
}

/// Whether a process is writing in `directory`, or `None` if the file system cannot tell.
pub fn is_held(directory: &Path) -> Option<bool> {
    let lock = Lock::open(&directory.join(LOCK), File::options().read(true));
    match lock.map(|lock| lock.attempt(File::try_lock_shared)) {
        Ok(Err(TryLockError::WouldBlock)) => Some(true),
        Ok(Err(TryLockError::Error(_))) => None,
        Ok(Ok(())) | Err(_) => Some(false),
    }
}

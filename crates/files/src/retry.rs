//! The faults that a network file system has while a server restarts or drops a client.

use std::{io, thread, time::Duration};

const PAUSES_IN_MS: [u64; 3] = [50, 500, 2000];

/// Whether the same call may well succeed in a moment, unlike one on a full disk.
pub fn is_passing(error: &io::Error) -> bool {
    use io::ErrorKind::{Interrupted, NotConnected, StaleNetworkFileHandle, TimedOut};
    const EIO: i32 = 5;
    /// What Lustre gives a client that it has dropped.
    const ESHUTDOWN: i32 = 108;
    matches!(
        error.kind(),
        Interrupted | NotConnected | StaleNetworkFileHandle | TimedOut
    ) || (cfg!(unix) && matches!(error.raw_os_error(), Some(EIO | ESHUTDOWN)))
}

/// Repeats `action` for a few seconds while it fails with a [passing fault](is_passing).
pub fn retry<T>(mut action: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    for pause in PAUSES_IN_MS {
        match action() {
            Err(error) if is_passing(&error) => thread::sleep(Duration::from_millis(pause)),
            result => return result,
        }
    }
    action()
}

//! How a command ends when it does not finish its job.

use std::{
    fmt::{self, Display},
    io::{self, Write},
    path::Path,
};

use gapless_driver::{ErrorKind, SearchError};

/// Why a command ended early. The kind decides the exit status.
pub enum Failure {
    /// Status 1: a check failed, or the job could not be done.
    Failed(String),
    /// Status 2: bad usage or input.
    Usage(String),
    /// Status 3: stopped early and resumable.
    Stopped(String),
    /// Status 0 and no message: the reader of our output, such as `head`, has seen enough.
    ClosedPipe,
}

impl Failure {
    pub(crate) fn failed(message: impl Display) -> Self {
        Self::Failed(message.to_string())
    }

    pub(crate) fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    pub(crate) fn stopped(message: impl Display) -> Self {
        Self::Stopped(message.to_string())
    }

    pub(crate) fn unwritable(path: &Path, error: io::Error) -> Self {
        Self::failed(format_args!("cannot write {}: {error}", path.display()))
    }

    /// For a panic.
    pub fn internal() -> Self {
        Self::failed("an internal check failed; `gapless selftest` may show more")
    }

    /// Prints the message and gives the exit status.
    pub(crate) fn report(self) -> u8 {
        let (status, label) = match self {
            Self::Failed(_) => (1, "error: "),
            Self::Usage(_) => (2, "error: "),
            Self::Stopped(_) => (3, ""),
            Self::ClosedPipe => return 0,
        };
        // The status must come through even if standard error is closed.
        let _ = writeln!(io::stderr(), "{label}{self}");
        status
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Failed(message) | Self::Usage(message) | Self::Stopped(message) => message.fmt(f),
            Self::ClosedPipe => f.write_str("the output is closed"),
        }
    }
}

/// For errors in writing the output. An error on a named file should name it instead.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::failed(format_args!("cannot write the output: {error}")),
        }
    }
}

impl From<SearchError> for Failure {
    fn from(error: SearchError) -> Self {
        match error.kind() {
            ErrorKind::OtherSearch(_) | ErrorKind::WouldLoseWork => {
                Self::usage(format_args!("{error}; choose another --out"))
            }
            _ if error.is_refusal() => Self::usage(error),
            _ => Self::failed(error),
        }
    }
}

//! How a command ends when it does not finish its job.

use std::{
    fmt::Display,
    io::{self, Write},
    process::ExitCode,
};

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
    pub fn failed(message: impl Display) -> Self {
        Self::Failed(message.to_string())
    }

    pub fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    pub fn stopped(message: impl Display) -> Self {
        Self::Stopped(message.to_string())
    }

    /// Prints the message and gives the exit status.
    pub fn report(self) -> ExitCode {
        let (status, label, message) = match self {
            Self::Failed(message) => (1, "error: ", message),
            Self::Usage(message) => (2, "error: ", message),
            Self::Stopped(message) => (3, "", message),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        // The status must come through even if standard error is closed.
        let _ = writeln!(io::stderr(), "{label}{message}");
        ExitCode::from(status)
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

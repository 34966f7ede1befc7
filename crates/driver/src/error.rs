//! What can go wrong with a search or its files.

use std::{io, path::Path};

/// Why a job on a search was not done. The message names the cause.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The request does not fit the directory: no search there, or another one.
    #[error("{0}")]
    Refused(String),
    /// A check failed, or the system did not let the job be done.
    #[error("{0}")]
    Failed(String),
}

impl Error {
    pub(crate) fn io(action: &str, path: &Path, cause: io::Error) -> Self {
        Self::Failed(format!("cannot {action} {}: {cause}", path.display()))
    }

    /// The same error, said of `path`.
    pub(crate) fn at(mut self, path: &Path) -> Self {
        let (Self::Refused(message) | Self::Failed(message)) = &mut self;
        *message = format!("{}: {message}", path.display());
        self
    }
}

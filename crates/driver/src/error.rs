//! What can go wrong with a search or its files.

use std::{fmt::Display, io, path::Path};

use gapless_solver::ProofError;

/// Why a job on a search was not done. The message is for people, and the kind for programs.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct SearchError {
    kind: ErrorKind,
    message: String,
    is_passing: bool,
}

/// The cause of a [`SearchError`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// The order, the split or a setting is past the limits.
    OutOfRange,
    /// A path leads to no search.
    NoSearch,
    /// The directory holds another search, the one that `gapless search` runs with these arguments.
    OtherSearch(String),
    /// Another release stored the search, in a format or in units that this one cannot go on with.
    OtherRelease,
    /// Shards belong to different searches.
    MismatchedShards,
    /// The job would replace a file that is not a search's.
    WouldLoseWork,
    /// Another process is writing in the directory.
    Locked,
    /// The system refused to read, write or run something, as on a full disk.
    Io(io::ErrorKind),
    /// The search has saved and stopped at its limit on findings.
    TooManyFindings,
    /// A checkpoint is damaged or lost.
    Damaged,
    /// A struck pair has no coloring, a sum is wrong, or the solvers disagree. The search's results
    /// cannot be trusted.
    FailedAudit,
    /// Stored results did not hold up when they were checked again.
    FailedVerification,
}

impl SearchError {
    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }

    /// Whether the request was at fault, and not a check or the system.
    pub fn is_refusal(&self) -> bool {
        use ErrorKind::*;
        match self.kind {
            OutOfRange | NoSearch | OtherSearch(_) | OtherRelease | MismatchedShards
            | WouldLoseWork => true,
            Locked | Io(_) | TooManyFindings | Damaged | FailedAudit | FailedVerification => false,
        }
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self {
            kind,
            message: message.to_string(),
            is_passing: false,
        }
    }

    /// Whether the file system may soon work again.
    pub(crate) fn is_passing(&self) -> bool {
        self.is_passing
    }

    pub(crate) fn io(action: &str, path: &Path, cause: io::Error) -> Self {
        Self::from_io(cause).about(format_args!("cannot {action} {}", path.display()))
    }

    pub(crate) fn from_io(cause: io::Error) -> Self {
        Self {
            is_passing: gapless_files::is_passing(&cause),
            ..Self::new(ErrorKind::Io(cause.kind()), cause)
        }
    }

    pub(crate) fn failed_audit(fault: impl Display) -> Self {
        Self::new(ErrorKind::FailedAudit, fault)
    }

    pub(crate) fn unverified(fault: impl Display) -> Self {
        Self::new(ErrorKind::FailedVerification, fault)
    }

    /// The same error, said of `path`.
    pub(crate) fn at(self, path: &Path) -> Self {
        self.about(path.display())
    }

    /// The same error, said of `subject`.
    pub(crate) fn about(self, subject: impl Display) -> Self {
        self.after(format_args!("{subject}: "))
    }

    /// The same error, as the end of a sentence that starts with `opening`.
    pub(crate) fn after(self, opening: impl Display) -> Self {
        let message = format!("{opening}{}", self.message);
        Self { message, ..self }
    }
}

impl From<ProofError> for SearchError {
    fn from(error: ProofError) -> Self {
        match error {
            ProofError::Io(cause) => Self::from_io(cause),
            fault => Self::unverified(fault),
        }
    }
}

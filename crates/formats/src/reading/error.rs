//! The error of every reader.

use crate::names::shortened;
use std::{fmt::Display, io};

pub(crate) type Result<T, E = ReadError> = std::result::Result<T, E>;

/// Why an input could not be read.
#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    /// The input is not what it should be.
    #[error("line {line}: {cause}")]
    Malformed {
        /// The line, counted from 1.
        line: usize,
        /// What is wrong with it.
        cause: String,
    },
    /// The system could not deliver the input.
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl ReadError {
    pub(crate) fn at(line: usize, cause: impl Display) -> Self {
        let cause = cause.to_string();
        Self::Malformed { line, cause }
    }
}

pub(crate) fn refuse<T>(line: usize, cause: impl Display) -> Result<T> {
    Err(ReadError::at(line, cause))
}

/// Quotes a piece of the input for a message, shortened and with control characters escaped.
pub(crate) fn excerpt(text: &str) -> String {
    let (start, ellipsis) = shortened(text);
    format!("{start:?}{ellipsis}")
}

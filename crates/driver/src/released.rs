//! The entry points of the first release, which keep its error type and name settings as flags.
//!
//! [`Error`] is an exhaustive enum, so a new variant would break the programs that match on it.

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

use rayon::ThreadPool;

use crate::{
    Backend, Caller, Estimate, Merged, Notify, Parameters, Progress, Scrutiny, SearchError,
    Statement, Verified, reporting, running, storing, verifying,
};

/// A [`SearchError`] without its kind.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The request does not fit the directory: no search there, or another one.
    #[error("{0}")]
    Refused(String),
    /// A check failed, or the system did not let the job be done.
    #[error("{0}")]
    Failed(String),
}

impl From<SearchError> for Error {
    fn from(error: SearchError) -> Self {
        match error.is_refusal() {
            true => Self::Refused(error.to_string()),
            false => Self::Failed(error.to_string()),
        }
    }
}

/// [`running::Search`], with the plain [`Error`].
pub struct Search<'a>(running::Search<'a>);

impl<'a> Search<'a> {
    /// See [`running::Search::open`].
    pub fn open(
        directory: &Path,
        parameters: &Parameters,
        backend: Option<Backend>,
        pool: &'a ThreadPool,
        notify: Notify<'a>,
    ) -> Result<Self, Error> {
        let search = running::Search::open(directory, parameters, backend, pool, caller(notify));
        Ok(Self(search?))
    }

    /// See [`running::Search::progress`].
    pub fn progress(&self) -> Progress {
        self.0.progress()
    }

    /// See [`running::Search::run`].
    pub fn run(
        self,
        interval: Duration,
        go_on: impl FnMut(&Progress) -> bool,
    ) -> Result<(Progress, Option<Statement>), Error> {
        Ok(self.0.run(interval, go_on)?)
    }
}

/// [`running::estimate`], with the plain [`Error`].
pub fn estimate(parameters: &Parameters, time: Duration) -> Result<Estimate, Error> {
    Ok(running::estimate(parameters, time)?)
}

/// [`storing::merge`], with the plain [`Error`].
pub fn merge(paths: &[PathBuf], out: &Path, notify: Notify) -> Result<Merged, Error> {
    Ok(storing::merge(paths, out, caller(notify))?)
}

/// [`reporting::status`], with the plain [`Error`].
pub fn status(paths: &[PathBuf], notify: Notify) -> Result<String, Error> {
    Ok(reporting::status(paths, caller(notify))?)
}

/// [`verifying::verify`], with the plain [`Error`].
pub fn verify(paths: &[PathBuf], scrutiny: &Scrutiny, notify: Notify) -> Result<Verified, Error> {
    Ok(verifying::verify(paths, scrutiny, caller(notify))?)
}

impl Parameters {
    /// The arguments that ask `gapless search` for this search, as `run.json` records them. None
    /// needs quoting in a shell.
    pub fn arguments(&self) -> String {
        self.spelled(as_recorded)
    }
}

fn caller(notify: Notify) -> Caller {
    Caller::new(notify).spelling(as_recorded)
}

/// Part of the format of `run.json`, so it stays whatever the command line comes to accept.
fn as_recorded(setting: &str) -> String {
    format!("--{}", setting.replace('_', "-"))
}

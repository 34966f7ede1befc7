//! Checking the two files that prove a refutation.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use gapless_solver::{Options, ProofError, Question};

use crate::SearchError;

/// A formula and its refutation, as `STEM.cnf` and `STEM.drat`.
pub struct Certificate<'a> {
    /// What they are to refute. It is its own only part.
    pub question: Question<'a>,
    /// The encoding, and the time limit of a proof that is made afresh.
    pub options: Options<'a>,
    /// Their path, without the extension.
    pub stem: PathBuf,
}

pub fn files(stem: &Path) -> [PathBuf; 2] {
    ["cnf", "drat"].map(|extension| stem.with_extension(extension))
}

impl Certificate<'_> {
    /// Whether either file is there.
    pub fn is_stored(&self) -> bool {
        (files(&self.stem).iter()).any(|file| gapless_files::may_exist(file))
    }

    /// The formula must be the question's, and this program must accept the proof. So must
    /// `checker`, which gets the two files.
    pub fn check(&self, checker: Option<&Path>) -> Result<(), SearchError> {
        let [cnf, drat] = &files(&self.stem);
        let fault = |text: String| Err(SearchError::unverified(text));
        if ![cnf, drat]
            .iter()
            .all(|file| gapless_files::may_exist(file))
        {
            return fault(format!("its proof {} is missing", self.stem.display()));
        }
        let mut fresh = Vec::new();
        (self.question.write_cnf(&self.options, &mut fresh)).map_err(SearchError::unverified)?;
        if !(read(cnf)?.lines()).eq(String::from_utf8_lossy(&fresh).lines()) {
            return fault(format!("{} is not its formula", cnf.display()));
        }
        if let Some(checker) = checker {
            // A name that starts with a dash must not pass for an option.
            let files = [cnf, drat].map(|file| Path::new(".").join(file));
            let (output, name) = (
                Command::new(checker).args(files).output(),
                checker.display(),
            );
            let output = output.map_err(|cause| {
                SearchError::from_io(cause).about(format_args!("the checker {name} cannot be run"))
            })?;
            if !output.status.success() {
                return fault(format!("{name} rejects its proof {}", drat.display()));
            }
        }
        (self.question.check_proof(&self.options, &read(drat)?))
            .or_else(|why| fault(format!("{} is no proof: {why}", drat.display())))
    }

    /// [`Self::check`], on files that are made in a temporary folder.
    pub fn check_afresh(self, checker: Option<&Path>) -> Result<(), SearchError> {
        let unmade = |error: SearchError| error.about("its proof cannot be made");
        let scratch = tempfile::tempdir().map_err(|cause| unmade(SearchError::from_io(cause)))?;
        let stem = (scratch.path()).join(self.stem.file_name().unwrap_or("proof".as_ref()));
        (self.question.write_proof(&stem, &self.options)).map_err(|error| match error {
            ProofError::Io(cause) => unmade(SearchError::from_io(cause)),
            _ => unmade(SearchError::unverified(error)),
        })?;
        Self { stem, ..self }.check(checker)
    }
}

pub fn read(path: &Path) -> Result<String, SearchError> {
    let bytes = gapless_files::retry(|| fs::read(path));
    let bytes = bytes.map_err(|cause| SearchError::io("read", path, cause))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

//! The proof files of a search's uncolorable graphs.

use std::{
    collections::HashSet,
    fs,
    path::{Path, PathBuf},
    sync::{Mutex, atomic::AtomicBool},
};

use gapless_solver::{Options, ProofError, proof_name, write_proof};

use super::durable;
use crate::{ErrorKind, SearchError, claim::state::graph_of};

const FOLDER: &str = "proofs";

/// Where a graph's proof lies in a search's directory, without the extension.
pub fn stem(graph: &str) -> String {
    format!("{FOLDER}/{}", proof_name(&graph_of(graph)))
}

/// The formula and its refutation.
pub fn files(directory: &Path, graph: &str) -> [PathBuf; 2] {
    ["cnf", "drat"].map(|extension| directory.join(stem(graph)).with_extension(extension))
}

pub fn exists(directory: &Path, graph: &str) -> bool {
    files(directory, graph).iter().all(|file| file.is_file())
}

pub fn copy(graph: &str, from: &Path, to: &Path) -> Result<(), SearchError> {
    durable::create_directory(&to.join(FOLDER))?;
    for (source, target) in files(from, graph).iter().zip(files(to, graph)) {
        let bytes = fs::read(source).map_err(|cause| SearchError::io("read", source, cause))?;
        durable::write(&target, &bytes, None)?;
    }
    Ok(())
}

/// Writes each graph's proof once, however many threads find the graph.
pub struct Prover {
    directory: PathBuf,
    begun: Mutex<HashSet<String>>,
}

impl Prover {
    /// Clears away the drafts of a killed run, so the caller must hold the directory's lock.
    pub fn new(directory: &Path) -> Self {
        for entry in fs::read_dir(directory.join(FOLDER))
            .into_iter()
            .flatten()
            .flatten()
        {
            if entry
                .path()
                .extension()
                .is_some_and(|extension| extension == "tmp")
            {
                // A draft that stays only wastes space.
                let _ = fs::remove_file(entry.path());
            }
        }
        Self {
            directory: directory.to_owned(),
            begun: Mutex::default(),
        }
    }

    /// A proof that `stop` or a kill cuts short is written when the search resumes.
    pub fn prove(&self, graph: &str, stop: &AtomicBool) -> Result<(), SearchError> {
        let first = self
            .begun
            .lock()
            .expect("no thread panics here")
            .insert(graph.to_owned());
        if !first || exists(&self.directory, graph) {
            return Ok(());
        }
        durable::create_directory(&self.directory.join(FOLDER))?;
        let options = Options {
            stop: Some(stop),
            ..Options::default()
        };
        let stem = self.directory.join(stem(graph));
        let error = match write_proof(&graph_of(graph), &stem, &options) {
            Ok(()) | Err(ProofError::Stopped) => return Ok(()),
            Err(ProofError::Io(cause)) => SearchError::from_io(cause),
            // A graph counts as uncolorable only after SAT has refuted it.
            Err(cause @ (ProofError::Colorable | ProofError::TooLarge)) => {
                SearchError::new(ErrorKind::FailedAudit, cause)
            }
        };
        let subject = format!("cannot write the proof of {graph}");
        Err(error.about(subject).at(&self.directory))
    }
}

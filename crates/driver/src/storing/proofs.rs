//! The proof files of a search's uncolorable graphs.

use std::{
    collections::HashSet,
    fs,
    path::{Path, PathBuf},
    sync::{Mutex, atomic::AtomicBool},
};

use gapless_files::Draft;
use gapless_graph::{Graph, graph6};
use gapless_solver::{Goal, Options, ProofError, Question, proof_name, write_proof};

use super::{
    certificate::{self, Certificate},
    parts::Part,
};
use crate::{
    ErrorKind, Notify, SearchError,
    claim::state::{Found, graph_of},
};

const FOLDER: &str = "proofs";

/// A file in that folder by which a publisher says that proofs are left out on purpose.
const OMISSION_NOTE: &str = "omitted.txt";

/// Where a graph's proof lies in a search's directory, without the extension.
pub fn stem(graph: &str) -> String {
    format!("{FOLDER}/{}", proof_name(&graph_of(graph)))
}

/// The formula and its refutation.
fn files(directory: &Path, graph: &str) -> [PathBuf; 2] {
    certificate::files(&directory.join(stem(graph)))
}

/// Whether the graph's proof is missing, and the directory says that this is meant.
pub fn is_omitted(directory: &Path, graph: &str) -> bool {
    directory.join(FOLDER).join(OMISSION_NOTE).is_file()
        && !certificate(directory, &graph_of(graph)).is_stored()
}

/// The two files that should prove that the graph is uncolorable.
pub fn certificate<'a>(directory: &Path, graph: &'a Graph) -> Certificate<'a> {
    let goal = Goal::Any;
    Certificate {
        question: Question { graph, goal },
        options: Options::default(),
        stem: directory.join(FOLDER).join(proof_name(graph)),
    }
}

pub fn check(directory: &Path, graph: &str) -> Result<(), SearchError> {
    certificate(directory, &graph_of(graph)).check(None)
}

/// The graphs that the stored formulas name.
pub fn graphs(directory: &Path) -> impl Iterator<Item = String> {
    with_extension(directory, "cnf").filter_map(|path| {
        let text = certificate::read(&path).ok()?;
        let name = text
            .lines()
            .find_map(|line| line.strip_prefix("c graph6: "))?;
        Some(graph6::encode(&graph6::decode(name).ok()?))
    })
}

fn with_extension(
    directory: &Path,
    extension: &'static str,
) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(directory.join(FOLDER)).into_iter().flatten();
    let paths = entries.flatten().map(|entry| entry.path());
    paths.filter(move |path| path.extension().is_some_and(|found| found == extension))
}

/// Copies the good proofs of a part that another directory lacks. It waits for no sync, which would
/// hold up a search: a copy that a power cut spoils is found by [`lacking`], and written again.
pub fn copy(part: &Part, to: &Path) -> Result<(), SearchError> {
    let lacks = |graph: &&str| !files(to, graph).iter().all(|file| file.is_file());
    let graphs = part.state.found(Found::Uncolorable).filter(lacks);
    for graph in graphs.filter(|graph| check(&part.directory, graph).is_ok()) {
        for (source, target) in files(&part.directory, graph).iter().zip(files(to, graph)) {
            let bytes = (gapless_files::retry(|| fs::read(source)))
                .map_err(|cause| SearchError::io("read", source, cause))?;
            gapless_files::create_folder(&to.join(FOLDER))
                .and_then(|()| gapless_files::retry(|| fs::write(&target, &bytes)))
                .map_err(|cause| SearchError::io("write", &target, cause))?;
        }
    }
    Ok(())
}

/// Those of `graphs` whose proofs must be written again. Says what is wrong with each, unless it
/// was omitted.
pub fn lacking<'a>(
    directory: &Path,
    graphs: impl Iterator<Item = &'a str>,
    notify: Notify,
) -> Vec<String> {
    let faulty = |graph: &str| {
        let fault = check(directory, graph).err()?;
        if !is_omitted(directory, graph) {
            notify(&format!(
                "warning: {graph} is uncolorable, but {fault}; writing it again"
            ));
        }
        Some(graph.to_owned())
    };
    graphs.filter_map(faulty).collect()
}

/// Writes each graph's proof once, however many threads find the graph.
pub struct Prover {
    directory: PathBuf,
    begun: Mutex<HashSet<String>>,
}

impl Prover {
    /// Clears away the drafts of a killed run, so the caller must hold the directory's lock.
    pub fn new(directory: &Path) -> Self {
        let is_draft = |path: &PathBuf| {
            let extension = Draft::target_of(path).and_then(Path::extension);
            extension.is_some_and(|extension| extension == "cnf" || extension == "drat")
        };
        for draft in with_extension(directory, "tmp").filter(is_draft) {
            // A draft that stays only wastes space.
            let _ = fs::remove_file(draft);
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
        if !first || check(&self.directory, graph).is_ok() {
            return Ok(());
        }
        let folder = self.directory.join(FOLDER);
        gapless_files::create_folder(&folder)
            .map_err(|cause| SearchError::io("create the directory", &folder, cause))?;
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

//! The proof files of a search's uncolorable graphs.

use std::{
    collections::HashSet,
    fs,
    path::{Path, PathBuf},
    sync::{Mutex, atomic::AtomicBool},
};

use gapless_files::Draft;
use gapless_solver::{Certificate, Encoding, Options, ProofError, Question};

use crate::state::{Found, Stored, graph_of};
use crate::{Notify, SearchError};

const FOLDER: &str = "proofs";

/// A file in that folder by which a publisher says that proofs are left out on purpose.
const OMISSION_NOTE: &str = "omitted.txt";

fn with_certificate<T>(graph: &str, work: impl FnOnce(Certificate) -> T) -> T {
    work(Certificate {
        question: Question::any(&graph_of(graph)),
        encoding: Encoding::Order,
    })
}

/// Where a graph's proof lies in a search's directory, without the extension.
pub fn stem(graph: &str) -> String {
    with_certificate(graph, |proof| format!("{FOLDER}/{}", proof.name()))
}

/// The formula and its refutation.
fn files(directory: &Path, graph: &str) -> [PathBuf; 2] {
    with_certificate(graph, |proof| proof.files(&directory.join(FOLDER)))
}

/// Whether the graph's proof is missing, and the directory says that this is meant.
pub fn is_omitted(directory: &Path, graph: &str) -> bool {
    let folder = directory.join(FOLDER);
    folder.join(OMISSION_NOTE).is_file()
        && !with_certificate(graph, |proof| proof.is_stored(&folder))
}

pub fn check(directory: &Path, graph: &str, checker: Option<&Path>) -> Result<(), ProofError> {
    with_certificate(graph, |proof| proof.check(&directory.join(FOLDER), checker))
}

pub fn check_afresh(graph: &str, checker: Option<&Path>) -> Result<(), ProofError> {
    with_certificate(graph, |proof| {
        proof.check_afresh(&Options::default(), checker)
    })
}

/// The graphs that the stored formulas name.
pub fn graphs(directory: &Path) -> impl Iterator<Item = String> {
    with_extension(directory, "cnf").filter_map(|path| Certificate::graph_in(&path))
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
pub fn copy(part: &Stored, to: &Path) -> Result<(), SearchError> {
    let lacks = |graph: &&str| !files(to, graph).iter().all(|file| file.is_file());
    let graphs = part.state.found(Found::Uncolorable).filter(lacks);
    for graph in graphs.filter(|graph| check(&part.directory, graph, None).is_ok()) {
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
        let fault = check(directory, graph, None).err()?;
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
        if !first || check(&self.directory, graph, None).is_ok() {
            return Ok(());
        }
        let folder = self.directory.join(FOLDER);
        gapless_files::create_folder(&folder)
            .map_err(|cause| SearchError::io("create the directory", &folder, cause))?;
        let options = Options {
            stop: Some(stop),
            ..Options::default()
        };
        let error = match with_certificate(graph, |proof| proof.write(&folder, &options)) {
            Ok(()) | Err(ProofError::Stopped) => return Ok(()),
            Err(ProofError::Io(cause)) => SearchError::from_io(cause),
            // A graph counts as uncolorable only after SAT has refuted it.
            Err(cause) => SearchError::failed_audit(cause),
        };
        let subject = format!("cannot write the proof of {graph}");
        Err(error.about(subject).at(&self.directory))
    }
}

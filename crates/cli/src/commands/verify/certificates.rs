//! The proofs of the refuted rows of `color` and `invariants`.

use std::{
    cell::OnceCell,
    fs,
    path::{Path, PathBuf},
    time::Duration,
};

use gapless_driver::storing::Certificate;
use gapless_solver::{Encoding, Options, Question};

use crate::proofs::stem_of;

/// How long CaDiCaL gets for a proof that was not stored.
const PROOF_TIME: Duration = Duration::from_secs(60);

pub struct Certificates<'a> {
    checker: Option<&'a Path>,
    file: &'a Path,
    /// In a pipeline, the folder may not exist before the first row has come.
    folders: OnceCell<Vec<PathBuf>>,
    stored: usize,
    made: usize,
}

impl<'a> Certificates<'a> {
    /// `None` if the user has asked for no check of proofs. Without a `folder`, they are beside
    /// the file of rows, or in a folder there.
    pub fn new(file: &'a Path, folder: Option<&Path>, checker: Option<&'a Path>) -> Option<Self> {
        folder.or(checker).map(|_| Self {
            checker,
            file,
            folders: folder.map_or_else(OnceCell::new, |folder| vec![folder.to_owned()].into()),
            stored: 0,
            made: 0,
        })
    }

    /// Checks the proof of each part of a refuted question. `named` is the row's cell `proof`: a
    /// proof that it names must be there, and any other is made if it is not.
    pub fn check(&mut self, question: Question, named: &str) -> Result<(), String> {
        for part in question.parts() {
            let (graph, goal) = part.map_err(|error| error.to_string())?;
            let question = Question {
                graph: &graph,
                goal,
            };
            let certificate = |folder: &Path, encoding| Certificate {
                question,
                options: Options {
                    encoding,
                    time_limit: Some(PROOF_TIME),
                    ..Options::default()
                },
                stem: folder.join(stem_of(question, encoding)),
            };
            let encodings = [Encoding::Order, Encoding::Plain];
            let folders = self.folders.get_or_init(|| folders_beside(self.file));
            let mut stored = Vec::from_iter(
                (folders.iter()).flat_map(|folder| encodings.map(|e| certificate(folder, e))),
            );
            stored.retain(Certificate::is_stored);
            let is_named = |stem: &String| named.split(' ').any(|word| word.ends_with(stem));
            let mut stems = encodings.map(|e| stem_of(question, e)).into_iter();
            let checked = if !stored.is_empty() {
                self.stored += stored.len();
                stored.iter().try_for_each(|each| each.check(self.checker))
            } else if let Some(stem) = stems.find(is_named) {
                return Err(format!(
                    "its proof {stem} was not found; give its folder with --proofs"
                ));
            } else {
                self.made += 1;
                certificate("".as_ref(), Encoding::Order).check_afresh(self.checker)
            };
            checked.map_err(|error| error.to_string())?;
        }
        Ok(())
    }

    pub fn report(&self) -> String {
        let outside = (self.checker).map(|checker| format!(" and by {}", checker.display()));
        format!(
            "Proofs accepted by this program{}: {} stored, and {} made afresh.\n",
            outside.unwrap_or_default(),
            self.stored,
            self.made
        )
    }
}

fn folders_beside(file: &Path) -> Vec<PathBuf> {
    let here = Path::new(".").join(file.parent().unwrap_or(file));
    let entries = fs::read_dir(&here).into_iter().flatten().flatten();
    let inside = entries
        .map(|entry| entry.path())
        .filter(|path| path.is_dir());
    inside.chain([here]).collect()
}

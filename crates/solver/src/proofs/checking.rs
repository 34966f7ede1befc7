//! Finding and checking the proofs that a table of answers names.

use std::cell::OnceCell;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::certificate::Certificate;
use crate::question::{Encoding, Options, Question};

/// How long CaDiCaL gets for a proof that was not stored.
const PROOF_TIME: Duration = Duration::from_secs(60);

/// The proofs of one table.
pub struct ProofFinder<'a> {
    /// An outside program that must accept each proof too.
    pub checker: Option<&'a Path>,
    file: &'a Path,
    /// In a pipeline, the folder may not exist before the first row has come.
    folders: OnceCell<Vec<PathBuf>>,
    /// How many stored certificates have been accepted.
    pub stored: usize,
    /// How many were made afresh, and accepted.
    pub made: usize,
}

impl<'a> ProofFinder<'a> {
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

    /// Checks the proofs of a refuted question. `named` is the row's cell `proof`: a certificate that
    /// it names must be there, and any other is made if it is not.
    pub(crate) fn check(&mut self, whole: Question, named: &str) -> Result<(), String> {
        for subquestion in whole.subquestions() {
            let (ref graph, goal) = subquestion.map_err(|error| error.to_string())?;
            let question = Question { graph, goal };
            let both = [Encoding::Order, Encoding::Plain];
            let both = both.map(|encoding| Certificate { question, encoding });
            let folders = self.folders.get_or_init(|| folders_beside(self.file));
            let places = folders
                .iter()
                .flat_map(|folder| both.map(|one| (one, folder)));
            let stored = Vec::from_iter(places.filter(|(one, folder)| one.is_stored(folder)));
            let is_named = |name: &String| named.split(' ').any(|word| word.ends_with(name));
            let checked = if !stored.is_empty() {
                self.stored += stored.len();
                (stored.iter()).try_for_each(|(one, folder)| one.check(folder, self.checker))
            } else if let Some(name) = both.into_iter().map(Certificate::name).find(is_named) {
                return Err(format!(
                    "its proof {name} was not found; give its folder with --proofs"
                ));
            } else {
                self.made += 1;
                both[0].check_afresh(&Options::default().limited_to(PROOF_TIME), self.checker)
            };
            checked.map_err(|error| error.to_string())?;
        }
        Ok(())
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

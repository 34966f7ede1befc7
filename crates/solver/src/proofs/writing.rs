//! Proving whole questions, some of which take many certificates.

use std::path::PathBuf;

use super::certificate::{Certificate, ProofError};
use crate::question::{Options, Question, Ruling};

/// Where proofs go, and how they are made.
pub struct ProofFolder<'o> {
    path: PathBuf,
    options: Options<'o>,
}

impl<'o> ProofFolder<'o> {
    /// Creates the folder, or says why it cannot.
    pub fn create(path: PathBuf, options: Options<'o>) -> Result<Self, String> {
        gapless_files::create_folder(&path)
            .map_err(|error| format!("cannot create {}: {error}", path.display()))?;
        Ok(Self { path, options })
    }

    /// Proves the refuted questions of the graph at `place`, and gives the certificates' names. A
    /// proof that is out of reach ends the work on its question, with a message in `unproved`.
    pub fn write<'a>(
        &self,
        place: &str,
        refuted: impl IntoIterator<Item = Question<'a>>,
        unproved: &mut Vec<String>,
    ) -> Result<String, String> {
        let (mut names, encoding) = (Vec::new(), self.options.encoding);
        for whole in refuted {
            let written = whole.subquestions().map(|subquestion| {
                let (ref graph, goal) = subquestion.map_err(|_| ProofError::TooLarge)?;
                let question = Question { graph, goal };
                let certificate = Certificate { question, encoding };
                certificate.write(&self.path, &self.options)?;
                Ok(certificate.name())
            });
            match written.collect::<Result<Vec<_>, _>>() {
                Ok(written) => names.extend(written),
                Err(error @ (ProofError::Stopped | ProofError::TooLarge)) => {
                    let verdict = Ruling::None(whole.goal);
                    unproved.push(format!(
                        "{place}: no proof was written: {error} ({verdict})"
                    ));
                }
                Err(error) => {
                    let folder = self.path.display();
                    return Err(format!(
                        "{place}: cannot write a proof in {folder}: {error}"
                    ));
                }
            }
        }
        Ok(names.join(" "))
    }
}

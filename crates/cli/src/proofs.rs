//! The folder of `--proofs`.

use std::path::PathBuf;

use gapless_solver::{Encoding, Goal, Options, ProofError, Question, proof_name};

use crate::failure::Failure;

/// Where proofs go, and how they are made.
pub struct Proofs<'o> {
    folder: PathBuf,
    options: Options<'o>,
}

impl<'o> Proofs<'o> {
    /// Creates the folder.
    pub fn create(folder: PathBuf, options: Options<'o>) -> Result<Self, Failure> {
        gapless_files::create_folder(&folder).map_err(|error| {
            Failure::failed(format_args!("cannot create {}: {error}", folder.display()))
        })?;
        Ok(Self { folder, options })
    }

    /// Proves each part of the refuted questions of the graph at `place`, and gives the files' stems.
    /// A proof that is out of reach ends the work on its question, with a message in `unproved`.
    pub fn write<'a>(
        &self,
        place: &str,
        refuted: impl IntoIterator<Item = Question<'a>>,
        unproved: &mut Vec<String>,
    ) -> Result<String, Failure> {
        let mut stems = Vec::new();
        for question in refuted {
            let written = question.parts().map(|part| {
                let (graph, goal) = part.map_err(|_| ProofError::TooLarge)?;
                self.prove(Question {
                    graph: &graph,
                    goal,
                })
            });
            match written.collect::<Result<Vec<_>, _>>() {
                Ok(written) => stems.extend(written),
                Err(error @ (ProofError::Stopped | ProofError::TooLarge)) => {
                    let verdict = gapless_solver::Ruling::None(question.goal);
                    unproved.push(format!(
                        "{place}: no proof was written: {error} ({verdict})"
                    ));
                }
                Err(error) => {
                    let folder = self.folder.display();
                    let message = format!("{place}: cannot write a proof in {folder}: {error}");
                    return Err(Failure::failed(message));
                }
            }
        }
        Ok(stems.join(" "))
    }

    fn prove(&self, part: Question) -> Result<String, ProofError> {
        let stem = stem_of(part, self.options.encoding);
        part.write_proof(&self.folder.join(&stem), &self.options)?;
        Ok(stem)
    }
}

/// The name of a proof's two files, without the extension.
pub fn stem_of(part: Question, encoding: Encoding) -> String {
    let mut stem = proof_name(part.graph);
    match part.goal {
        Goal::Within(limit) => stem += &format!("-within-{limit}"),
        Goal::Exactly(count) => stem += &format!("-with-{count}"),
        Goal::Cyclic(circle) => stem += &format!("-cyclic-{circle}"),
        _ => {}
    }
    if encoding == Encoding::Plain {
        stem += "-plain";
    }
    stem
}

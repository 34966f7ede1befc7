//! Certificates: a graph's formula, and a DRAT proof that it has no model.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use gapless_files::Draft;
use gapless_graph::{Graph, Random, graph6};

use super::check::{ProofFault, check};
use super::formula::Formula;
use crate::decision::Outcome;
use crate::incidence::Incidence;
use crate::{Encoding, Goal, Options, Question};

/// Why no formula or proof was written.
#[derive(Debug, thiserror::Error)]
pub enum ProofError {
    /// There is nothing to prove.
    #[error("the graph has a coloring")]
    Colorable,
    /// The time limit passed, or the stop flag was set.
    #[error("the proof was not finished in time")]
    Stopped,
    /// The formula would not fit in memory.
    #[error("the formula is too large")]
    TooLarge,
    /// A file could not be written.
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// A file stem for a labeled graph, such as `n19-8c5d0e7a41b2f963`: its order and a hash of its
/// graph6 string, which is itself no safe file name.
pub fn proof_name(graph: &Graph) -> String {
    let mix = |hash: Random, byte: u8| hash.fork(byte.into());
    let hash = graph6::encode(graph)
        .bytes()
        .fold(Random::new(0), mix)
        .bits();
    format!("n{}-{hash:016x}", graph.order())
}

impl Question<'_> {
    /// Writes, as DIMACS, the formula that is satisfiable exactly if the goal can be met.
    ///
    /// # Panics
    /// If the question is not one of its own [`parts`](Self::parts).
    pub fn write_cnf(self, options: &Options, out: impl Write) -> Result<(), ProofError> {
        Ok(self.write_formula(&self.encode(options)?, options, out)?)
    }

    /// Refutes the formula of [`write_cnf`](Self::write_cnf), and writes `STEM.cnf` and
    /// `STEM.drat`. Each file appears whole and synced, or not at all.
    pub fn write_proof(self, stem: &Path, options: &Options) -> Result<(), ProofError> {
        let interrupt = options.interrupt();
        let formula = self.encode(options)?;
        let [cnf, drat] = [".cnf", ".drat"].map(|extension| {
            let mut name = stem.as_os_str().to_owned();
            name.push(extension);
            name
        });
        gapless_files::retry(|| {
            let proof = Draft::new(drat.as_ref())?;
            match super::backend::solve_with_proof(&formula, proof.path(), interrupt)? {
                Outcome::Colored(_) => return Ok(Err(ProofError::Colorable)),
                Outcome::Unfinished => return Ok(Err(ProofError::Stopped)),
                Outcome::Refuted => {}
            }
            let draft = Draft::new(cnf.as_ref())?;
            self.write_formula(&formula, options, draft.file())?;
            draft.publish(None)?;
            proof.publish(None).map(Ok)
        })??;
        Ok(gapless_files::sync_folder_of(stem)?)
    }

    /// Checks that `proof` refutes the formula of [`write_cnf`](Self::write_cnf). It knows only the
    /// steps that [`write_proof`](Self::write_proof) takes: textual clauses that follow by unit
    /// propagation, and deletions.
    pub fn check_proof(self, options: &Options, proof: &str) -> Result<(), ProofFault> {
        let formula = self.encode(options).map_err(|_| ProofFault::TooLarge)?;
        check(formula.variables, &formula.literals, proof)
    }

    fn encode(self, options: &Options) -> Result<Formula, ProofError> {
        let has_parts = matches!(self.goal, Goal::AnyCyclic | Goal::Gaps(_));
        assert!(!has_parts, "{:?} has a formula for each part", self.goal);
        let encoded = super::encode(&Incidence::new(self.graph), options.encoding, self.goal);
        Ok(encoded.ok_or(ProofError::TooLarge)?.0)
    }

    fn write_formula(
        self,
        formula: &Formula,
        options: &Options,
        out: impl Write,
    ) -> io::Result<()> {
        let encoding = match (self.goal, options.encoding) {
            (Goal::Cyclic(_), _) => "circle",
            (_, Encoding::Order) => "order",
            (_, Encoding::Plain) => "plain",
        };
        let colors = match self.goal {
            Goal::Within(limit) => limit.to_string(),
            Goal::Exactly(count) | Goal::Cyclic(count) => format!("exactly {count}"),
            _ => "any".to_owned(),
        };
        let comment = format!(
            "An interval edge coloring\ngraph6: {}\nencoding: {encoding}\ncolors: {colors}",
            graph6::encode(self.graph)
        );
        let mut out = BufWriter::new(out);
        formula.write_dimacs(&comment, &mut out)?;
        out.flush()
    }
}

fn within<'a>(graph: &'a Graph, options: &Options) -> Question<'a> {
    let goal = Goal::within(options.max_colors);
    Question { graph, goal }
}

/// [`Question::write_cnf`] for a coloring within the options' `max_colors`.
pub fn write_cnf(graph: &Graph, options: &Options, out: impl Write) -> Result<(), ProofError> {
    within(graph, options).write_cnf(options, out)
}

/// [`Question::write_proof`] for a coloring within the options' `max_colors`.
pub fn write_proof(graph: &Graph, stem: &Path, options: &Options) -> Result<(), ProofError> {
    within(graph, options).write_proof(stem, options)
}

/// [`Question::check_proof`] for a coloring within the options' `max_colors`.
pub fn check_proof(graph: &Graph, options: &Options, proof: &str) -> Result<(), ProofFault> {
    within(graph, options).check_proof(options, proof)
}

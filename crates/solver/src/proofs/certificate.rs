//! The two files that prove one refutation: writing them, and checking them.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use gapless_files::Draft;
use gapless_graph::{Random, graph6};

use super::drat;
use crate::basics::Incidence;
use crate::complete::sat::{self, Formula};
use crate::question::{Encoding, Goal, Options, Question, Ruling};

/// Why a proof was not written, or not accepted.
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
    /// The files are missing, or prove nothing.
    #[error("{0}")]
    Rejected(String),
    /// A file could not be read or written, or the checker could not be run.
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// The formula that is satisfiable exactly if a question's goal can be met, and its refutation.
/// [`Goal::AnyCyclic`] and [`Goal::Gaps`] have no one formula, so they make its methods panic.
#[derive(Clone, Copy)]
pub struct Certificate<'a> {
    /// What it refutes.
    pub question: Question<'a>,
    /// How that is written as a formula.
    pub encoding: Encoding,
}

impl Certificate<'_> {
    /// The name of its files without the extension, such as `n19-8c5d0e7a41b2f963`. That has a hash
    /// of the graph6 string, which is itself no safe file name.
    pub fn name(self) -> String {
        let Question { graph, goal } = self.question;
        let mix = |hash: Random, byte: u8| hash.fork(byte.into());
        let hash = (graph6::encode(graph).bytes())
            .fold(Random::new(0), mix)
            .bits();
        let name = format!("n{}-{hash:016x}", graph.order());
        let name = match goal {
            Goal::Within(limit) => format!("{name}-within-{limit}"),
            Goal::Exactly(count) => format!("{name}-with-{count}"),
            Goal::Cyclic(circle) => format!("{name}-cyclic-{circle}"),
            _ => name,
        };
        match self.encoding {
            Encoding::Order => name,
            Encoding::Plain => name + "-plain",
        }
    }

    /// The formula and the proof.
    pub fn files(self, folder: &Path) -> [PathBuf; 2] {
        ["cnf", "drat"].map(|extension| folder.join(self.name()).with_extension(extension))
    }

    /// Whether either file is there.
    pub fn is_stored(self, folder: &Path) -> bool {
        (self.files(folder).iter()).any(|file| gapless_files::may_exist(file))
    }

    /// Writes the formula as DIMACS.
    pub fn write_cnf(self, out: impl Write) -> Result<(), ProofError> {
        Ok(self.write_formula(&self.formula()?, out)?)
    }

    /// Refutes the formula, within the time that the options give, and writes both files. Each
    /// appears whole and synced, or not at all.
    pub fn write(self, folder: &Path, options: &Options) -> Result<(), ProofError> {
        let (interrupt, formula) = (options.interrupt(), self.formula()?);
        let [cnf, drat] = &self.files(folder);
        gapless_files::retry(|| {
            let proof = Draft::new(drat)?;
            match sat::solve_with_proof(&formula, proof.path(), interrupt)? {
                Ruling::Colorable(_) => return Ok(Err(ProofError::Colorable)),
                Ruling::Undecided => return Ok(Err(ProofError::Stopped)),
                Ruling::None(_) => {}
            }
            let draft = Draft::new(cnf)?;
            self.write_formula(&formula, draft.file())?;
            draft.publish(None)?;
            proof.publish(None).map(Ok)
        })??;
        Ok(gapless_files::sync_folder_of(cnf)?)
    }

    /// The stored formula must be the question's, and this program must accept the proof. So must
    /// `checker`, which gets the two files.
    pub fn check(self, folder: &Path, checker: Option<&Path>) -> Result<(), ProofError> {
        let files @ [cnf, drat] = &self.files(folder);
        let reject = |fault: String| Err(ProofError::Rejected(fault));
        if !files.iter().all(|file| gapless_files::may_exist(file)) {
            return reject(format!(
                "its proof {} is missing",
                cnf.with_extension("").display()
            ));
        }
        let (formula, mut fresh) = (self.formula()?, Vec::new());
        self.write_formula(&formula, &mut fresh)?;
        if !(read(cnf)?.lines()).eq(String::from_utf8_lossy(&fresh).lines()) {
            return reject(format!("{} is not its formula", cnf.display()));
        }
        if let Some(checker) = checker {
            // A name that starts with a dash must not pass for an option.
            let files = [cnf, drat].map(|file| Path::new(".").join(file));
            let output = Command::new(checker).args(files).output();
            let name = checker.display();
            let output = output.map_err(about(format!("the checker {name} cannot be run")))?;
            if !output.status.success() {
                return reject(format!("{name} rejects its proof {}", drat.display()));
            }
        }
        drat::check(formula.variables, &formula.literals, &read(drat)?)
            .or_else(|why| reject(format!("{} is no proof: {why}", drat.display())))
    }

    /// [`Self::check`], on files that are made in a temporary folder.
    pub fn check_afresh(self, options: &Options, checker: Option<&Path>) -> Result<(), ProofError> {
        const UNMADE: &str = "its proof cannot be made";
        let scratch = tempfile::tempdir().map_err(about(UNMADE.into()))?;
        match self.write(scratch.path(), options) {
            Ok(()) => self.check(scratch.path(), checker),
            Err(ProofError::Io(cause)) => Err(about(UNMADE.into())(cause).into()),
            Err(error) => Err(ProofError::Rejected(format!("{UNMADE}: {error}"))),
        }
    }

    /// The graph6 string that a stored formula names.
    pub fn graph_in(cnf: &Path) -> Option<String> {
        let text = read(cnf).ok()?;
        let name = (text.lines()).find_map(|line| line.strip_prefix("c graph6: "))?;
        Some(graph6::encode(&graph6::decode(name).ok()?))
    }

    fn formula(self) -> Result<Formula, ProofError> {
        let Question { graph, goal } = self.question;
        assert!(!matches!(goal, Goal::AnyCyclic | Goal::Gaps(_)));
        sat::encode(&Incidence::new(graph), self.encoding, goal).ok_or(ProofError::TooLarge)
    }

    fn write_formula(self, formula: &Formula, out: impl Write) -> io::Result<()> {
        let Question { graph, goal } = self.question;
        let encoding = match (goal, self.encoding) {
            (Goal::Cyclic(_), _) => "circle",
            (_, Encoding::Order) => "order",
            (_, Encoding::Plain) => "plain",
        };
        let colors = match goal {
            Goal::Within(limit) => limit.to_string(),
            Goal::Exactly(count) | Goal::Cyclic(count) => format!("exactly {count}"),
            _ => "any".to_owned(),
        };
        let comment = format!(
            "An interval edge coloring\ngraph6: {}\nencoding: {encoding}\ncolors: {colors}",
            graph6::encode(graph)
        );
        let mut out = BufWriter::new(out);
        formula.write_dimacs(&comment, &mut out)?;
        out.flush()
    }
}

fn read(path: &Path) -> io::Result<String> {
    let bytes = gapless_files::retry(|| fs::read(path));
    let bytes = bytes.map_err(about(format!("cannot read {}", path.display())))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn about(subject: String) -> impl Fn(io::Error) -> io::Error {
    move |cause| io::Error::new(cause.kind(), format!("{subject}: {cause}"))
}

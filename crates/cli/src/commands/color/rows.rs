//! The CSV that `color` prints, and the proofs that it refers to.

use std::path::{Path, PathBuf};

use gapless_formats::{CsvWriter, Record};
use gapless_solver::{Decision, Encoding, Options, ProofError, Verdict, proof_name, write_proof};

use super::{columns::Columns, only::Only};
use crate::failure::Failure;

const IN_MEMORY: &str = "the rows go to memory";

/// Which graphs get rows, and which get proofs.
pub struct Table {
    columns: Columns,
    proofs: Option<PathBuf>,
    /// The verdicts that get a row. Empty for all.
    only: Vec<Only>,
    options: Options<'static>,
}

/// Part of the output.
#[derive(Default)]
pub struct Rows {
    pub csv: Vec<u8>,
    /// A message for each refuted graph that has no proof.
    pub unproved: Vec<String>,
    /// The undecided graphs that got no row.
    pub hidden_undecided: usize,
    /// What ends the command after these rows.
    pub failure: Option<Failure>,
}

impl Table {
    pub fn new(
        columns: Columns,
        proofs: Option<PathBuf>,
        only: Vec<Only>,
        options: Options<'static>,
    ) -> Self {
        Self {
            columns,
            proofs,
            only,
            options,
        }
    }

    pub fn header(&self) -> Rows {
        let mut rows = Rows::default();
        let mut csv = CsvWriter::new(&mut rows.csv);
        let headings = self.columns.headings(self.proofs.is_some());
        csv.verbatim_row(headings)
            .and(csv.finish())
            .expect(IN_MEMORY);
        rows
    }

    /// `start` is the number of the first graph in the input.
    pub fn rows<'a>(
        &self,
        start: usize,
        decided: impl IntoIterator<Item = (&'a Record, Decision)>,
    ) -> Rows {
        let mut rows = Rows::default();
        let mut csv = CsvWriter::new(&mut rows.csv);
        for (number, (record, decision)) in (start..).zip(decided) {
            if !self.only.is_empty() && !self.only.iter().any(|only| only.names(&decision.verdict))
            {
                rows.hidden_undecided += usize::from(decision.verdict == Verdict::Undecided);
                continue;
            }
            let mut proof = None;
            if let Some(folder) = &self.proofs {
                let line = record.line;
                proof = Some(match self.prove(folder, record, &decision.verdict) {
                    Ok(stem) => stem,
                    Err(error @ (ProofError::Stopped | ProofError::TooLarge)) => {
                        rows.unproved
                            .push(format!("line {line}: no proof was written: {error}"));
                        String::new()
                    }
                    Err(error) => {
                        let folder = folder.display();
                        let message =
                            format!("line {line}: cannot write a proof in {folder}: {error}");
                        rows.failure = Some(Failure::failed(message));
                        break;
                    }
                });
            }
            (self
                .columns
                .write(&mut csv, number, record, &decision, proof))
            .expect(IN_MEMORY);
        }
        csv.finish().expect(IN_MEMORY);
        rows
    }

    /// Writes the proof of a refuted graph and gives its file stem, which is empty for others.
    fn prove(
        &self,
        folder: &Path,
        record: &Record,
        verdict: &Verdict,
    ) -> Result<String, ProofError> {
        let (max_colors, suffix) = match *verdict {
            Verdict::Uncolorable => (None, String::new()),
            Verdict::NoneWithin(limit) => (Some(limit), format!("-within-{limit}")),
            Verdict::Colorable(_) | Verdict::Undecided => return Ok(String::new()),
        };
        let encoding = match self.options.encoding {
            Encoding::Order => "",
            Encoding::Plain => "-plain",
        };
        let stem = proof_name(&record.graph) + &suffix + encoding;
        write_proof(
            &record.graph,
            &folder.join(&stem),
            &Options {
                max_colors,
                ..self.options
            },
        )?;
        Ok(stem)
    }
}

//! The CSV that `color` prints, and the proofs that it refers to.

use std::path::{Path, PathBuf};

use gapless_formats::{Record, text_cell};
use gapless_graph::graph6;
use gapless_solver::{Decision, Encoding, Options, ProofError, Verdict, proof_name, write_proof};

use super::only::Only;
use crate::failure::Failure;

const COLUMNS: [&str; 5] = ["graph6", "verdict", "decider", "colors", "reason"];

/// The columns of the output, and how to fill them.
pub struct Table {
    has_name: bool,
    has_vertices: bool,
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
    /// The first record shows which names the input has.
    pub fn new(
        first: Option<&Record>,
        proofs: Option<PathBuf>,
        only: Vec<Only>,
        options: Options<'static>,
    ) -> Self {
        Self {
            has_name: first.is_some_and(|record| record.field("name").is_some()),
            has_vertices: first.is_some_and(|record| record.names.is_some()),
            proofs,
            only,
            options,
        }
    }

    pub fn header(&self) -> Rows {
        let mut columns = COLUMNS.to_vec();
        columns.extend(self.has_name.then_some("name"));
        columns.extend(self.has_vertices.then_some("vertices"));
        columns.extend(self.proofs.as_ref().map(|_| "proof"));
        Rows {
            csv: (columns.join(",") + "\n").into(),
            ..Rows::default()
        }
    }

    pub fn rows<'a>(&self, decided: impl IntoIterator<Item = (&'a Record, Decision)>) -> Rows {
        let mut rows = Rows::default();
        let mut writer = csv::Writer::from_writer(Vec::new());
        for (record, decision) in decided {
            if !self.only.is_empty() && !self.only.iter().any(|only| only.names(&decision.verdict))
            {
                rows.hidden_undecided += usize::from(decision.verdict == Verdict::Undecided);
                continue;
            }
            let mut cells = self.cells(record, &decision);
            if let Some(folder) = &self.proofs {
                let line = record.line;
                cells.push(match self.prove(folder, record, &decision.verdict) {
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
            writer
                .write_record(cells)
                .expect("the rows are alike, and go to memory");
        }
        rows.csv = writer.into_inner().expect("the rows go to memory");
        rows
    }

    fn cells(&self, record: &Record, decision: &Decision) -> Vec<String> {
        let mut colors = String::new();
        if let Verdict::Colorable(found) = &decision.verdict {
            let mut digits = itoa::Buffer::new();
            colors.reserve(3 * found.len());
            found
                .iter()
                .for_each(|&color| colors.extend([digits.format(color), " "]));
            colors.pop();
        }
        let mut cells = vec![
            graph6::encode(&record.graph),
            decision.verdict.to_string(),
            decision
                .decider
                .map_or("", |decider| decider.name())
                .to_owned(),
            colors,
            decision.reason.clone(),
        ];
        if self.has_name {
            cells.push(text_cell(record.field("name").unwrap_or("")).into());
        }
        if self.has_vertices {
            cells.push(serde_json::json!(record.names).to_string());
        }
        cells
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

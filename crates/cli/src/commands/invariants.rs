//! `gapless invariants`: the spectrum and the deficiency of each graph of the input.

use std::{path::PathBuf, time::Duration};

use gapless_formats::Record;
use gapless_solver::rows::{INVARIANTS, invariant_cells};
use gapless_solver::{Invariants, Options, Ruling};

use crate::batches::{self, Rows};
use crate::options::{Threads, parse_duration};
use crate::{carried::Carried, failure::Failure, input::GraphInput};

/// The arguments of `invariants`.
#[derive(clap::Args)]
#[command(after_help = "\
The spectrum is the numbers of colors that a graph's interval colorings have. The deficiency
is the fewest pendant edges that give it one. The input has any form that `color` reads.
A value that stays open is left empty, and later columns have its bounds. The last two hold
the colorings, for `gapless verify`.

Examples:
  echo 'DFw' | gapless invariants
  gapless generate 7 | gapless invariants | gapless verify
  gapless invariants data/known-graphs.csv --time-limit 10s --proofs runs/proofs")]
pub struct Args {
    #[command(flatten)]
    input: GraphInput,
    /// Give bounds for what is still open of a graph after this long [default: no limit]
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    time_limit: Option<Duration>,
    /// Write a CNF and a DRAT proof for each refutation into this folder
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    pub proofs: Option<PathBuf>,
    #[command(flatten)]
    threads: Threads,
}

impl Args {
    /// The settings of the solver.
    pub fn options(&self) -> Options<'static> {
        Options::default().limited_to(self.time_limit)
    }
}

pub fn run(args: Args) -> Result<(), Failure> {
    let options = args.options();
    let mut graphs = args.input.open()?;
    let first = graphs.next().transpose()?;
    let proofs = batches::proof_folder(args.proofs, options)?;
    let carried = Carried::new(first.as_ref(), &INVARIANTS, false);
    let headings = carried.headings(&INVARIANTS, proofs.is_some());
    let write = move |rows: &mut Rows, _, record: &Record| {
        let graph = &record.graph;
        let known = Invariants::of(graph, &options);
        rows.census
            .count(&match (known.most_gaps(), known.least_gaps) {
                (Some(0), _) => Ruling::Colorable(Vec::new()),
                (_, 0) => Ruling::Undecided,
                _ => Ruling::Uncolorable,
            });
        rows.census.bounded += u128::from(!known.is_complete());
        let refuted = proofs.iter().flat_map(|_| known.refuted(graph));
        let proof = rows.prove(proofs.as_ref(), record, refuted)?;
        let ours = invariant_cells(graph, &known).map(Into::into);
        rows.add(ours.into_iter().chain(carried.cells(record, proof)));
        Ok(())
    };
    batches::print(headings, first, graphs, args.threads.pool()?, write)
}

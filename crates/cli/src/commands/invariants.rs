//! `gapless invariants`: the spectrum and the deficiency of each graph of the input.

use std::{path::PathBuf, time::Duration};

use gapless_formats::Record;
use gapless_graph::{Graph, graph6};
use gapless_solver::{Goal, Invariants, Options, Question, Ruling};

use crate::batches::{self, Rows};
use crate::options::{Threads, parse_duration};
use crate::{carried::Carried, cells::joined, failure::Failure, input::GraphInput, proofs::Proofs};

/// The columns.
pub const HEADINGS: [&str; 12] = [
    "graph6",
    "fewest_colors",
    "most_colors",
    "spectrum",
    "deficiency",
    "fewest_colors_bounds",
    "most_colors_bounds",
    "spectrum_found",
    "spectrum_open",
    "deficiency_bounds",
    "colorings",
    "coloring_with_gaps",
];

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
        Options {
            time_limit: self.time_limit,
            ..Options::default()
        }
    }
}

pub fn run(args: Args) -> Result<(), Failure> {
    let options = args.options();
    let mut graphs = args.input.open()?;
    let first = graphs.next().transpose()?;
    let proofs = (args.proofs.map(|folder| Proofs::create(folder, options))).transpose()?;
    let carried = Carried::new(first.as_ref(), &HEADINGS, false);
    let headings = carried.headings(&HEADINGS, proofs.is_some());
    let write = move |rows: &mut Rows, _, record: &Record| {
        let (graph, line) = (&record.graph, format!("line {}", record.line));
        let known = Invariants::of(graph, &options);
        rows.census
            .count(&match (known.most_gaps(), known.least_gaps) {
                (Some(0), _) => Ruling::Colorable(Vec::new()),
                (_, 0) => Ruling::Undecided,
                _ => Ruling::None(Goal::Any),
            });
        rows.census.bounded += u128::from(!known.is_complete());
        let prove =
            |proofs: &Proofs| proofs.write(&line, refuted(graph, &known), &mut rows.unproved);
        let proof = proofs.as_ref().map(prove).transpose()?;
        let ours = cells(graph, &known).map(Into::into);
        rows.add(ours.into_iter().chain(carried.cells(record, proof)));
        Ok(())
    };
    batches::print(headings, first, graphs, args.threads.pool()?, write)
}

/// The cells under the [`HEADINGS`].
pub fn cells(graph: &Graph, known: &Invariants) -> [String; 12] {
    let found = Vec::from_iter(known.colorings.keys().copied());
    let possible = || found.iter().chain(&known.open).copied();
    let [fewest, most] = match found[..] {
        [] => Default::default(),
        _ => [
            value_or_bounds(possible().min(), found.first().copied()),
            value_or_bounds(found.last().copied(), possible().max()),
        ],
    };
    let deficiency = value_or_bounds(Some(known.least_gaps), known.most_gaps());
    let (spectrum, spectrum_found) = match known.spectrum() {
        Some(spectrum) => (joined(&spectrum), String::new()),
        None => (String::new(), joined(&found)),
    };
    let colorings = Vec::from_iter(known.colorings.values().map(|colors| joined(colors)));
    [
        graph6::encode(graph),
        fewest.0,
        most.0,
        spectrum,
        deficiency.0,
        fewest.1,
        most.1,
        spectrum_found,
        joined(&known.open),
        deficiency.1,
        colorings.join(";"),
        (known.with_gaps.as_ref()).map_or(String::new(), |(_, colors)| joined(colors)),
    ]
}

/// Two cells, of which one is empty: the value if the bounds meet, and else the range `LO..HI`.
fn value_or_bounds(low: Option<u32>, high: Option<u32>) -> (String, String) {
    let [low, high] = [low, high].map(|end| end.map_or(String::new(), |end| end.to_string()));
    match low == high {
        true => (low, String::new()),
        false => (String::new(), format!("{low}..{high}")),
    }
}

/// The refutations that the values and bounds rest on.
pub fn refuted<'a>(graph: &'a Graph, known: &Invariants) -> Vec<Question<'a>> {
    let is_out = |count: &u32| !known.colorings.contains_key(count) && !known.open.contains(count);
    let goals = match known.least_gaps {
        0 => (Invariants::possible_colors(graph)
            .filter(is_out)
            .map(Goal::Exactly))
        .collect(),
        1 => vec![Goal::Any],
        least => vec![Goal::Gaps(least - 1)],
    };
    goals
        .into_iter()
        .map(|goal| Question { graph, goal })
        .collect()
}

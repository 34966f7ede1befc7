//! `gapless color`: a verdict for each graph of the input.

mod columns;
mod only;
mod trace;

use std::{io, path::PathBuf, time::Duration};

use gapless_formats::Record;
use gapless_solver::{Certificate, Encoding, Goal, Options, ProofError, Question, Ruling, Solver};

use crate::batches::{self, Rows};
use crate::options::{Threads, parse_duration};
use crate::{failure::Failure, input::GraphInput};
use columns::Columns;
use only::Only;

const EXAMPLES: &str = "\
The input is graph6 or sparse6, alone or in a table, or an edge list, adjacency lists, a
matrix, METIS, DIMACS, GraphML, node-link JSON or the lines of multig -T. One that can be
read in two ways is refused, with the flag for each.

Verdicts:
  colorable      `colors` has a coloring, in graph6's edge order
  uncolorable    there is none, with any number of colors
  undecided      the time limit passed, or the chosen solver could not tell
  none-within-K  only with --max-colors K: there is none with K colors or fewer
  none-with-T    only with --colors T: there is none with exactly T colors

Examples:
  gapless generate 8 | gapless color
  gapless generate 18 --biregular 3,6 | gapless color --max-colors 6 --only none-within
  gapless color data/known-graphs.csv --proofs runs/proofs
  echo '[(0, 1), (1, 2)]' | gapless color --per-edge
  echo 'G?Bvvo' | gapless color --solver greedy --trace
  echo 'DFw' | gapless color --max-colors 3
  echo 'DFw' | gapless color --colors 4
  echo 'Bw' | gapless color --cyclic
  echo '[(0, 1), (0, 1), (1, 2)]' | gapless color --multigraph
  echo 'Bw' | gapless color --cnf --encoding plain";

/// The arguments of `color`.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: GraphInput,
    /// Print a row for each edge, under the input's names: graph,source,target,color,verdict
    #[arg(long)]
    per_edge: bool,
    /// The methods to use
    #[arg(long, value_enum, default_value_t = Solver::Auto)]
    solver: Solver,
    /// Allow at most K colors
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    max_colors: Option<u32>,
    /// Use exactly T colors
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u32).range(1..), conflicts_with = "max_colors")]
    colors: Option<u32>,
    /// Let the colors be consecutive around a circle: of the T colors of --colors, or of any number
    #[arg(long, conflicts_with_all = ["max_colors", "encoding"])]
    cyclic: bool,
    /// Print only the rows with these verdicts, such as uncolorable,undecided
    #[arg(long, value_name = "VERDICT", value_delimiter = ',', value_parser = Only::parse)]
    only: Vec<Only>,
    /// Leave a graph undecided after this long, such as 10s [default: no limit]
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    time_limit: Option<Duration>,
    /// Write a CNF and a DRAT proof for each refuted graph into this folder
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    pub proofs: Option<PathBuf>,
    /// The formula for SAT, --proofs and --cnf
    #[arg(long, value_enum, default_value_t = Encoding::Order)]
    encoding: Encoding,
    /// Solve nothing, and print the formula of the input's one graph as DIMACS
    #[arg(long, conflicts_with_all = ["solver", "only", "time_limit", "proofs", "trace", "path", "per_edge"])]
    cnf: bool,
    /// With --solver greedy: show the piecewise path and each step on standard error
    #[arg(long)]
    trace: bool,
    /// With --solver greedy: take the edges in this order, as in '0-4 4-1; 0-5'
    #[arg(long, value_name = "EDGES")]
    path: Option<String>,
    /// The threads.
    #[command(flatten)]
    pub threads: Threads,
}

impl Args {
    /// The kind of coloring that is asked for, unless the arguments contradict each other.
    pub fn goal(&self) -> Result<Goal, Failure> {
        match (self.colors, self.cyclic, self.solver) {
            (None, false, _) => Ok(Goal::within(self.max_colors)),
            (_, _, Solver::Greedy) => Err(Failure::usage(
                "--solver greedy cannot aim at --colors or --cyclic",
            )),
            (_, true, Solver::Exact) => Err(Failure::usage("--cyclic needs --solver auto or sat")),
            (None, true, _) if self.cnf => Err(Failure::usage("--cnf --cyclic needs --colors")),
            (None, true, _) => Ok(Goal::AnyCyclic),
            (Some(circle), true, _) => Ok(Goal::Cyclic(circle)),
            (Some(count), false, _) => Ok(Goal::Exactly(count)),
        }
    }

    /// The settings of the solver.
    pub fn options(&self) -> Options<'static> {
        Options {
            solver: self.solver,
            encoding: self.encoding,
            time_limit: self.time_limit,
            stop: None,
        }
    }
}

pub fn run(args: Args) -> Result<(), Failure> {
    let follows_path = args.trace || args.path.is_some();
    if follows_path && args.solver != Solver::Greedy {
        return Err(Failure::usage("--trace and --path need --solver greedy"));
    }
    let goal = args.goal()?;
    (args.only.iter()).try_for_each(|only| only.check(goal))?;
    let options = args.options();
    let mut graphs = args.input.open()?;
    let first = graphs.next().transpose()?;
    if args.cnf {
        return match (first, graphs.next().transpose()?) {
            (Some(only), None) => print_cnf(&only, goal, args.encoding),
            _ => Err(Failure::usage("--cnf needs exactly one graph")),
        };
    }
    let proofs = batches::proof_folder(args.proofs, options)?;
    let columns = Columns::new(first.as_ref(), goal, args.per_edge);
    let headings = columns.headings(proofs.is_some());
    // A trace must come in order.
    let pool = if follows_path {
        Threads::ONE.pool()?
    } else {
        args.threads.pool()?
    };
    let write = move |rows: &mut Rows, number, record: &Record| {
        let graph = &record.graph;
        let answer = match follows_path {
            true => trace::follow(record, args.path.as_deref(), args.trace, goal, &options)?,
            false => Question { graph, goal }.answer(&options),
        };
        rows.census.count(&answer.ruling);
        if !args.only.is_empty() && !args.only.iter().any(|only| only.names(&answer.ruling)) {
            rows.census.hidden_undecided += u128::from(answer.ruling == Ruling::Undecided);
            return Ok(());
        }
        let refuted = answer.ruling.refuted().map(|goal| Question { graph, goal });
        let proof = rows.prove(proofs.as_ref(), record, refuted)?;
        columns.write(rows, number, record, &answer, proof);
        Ok(())
    };
    batches::print(headings, first, graphs, pool, write)
}

fn print_cnf(Record { graph, .. }: &Record, goal: Goal, encoding: Encoding) -> Result<(), Failure> {
    let question = Question { graph, goal };
    let written = Certificate { question, encoding }.write_cnf(io::stdout().lock());
    written.map_err(|error| match error {
        ProofError::Io(error) => error.into(),
        _ => Failure::failed(error),
    })
}

//! `gapless color`: a verdict for each graph of the input.

mod batches;
mod columns;
mod only;
mod rows;
mod trace;

use std::{
    fs,
    io::{self, Write},
    path::PathBuf,
    time::Duration,
};

use gapless_formats::Record;
use gapless_solver::{Encoding, Options, ProofError, Solver, color, write_cnf};

use crate::failure::Failure;
use crate::input::GraphInput;
use crate::meter::say;
use crate::options::{Threads, parse_duration};
use crate::ordered::{self, Ahead, Sink};
use batches::Batch;
use columns::Columns;
use only::Only;
use rows::{Rows, Table};

/// Lets the other threads go on past a slow graph.
const AHEAD: Ahead = Ahead {
    jobs_per_thread: 32,
    pieces_per_job: 1,
};

const EXAMPLES: &str = "\
The input is graph6 or sparse6, alone or in a table, or an edge list, adjacency lists, a
matrix, DIMACS, GraphML or node-link JSON. A doubt about it is noted on standard error.

Verdicts:
  colorable      `colors` has a coloring, in graph6's edge order
  uncolorable    there is none, with any number of colors
  undecided      the time limit passed, or the chosen solver could not tell
  none-within-K  only with --max-colors K: there is none with K colors or fewer

Examples:
  gapless generate 8 | gapless color
  gapless generate 18 --biregular 3,6 | gapless color --max-colors 6 --only none-within
  gapless color data/known-graphs.csv --proofs runs/proofs
  echo '[(0, 1), (1, 2)]' | gapless color --per-edge
  echo 'G?Bvvo' | gapless color --solver greedy --trace
  echo 'DFw' | gapless color --max-colors 3
  echo 'Bw' | gapless color --cnf --encoding plain";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: GraphInput,
    /// Print a row for each edge, under the input's names: graph,source,target,color,verdict
    #[arg(long)]
    per_edge: bool,
    /// The methods to use
    #[arg(long, value_enum, default_value_t = SolverName::Auto)]
    solver: SolverName,
    /// Allow at most K colors
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    max_colors: Option<u32>,
    /// Print only the rows with these verdicts, such as uncolorable,undecided
    #[arg(long, value_name = "VERDICT", value_delimiter = ',', value_parser = Only::parse)]
    only: Vec<Only>,
    /// Leave a graph undecided after this long, such as 10s [default: no limit]
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    time_limit: Option<Duration>,
    /// Write a CNF and a DRAT proof for each refuted graph into this folder
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    proofs: Option<PathBuf>,
    /// The formula for SAT, --proofs and --cnf
    #[arg(long, value_enum, default_value_t = EncodingName::Order)]
    encoding: EncodingName,
    /// Solve nothing, and print the formula of the input's one graph as DIMACS
    #[arg(long, conflicts_with_all = ["solver", "only", "time_limit", "proofs", "trace", "path", "per_edge"])]
    cnf: bool,
    /// With --solver greedy: show the piecewise path and each step on standard error
    #[arg(long)]
    trace: bool,
    /// With --solver greedy: take the edges in this order, as in '0-4 4-1; 0-5'
    #[arg(long, value_name = "EDGES")]
    path: Option<String>,
    #[command(flatten)]
    threads: Threads,
}

#[derive(clap::ValueEnum, Clone, Copy, PartialEq, Eq)]
enum SolverName {
    /// Every method, cheapest first
    Auto,
    /// The paper's Algorithm 2, which cannot refute
    Greedy,
    /// The complete search on color sets
    Exact,
    /// CaDiCaL
    Sat,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum EncodingName {
    /// The order encoding, with symmetry breaking
    Order,
    /// The definition spelled out, with no symmetry breaking
    Plain,
}

impl Args {
    fn options(&self) -> Options<'static> {
        Options {
            solver: match self.solver {
                SolverName::Auto => Solver::Auto,
                SolverName::Greedy => Solver::Greedy,
                SolverName::Exact => Solver::Exact,
                SolverName::Sat => Solver::Sat,
            },
            encoding: match self.encoding {
                EncodingName::Order => Encoding::Order,
                EncodingName::Plain => Encoding::Plain,
            },
            max_colors: self.max_colors,
            time_limit: self.time_limit,
            stop: None,
        }
    }
}

pub fn run(args: Args) -> Result<(), Failure> {
    let follows_path = args.trace || args.path.is_some();
    if follows_path && args.solver != SolverName::Greedy {
        return Err(Failure::usage("--trace and --path need --solver greedy"));
    }
    (args.only.iter()).try_for_each(|only| only.check(args.max_colors))?;
    let options = args.options();
    let mut graphs = args.input.open()?;
    let first = graphs.next().transpose()?;
    if args.cnf {
        return match (first, graphs.next().transpose()?) {
            (Some(only), None) => print_cnf(&only, &options),
            _ => Err(Failure::usage("--cnf needs exactly one graph")),
        };
    }
    if let Some(folder) = &args.proofs {
        fs::create_dir_all(folder).map_err(|error| {
            Failure::failed(format_args!("cannot create {}: {error}", folder.display()))
        })?;
    }
    let columns = Columns::new(first.as_ref(), args.per_edge);
    let table = Table::new(columns, args.proofs, args.only, options);
    let (mut unproved, mut hidden_undecided) = (Vec::new(), 0);
    let mut print = |mut rows: Rows| {
        unproved.append(&mut rows.unproved);
        hidden_undecided += rows.hidden_undecided;
        io::stdout().write_all(&rows.csv)?;
        rows.failure.map_or(Ok(()), Err)
    };
    print(table.header())?;
    if follows_path {
        for (number, record) in (1..).zip(first.map(Ok).into_iter().chain(graphs)) {
            let record = record?;
            let decision = trace::follow(&record, args.path.as_deref(), args.trace, &options)?;
            print(table.rows(number, [(&record, decision)]))?;
        }
    } else if let Some(first) = first {
        let decide = move |Batch {
                               start,
                               records,
                               failure,
                           },
                           sink: &Sink<Rows>| {
            let decided = (records.iter()).map(|record| (record, color(&record.graph, &options)));
            let mut rows = table.rows(start, decided);
            rows.failure = rows.failure.or(failure);
            sink.send(rows)
        };
        let pool = args.threads.pool()?.into();
        ordered::for_each(pool, AHEAD, batches::of(first, graphs), decide, print)?;
    }
    if hidden_undecided > 0 {
        say(&format!(
            "note: --only has left out undecided graphs: {hidden_undecided}"
        ));
    }
    match unproved.is_empty() {
        true => Ok(()),
        false => Err(Failure::failed(unproved.join("\n"))),
    }
}

fn print_cnf(record: &Record, options: &Options) -> Result<(), Failure> {
    write_cnf(&record.graph, options, io::stdout().lock()).map_err(|error| match error {
        ProofError::Io(error) => error.into(),
        _ => Failure::failed(error),
    })
}

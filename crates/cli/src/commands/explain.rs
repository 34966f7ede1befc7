//! `gapless explain`: how the search deals with one graph.

use std::{
    io::{self, Write},
    time::Duration,
};

use gapless_driver::{ErrorKind, explaining::explain};
use gapless_graph::graph6;

use crate::{failure::Failure, options::parse_duration};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gapless explain 'G?zTb_'
  gapless explain \"$(gapless generate 10 --min-degree 2 | tail -n 1)\"

It repeats the graph's work unit as far as the graph. If there is a coloring, the last line has it,
checked, in the graph's own order of edges. If there is none, `gapless why` gives an argument.")]
pub struct Args {
    /// A bipartite graph. Quote it, since shells read some of its characters
    #[arg(value_name = "GRAPH6")]
    graph: String,

    /// The seed of the search
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    /// Go straight to the graph if the part of the unit before it takes longer than this
    #[arg(long, value_name = "TIME", default_value = "5s", value_parser = parse_duration)]
    replay_time: Duration,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let graph = graph6::decode(args.graph.trim())
        .map_err(|error| Failure::usage(format_args!("the graph is not in graph6: {error}")))?;
    match explain(&graph, args.seed, args.replay_time) {
        Ok(explanation) => Ok(write!(io::stdout(), "{explanation}")?),
        Err(error) if error.kind() == &ErrorKind::OutOfRange => Err(Failure::usage(format_args!(
            "{error}. `gapless color` decides any graph"
        ))),
        Err(error) => Err(error.into()),
    }
}

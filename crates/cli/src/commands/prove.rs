//! `gapless prove`: runs the kernel and prints its conclusion.

use std::io::{self, Write};

use gapless_driver::{Backend, running::prove};
use gapless_generator::{Class, Shard};
use gapless_graph::graph6;

use crate::{
    failure::Failure,
    meter::{new_bar, say},
    options::{Scope, Threads},
};

/// A bipartite graph of minimum degree 2 has at least this many vertices.
const LEAST_ORDER: usize = 4;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gapless prove 1..15
  gapless prove 19 --parts 4+15 | gapless color
  gapless prove 17 --shard 3/64

The conclusion goes to standard error. Graphs that stay open go to standard output as graph6, and
make the status 1. Nothing is stored; `gapless search --engine kernel` can be stopped and resumed.")]
pub struct Args {
    #[command(flatten)]
    walk: Walk,

    #[command(flatten)]
    threads: Threads,
}

/// What the kernel walks, and how its suggestions are made.
#[derive(clap::Args)]
pub struct Walk {
    #[command(flatten)]
    pub scope: Scope,

    /// Do only part I of K of each split, counting from 0
    #[arg(long, value_name = "I/K", default_value_t = Shard::WHOLE)]
    pub shard: Shard,

    /// The seed of the suggestions that the kernel is given
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,

    /// The instruction set. Results do not depend on it [default: the best of this processor]
    #[arg(long, value_name = "NAME")]
    pub backend: Option<Backend>,
}

pub fn run(Args { walk, threads }: Args) -> Result<(), Failure> {
    let splits = walk.scope.splits(&Class::default())?;
    let (pool, shard) = (threads.pool()?, walk.shard);
    let mut open = 0;
    for split in splits {
        let bar = new_bar().with_message(format!("split {split}"));
        let progress = |done, total| {
            bar.set_length(total as u64);
            bar.set_position(done as u64);
        };
        let proved = pool.install(|| prove(split, shard, walk.seed, walk.backend, progress))?;
        bar.finish_and_clear();
        let part = match shard {
            Shard::WHOLE => String::new(),
            _ => format!(", shard {shard} under the cuts {:016x}", proved.cuts),
        };
        say(&format!("Split {split}{part}: {} open.", proved.open.len()));
        open += proved.open.len();
        for graph in &proved.open {
            // A closed pipe must not turn an open graph into status 0.
            writeln!(io::stdout(), "{}", graph6::encode(graph)).map_err(|error| {
                Failure::failed(format_args!(
                    "not proved, and cannot list the open graphs: {error}"
                ))
            })?;
        }
    }
    if open > 0 {
        return Err(Failure::failed(format_args!(
            "not proved: the kernel left {open} open. `gapless color` can decide the graphs listed"
        )));
    }
    say(&format!("\n{}", conclusion(&walk.scope, shard)));
    Ok(())
}

/// What follows when no graph is open.
fn conclusion(scope: &Scope, shard: Shard) -> String {
    let (first, last) = (*scope.orders.start(), *scope.orders.end());
    let size = match scope.parts {
        Some(split) => format!("with sides of {split} vertices"),
        None if first == last => format!("on {last} vertices"),
        None => format!("on {first} to {last} vertices"),
    };
    let claim = format!(
        "every connected bipartite graph {size} that has minimum degree 2 or more has an interval \
         coloring"
    );
    if shard != Shard::WHOLE {
        let count = shard.count();
        format!("If all {count} shards end like this one, under the same cuts, then {claim}.")
    } else if scope.parts.is_none() && first <= LEAST_ORDER {
        format!(
            "Proved: {claim}. A smallest counterexample would be such a graph, so every bipartite \
             graph on at most {last} vertices has an interval coloring."
        )
    } else {
        format!("Proved: {claim}. So none of that size is a smallest counterexample.")
    }
}

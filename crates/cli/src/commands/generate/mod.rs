//! `gapless generate`: each connected bipartite graph once.

mod lines;
mod listing;

use std::{
    io::{self, Write},
    sync::Arc,
};

use gapless_driver::Notify;
use gapless_generator::Shard;
use gapless_graph::Split;

use crate::{
    failure::Failure,
    meter::say,
    options::{ClassOptions, Scope, Threads, note_if_empty},
};
use listing::Listing;

const EXAMPLES: &str = "\
Examples:
  gapless generate 6
  gapless generate 12 --min-degree 2 --count
  gapless generate 21 --biregular 3,4 --count
  gapless generate 14 --max-degree 3 --edges ..16
  gapless generate 13 --parts 4+9 --shard 0/8 | gapless color";

/// The arguments of `generate`.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    scope: Scope,

    /// Only the graphs in which every vertex has at least D neighbors; 0 and 1 leave out nothing
    #[arg(
        long,
        value_name = "D",
        default_value_t = 1,
        allow_negative_numbers = true
    )]
    min_degree: usize,

    #[command(flatten)]
    class: ClassOptions,

    /// Only part I of K, counted from 0
    #[arg(long, value_name = "I/K", default_value_t = Shard::WHOLE)]
    shard: Shard,

    /// Enumerate the graphs, but print only their number
    #[arg(long)]
    count: bool,

    #[command(flatten)]
    threads: Threads,
}

impl Args {
    /// The splits asked for, unless the request is refused.
    pub fn splits(&self, notify: Notify) -> Result<Vec<Split>, Failure> {
        let class = self.class.class();
        let splits = self.scope.splits(&class)?;
        class.check(self.min_degree).map_err(Failure::usage)?;
        note_if_empty(&class, &splits, self.min_degree, notify);
        Ok(splits)
    }

    /// Writes the graphs of those splits, a line each.
    pub fn write(
        &self,
        splits: &[Split],
        output: &mut impl Write,
        notify: Notify,
    ) -> Result<(), Failure> {
        let pool = Arc::new(self.threads.pool()?);
        (self.listings(splits)).try_for_each(|listing| listing.write(&pool, output, notify))
    }

    fn listings(&self, splits: &[Split]) -> impl Iterator<Item = Listing> {
        Listing::of_splits(splits, self.class.class(), self.min_degree, self.shard)
    }
}

pub fn run(args: Args) -> Result<(), Failure> {
    let splits = args.splits(&say)?;
    let mut output = io::stdout().lock();
    if args.count {
        let (pool, mut total) = (args.threads.pool()?, 0);
        for listing in args.listings(&splits) {
            total += pool.install(|| listing.count())?;
        }
        writeln!(output, "{total}")?;
    } else {
        args.write(&splits, &mut output, &say)?;
    }
    Ok(output.flush()?)
}

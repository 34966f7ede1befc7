//! `gapless generate`: each connected bipartite graph once.

mod lines;
mod listing;

use std::{
    io::{self, Write},
    sync::Arc,
};

use gapless_generator::Shard;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::{
    failure::Failure,
    options::{ClassOptions, Scope, Threads, note_if_empty},
};
pub use listing::Listing;

const EXAMPLES: &str = "\
Examples:
  gapless generate 6
  gapless generate 12 --min-degree 2 --count
  gapless generate 21 --biregular 3,4 --count
  gapless generate 14 --max-degree 3 --edges ..16
  gapless generate 13 --parts 4+9 --shard 0/8 | gapless color";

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

pub fn run(args: Args) -> Result<(), Failure> {
    let class = args.class.class();
    let splits = args.scope.splits(&class)?;
    class.check(args.min_degree).map_err(Failure::usage)?;
    note_if_empty(&class, &splits, args.min_degree);
    let pool = Arc::new(args.threads.pool()?);
    let mut output = io::stdout().lock();
    let listings = Listing::of_splits(&splits, class, args.min_degree, args.shard);
    if args.count {
        let mut total = 0;
        for listing in listings {
            total += pool
                .install(|| listing.count(&progress_bar(&listing)))
                .map_err(Failure::Failed)?;
        }
        writeln!(output, "{total}")?;
    } else {
        for listing in listings {
            listing.write(&pool, &mut output)?;
        }
    }
    Ok(output.flush()?)
}

/// Shown only on a terminal.
fn progress_bar(listing: &Listing) -> ProgressBar {
    let style = ProgressStyle::with_template("{prefix:>5} {wide_bar} {percent}%, {eta} left");
    ProgressBar::no_length()
        .with_style(style.expect("the template is valid"))
        .with_prefix(listing.split().to_string())
        .with_finish(ProgressFinish::AndClear)
}

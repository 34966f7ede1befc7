//! `gapless merge`: joins shards.

use std::{
    io::{self, Write},
    path::PathBuf,
};

use gapless_driver::{Caller, storing::Merged, storing::merge};

use crate::{failure::Failure, meter::say, shell::quoted};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gapless merge runs/n16/shards --out runs/n16
  gapless merge node-a/0 node-b/1 --out runs/n16

It joins any directories of one search, overlapping or not. If units are left, it names their shards
and exits with 3; `search` and `submit` then go on from the result, in any number of shards.")]
pub struct Args {
    /// The directories of shards or earlier merges, or folders of them
    #[arg(value_name = "DIR", required = true)]
    directories: Vec<PathBuf>,

    /// The directory of the joined search. Work that it already holds is kept
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

pub fn run(args: Args) -> Result<(), Failure> {
    match merge(&args.directories, &args.out, Caller::with_flags(&say))? {
        Merged::Complete(statement) => Ok(write!(io::stdout(), "{statement}")?),
        Merged::Incomplete { gaps, arguments } => Err(Failure::stopped(format_args!(
            "{}\nThe merged search is incomplete. This finishes it: gapless search {arguments} --out {}",
            gaps.join("\n"),
            quoted(&args.out.to_string_lossy())
        ))),
    }
}

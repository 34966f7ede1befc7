//! `gapless merge`: joins shards.

use std::{
    io::{self, Write},
    path::PathBuf,
};

use gapless_driver::{Merged, merge};

use crate::{failure::Failure, meter::say, shell::quoted};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gapless merge runs/n16/shards --out runs/n16
  gapless merge node-a/0 node-b/1 --out runs/n16

If shards are missing or unfinished, it names them, writes a search that can be resumed, and exits
with 3. Overlapping or mismatched shards are refused.")]
pub struct Args {
    /// The shards' directories, or folders of them
    #[arg(value_name = "DIR", required = true)]
    directories: Vec<PathBuf>,

    /// The directory of the joined search
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

pub fn run(args: Args) -> Result<(), Failure> {
    match merge(&args.directories, &args.out, &say)? {
        Merged::Complete(statement) => Ok(write!(io::stdout(), "{statement}")?),
        Merged::Incomplete { gaps, arguments } => Err(Failure::stopped(format_args!(
            "{}\nThe merged search is incomplete. This finishes it: gapless search {arguments} --out {}",
            gaps.join("\n"),
            quoted(&args.out.to_string_lossy())
        ))),
    }
}

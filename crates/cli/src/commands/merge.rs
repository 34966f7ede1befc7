//! `gapless merge`: joins shards.

use std::{
    io::{self, Write},
    path::PathBuf,
};

use gapless_driver::{ErrorKind, Merged, SearchError, storing::merge};

use crate::{caller, failure::Failure, meter::say, shell::quoted};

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
    let merged = merge(&args.directories, &args.out, caller::with_flags(&say));
    match merged.map_err(with_advice)? {
        Merged::Complete(statement) => Ok(write!(io::stdout(), "{statement}")?),
        Merged::Incomplete { gaps, arguments } => Err(Failure::stopped(format_args!(
            "{}\nThe merged search is incomplete. This finishes it: gapless search {arguments} --out {}",
            gaps.join("\n"),
            quoted(&args.out.to_string_lossy())
        ))),
    }
}

fn with_advice(error: SearchError) -> Failure {
    match error.kind() {
        ErrorKind::OtherSearch(_) | ErrorKind::WouldLoseWork => {
            Failure::usage(format_args!("{error}; choose another --out"))
        }
        _ => error.into(),
    }
}

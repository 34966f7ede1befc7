//! `gapless status`: how far searches have come.

use std::path::PathBuf;

use gapless_driver::{Caller, reporting::status};

use crate::{failure::Failure, meter::say, options::Reporting};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gapless status runs/n17
  gapless status runs/n18/shards

It reads the latest checkpoints and changes nothing, so it is safe while searches run.")]
pub struct Args {
    /// A search's directory, or a folder of searches or shards
    #[arg(value_name = "DIR", required = true)]
    directories: Vec<PathBuf>,

    #[command(flatten)]
    reporting: Reporting,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let report = status(&args.directories, Caller::with_flags(&say))?;
    args.reporting.print(&report)
}

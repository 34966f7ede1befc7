//! `gapless advise`: writes advice for the checker in Lean.

use std::{
    fs::File,
    io::{self, IsTerminal},
    os::fd::AsFd,
};

use gapless_driver::running::advise;
use gapless_generator::Class;

use super::prove::Walk;
use crate::{failure::Failure, meter::new_bar};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gapless advise 1..14 | proof/.lake/build/bin/check 14
  gapless advise 17 --shard 3/64 | proof/.lake/build/bin/check --part > 17-3.txt

The advice is binary and very large, so pipe it to the checker. `scripts/prove.sh N` builds the
checker, and runs all the shards up to order N.")]
pub struct Args {
    #[command(flatten)]
    walk: Walk,
}

pub fn run(Args { walk }: Args) -> Result<(), Failure> {
    let splits = walk.scope.splits(&Class::default())?;
    if io::stdout().is_terminal() {
        return Err(Failure::usage(
            "advice is binary; pipe it to the checker, as in `gapless advise 1..14 | check 14`",
        ));
    }
    // `Stdout` would search every block for its last line break.
    let output = File::from(io::stdout().as_fd().try_clone_to_owned()?);
    let bar = new_bar();
    let progress = |split, done, total| {
        bar.set_message(format!("split {split}"));
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    };
    let (shard, seed, backend) = (walk.shard, walk.seed, walk.backend);
    Ok(advise(&splits, shard, seed, backend, output, progress)?)
}

//! `gapless completions`: a script that teaches a shell our commands and flags.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_complete::Shell;

use crate::{Cli, failure::Failure};

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// The shell to write the script for
    shell: Shell,
}

const AFTER_HELP: &str = "\
Examples:
  source <(gapless completions bash)
  gapless completions zsh > ~/.zfunc/_gapless
  gapless completions fish > ~/.config/fish/completions/gapless.fish";

pub fn run(args: Args) -> Result<(), Failure> {
    // The generator panics if its writer fails, so it must not write to a pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "gapless", &mut script);
    Ok(io::stdout().write_all(&script)?)
}

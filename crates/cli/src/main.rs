//! The `gapless` command.

mod commands;
#[allow(dead_code)]
mod failure;
mod input;
#[allow(dead_code, unused_imports)]
mod options;
mod source;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

/// Search for bipartite graphs that have no interval edge coloring.
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  gapless search 1..15 --out runs/up-to-15
  gapless generate 8 | gapless color
  gapless search --help

Exit status:
  0  the job is done, whatever the verdicts
  1  a check failed, or the job could not be done
  2  bad usage or input
  3  stopped early and resumable";

#[derive(Subcommand)]
enum Command {
    /// Decide for each graph whether it has an interval coloring
    Color(commands::color::Args),
    /// List each connected bipartite graph once, as graph6
    Generate(commands::generate::Args),
    /// Order tasks that must wait for one another, or list or count such orders
    Schedule(commands::schedule::Args),
    /// Find a timetable of meetings in which nobody has a gap
    Timetable(commands::timetable::Args),
    /// Draw a graph with its coloring, or with the reason why it has none
    Draw(commands::draw::Args),
    /// Print a completion script for a shell
    Completions(commands::completions::Args),
}

fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Color(args) => commands::color::run(args),
        Command::Generate(args) => commands::generate::run(args),
        Command::Schedule(args) => commands::schedule::run(args),
        Command::Timetable(args) => commands::timetable::run(args),
        Command::Draw(args) => commands::draw::run(args),
        Command::Completions(args) => commands::completions::run(args),
    }
}

fn main() -> ExitCode {
    run(Cli::parse().command).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

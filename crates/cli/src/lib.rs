//! The `gapless` command, for a program that carries it along, as the Python package does. To
//! color graphs or to search from Rust, use `gapless-solver` and `gapless-driver`.
//!
//! ```
//! assert_eq!(gapless::run(["gapless", "generate", "4"], None), 0);
//! assert_eq!(gapless::run(["gapless", "generate", "40"], None), 2);
//! ```

mod batches;
mod carried;
mod census;
mod commands;
#[doc(hidden)]
pub mod embedding;
mod failure;
mod input;
mod meter;
mod options;
mod ordered;
mod picture;
mod shell;
mod source;

use std::{
    ffi::OsString,
    io::{self, Write},
    panic,
    path::Path,
};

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
    /// Find each graph's fewest and most colors, its spectrum and its deficiency
    Invariants(commands::invariants::Args),
    /// Print an argument that a graph has no interval coloring
    Why(commands::why::Args),
    /// List each connected bipartite graph once, as graph6
    Generate(commands::generate::Args),
    /// Order tasks that must wait for one another, or list or count such orders
    Schedule(commands::schedule::Args),
    /// Find a timetable of meetings in which nobody has a gap
    Timetable(commands::timetable::Args),
    /// Draw a graph with its coloring, or with the reason why it has none
    Draw(commands::draw::Args),
    /// Check in under a minute that this build gives right answers on this machine
    Selftest(commands::selftest::Args),
    /// Print a completion script for a shell
    Completions(commands::completions::Args),
    /// Search all bipartite graphs of an order for those with no interval coloring
    Search(commands::search::Args),
    /// Prove that all graphs of an order are colorable, trusting only a small kernel
    Prove(commands::prove::Args),
    /// Write the advice from which the checker in Lean proves the same
    Advise(commands::advise::Args),
    /// Show the progress, findings and time left of searches
    Status(commands::status::Args),
    /// Join the shards of a search
    Merge(commands::merge::Args),
    /// Recheck the output of `color` or `invariants`, or the directory of a search
    Verify(commands::verify::Args),
    /// Show how the search deals with one graph, and the coloring that it finds
    Explain(commands::explain::Args),
    /// Forecast the core-hours of a search from sampled units
    Estimate(commands::estimate::Args),
    /// Run a search as a Slurm job array, then merge and verify it
    Submit(commands::submit::Args),
}

fn dispatch(command: Command, program: Option<&Path>) -> Result<(), Failure> {
    match command {
        Command::Color(args) => commands::color::run(args),
        Command::Invariants(args) => commands::invariants::run(args),
        Command::Why(args) => commands::why::run(args),
        Command::Generate(args) => commands::generate::run(args),
        Command::Schedule(args) => commands::schedule::run(args),
        Command::Timetable(args) => commands::timetable::run(args),
        Command::Draw(args) => commands::draw::run(args),
        Command::Selftest(args) => commands::selftest::run(args),
        Command::Completions(args) => commands::completions::run(args),
        Command::Search(args) => commands::search::run(args),
        Command::Prove(args) => commands::prove::run(args),
        Command::Advise(args) => commands::advise::run(args),
        Command::Status(args) => commands::status::run(args),
        Command::Merge(args) => commands::merge::run(args),
        Command::Verify(args) => commands::verify::run(args),
        Command::Explain(args) => commands::explain::run(args),
        Command::Estimate(args) => commands::estimate::run(args),
        Command::Submit(args) => commands::submit::run(args, program),
    }
}

/// Runs a command line, whose first word is the program's name, and gives the exit status.
/// `program` is the file that the jobs of `submit` will start.
pub fn run(words: impl IntoIterator<Item: Into<OsString>>, program: Option<&Path>) -> u8 {
    let words = Vec::from_iter(words.into_iter().map(Into::into));
    // A solver panics rather than give a wrong answer, and scripts expect status 1 for that.
    let status = panic::catch_unwind(|| match Cli::try_parse_from(words) {
        Ok(cli) => dispatch(cli.command, program).map_or_else(Failure::report, |()| 0),
        Err(refusal_or_help) => {
            let _ = refusal_or_help.print();
            refusal_or_help.exit_code() as u8
        }
    });
    let _ = io::stdout().flush();
    status.unwrap_or_else(|_| Failure::internal().report())
}

//! `gapless verify`: rechecks the output of `color` or `invariants`, or the directories of searches.

mod tables;

use std::{
    fmt,
    hash::{BuildHasher, RandomState},
    path::PathBuf,
};

use gapless_driver::Caller;
use gapless_driver::verifying::{Scrutiny, Verified, verify};
use gapless_solver::ProofFinder;
use serde::Serialize;

use crate::options::{Encoded, Reporting, Threads};
use crate::{failure::Failure, meter::say};
use tables::Table;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gapless generate 8 | gapless color | gapless verify
  gapless verify runs/up-to-15
  gapless verify results --checker rate
  gapless verify results/n16 runs/my-own-n16

The status is 0 only if all is right and complete.")]
pub struct Args {
    /// The output of `color` or `invariants` (`-` is standard input), or searches' directories or folders of them
    #[arg(value_name = "PATH", default_value = "-")]
    paths: Vec<PathBuf>,

    /// Replay this many random units of each split. A small split is replayed whole
    #[arg(long, value_name = "U", default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    units: u32,

    /// Rebuild and check the colorings of about this many pairs in each of those units
    #[arg(long, value_name = "P", default_value_t = 100_000, value_parser = clap::value_parser!(u64).range(1..))]
    pairs: u64,

    /// The seed that chooses them [default: a new one each time]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,

    /// Run `PROGRAM FILE.cnf FILE.drat` on each proof, such as rate or drat-trim
    #[arg(long, value_name = "PROGRAM")]
    checker: Option<PathBuf>,

    /// Check the proofs that `color` or `invariants` wrote into this folder [default with
    /// --checker: beside the file, or in a folder there]
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    proofs: Option<PathBuf>,

    /// Succeed on a search that is right so far, but unfinished or with undecided graphs, and on
    /// invariants that have only bounds
    #[arg(long)]
    allow_incomplete: bool,

    #[command(flatten)]
    encoded: Encoded,

    #[command(flatten)]
    threads: Threads,

    #[command(flatten)]
    reporting: Reporting,
}

/// What has held up, and what has not.
#[derive(Default, Serialize)]
struct Report {
    tables: Vec<Table>,
    searches: Option<Verified>,
    error: Option<String>,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tables.iter().try_for_each(|table| table.fmt(f))?;
        self.searches.iter().try_for_each(|all| all.fmt(f))
    }
}

pub fn run(args: Args) -> Result<(), Failure> {
    // Nothing is printed until all is checked, so that a closed pipe cannot cut the checks short.
    let mut report = Report::default();
    let checked = args.threads.pool()?.install(|| check(&args, &mut report));
    report.error = checked.as_ref().err().map(Failure::to_string);
    checked.and(args.reporting.print(&report))
}

fn check(args: &Args, report: &mut Report) -> Result<(), Failure> {
    let (directories, files): (Vec<_>, Vec<_>) =
        args.paths.iter().cloned().partition(|path| path.is_dir());
    let (folder, checker) = (args.proofs.as_deref(), args.checker.as_deref());
    if folder.is_some_and(|folder| files.is_empty() || !folder.is_dir()) {
        return Err(Failure::usage(
            "--proofs takes a folder, and goes with the output of `color` or `invariants`",
        ));
    }
    for file in &files {
        let proofs = ProofFinder::new(file, folder, checker);
        (report.tables).push(tables::check(
            file,
            args.encoded.charset,
            args.allow_incomplete,
            proofs,
        )?);
    }
    if directories.is_empty() {
        return Ok(());
    }
    let scrutiny = Scrutiny {
        units: args.units as usize,
        pairs: args.pairs,
        seed: (args.seed).unwrap_or_else(|| RandomState::new().hash_one(0) >> 32),
        checker: args.checker.clone(),
    };
    let verified = verify(&directories, &scrutiny, Caller::with_flags(&say))?;
    let gaps = &report.searches.insert(verified).gaps;
    if !gaps.is_empty() && !args.allow_incomplete {
        return Err(Failure::failed(gaps.join("\n")));
    }
    gaps.iter().for_each(|gap| say(gap));
    Ok(())
}

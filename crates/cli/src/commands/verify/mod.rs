//! `gapless verify`: rechecks the output of `color` or `invariants`, or the directories of searches.

mod certificates;
mod claims;
mod rows;

use std::{
    hash::{BuildHasher, RandomState},
    io::{self, Write},
    path::PathBuf,
};

use gapless_driver::{Scrutiny, verifying::verify};

use crate::{caller, failure::Failure, meter::say, options::Threads};
use certificates::Certificates;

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
    threads: Threads,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let pool = args.threads.pool()?;
    let (directories, files): (Vec<_>, Vec<_>) =
        args.paths.iter().cloned().partition(|path| path.is_dir());
    if args
        .proofs
        .as_ref()
        .is_some_and(|folder| files.is_empty() || !folder.is_dir())
    {
        return Err(Failure::usage(
            "--proofs takes a folder, and goes with the output of `color` or `invariants`",
        ));
    }
    // Nothing is printed until all is checked, so that a closed pipe cannot cut the checks short.
    let mut report = String::new();
    let checked = pool.install(|| {
        for file in &files {
            let certificates =
                Certificates::new(file, args.proofs.as_deref(), args.checker.as_deref());
            report += &rows::check(file, args.allow_incomplete, certificates)?;
        }
        if directories.is_empty() {
            Ok(())
        } else {
            verify_searches(&directories, &args, &mut report)
        }
    });
    let printed = write!(io::stdout(), "{report}");
    checked?;
    Ok(printed?)
}

fn verify_searches(
    directories: &[PathBuf],
    args: &Args,
    report: &mut String,
) -> Result<(), Failure> {
    let seed = args
        .seed
        .unwrap_or_else(|| RandomState::new().hash_one(0) >> 32);
    let mut scrutiny = Scrutiny::new(args.units as usize, args.pairs, seed);
    scrutiny.checker.clone_from(&args.checker);
    let verified = verify(directories, &scrutiny, caller::with_flags(&say))?;
    let [proved, reported] = [&verified.proved, &verified.statement].map(ToString::to_string);
    if reported.is_empty() {
        *report += "No split is complete, so nothing is proved yet.\n\n";
    }
    if !proved.is_empty() {
        *report += &format!("What is proved:\n{}\n", proved.trim_start());
    }
    if reported != proved {
        *report += &format!("What the checkpoints report:\n{}\n", reported.trim_start());
    }
    *report += &verified.extent.to_string();
    if !verified.gaps.is_empty() && !args.allow_incomplete {
        return Err(Failure::failed(verified.gaps.join("\n")));
    }
    verified.gaps.iter().for_each(|gap| say(gap));
    Ok(())
}

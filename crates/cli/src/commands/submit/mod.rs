//! `gapless submit`: a search as a Slurm job array, followed by a job that merges and verifies.

mod folder;
mod passed;
mod slurm;
mod wall_time;

use std::{
    io::{self, Write},
    path::{self, Path, PathBuf},
};

use crate::{failure::Failure, meter::say, options::SearchOptions, shell::quoted};
use folder::{Folder, text};
use passed::Passed;
use slurm::Slurm;
use wall_time::{WARNING_SECONDS, WallTime};

/// About as many as a search has units.
const MOST_SHARDS: i64 = 200_000;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gapless submit 18 --shards 64 --cpus 8 --wall-time 4h --out runs/n18
  gapless submit 19 --shards 2000 --throttle 100 --wall-time 1-00:00:00 --out runs/n19
  gapless submit 17 --shards 16 --out runs/n17 --dry-run -- --partition=long --account=graphs

Each task saves and requeues itself before its wall time. The same command again resumes, also
with another number of shards.")]
pub struct Args {
    #[command(flatten)]
    search: SearchOptions,

    /// The number of tasks. If one array cannot have so many, several are submitted
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..=MOST_SHARDS))]
    shards: u32,

    /// Run at most this many tasks at once
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    throttle: Option<u32>,

    /// The cores of each task
    #[arg(long, value_name = "C", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    cpus: u16,

    /// How long a task runs before it is requeued, at least 3m: 4h, 04:00:00, 1-00:00:00, or minutes
    #[arg(long, value_name = "TIME", default_value = "4h")]
    wall_time: WallTime,

    /// The directory of the result, with shards/ and slurm/ inside. Every node must see it
    /// [default: under runs/, named after the search]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// Write the job scripts and print the sbatch commands, but submit nothing
    #[arg(long)]
    dry_run: bool,

    /// More options for sbatch. Those that say when to start apply to the tasks, and most to all jobs
    #[arg(last = true, value_name = "SBATCH_OPTION")]
    sbatch_options: Vec<String>,
}

pub fn run(args: Args, program: Option<&Path>) -> Result<(), Failure> {
    let program = program.ok_or_else(|| Failure::failed("cannot find this program's file"))?;
    let parameters = args.search.parameters(&say)?;
    let (class, splits) = (parameters.class, parameters.splits()?);
    if class.is_restricted() && class.why_empty(&splits, parameters.min_degree).is_some() {
        return Err(Failure::usage(
            "there is nothing to search, so no job was submitted",
        ));
    }
    let passed = Passed::parse(&args.sbatch_options).map_err(Failure::usage)?;
    let wall_time = passed.wall_time.as_ref().unwrap_or(&args.wall_time);
    if let Some(text) = &wall_time.reading {
        say(&format!("note: {}", gapless_formats::printable(text)));
    }
    let mut slurm = Slurm::new(args.dry_run, passed.clusters.clone());
    let array_size = slurm.array_size();
    if array_size == 0 {
        return Err(Failure::failed(
            "this cluster allows no job arrays: its MaxArraySize is 0",
        ));
    }
    let out = (args.out.clone()).unwrap_or_else(|| parameters.default_directory());
    let out =
        path::absolute(out).map_err(|error| Failure::usage(format_args!("--out: {error}")))?;
    let folder = Folder::prepare(program, &out, &parameters, args.shards)?;

    let directory = text(&folder.path)?;
    let job = |script: &str, options: Vec<String>| {
        let common = vec![
            "--parsable".to_owned(),
            "--requeue".to_owned(),
            "--open-mode=append".to_owned(),
            format!("--job-name=gapless-{script}"),
            format!("--chdir={directory}"),
            format!("--cpus-per-task={}", args.cpus),
            format!("--time={}", wall_time.minutes),
        ];
        let script = vec![format!("{directory}/{script}.sh")];
        [common, options, passed.to_all.clone(), script].concat()
    };
    for first in (0..args.shards).step_by(array_size as usize) {
        let tasks = array_size.min(args.shards - first);
        let options = array_options(first, tasks, args.throttle, slurm.jobs.last(), &passed);
        let mut words = job("search", options);
        words.extend((first > 0).then(|| first.to_string()));
        slurm.submit(words)?;
    }
    let arrays = slurm.jobs.clone();
    let mut options = vec![
        // After failures too: then its log names the shards that are unfinished.
        format!("--dependency=afterany:{}", arrays.join(":")),
        "--output=finish.log".to_owned(),
    ];
    options.extend(passed.wait.then(|| "--wait".to_owned()));
    let mark = || {
        if args.dry_run {
            Ok(())
        } else {
            folder.mark_submitted()
        }
    };
    // sbatch may not return for days.
    if passed.wait {
        mark()?;
    }
    slurm.submit(job("finish", options))?;
    mark()?;
    if args.dry_run {
        return Ok(());
    }

    writeln!(io::stdout(), "{}", slurm.jobs.join("\n"))?;
    if slurm.has_failed {
        return Err(Failure::failed(format_args!(
            "the last job failed: see {directory}/finish.log"
        )));
    }
    if !passed.quiet && !passed.wait {
        say(&format!(
            "the search is queued{} as {}, and job {} then merges and verifies. To follow it: gapless status {}",
            slurm.place(),
            arrays.join(", "),
            slurm.jobs[arrays.len()],
            quoted(text(&out.join("shards"))?)
        ));
    }
    Ok(())
}

/// For the array that has `tasks` shards from `first` on.
fn array_options(
    first: u32,
    tasks: u32,
    throttle: Option<u32>,
    previous: Option<&String>,
    passed: &Passed,
) -> Vec<String> {
    let limit = throttle.map_or(String::new(), |throttle| format!("%{throttle}"));
    let offset = if first > 0 {
        format!("{first}+")
    } else {
        String::new()
    };
    let mut options = vec![
        format!("--array=0-{}{limit}", tasks - 1),
        format!("--signal=B:USR1@{WARNING_SECONDS}"),
        format!("--output=shard-{offset}%a.log"),
    ];
    // Slurm throttles each array by itself, so they take turns.
    let dependency = match (previous.filter(|_| throttle.is_some()), &passed.dependency) {
        (None, theirs) => theirs.clone(),
        // Slurm cannot mix "any of" with "all of", and the previous array has waited for it.
        (Some(job), Some(theirs)) if !theirs.contains('?') => {
            Some(format!("afterany:{job},{theirs}"))
        }
        (Some(job), _) => Some(format!("afterany:{job}")),
    };
    options.extend(dependency.map(|jobs| format!("--dependency={jobs}")));
    [options, passed.to_arrays.clone()].concat()
}

//! `gapless submit`: a search as a Slurm job array, followed by a job that merges and verifies.

use std::{
    env, fs,
    io::{self, Write},
    path::{self, Path, PathBuf},
    process::{Command, Stdio},
    time::Duration,
};

use crate::{
    failure::Failure,
    meter::say,
    options::{SearchOptions, parse_duration},
    shell::quoted,
};

/// Slurm warns a task this long before its wall time, or up to a minute earlier.
const WARNING_SECONDS: u64 = 60;
/// Anything shorter could be warned as it starts, and be requeued forever.
const SHORTEST_WALL_TIME: Duration = Duration::from_secs(3 * WARNING_SECONDS);

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gapless submit 18 --shards 64 --cpus 8 --wall-time 4h --out runs/n18
  gapless submit 17 --shards 16 --out runs/n17 --dry-run -- --partition=long --account=graphs

Each task saves and requeues itself before its wall time. The same command again resumes.")]
pub struct Args {
    #[command(flatten)]
    search: SearchOptions,

    /// The number of tasks in the array
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    shards: u32,

    /// The cores of each task
    #[arg(long, value_name = "C", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    cpus: u16,

    /// How long a task runs before it is requeued, at least 3m
    #[arg(long, value_name = "TIME", default_value = "4h", value_parser = parse_wall_time)]
    wall_time: Duration,

    /// The directory of the result, with shards/ and slurm/ inside. Every node must see it
    /// [default: under runs/, named after the search]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// Write the job scripts and print the sbatch commands, but submit nothing
    #[arg(long)]
    dry_run: bool,

    /// More options for sbatch, given to both jobs
    #[arg(last = true, value_name = "SBATCH_OPTION")]
    sbatch_options: Vec<String>,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let parameters = args.search.parameters()?;
    let (class, splits) = (parameters.class, parameters.splits()?);
    if class.is_restricted() && class.why_empty(&splits, parameters.min_degree).is_some() {
        return Err(Failure::usage(
            "there is nothing to search, so no job was submitted",
        ));
    }
    let out = args
        .out
        .clone()
        .unwrap_or_else(|| parameters.default_directory());
    let out =
        path::absolute(out).map_err(|error| Failure::usage(format_args!("--out: {error}")))?;
    let program = env::current_exe()
        .map_err(|error| Failure::failed(format_args!("cannot find this program: {error}")))?;
    let settings = format!(
        "gapless={}\nout={}\nsearch=({})\nshards={}",
        quoted(text(&program)?),
        quoted(text(&out)?),
        parameters.arguments(),
        args.shards
    );
    let folder = out.join("slurm");
    write_scripts(&folder, &settings)?;

    let submit = |script, options: &[String]| sbatch(&args, text(&folder)?, script, options);
    let array = submit(
        "search",
        &[
            format!("--array=0-{}", args.shards - 1),
            format!("--signal=B:USR1@{WARNING_SECONDS}"),
            "--output=shard-%a.log".to_owned(),
        ],
    )?;
    let finish = submit(
        "finish",
        &[
            // After failures too: then its log names the shards that are unfinished.
            format!("--dependency=afterany:{array}"),
            "--output=finish.log".to_owned(),
        ],
    )?;
    if !args.dry_run {
        writeln!(io::stdout(), "{array}\n{finish}")?;
        say(&format!(
            "job array {array} searches, and job {finish} then merges and verifies. To follow them: gapless status {}",
            quoted(text(&out.join("shards"))?)
        ));
    }
    Ok(())
}

/// The scripts also mark whose directory this is, before any task has started.
fn write_scripts(folder: &Path, settings: &str) -> Result<(), Failure> {
    let scripts = [
        ("search.sh", include_str!("slurm/search.sh")),
        ("finish.sh", include_str!("slurm/finish.sh")),
    ];
    let search_of = |text: &str| {
        let lines = text
            .lines()
            .filter(|line| line.starts_with("search=") || line.starts_with("shards="));
        lines.collect::<Vec<_>>().join(" ")
    };
    for (name, template) in scripts {
        let (path, script) = (
            folder.join(name),
            template.replace("source settings", settings),
        );
        if let Ok(earlier) = fs::read_to_string(&path).map(|text| search_of(&text))
            && earlier != search_of(&script)
        {
            return Err(Failure::usage(format_args!(
                "{} was written for {earlier}, not {}; choose another --out",
                path.display(),
                search_of(&script)
            )));
        }
        (fs::create_dir_all(folder).and_then(|()| fs::write(&path, script))).map_err(|error| {
            Failure::failed(format_args!("cannot write {}: {error}", path.display()))
        })?;
    }
    Ok(())
}

/// Submits a script and gives the job's number.
fn sbatch(args: &Args, folder: &str, script: &str, options: &[String]) -> Result<String, Failure> {
    let common = [
        "--parsable".to_owned(),
        "--requeue".to_owned(),
        "--open-mode=append".to_owned(),
        format!("--job-name=gapless-{script}"),
        format!("--chdir={folder}"),
        format!("--cpus-per-task={}", args.cpus),
        format!("--time={}", args.wall_time.as_secs().div_ceil(60)),
    ];
    let words = [
        &common,
        options,
        &args.sbatch_options,
        &[format!("{folder}/{script}.sh")],
    ]
    .concat();
    if args.dry_run {
        let words: Vec<_> = words.iter().map(|word| quoted(word)).collect();
        writeln!(io::stdout(), "sbatch {}", words.join(" "))?;
        return Ok("JOB".to_owned());
    }
    let output = Command::new("sbatch")
        .args(words)
        .stderr(Stdio::inherit())
        .output();
    let output = output
        .map_err(|error| Failure::failed(format_args!("cannot run Slurm's sbatch: {error}")))?;
    // The last line is `number` or `number;cluster`.
    let reply = String::from_utf8_lossy(&output.stdout);
    let number = reply
        .lines()
        .last()
        .and_then(|line| line.split(';').next()?.parse::<u64>().ok());
    match number.filter(|_| output.status.success()) {
        Some(number) => Ok(number.to_string()),
        None => Err(Failure::failed(format_args!(
            "sbatch did not accept {folder}/{script}.sh"
        ))),
    }
}

fn text(path: &Path) -> Result<&str, Failure> {
    path.to_str()
        .ok_or_else(|| Failure::usage(format_args!("the path {} is not UTF-8", path.display())))
}

fn parse_wall_time(text: &str) -> Result<Duration, String> {
    let time = Some(parse_duration(text)?).filter(|time| *time >= SHORTEST_WALL_TIME);
    time.ok_or_else(|| "the wall time must be at least 3m".to_owned())
}

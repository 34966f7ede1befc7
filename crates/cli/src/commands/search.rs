//! `gapless search`: the exhaustive search.

use std::{
    io::{self, Write},
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use gapless_driver::{
    Backend, Caller, ErrorKind, Notify, Parameters, SearchError, percent,
    reporting::Progress,
    running::{MAX_FINDINGS, Search},
    time_span,
};
use gapless_generator::Shard;
use signal_hook::consts::signal;

use crate::{
    failure::Failure,
    meter::{FIRST_LINE, Meter, new_bar, say},
    options::{SearchOptions, Threads, parse_duration},
};

const LONGEST_INTERVAL: Duration = Duration::from_secs(30);

/// The arguments of `search`.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gapless search 1..15 --out runs/up-to-15
  gapless search 19 --parts 4+15
  gapless search 19 --parts 8+11 --max-degree 11.. --edges ..34
  gapless search 21 --biregular 3,4 --max-colors 6
  gapless search 17 --shard 3/64 --time-limit 4h --out runs/n17/3
  gapless search 17 --shard 3/100 --from runs/n17-merged --out runs/n17/3

The same command again resumes. Ctrl-C, SIGTERM, SIGUSR1 and --time-limit save and exit with 3.")]
pub struct Args {
    #[command(flatten)]
    search: SearchOptions,

    /// Do only part I of K, counting from 0; `gapless merge` joins the parts
    #[arg(long, value_name = "I/K", default_value_t = Shard::WHOLE)]
    shard: Shard,

    /// Go on from this merged search: count its work as done, and let the shards divide the rest
    #[arg(long, value_name = "DIR")]
    pub from: Option<PathBuf>,

    /// The threads.
    #[command(flatten)]
    pub threads: Threads,

    /// Save and stop after this long, such as 90s, 11h30m or 04:00:00. A bare number is seconds
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    pub time_limit: Option<Duration>,

    /// The directory of the results and the checkpoint [default: under runs/, named after the search]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// The time between checkpoints, at most 30s
    #[arg(long, value_name = "TIME", default_value = "15s", value_parser = parse_interval)]
    pub checkpoint_every: Duration,

    /// Save and stop rather than list more graphs than this. A million take up to 1 GB of memory
    #[arg(long, value_name = "COUNT", default_value_t = MAX_FINDINGS)]
    pub max_findings: usize,

    /// The instruction set. Results do not depend on it [default: the best of this processor]
    #[arg(long, value_name = "NAME")]
    pub backend: Option<Backend>,
}

impl Args {
    /// The search that is meant, and its directory.
    pub fn search(&self, notify: Notify) -> Result<(Parameters, PathBuf), Failure> {
        let mut parameters = self.search.parameters(notify)?;
        parameters.shard = self.shard;
        let out = (self.out.clone()).unwrap_or_else(|| parameters.default_directory());
        Ok((parameters, out))
    }
}

pub fn run(args: Args) -> Result<(), Failure> {
    let start = Instant::now();
    let signaled = catch_signals()?;
    let (parameters, out) = args.search(&say)?;
    let pool = args.threads.pool()?;
    let threads = pool.current_num_threads();

    let bar = new_bar();
    let notify = |message: &str| bar.suspend(|| say(message));
    let (from, caller) = (args.from.as_deref(), Caller::with_flags(&notify));
    let search = Search::open_from(&out, from, &parameters, args.backend, &pool, caller);
    let search = search.map_err(with_advice)?.max_findings(args.max_findings);
    let before = search.progress();
    say(&format!(
        "search {} in {}: {} of {} units done; threads: {threads}",
        parameters.arguments(),
        out.display(),
        before.units_done,
        before.units
    ));

    let mut meter = Meter::new(bar.clone(), FIRST_LINE);
    let outcome = search.run(args.checkpoint_every, |progress| {
        // A restricted class has no count of graphs, and earlier runs must not count toward the rate.
        let rate = (!parameters.class.is_restricted())
            .then(|| (progress.graphs_done - before.graphs_done) / meter.seconds());
        meter.show(progress.share(), &describe(progress, rate));
        !signaled.load(Ordering::Relaxed)
            && args.time_limit.is_none_or(|limit| start.elapsed() < limit)
    });
    bar.finish_and_clear();
    let (progress, statement) = outcome?;
    let Some(statement) = statement else {
        return Err(stopped(&progress, &out));
    };
    say(&format!(
        "done in {} of CPU time; the results are in {}",
        time_span(progress.cpu_seconds),
        out.display()
    ));
    Ok(write!(io::stdout(), "{statement}")?)
}

/// A line on how far a search has come.
pub fn describe(progress: &Progress, graphs_per_second: Option<f64>) -> String {
    format!(
        "{}{}, about {} left{}",
        percent(progress.share()),
        graphs_per_second.map_or(String::new(), |rate| format!(", {rate:.1e} graphs/s")),
        progress.seconds_left().map_or("?".to_owned(), time_span),
        (progress.split).map_or(String::new(), |split| format!(", in {split}"))
    )
}

fn with_advice(error: SearchError) -> Failure {
    match error.kind() {
        ErrorKind::OtherSearch(stored) => Failure::usage(format_args!(
            "{error}. Resume it with `gapless search {stored}`, or choose another --out"
        )),
        _ => error.into(),
    }
}

fn stopped(progress: &Progress, out: &std::path::Path) -> Failure {
    Failure::stopped(format_args!(
        "stopped at {} with {} uncolorable and {} undecided so far, and saved in {}. The same command resumes.",
        percent(progress.share()),
        progress.uncolorable,
        progress.undecided,
        out.display()
    ))
}

fn catch_signals() -> Result<Arc<AtomicBool>, Failure> {
    let signaled = Arc::new(AtomicBool::new(false));
    for signal in [
        signal::SIGINT,
        signal::SIGTERM,
        #[cfg(unix)]
        signal::SIGUSR1,
    ] {
        signal_hook::flag::register(signal, signaled.clone())
            .map_err(|error| Failure::failed(format_args!("cannot catch signals: {error}")))?;
    }
    Ok(signaled)
}

fn parse_interval(text: &str) -> Result<Duration, String> {
    let interval = Some(parse_duration(text)?).filter(|interval| *interval <= LONGEST_INTERVAL);
    interval.ok_or_else(|| "checkpoints are at most 30s apart".to_owned())
}

//! `gapless estimate`: what a search would cost.

use std::{
    io::{self, Write},
    time::Duration,
};

use gapless_driver::{running::estimate, time_span};

use crate::{
    failure::Failure,
    meter::say,
    options::{SearchOptions, Threads, parse_duration},
};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gapless estimate 16
  gapless estimate 18 --parts 9+9 --sample-time 5m")]
pub struct Args {
    #[command(flatten)]
    search: SearchOptions,

    /// How long to run sampled units; longer gives a narrower range. Each split gets at least four
    #[arg(long, value_name = "TIME", default_value = "20s", value_parser = parse_duration)]
    sample_time: Duration,

    #[command(flatten)]
    threads: Threads,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let parameters = args.search.parameters()?;
    say(&format!(
        "sampling units for about {}",
        time_span(args.sample_time.as_secs_f64())
    ));
    let estimate = args
        .threads
        .pool()?
        .install(|| estimate(&parameters, args.sample_time))?;
    Ok(write!(io::stdout(), "{estimate}")?)
}

//! `gapless estimate`: what a search would cost.

use std::time::Duration;

use gapless_driver::{running::estimate, time_span};

use crate::{
    failure::Failure,
    meter::{Meter, new_bar, say},
    options::{Reporting, SearchOptions, Threads, parse_duration},
};

const FIRST_LINE: Duration = Duration::from_secs(1);

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gapless estimate 16
  gapless estimate 18 --parts 9+9 --sample-time 5m")]
pub struct Args {
    #[command(flatten)]
    search: SearchOptions,

    /// How long to take; longer gives a narrower range
    #[arg(long, value_name = "TIME", default_value = "20s", value_parser = parse_duration)]
    sample_time: Duration,

    #[command(flatten)]
    threads: Threads,

    #[command(flatten)]
    reporting: Reporting,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let parameters = args.search.parameters(&say)?;
    let (pool, time) = (args.threads.pool()?, args.sample_time.as_secs_f64());
    say(&format!("sampling units for about {}", time_span(time)));
    let mut meter = Meter::new(new_bar(), FIRST_LINE);
    let estimate = pool.install(move || {
        estimate(&parameters, args.sample_time, move |news| {
            meter.show(meter.seconds() / time, news);
        })
    })?;
    args.reporting.print(&estimate)
}

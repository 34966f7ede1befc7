//! A search's progress on standard error: a bar on a terminal, and otherwise occasional lines.

use std::{
    io::{self, Write},
    time::{Duration, Instant},
};

use gapless_driver::{Progress, percent, time_span};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const BAR_STEPS: u64 = 1000;
/// Log lines come after this long, and then ever more rarely, so that weeks make a short log.
const FIRST_LINE: Duration = Duration::from_secs(10);
const LONGEST_SILENCE: Duration = Duration::from_secs(600);

/// Prints a message. A log on a full disk must not end a search, so failure is ignored.
pub fn say(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn new_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:20} {wide_msg}").expect("a valid template");
    ProgressBar::new(BAR_STEPS)
        .with_style(style)
        .with_finish(ProgressFinish::AndClear)
}

pub struct Meter {
    bar: ProgressBar,
    threads: usize,
    /// Whether the progress is in graphs, so that it has a rate.
    pub counts_graphs: bool,
    start: Instant,
    /// The work of earlier runs, which must not count toward the rate.
    before: Progress,
    next_line: Duration,
}

impl Meter {
    pub fn new(bar: ProgressBar, before: Progress, threads: usize) -> Self {
        Self {
            bar,
            threads,
            counts_graphs: true,
            start: Instant::now(),
            before,
            next_line: FIRST_LINE,
        }
    }

    pub fn show(&mut self, progress: &Progress) {
        let elapsed = self.start.elapsed();
        if !self.bar.is_hidden() {
            self.bar
                .set_position((progress.share() * BAR_STEPS as f64) as u64);
            self.bar.set_message(self.describe(progress));
        } else if elapsed >= self.next_line {
            self.next_line = elapsed + elapsed.min(LONGEST_SILENCE);
            say(&format!(
                "[{}] {}",
                time_span(elapsed.as_secs_f64()),
                self.describe(progress)
            ));
        }
    }

    fn describe(&self, now: &Progress) -> String {
        let seconds = self.start.elapsed().as_secs_f64().max(1e-3);
        let rate = (now.graphs_done - self.before.graphs_done) / seconds;
        // Threads may share cores, but this can be measured only once many units have come in.
        let cores = if now.units_done - self.before.units_done >= 10 * self.threads {
            (now.cpu_seconds - self.before.cpu_seconds) / seconds
        } else {
            self.threads as f64
        };
        let left = now
            .cpu_seconds_left
            .map_or("?".to_owned(), |left| time_span(left / cores));
        let split = now
            .split
            .map_or(String::new(), |split| format!(", in {split}"));
        let rate = match self.counts_graphs {
            true => format!(", {rate:.1e} graphs/s"),
            false => String::new(),
        };
        format!("{}{rate}, about {left} left{split}", percent(now.share()))
    }
}

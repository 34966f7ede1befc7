//! A job's progress on standard error: a bar on a terminal, and otherwise occasional lines.

use std::{
    io::{self, IsTerminal, Write},
    sync::mpsc::{RecvTimeoutError, Sender, channel},
    thread::{self, JoinHandle},
    time::{Duration, Instant},
};

use gapless_driver::time_span;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const BAR_STEPS: u64 = 1000;
/// A shorter job logs no progress.
pub const FIRST_LINE: Duration = Duration::from_secs(10);
/// Log lines come ever more rarely, so that weeks make a short log.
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
    start: Instant,
    next_line: Duration,
}

impl Meter {
    pub fn new(bar: ProgressBar, first_line: Duration) -> Self {
        Self {
            bar,
            start: Instant::now(),
            next_line: first_line,
        }
    }

    pub fn seconds(&self) -> f64 {
        self.start.elapsed().as_secs_f64().max(1e-3)
    }

    pub fn show(&mut self, share: f64, message: &str) {
        let elapsed = self.start.elapsed();
        if !self.bar.is_hidden() {
            (self.bar).set_position((share.min(1.0) * BAR_STEPS as f64) as u64);
            self.bar.set_message(message.to_owned());
        } else if elapsed >= self.next_line {
            self.next_line = elapsed + elapsed.min(LONGEST_SILENCE);
            say(&format!("[{}] {message}", time_span(self.seconds())));
        }
    }
}

/// Progress for a job of unknown length whose own threads may all be busy. It ends when dropped.
pub struct Ticker {
    bar: ProgressBar,
    shares_the_terminal: bool,
    thread: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Ticker {
    pub fn start(describe: impl Fn() -> String + Send + 'static) -> Self {
        const TICK: Duration = Duration::from_secs(1);
        let style =
            ProgressStyle::with_template("[{elapsed}] {wide_msg}").expect("a valid template");
        let bar = new_bar().with_style(style);
        let (mut meter, (alive, ended)) = (Meter::new(bar.clone(), FIRST_LINE), channel());
        let thread = thread::spawn(move || {
            while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                meter.show(0.0, &format!("so far {}", describe()));
            }
        });
        Self {
            bar,
            shares_the_terminal: io::stdout().is_terminal(),
            thread: Some((alive, thread)),
        }
    }

    /// Writes to standard output.
    pub fn print(&self, text: &[u8]) -> io::Result<()> {
        let write = || io::stdout().write_all(text);
        match self.shares_the_terminal && !text.is_empty() && !self.bar.message().is_empty() {
            true => self.bar.suspend(write),
            false => write(),
        }
    }
}

impl Drop for Ticker {
    fn drop(&mut self) {
        if let Some((alive, thread)) = self.thread.take() {
            drop(alive);
            let _ = thread.join();
        }
        self.bar.finish_and_clear();
    }
}

//! A search while its threads work: taking in their units, reporting, and saving.
//!
//! Finished units queue up during a save, and the next save has them all. So a slow file system
//! makes the checkpoints rarer, but not the search slower.

use std::{
    io,
    sync::{
        atomic::{AtomicBool, Ordering::Relaxed},
        mpsc::{RecvTimeoutError, channel},
    },
    thread,
    time::{Duration, Instant},
};

use cpu_time::ProcessTime;

use super::workers::{Finished, Workers};
use crate::state::{Found, SplitState, State};
use crate::{Notify, SearchError, reporting::Progress, storing::writer::Writer, words::time_span};

/// How often the search looks up from its work to report and to see whether it should stop.
const TICK: Duration = Duration::from_millis(200);
/// The cores that the search gets are measured over this long.
const LOAD_WINDOW: Duration = Duration::from_secs(5);
/// How long a stop waits for the proofs that are under way.
const GRACE: Duration = Duration::from_secs(1);
/// How long a search goes on while every save fails with a passing fault.
const LONGEST_OUTAGE: Duration = Duration::from_secs(600);

pub struct Session<'a> {
    pub state: &'a mut State,
    pub writer: &'a mut Writer,
    pub notify: Notify<'a>,
    pub go_on: &'a mut dyn FnMut(&Progress) -> bool,
    pub threads: usize,
}

impl Session<'_> {
    /// Saves at the start, after every `interval`, and at the end. Tells whether the threads ended
    /// by themselves.
    pub fn run(mut self, workers: Workers, interval: Duration) -> Result<bool, SearchError> {
        let (mut reported, mut counted) = (Instant::now(), Instant::now());
        let mut window = (Instant::now(), ProcessTime::now());
        // A directory that cannot be written should fail now, not after the first interval.
        let (mut is_due, mut outage) = (true, None);
        let have_ended = loop {
            if is_due {
                self.count_time(&mut counted);
                let (saved, goes_on) = self.save_beside(&workers);
                self.bear(saved, &mut outage)?;
                if !goes_on {
                    break Ok(workers.have_ended());
                }
            }
            match self.take_in(&workers) {
                Ok(false) => {}
                ended => break ended,
            }
            if window.0.elapsed() >= LOAD_WINDOW {
                let cores = window.1.elapsed().div_duration_f64(window.0.elapsed());
                self.state.pace.get_or_insert_default().cores = cores.min(self.threads as f64);
                window = (Instant::now(), ProcessTime::now());
            }
            if reported.elapsed() >= TICK {
                reported = Instant::now();
                if !(self.go_on)(&Progress::of(self.state)) {
                    break Ok(workers.have_ended());
                }
            }
            is_due = counted.elapsed() >= interval;
        };
        let last_units = self.wind_up(workers);
        self.count_time(&mut counted);
        let saved = self.writer.save(self.state, self.notify);
        have_ended.and_then(|have_ended| last_units.and(saved).map(|()| have_ended))
    }

    fn count_time(&mut self, since: &mut Instant) {
        let since = std::mem::replace(since, Instant::now());
        self.state.add_wall_time(since.elapsed());
    }

    /// Saves on another thread, so that this one still hears a stop. Also tells whether to go on.
    fn save_beside(&mut self, workers: &Workers) -> (Result<(), SearchError>, bool) {
        let (state, writer) = (&*self.state, &mut *self.writer);
        let (is_last_due, mut goes_on) = (&AtomicBool::new(false), true);
        let (sender, warnings) = channel();
        let save = move || {
            let warn = |warning: &str| drop(sender.send(warning.to_owned()));
            writer.save_unless(is_last_due, state, &warn)
        };
        let saved = thread::scope(|scope| {
            let saver = thread::Builder::new().spawn_scoped(scope, save)?;
            loop {
                match warnings.recv_timeout(TICK) {
                    Ok(warning) => (self.notify)(&warning),
                    Err(RecvTimeoutError::Disconnected) => break,
                    Err(RecvTimeoutError::Timeout) => {
                        goes_on = goes_on && (self.go_on)(&Progress::of(state));
                        is_last_due.store(!goes_on || workers.have_ended(), Relaxed);
                    }
                }
            }
            io::Result::Ok(saver.join().expect("saving does not panic"))
        });
        (saved.map_err(SearchError::from_io).flatten(), goes_on)
    }

    /// Passes over a failed save while there is hope for a later one.
    fn bear(
        &self,
        saved: Result<(), SearchError>,
        outage: &mut Option<Instant>,
    ) -> Result<(), SearchError> {
        let is_too_long = outage.is_some_and(|start| start.elapsed() >= LONGEST_OUTAGE);
        match saved {
            Ok(()) => *outage = None,
            Err(error) if !error.is_passing() || is_too_long => return Err(error),
            Err(_) if outage.is_some() => {}
            Err(error) => {
                *outage = Some(Instant::now());
                let patience = time_span(LONGEST_OUTAGE.as_secs_f64());
                (self.notify)(&format!(
                    "warning: {error}; the search goes on, and tries to save for {patience} more"
                ));
            }
        }
        Ok(())
    }

    /// Records all the units that have come in, even behind a failure. Tells whether they are the last.
    fn take_in(&mut self, workers: &Workers) -> Result<bool, SearchError> {
        let mut result = Ok(workers.have_ended());
        for outcome in workers.take(TICK) {
            let recorded = outcome.and_then(|finished| self.record(finished));
            result = result.and_then(|have_ended| recorded.map(|()| have_ended));
        }
        result
    }

    fn wind_up(&mut self, workers: Workers) -> Result<(), SearchError> {
        workers.stop_searching();
        let start = Instant::now();
        while !self.take_in(&workers)? && start.elapsed() < GRACE {}
        if self.state.pending().iter().all(Vec::is_empty) {
            self.state.pace = None;
        }
        Ok(())
    }

    fn record(&mut self, (parts, unit, report): Finished) -> Result<(), SearchError> {
        let mut splits = self.state.splits.iter_mut().enumerate();
        let (index, split) = splits
            .find(|(_, split)| split.parts == parts)
            .expect("a task of this search");
        (self.state.pace.get_or_insert_default()).add(index, (1, report.cpu_seconds));
        // Graphs that only need more colors can be too many to announce.
        let has_news = (report.findings.iter()).any(|(_, finding)| !finding.needs_more_colors);
        let news = |split: &SplitState| {
            [Found::Uncolorable, Found::Undecided].map(|kind| split.found(kind).count())
        };
        let known = has_news.then(|| news(split));
        split.record(unit, report);
        if known.is_some_and(|known| news(split) != known) {
            let [uncolorable, undecided] = news(split);
            (self.notify)(&format!(
                "found in split {parts} so far: {uncolorable} uncolorable, {undecided} undecided"
            ));
        }
        split.audit()
    }
}

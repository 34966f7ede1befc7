//! Running a search: plan or resume, do the units that are left, and save as they come in.

use std::{
    path::Path,
    sync::{Arc, mpsc::RecvTimeoutError},
    time::{Duration, Instant},
};

use cpu_time::ProcessTime;
use gapless_graph::Random;
use rayon::ThreadPool;

use super::{
    opening::{self, Works},
    workers::{Job, Workers},
};
use crate::{
    Caller, Notify, Parameters, Progress, SearchError, Statement,
    claim::{
        provenance::{Run, Setup},
        state::{Found, SplitState, State},
    },
    engine::{
        Backend,
        task::{Finished, Task},
    },
    storing::{
        directory::Writer,
        parts::Part,
        proofs::{self, Prover},
    },
};

/// How often the search looks up from its work to report and to see whether it should stop.
const TICK: Duration = Duration::from_millis(200);
/// The cores that the search gets are measured over this long.
const LOAD_WINDOW: Duration = Duration::from_secs(5);

/// A search that holds its directory and is ready to run.
pub struct Search<'a> {
    state: State,
    writer: Writer<'a>,
    jobs: Vec<Job>,
    pool: &'a ThreadPool,
    backend: Backend,
    notify: Notify<'a>,
}

impl<'a> Search<'a> {
    /// Begins a search in `directory`, or takes up the one that is there. No `backend` means the
    /// best that this processor has.
    pub fn open(
        directory: &Path,
        parameters: &Parameters,
        backend: Option<Backend>,
        pool: &'a ThreadPool,
        caller: Caller<'a>,
    ) -> Result<Self, SearchError> {
        Self::open_from(directory, None, parameters, backend, pool, caller)
    }

    /// [`Self::open`], with the work of the search in `from` counted as done. Shards that go on
    /// from the same search divide what it lacks, whatever their number.
    pub fn open_from(
        directory: &Path,
        from: Option<&Path>,
        parameters: &Parameters,
        backend: Option<Backend>,
        pool: &'a ThreadPool,
        caller: Caller<'a>,
    ) -> Result<Self, SearchError> {
        let Caller { notify, spelling } = caller;
        parameters.splits()?;
        let start = from.map(|from| opening::read_start(from, parameters, caller));
        let start = start.transpose()?.filter(|start| !start.lies_in(directory));
        let (writer, stored) = Writer::open(directory, notify)?;
        let here = |error: SearchError| error.at(directory);
        let state = match start {
            Some(start) => {
                let part = |state| Part {
                    directory: directory.to_owned(),
                    state,
                };
                let parts = Vec::from_iter([start].into_iter().chain(stored.map(part)));
                let state = opening::go_on_from(&parts, parameters, caller)?;
                proofs::copy(&parts[0], directory)?;
                Some(state)
            }
            None => (stored.map(|state| opening::take_over(state, parameters, spelling)))
                .transpose()
                .map_err(here)?,
        };
        let (state, works) = pool
            .install(|| match state {
                Some(state) => opening::resume(state, backend),
                None => opening::begin(parameters, backend),
            })
            .map_err(here)?;
        let unproved = proofs::lacking(directory, state.found(Found::Uncolorable), notify);
        Ok(Self {
            jobs: jobs(unproved, &state, works),
            state,
            writer,
            pool,
            backend: backend.unwrap_or_else(Backend::best),
            notify,
        })
    }

    /// How far the search has come.
    pub fn progress(&self) -> Progress {
        Progress::of(&self.state)
    }

    /// Works until all is done or `go_on` says no; it is asked five times a second. Saves at the
    /// start, at the end, and after every `interval`. Gives the statement if all is done.
    pub fn run(
        mut self,
        interval: Duration,
        mut go_on: impl FnMut(&Progress) -> bool,
    ) -> Result<(Progress, Option<Statement>), SearchError> {
        let idle = self.jobs.is_empty();
        if !idle {
            self.start();
        }
        // A directory that cannot be written should fail now, not after the first interval.
        self.writer.save(&self.state)?;
        let finished = idle || (go_on(&self.progress()) && self.work(interval, go_on)?);
        self.state.audit()?;
        Ok((
            self.progress(),
            finished.then(|| Statement::of([&self.state])),
        ))
    }

    /// Records this run. What another setup took for a unit says little about this one.
    fn start(&mut self) {
        let setup = Setup::here(self.backend, self.pool.current_num_threads());
        let state = &mut self.state;
        let is_same = state.runs.last().is_some_and(|run| run.setup == setup);
        let mut pace = state.pace.take().filter(|_| is_same).unwrap_or_default();
        pace.cores = setup.busy_cores();
        state.pace = Some(pace);
        Run::start(&mut state.runs, setup, state.parameters.shard);
    }

    /// Tells whether every job is done.
    fn work(
        &mut self,
        interval: Duration,
        mut go_on: impl FnMut(&Progress) -> bool,
    ) -> Result<bool, SearchError> {
        let prover = Prover::new(&self.writer.directory);
        let workers = Workers::start(self.pool, std::mem::take(&mut self.jobs), prover);
        let (mut saved, mut reported) = (Instant::now(), Instant::now());
        let mut window = (Instant::now(), ProcessTime::now());
        let outcome = loop {
            match workers.results.recv_timeout(TICK) {
                Ok(result) => {
                    if let Err(error) = result.and_then(|finished| self.record(finished)) {
                        break Err(error);
                    }
                }
                Err(RecvTimeoutError::Disconnected) => {
                    self.state.pace = None;
                    break Ok(true);
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            if window.0.elapsed() >= LOAD_WINDOW {
                let cores = window.1.elapsed().div_duration_f64(window.0.elapsed());
                let threads = self.pool.current_num_threads() as f64;
                self.state.pace.get_or_insert_default().cores = cores.min(threads);
                window = (Instant::now(), ProcessTime::now());
            }
            if saved.elapsed() >= interval {
                self.save(&mut saved)?;
            }
            if reported.elapsed() >= TICK {
                reported = Instant::now();
                if !go_on(&self.progress()) {
                    break Ok(false);
                }
            }
        };
        drop(workers);
        let saving = self.save(&mut saved);
        outcome.and_then(|finished| saving.map(|()| finished))
    }

    fn record(&mut self, finished: Finished) -> Result<(), SearchError> {
        let Finished {
            split: parts,
            unit,
            report,
            cpu_seconds,
        } = finished;
        let mut splits = self.state.splits.iter_mut().enumerate();
        let (index, split) = splits
            .find(|(_, split)| split.parts == parts)
            .expect("a task of this search");
        (self.state.pace.get_or_insert_default()).add(index, (1, cpu_seconds));
        // Graphs that only need more colors can be too many to announce.
        let news =
            |split: &SplitState| split.findings.len() - split.found(Found::NeedsMoreColors).count();
        let known = (!report.findings.is_empty()).then(|| news(split));
        split.record(unit, report, cpu_seconds);
        if known.is_some_and(|known| news(split) > known) {
            (self.notify)(&format!(
                "found in split {} so far: {} uncolorable, {} undecided",
                split.parts,
                split.found(Found::Uncolorable).count(),
                split.found(Found::Undecided).count()
            ));
        }
        split.audit()
    }

    fn save(&mut self, saved: &mut Instant) -> Result<(), SearchError> {
        let since = std::mem::replace(saved, Instant::now());
        self.state.add_wall_time(since.elapsed());
        self.writer.save(&self.state)
    }
}

/// Missing proofs first. Then split by split, and within a split in a random order, so that the
/// units done are a fair sample of those to come.
fn jobs(unproved: Vec<String>, state: &State, works: Works) -> Vec<Job> {
    let mut jobs: Vec<_> = unproved.into_iter().map(Job::Proof).collect();
    for ((split, mut units), work) in state.splits.iter().zip(state.pending()).zip(works) {
        if let Some(work) = work {
            Random::new(split.fingerprint).shuffle(&mut units);
            jobs.extend(
                Task::each(split.parts, &Arc::new(work), units)
                    .into_iter()
                    .map(Job::Unit),
            );
        }
    }
    jobs
}

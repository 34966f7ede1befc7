//! Running a search: plan or resume, do the units that are left, and save as they come in.

use std::{
    path::Path,
    sync::{Arc, mpsc::RecvTimeoutError},
    time::{Duration, Instant},
};

use gapless_generator::Shard;
use gapless_graph::{Random, Split};
use rayon::{ThreadPool, prelude::*};

use super::{
    task::{Finished, Task},
    workers::{Job, Workers},
};
use crate::{
    Caller, ErrorKind, Notify, Parameters, Progress, SearchError, Spelling, Statement,
    claim::{
        provenance::Run,
        state::{Found, SplitState, State},
    },
    engine::{Backend, Work},
    storing::{
        directory::Writer,
        proofs::{self, Prover},
    },
};

/// How often the search looks up from its work to report and to see whether it should stop.
const TICK: Duration = Duration::from_millis(200);

/// A search that holds its directory and is ready to run.
pub struct Search<'a> {
    state: State,
    writer: Writer,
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
        let Caller { notify, spelling } = caller;
        let splits = parameters.splits()?;
        let (writer, stored) = Writer::open(directory, notify)?;
        let (state, works) = pool
            .install(|| match stored {
                Some(state) => resume(state, parameters, backend, spelling),
                None => Ok(begin(&splits, parameters, backend)),
            })
            .map_err(|error| error.at(directory))?;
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
            Run::start(self.backend, self.pool.current_num_threads()).add_to(&mut self.state.runs);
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

    /// Tells whether every job is done.
    fn work(
        &mut self,
        interval: Duration,
        mut go_on: impl FnMut(&Progress) -> bool,
    ) -> Result<bool, SearchError> {
        let prover = Prover::new(&self.writer.directory);
        let workers = Workers::start(self.pool, std::mem::take(&mut self.jobs), prover);
        let (mut saved, mut reported) = (Instant::now(), Instant::now());
        let outcome = loop {
            match workers.results.recv_timeout(TICK) {
                Ok(result) => {
                    if let Err(error) = result.and_then(|finished| self.record(finished)) {
                        break Err(error);
                    }
                }
                Err(RecvTimeoutError::Disconnected) => break Ok(true),
                Err(RecvTimeoutError::Timeout) => {}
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
        let mut splits = self.state.splits.iter_mut();
        let split = splits
            .find(|split| split.parts == parts)
            .expect("a task of this search");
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
        let run = self.state.runs.last_mut().expect("this run is recorded");
        run.wall_seconds += since.elapsed().as_secs_f64();
        self.writer.save(&self.state)
    }
}

/// For each split, its units, unless none of them is left to do.
type Works = Vec<Option<Work>>;

fn begin(splits: &[Split], parameters: &Parameters, backend: Option<Backend>) -> (State, Works) {
    let plan = |&split| {
        let work = parameters.work(split, backend);
        (SplitState::new(split, &work), Some(work))
    };
    let (splits, works) = splits.par_iter().map(plan).unzip();
    let state = State {
        parameters: parameters.clone(),
        runs: Vec::new(),
        splits,
    };
    (state, works)
}

fn resume(
    mut state: State,
    parameters: &Parameters,
    backend: Option<Backend>,
    spelling: Spelling,
) -> Result<(State, Works), SearchError> {
    state.parameters.must_be(parameters, spelling)?;
    state.audit()?;
    let pending = state.pending();
    let plan = |(split, pending): (&mut SplitState, Vec<usize>)| {
        if pending.is_empty() {
            return Ok(None);
        }
        let work = parameters.work(split.parts, backend);
        let planned = SplitState::new(split.parts, &work);
        // An untouched split may be divided anew, unless other shards rely on its division.
        if split.units.count_done() == 0 && parameters.shard == Shard::WHOLE {
            *split = planned;
        } else if !split.has_plan_of(&planned) {
            return Err(SearchError::new(
                ErrorKind::OtherRelease,
                format!(
                    "an incompatible version began this search: it divides split {} into other units \
                 ({} with fingerprint {}, not {} with {}). Finish with the version in run.json",
                    split.parts,
                    split.units.units(),
                    split.fingerprint,
                    planned.units.units(),
                    planned.fingerprint
                ),
            ));
        }
        Ok(Some(work))
    };
    let works = state
        .splits
        .par_iter_mut()
        .zip(pending)
        .map(plan)
        .collect::<Result<_, _>>()?;
    Ok((state, works))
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

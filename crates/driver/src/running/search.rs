//! Running a search: plan or resume, do the units that are left, and save as they come in.

use std::{path::Path, sync::Arc, sync::atomic::AtomicIsize, time::Duration};

use gapless_graph::Random;
use rayon::ThreadPool;

use super::{
    opening::{self, Works},
    session::Session,
    workers::{Task, Workers},
};
use crate::state::provenance::{Run, Setup};
use crate::state::{Found, State, Stored};
use crate::storing::proofs::{self, Prover};
use crate::storing::{directory::resolved, writer::Writer};
use crate::{Backend, Caller, ErrorKind, Parameters, SearchError, Statement};
use crate::{reporting::Progress, words::counted};

/// The default limit on the graphs that a search lists. So many take under 1 GB.
pub const MAX_FINDINGS: usize = 1_000_000;

/// A search that holds its directory and is ready to run.
pub struct Search<'a> {
    state: State,
    writer: Writer,
    works: Works,
    /// The graphs that an earlier run found, and whose proofs are missing or damaged.
    unproved: Vec<String>,
    max_findings: usize,
    pool: &'a ThreadPool,
    backend: Backend,
    caller: Caller<'a>,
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
        let start = start
            .transpose()?
            .filter(|start| resolved(&start.directory) != resolved(directory));
        let (writer, stored) = Writer::open(directory, notify)?;
        let here = |error: SearchError| error.at(directory);
        let state = match start {
            Some(start) => {
                let part = |state| Stored {
                    directory: directory.to_owned(),
                    state,
                };
                let parts = Vec::from_iter([start].into_iter().chain(stored.map(part)));
                let state = opening::go_on_from(&parts, parameters, pool, caller)?;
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
            state,
            writer,
            works,
            unproved,
            max_findings: MAX_FINDINGS,
            pool,
            backend: backend.unwrap_or_else(Backend::best),
            caller,
        })
    }

    /// The same search with another limit than [`MAX_FINDINGS`].
    #[must_use]
    pub fn max_findings(self, max_findings: usize) -> Self {
        Self {
            max_findings,
            ..self
        }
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
        let is_idle = self.unproved.is_empty() && self.works.iter().all(Option::is_none);
        if !is_idle {
            self.start();
        }
        let finished = if !is_idle && go_on(&self.progress()) {
            self.work(interval, &mut go_on)?
        } else {
            self.writer.save(&self.state, self.caller.notify)?;
            is_idle
        };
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

    /// Tells whether every unit is done and every proof written.
    fn work(
        &mut self,
        interval: Duration,
        go_on: &mut dyn FnMut(&Progress) -> bool,
    ) -> Result<bool, SearchError> {
        let found = self.state.splits.iter().map(|split| split.findings.len());
        let room = self.max_findings.saturating_sub(found.sum());
        let room = Arc::new(isize::try_from(room).unwrap_or(isize::MAX).into());
        let tasks = tasks(&self.state, std::mem::take(&mut self.works), &room);
        let prover = Prover::new(&self.writer.directory);
        let workers = Workers::start(self.pool, tasks, std::mem::take(&mut self.unproved), prover)?;
        let session = Session {
            state: &mut self.state,
            writer: &mut self.writer,
            notify: self.caller.notify,
            go_on,
            threads: self.pool.current_num_threads(),
        };
        let have_ended = session.run(workers, interval)?;
        // Only a lack of room makes the threads leave units undone by themselves.
        match have_ended && self.progress().split.is_some() {
            true => Err(self.too_many_findings()),
            false => Ok(have_ended),
        }
    }

    fn too_many_findings(&self) -> SearchError {
        let spelling = self.caller.spelling;
        let hint = (self.state.parameters.max_colors).map_or(String::new(), |limit| {
            format!(
                " A graph with a degree above {limit} always needs more colors, and {} {limit} \
                 leaves those out.",
                spelling("max_degree")
            )
        });
        let [degree, edges, parts, shard, most] =
            ["max_degree", "edges", "parts", "shard", "max_findings"].map(spelling);
        let message = format!(
            "the search would list more than its limit of {}, so it has saved and stopped. Narrow \
             it with {degree}, {edges} or {parts}, or divide it with {shard}.{hint} To go on here, \
             raise {most}, and allow 1 GB of memory for each million",
            counted(self.max_findings as u128, "graph")
        );
        SearchError::new(ErrorKind::TooManyFindings, message).at(&self.writer.directory)
    }
}

/// Split by split, and within a split in a random order, so that the units done are a fair sample
/// of those to come.
fn tasks(state: &State, works: Works, room: &Arc<AtomicIsize>) -> Vec<Task> {
    let mut tasks = Vec::new();
    for ((split, mut units), work) in state.splits.iter().zip(state.pending()).zip(works) {
        if let Some(mut work) = work {
            work.room = room.clone();
            let work = Arc::new(work);
            Random::new(split.fingerprint).shuffle(&mut units);
            tasks.extend(units.into_iter().map(|unit| (work.clone(), unit)));
        }
    }
    tasks
}

//! Threads that do a search's units and write its proofs. Those that search never wait for a file.

use std::{
    io,
    sync::{
        Arc, Weak,
        atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
        mpsc::{Receiver, Sender, channel},
    },
    time::Duration,
};

use gapless_graph::Split;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::{SearchError, UnitReport, Work, storing::proofs::Prover};

/// A unit to do.
pub type Task = (Arc<Work>, usize);
/// One that is done.
pub type Finished = (Split, usize, UnitReport);
type Outcome = Result<Finished, SearchError>;

/// The threads run free of their owner, who can therefore save and leave on time even while one
/// of them is deep in a SAT call. They stop when this is dropped.
pub struct Workers {
    outcomes: Receiver<Outcome>,
    stops: Arc<Stops>,
    crew: Weak<Crew>,
}

#[derive(Default)]
struct Stops {
    units: AtomicBool,
    proofs: AtomicBool,
}

/// Lives as long as any thread has work.
struct Crew {
    outcomes: Sender<Outcome>,
    stops: Arc<Stops>,
    prover: Prover,
    provers: ThreadPool,
}

impl Crew {
    fn search(self: &Arc<Self>, (work, unit): &Task) {
        let Some(outcome) = work.run(*unit, &self.stops.units).transpose() else {
            return;
        };
        let findings = outcome.iter().flat_map(|report| &report.findings);
        for (graph, _) in findings.filter(|(_, finding)| finding.uncolorable) {
            self.prove(graph.clone());
        }
        self.send(outcome.map(|report| (work.split, *unit, report)));
    }

    fn prove(self: &Arc<Self>, graph: String) {
        let crew = self.clone();
        self.provers.spawn(move || {
            if !crew.stops.proofs.load(Relaxed)
                && let Err(error) = crew.prover.prove(&graph, &crew.stops.proofs)
            {
                crew.send(Err(error));
            }
        });
    }

    fn send(&self, outcome: Outcome) {
        // This fails only when the owner has left, and then the stops are set.
        let _ = self.outcomes.send(outcome);
    }
}

impl Workers {
    /// Has every thread of `pool` take the next task, until none is left. As many other threads
    /// write the proofs of the `unproved` graphs, and of those that are found.
    pub fn start(
        pool: &ThreadPool,
        tasks: Vec<Task>,
        unproved: Vec<String>,
        prover: Prover,
    ) -> Result<Self, SearchError> {
        let provers = ThreadPoolBuilder::new().num_threads(pool.current_num_threads());
        let provers = provers.build().map_err(|cause| {
            SearchError::from_io(io::Error::other(cause)).about("cannot start the threads")
        })?;
        let (sender, outcomes) = channel();
        let crew = Arc::new(Crew {
            outcomes: sender,
            stops: Arc::default(),
            prover,
            provers,
        });
        let workers = Self {
            outcomes,
            stops: crew.stops.clone(),
            crew: Arc::downgrade(&crew),
        };
        unproved.into_iter().for_each(|graph| crew.prove(graph));
        let next = AtomicUsize::new(0);
        pool.spawn_broadcast(move |_| {
            while !crew.stops.units.load(Relaxed)
                && let Some(task) = tasks.get(next.fetch_add(1, Relaxed))
            {
                crew.search(task);
            }
        });
        Ok(workers)
    }

    /// All that has come in. If nothing has, it waits this long for something.
    pub fn take(&self, patience: Duration) -> Vec<Outcome> {
        let first = self.outcomes.recv_timeout(patience);
        first.into_iter().chain(self.outcomes.try_iter()).collect()
    }

    /// Once this is true, the next [`Self::take`] gives the last outcomes.
    pub fn have_ended(&self) -> bool {
        self.crew.upgrade().is_none()
    }

    /// Abandons the units in progress. The proofs go on.
    pub fn stop_searching(&self) {
        self.stops.units.store(true, Relaxed);
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        self.stop_searching();
        self.stops.proofs.store(true, Relaxed);
    }
}

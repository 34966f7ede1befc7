//! Threads that pull jobs from a list and send back the units that they finish.

use std::sync::{
    Arc,
    atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
    mpsc::{Receiver, channel},
};

use rayon::ThreadPool;

use crate::{
    SearchError,
    claim::state::name_of,
    engine::task::{Finished, Task},
    storing::proofs::Prover,
};

pub enum Job {
    Unit(Task),
    /// For a graph that an earlier run found, and whose proof is missing or damaged.
    Proof(String),
}

impl Job {
    fn run(&self, prover: &Prover, stop: &AtomicBool) -> Result<Option<Finished>, SearchError> {
        match self {
            Self::Proof(graph) => prover.prove(graph, stop).map(|()| None),
            Self::Unit(task) => {
                let finished = task.run(stop)?;
                let findings = finished.iter().flat_map(|unit| &unit.report.findings);
                for finding in findings.filter(|finding| finding.uncolorable) {
                    prover.prove(&name_of(finding), stop)?;
                }
                Ok(finished)
            }
        }
    }
}

/// The threads run free of their owner, who can therefore save and leave on time even while one
/// of them is deep in a SAT call. They stop when this is dropped.
pub struct Workers {
    /// Disconnected when every job is done.
    pub results: Receiver<Result<Finished, SearchError>>,
    stop: Arc<AtomicBool>,
}

impl Workers {
    /// Has every thread of `pool` take the next job, until none is left.
    pub fn start(pool: &ThreadPool, jobs: Vec<Job>, prover: Prover) -> Self {
        let (sender, results) = channel();
        let stop = Arc::new(AtomicBool::new(false));
        let (stopped, next) = (stop.clone(), AtomicUsize::new(0));
        pool.spawn_broadcast(move |_| {
            while !stopped.load(Relaxed)
                && let Some(job) = jobs.get(next.fetch_add(1, Relaxed))
            {
                if let Some(result) = job.run(&prover, &stopped).transpose() {
                    // This fails only when the owner has left, and then `stopped` is set.
                    let _ = sender.send(result);
                }
            }
        });
        Self { results, stop }
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        self.stop.store(true, Relaxed);
    }
}

//! Running the kernel on a split with nothing stored, so that the kernel itself keeps the record.

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

use gapless_generator::Shard;
use gapless_graph::{Graph, Split};
use rayon::prelude::*;

use crate::engine::task::Task;
use crate::{
    AnyEngine, Backend, ErrorKind, Parameters, SearchError, Target, Work,
    engine::kernel::bit_matrix,
};

/// What the kernel concludes of one shard of a split.
#[derive(Debug)]
#[non_exhaustive]
pub struct Proved {
    /// The graphs that it was not convinced of.
    pub open: Vec<Graph>,
    /// A hash of where the units start. Shards add up to the split only if theirs are equal.
    pub cuts: u64,
}

/// The kernel's units of a split.
pub(super) fn kernel_work(split: Split, seed: u64, backend: Option<Backend>) -> Work {
    let mut parameters = Parameters::new(Target::Split(split)).with_engine(AnyEngine::Kernel);
    parameters.seed = seed;
    parameters.work(split, backend)
}

/// Has the kernel walk a shard, on the current rayon pool. `progress` gets the units done and their
/// total. No `backend` means the fastest. It fails unless the kernel's conclusion names this split.
pub fn prove(
    split: Split,
    shard: Shard,
    seed: u64,
    backend: Option<Backend>,
    progress: impl Fn(usize, usize) + Sync,
) -> Result<Proved, SearchError> {
    let (Ok(index), Ok(count)) = (shard.index().try_into(), shard.count().try_into()) else {
        return Err(SearchError::new(ErrorKind::OutOfRange, "too many shards"));
    };
    let work = Arc::new(kernel_work(split, seed, backend));
    let proof = work.proof().expect("the engine is the kernel");
    let (tasks, done) = (
        Task::each(split, &work, proof.shard(index, count)),
        AtomicUsize::new(0),
    );
    tasks.iter().par_bridge().try_for_each(|task| {
        (task.run_to_end()).map(|_| progress(done.fetch_add(1, Relaxed) + 1, tasks.len()))
    })?;
    let conclusion = (proof.conclude(index, count))
        .filter(|conclusion| conclusion.split == (split.columns(), split.rows()))
        .ok_or_else(|| {
            let fault = format!("the kernel has not walked every unit of split {split}");
            SearchError::new(ErrorKind::FailedAudit, fault)
        })?;
    Ok(Proved {
        open: (conclusion.open.iter())
            .map(|graph| bit_matrix(graph).to_graph())
            .collect(),
        cuts: work.fingerprint(),
    })
}

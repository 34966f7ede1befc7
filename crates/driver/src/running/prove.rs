//! The kernel's walk with nothing stored: for the kernel's own record, or as advice for the checker
//! in Lean.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use gapless_cover::Advice;
use gapless_generator::Shard;
use gapless_graph::{Graph, Split};
use rayon::prelude::*;

use crate::{Backend, Engine, ErrorKind, Parameters, SearchError, Target, Work};
use crate::{engine::kernel::bit_matrix, parameters::KERNEL_MIN_DEGREE};

/// What the kernel concludes of one shard of a split.
#[derive(Debug)]
pub struct Proved {
    /// The graphs that it was not convinced of.
    pub open: Vec<Graph>,
    /// A hash of where the units start. Shards add up to the split only if theirs are equal.
    pub cuts: u64,
}

fn kernel_work(split: Split, seed: u64, backend: Option<Backend>) -> Work {
    assert!(!split.is_large(), "the kernel takes no large split");
    let mut parameters = Parameters::new(Target::Split(split));
    (parameters.engine, parameters.seed) = (Engine::Kernel, seed);
    Work::new(&parameters, split, backend)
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
    let work = kernel_work(split, seed, backend);
    let proof = &work.kernel().expect("the engine is the kernel").proof;
    let units = Vec::from_iter(proof.shard(index, count));
    let done = AtomicUsize::new(0);
    units.iter().par_bridge().try_for_each(|&unit| {
        (work.run_to_end(unit)).map(|_| progress(done.fetch_add(1, Relaxed) + 1, units.len()))
    })?;
    let conclusion = (proof.conclude(index, count))
        .filter(|conclusion| conclusion.split == (split.columns(), split.rows()))
        .ok_or_else(|| format!("the kernel has not walked every unit of split {split}"))
        .map_err(SearchError::failed_audit)?;
    let open = conclusion.open.iter().map(bit_matrix);
    Ok(Proved {
        open: open.map(|matrix| matrix.to_graph()).collect(),
        cuts: work.fingerprint,
    })
}

/// Writes the advice for a shard of each split, with the units and the suggestions that [`prove`]
/// has. `progress` gets a split, its units done and their total.
pub fn advise(
    splits: &[Split],
    shard: Shard,
    seed: u64,
    backend: Option<Backend>,
    output: impl Write + 'static,
    progress: impl Fn(Split, usize, usize),
) -> io::Result<()> {
    let advice = Advice::new(output);
    // With fewer columns, no row has the minimum degree.
    for &split in (splits.iter()).filter(|split| split.columns() >= KERNEL_MIN_DEGREE) {
        let work = kernel_work(split, seed, backend);
        let units = Vec::from_iter((0..work.units()).filter(|&unit| shard.owns(unit as u64)));
        for (done, &unit) in units.iter().enumerate() {
            progress(split, done, units.len());
            work.advise(unit, &advice);
            if advice.is_broken() {
                return advice.finish();
            }
        }
    }
    advice.finish()
}

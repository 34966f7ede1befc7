//! Writing advice for the checker in Lean.

use std::io::{self, Write};

use gapless_cover::Advice;
use gapless_generator::Shard;
use gapless_graph::Split;

use super::prove::kernel_work;
use crate::{Backend, engine::kernel::MIN_DEGREE};

/// Writes the advice for a shard of each split. It has the units and the suggestions that
/// [`super::prove`] has. `progress` gets a split, its units done and their total.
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
    for &split in splits.iter().filter(|split| split.columns() >= MIN_DEGREE) {
        let work = kernel_work(split, seed, backend);
        let units = Vec::from_iter((0..work.units()).filter(|&unit| shard.owns(unit as u64)));
        for (done, &unit) in units.iter().enumerate() {
            progress(split, done, units.len());
            work.advise(split, unit, &advice);
            if advice.is_broken() {
                return advice.finish();
            }
        }
    }
    advice.finish()
}

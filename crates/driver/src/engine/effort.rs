//! Where a unit's time goes. Unlike a tally, this is never stored.

use std::time::{Duration, Instant};

/// Figures for benchmarks.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Effort {
    /// The colorings of heads that the cover tried.
    pub colorings: u64,
    /// The time spent filling the cover's pools.
    pub pools: Duration,
    /// The time spent on the cover's leftovers.
    pub cascade: Duration,
    /// The time spent rebuilding and checking colorings.
    pub audit: Duration,
    /// The thread's CPU time when the pools had first been filled, if the engine has any.
    pub(super) warm_since: Option<Duration>,
}

/// Adds the time that `work` takes to `total`.
pub(super) fn timed<T>(total: &mut Duration, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    *total += start.elapsed();
    result
}

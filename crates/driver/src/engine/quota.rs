//! The limit on a search's findings, which are all kept in memory.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Shared by all units of a search, so that it also holds for those in progress.
pub struct Quota {
    limit: usize,
    found: AtomicUsize,
}

impl Quota {
    pub fn new(limit: usize, found: usize) -> Self {
        let found = found.into();
        Self { limit, found }
    }

    /// Counts one more finding, and tells whether there was room for it.
    pub fn admits_another(&self) -> bool {
        self.found.fetch_add(1, Relaxed) < self.limit
    }
}

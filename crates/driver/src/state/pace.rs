//! How fast an unfinished search has gone on the machine that it last ran on.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Pace {
    /// CPU seconds per second. Threads that share cores make it less than their number.
    pub cores: f64,
    /// For each split, the units done on that machine, and their CPU seconds.
    splits: Vec<(usize, f64)>,
}

impl Pace {
    pub fn of(&self, split: usize) -> (usize, f64) {
        self.splits.get(split).copied().unwrap_or_default()
    }

    pub fn add(&mut self, split: usize, (units, cpu_seconds): (usize, f64)) {
        self.splits
            .resize(self.splits.len().max(split + 1), (0, 0.0));
        self.splits[split].0 += units;
        self.splits[split].1 += cpu_seconds;
    }
}

//! The record of which programs and machines worked on a search. It names no host and no path.

use std::{
    env::consts,
    fs, thread,
    time::{SystemTime, UNIX_EPOCH},
};

use serde::{Deserialize, Serialize};

use crate::engine::{Backend, ENGINE_VERSION};

/// The git commit of this program, with `-dirty` if its sources differed, or `unknown`.
pub const COMMIT: &str = env!("GAPLESS_COMMIT");

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Setup {
    version: String,
    pub commit: String,
    pub engine_version: u32,
    processor: String,
    system: String,
    cores: usize,
    instruction_set: String,
    pub threads: usize,
}

/// All the starts with one setup, so that the record stays short after thousands of requeues.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Run {
    pub setup: Setup,
    starts: u64,
    first_start_unix: u64,
    pub wall_seconds: f64,
}

impl Run {
    /// A start of this program, here and now.
    pub fn start(backend: Backend, threads: usize) -> Self {
        let now = SystemTime::now().duration_since(UNIX_EPOCH);
        Self {
            setup: Setup {
                version: env!("CARGO_PKG_VERSION").to_owned(),
                commit: COMMIT.to_owned(),
                engine_version: ENGINE_VERSION,
                processor: processor().unwrap_or_else(|| "unknown".to_owned()),
                system: format!("{} {}", consts::ARCH, consts::OS),
                cores: thread::available_parallelism().map_or(1, usize::from),
                instruction_set: backend.to_string(),
                threads,
            },
            starts: 1,
            first_start_unix: now.unwrap_or_default().as_secs(),
            wall_seconds: 0.0,
        }
    }

    /// Makes this the last entry of `runs`, joined with an earlier one of the same setup.
    pub fn add_to(mut self, runs: &mut Vec<Self>) {
        if let Some(index) = runs.iter().position(|run| run.setup == self.setup) {
            let earlier = runs.remove(index);
            self.starts += earlier.starts;
            self.first_start_unix = self.first_start_unix.min(earlier.first_start_unix);
            self.wall_seconds += earlier.wall_seconds;
        }
        runs.push(self);
    }
}

fn processor() -> Option<String> {
    let cpuinfo = fs::read_to_string("/proc/cpuinfo").ok()?;
    let line = cpuinfo
        .lines()
        .find(|line| line.starts_with("model name"))?;
    Some(line.split_once(':')?.1.trim().to_owned())
}

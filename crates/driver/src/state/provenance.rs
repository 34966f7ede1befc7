//! The record of which programs and machines worked on a search. It names no host and no path.

use std::{
    collections::{BTreeMap, BTreeSet},
    env::consts,
    fs,
    hash::{BuildHasher, RandomState},
    iter, thread,
    time::{SystemTime, UNIX_EPOCH},
};

use gapless_generator::Shard;
use serde::{Deserialize, Serialize};

use crate::{Backend, engine::ENGINE_VERSION};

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
    wall_seconds: f64,
    /// Each shard's part of the starts and the seconds, so that joining a search with a copy of
    /// itself adds nothing. Empty if all are those of the search's own shard.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    by_shard: BTreeMap<String, (u64, f64)>,
    /// A random number for each directory in which this setup began to work. Copies and merges keep
    /// them, which tells those from a second run. Empty if they are not all known.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    origins: BTreeSet<u64>,
}

impl Setup {
    /// This program, on this machine.
    pub fn here(backend: Backend, threads: usize) -> Self {
        Self {
            version: env!("CARGO_PKG_VERSION").to_owned(),
            commit: COMMIT.to_owned(),
            engine_version: ENGINE_VERSION,
            processor: processor().unwrap_or_else(|| "unknown".to_owned()),
            system: format!("{} {}", consts::ARCH, consts::OS),
            cores: thread::available_parallelism().map_or(1, usize::from),
            instruction_set: backend.to_string(),
            threads,
        }
    }

    /// How many of the threads can run at once.
    pub fn busy_cores(&self) -> f64 {
        self.threads.min(self.cores).max(1) as f64
    }
}

impl Run {
    /// Records a start in the last entry of `runs`, which are those of `shard`.
    pub fn start(runs: &mut Vec<Self>, setup: Setup, shard: Shard) {
        let now = SystemTime::now()
            .duration_since(UNIX_EPOCH)
            .unwrap_or_default();
        let mut run = match runs.iter().position(|run| run.setup == setup) {
            Some(index) => runs.remove(index),
            None => Self {
                setup,
                starts: 0,
                first_start_unix: now.as_secs(),
                wall_seconds: 0.0,
                by_shard: BTreeMap::new(),
                // Few enough bits for any reader of JSON.
                origins: [RandomState::new().hash_one(now) >> 11].into(),
            },
        };
        run.add(shard, 1, 0.0);
        runs.push(run);
    }

    pub fn add(&mut self, shard: Shard, starts: u64, wall_seconds: f64) {
        self.starts += starts;
        self.wall_seconds += wall_seconds;
        if !self.by_shard.is_empty() {
            let part = self.by_shard.entry(shard.to_string()).or_default();
            *part = (part.0 + starts, part.1 + wall_seconds);
        }
    }

    /// The runs of several searches, each with its shard, as those of the shard `joined`.
    pub fn join<'a>(lists: impl Iterator<Item = (&'a [Self], Shard)>, joined: Shard) -> Vec<Self> {
        let mut runs: Vec<Self> = Vec::new();
        for (run, shard) in lists.flat_map(|(runs, shard)| runs.iter().zip(iter::repeat(shard))) {
            let place = runs.iter().position(|known| known.setup == run.setup);
            let mut known = place.map_or_else(|| run.in_total(), |index| runs.remove(index));
            match run.origins.is_empty() || (place.is_some() && known.origins.is_empty()) {
                true => known.origins.clear(),
                false => known.origins.extend(&run.origins),
            }
            known.first_start_unix = known.first_start_unix.min(run.first_start_unix);
            let own = [(shard.to_string(), (run.starts, run.wall_seconds))];
            let own = own.into_iter().filter(|_| run.by_shard.is_empty());
            // A shard's figures only grow, so of two the greater includes the other.
            for (name, (starts, seconds)) in own.chain(run.by_shard.clone()) {
                let part = known.by_shard.entry(name).or_default();
                *part = (part.0.max(starts), part.1.max(seconds));
            }
            runs.push(known);
        }
        for run in &mut runs {
            run.starts = run.by_shard.values().map(|part| part.0).sum();
            run.wall_seconds = run.by_shard.values().map(|part| part.1).sum();
            if run.by_shard.keys().eq([&joined.to_string()]) {
                run.by_shard.clear();
            }
        }
        runs
    }

    /// Whether it is certain that the two records are not of the same work.
    pub fn is_apart_from(&self, other: &Self) -> bool {
        let are_known = !self.origins.is_empty() && !other.origins.is_empty();
        self.setup != other.setup || (are_known && self.origins.is_disjoint(&other.origins))
    }

    /// Without the shards' parts and the origins.
    pub fn in_total(&self) -> Self {
        Self {
            setup: self.setup.clone(),
            by_shard: BTreeMap::new(),
            origins: BTreeSet::new(),
            ..*self
        }
    }
}

/// The processor, its usable cores and the system, as the record of a search names them.
pub fn machine() -> String {
    let here = Setup::here(Backend::best(), 1);
    format!("{}, {} cores, {}", here.processor, here.cores, here.system)
}

fn processor() -> Option<String> {
    let cpuinfo = fs::read_to_string("/proc/cpuinfo").ok()?;
    let line = (cpuinfo.lines()).find(|line| line.starts_with("model name"))?;
    Some(line.split_once(':')?.1.trim().to_owned())
}

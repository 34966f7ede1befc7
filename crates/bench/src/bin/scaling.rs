//! How a search scales: over threads, over shards, with checkpoints, and against its estimate.
//!
//! `cargo run --release -p gapless-bench --bin scaling [ORDER]`, on an idle machine with two cores
//! or more. It costs about four searches of the order, which is 16 by default.

use std::{
    env,
    error::Error,
    path::PathBuf,
    process::{Command, ExitCode},
    time::Instant,
};

use gapless_bench::{build_gapless, describe_machine, measure_child, seconds_in_units};
use tempfile::TempDir;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const SHARDS: usize = 64;

struct Bench {
    gapless: PathBuf,
    order: String,
}

/// In seconds.
struct Times {
    wall: f64,
    /// Of the whole process.
    cpu: f64,
    /// Of the work units alone.
    units: f64,
}

impl Bench {
    fn search(&self, options: &str) -> Result<Times> {
        let out = TempDir::new()?;
        let mut command = Command::new(&self.gapless);
        command
            .args(["search", &self.order])
            .args(options.split(' '))
            .arg("--out")
            .arg(out.path());
        let start = Instant::now();
        let (_, usage) = measure_child(command)?;
        let wall = start.elapsed().as_secs_f64();
        Ok(Times {
            wall,
            cpu: usage.cpu_seconds,
            units: seconds_in_units(out.path())?,
        })
    }

    fn estimated_seconds(&self) -> Result<f64> {
        let mut command = Command::new(&self.gapless);
        command.args(["estimate", &self.order, "--threads", "2"]);
        let (text, _) = measure_child(command)?;
        let hours = text.lines().find_map(|line| line.split_once(" core-hours"));
        Ok(hours
            .ok_or("estimate gave no core-hours")?
            .0
            .parse::<f64>()?
            * 3600.0)
    }
}

fn report(what: &str, figure: f64, target: &str, met: bool) -> bool {
    println!(
        "{what:<58}{figure:>8.3}  {target:<14}{}",
        if met { "met" } else { "MISSED" }
    );
    met
}

fn main() -> Result<ExitCode> {
    let bench = Bench {
        gapless: build_gapless()?,
        order: env::args().nth(1).unwrap_or("16".to_owned()),
    };
    println!("order {}; {}", bench.order, describe_machine());

    // A shared machine's speed drifts by a third within a minute, so only neighboring runs compare.
    let mut speedups = [0.0; 5];
    for speedup in &mut speedups {
        let one = bench.search("--threads 1 --shard 0/12")?;
        *speedup = one.wall / bench.search("--threads 2 --shard 0/12")?.wall;
    }
    speedups.sort_by(f64::total_cmp);
    let speedup = speedups[2];
    let mut met = report(
        "wall time of one thread over two, median of 5 pairs",
        speedup,
        "at least 1.9",
        speedup >= 1.9,
    );

    // For the same reason, each shard counts with the faster of two rounds.
    let mut shards = [f64::MAX; SHARDS];
    for index in (0..SHARDS).chain(0..SHARDS) {
        let times = bench.search(&format!("--threads 2 --shard {index}/{SHARDS}"))?;
        shards[index] = shards[index].min(times.cpu);
    }
    let mean = shards.iter().sum::<f64>() / SHARDS as f64;
    let imbalance = shards.into_iter().fold(0.0, f64::max) / mean;
    met &= report(
        "CPU time of the slowest of 64 shards over the mean",
        imbalance,
        "at most 1.25",
        imbalance <= 1.25,
    );

    // Planning and progress count here too, so this bounds the cost of checkpoints from above.
    let whole = bench.search("--threads 2")?;
    let overhead = 100.0 * (1.0 - whole.units / whole.cpu);
    met &= report(
        "percent of CPU time outside units, checkpoints included",
        overhead,
        "under 1",
        overhead < 1.0,
    );

    let accuracy = bench.estimated_seconds()? / whole.cpu;
    met &= report(
        "estimated CPU time over the real one",
        accuracy,
        "0.75 to 1.25",
        (accuracy - 1.0).abs() <= 0.25,
    );
    Ok(ExitCode::from(u8::from(!met)))
}

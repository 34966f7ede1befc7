//! How a search scales: over threads, over shards, with checkpoints, and against its estimate.
//!
//! `cargo run --release -p gapless-bench --bin scaling [ORDER]`, on an idle machine with two cores
//! or more. It costs about four searches of the order, which is 16 by default.

use std::{env, process::ExitCode};

use gapless_bench::{Program, Result, Targets};

const SHARDS: usize = 64;

fn main() -> Result<ExitCode> {
    let (gapless, order) = (
        Program::gapless()?,
        env::args().nth(1).unwrap_or("16".into()),
    );
    let search = |options: &str| gapless.search(&format!("{order} {options}"));
    let mut targets = Targets::on_this_machine();
    let mut report = |what: &str, figure: f64, least: f64, most: f64| {
        let verdict = targets.judge((least..=most).contains(&figure));
        println!("{what:<58}{figure:>8.3}  target {least} to {most} ({verdict})");
    };

    // A shared machine's speed drifts by a third within a minute, so only neighboring runs compare.
    let mut speedups = [0.0; 5];
    for speedup in &mut speedups {
        let one = search("--threads 1 --shard 0/12")?;
        *speedup = one.wall / search("--threads 2 --shard 0/12")?.wall;
    }
    speedups.sort_by(f64::total_cmp);
    let what = "wall time of one thread over two, median of 5 pairs";
    report(what, speedups[2], 1.9, f64::INFINITY);

    // For the same reason, each shard counts with the faster of two rounds.
    let mut shards = [f64::MAX; SHARDS];
    for index in (0..SHARDS).chain(0..SHARDS) {
        let times = search(&format!("--threads 2 --shard {index}/{SHARDS}"))?;
        shards[index] = shards[index].min(times.cpu);
    }
    let mean = shards.iter().sum::<f64>() / SHARDS as f64;
    let what = "CPU time of the slowest of 64 shards over the mean";
    report(
        what,
        shards.into_iter().fold(0.0, f64::max) / mean,
        0.0,
        1.25,
    );

    // Planning and progress count here too, so this bounds the cost of checkpoints from above.
    let whole = search("--threads 2")?;
    let what = "percent of CPU time outside units, checkpoints included";
    report(what, 100.0 * (1.0 - whole.units / whole.cpu), 0.0, 1.0);

    let estimate = gapless.figure(
        &format!("estimate {order} --threads 2"),
        None,
        "/cpu_seconds",
    )?;
    let what = "estimated CPU time over the real one";
    report(what, estimate / whole.cpu, 0.75, 1.25);
    Ok(targets.status())
}

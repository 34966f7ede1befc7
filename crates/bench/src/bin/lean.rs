//! Times the checker in Lean beside `gapless prove`, on the same random shards.
//!
//! Usage: `cargo run --release -p gapless-bench --bin lean [SHARDS OF EACH ORDER]`. The status is 1 if
//! a target is missed.

use std::{
    env, io,
    path::Path,
    process::{Command, ExitCode, Stdio},
};

use gapless_bench::{
    Usage, build_checker, build_gapless, describe_machine, measure_child, wait_for,
};
use gapless_graph::Random;

/// Each order, and a number of shards that leaves `prove` 5 to 10 seconds for one.
const ORDERS: [(usize, usize); 2] = [(17, 599), (18, 20_011)];
const MOST_RATIO: f64 = 5.0;
const MOST_MEGABYTES: f64 = 1000.0;

fn main() -> io::Result<ExitCode> {
    let sampled = env::args().nth(1).map_or(Ok(8), |text| text.parse());
    let sampled: usize = sampled.map_err(io::Error::other)?;
    let (gapless, checker) = (build_gapless()?, build_checker()?);
    println!("{}\n", describe_machine());
    println!(
        "| order | shards | `prove`, CPU s | `advise`, CPU s | `check`, CPU s | `check` / `prove` | \
         worst shard | `check`, MB | target |"
    );
    println!("{}|", "|---".repeat(9));
    let (mut random, mut all_met) = (Random::new(0), true);
    for (order, count) in ORDERS {
        let [mut prove, mut advise, mut check, mut worst, mut megabytes] = [0.0_f64; 5];
        for _ in 0..sampled {
            let shard = format!("{order} --shard {}/{count}", random.below(count));
            let mut command = Command::new(&gapless);
            command.args(["prove", "--threads", "1"]);
            command.args(shard.split(' '));
            let proving = measure_child(command)?.1;
            let [advising, checking] = pipe(&gapless, &checker, &shard)?;
            prove += proving.cpu_seconds;
            advise += advising.cpu_seconds;
            check += checking.cpu_seconds;
            worst = worst.max(checking.cpu_seconds / proving.cpu_seconds);
            megabytes = megabytes.max(checking.peak_megabytes);
        }
        let ratio = check / prove;
        let is_met = ratio <= MOST_RATIO && megabytes < MOST_MEGABYTES;
        let verdict = if is_met { "met" } else { "MISSED" };
        println!(
            "| {order} | {sampled} of {count} | {prove:.0} | {advise:.0} | {check:.0} | {ratio:.2} | \
             {worst:.2} | {megabytes:.0} | {MOST_RATIO} ({verdict}) |"
        );
        all_met &= is_met;
    }
    Ok(ExitCode::from(u8::from(!all_met)))
}

/// Runs `gapless advise SHARD | check --part`, both of which must succeed.
fn pipe(gapless: &Path, checker: &Path, shard: &str) -> io::Result<[Usage; 2]> {
    let (advice, writer) = io::pipe()?;
    let advising = Command::new(gapless)
        .arg("advise")
        .args(shard.split(' '))
        .stdout(writer)
        .spawn()?;
    let checking = Command::new(checker)
        .arg("--part")
        .stdin(advice)
        .stdout(Stdio::null())
        .spawn()?;
    let ends = [wait_for(advising)?, wait_for(checking)?];
    match ends.iter().all(|(status, _)| status.success()) {
        true => Ok(ends.map(|(_, usage)| usage)),
        false => Err(io::Error::other(format!("{shard} was not checked"))),
    }
}

//! Times the checker in Lean beside `gapless prove`, on the same random shards.
//!
//! Usage: `cargo run --release -p gapless-bench --bin lean [SHARDS OF EACH ORDER]`. The status is 1 if
//! a target is missed.

use std::process::{ExitCode, Stdio};
use std::{env, io};

use gapless_bench::{Program, Result, Targets, Usage, wait_for};
use gapless_graph::Random;

/// Each order, and a number of shards that leaves `prove` 5 to 10 seconds for one.
const ORDERS: [(usize, usize); 2] = [(17, 599), (18, 20_011)];
const MOST_RATIO: f64 = 5.0;
const MOST_MEGABYTES: f64 = 1000.0;

fn main() -> Result<ExitCode> {
    let sampled: usize = env::args().nth(1).map_or(Ok(8), |text| text.parse())?;
    let (gapless, checker) = (Program::gapless()?, Program::checker()?);
    let (mut targets, mut random) = (Targets::on_this_machine(), Random::new(0));
    println!(
        "| order | shards | `prove`, CPU s | `advise`, CPU s | `check`, CPU s | `check` / `prove` | \
         worst shard | `check`, MB | target |"
    );
    println!("{}|", "|---".repeat(9));
    for (order, count) in ORDERS {
        let [mut prove, mut advise, mut check, mut worst, mut megabytes] = [0.0_f64; 5];
        for _ in 0..sampled {
            let shard = format!("{order} --shard {}/{count}", random.below(count));
            let proving = gapless.run(&format!("prove {shard} --threads 1"), None)?.1;
            let [advising, checking] = pipe(&gapless, &checker, &shard)?;
            prove += proving.cpu_seconds;
            advise += advising.cpu_seconds;
            check += checking.cpu_seconds;
            worst = worst.max(checking.cpu_seconds / proving.cpu_seconds);
            megabytes = megabytes.max(checking.peak_megabytes);
        }
        let ratio = check / prove;
        let verdict = targets.judge(ratio <= MOST_RATIO && megabytes < MOST_MEGABYTES);
        println!(
            "| {order} | {sampled} of {count} | {prove:.0} | {advise:.0} | {check:.0} | {ratio:.2} | \
             {worst:.2} | {megabytes:.0} | {MOST_RATIO} ({verdict}) |"
        );
    }
    Ok(targets.status())
}

/// Runs `gapless advise SHARD | check --part`, both of which must succeed.
fn pipe(gapless: &Program, checker: &Program, shard: &str) -> Result<[Usage; 2]> {
    let ((advice, writer), advise) = (io::pipe()?, format!("advise {shard}"));
    let advising = gapless.command(&advise).stdout(writer).spawn()?;
    let checking = (checker
        .command("--part")
        .stdin(advice)
        .stdout(Stdio::null()))
    .spawn()?;
    let ends = [wait_for(advising)?, wait_for(checking)?];
    match ends.iter().all(|(status, _)| status.success()) {
        true => Ok(ends.map(|(_, usage)| usage)),
        false => Err(format!("{shard} was not checked").into()),
    }
}

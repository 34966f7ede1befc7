//! How fast the search is, as ratios to nauty's genbg in the same run.
//!
//! `cargo run --release -p gapless-bench --bin search [SECONDS [ENGINE]]`, on an idle machine.
//! ENGINE is `cover`, the default, or `kernel`. Each split runs its units in a seeded random order
//! until they are done or its time is up, and the rest is extrapolated. 8+9 and 8+10 get SECONDS
//! each, 20 by default, 9+9 six times that, and the others a fifth. Every audit stays on.

mod sample;

use std::{env, process::ExitCode};

use gapless_bench::{Program, Result, Targets, Usage};
use gapless_driver::{Backend, Engine};
use gapless_generator::connected_graphs;
use gapless_graph::Split;
use sample::Sample;

/// The allocator of the `gapless` command.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Orders, and the ratios to genbg that each engine must reach.
const COVER: &[(usize, f64)] = &[(15, 15.0), (16, 30.0), (17, 50.0), (18, 150.0)];
const KERNEL: &[(usize, f64)] = &[(17, 40.0), (18, 150.0)];
const MOST_MEGABYTES: f64 = 500.0;
const NARROW_SPLIT: (&str, f64) = ("5+14", 600.0);

fn main() -> Result<ExitCode> {
    let budget: f64 = env::args()
        .nth(1)
        .map_or(Ok(20.0), |seconds| seconds.parse())?;
    let (engine, ratios) = match env::args().nth(2).as_deref() {
        None | Some("cover") => (Engine::Cover, COVER),
        Some("kernel") => (Engine::Kernel, KERNEL),
        Some(other) => return Err(format!("the engine {other} has no targets").into()),
    };
    let (gapless, genbg) = (Program::gapless()?, Program::genbg()?);
    let per_graph = |(count, seconds): (u64, f64)| seconds / count as f64;
    let generate = per_graph(gapless.count("generate 14 --parts 6+8 --min-degree 2 --count")?);
    let time_peer = || genbg.count("-cu -d2 6 8").map(per_graph);
    let (mut peer, mut targets) = (time_peer()?, Targets::on_this_machine());
    println!("Engine {engine}, back end {}\n", Backend::best());
    println!(
        "Listing 6+8: genbg takes {:.0} ns a graph and `generate --count` {:.0} ns ({}).\n",
        1e9 * peer,
        1e9 * generate,
        targets.judge(generate < peer)
    );

    println!(
        "| split | units run | CPU s, whole split | heads/s | pairs a head | colorings a head | share to cascade | % of time: generator / pools / bundles / cascade / audit |"
    );
    println!("{}|", "|---".repeat(8));
    let sample = |split: Split, seconds: f64| -> Result<(f64, f64)> {
        let sample = Sample::take(split, engine, Backend::best(), |sample| {
            sample.spent() < seconds
        })?;
        if sample.total().0 >= 0.5 {
            sample.print(split);
        }
        Ok(sample.total())
    };
    let mut rows = Vec::new();
    for &(order, target) in ratios {
        let (mut seconds, mut variance, mut graphs) = (0.0, 0.0, 0.0);
        for split in Split::of_order(order)? {
            let share = match (order, split.columns()) {
                (15, _) => f64::INFINITY,
                (18, 9) => 6.0,
                (17.., 8) => 1.0,
                _ => 0.2,
            };
            let total = sample(split, share * budget)?;
            (seconds, variance) = (seconds + total.0, variance + total.1);
            graphs += connected_graphs(split) as f64;
        }
        // A shared machine's speed drifts, so the peer runs before and after each order.
        let before = std::mem::replace(&mut peer, time_peer()?);
        let around = f64::midpoint(before, peer);
        let ratio = around * graphs / seconds;
        rows.push(format!(
            "| {order} | {seconds:.0} ± {:.0} | {:.2} | {:.0} | {ratio:.0} | {target} ({}) |",
            variance.sqrt(),
            1e9 * seconds / graphs,
            1e9 * around,
            targets.judge(ratio >= target)
        ));
    }
    let (narrow, limit) = NARROW_SPLIT;
    let narrow_seconds = sample(narrow.parse()?, budget / 4.0)?.0;
    println!(
        "\n| order | CPU s ± standard error | ns a graph | genbg, ns a graph | ratio | target |"
    );
    println!("{}|\n{}\n", "|---".repeat(6), rows.join("\n"));
    println!(
        "{narrow} takes {narrow_seconds:.0} CPU s, of at most {limit} ({}).",
        targets.judge(narrow_seconds <= limit)
    );
    let megabytes = Usage::of_this_process().peak_megabytes;
    println!(
        "Peak memory on one thread: {megabytes:.0} MB, of at most {MOST_MEGABYTES} ({}).\n",
        targets.judge(megabytes <= MOST_MEGABYTES)
    );

    println!("| back end | CPU s for the same 4 units of 8+10 |\n|---|---|");
    let mut tallies = Vec::new();
    for backend in Backend::available() {
        let sample = Sample::take("8+10".parse()?, engine, backend, |sample| {
            sample.seconds.len() < 4
        })?;
        println!("| {backend} | {:.2} |", sample.spent());
        tallies.push((sample.tally, sample.colorings));
    }
    if tallies.iter().any(|tally| *tally != tallies[0]) {
        return Err("the back ends disagree".into());
    }
    Ok(targets.status())
}

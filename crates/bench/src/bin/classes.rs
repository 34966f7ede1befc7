//! Listing and searching restricted classes, against nauty's genbg listing them, in CPU time.
//!
//! `cargo run --release -p gapless-bench --bin classes`, on an idle machine. Both programs do each
//! class whole, on one thread, and ours is timed with its planning and audits. genbg gets the order
//! of the sides that suits it. The status is 1 if a target is missed.

use std::process::ExitCode;

use gapless_bench::{Program, Result, Targets};

/// Our arguments, genbg's for the same class, and how many times as fast ours must be.
type Case = (&'static str, &'static str, f64);

const LISTINGS: [Case; 6] = [
    ("15 --parts 7+8 --max-degree 4", "-D4 8 7", 1.0),
    ("15 --parts 7+8 --edges ..20", "8 7 0:20", 1.0),
    ("15 --parts 7+8 --edges 38..", "8 7 38:56", 1.0),
    ("18 --parts 8+10 --edges 17", "8 10 17:17", 1.0),
    (
        "22 --parts 10+12 --max-degree 3 --edges 21",
        "-D3 10 12 21:21",
        1.0,
    ),
    ("21 --biregular 3,4", "-d3:4 -D3:4 12 9", 20.0),
];
/// genbg has no lower bound on the maximum degree, so it must list the whole split.
const WITH_A_HUB: Case = ("14 --parts 6+8 --max-degree 8..", "8 6", 1.0);
const SEARCHES: [Case; 6] = [
    ("17 --parts 8+9 --max-degree 4", "-d2 -D4 9 8", 30.0),
    ("16 --parts 7+9 --max-degree 5", "-d2 -D5 9 7", 30.0),
    ("16 --parts 7+9 --edges 32", "-d2 9 7 32:32", 30.0),
    ("16 --parts 7+9 --edges ..30", "-d2 9 7 0:30", 30.0),
    (
        "17 --parts 8+9 --max-degree 4 --edges 28..",
        "-d2 -D4 9 8 28:32",
        30.0,
    ),
    ("17 --parts 8+9 --edges ..24", "-d2 9 8 0:24", 30.0),
];

fn main() -> Result<ExitCode> {
    let (gapless, genbg) = (Program::gapless()?, Program::genbg()?);
    let mut targets = Targets::on_this_machine();
    println!("| command | genbg lists | genbg, CPU s | gapless, CPU s | ratio | target |");
    println!("{}|", "|---".repeat(6));
    // genbg must agree with our count, if there is one.
    let mut compare = |command, (ours, theirs, target): Case, count: Option<u64>, seconds| {
        let (listed, peer) = genbg.count(&format!("-cu {theirs}"))?;
        if let Some(count) = count.filter(|&count| count != listed) {
            return Err(format!("{ours}: {count} graphs, but genbg has {listed}").into());
        }
        let ratio = peer / seconds;
        let verdict = targets.judge(ratio >= target);
        println!(
            "| `{command} {ours}` | {listed} | {peer:.2} | {seconds:.2} | {ratio:.1} | {target} ({verdict}) |"
        );
        Result::Ok(())
    };
    for case in LISTINGS.into_iter().chain([WITH_A_HUB]) {
        let (count, seconds) =
            gapless.count(&format!("generate {} --count --threads 1", case.0))?;
        let count = (case != WITH_A_HUB).then_some(count);
        compare("generate --count", case, count, seconds)?;
    }
    for case in SEARCHES {
        let times = gapless.search(&format!("{} --threads 1", case.0))?;
        compare("search", case, None, times.cpu)?;
    }
    Ok(targets.status())
}

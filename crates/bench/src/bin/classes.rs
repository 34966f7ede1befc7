//! Listing and searching restricted classes, against nauty's genbg listing them, in CPU time.
//!
//! `cargo run --release -p gapless-bench --bin classes`, on an idle machine. Both programs do each
//! class whole, on one thread, and ours is timed with its planning and audits. genbg gets the order
//! of the sides that suits it. The status is 1 if a target is missed.

use std::{
    io,
    path::Path,
    process::{Command, ExitCode},
};

use gapless_bench::{build_gapless, describe_machine, genbg, measure_child};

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

fn main() -> io::Result<ExitCode> {
    let gapless = build_gapless()?;
    println!("{}\n", describe_machine());
    println!("| command | genbg lists | genbg, CPU s | gapless, CPU s | ratio | target |");
    println!("{}|", "|---".repeat(6));
    let mut all_met = true;
    for case in LISTINGS.into_iter().chain([WITH_A_HUB]) {
        let (count, seconds) = run(
            &gapless,
            &format!("generate {} --count --threads 1", case.0),
        )?;
        let count = (case != WITH_A_HUB).then_some(count);
        all_met &= compare("generate --count", case, count, seconds)?;
    }
    for case in SEARCHES {
        let out = tempfile::tempdir()?;
        let mut search = Command::new(&gapless);
        search.arg("search").args(case.0.split(' '));
        search.args(["--threads", "1", "--out"]).arg(out.path());
        all_met &= compare("search", case, None, measure_child(search)?.1.cpu_seconds)?;
    }
    Ok(ExitCode::from(u8::from(!all_met)))
}

/// Runs a program that ends by printing a count. Gives that, and its CPU seconds.
fn run(program: &Path, arguments: &str) -> io::Result<(u64, f64)> {
    let mut command = Command::new(program);
    command.args(arguments.split(' '));
    let (text, usage) = measure_child(command)?;
    let mut words = text.lines().last().unwrap_or_default().split_whitespace();
    let count = words.find_map(|word| word.parse().ok());
    let count = count.ok_or_else(|| io::Error::other(format!("no count in {text:?}")))?;
    Ok((count, usage.cpu_seconds))
}

/// Times genbg and prints a row. It must agree with our count, if there is one.
fn compare(command: &str, case: Case, count: Option<u64>, seconds: f64) -> io::Result<bool> {
    let (ours, theirs, target) = case;
    let (listed, peer) = run(&genbg()?, &format!("-cu {theirs}"))?;
    if let Some(count) = count.filter(|&count| count != listed) {
        return Err(io::Error::other(format!(
            "{ours}: {count} graphs, but genbg has {listed}"
        )));
    }
    let ratio = peer / seconds;
    let verdict = if ratio >= target { "met" } else { "MISSED" };
    println!(
        "| `{command} {ours}` | {listed} | {peer:.2} | {seconds:.2} | {ratio:.1} | {target} ({verdict}) |"
    );
    Ok(ratio >= target)
}

//! This program against the release, on the same work. They take turns, since a machine's speed drifts.

use std::{
    fmt::Write,
    fs::{self, File},
    path::{Path, PathBuf},
    process::Command,
};

use gapless_bench::{
    RELEASE, build_release, csv_column, genbg, measure_child, seconds_in_units, wait_for,
};
use gapless_driver::Backend;
use gapless_graph::{Graph, graph6};
use tempfile::TempDir;

use crate::{Result, verdict};

/// The arguments of a search, the number of shards that makes each take a few seconds, and how many
/// times as fast it must be. Both programs divide a search into the same units.
const SEARCHES: [(&str, usize, f64); 5] = [
    ("18", 4001, 3.0),
    ("19 --parts 8+11", 20_011, 3.0),
    ("19 --parts 9+10", 45_007, 3.0),
    ("19 --parts 6+13", 503, 5.0),
    ("19 --parts 7+12", 7001, 5.0),
];
/// The graphs that get a hub, as genbg's arguments, and the order of their smaller side.
const WITHOUT_HUB: (&str, usize) = ("-q -d2:1 5 13 0:22", 5);
const COLOR_TARGET: f64 = 5.0;

/// The release, and then this program.
struct Programs([PathBuf; 2]);

/// Prints a table, and says whether every target is met.
pub fn compare(gapless: &Path, budget: f64) -> Result<bool> {
    let programs = Programs([build_release()?, gapless.to_owned()]);
    let rounds = (budget / 2.5).ceil() as usize;
    let (mut all_met, mut megabytes) = (true, 0.0f64);
    let mut print = |work: &str, backend: &str, [theirs, ours]: [f64; 2], target: f64| {
        let ratio = theirs / ours;
        let verdict = verdict(ratio >= target, &mut all_met);
        println!(
            "| {work} | {backend} | {theirs:.1} | {ours:.1} | {ratio:.2} | {target} ({verdict}) |"
        );
    };
    println!("\n| work | back end | CPU s, {RELEASE} | CPU s, now | times as fast | target |");
    println!("{}|", "|---".repeat(6));
    // The portable back end has no target, unless there is no other.
    let backends = Backend::available();
    let with_vectors = &backends[usize::from(backends.len() > 1)..];
    for (search, shards, target) in SEARCHES {
        let is_order = !search.contains("--parts");
        for &backend in with_vectors
            .iter()
            .filter(|&&one| is_order || one == Backend::best())
        {
            let mut seconds = [0.0; 2];
            for round in 0..rounds {
                let shard = (2 * round + 1) * shards / (2 * rounds);
                let arguments = format!("{search} --shard {shard}/{shards} --backend {backend}");
                megabytes = megabytes.max(programs.search(&arguments, &mut seconds)?);
            }
            let work = format!("`search {search}`, {rounds} of {shards} shards");
            print(&work, &backend.to_string(), seconds, target);
        }
    }
    let (graphs, seconds) = programs.color_with_hubs(rounds)?;
    print(
        &format!("`color`, {graphs} graphs with a hub"),
        "",
        seconds,
        COLOR_TARGET,
    );
    let is_small = verdict(megabytes <= crate::MOST_MEGABYTES, &mut all_met);
    println!("\nPeak memory of these searches: {megabytes:.0} MB ({is_small}).");
    Ok(all_met)
}

impl Programs {
    /// Adds each program's time in the units to `seconds`, and returns the last one's peak memory.
    fn search(&self, arguments: &str, seconds: &mut [f64; 2]) -> Result<f64> {
        let mut megabytes = 0.0;
        for (program, seconds) in self.0.iter().zip(seconds) {
            let (out, mut command) = (TempDir::new()?, Command::new(program));
            command.arg("search").args(arguments.split(' '));
            command.args(["--threads", "1", "--out"]).arg(out.path());
            megabytes = measure_child(command)?.1.peak_megabytes;
            *seconds += seconds_in_units(out.path())?;
        }
        Ok(megabytes)
    }

    /// Colors a fortieth of the graphs in each round. Returns how many they were, and the times.
    fn color_with_hubs(&self, rounds: usize) -> Result<(usize, [f64; 2])> {
        const PARTS: usize = 40;
        let (arguments, columns) = WITHOUT_HUB;
        let mut command = Command::new(genbg()?);
        command.args(arguments.split(' '));
        let listing = measure_child(command)?.0;
        let scratch = TempDir::new()?;
        let [input, output] = ["in.g6", "out.csv"].map(|name| scratch.path().join(name));
        let (mut graphs, mut seconds) = (0, [0.0; 2]);
        for round in 0..rounds.min(PARTS) {
            let mut text = String::new();
            for line in listing.lines().skip(round).step_by(PARTS) {
                writeln!(
                    text,
                    "{}",
                    graph6::encode(&with_hub(&graph6::decode(line)?, columns)?)
                )?;
                graphs += 1;
            }
            fs::write(&input, text)?;
            let mut verdicts = Vec::new();
            for (program, seconds) in self.0.iter().zip(&mut seconds) {
                let mut command = Command::new(program);
                command.args(["color", "--threads", "1"]).arg(&input);
                let (status, usage) = wait_for(command.stdout(File::create(&output)?).spawn()?)?;
                if !status.success() {
                    return Err(format!("{command:?}: {status}").into());
                }
                *seconds += usage.cpu_seconds;
                verdicts.push(csv_column(&output, "verdict")?);
            }
            if verdicts[0] != verdicts[1] {
                return Err("the release gives other verdicts".into());
            }
        }
        Ok((graphs, seconds))
    }
}

/// Adds a vertex that is joined to all but the first `columns`.
fn with_hub(graph: &Graph, columns: usize) -> Result<Graph> {
    let hub = graph.order();
    let spokes = (columns..hub).map(|row| (row, hub));
    Ok(Graph::new(
        hub + 1,
        graph.edges().iter().copied().chain(spokes),
    )?)
}

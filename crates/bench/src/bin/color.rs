//! `gapless color` against the `cadical` program on the plain encoding, in CPU time.
//!
//! `color known` takes the graphs of `data/known-graphs.csv`, and `color random` takes 100,000
//! random bipartite graphs on 18 vertices. The status is 1 if a target is missed.

use std::process::{Command, ExitCode, Stdio};
use std::{env, fs, slice};

use gapless_bench::{Program, Result, Targets, Usage, wait_for};
use gapless_graph::{Graph, Random, graph6};

const KNOWN_TARGET: f64 = 10.0;
const RANDOM_TARGET: f64 = 1000.0;
const BASELINE_LIMIT_SECONDS: u32 = 60;
const RELABELINGS: usize = 20;
/// The baseline takes further relabelings of a graph until it has used this much time on it.
const BASELINE_SECONDS_PER_GRAPH: f64 = 1.0;
const RANDOM_ORDER: usize = 18;
const RANDOM_GRAPHS: usize = 100_000;
const BASELINE_SAMPLE: usize = 300;

struct Bench {
    gapless: Program,
    cadical: Program,
    scratch: tempfile::TempDir,
}

fn main() -> Result<ExitCode> {
    let run = match env::args().nth(1).as_deref() {
        Some("known") => known,
        Some("random") => random,
        _ => return Err("say which graphs: known or random".into()),
    };
    let bench = Bench {
        cadical: Program::find(&["cadical"])?,
        gapless: Program::gapless()?,
        scratch: tempfile::tempdir()?,
    };
    let mut targets = Targets::on_this_machine();
    println!("target {}", targets.judge(run(&bench)?));
    Ok(targets.status())
}

/// Each program is started once per graph, so both pay for their start.
fn known(bench: &Bench) -> Result<bool> {
    println!(
        "{:<30} {:>12} {:>12} {:>8}",
        "graph", "cadical ms", "gapless ms", "ratio"
    );
    let mut random = Random::new(1);
    let mut is_met = true;
    for row in csv::Reader::from_path("data/known-graphs.csv")?.records() {
        let cells = row?;
        let (name, verdict) = (&cells[0], &cells[4]);
        let graph = graph6::decode(&cells[1])?;
        let (mut ours, mut theirs, mut was_stopped) = (Vec::new(), Vec::new(), false);
        for _ in 0..RELABELINGS {
            let graph = relabeled(&graph, &mut random);
            ours.push(bench.color(slice::from_ref(&graph), verdict)?);
            if theirs.iter().sum::<f64>() < BASELINE_SECONDS_PER_GRAPH {
                let (seconds, is_finished) = bench.baseline(&graph, verdict)?;
                theirs.push(seconds);
                was_stopped |= !is_finished;
            }
        }
        let (ours, theirs) = (1e3 * mean(&ours), 1e3 * mean(&theirs));
        let note = if was_stopped {
            "  cadical was stopped"
        } else {
            ""
        };
        println!(
            "{name:<30} {theirs:>12.1} {ours:>12.2} {:>8.0}{note}",
            theirs / ours
        );
        is_met &= theirs / ours >= KNOWN_TARGET;
    }
    Ok(is_met)
}

fn random(bench: &Bench) -> Result<bool> {
    let mut random = Random::new(1);
    let graphs: Vec<_> = (0..RANDOM_GRAPHS)
        .map(|_| random_bipartite(&mut random))
        .collect();
    let sample = graphs[..BASELINE_SAMPLE]
        .iter()
        .map(|graph| Ok(bench.baseline(graph, "colorable")?.0));
    let theirs = 1e6 * mean(&sample.collect::<Result<Vec<_>>>()?);
    let ours = 1e6 * bench.color(&graphs, "colorable")? / RANDOM_GRAPHS as f64;
    println!("cadical {theirs:>10.1} µs a graph, on the first {BASELINE_SAMPLE}");
    println!("gapless {ours:>10.1} µs a graph, on all {RANDOM_GRAPHS}");
    println!("ratio   {:>10.0}", theirs / ours);
    Ok(theirs / ours >= RANDOM_TARGET)
}

impl Bench {
    /// Runs `gapless` on a file of these graphs.
    fn run(&self, arguments: &str, graphs: &[Graph]) -> Result<(String, Usage)> {
        let file = self.scratch.path().join("graphs.g6");
        let lines = graphs.iter().map(|graph| graph6::encode(graph) + "\n");
        fs::write(&file, String::from_iter(lines))?;
        self.gapless.run(arguments, Some(&file))
    }

    /// Our CPU seconds, reading and printing included. Each graph must get `verdict`.
    fn color(&self, graphs: &[Graph], verdict: &str) -> Result<f64> {
        let (csv, usage) = self.run("color", graphs)?;
        let is_right = |row: &&str| row.split(',').nth(1) == Some(verdict);
        match csv.lines().filter(is_right).count() == graphs.len() {
            true => Ok(usage.cpu_seconds),
            false => Err(format!("gapless did not call each graph {verdict}").into()),
        }
    }

    /// The baseline's CPU seconds, without the writing of its formula, and whether it finished.
    fn baseline(&self, graph: &Graph, verdict: &str) -> Result<(f64, bool)> {
        let (formula, _) = self.run("color --cnf --encoding plain", slice::from_ref(graph))?;
        let file = self.scratch.path().join("plain.cnf");
        fs::write(&file, formula)?;
        // cadical's own limit is in wall time, which would flatter us on a busy machine.
        let script = format!("ulimit -t {BASELINE_LIMIT_SECONDS}; exec \"$0\" -q \"$1\"");
        let mut solve = Command::new("sh");
        solve
            .args(["-c", &script])
            .args([&self.cadical.0, &file])
            .stdout(Stdio::null());
        let (status, usage) = wait_for(solve.spawn()?)?;
        match (status.code(), verdict) {
            (Some(10), "colorable") | (Some(20), "uncolorable") => Ok((usage.cpu_seconds, true)),
            (None, _) if usage.cpu_seconds.round() >= f64::from(BASELINE_LIMIT_SECONDS - 1) => {
                Ok((usage.cpu_seconds, false))
            }
            _ => Err(format!("cadical on a graph that is {verdict}: {status}").into()),
        }
    }
}

/// A coin decides each vertex's side, and each edge between the sides.
fn random_bipartite(random: &mut Random) -> Graph {
    let sides = random.bits();
    let pairs = (0..RANDOM_ORDER).flat_map(|v| (0..v).map(move |u| (u, v)));
    let edges = pairs.filter(|&(u, v)| (sides >> u ^ sides >> v) & random.bits() & 1 == 1);
    Graph::new(RANDOM_ORDER, edges).expect("the pairs are distinct")
}

fn relabeled(graph: &Graph, random: &mut Random) -> Graph {
    let mut labels: Vec<_> = (0..graph.order()).collect();
    random.shuffle(&mut labels);
    let edges = graph.edges().iter().map(|&(u, v)| (labels[u], labels[v]));
    Graph::new(labels.len(), edges).expect("relabeling keeps a graph simple")
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

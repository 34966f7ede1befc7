//! The generator's graphs, and the outside sources that they are compared with.
// Each test program uses a part of this.
#![allow(dead_code)]

use std::{
    collections::BTreeSet,
    fs,
    io::Write,
    ops::ControlFlow,
    process::{Command, Output, Stdio},
    thread,
};

use gapless_generator::Plan;
use gapless_graph::{BitMatrix, Split};

/// What the generator lists for all splits of an order.
pub fn graphs_of_order(order: usize, min_degree: usize) -> Vec<BitMatrix> {
    let mut graphs = Vec::new();
    for split in Split::of_order(order).unwrap() {
        let plan = Plan::graphs(split, min_degree);
        for unit in 0..plan.units() {
            let _mass = plan.for_each_graph(unit, |matrix| {
                graphs.push(*matrix);
                ControlFlow::<()>::Continue(())
            });
        }
    }
    graphs
}

/// The orders and counts in one column of `data/counts.csv`.
pub fn published_counts(column: &str) -> Vec<(usize, u128)> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../data/counts.csv");
    let text = fs::read_to_string(path).unwrap();
    let mut rows = text.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let index = rows
        .next()
        .unwrap()
        .iter()
        .position(|&name| name == column)
        .unwrap();
    rows.filter(|row| !row[index].is_empty())
        .map(|row| (row[0].parse().unwrap(), row[index].parse().unwrap()))
        .collect()
}

/// The output of one of nauty's programs, under Debian's name or its own.
pub fn nauty(program: &str, arguments: &str, input: &str) -> String {
    let output = run_nauty(program, arguments, input);
    assert!(output.status.success(), "{program} {arguments}");
    String::from_utf8(output.stdout).unwrap()
}

/// The output of one of its generators, which refuse some classes that are empty.
pub fn nauty_or_nothing(program: &str, arguments: &str) -> String {
    let output = run_nauty(program, arguments, "");
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() || message.contains("impossible"),
        "{program} {arguments}: {message}"
    );
    String::from_utf8(output.stdout).unwrap()
}

fn run_nauty(program: &str, arguments: &str, input: &str) -> Output {
    let start = |name: &str| {
        let mut command = Command::new(name);
        command.args(arguments.split(' ')).stderr(Stdio::piped());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()
    };
    let mut child = start(&format!("nauty-{program}"))
        .or_else(|_| start(program))
        .expect("this test needs nauty, which scripts/test.sh installs");
    let mut stdin = child.stdin.take().unwrap();
    thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()).unwrap());
        child.wait_with_output().unwrap()
    })
}

/// The isomorphism classes among lines of graph6, in nauty's canonical form.
pub fn nauty_classes(lines: &str) -> BTreeSet<String> {
    nauty("labelg", "-q", lines)
        .lines()
        .map(String::from)
        .collect()
}

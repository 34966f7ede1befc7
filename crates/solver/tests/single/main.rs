//! The solvers for one graph at a time, against each other and against known answers.

mod agreement;
mod brute_force;
mod cascade;
mod graphs;
mod greedy;
mod invariants;
mod large;
mod local;
mod proofs;
mod released;

use gapless_graph::{Graph, check_coloring};
use gapless_solver::{Decision, Options, Solver, Verdict};

fn using(solver: Solver) -> Options<'static> {
    Options {
        solver,
        ..Options::default()
    }
}

/// How many colors a decision's coloring has, after a check of our own. `None` without one.
fn colors_used(graph: &Graph, decision: &Decision) -> Option<u32> {
    let Verdict::Colorable(colors) = &decision.verdict else {
        return None;
    };
    check_coloring(graph, colors).unwrap();
    assert_eq!(colors.iter().min().unwrap_or(&1), &1);
    Some(colors.iter().copied().max().unwrap_or(0))
}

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

use gapless_graph::{Graph, check_coloring};
use gapless_solver::{Answer, Goal, Options, Question, Solver};

fn using(solver: Solver) -> Options<'static> {
    Options::using(solver)
}

fn ask(graph: &Graph, options: &Options) -> Answer {
    Question::any(graph).answer(options)
}

fn ask_within(graph: &Graph, limit: Option<u32>, options: &Options) -> Answer {
    let goal = Goal::within(limit);
    Question { graph, goal }.answer(options)
}

/// How many colors an answer's coloring has, after a check of our own. `None` without one.
fn colors_used(graph: &Graph, answer: &Answer) -> Option<u32> {
    let colors = answer.ruling.colors()?;
    check_coloring(graph, colors).unwrap();
    assert_eq!(colors.iter().min().unwrap_or(&1), &1);
    Some(colors.iter().copied().max().unwrap_or(0))
}

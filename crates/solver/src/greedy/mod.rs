//! The paper's Algorithm 2: color a piecewise path's edges in order, keeping the colors at every
//! vertex an interval. A coloring need not grow that way, so a failure proves nothing.

mod path;

use crate::basics::Incidence;
use crate::basics::colorset::{self, CAPACITY, ColorSet};
use crate::question::{Answer, Goal, Interrupt, Method, OUT_OF_TIME, Options, Question};
pub use path::PiecewisePath;
pub(crate) use path::{Arc, walk};

/// The bit of the paper's color 0.
const ZERO: usize = CAPACITY / 2;
/// The steps after which the colorer gives up when it runs alone.
pub(crate) const STEPS_ALONE: u64 = 1_000_000;
const STEPS_BETWEEN_CLOCK_READS: u64 = 4096;

/// One step of the greedy colorer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GreedyStep {
    /// The edge's position in the path, from 0.
    pub position: usize,
    /// The edge, as walked.
    pub edge: (usize, usize),
    /// The paper's state (0 to 8) and the color that it gives; `None` for a backtrack step, where
    /// no state is left and the edge before this one loses its color.
    pub choice: Option<(u8, i32)>,
}

impl PiecewisePath<'_> {
    /// Runs the greedy colorer alone along this path, and shows each step to `observe`.
    pub fn color(&self, goal: Goal, options: &Options, observe: impl FnMut(GreedyStep)) -> Answer {
        let (graph, stop) = (self.graph, options.interrupt());
        let answer = run(graph.order(), &self.arcs, goal, STEPS_ALONE, stop, observe);
        Question { graph, goal }.checked(answer)
    }
}

/// Runs it along the usual path, for at most `budget` steps.
pub(crate) fn color(graph: &Incidence, goal: Goal, budget: u64, stop: Interrupt) -> Answer {
    run(graph.order(), &walk(graph), goal, budget, stop, |_| ())
}

fn run(
    order: usize,
    path: &[Arc],
    goal: Goal,
    budget: u64,
    interrupt: Interrupt,
    mut observe: impl FnMut(GreedyStep),
) -> Answer {
    if !goal.is_basic() {
        return Answer::undecided("the greedy colorer cannot aim at this");
    }
    let permitted = permitted_range(goal.limit());
    let mut at = vec![0; order];
    let mut colors = vec![0; path.len()];
    let mut position = 0;
    // The paper's states come in ascending order of color, so resuming after a state is resuming
    // above its color.
    let mut untried = permitted;
    let mut spent = 0;
    while let Some(&Arc { from, to, edge }) = path.get(position) {
        spent += 1;
        if spent > budget {
            return Answer::undecided("the greedy colorer used up its steps");
        } else if spent % STEPS_BETWEEN_CLOCK_READS == 0 && interrupt.is_due() {
            return Answer::undecided(OUT_OF_TIME);
        }
        let color = colorset::first(fitting(at[from], at[to]) & untried);
        observe(GreedyStep {
            position,
            edge: (from, to),
            choice: (color != 0).then(|| {
                let signed = colorset::lowest(color) as i32 - ZERO as i32;
                (state(at[from], at[to], color), signed)
            }),
        });
        if color != 0 {
            at[from] |= color;
            at[to] |= color;
            colors[edge] = color.trailing_zeros();
            untried = permitted;
            position += 1;
        } else if position == 0 {
            return Answer::undecided("the greedy colorer found no coloring along its path");
        } else {
            position -= 1;
            let undone = path[position];
            let color: ColorSet = 1 << colors[undone.edge];
            at[undone.from] ^= color;
            at[undone.to] ^= color;
            untried = permitted & !(color | (color - 1));
        }
    }
    Answer::colorable(colors, Method::Greedy)
}

/// The paper's `-t..=t`, which has `2t + 1` colors. An even count has its extra color below 0.
fn permitted_range(max_colors: Option<u32>) -> ColorSet {
    match max_colors.map_or(CAPACITY, |limit| CAPACITY.min(limit as usize)) {
        0 => 0,
        count => colorset::range(ZERO - count / 2, ZERO + (count - 1) / 2),
    }
}

/// The colors that keep both ends of an edge intervals: the paper's nine states at once.
#[inline]
fn fitting(from: ColorSet, to: ColorSet) -> ColorSet {
    match (from, to) {
        (0, 0) => 1 << ZERO,
        (0, only) | (only, 0) => colorset::ends(only),
        _ => colorset::ends(from) & colorset::ends(to),
    }
}

/// The number of the state that gives `color`.
fn state(from: ColorSet, to: ColorSet, color: ColorSet) -> u8 {
    let is_above = |interval: ColorSet| (interval != 0).then_some(color > interval);
    match (is_above(from), is_above(to)) {
        (None, None) => 0,
        (None, Some(false)) => 1,
        (None, Some(true)) => 2,
        (Some(false), None) => 3,
        (Some(true), None) => 4,
        (Some(false), Some(false)) => 5,
        (Some(true), Some(true)) => 6,
        (Some(true), Some(false)) => 7,
        (Some(false), Some(true)) => 8,
    }
}

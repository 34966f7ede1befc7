//! The paper's Algorithm 2: color a piecewise path's edges in order, keeping the colors at every
//! vertex an interval. A coloring need not grow that way, so a failure proves nothing.

use crate::colorset::{self, CAPACITY, ColorSet};
use crate::options::Interrupt;
use crate::path::{PiecewisePath, Step};
use crate::{Decider, Decision, Options};

/// The bit of the paper's color 0.
const ZERO: usize = CAPACITY / 2;
/// The steps after which the colorer gives up when it runs alone.
const STEPS_ALONE: u64 = 1_000_000;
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

/// Runs the greedy colorer alone along `path`, and shows each step to `observe`.
pub fn color_greedily(
    path: &PiecewisePath,
    options: &Options,
    observe: impl FnMut(GreedyStep),
) -> Decision {
    match run(
        path,
        options.max_colors,
        STEPS_ALONE,
        options.interrupt(),
        observe,
    ) {
        Ok(colors) => Decision::colorable(colors, Decider::Greedy).checked(path.graph),
        Err(reason) => Decision::undecided(reason),
    }
}

/// A coloring found within `budget` steps, or why there is none.
pub(crate) fn run(
    path: &PiecewisePath,
    max_colors: Option<u32>,
    budget: u64,
    interrupt: Interrupt,
    mut observe: impl FnMut(GreedyStep),
) -> Result<Vec<u32>, &'static str> {
    let permitted = permitted_range(max_colors);
    let mut at = vec![0; path.graph.order()];
    let mut colors = vec![0; path.steps.len()];
    let mut position = 0;
    // The paper's states come in ascending order of color, so resuming after a state is resuming
    // above its color.
    let mut untried = permitted;
    let mut spent = 0;
    while let Some(&Step { from, to, edge }) = path.steps.get(position) {
        spent += 1;
        if spent > budget {
            return Err("the greedy colorer used up its steps");
        } else if spent % STEPS_BETWEEN_CLOCK_READS == 0 && interrupt.is_due() {
            return Err(crate::OUT_OF_TIME);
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
        } else {
            position = (position.checked_sub(1))
                .ok_or("the greedy colorer found no coloring along its path")?;
            let undone = path.steps[position];
            let color: ColorSet = 1 << colors[undone.edge];
            at[undone.from] ^= color;
            at[undone.to] ^= color;
            untried = permitted & !(color | (color - 1));
        }
    }
    Ok(colors)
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

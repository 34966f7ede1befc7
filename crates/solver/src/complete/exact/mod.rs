//! The exact solver: a complete search over color sets.
//!
//! Each node narrows the domains to a fixpoint, and then splits one of them in two. A run that
//! ends within its budget has found a coloring or refuted the graph; one that does not is started
//! again with a larger budget, and with what it learned about where the conflicts are.

mod branching;
mod domains;
mod matrix_frame;

pub use matrix_frame::matrix_frame;

use crate::basics::Incidence;
use crate::basics::colorset::{self, ColorSet};
use crate::complete::frame::Frame;
use crate::question::{Goal, Interrupt, Ruling};
use branching::Brancher;
use domains::{Conflict, Rules};

/// The domains are copied at each level, so memory grows with the square of this.
const MAX_EDGES: usize = 2048;
const NODES_BETWEEN_CLOCK_READS: u64 = 64;

/// Whether the solver can take this frame: its palette has to be a line that fits in a word.
pub fn fits(frame: &Frame) -> bool {
    frame.width <= colorset::CAPACITY
        && frame.colors.len() <= MAX_EDGES
        && !matches!(frame.goal, Goal::Cyclic(_))
}

pub struct Search<'a> {
    size: usize,
    /// The domains of each level of the search, `stride` words each.
    stack: Vec<ColorSet>,
    stride: usize,
    rules: Rules<'a>,
    brancher: Brancher<'a>,
    nodes: u64,
    restart_at: u64,
    /// The nodes of the next run between two restarts.
    allowance: u64,
    goal: Goal,
    is_refuted: bool,
    interrupt: Interrupt<'a>,
}

impl<'a> Search<'a> {
    /// For a frame that [`fits`].
    pub fn new(graph: &'a Incidence, frame: &Frame, seed: u64, interrupt: Interrupt<'a>) -> Self {
        let required = match frame.uses_all() {
            true => colorset::range(0, frame.width - 1),
            false => 0,
        };
        let mut rules = Rules::new(graph, frame, required);
        let mut stack = rules.initial(frame);
        Self {
            goal: frame.goal,
            size: graph.edges().len(),
            stride: stack.len(),
            allowance: 2 * stack.len() as u64,
            is_refuted: rules.propagate(&mut stack).is_err(),
            stack,
            rules,
            brancher: Brancher::new(graph, seed, required),
            nodes: 0,
            restart_at: 0,
            interrupt,
        }
    }

    pub fn nodes(&self) -> u64 {
        self.nodes
    }

    /// Goes on until `budget` nodes are spent in all. Only an unfinished search may go on again.
    pub fn run(&mut self, budget: u64) -> Ruling {
        if self.is_refuted {
            return Ruling::None(self.goal);
        }
        loop {
            self.restart_at = budget.min(self.nodes.saturating_add(self.allowance));
            match self.explore(0) {
                Ruling::Undecided if self.nodes < budget && !self.interrupt.is_due() => {}
                ruling => return ruling,
            }
            self.brancher.restart();
            self.allowance += self.allowance / 3;
        }
    }

    /// Searches the domains at `offset`. A part that is refuted is removed from them for good, so
    /// the first level keeps its progress across restarts.
    fn explore(&mut self, offset: usize) -> Ruling {
        let next = offset + self.stride;
        loop {
            let domains = &self.stack[offset..next];
            let Some((index, part)) = self.brancher.choose(domains) else {
                let colors = domains[..self.size].iter().map(|set| set.trailing_zeros());
                return Ruling::Colorable(colors.collect());
            };
            self.nodes += 1;
            if self.nodes > self.restart_at
                || self.nodes.is_multiple_of(NODES_BETWEEN_CLOCK_READS) && self.interrupt.is_due()
            {
                return Ruling::Undecided;
            }
            self.stack.truncate(next);
            self.stack.extend_from_within(offset..next);
            if self.restrict(next, index, part) {
                match self.explore(next) {
                    Ruling::None(_) => {}
                    ruling => return ruling,
                }
            }
            if !self.restrict(offset, index, !part) {
                return Ruling::None(self.goal);
            }
        }
    }

    fn restrict(&mut self, offset: usize, index: usize, kept: ColorSet) -> bool {
        let domains = &mut self.stack[offset..offset + self.stride];
        let result = self.rules.restrict(domains, index, kept);
        result
            .map_err(|Conflict(vertex)| self.brancher.blame(vertex))
            .is_ok()
    }
}

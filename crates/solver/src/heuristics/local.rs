//! The local search's turn in the portfolio: which colors it gets, and how its steps are spent.

use std::ops::Range;

use gapless_graph::Random;
use gapless_local::LocalSearch;

use crate::basics::Incidence;
use crate::question::{Goal, Interrupt};

/// With a fixed number of colors, the steps for each edge that one choice of extremes gets.
const STEPS_PER_CHOICE: u64 = 200;
/// After this many steps for each edge a coloring is unlikely, and the share drops to a quarter.
const HOPEFUL_STEPS: u64 = 100_000;

/// Colors enough for nearly every graph that has a coloring. With more, the search is slower.
pub fn palette(graph: &Incidence) -> usize {
    2 * graph.max_degree()
}

pub struct Local<'a> {
    graph: &'a Incidence<'a>,
    goal: Goal,
    /// The colors that the goal allows, or that the graph could ever use.
    width: usize,
    random: Random,
    turns: u32,
    spent: u64,
}

impl<'a> Local<'a> {
    pub fn new(graph: &'a Incidence<'a>, goal: Goal, width: usize) -> Self {
        Self {
            graph,
            goal,
            width,
            random: Random::new(0),
            turns: 0,
            spent: 0,
        }
    }

    /// An interval coloring, which may yet miss the goal.
    pub fn run(&mut self, effort: u64, interrupt: Interrupt) -> Option<Vec<u32>> {
        let (graph, usual) = (self.graph, palette(self.graph));
        let size = graph.edges().len() as u64;
        // Some sparse graphs need many colors.
        let stretch = [1, 1, 1, 4][self.turns as usize % 4];
        let width = match self.goal {
            Goal::Exactly(_) => self.width,
            // It will be wound around the circle.
            Goal::Cyclic(_) => self.width.max(stretch * usual),
            _ => self.width.min(stretch * usual),
        };
        let share = if self.spent > HOPEFUL_STEPS * size {
            4
        } else {
            1
        };
        let steps = effort * 400 / (40 + width as u64) / share;
        self.turns += 1;
        self.spent += steps;
        let keep_going = &mut || !interrupt.is_due();
        let mut search = LocalSearch::new(graph.order(), graph.edges(), keep_going);
        search.reseed(self.random.bits());
        if let Goal::Exactly(_) = self.goal {
            let each = (STEPS_PER_CHOICE * size).max(steps / 16).min(steps).max(1);
            return (0..steps / each)
                .take_while(|_| !interrupt.is_due())
                .find_map(|_| search.color_in(&self.between_extremes()?, each));
        }
        // Placing the windows first pays where colors are scarce.
        let placed = if width < usual { 2 * steps } else { steps / 4 };
        (search.color(width, steps))
            .or_else(|| search.color_by_windows(&graph.sides()?, width, placed))
    }

    /// The colors left to each vertex, if a random one has the first color, and another the last.
    fn between_extremes(&mut self) -> Option<Vec<Range<usize>>> {
        let (graph, width) = (self.graph, self.width);
        let reaches = |start: usize| -> Vec<usize> {
            let routes = graph.routes(start, None).into_iter();
            let reach = |weight: usize| width.min(graph.degree(start) + weight);
            routes
                .map(|route| reach(route.map_or(width, |route| route.weight)))
                .collect()
        };
        let (u, v) = graph.edges()[self.random.below(graph.edges().len())];
        let upward = reaches([u, v][self.random.below(2)]);
        let lasts = graph
            .vertices()
            .filter(|&v| upward[v] == width && graph.degree(v) > 0);
        let lasts = Vec::from_iter(lasts);
        let downward = reaches(*lasts.get(self.random.below(lasts.len()))?);
        Some(
            (downward.iter().zip(upward))
                .map(|(down, up)| width - down..up)
                .collect(),
        )
    }
}

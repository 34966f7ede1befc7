//! Which domain the exact search splits next. No choice made here can change a verdict.

use gapless_graph::Random;

use super::domains::certain;
use crate::basics::Incidence;
use crate::basics::colorset::{self, ColorSet, is_single};

pub struct Brancher<'a> {
    graph: &'a Incidence<'a>,
    /// How many conflicts each vertex has had.
    weights: Vec<f32>,
    random: Random,
    /// The colors that some edge must have.
    required: ColorSet,
    /// Whether this run settles the long windows before any edge.
    windows_first: bool,
}

impl<'a> Brancher<'a> {
    pub fn new(graph: &'a Incidence<'a>, seed: u64, required: ColorSet) -> Self {
        let weights = graph.vertices().map(|v| graph.degree(v) as f32).collect();
        Self {
            graph,
            weights,
            random: Random::new(seed),
            required,
            windows_first: false,
        }
    }

    pub fn blame(&mut self, vertex: usize) {
        self.weights[vertex] += 1.0;
    }

    /// Changes the strategy, since each of the two refutes graphs on which the other stalls.
    pub fn restart(&mut self) {
        self.windows_first ^= true;
    }

    /// A domain and the part of it to try first; `None` once every edge has its color.
    pub fn choose(&mut self, domains: &[ColorSet]) -> Option<(usize, ColorSet)> {
        (self.missing_extreme(domains))
            .or_else(|| self.windows_first.then(|| self.long_window(domains))?)
            .or_else(|| self.tightest_color(domains))
            .or_else(|| self.tightest_edge(domains))
    }

    /// An edge for the first or the last color, if that is required and no edge has it yet.
    fn missing_extreme(&mut self, domains: &[ColorSet]) -> Option<(usize, ColorSet)> {
        let edges = &domains[..self.graph.edges().len()];
        let extremes = [1, 1 << self.required.checked_ilog2()?];
        let color = extremes.into_iter().find(|color| !edges.contains(color))?;
        let takers = (0..edges.len()).filter(|&edge| edges[edge] & color != 0);
        let nth = self.random.below(takers.clone().count());
        Some((takers.clone().nth(nth)?, color))
    }

    /// Half of the starts of a vertex whose degree is above the mean. With few such vertices, fixing
    /// their windows leaves an exact cover by the others, in which twins hardly branch.
    fn long_window(&mut self, domains: &[ColorSet]) -> Option<(usize, ColorSet)> {
        let (graph, size) = (self.graph, self.graph.edges().len());
        let starts = &domains[size..];
        let open = graph
            .vertices()
            .filter(|&v| !is_single(starts[v]) && graph.degree(v) * graph.order() > 2 * size);
        let vertex = least(open.map(|v| (starts[v].count_ones() as f32 / self.weights[v], v)))?;
        let half = colorset::range(
            0,
            (colorset::lowest(starts[vertex]) + colorset::highest(starts[vertex])) / 2,
        );
        Some((
            size + vertex,
            if self.random.bits() & 1 == 0 {
                half
            } else {
                !half
            },
        ))
    }

    /// A color for the edge with the fewest left.
    fn tightest_edge(&mut self, domains: &[ColorSet]) -> Option<(usize, ColorSet)> {
        let edges = self.graph.edges().iter().zip(domains).enumerate();
        let edge = least(edges.filter(|(_, (_, colors))| !is_single(**colors)).map(
            |(edge, (&(u, v), colors))| {
                (
                    colors.count_ones() as f32 / (self.weights[u] + self.weights[v]),
                    edge,
                )
            },
        ))?;
        let colors = domains[edge];
        let nth = self.random.below(colors.count_ones() as usize);
        Some((edge, 1 << colorset::members(colors).nth(nth)?))
    }

    /// An edge for the color with the fewest takers, among the lowest and highest colors that each
    /// vertex still has to place. Those are where a window strains its neighbors: branching on
    /// edges alone was measured to refute a hundred times more slowly.
    fn tightest_color(&mut self, domains: &[ColorSet]) -> Option<(usize, ColorSet)> {
        let graph = self.graph;
        let size = graph.edges().len();
        let mut best = (f32::MAX, 0, 0);
        for vertex in graph.vertices().filter(|&v| graph.degree(v) > 0) {
            let sets = graph.at(vertex).iter().map(|link| domains[link.edge]);
            let open = sets
                .clone()
                .filter(|&set| !is_single(set))
                .fold(0, |all, set| all | set)
                & certain(domains[size + vertex], graph.degree(vertex));
            if open == 0 {
                continue;
            }
            for color in [colorset::first(open), 1 << colorset::highest(open)] {
                let takers = sets.clone().filter(|set| set & color != 0).count();
                let score = takers as f32 / self.weights[vertex];
                if score < best.0 {
                    best = (score, vertex, color);
                }
            }
        }
        let (_, vertex, color) = best;
        let takers = graph
            .at(vertex)
            .iter()
            .filter(|link| domains[link.edge] & color != 0);
        let nth = self.random.below(takers.clone().count());
        Some((takers.clone().nth(nth)?.edge, color))
    }
}

fn least(scored: impl Iterator<Item = (f32, usize)>) -> Option<usize> {
    scored
        .reduce(|best, next| if next.0 < best.0 { next } else { best })
        .map(|(_, item)| item)
}

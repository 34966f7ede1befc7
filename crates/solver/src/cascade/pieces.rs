//! The stages that search: a component at a time, and a block at a time where that helps.

use super::{Cascade, Stage::*, blocks, portfolio};
use crate::basics::Incidence;
use crate::question::{Answer, Goal, Method, OUT_OF_TIME, Ruling, Solver};

/// The portfolio's rounds before a graph is split into blocks, and those that each block gets.
const ROUNDS_BEFORE_BLOCKS: u32 = 1;
const ROUNDS_PER_BLOCK: u32 = 7;

impl Cascade<'_> {
    /// A graph has a coloring exactly if each component has one.
    pub(super) fn by_components(&self, whole: &Incidence, goal: Goal) -> Answer {
        let mut components = whole.components();
        // A small component that is refuted saves the work on the large ones.
        components.sort_by_key(Vec::len);
        let mut colors = vec![0; whole.edges().len()];
        let mut method = match self.options.solver {
            Solver::Sat => Method::Sat,
            _ => Method::Exact,
        };
        let mut undecided = None;
        for edges in components {
            let part = whole.subgraph(&edges);
            let stages: &[_] = match part.order() == whole.order() {
                // The heuristics have already failed on it.
                true => &[Portfolio],
                false => &[Heuristics, Portfolio],
            };
            let answer = self.run_on(stages, part, goal);
            match answer.ruling {
                Ruling::Colorable(found) => {
                    (edges.iter().zip(found)).for_each(|(&edge, color)| colors[edge] = color);
                    method = answer.method.unwrap_or(method);
                }
                Ruling::Undecided => undecided = Some(answer),
                Ruling::None(_) => return answer,
            }
        }
        undecided.unwrap_or_else(|| Answer::colorable(colors, method))
    }

    /// The graph must be connected, unless the goal fixes the number of colors.
    pub(super) fn by_portfolio(&self, graph: &Incidence, goal: Goal) -> Answer {
        if graph.edges().is_empty() {
            return self.by_components(graph, goal);
        }
        let mut portfolio = portfolio::Portfolio::new(graph, goal, &self.options, self.interrupt);
        (portfolio.run(self.rounds.min(ROUNDS_BEFORE_BLOCKS)))
            .or_else(|| self.by_blocks(graph, goal))
            .or_else(|| portfolio.run(self.rounds))
            .unwrap_or_else(|| {
                Answer::undecided(match (self.options.solver, goal) {
                    _ if self.interrupt.is_due() => OUT_OF_TIME,
                    (Solver::Exact, Goal::Cyclic(_)) => "the exact solver knows no circles",
                    (Solver::Exact, _) => "the graph is too large for the exact solver",
                    (Solver::Sat, _) => "the formula is too large",
                    _ => "the formula is too large, and the local search has given up",
                })
            })
    }

    fn by_blocks(&self, graph: &Incidence, goal: Goal) -> Option<Answer> {
        let is_allowed = self.options.solver == Solver::Auto && graph.is_simple();
        (is_allowed && goal.is_basic()).then_some(())?;
        let blocks = Some(blocks::split(graph)).filter(|blocks| blocks.len() > 1)?;
        let colorings = blocks.iter().map(|block| {
            let stages = [Obstructions, Heuristics, Portfolio];
            let part = graph.subgraph(&block.edges);
            let answer = self
                .for_rounds(ROUNDS_PER_BLOCK)
                .run_on(&stages, part, goal);
            answer.ruling.colors().map(Vec::from)
        });
        let colorings: Vec<_> = colorings.collect::<Option<_>>()?;
        let colors = blocks::join(graph, &blocks, &colorings);
        Answer::adapted(colors, Method::Blocks, goal)
    }
}

//! Deciding a goal: the methods in order, cheapest first.

use crate::decision::start_at_1;
use crate::incidence::Incidence;
use crate::options::Interrupt;
use crate::portfolio::Portfolio;
use crate::shortcuts::{blocks, constructions, counting, hub};
use crate::{Answer, Decider, Encoding, Goal, Method, Options, Ruling, Solver, parts, quick};

/// The portfolio's rounds before a graph is split into blocks, and those that each block gets.
const ROUNDS_BEFORE_BLOCKS: u32 = 1;
const ROUNDS_PER_BLOCK: u32 = 7;

#[derive(Clone, Copy)]
pub struct Methods<'a> {
    pub solver: Solver,
    pub encoding: Encoding,
    pub interrupt: Interrupt<'a>,
    /// How many rounds the portfolio gets. Each is twice as long as the one before.
    pub rounds: u32,
}

/// A refutation of every interval coloring that takes no search.
pub fn obstruction(graph: &Incidence) -> Option<Answer> {
    let (decider, reason) = (hub::find(graph).map(|hub| (Decider::Hub, hub.to_string())))
        .or_else(|| Some((Decider::Counting, counting::obstruction(graph)?)))?;
    Some(Answer::none(Goal::Any, decider, reason))
}

/// An interval coloring from a method that pays no heed to the goal, if it can be made to meet it.
pub fn adapt(mut colors: Vec<u32>, method: impl Into<Method>, goal: Goal) -> Option<Answer> {
    start_at_1(&mut colors);
    // A window is no longer than the circle, so its colors stay distinct.
    if let Goal::Cyclic(circle) = goal {
        (colors.iter_mut()).for_each(|color| *color = (*color - 1) % circle + 1);
    }
    let is_met = match goal {
        Goal::Within(limit) => colors.iter().all(|&color| color <= limit),
        Goal::Exactly(count) | Goal::Cyclic(count) => {
            colors.iter().all(|&color| color <= count)
                && (1..=count).all(|color| colors.contains(&color))
        }
        _ => true,
    };
    is_met.then(|| Answer::colorable(colors, method))
}

impl<'a> Methods<'a> {
    /// Starts the clock.
    pub fn new(options: &Options<'a>) -> Self {
        Self {
            solver: options.solver,
            encoding: options.encoding,
            interrupt: options.interrupt(),
            rounds: u32::MAX,
        }
    }

    /// The same methods with no more than so many rounds.
    pub fn for_rounds(self, rounds: u32) -> Self {
        let rounds = rounds.min(self.rounds);
        Self { rounds, ..self }
    }

    /// The coloring in the answer is unchecked.
    pub fn decide(self, whole: &Incidence, goal: Goal) -> Answer {
        let counted = |reason| Answer::none(goal, Decider::Counting, reason);
        let is_auto = self.solver == Solver::Auto;
        let by_counts = || {
            let reason = counting::plain_obstruction(whole, goal)
                .or_else(|| is_auto.then(|| counting::obstruction_to(whole, goal))?);
            reason.map(counted)
        };
        let by_obstruction = || is_auto.then(|| obstruction(whole))?;
        match goal {
            Goal::Any | Goal::Within(_) => (self.shortcut(whole, goal))
                .or_else(by_obstruction)
                .or_else(by_counts)
                .unwrap_or_else(|| self.by_components(whole, goal)),
            Goal::Exactly(_) => by_counts()
                .or_else(|| {
                    let ruling = Ruling::None(goal);
                    by_obstruction().map(|answer| Answer { ruling, ..answer })
                })
                .unwrap_or_else(|| self.as_a_whole(whole, goal)),
            Goal::Cyclic(_) => by_counts().unwrap_or_else(|| self.as_a_whole(whole, goal)),
            Goal::AnyCyclic | Goal::Gaps(_) => {
                by_counts().unwrap_or_else(|| parts::decide(self, whole, goal))
            }
        }
    }

    /// The methods that take microseconds, and need no connected graph.
    fn shortcut(self, graph: &Incidence, goal: Goal) -> Option<Answer> {
        let is_allowed = self.solver == Solver::Auto && graph.is_simple();
        let sides = is_allowed.then(|| graph.sides())??;
        let adapted = |(colors, decider)| adapt(colors, decider, goal);
        (constructions::construct(graph, &sides).and_then(adapted))
            .or_else(|| quick::color_graph(graph, &sides).and_then(adapted))
    }

    /// A graph has a coloring exactly if each component has one.
    fn by_components(self, whole: &Incidence, goal: Goal) -> Answer {
        let mut components = whole.components();
        // A small component that is refuted saves the work on the large ones.
        components.sort_by_key(Vec::len);
        let mut colors = vec![0; whole.edges().len()];
        let mut method = Method::Of(match self.solver {
            Solver::Sat => Decider::Sat,
            _ => Decider::Exact,
        });
        let mut undecided = None;
        for edges in components {
            let part = whole.subgraph(&edges);
            // The shortcuts have already failed on the whole graph.
            let answer = match part.order() == whole.order() {
                true => self.search(&part, goal),
                false => self.connected(&part, goal),
            };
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

    /// The components share the colors that must all be used, so they are not taken apart.
    fn as_a_whole(self, whole: &Incidence, goal: Goal) -> Answer {
        match whole.edges().is_empty() {
            true => self.by_components(whole, goal),
            false => self.connected(whole, goal),
        }
    }

    fn connected(self, graph: &Incidence, goal: Goal) -> Answer {
        (self.shortcut(graph, goal)).unwrap_or_else(|| self.search(graph, goal))
    }

    /// The graph must be connected, unless the goal fixes the number of colors.
    fn search(self, graph: &Incidence, goal: Goal) -> Answer {
        let mut portfolio = Portfolio::new(graph, goal, self);
        (portfolio.run(self.rounds.min(ROUNDS_BEFORE_BLOCKS)))
            .or_else(|| self.by_blocks(graph, goal))
            .or_else(|| portfolio.run(self.rounds))
            .unwrap_or_else(|| {
                Answer::undecided(match (self.solver, goal) {
                    _ if self.interrupt.is_due() => crate::OUT_OF_TIME,
                    (Solver::Exact, Goal::Cyclic(_)) => "the exact solver knows no circles",
                    (Solver::Exact, _) => "the graph is too large for the exact solver",
                    (Solver::Sat, _) => "the formula is too large",
                    _ => "the formula is too large, and the local search has given up",
                })
            })
    }

    fn by_blocks(self, graph: &Incidence, goal: Goal) -> Option<Answer> {
        let is_allowed = self.solver == Solver::Auto && graph.is_simple();
        (is_allowed && matches!(goal, Goal::Any | Goal::Within(_))).then_some(())?;
        let blocks = Some(blocks::split(graph)).filter(|blocks| blocks.len() > 1)?;
        let colorings = blocks.iter().map(|block| {
            let (part, methods) = (
                graph.subgraph(&block.edges),
                self.for_rounds(ROUNDS_PER_BLOCK),
            );
            let answer = obstruction(&part).unwrap_or_else(|| methods.connected(&part, goal));
            match answer.ruling {
                Ruling::Colorable(colors) => Some(colors),
                _ => None,
            }
        });
        let colorings: Vec<_> = colorings.collect::<Option<_>>()?;
        adapt(
            blocks::join(graph, &blocks, &colorings),
            Decider::Blocks,
            goal,
        )
    }
}

//! The entry points for one graph. Each hands its coloring to the checker.

use gapless_graph::{
    Graph, check_coloring, count_gaps, graph6, is_cyclic_coloring, is_small_coloring,
    uses_all_colors,
};

use crate::incidence::Incidence;
use crate::methods::{Methods, obstruction};
use crate::{Answer, Goal, Question, Ruling, color_greedily};
use crate::{Decider, Decision, Encoding, Options, PiecewisePath, Solver, Verdict};

impl Question<'_> {
    /// Short of a time limit, the answer depends on the question and the options alone.
    pub fn answer(self, options: &Options) -> Answer {
        match (options.solver, self.goal) {
            (Solver::Greedy, Goal::Any | Goal::Within(_)) => {
                let options = Options {
                    max_colors: self.goal.limit(),
                    ..*options
                };
                color_greedily(&PiecewisePath::new(self.graph), &options, |_| ()).into()
            }
            (Solver::Greedy, _) => Answer::undecided("the greedy colorer cannot aim at this"),
            _ => self.answer_by(Methods::new(options)),
        }
    }

    /// Whether the checker accepts `colors`, one per edge, as meeting the goal.
    pub fn is_met_by(self, colors: &[u32]) -> bool {
        let graph = self.graph;
        let is_interval =
            || is_small_coloring(graph, colors) || check_coloring(graph, colors).is_ok();
        let highest = || colors.iter().copied().max().unwrap_or(0);
        !colors.contains(&0)
            && match self.goal {
                Goal::Any => is_interval(),
                Goal::Within(limit) => is_interval() && highest() <= limit,
                Goal::Exactly(count) => is_interval() && uses_all_colors(colors, count),
                Goal::Cyclic(circle) => is_cyclic_coloring(graph, colors, circle),
                Goal::AnyCyclic => is_cyclic_coloring(graph, colors, highest()),
                Goal::Gaps(most) => {
                    count_gaps(graph, colors).is_some_and(|gaps| gaps <= most.into())
                }
            }
    }

    /// # Panics
    /// If the coloring is wrong, since a solver with such a fault must not go on.
    pub(crate) fn answer_by(self, methods: Methods) -> Answer {
        let answer = methods.decide(&Incidence::new(self.graph), self.goal);
        if let Ruling::Colorable(colors) = &answer.ruling {
            assert!(
                self.is_met_by(colors),
                "{:?} colored {} wrongly for {:?}",
                answer.method,
                graph6::encode(self.graph),
                self.goal
            );
        }
        answer
    }
}

/// Decides whether a graph has an interval coloring. [`Question`] asks this and more.
pub fn color(graph: &Graph, options: &Options) -> Decision {
    let goal = Goal::within(options.max_colors);
    Question { graph, goal }.answer(options).into_decision()
}

/// Decides a list of edges that may repeat, on any number of vertices, whatever the options' solver
/// and encoding. The colors come in the order of `edges`.
///
/// # Panics
/// If an edge is a loop, or has an end outside `0..order`.
pub fn color_multigraph(order: usize, edges: &[(usize, usize)], options: &Options) -> Decision {
    assert!(edges.iter().all(|&(u, v)| u != v), "a loop has no coloring");
    let mut sorted: Vec<_> = edges
        .iter()
        .map(|&(u, v)| (u.max(v), u.min(v)))
        .zip(0..)
        .collect();
    sorted.sort_unstable();
    let graph = Incidence::from_edges(order, sorted.iter().map(|&((v, u), _)| (u, v)).collect());
    let options = &Options {
        solver: Solver::Auto,
        encoding: Encoding::Order,
        ..*options
    };
    let answer = Methods::new(options).decide(&graph, Goal::within(options.max_colors));
    let mut decision = answer.into_decision();
    if let Verdict::Colorable(colors) = &mut decision.verdict {
        // The checker takes a `Graph`, whose order is limited.
        for vertex in graph.vertices() {
            let mut window: Vec<_> = graph
                .at(vertex)
                .iter()
                .map(|link| colors[link.edge])
                .collect();
            window.sort_unstable();
            assert!(
                window.is_sorted_by(|&a, &b| a + 1 == b),
                "vertex {vertex} has {window:?}"
            );
        }
        for (&(_, place), color) in sorted.iter().zip(colors.clone()) {
            colors[place] = color;
        }
    }
    decision
}

/// Why a graph was not refuted again.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RefuteError {
    /// The graph has a coloring, and the checker has accepted it.
    #[error("the graph has a coloring")]
    Colorable,
    /// The time ran out, or the graph is too large for the exact solver.
    #[error("{0}")]
    Unfinished(String),
}

/// Refutes a graph (within the options' `max_colors`) without a SAT solver: by an obstruction, or
/// by the exact solver.
pub fn refute_again(graph: &Graph, options: &Options) -> Result<Decider, RefuteError> {
    let whole = Incidence::new(graph);
    let options = Options {
        solver: Solver::Exact,
        ..*options
    };
    let Decision {
        verdict,
        decider,
        reason,
    } = obstruction(&whole).map_or_else(|| color(graph, &options), Answer::into_decision);
    match (verdict, decider) {
        (Verdict::Colorable(_), _) => Err(RefuteError::Colorable),
        (_, Some(decider)) => Ok(decider),
        (_, None) => Err(RefuteError::Unfinished(reason)),
    }
}

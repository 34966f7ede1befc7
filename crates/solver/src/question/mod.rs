//! What can be asked about one graph, and what comes back.

mod answer;
mod goal;
mod options;

use gapless_graph::{
    Graph, check_coloring, count_gaps, graph6, is_cyclic_coloring, is_small_coloring,
    uses_all_colors,
};

pub use answer::{Answer, Method, Ruling, Verdict};
pub(crate) use answer::{EXHAUSTED, start_at_1};
pub use goal::Goal;
pub use options::{Encoding, Options, Solver};
pub(crate) use options::{Interrupt, OUT_OF_TIME};

/// Whether a graph, or a multigraph, has a coloring of some kind.
///
/// ```
/// use gapless_graph::graph6;
/// use gapless_solver::{Goal, Options, Question, Ruling};
///
/// let graph = &graph6::decode("Bw").unwrap();
/// let ask = |goal| Question { graph, goal }.answer(&Options::default()).ruling;
/// assert_eq!(ask(Goal::Any), Ruling::None(Goal::Any));
/// assert!(matches!(ask(Goal::Cyclic(3)), Ruling::Colorable(_)));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Question<'a> {
    /// The graph.
    pub graph: &'a Graph,
    /// The kind of coloring.
    pub goal: Goal,
}

impl<'a> Question<'a> {
    /// Whether the graph has any interval coloring.
    pub fn any(graph: &'a Graph) -> Self {
        let goal = Goal::Any;
        Self { graph, goal }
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

    /// Panics at a wrong coloring, since a solver with such a fault must not go on.
    pub(crate) fn checked(self, answer: Answer) -> Answer {
        assert!(
            (answer.ruling.colors()).is_none_or(|colors| self.is_met_by(colors)),
            "{:?} colored {} wrongly for {:?}",
            answer.method,
            graph6::encode(self.graph),
            self.goal
        );
        answer
    }
}

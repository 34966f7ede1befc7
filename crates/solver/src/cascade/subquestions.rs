//! The goals that no one formula states. Each is met exactly if one of its *subquestions* is.

use std::iter;

use gapless_graph::{Graph, GraphError};

use super::Cascade;
use crate::basics::Incidence;
use crate::complete::frame::Frame;
use crate::question::{Answer, Goal, Method, OUT_OF_TIME, Question, Ruling};

/// The vertices that get a pendant edge each, and the goal for that graph.
type Subquestion = (Vec<usize>, Goal);

/// The new vertices come last, so the graph's own edges keep their places.
fn with_pendants(graph: &Incidence, pendants: &[usize]) -> Incidence<'static> {
    let added = pendants.iter().copied().zip(graph.order()..);
    let edges = graph.edges().iter().copied().chain(added);
    Incidence::from_edges(graph.order() + pendants.len(), edges.collect())
}

fn subquestions(graph: &Incidence, goal: Goal) -> Box<dyn Iterator<Item = Subquestion>> {
    let plain = |goal| (Vec::new(), goal);
    match goal {
        // On a circle with more colors than a component can reach, each component leaves one out.
        // Cutting there gives an interval coloring, which can be wound around the smallest circle.
        Goal::AnyCyclic => {
            let widest = Frame::of(graph, Goal::Any).width.min(graph.edges().len());
            Box::new(
                (graph.max_degree()..=widest).map(move |size| plain(Goal::Cyclic(size as u32))),
            )
        }
        // A pendant edge fills a gap, or lengthens a window. So exactly this many can be added to
        // any coloring with at most as many gaps.
        Goal::Gaps(gaps) if !graph.edges().is_empty() => {
            let (first, order) = (vec![0; gaps as usize], graph.order());
            let placements = iter::successors(Some(first), move |pendants| {
                let last = pendants.iter().rposition(|&vertex| vertex + 1 < order)?;
                let mut next = pendants.clone();
                next[last..].fill(pendants[last] + 1);
                Some(next)
            });
            Box::new(placements.map(|pendants| (pendants, Goal::Any)))
        }
        Goal::Gaps(_) => Box::new(iter::once(plain(Goal::Any))),
        _ => Box::new(iter::once(plain(goal))),
    }
}

impl Question<'_> {
    /// The graphs and goals that must all be refuted to refute this one, each by a formula of its
    /// own. For [`Goal::Gaps`] they are the ways to add that many pendant edges, for
    /// [`Goal::AnyCyclic`] the circles, and for any other goal the question itself.
    pub(crate) fn subquestions(self) -> impl Iterator<Item = Result<(Graph, Goal), GraphError>> {
        let graph = Incidence::new(self.graph);
        subquestions(&graph, self.goal).map(move |(pendants, goal)| {
            let extended = with_pendants(&graph, &pendants);
            Ok((
                Graph::with_repeats(extended.order(), extended.edges().to_vec())?,
                goal,
            ))
        })
    }
}

impl Cascade<'_> {
    /// Hands the items to `settle` again and again, with more rounds each time, so that a hard one
    /// does not hold up the rest. `settle` says whether its item is done, or ends it all with an
    /// answer. Says whether all items are done.
    pub(crate) fn in_turns<T>(
        &self,
        items: impl Iterator<Item = T>,
        mut settle: impl FnMut(&T, Self) -> Result<bool, Answer>,
    ) -> Result<bool, Answer> {
        const FIRST_ROUNDS: u32 = 2;
        const MORE_ROUNDS: u32 = 3;
        /// After these, an item is past the solvers' limits or takes days.
        const MOST_ROUNDS: u32 = 32;
        let mut items: Box<dyn Iterator<Item = T> + '_> = Box::new(items);
        for rounds in (FIRST_ROUNDS..=MOST_ROUNDS).step_by(MORE_ROUNDS as usize) {
            let mut open = Vec::new();
            for item in items {
                if self.interrupt.is_due() {
                    return Ok(false);
                } else if !settle(&item, self.for_rounds(rounds))? {
                    open.push(item);
                }
            }
            if open.is_empty() || rounds >= self.rounds {
                return Ok(open.is_empty());
            }
            items = Box::new(open.into_iter());
        }
        Ok(false)
    }

    pub(super) fn by_subquestions(&self, graph: &Incidence, goal: Goal) -> Answer {
        if matches!(goal, Goal::Gaps(gaps) if gaps as usize > Graph::MAX_ORDER) {
            return Answer::undecided("there are too many ways to add the pendant edges");
        }
        let (mut refuted, mut method, mut why_open) = (0, Method::Exact, String::new());
        let all_refuted = self.in_turns(subquestions(graph, goal), |(pendants, goal), cascade| {
            let extended = with_pendants(graph, pendants);
            let answer = cascade.run_on(cascade.stages(*goal), extended, *goal);
            match (answer.ruling, answer.method) {
                (Ruling::Colorable(colors), Some(method)) => {
                    return Err(Answer::colorable(
                        colors[..graph.edges().len()].to_vec(),
                        method,
                    ));
                }
                (_, None) => why_open = answer.reason,
                (_, Some(Method::Sat)) => (refuted, method) = (refuted + 1, Method::Sat),
                (_, Some(_)) => refuted += 1,
            }
            Ok(answer.method.is_some())
        });
        let kind = match goal {
            Goal::AnyCyclic => "possible circles",
            _ => "ways to add the pendant edges",
        };
        match all_refuted {
            Err(colored) => colored,
            Ok(false) if self.interrupt.is_due() => Answer::undecided(OUT_OF_TIME),
            Ok(false) => Answer::undecided(why_open),
            Ok(true) => Answer::none(goal, method, format!("all {refuted} {kind} are refuted")),
        }
    }
}

//! The goals that no one formula states. Each is met exactly if one of its *parts* is.

use std::iter;

use gapless_graph::{Graph, GraphError};

use crate::frame::Frame;
use crate::incidence::Incidence;
use crate::methods::Methods;
use crate::{Answer, Decider, Goal, Method, Question, Ruling};

/// A goal for the graph with a pendant edge added at each of some vertices.
struct Part {
    pendants: Vec<usize>,
    goal: Goal,
}

impl Part {
    /// The new vertices come last, so the graph's own edges keep their places.
    fn edges(&self, graph: &Incidence) -> Vec<(usize, usize)> {
        let added = self.pendants.iter().copied().zip(graph.order()..);
        graph.edges().iter().copied().chain(added).collect()
    }

    fn decide(&self, methods: Methods, graph: &Incidence) -> Answer {
        let order = graph.order() + self.pendants.len();
        let extended = Incidence::from_edges(order, self.edges(graph).into());
        let answer = methods.decide(&extended, self.goal);
        match (answer.ruling, answer.method) {
            (Ruling::Colorable(colors), Some(method)) => {
                Answer::colorable(colors[..graph.edges().len()].to_vec(), method)
            }
            (ruling, _) => Answer { ruling, ..answer },
        }
    }
}

fn parts(graph: &Incidence, goal: Goal) -> Box<dyn Iterator<Item = Part>> {
    let plain = |goal| Part {
        pendants: Vec::new(),
        goal,
    };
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
            let goal = Goal::Any;
            Box::new(placements.map(move |pendants| Part { pendants, goal }))
        }
        Goal::Gaps(_) => Box::new(iter::once(plain(Goal::Any))),
        _ => Box::new(iter::once(plain(goal))),
    }
}

impl Question<'_> {
    /// The graphs and goals that must all be refuted to refute this one, each by a formula of its
    /// own. For [`Goal::Gaps`] they are the ways to add that many pendant edges, for
    /// [`Goal::AnyCyclic`] the circles, and for any other goal the question itself.
    pub fn parts(self) -> impl Iterator<Item = Result<(Graph, Goal), GraphError>> {
        let graph = Incidence::new(self.graph);
        parts(&graph, self.goal).map(move |part| {
            let order = graph.order() + part.pendants.len();
            Ok((Graph::with_repeats(order, part.edges(&graph))?, part.goal))
        })
    }
}

/// Hands the items to `settle` again and again, with more rounds each time, so that a hard one does
/// not hold up the rest. `settle` says whether its item is done, or ends it all with an answer.
/// Says whether all items are done.
pub fn in_turns<T>(
    methods: Methods,
    items: impl Iterator<Item = T>,
    mut settle: impl FnMut(&T, Methods) -> Result<bool, Answer>,
) -> Result<bool, Answer> {
    const FIRST_ROUNDS: u32 = 2;
    const MORE_ROUNDS: u32 = 3;
    /// After these, an item is past the solvers' limits or takes days.
    const MOST_ROUNDS: u32 = 32;
    let mut items: Box<dyn Iterator<Item = T> + '_> = Box::new(items);
    for rounds in (FIRST_ROUNDS..=MOST_ROUNDS).step_by(MORE_ROUNDS as usize) {
        let mut open = Vec::new();
        for item in items {
            if methods.interrupt.is_due() {
                return Ok(false);
            } else if !settle(&item, methods.for_rounds(rounds))? {
                open.push(item);
            }
        }
        if open.is_empty() || rounds >= methods.rounds {
            return Ok(open.is_empty());
        }
        items = Box::new(open.into_iter());
    }
    Ok(false)
}

pub fn decide(methods: Methods, graph: &Incidence, goal: Goal) -> Answer {
    if matches!(goal, Goal::Gaps(gaps) if gaps as usize > Graph::MAX_ORDER) {
        return Answer::undecided("there are too many ways to add the pendant edges");
    }
    let (mut refuted, mut decider, mut why_open) = (0, Decider::Exact, String::new());
    let all_refuted = in_turns(methods, parts(graph, goal), |part, methods| {
        let answer = part.decide(methods, graph);
        match answer.ruling {
            Ruling::Colorable(_) => return Err(answer),
            Ruling::None(_) => refuted += 1,
            Ruling::Undecided => why_open = answer.reason,
        }
        if answer.method == Some(Method::Of(Decider::Sat)) {
            decider = Decider::Sat;
        }
        Ok(answer.method.is_some())
    });
    match (all_refuted, goal) {
        (Err(colored), _) => colored,
        (Ok(false), _) if methods.interrupt.is_due() => Answer::undecided(crate::OUT_OF_TIME),
        (Ok(false), _) => Answer::undecided(&why_open),
        (Ok(true), Goal::AnyCyclic) => Answer::none(
            goal,
            decider,
            format!("all {refuted} possible circles are refuted"),
        ),
        (Ok(true), _) => {
            let reason = format!("all {refuted} ways to add the pendant edges are refuted");
            Answer::none(goal, decider, reason)
        }
    }
}

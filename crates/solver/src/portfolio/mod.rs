//! Three searches that take turns on one graph: the exact solver, the local search and CaDiCaL.
//!
//! Each round is twice as long as the one before. *Effort* is an estimate of microseconds from a
//! count of steps, so the answer does not depend on the machine. No share can change a verdict.

mod local;
mod sat;

pub use local::palette;

use crate::decision::Outcome;
use crate::frame::Frame;
use crate::incidence::Incidence;
use crate::methods::{Methods, adapt};
use crate::{Answer, Decider, Goal, Method, Solver, colorset, exact};
use local::Local;
use sat::Sat;

const FIRST_EFFORT: u64 = 2_000;
/// Up to this many edges, a graph that the first round leaves open seldom has a coloring.
const SMALL_SIZE: usize = 64;
/// Past this many nodes, CaDiCaL is the better bet for a refutation.
const THOROUGH_NODES: u64 = 500_000;
/// Most small graphs are settled before CaDiCaL would have started.
const FIRST_SAT_ROUND: u32 = 4;
/// A search that cannot refute ends after this round, when nothing else is left. That is a minute.
const LAST_LONELY_ROUND: u32 = 14;

pub struct Portfolio<'a> {
    graph: &'a Incidence<'a>,
    goal: Goal,
    methods: Methods<'a>,
    round: u32,
    /// With the goal that it refutes, unless it has only some of the colors.
    exact: Option<(exact::Search<'a>, Option<Goal>)>,
    local: Option<Local<'a>>,
    sat: Option<Sat<'a>>,
}

impl<'a> Portfolio<'a> {
    pub fn new(graph: &'a Incidence<'a>, goal: Goal, methods: Methods<'a>) -> Self {
        let uses = |solver| [Solver::Auto, solver].contains(&methods.solver);
        let frame = Frame::of(graph, goal);
        let search = |frame: &Frame| {
            (uses(Solver::Exact) && exact::fits(frame))
                .then(|| exact::Search::new(graph, frame, 0, methods.interrupt))
        };
        let exact = (search(&frame).map(|search| (search, Some(frame.goal)))).or_else(|| {
            // One word of colors may still hold a coloring, but a failure there proves nothing.
            matches!(goal, Goal::Any | Goal::Within(_)).then_some(())?;
            let clipped = Goal::Within(frame.width.min(colorset::CAPACITY) as u32);
            Some((search(&Frame::of(graph, clipped))?, None))
        });
        Self {
            graph,
            goal,
            methods,
            round: 0,
            exact,
            local: uses(Solver::Auto).then(|| Local::new(graph, goal, frame.width)),
            sat: uses(Solver::Sat).then(|| Sat::new(graph, goal, methods.encoding, frame.width)),
        }
    }

    /// Goes on until there is an answer, or `rounds` have been run in all.
    pub fn run(&mut self, rounds: u32) -> Option<Answer> {
        while self.round < rounds && !self.is_hopeless() && !self.methods.interrupt.is_due() {
            let effort = FIRST_EFFORT << self.round.min(32);
            let answer = (self.exact(effort))
                .or_else(|| self.local(effort))
                .or_else(|| self.sat(effort));
            self.round += 1;
            if answer.is_some() {
                return answer;
            }
        }
        None
    }

    fn is_hopeless(&self) -> bool {
        let is_auto = self.methods.solver == Solver::Auto;
        let exact = self.exact.as_ref();
        let can_refute = self.sat.is_some() || exact.is_some_and(|(_, goal)| goal.is_some());
        match is_auto {
            true => !can_refute && self.round > LAST_LONELY_ROUND,
            false => self.sat.is_none() && exact.is_none(),
        }
    }

    fn exact(&mut self, effort: u64) -> Option<Answer> {
        let (search, refutes) = self.exact.as_mut()?;
        let size = self.graph.edges().len();
        let share = match self.methods.solver {
            Solver::Auto if search.nodes() > THOROUGH_NODES || size > 4 * SMALL_SIZE => 8,
            Solver::Auto if size > SMALL_SIZE => 2,
            _ => 1,
        };
        let nodes = (32 * effort / share / size as u64).max(2 * size as u64);
        match (search.run(search.nodes() + nodes), *refutes) {
            (Outcome::Colored(colors), _) => Some(Answer::colorable(colors, Decider::Exact)),
            (Outcome::Refuted, Some(goal)) => {
                Some(Answer::none(goal, Decider::Exact, crate::EXHAUSTED))
            }
            (Outcome::Refuted, None) => self.exact.take().and(None),
            (Outcome::Unfinished, _) => None,
        }
    }

    fn local(&mut self, effort: u64) -> Option<Answer> {
        let share = match self.graph.edges().len() {
            ..=SMALL_SIZE => 8,
            _ => 1,
        };
        let colors = (self.local.as_mut()?).run(effort / share, self.methods.interrupt)?;
        adapt(colors, Method::Local, self.goal)
    }

    fn sat(&mut self, effort: u64) -> Option<Answer> {
        let is_only_prover = self.exact.is_none() && self.graph.edges().len() <= SMALL_SIZE;
        let effort = match self.methods.solver {
            Solver::Auto if self.round < FIRST_SAT_ROUND && !is_only_prover => return None,
            Solver::Auto => effort,
            _ => u64::MAX,
        };
        match self.sat.as_mut()?.run(effort, self.methods.interrupt) {
            Ok(answer) => answer,
            Err(sat::TooLarge) => self.sat.take().and(None),
        }
    }
}

//! Three searches that take turns on one graph: the exact solver, the local search and CaDiCaL.
//!
//! Each round is twice as long as the one before. *Effort* is an estimate of microseconds from a
//! count of steps, so the answer does not depend on the machine. No share can change a verdict.

use crate::basics::{Incidence, colorset};
use crate::complete::{exact, frame::Frame, sat::Sat};
use crate::heuristics::local::Local;
use crate::question::{Answer, Goal, Interrupt, Method, Options, Ruling, Solver};

const FIRST_EFFORT: u64 = 2_000;
/// Up to this many edges, the exact solver soon finds a coloring if there is one.
const SMALL_SIZE: usize = 64;
/// Past this many nodes, CaDiCaL is the better bet for a refutation.
const THOROUGH_NODES: u64 = 300_000;
/// Most graphs are settled before CaDiCaL would have started.
const FIRST_SAT_ROUND: u32 = 4;
/// A search that cannot refute ends after this round, when nothing else is left. That is a minute.
const LAST_LONELY_ROUND: u32 = 14;

pub struct Portfolio<'a> {
    graph: &'a Incidence<'a>,
    goal: Goal,
    is_auto: bool,
    interrupt: Interrupt<'a>,
    round: u32,
    /// With whether it has all the colors, and so can refute.
    exact: Option<(exact::Search<'a>, bool)>,
    local: Option<Local<'a>>,
    sat: Option<Sat<'a>>,
}

impl<'a> Portfolio<'a> {
    pub fn new(
        graph: &'a Incidence<'a>,
        goal: Goal,
        options: &Options,
        interrupt: Interrupt<'a>,
    ) -> Self {
        let uses = |solver| [Solver::Auto, solver].contains(&options.solver);
        let frame = Frame::of(graph, goal);
        let search = |frame: &Frame| {
            (uses(Solver::Exact) && exact::fits(frame))
                .then(|| exact::Search::new(graph, frame, 0, interrupt))
        };
        let exact = (search(&frame).map(|search| (search, true))).or_else(|| {
            // One word of colors may still hold a coloring, but a failure there proves nothing.
            goal.is_basic().then_some(())?;
            let clipped = Goal::Within(frame.width.min(colorset::CAPACITY) as u32);
            Some((search(&Frame::of(graph, clipped))?, false))
        });
        Self {
            graph,
            goal,
            is_auto: options.solver == Solver::Auto,
            interrupt,
            round: 0,
            exact,
            local: uses(Solver::Auto).then(|| Local::new(graph, goal, frame.width)),
            sat: uses(Solver::Sat).then(|| Sat::new(graph, goal, options.encoding, frame.width)),
        }
    }

    /// Goes on until there is an answer, or `rounds` have been run in all.
    pub fn run(&mut self, rounds: u32) -> Option<Answer> {
        while self.round < rounds && !self.is_hopeless() && !self.interrupt.is_due() {
            let effort = FIRST_EFFORT << self.round.min(32);
            let [exact, local, sat] = self.shares().map(|share| effort / 32 * share);
            let answer = (self.exact(exact))
                .or_else(|| self.local(local))
                .or_else(|| self.sat(sat));
            self.round += 1;
            if answer.is_some() {
                return answer;
            }
        }
        None
    }

    /// What the exact solver, the local search and CaDiCaL get of this round, in 32nds.
    fn shares(&self) -> [u64; 3] {
        let size = self.graph.edges().len();
        let nodes = self
            .exact
            .as_ref()
            .map_or(u64::MAX, |(search, _)| search.nodes());
        let is_thorough = nodes > THOROUGH_NODES && self.sat.is_some();
        let sat = 32 * u64::from(self.round >= FIRST_SAT_ROUND);
        match self.goal {
            _ if !self.is_auto => [32; 3],
            Goal::Exactly(_) => [32, 16, sat],
            _ if size <= SMALL_SIZE && is_thorough => [0, 1, 32],
            _ if size <= SMALL_SIZE => [32, 1, 0],
            _ if size <= 4 * SMALL_SIZE && !is_thorough => [16, 32, sat],
            _ => [4, 32, sat],
        }
    }

    fn is_hopeless(&self) -> bool {
        let exact = self.exact.as_ref();
        let can_refute = self.sat.is_some() || exact.is_some_and(|&(_, refutes)| refutes);
        match self.is_auto {
            true => !can_refute && self.round > LAST_LONELY_ROUND,
            false => self.sat.is_none() && exact.is_none(),
        }
    }

    fn exact(&mut self, effort: u64) -> Option<Answer> {
        let (search, refutes) = self.exact.as_mut().filter(|_| effort > 0)?;
        let size = self.graph.edges().len() as u64;
        let mut nodes = (32 * effort / size).max(2 * size);
        if search.nodes() <= THOROUGH_NODES {
            nodes = nodes.min(THOROUGH_NODES + 1 - search.nodes());
        }
        match search.run(search.nodes() + nodes) {
            Ruling::None(_) if !*refutes => self.exact.take().and(None),
            ruling => Answer::by(Method::Exact, ruling),
        }
    }

    fn local(&mut self, effort: u64) -> Option<Answer> {
        let colors = (self.local.as_mut()?).run(effort, self.interrupt)?;
        Answer::adapted(colors, Method::Local, self.goal)
    }

    fn sat(&mut self, effort: u64) -> Option<Answer> {
        let sat = self.sat.as_mut().filter(|_| effort > 0)?;
        (sat.run(effort, self.interrupt)).unwrap_or_else(|_| self.sat.take().and(None))
    }
}

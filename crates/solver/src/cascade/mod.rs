//! The scheduler: a graph goes through a list of stages, cheapest first, until one has an answer.

mod blocks;
mod pieces;
mod portfolio;
mod subquestions;

use std::{cell::OnceCell, sync::atomic::AtomicBool};

use gapless_graph::{BitMatrix, Graph, is_coloring_of};

use crate::basics::Incidence;
use crate::heuristics::{self, Origin};
use crate::obstructions::{self, counting};
use crate::question::{Answer, Goal, Interrupt, Method, Options, Question, Solver, Verdict};
use crate::{complete, greedy};

#[derive(Clone, Copy)]
enum Stage {
    /// The paper's colorer, for two steps an edge.
    BriefGreedy,
    /// The same for as long as it may, with no stage after it.
    Greedy,
    /// A construction, or else stacking and narrowing.
    Heuristics,
    /// What rules out every interval coloring.
    Obstructions,
    /// What plainly rules out a number of colors. The complete solvers rely on this having run.
    Degrees,
    /// What else rules out a goal.
    Counts,
    Components,
    Subquestions,
    /// The exact solver, the local search and CaDiCaL in turns.
    Portfolio,
    /// The exact solver and CaDiCaL, which must both refute.
    TwoRefutations,
}

/// A graph in the forms that the stages take. Most graphs of a search are colored as matrices, so the
/// other form is made only when a stage needs it.
struct Forms<'a> {
    matrix: Option<&'a BitMatrix>,
    graph: OnceCell<Incidence<'a>>,
}

/// Answers questions. Short of a time limit, budgets count steps, so an answer depends only on the
/// question and on how the cascade was made.
#[derive(Clone, Copy)]
pub struct Cascade<'a> {
    options: Options<'a>,
    pub(crate) interrupt: Interrupt<'a>,
    /// How many rounds the portfolio gets. Each is twice as long as the one before.
    rounds: u32,
    /// Only the cascade of a search has one.
    origin: Option<Origin>,
    seed: u64,
}

impl<'a> Cascade<'a> {
    /// Starts the clock.
    pub(crate) fn new(options: &Options<'a>) -> Self {
        Self {
            options: *options,
            interrupt: options.interrupt(),
            rounds: u32::MAX,
            origin: None,
            seed: 0,
        }
    }

    /// The cascade for a graph of a search. A refutation takes both the exact solver and CaDiCaL,
    /// unless a degree is above the limit on the colors. Once `stop` is set, a hard graph is left
    /// undecided.
    pub fn for_search(origin: Origin, seed: u64, stop: &'a AtomicBool) -> Self {
        let options = Options {
            stop: Some(stop),
            ..Options::default()
        };
        Self {
            origin: Some(origin),
            seed,
            ..Self::new(&options)
        }
    }

    /// The same cascade with no more than so many rounds.
    pub(crate) fn for_rounds(self, rounds: u32) -> Self {
        let rounds = rounds.min(self.rounds);
        Self { rounds, ..self }
    }

    /// A search's stored digests count what each method settled, so its two lists cannot change.
    fn stages(&self, goal: Goal) -> &'static [Stage] {
        use Stage::*;
        match (self.origin, goal) {
            (Some(Origin::Typical), Goal::Any) => &[BriefGreedy, Heuristics, TwoRefutations],
            (Some(_), _) => &[Heuristics, Degrees, TwoRefutations],
            _ if self.options.solver == Solver::Greedy => &[Greedy],
            (_, Goal::Any | Goal::Within(_)) => {
                &[Heuristics, Obstructions, Degrees, Counts, Components]
            }
            // The components share the colors that must all be used, so they are not taken apart.
            (_, Goal::Exactly(_)) => &[Degrees, Counts, Obstructions, Heuristics, Portfolio],
            (_, Goal::Cyclic(_)) => &[Degrees, Counts, Heuristics, Portfolio],
            (_, Goal::AnyCyclic | Goal::Gaps(_)) => &[Counts, Subquestions],
        }
    }

    #[inline]
    fn attempt(&self, stage: Stage, forms: &Forms, goal: Goal) -> Option<Answer> {
        use Stage::*;
        let convert = || Incidence::of_matrix(forms.matrix.expect("it has one form"));
        let graph = || forms.graph.get_or_init(convert);
        let greedily = |steps| greedy::color(graph(), goal, steps, self.interrupt);
        let counted = |reason| Answer::none(goal, Method::Counting, reason);
        match stage {
            Heuristics | Obstructions | Counts if self.options.solver != Solver::Auto => None,
            BriefGreedy => Some(greedily(2 * graph().edges().len() as u64))
                .filter(|found| found.method.is_some()),
            Greedy => Some(greedily(greedy::STEPS_ALONE)),
            Heuristics => match forms.matrix.zip(self.origin) {
                Some((matrix, origin)) => heuristics::color_matrix(matrix, goal, self.seed, origin),
                None => heuristics::color_graph(graph(), goal),
            },
            Obstructions => obstructions::find(graph(), goal),
            Degrees => counting::plain_obstruction(graph(), goal).map(counted),
            Counts => counting::obstruction_to(graph(), goal).map(counted),
            Components => Some(self.by_components(graph(), goal)),
            Subquestions => Some(self.by_subquestions(graph(), goal)),
            Portfolio => Some(self.by_portfolio(graph(), goal)),
            TwoRefutations => (forms.matrix)
                .map(|matrix| complete::twice(matrix, goal, self.seed, self.interrupt)),
        }
    }

    /// The coloring in the answer is unchecked.
    fn run(&self, stages: &[Stage], forms: &Forms, goal: Goal) -> Answer {
        let attempt = |&stage| self.attempt(stage, forms, goal);
        (stages.iter().find_map(attempt)).expect("the last stage always answers")
    }

    fn run_on(&self, stages: &[Stage], graph: Incidence, goal: Goal) -> Answer {
        let (matrix, graph) = (None, graph.into());
        self.run(stages, &Forms { matrix, graph }, goal)
    }

    pub(crate) fn answer(&self, question: Question) -> Answer {
        let Question { graph, goal } = question;
        question.checked(self.run_on(self.stages(goal), Incidence::new(graph), goal))
    }

    /// Answers for [`BitMatrix::to_graph`], which must be connected if the colors are limited.
    ///
    /// # Panics
    /// If a coloring is wrong, or one solver colors a graph that another has refuted.
    pub fn answer_matrix(&self, matrix: &BitMatrix, max_colors: Option<u32>) -> Answer {
        // No coloring of a connected bipartite graph has as many colors as the graph has vertices.
        let order = matrix.columns() + matrix.rows().len();
        let goal = Goal::within(max_colors.filter(|&limit| (limit as usize) + 1 < order));
        let forms = Forms {
            matrix: Some(matrix),
            graph: OnceCell::new(),
        };
        let answer = self.run(self.stages(goal), &forms, goal);
        let is_within = |colors: &[u32]| max_colors.is_none_or(|k| colors.iter().all(|&c| c <= k));
        if (answer.ruling.colors()).is_none_or(|c| is_coloring_of(matrix, c) && is_within(c)) {
            return answer;
        }
        let (graph, goal) = (&matrix.to_graph(), Goal::within(max_colors));
        Question { graph, goal }.checked(answer)
    }
}

impl Question<'_> {
    /// Any coloring in the answer has been checked.
    pub fn answer(self, options: &Options) -> Answer {
        Cascade::new(options).answer(self)
    }

    /// For [`Goal::Any`] or a limit: the answer of an obstruction, or else of the exact solver.
    pub fn answer_without_sat(self) -> Answer {
        obstructions::find(&Incidence::new(self.graph), self.goal)
            .unwrap_or_else(|| self.answer(&Options::using(Solver::Exact)))
    }
}

/// What [`color`] gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Colorability {
    /// Colorable, [`Verdict::Uncolorable`] or undecided.
    pub verdict: Verdict,
}

/// Decides whether a graph has an interval coloring. [`Question::any`] also tells how, and why not.
pub fn color(graph: &Graph, options: &Options) -> Colorability {
    let verdict = Question::any(graph).answer(options).ruling;
    Colorability { verdict }
}

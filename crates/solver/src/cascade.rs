//! The stages that a graph of the search passes through, cheapest first.

use std::sync::atomic::AtomicBool;

use gapless_graph::{BitMatrix, graph6};

use crate::decision::Outcome;
use crate::incidence::Incidence;
use crate::options::Interrupt;
use crate::quick::Origin;
use crate::shortcuts::hub;
use crate::{Decider, Decision, Encoding, PiecewisePath, Verdict, exact, greedy, quick, sat};

const GREEDY_STEPS_PER_EDGE: u64 = 2;
/// The exact solver's budget before SAT is asked, and after SAT has refuted the graph.
const FIRST_NODES: u64 = 200_000;
const LAST_NODES: u64 = 2_000_000_000;
const SAT_CONFLICTS: i32 = 20_000_000;

/// Decides the graphs of a search. Keep one per thread.
///
/// Budgets count steps and never time, so a decision depends on the graph and the seed alone.
pub struct Cascade {
    has_greedy: bool,
}

impl Cascade {
    /// The deciders that a cascade can name.
    pub const DECIDERS: [Decider; 5] = [
        Decider::Greedy,
        Decider::Stacking,
        Decider::Exact,
        Decider::Sat,
        Decider::Hub,
    ];

    /// A cascade that starts with the paper's greedy colorer.
    pub fn with_greedy() -> Self {
        Self { has_greedy: true }
    }

    /// A cascade without it, for graphs that are known not to be easy.
    pub fn without_greedy() -> Self {
        Self { has_greedy: false }
    }

    /// Decides one graph. The colors are in the edge order of [`BitMatrix::to_graph`].
    ///
    /// `Uncolorable` takes two refutations: by the exact solver, and by CaDiCaL on the formula that
    /// [`crate::write_proof`] certifies. The decider is `Hub` if that obstruction holds as well.
    /// Once `stop` is set, a graph that needs a long search comes back `Undecided`.
    ///
    /// # Panics
    /// If one solver colors a graph that another has refuted.
    pub fn decide(&mut self, matrix: &BitMatrix, seed: u64, stop: &AtomicBool) -> Decision {
        let origin = match self.has_greedy {
            true => Origin::Typical,
            false => Origin::Leftover,
        };
        let quickly = (self.has_greedy.then(|| color_greedily(matrix)).flatten())
            .or_else(|| quick::color_matrix(matrix, seed, origin));
        conclude(quickly, matrix, None, seed, stop)
    }

    /// [`Self::decide`] with at most `limit` colors, for a connected graph. `NoneWithin` takes the
    /// same two refutations, unless a degree is above the limit. A limit that no coloring of a graph
    /// of this order can exceed is no limit, so the verdict may also be `Uncolorable`.
    pub fn decide_within(
        &mut self,
        matrix: &BitMatrix,
        limit: u32,
        seed: u64,
        stop: &AtomicBool,
    ) -> Decision {
        let (degree, order) = (
            quick::max_degree(matrix),
            matrix.columns() + matrix.rows().len(),
        );
        let decision = if degree > limit as usize {
            let reason = format!("a vertex has degree {degree}");
            Decision::new(Verdict::NoneWithin(limit), Decider::Counting, reason)
        } else if limit as usize + 1 >= order {
            self.decide(matrix, seed, stop)
        } else {
            let quickly = quick::color_matrix_within(matrix, seed, limit as usize);
            conclude(quickly, matrix, Some(limit), seed, stop)
        };
        if let Verdict::Colorable(colors) = &decision.verdict {
            let name = || graph6::encode(&matrix.to_graph());
            assert!(
                colors.iter().all(|&color| color <= limit),
                "{} got too many colors",
                name()
            );
        }
        decision
    }
}

fn color_greedily(matrix: &BitMatrix) -> Option<(Vec<u32>, Decider)> {
    let graph = matrix.to_graph();
    let path = PiecewisePath::new(&graph);
    let budget = GREEDY_STEPS_PER_EDGE * graph.edges().len() as u64;
    let colors = greedy::run(&path, None, budget, Interrupt::default(), |_| ()).ok()?;
    Some((colors, Decider::Greedy))
}

/// The coloring that a quick solver found, or else the complete solvers' decision. Either is checked.
#[inline]
fn conclude(
    quickly: Option<(Vec<u32>, Decider)>,
    matrix: &BitMatrix,
    limit: Option<u32>,
    seed: u64,
    stop: &AtomicBool,
) -> Decision {
    let interrupt = Interrupt {
        deadline: None,
        stop: Some(stop),
    };
    quickly
        .map(|(colors, decider)| Decision::colorable(colors, decider))
        .unwrap_or_else(|| decide_completely(matrix, limit, seed, interrupt))
        .checked_on(matrix)
}

fn decide_completely(
    matrix: &BitMatrix,
    limit: Option<u32>,
    seed: u64,
    interrupt: Interrupt,
) -> Decision {
    let graph = &matrix.to_graph();
    let incidence = Incidence::new(graph);
    let frame = exact::matrix_frame(matrix, limit);
    let search = |nodes| exact::solve(&incidence, &frame, seed, nodes, interrupt);
    let mut by_search = search(FIRST_NODES);
    if let Outcome::Colored(colors) = by_search {
        return Decision::colorable(colors, Decider::Exact);
    }
    let (formula, _) = sat::encode(&incidence, Encoding::Order, crate::Goal::within(limit))
        .expect("a matrix has a small formula");
    let by_sat = sat::solve(&formula, Some(SAT_CONFLICTS), interrupt);
    if by_sat == Outcome::Refuted && by_search == Outcome::Unfinished {
        by_search = search(LAST_NODES);
    }
    match (by_search, by_sat) {
        (Outcome::Refuted, Outcome::Refuted) => {
            match hub::find(&incidence).filter(|_| limit.is_none()) {
                Some(hub) => Decision::new(Verdict::Uncolorable, Decider::Hub, hub.to_string()),
                None => Decision::new(Verdict::refuted(limit), Decider::Exact, crate::EXHAUSTED),
            }
        }
        (Outcome::Unfinished, Outcome::Colored(colors)) => {
            Decision::colorable(colors, Decider::Sat)
        }
        (_, Outcome::Unfinished) => Decision::undecided("CaDiCaL did not finish"),
        (Outcome::Unfinished, Outcome::Refuted) => {
            Decision::undecided("CaDiCaL refuted it, but the exact solver did not finish")
        }
        _ => panic!("the solvers disagree on {}", graph6::encode(graph)),
    }
}

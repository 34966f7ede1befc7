//! The rule for a graph of a search: only two refutations that share no code make it uncolorable.

use gapless_graph::{BitMatrix, graph6};

use super::{exact, sat};
use crate::basics::Incidence;
use crate::obstructions::hub;
use crate::question::{Answer, EXHAUSTED, Encoding, Goal, Interrupt, Method, Ruling};

/// The exact solver's budget before SAT is asked, and after SAT has refuted the graph.
const FIRST_NODES: u64 = 200_000;
const LAST_NODES: u64 = 2_000_000_000;
const SAT_CONFLICTS: i32 = 20_000_000;

/// CaDiCaL gets the formula that a proof certifies. The method is `Hub` if that obstruction holds too.
pub fn twice(matrix: &BitMatrix, goal: Goal, seed: u64, interrupt: Interrupt) -> Answer {
    let graph = &Incidence::of_matrix(matrix);
    let frame = exact::matrix_frame(matrix, goal.limit());
    let search = |nodes| exact::Search::new(graph, &frame, seed, interrupt).run(nodes);
    let mut by_search = search(FIRST_NODES);
    if let Ruling::Colorable(colors) = by_search {
        return Answer::colorable(colors, Method::Exact);
    }
    let formula = sat::encode(graph, Encoding::Order, goal).expect("a matrix is small");
    let by_sat = sat::Cadical::new().resume(&formula, Some(SAT_CONFLICTS), interrupt);
    if by_sat.refuted().is_some() && by_search == Ruling::Undecided {
        by_search = search(LAST_NODES);
    }
    match (by_search, by_sat) {
        (Ruling::None(_), Ruling::None(_)) => (hub::refute(graph, goal)
            .filter(|_| goal == Goal::Any))
        .unwrap_or_else(|| Answer::none(goal, Method::Exact, EXHAUSTED)),
        (Ruling::Undecided, Ruling::Colorable(colors)) => Answer::colorable(colors, Method::Sat),
        (_, Ruling::Undecided) => Answer::undecided("CaDiCaL did not finish"),
        (Ruling::Undecided, Ruling::None(_)) => {
            Answer::undecided("CaDiCaL refuted it, but the exact solver did not finish")
        }
        _ => panic!(
            "the solvers disagree on {}",
            graph6::encode(&matrix.to_graph())
        ),
    }
}

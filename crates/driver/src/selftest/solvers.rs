//! The solvers against each other, on seeded random graphs.

use gapless_graph::{Graph, Random, check_coloring, graph6};
use gapless_solver::{Goal, Options, Question, Ruling, Solver};
use rayon::prelude::*;

use super::Outcome;

const GRAPHS: u64 = 1000;
const SOLVERS: [Solver; 4] = [Solver::Exact, Solver::Sat, Solver::Auto, Solver::Greedy];

pub fn agree() -> Outcome {
    let colorable = (0..GRAPHS).into_par_iter().map(|seed| {
        let (graph, max_colors) = random_case(&mut Random::new(seed));
        let (graph, goal) = (&graph, Goal::within(max_colors));
        let ask = |solver| Question { graph, goal }.answer(&Options::using(solver));
        let answers = SOLVERS.map(|solver| (solver, ask(solver).ruling));
        let within = max_colors.map_or(String::new(), |most| format!(" within {most} colors"));
        is_colorable(graph, &answers)
            .map(u64::from)
            .map_err(|fault| format!("on {}{within}, {fault}", graph6::encode(graph)))
    });
    let colored: u64 = colorable.sum::<Result<_, _>>()?;
    let refuted = GRAPHS - colored;
    if colored.min(refuted) == 0 {
        return Err("all random graphs got the same verdict".to_owned());
    }
    Ok(format!(
        "they agree on {colored} colorings and {refuted} refutations"
    ))
}

/// Small general graphs and tight limits on the colors give refutations, which small bipartite
/// graphs alone never would.
fn random_case(random: &mut Random) -> (Graph, Option<u32>) {
    let is_bipartite = random.below(2) == 0;
    let order = if is_bipartite {
        8 + random.below(5)
    } else {
        4 + random.below(4)
    };
    let pairs = (0..order).flat_map(|v| (0..v).map(move |u| (u, v)));
    let allowed = pairs.filter(|(u, v)| !is_bipartite || (u + v) % 2 == 1);
    let graph = Graph::new(order, allowed.filter(|_| random.below(5) < 3));
    let graph = graph.expect("each pair comes once");
    let max_degree = graph.degrees().into_iter().fold(1, usize::max);
    let max_colors = (random.below(2) == 0).then_some(max_degree as u32);
    (graph, max_colors)
}

/// The answer that the solvers share. Only the greedy one may give up.
fn is_colorable(graph: &Graph, answers: &[(Solver, Ruling)]) -> Result<bool, String> {
    let (first_solver, first) = &answers[0];
    let has_coloring = |verdict: &Ruling| matches!(verdict, Ruling::Colorable(_));
    for (solver, verdict) in answers {
        match verdict {
            Ruling::Undecided if *solver == Solver::Greedy => continue,
            Ruling::Undecided => return Err(format!("{solver:?} gives no answer")),
            Ruling::Colorable(colors) => check_coloring(graph, colors)
                .map_err(|error| format!("{solver:?} colors wrongly: {error}"))?,
            _ => {}
        }
        // Under a limit on the colors, a solver may go further and refute all colorings.
        if has_coloring(verdict) != has_coloring(first) {
            return Err(format!(
                "{first_solver:?} says {first} and {solver:?} says {verdict}"
            ));
        }
    }
    Ok(has_coloring(first))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_answer_is_named() {
        let path = Graph::new(3, [(0, 1), (1, 2)]).unwrap();
        for (verdict, fault) in [
            (
                Ruling::Uncolorable,
                "Exact says colorable and Sat says uncolorable",
            ),
            (Ruling::Undecided, "Sat gives no answer"),
            (Ruling::Colorable(vec![1, 3]), "Sat colors wrongly"),
        ] {
            let answers = [
                (Solver::Exact, Ruling::Colorable(vec![1, 2])),
                (Solver::Sat, verdict),
            ];
            assert!(
                is_colorable(&path, &answers)
                    .unwrap_err()
                    .starts_with(fault)
            );
        }
    }
}

//! The plain encoding: the definition spelled out, with no symmetry breaking.

use super::formula::{Formula, MAX_LITERALS};
use crate::{basics::Incidence, question::Goal};

/// Colors enough for any coloring of a component. A connected graph on n vertices needs at most
/// n - 1 if it has no triangle (Asratian and Kamalian), and 2n - 3 otherwise (Kamalian). A
/// multigraph gets a color for each edge.
fn enough_colors(graph: &Incidence) -> usize {
    let order = graph.order();
    match graph.sides() {
        _ if !graph.is_simple() => graph.edges().len(),
        Some(_) => order.saturating_sub(1),
        None => 2 * order - 3,
    }
}

/// The formula for a coloring within the goal's colors, unless it is too large.
pub fn encode(graph: &Incidence, goal: Goal) -> Option<Formula> {
    let enough = enough_colors(graph);
    let goal = match goal {
        Goal::Within(limit) if limit as usize >= enough => Goal::Any,
        _ => goal,
    };
    let width = goal.limit().map_or(enough, |limit| limit as usize);
    let at_vertices: usize = graph.vertices().map(|v| graph.degree(v).pow(2)).sum();
    if width.saturating_mul(2 * (4 * graph.edges().len() * width + at_vertices)) > MAX_LITERALS {
        return None;
    }
    let mut formula = Formula::new(goal);
    let has: Vec<_> = graph
        .edges()
        .iter()
        .map(|_| formula.variables(0..width))
        .collect();
    for colors in &has {
        formula.add(colors.all());
        formula.forbid_pairs(&colors.all().collect::<Vec<_>>());
    }
    for vertex in graph.vertices().filter(|&vertex| graph.degree(vertex) > 0) {
        let degree = graph.degree(vertex);
        let starts = formula.variables(0..(width + 1).saturating_sub(degree));
        formula.add(starts.all());
        for color in 0..width {
            let takers: Vec<_> = graph
                .at(vertex)
                .iter()
                .map(|link| has[link.edge].get(color))
                .collect();
            formula.forbid_pairs(&takers);
            for start in starts.colors.clone() {
                let elsewhere = -starts.get(start);
                if (start..start + degree).contains(&color) {
                    formula.add(takers.iter().copied().chain([elsewhere]));
                } else {
                    takers
                        .iter()
                        .for_each(|&taker| formula.add([elsewhere, -taker]));
                }
            }
        }
    }
    formula.edge_colors = has;
    Some(formula)
}

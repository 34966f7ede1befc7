//! The plain encoding: the definition spelled out, with no symmetry breaking.

use super::formula::{Formula, MAX_LITERALS};
use crate::basics::Incidence;

/// Colors enough for any coloring of a component. A connected graph on n vertices needs at most
/// n - 1 if it has no triangle (Asratian and Kamalian), and 2n - 3 otherwise (Kamalian). A
/// multigraph gets a color for each edge.
pub fn enough_colors(graph: &Incidence) -> usize {
    let order = graph.order();
    match graph.sides() {
        _ if !graph.is_simple() => graph.edges().len(),
        Some(_) => order.saturating_sub(1),
        None => 2 * order - 3,
    }
}

/// The formula for a coloring from `0..width`, unless it is too large.
pub fn encode(graph: &Incidence, width: usize) -> Option<Formula> {
    let at_vertices: usize = graph.vertices().map(|v| graph.degree(v).pow(2)).sum();
    if width.saturating_mul(2 * (4 * graph.edges().len() * width + at_vertices)) > MAX_LITERALS {
        return None;
    }
    let mut formula = Formula::default();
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

//! Refutations by counting. Only graphs with an odd cycle fall to them.

use crate::incidence::Incidence;

/// Why a graph has no coloring, if a count in one of its components shows it.
pub fn obstruction(graph: &Incidence) -> Option<String> {
    let mut components = graph.components().into_iter();
    components.find_map(|edges| count(&graph.subgraph(&edges)))
}

fn count(graph: &Incidence) -> Option<String> {
    let (order, size) = (graph.order(), graph.edges().len());
    let max_degree = graph.max_degree();
    // Half of an even window is even colors, so half of all edges would have an even color.
    if size % 2 == 1 && graph.vertices().all(|v| graph.degree(v).is_multiple_of(2)) {
        return Some(format!(
            "every degree in a component is even, so exactly half of its {size} edges would have \
             an even color"
        ));
    }
    // No window holds two colors that are equal modulo the largest degree.
    (size > max_degree * (order / 2)).then(|| {
        format!(
            "the colors modulo the largest degree would split a component's {size} edges into \
             {max_degree} matchings, each of at most {} edges",
            order / 2
        )
    })
}

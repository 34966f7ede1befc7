//! Refutations and bounds by counting. Δ is the largest degree.

use super::balance;
use crate::basics::Incidence;
use crate::question::Goal;

/// Why a graph has no coloring, if a count in one of its components shows it. Only graphs with an
/// odd cycle fall to these.
pub fn obstruction(graph: &Incidence) -> Option<String> {
    components(graph).find_map(|part| count(&part))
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

/// Why a number of colors is out of the question. The solvers rely on this being ruled out.
pub fn plain_obstruction(graph: &Incidence, goal: Goal) -> Option<String> {
    let (limit, size) = (goal.limit()? as usize, graph.edges().len());
    if let Some(vertex) = graph.vertices().find(|&v| graph.degree(v) > limit) {
        return Some(format!(
            "vertex {vertex} has degree {}",
            graph.degree(vertex)
        ));
    }
    (limit > size && !matches!(goal, Goal::Within(_)))
        .then(|| format!("there are only {size} edges"))
}

/// Why a goal cannot be met, if a count shows it.
pub fn obstruction_to(graph: &Incidence, goal: Goal) -> Option<String> {
    match goal {
        Goal::Within(limit) => too_few_colors(graph, limit as usize),
        Goal::Exactly(count) => too_few_colors(graph, count as usize).or_else(|| {
            let most = most_colors(graph);
            (most < count as usize)
                .then(|| format!("the paths between the edges leave room for {most} colors"))
        }),
        Goal::Cyclic(circle) => components(graph).find_map(|part| {
            let (size, matching) = (part.edges().len(), part.order() / 2);
            (size > circle as usize * matching)
                .then(|| format!("a component has {size} edges, and each color at most {matching}"))
        }),
        Goal::Gaps(gaps) => {
            let least = least_gaps(graph);
            (least > gaps as usize).then(|| format!("too many edges make {least} gaps"))
        }
        Goal::Any | Goal::AnyCyclic => None,
    }
}

fn too_few_colors(graph: &Incidence, limit: usize) -> Option<String> {
    components(graph).find_map(|part| match crowding_in(&part, limit) {
        Some([step, needed, offered]) => Some(format!(
            "one side has at least {needed} edges whose color is a multiple of {step}; the other \
             has room for {offered}"
        )),
        None => balance::is_violated(&part, limit).then(|| {
            format!(
                "no order of the degrees keeps their sums between 0 and {limit} when one side's \
                 are added and the other's subtracted"
            )
        }),
    })
}

pub fn crowding(graph: &Incidence, limit: usize) -> Option<[usize; 3]> {
    components(graph).find_map(|part| crowding_in(&part, limit))
}

/// Too many edges for some of the colors of a bipartite graph, wherever the windows lie.
///
/// Take every `step`th color up to the limit. A window of d colors holds d / `step` of them,
/// rounded down or up. Their edges lead from one side to the other, so the least that one side
/// needs cannot exceed the most that the other side offers. Gives those three numbers if it does.
fn crowding_in(graph: &Incidence, limit: usize) -> Option<[usize; 3]> {
    let sides = graph.sides()?;
    let steps = (1..=graph.max_degree()).rev();
    let mut cases = steps.flat_map(|step| [(step, false), (step, true)]);
    cases.find_map(|(step, side)| {
        let (mut needed, mut offered) = (0, 0);
        for vertex in graph.vertices() {
            match sides[vertex] == side {
                true => needed += graph.degree(vertex) / step,
                false => offered += graph.degree(vertex).div_ceil(step).min(limit / step),
            }
        }
        (needed > offered).then_some([step, needed, offered])
    })
}

/// No interval coloring has more colors. Two edges differ by at most the weight of a path that joins
/// them, and components can lie end to end.
pub fn most_colors(graph: &Incidence) -> usize {
    components(graph).map(|part| 1 + widest_pair(&part)).sum()
}

fn widest_pair(graph: &Incidence) -> usize {
    /// Above this many edges, the second edge of a pair is bounded by the farthest vertex.
    const MAX_PAIRED: usize = 4096;
    let weights_from = |start| {
        let routes = graph.routes(start, None).into_iter().flatten();
        Vec::from_iter(routes.map(|route| graph.degree(start) - 1 + route.weight))
    };
    let weights = Vec::from_iter(graph.vertices().map(weights_from));
    let farthest = graph.edges().iter().filter_map(|&(u, v)| {
        let to = |vertex: usize| weights[u][vertex].min(weights[v][vertex]);
        match graph.edges().len() {
            ..=MAX_PAIRED => graph.edges().iter().map(|&(x, y)| to(x).min(to(y))).max(),
            _ => graph.vertices().map(to).max(),
        }
    });
    farthest.max().unwrap_or(0).min(graph.edges().len() - 1)
}

/// No coloring has fewer gaps. A vertex with g gaps has at most g colors past the first Δ of its
/// span. Without those edges, the colors modulo Δ split a component into Δ matchings.
pub fn least_gaps(graph: &Incidence) -> usize {
    let excess = |part: Incidence| {
        (part.edges().len()).saturating_sub(part.max_degree() * (part.order() / 2))
    };
    components(graph).map(excess).sum()
}

fn components(graph: &Incidence) -> impl Iterator<Item = Incidence<'static>> {
    (graph.components().into_iter()).map(|edges| graph.subgraph(&edges))
}

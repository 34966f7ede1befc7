//! Automorphisms that fix a root, and take marked edges to edges with the same marks.

use super::{Assumption, mix};
use crate::basics::Incidence;

/// Whether an automorphism takes each assumption of `from` to one of `into`.
pub fn maps_into(graph: &Incidence, root: usize, from: &[Assumption], into: &[Assumption]) -> bool {
    let unmarked = vec![0; graph.edges().len()];
    choose_images(graph, root, from, into, [unmarked.clone(), unmarked])
}

fn choose_images(
    graph: &Incidence,
    root: usize,
    from: &[Assumption],
    into: &[Assumption],
    marks: [Vec<u64>; 2],
) -> bool {
    let Some((&(edge, color), rest)) = from.split_first() else {
        let labels = rooted(graph, root);
        return extends(graph, [&marks[0], &marks[1]], [labels.clone(), labels]);
    };
    let images = into
        .iter()
        .filter(|&&(image, other)| other == color && marks[1][image] == 0);
    images.clone().any(|&(image, _)| {
        let mut marks = marks.clone();
        (marks[0][edge], marks[1][image]) = (1 + color as u64, 1 + color as u64);
        choose_images(graph, root, rest, into, marks)
    })
}

/// Equal for marks that an automorphism exchanges, and seldom otherwise.
pub fn fingerprint(graph: &Incidence, root: usize, marks: &[u64]) -> u64 {
    let labels = refined(graph, marks, rooted(graph, root));
    labels.into_iter().fold(0, u64::wrapping_add)
}

fn rooted(graph: &Incidence, root: usize) -> Vec<u64> {
    graph.vertices().map(|v| u64::from(v == root)).collect()
}

/// Tells vertices apart by their neighbors' labels, until that makes no new class.
fn refined(graph: &Incidence, marks: &[u64], mut labels: Vec<u64>) -> Vec<u64> {
    let classes = |labels: &[u64]| sorted(labels.to_vec()).chunk_by(u64::eq).count();
    loop {
        let relabel = |vertex: usize| {
            let seen = graph.at(vertex).iter();
            let seen = seen.map(|link| mix(marks[link.edge], labels[link.neighbor]));
            mix(labels[vertex], seen.fold(0, u64::wrapping_add))
        };
        let finer = Vec::from_iter(graph.vertices().map(relabel));
        if classes(&finer) <= classes(&labels) {
            return finer;
        }
        labels = finer;
    }
}

/// Singles out one vertex after another. The last step checks the map itself, so that a clash of
/// hashes can only hide a symmetry.
fn extends(graph: &Incidence, marks: [&[u64]; 2], [ours, theirs]: [Vec<u64>; 2]) -> bool {
    let ours = refined(graph, marks[0], ours);
    let theirs = refined(graph, marks[1], theirs);
    if sorted(ours.clone()) != sorted(theirs.clone()) {
        return false;
    }
    let images =
        |vertex: usize| Vec::from_iter(graph.vertices().filter(|&v| theirs[v] == ours[vertex]));
    let Some(vertex) = graph.vertices().find(|&vertex| images(vertex).len() > 1) else {
        let edges = |labels: &[u64], marks: &[u64]| {
            let labeled = graph.edges().iter().map(|&(u, v)| (labels[u], labels[v]));
            sorted(
                labeled
                    .zip(marks)
                    .map(|((u, v), &mark)| (u.min(v), u.max(v), mark))
                    .collect(),
            )
        };
        return edges(&ours, marks[0]) == edges(&theirs, marks[1]);
    };
    images(vertex).into_iter().any(|image| {
        let (mut ours, mut theirs) = (ours.clone(), theirs.clone());
        (ours[vertex], theirs[image]) = (mix(ours[vertex], 1), mix(theirs[image], 1));
        extends(graph, marks, [ours, theirs])
    })
}

fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items
}

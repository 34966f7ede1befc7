//! Graphs to test on.

use gapless_graph::{Graph, Random, graph6};

pub fn pairs(order: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    (0..order).flat_map(|v| (0..v).map(move |u| (u, v)))
}

pub fn complete(order: usize) -> Graph {
    Graph::new(order, pairs(order)).unwrap()
}

pub fn cycle(order: usize) -> Graph {
    Graph::new(order, (0..order).map(|v| (v, (v + 1) % order))).unwrap()
}

pub fn complete_bipartite(left: usize, right: usize) -> Graph {
    let order = left + right;
    Graph::new(order, pairs(order).filter(|&(u, v)| u < left && v >= left)).unwrap()
}

/// Edges drawn with repetition.
pub fn random_multigraph(order: usize, size: usize, random: &mut Random) -> Graph {
    let pairs = Vec::from_iter(pairs(order));
    Graph::with_repeats(order, (0..size).map(|_| pairs[random.below(pairs.len())])).unwrap()
}

/// The two graphs side by side.
pub fn union(one: &Graph, other: &Graph) -> Graph {
    let shift = one.order();
    let shifted = other.edges().iter().map(|&(u, v)| (u + shift, v + shift));
    Graph::new(
        shift + other.order(),
        one.edges().iter().copied().chain(shifted),
    )
    .unwrap()
}

pub fn relabeled(graph: &Graph, random: &mut Random) -> Graph {
    let mut labels: Vec<_> = (0..graph.order()).collect();
    random.shuffle(&mut labels);
    Graph::new(
        labels.len(),
        graph.edges().iter().map(|&(u, v)| (labels[u], labels[v])),
    )
    .unwrap()
}

/// A graph whose vertices are of a few kinds, so that it has twins, with a share of the edges
/// between the kinds.
pub fn random_with_twins(order: usize, is_bipartite: bool, random: &mut Random) -> Graph {
    let count = 2 + random.below(2 * order);
    let kinds: Vec<_> = (0..order).map(|_| random.below(count)).collect();
    let (percent, coins) = (25 + random.below(50), random.fork(0));
    let edges = pairs(order).filter(|&(u, v)| {
        let (low, high) = (kinds[u].min(kinds[v]), kinds[u].max(kinds[v]));
        let is_drawn = coins.fork((low * count + high) as u64).below(100) < percent;
        is_drawn && (!is_bipartite || (low + high) % 2 == 1)
    });
    Graph::new(order, edges).unwrap()
}

/// One graph of each isomorphism class, connected or not.
pub fn all_of_order(order: usize) -> Vec<Graph> {
    let mut permutations = vec![Vec::new()];
    for vertex in 0..order {
        let extend =
            |shorter: &Vec<usize>, at| [&shorter[..at], &[vertex], &shorter[at..]].concat();
        permutations = (permutations.iter())
            .flat_map(|shorter| (0..=vertex).map(move |at| extend(shorter, at)))
            .collect();
    }
    let bit = |u: usize, v: usize| 1 << (u.max(v) * (u.max(v) - 1) / 2 + u.min(v));
    let mut is_seen = vec![false; 1 << pairs(order).count()];
    let mut graphs = Vec::new();
    for code in 0..is_seen.len() {
        if !is_seen[code] {
            let graph =
                Graph::new(order, pairs(order).filter(|&(u, v)| code & bit(u, v) != 0)).unwrap();
            for labels in &permutations {
                let image = graph
                    .edges()
                    .iter()
                    .map(|&(u, v)| bit(labels[u], labels[v]));
                is_seen[image.sum::<usize>()] = true;
            }
            graphs.push(graph);
        }
    }
    graphs
}

/// The name, graph and verdict of each published example.
pub fn known() -> impl Iterator<Item = (&'static str, Graph, &'static str)> {
    let rows = include_str!("../../../../data/known-graphs.csv")
        .lines()
        .skip(1);
    rows.map(|row| {
        let cells: Vec<_> = row.split(',').collect();
        (cells[0], graph6::decode(cells[1]).unwrap(), cells[4])
    })
}

pub fn named(wanted: &str) -> Graph {
    known().find(|(name, ..)| *name == wanted).unwrap().1
}

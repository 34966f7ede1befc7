//! Sorts a bipartite graph's vertices into columns, so that few edges cross.

use super::figure::Figure;
use super::palette::{BLACK, Color, MARK, WHITE};
use std::cmp::Reverse;

const MAX_COLUMNS: usize = 6;
const ROOTS_TRIED: usize = 6;
const SWEEPS: usize = 8;
/// Comparing layouts takes quadratic time, and with more edges none is clear anyway.
const MAX_EDGES_COMPARED: usize = 400;

/// Columns of vertices. Every edge joins two neighboring columns.
pub struct Layers {
    /// The vertices of each column, from the top.
    pub columns: Vec<Vec<usize>>,
    column_of: Vec<usize>,
    heights: Vec<f64>,
}

impl Layers {
    /// The best of two columns and of the columns by distance from a vertex of high degree. None
    /// if the graph is not bipartite.
    pub fn choose(figure: &Figure) -> Option<Self> {
        let order = figure.names.len();
        let mut neighbors = vec![Vec::new(); order];
        for &(u, v) in figure.edges {
            neighbors[u].push(v);
            neighbors[v].push(u);
        }
        let mut roots = Vec::from_iter(0..order);
        let hub = figure.cycle().first();
        roots.sort_by_key(|v| (hub != Some(v), Reverse(neighbors[*v].len())));
        let (visits, distances) = breadth_first(&neighbors, roots.iter());
        if (figure.edges.iter()).any(|&(u, v)| distances[u] == distances[v]) {
            return None;
        }
        let sides = match figure.left_column {
            Some(left) => (0..order).map(|v| usize::from(v >= left)).collect(),
            None => distances.iter().map(|distance| distance % 2).collect(),
        };
        let two_columns = Self::untangled(&neighbors, &visits, sides);
        if figure.left_column.is_some() || figure.edges.len() > MAX_EDGES_COMPARED {
            return Some(two_columns);
        }
        let tried = hub.map_or(ROOTS_TRIED, |_| 1);
        let rooted = (roots.iter().take(tried))
            .map(|root| breadth_first(&neighbors, [root].into_iter().chain(&roots)))
            .filter(|(_, distances)| distances.iter().all(|&distance| distance < MAX_COLUMNS))
            .map(|(visits, distances)| Self::untangled(&neighbors, &visits, distances));
        let candidates = [two_columns].into_iter().chain(rooted);
        // More columns hide the two sides, so they must save many crossings.
        candidates
            .min_by_key(|layers| (layers.crossings(figure.edges) + 1) * layers.columns.len().pow(2))
    }

    /// 0 or 1, and different at the two ends of an edge.
    pub fn side(&self, vertex: usize) -> usize {
        self.column_of[vertex] % 2
    }

    pub fn column_of(&self, vertex: usize) -> usize {
        self.column_of[vertex]
    }

    /// From 0 at the top of the vertex's column to 1 at the bottom.
    pub fn height(&self, vertex: usize) -> f64 {
        self.heights[vertex]
    }

    /// Sorts each column, again and again, by the mean height of its vertices' neighbors.
    fn untangled(neighbors: &[Vec<usize>], visits: &[usize], column_of: Vec<usize>) -> Self {
        let mut columns = vec![Vec::new(); column_of.iter().max().map_or(0, |last| last + 1)];
        for &vertex in visits {
            columns[column_of[vertex]].push(vertex);
        }
        let mut heights = vec![0.0; visits.len()];
        for sweep in 0..=SWEEPS {
            for column in &mut columns {
                let pull = |vertex: usize| match &neighbors[vertex][..] {
                    [] => 1.0,
                    others => others.iter().map(|&v| heights[v]).sum::<f64>() / others.len() as f64,
                };
                if sweep > 0 {
                    column.sort_by_cached_key(|&vertex| (pull(vertex) * 1e6).round() as u32);
                }
                for (row, &vertex) in column.iter().enumerate() {
                    heights[vertex] = (row as f64 + 0.5) / column.len() as f64;
                }
            }
        }
        Self {
            columns,
            column_of,
            heights,
        }
    }

    fn crossings(&self, edges: &[(usize, usize)]) -> usize {
        let span = |&(u, v): &(usize, usize)| {
            let mut ends = [u, v].map(|end| (self.column_of[end], self.heights[end]));
            ends.sort_by_key(|end| end.0);
            (ends[0].0, ends[0].1, ends[1].1)
        };
        let spans: Vec<_> = edges.iter().map(span).collect();
        let pairs = itertools::iproduct!(&spans, &spans);
        (pairs.filter(|(a, b)| a.0 == b.0 && a.1 < b.1 && a.2 > b.2)).count()
    }
}

/// The vertices as visited, and the distance of each from the first root in its component.
fn breadth_first<'a>(
    neighbors: &[Vec<usize>],
    roots: impl Iterator<Item = &'a usize>,
) -> (Vec<usize>, Vec<usize>) {
    const UNSEEN: usize = usize::MAX;
    let mut distances = vec![UNSEEN; neighbors.len()];
    let mut visits = Vec::new();
    let mut done = 0;
    for &root in roots {
        if distances[root] == UNSEEN {
            distances[root] = 0;
            visits.push(root);
        }
        while let Some(&vertex) = visits.get(done) {
            done += 1;
            for &next in &neighbors[vertex] {
                if distances[next] == UNSEEN {
                    distances[next] = distances[vertex] + 1;
                    visits.push(next);
                }
            }
        }
    }
    (visits, distances)
}

impl Figure<'_> {
    /// The fill and the outline of a vertex. The two sides of a bipartite graph differ in fill.
    pub(super) fn vertex_colors(&self, vertex: usize, layers: Option<&Layers>) -> [Color; 2] {
        let is_shaded = layers.is_some_and(|layers| layers.side(vertex) == 0);
        match self.cycle().iter().position(|&other| other == vertex) {
            Some(0) => [MARK.tint(0.5), MARK],
            Some(_) => [MARK.tint(0.88), MARK],
            None if is_shaded => [BLACK.tint(0.87), BLACK],
            None => [WHITE, BLACK],
        }
    }
}

//! The paper's piecewise path: every edge once, as a sequence of trails.

use gapless_graph::Graph;

use crate::basics::Incidence;

/// An edge, directed as it is walked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Arc {
    pub from: usize,
    pub to: usize,
    pub edge: usize,
}

/// The edges of a graph in the order in which the greedy colorer takes them. It is written as in
/// the paper, `0-4 4-1; 0-5`, with a semicolon where a new trail starts.
#[derive(Clone, Debug)]
pub struct PiecewisePath<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) arcs: Vec<Arc>,
}

impl<'a> PiecewisePath<'a> {
    /// The path that starts at the lowest vertex and always takes the lowest free neighbor.
    pub fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            arcs: walk(&Incidence::new(graph)),
        }
    }

    /// Reads a path in the paper's notation, given the name of each vertex. It must hold every
    /// edge of `graph` once.
    pub fn parse(graph: &'a Graph, text: &str, names: &[String]) -> Result<Self, String> {
        let vertex = |name: &str| names.iter().position(|known| known == name);
        let mut is_used = vec![false; graph.edges().len()];
        let mut arcs = Vec::new();
        let words = text.split(|c: char| c.is_whitespace() || c == ';' || c == ',');
        for word in words.filter(|word| !word.is_empty()) {
            let refuse = |why| format!("{word:?} in the path {why}");
            // A name may have hyphens of its own.
            let (from, to) = (word.match_indices('-'))
                .find_map(|(at, _)| vertex(&word[..at]).zip(vertex(&word[at + 1..])))
                .ok_or_else(|| refuse("is not two of the graph's vertices, as in 0-4"))?;
            let edge = (graph.edges())
                .binary_search_by_key(&(from.max(to), from.min(to)), |&(u, v)| (v, u))
                .map_err(|_| refuse("is not an edge of the graph"))?;
            if std::mem::replace(&mut is_used[edge], true) {
                return Err(refuse("is walked twice"));
            }
            arcs.push(Arc { from, to, edge });
        }
        match is_used.iter().position(|&used| !used) {
            Some(missed) => {
                let (u, v) = graph.edges()[missed];
                Err(format!(
                    "the path leaves out the edge {}-{}",
                    names[u], names[v]
                ))
            }
            None => Ok(Self { graph, arcs }),
        }
    }

    /// The path in the paper's notation, given the name of each vertex.
    pub fn notation(&self, names: &[String]) -> String {
        let trails = self
            .arcs
            .chunk_by(|arc, next| arc.to == next.from)
            .map(|trail| {
                let edges = trail
                    .iter()
                    .map(|arc| format!("{}-{}", names[arc.from], names[arc.to]));
                edges.collect::<Vec<_>>().join(" ")
            });
        trails.collect::<Vec<_>>().join("; ")
    }
}

/// The arcs of [`PiecewisePath::new`].
pub(crate) fn walk(graph: &Incidence) -> Vec<Arc> {
    let size = graph.edges().len();
    let mut arcs = Vec::with_capacity(size);
    let mut is_used = vec![false; size];
    let mut unseen: Vec<_> = graph.vertices().map(|v| graph.at(v).iter()).collect();
    // The top is the rightmost vertex that may have a free edge. Beneath the path lie all
    // vertices, so that each further component gets its start.
    let mut pending = Vec::with_capacity(size + graph.order());
    pending.extend(graph.vertices().rev());
    while let Some(&from) = pending.last().filter(|_| arcs.len() < size) {
        if let Some(link) = unseen[from].find(|link| !is_used[link.edge]) {
            is_used[link.edge] = true;
            arcs.push(Arc {
                from,
                to: link.neighbor,
                edge: link.edge,
            });
            pending.push(link.neighbor);
        } else {
            pending.pop();
        }
    }
    arcs
}

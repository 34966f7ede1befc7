//! General graphs.

/// An undirected graph on the vertices `0..order`. It is simple, unless it comes from
/// [`Graph::with_repeats`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Graph {
    order: usize,
    edges: Vec<(usize, usize)>,
}

/// Why a list of edges is not a graph that we accept.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum GraphError {
    /// The order is above [`Graph::MAX_ORDER`].
    #[error("{0} vertices are more than the limit of {max}", max = Graph::MAX_ORDER)]
    TooLarge(usize),
    /// An edge names a vertex that the graph does not have.
    #[error("there is no vertex {0}")]
    NoSuchVertex(usize),
    /// An edge joins a vertex to itself.
    #[error("vertex {0} has a loop")]
    Loop(usize),
    /// An edge is listed twice.
    #[error("the edge {0}-{1} is repeated")]
    RepeatedEdge(usize, usize),
}

impl Graph {
    /// The most vertices that a graph may have.
    pub const MAX_ORDER: usize = 512;

    /// Builds a simple graph from edges in any order and direction.
    pub fn new(
        order: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, GraphError> {
        Self::build(order, edges, false)
    }

    /// Builds a multigraph: an edge that is listed again is another edge. The checkers, the solvers
    /// of single graphs and the figures take it. The generator and the searches do not.
    pub fn with_repeats(
        order: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, GraphError> {
        Self::build(order, edges, true)
    }

    fn build(
        order: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
        may_repeat: bool,
    ) -> Result<Self, GraphError> {
        if order > Self::MAX_ORDER {
            return Err(GraphError::TooLarge(order));
        }
        let mut edges: Vec<_> = edges
            .into_iter()
            .map(|(u, v)| (u.min(v), u.max(v)))
            .collect();
        edges.sort_unstable_by_key(|&(u, v)| (v, u));
        for (index, &(u, v)) in edges.iter().enumerate() {
            if v >= order {
                return Err(GraphError::NoSuchVertex(v));
            } else if u == v {
                return Err(GraphError::Loop(u));
            } else if !may_repeat && index > 0 && edges[index - 1] == (u, v) {
                return Err(GraphError::RepeatedEdge(u, v));
            }
        }
        Ok(Self { order, edges })
    }

    /// The number of vertices.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The edges `(u, v)` with `u < v`, in graph6's order: (0,1), (0,2), (1,2), (0,3), ...
    pub fn edges(&self) -> &[(usize, usize)] {
        &self.edges
    }

    /// Whether no edge repeats.
    pub fn is_simple(&self) -> bool {
        self.edges.windows(2).all(|pair| pair[0] != pair[1])
    }

    /// The degree of each vertex.
    pub fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.order];
        for &(u, v) in &self.edges {
            degrees[u] += 1;
            degrees[v] += 1;
        }
        degrees
    }
}

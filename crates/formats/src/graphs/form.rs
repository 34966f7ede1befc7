//! The forms that a user can name.

/// A way to write a graph. GraphML and JSON are never in doubt, and need no name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// graph6 or sparse6 strings, alone or in a column of a table.
    Graph6,
    /// A pair of names for each edge, in rows or in brackets.
    Edges,
    /// A row for each vertex: its name, and then its neighbors.
    Adjlist,
    /// Row `i` holds only the neighbors of vertex `i`, as in METIS.
    Neighbors,
    /// An adjacency matrix.
    Matrix,
    /// A matrix with a row for each vertex of one side, and a column for each of the other.
    Biadjacency,
    /// `p edge N M`, and `e U V` for each edge.
    Dimacs,
}

impl Form {
    /// Every form.
    pub const ALL: &[Self] = &[
        Self::Graph6,
        Self::Edges,
        Self::Adjlist,
        Self::Neighbors,
        Self::Matrix,
        Self::Biadjacency,
        Self::Dimacs,
    ];

    /// The word for it after `--from`.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    pub(super) fn description(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Graph6 => ("graph6", "graphs in graph6"),
            Self::Edges => ("edges", "an edge list"),
            Self::Adjlist => ("adjlist", "adjacency lists"),
            Self::Neighbors => ("neighbors", "the neighbors of each vertex in turn"),
            Self::Matrix => ("matrix", "an adjacency matrix"),
            Self::Biadjacency => ("biadjacency", "a biadjacency matrix"),
            Self::Dimacs => ("dimacs", "DIMACS"),
        }
    }

    /// The note for a text that could also be in the form `other`.
    pub(super) fn rather_than(self, other: Self) -> String {
        format!(
            "read this as {}; --from {} reads it as {}",
            self.description(),
            other.name(),
            other.description()
        )
    }
}

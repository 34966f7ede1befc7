//! The definition of an interval coloring. This checker shares no code with any solver.

use crate::Graph;

/// Why a list of colors is not an interval coloring.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ColoringError {
    /// There is not one color per edge.
    #[error("{colors} colors for {edges} edges")]
    WrongLength {
        /// The number of colors given.
        colors: usize,
        /// The number of edges of the graph.
        edges: usize,
    },
    /// A color repeats or is skipped at a vertex.
    #[error("the colors at vertex {vertex} are {colors:?}, not distinct and consecutive")]
    NotAnInterval {
        /// The first such vertex.
        vertex: usize,
        /// Its colors, sorted.
        colors: Vec<u32>,
    },
}

/// Checks that `colors`, one per edge in the order of [`Graph::edges`], are distinct and
/// consecutive at every vertex.
pub fn check_coloring(graph: &Graph, colors: &[u32]) -> Result<(), ColoringError> {
    if colors.len() != graph.edges().len() {
        return Err(ColoringError::WrongLength {
            colors: colors.len(),
            edges: graph.edges().len(),
        });
    }
    let mut seen = Vec::with_capacity(2 * colors.len());
    for (&(u, v), &color) in graph.edges().iter().zip(colors) {
        seen.extend([(u, color), (v, color)]);
    }
    seen.sort_unstable();
    for at_vertex in seen.chunk_by(|a, b| a.0 == b.0) {
        if at_vertex.windows(2).any(|pair| pair[1].1 - pair[0].1 != 1) {
            return Err(ColoringError::NotAnInterval {
                vertex: at_vertex[0].0,
                colors: at_vertex.iter().map(|&(_, color)| color).collect(),
            });
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn accepts_intervals_and_nothing_else() {
        let star = Graph::new(4, [(0, 3), (1, 3), (2, 3)]).unwrap();
        assert_eq!(check_coloring(&star, &[6, 4, 5]), Ok(()));
        for (colors, message) in [
            (&[1, 2, 4][..], "vertex 3 are [1, 2, 4]"),
            (&[1, 3, 1], "vertex 3 are [1, 1, 3]"),
            (&[1, 2], "2 colors for 3 edges"),
        ] {
            let error = check_coloring(&star, colors).unwrap_err();
            assert!(error.to_string().contains(message), "{error}");
        }
    }
}

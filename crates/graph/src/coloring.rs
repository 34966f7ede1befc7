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
    // The colors at vertex `v` go to `seen[starts[v]..starts[v + 1]]`.
    let mut starts = Vec::with_capacity(graph.order() + 1);
    starts.push(0);
    for degree in graph.degrees() {
        starts.push(starts[starts.len() - 1] + degree);
    }
    let (mut seen, mut next) = (vec![0; 2 * colors.len()], starts.clone());
    for (&(u, v), &color) in graph.edges().iter().zip(colors) {
        for vertex in [u, v] {
            seen[next[vertex]] = color;
            next[vertex] += 1;
        }
    }
    for vertex in 0..graph.order() {
        let colors = &mut seen[starts[vertex]..starts[vertex + 1]];
        colors.sort_unstable();
        if colors.windows(2).any(|pair| pair[1] - pair[0] != 1) {
            return Err(ColoringError::NotAnInterval {
                vertex,
                colors: colors.to_vec(),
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

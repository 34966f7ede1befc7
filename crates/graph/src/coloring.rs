//! The definition of an interval coloring. This checker shares no code with any solver.

use crate::{BitMatrix, Graph, Split, columns_of};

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

/// The fast form of [`check_coloring`]. It accepts only up to 64 vertices, and colors below 64.
pub fn is_small_coloring(graph: &Graph, colors: &[u32]) -> bool {
    let mut sets = [0u64; 64];
    let Some(sets) = sets.get_mut(..graph.order()) else {
        return false;
    };
    if colors.len() != graph.edges().len() || colors.iter().any(|&color| color >= 64) {
        return false;
    }
    let mut repeats = 0;
    for (&(u, v), &color) in graph.edges().iter().zip(colors) {
        repeats |= (sets[u] | sets[v]) & 1 << color;
        sets[u] |= 1 << color;
        sets[v] |= 1 << color;
    }
    repeats == 0 && sets.iter().all(|&set| is_interval(set))
}

/// The fast form of [`check_coloring`] for the graph of a matrix. It accepts only colors below 64.
#[inline]
pub fn is_coloring_of(matrix: &BitMatrix, colors: &[u32]) -> bool {
    let (mut at_columns, mut colors) = ([0; Split::MAX_RESTRICTED_COLUMNS], colors.iter());
    let mut is_right = true;
    for &row in matrix.rows() {
        let mut at_row = 0;
        for column in columns_of(row) {
            let (Some(&color @ ..64), Some(at_column)) =
                (colors.next(), at_columns.get_mut(column))
            else {
                return false;
            };
            is_right &= (at_row | *at_column) >> color & 1 == 0;
            at_row |= 1 << color;
            *at_column |= 1 << color;
        }
        is_right &= is_interval(at_row);
    }
    is_right && colors.next().is_none() && at_columns.into_iter().all(is_interval)
}

/// A set of colors has a bit for each. Adding its lowest bit clears all of an interval.
#[inline]
fn is_interval(set: u64) -> bool {
    set & set.wrapping_add(set & set.wrapping_neg()) == 0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Random, Row};

    #[test]
    fn the_fast_forms_agree() {
        let (mut random, mut accepted) = (Random::new(0), 0);
        for _ in 0..200_000 {
            let (columns, lowest) = (1 + random.below(10), [0, 30, 61][random.below(3)]);
            let mut row = |_| (random.bits() & random.bits()) as Row >> (16 - columns);
            let matrix = BitMatrix::new(columns, &[0; 3].map(&mut row));
            let graph = matrix.to_graph();
            let count = (graph.edges().len() + [0, 1, 1, 1, 1, 2][random.below(6)]).max(1) - 1;
            let colors: Vec<_> = (0..count)
                .map(|_| lowest + random.below(3) as u32)
                .collect();
            let is_right = check_coloring(&graph, &colors).is_ok();
            assert_eq!(
                [
                    is_coloring_of(&matrix, &colors),
                    is_small_coloring(&graph, &colors)
                ],
                [is_right; 2],
                "{matrix:?} {colors:?}"
            );
            accepted += usize::from(is_right && count > 4);
        }
        assert!(accepted > 100, "{accepted}");
    }

    #[test]
    fn the_small_form_declines_what_does_not_fit_a_word() {
        let edge = |order| Graph::new(order, [(0, order - 1)]).unwrap();
        assert!(is_small_coloring(&edge(64), &[63]));
        assert!(!is_small_coloring(&edge(64), &[64]));
        assert!(!is_small_coloring(&edge(65), &[63]));
    }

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

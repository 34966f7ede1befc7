//! Splitting a connected graph at its cut vertices.
//!
//! Colorings of the blocks join into one: shift each block until its window at the cut vertex
//! follows on from what is there. The converse is false (a triangle has no coloring, but a triangle
//! with a pendant edge has one), so a block without a coloring says nothing about the graph.

use crate::basics::Incidence;

/// A maximal part without a cut vertex of its own.
pub struct Block {
    /// The one vertex that it can share with the blocks before it.
    joint: usize,
    /// Its edges, ascending.
    pub edges: Vec<usize>,
}

/// The blocks of a connected graph, each after the one that it hangs on.
pub fn split(graph: &Incidence) -> Vec<Block> {
    let mut walk = DepthFirst {
        graph,
        depths: vec![None; graph.order()],
        pending: Vec::new(),
        blocks: Vec::new(),
    };
    walk.visit(0, 0);
    walk.blocks.reverse();
    walk.blocks
}

/// Joins a coloring of each block into one of the graph.
pub fn join(graph: &Incidence, blocks: &[Block], colorings: &[Vec<u32>]) -> Vec<u32> {
    let mut colors = vec![0; graph.edges().len()];
    // No color strays further from the first than there are edges.
    let middle = colors.len() as u32;
    let mut next_at = vec![middle; graph.order()];
    let mut is_reached = vec![false; next_at.len()];
    for (block, coloring) in blocks.iter().zip(colorings) {
        let colored = block
            .edges
            .iter()
            .map(|&edge| (edge, graph.edges()[edge]))
            .zip(coloring);
        let at_joint = colored
            .clone()
            .filter(|((_, (u, v)), _)| [*u, *v].contains(&block.joint));
        let first = *at_joint
            .map(|(_, color)| color)
            .min()
            .expect("a joint is in its block");
        let target = next_at[block.joint];
        for ((edge, (u, v)), color) in colored {
            colors[edge] = target + color - first;
            for end in [u, v] {
                if !std::mem::replace(&mut is_reached[end], true) || next_at[end] <= colors[edge] {
                    next_at[end] = colors[edge] + 1;
                }
            }
        }
    }
    colors
}

/// Hopcroft and Tarjan's depth-first search.
struct DepthFirst<'a> {
    graph: &'a Incidence<'a>,
    depths: Vec<Option<usize>>,
    pending: Vec<usize>,
    blocks: Vec<Block>,
}

impl DepthFirst<'_> {
    /// Returns the least depth that an edge from this vertex's subtree reaches.
    fn visit(&mut self, vertex: usize, depth: usize) -> usize {
        self.depths[vertex] = Some(depth);
        let mut least = depth;
        for link in self.graph.at(vertex) {
            match self.depths[link.neighbor] {
                Some(above) if above + 1 < depth => {
                    self.pending.push(link.edge);
                    least = least.min(above);
                }
                Some(_) => {}
                None => {
                    let mark = self.pending.len();
                    self.pending.push(link.edge);
                    let reached = self.visit(link.neighbor, depth + 1);
                    least = least.min(reached);
                    if reached >= depth {
                        let mut edges = self.pending.split_off(mark);
                        edges.sort_unstable();
                        self.blocks.push(Block {
                            joint: vertex,
                            edges,
                        });
                    }
                }
            }
        }
        least
    }
}

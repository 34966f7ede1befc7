//! What is still possible at a node of the exact search, and the rules that narrow it.

use crate::basics::Incidence;
use crate::basics::colorset::{self, ColorSet, highest, is_single, lowest};
use crate::complete::frame::{Frame, Precedence};

/// The vertex at which no coloring is left.
pub struct Conflict(pub usize);

/// The rules for one graph. They work on *domains*: a slice with the possible colors of each edge,
/// followed by the possible starts of each vertex's window.
pub struct Rules<'a> {
    graph: &'a Incidence<'a>,
    /// The order among twins, by the vertex at which it applies.
    precedences: Vec<Vec<Precedence>>,
    /// The colors that some edge must have.
    required: ColorSet,
    queue: std::collections::VecDeque<usize>,
    is_queued: Vec<bool>,
}

impl<'a> Rules<'a> {
    pub fn new(graph: &'a Incidence<'a>, frame: &Frame, required: ColorSet) -> Self {
        let mut precedences = vec![Vec::new(); graph.order()];
        for &precedence in &frame.precedences {
            precedences[precedence.vertex].push(precedence);
        }
        Self {
            graph,
            is_queued: vec![false; precedences.len()],
            precedences,
            required,
            queue: Default::default(),
        }
    }

    /// The domains that the frame allows, with every vertex queued.
    pub fn initial(&mut self, frame: &Frame) -> Vec<ColorSet> {
        let graph = self.graph;
        graph
            .vertices()
            .filter(|&v| graph.degree(v) > 0)
            .for_each(|v| self.touch(v));

        (frame.colors.iter().chain(&frame.starts).cloned())
            .map(|range| range.fold(0, |set, color| set | 1 << color))
            .collect()
    }

    /// Keeps only `kept` in one domain, and draws the consequences.
    pub fn restrict(
        &mut self,
        domains: &mut [ColorSet],
        index: usize,
        kept: ColorSet,
    ) -> Result<(), Conflict> {
        domains[index] &= kept;
        match self.graph.edges().get(index) {
            Some(&(u, v)) => [u, v].into_iter().for_each(|end| self.touch(end)),
            None => self.touch(index - self.graph.edges().len()),
        }
        self.propagate(domains)
    }

    /// Applies the rules at the queued vertices until nothing changes.
    pub fn propagate(&mut self, domains: &mut [ColorSet]) -> Result<(), Conflict> {
        while let Some(vertex) = self.queue.pop_front() {
            self.is_queued[vertex] = false;
            if self.revise(domains, vertex).is_none() {
                self.queue
                    .drain(..)
                    .for_each(|queued| self.is_queued[queued] = false);
                return Err(Conflict(vertex));
            }
        }
        let edges = domains[..self.graph.edges().len()].iter();
        if self.required != 0 && edges.fold(self.required, |left, colors| left & !colors) != 0 {
            return Err(Conflict(0));
        }
        Ok(())
    }

    #[inline]
    fn touch(&mut self, vertex: usize) {
        if !std::mem::replace(&mut self.is_queued[vertex], true) {
            self.queue.push_back(vertex);
        }
    }

    /// One round of the rules at a vertex; `None` on a conflict. Each removes only what the
    /// definition forbids: the edges here take each color of one window exactly once.
    fn revise(&mut self, domains: &mut [ColorSet], vertex: usize) -> Option<()> {
        self.order_twins(domains, vertex)?;
        let graph = self.graph;
        let links = graph.at(vertex);
        let degree = links.len();
        let (mut once, mut twice, mut taken) = (0, 0, 0);
        let (mut latest_low, mut earliest_high) = (0, ColorSet::MAX);
        for link in links {
            let colors = domains[link.edge];
            let settled = if is_single(colors) { colors } else { 0 };
            if taken & settled != 0 {
                return None;
            }
            taken |= settled;
            twice |= once & colors;
            once |= colors;
            latest_low = colorset::first(colors).max(latest_low);
            earliest_high = colors.min(earliest_high);
        }
        // Every color of the window needs an edge, and the window must reach every edge.
        let starts = &mut domains[graph.edges().len() + vertex];
        *starts &= colorset::run_starts(once, degree);
        if *starts == 0 || earliest_high == 0 {
            return None;
        }
        *starts &= colorset::range(
            lowest(latest_low).saturating_sub(degree - 1),
            highest(earliest_high),
        );
        if *starts == 0 {
            return None;
        }
        let free = colorset::runs_from(*starts, degree) & !taken;
        // A color that every window holds, and only one edge can take, is that edge's.
        let forced = certain(*starts, degree) & !twice;
        for link in links {
            let before = domains[link.edge];
            if is_single(before) {
                continue;
            }
            let after = match before & free & forced {
                0 => before & free,
                own if is_single(own) => own,
                _ => 0,
            };
            if after == 0 {
                return None;
            } else if after != before {
                domains[link.edge] = after;
                self.touch(link.neighbor);
                self.touch(vertex);
            }
        }
        Some(())
    }

    fn order_twins(&mut self, domains: &mut [ColorSet], vertex: usize) -> Option<()> {
        let count = self.precedences[vertex].len();
        // Up the chains and down again, so that one round carries a bound along a whole class.
        for index in (0..count).chain((0..count).rev()) {
            let Precedence { lower, higher, .. } = self.precedences[vertex][index];
            let above = domains[higher] & (colorset::first(domains[lower]) << 1).wrapping_neg();
            if above == 0 {
                return None;
            }
            let below = domains[lower] & ((1 << highest(above)) - 1);
            for (edge, after) in [(higher, above), (lower, below)] {
                if std::mem::replace(&mut domains[edge], after) != after {
                    let (u, v) = self.graph.edges()[edge];
                    self.touch(u);
                    self.touch(v);
                }
            }
        }
        Some(())
    }
}

/// The colors that a window of `degree` colors holds, wherever in `starts` it begins.
#[inline]
pub fn certain(starts: ColorSet, degree: usize) -> ColorSet {
    colorset::range(highest(starts), lowest(starts) + degree - 1)
}

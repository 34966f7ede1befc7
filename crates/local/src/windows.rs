//! Placing the windows of a bipartite graph, before any edge has a color.
//!
//! Each color is a matching, so it lies in equally many windows of the two sides. Where one side
//! is busy throughout, that is a bin packing of the other side's windows, which a search on edges
//! hardly ever completes. Here a window jumps anywhere in one move, until the sides are balanced
//! and each vertex by itself could fill its window from its neighbors' windows.

use std::collections::BTreeMap;
use std::ops::Range;

use gapless_graph::Random;

use crate::{Network, tolerance};

/// A window's colors are the bits of one word.
const MAX_DEGREE: usize = u128::BITS as usize - 1;
/// One fault costs this many halvings of the chance to be accepted.
const FAULT_COST: i32 = 3;
/// The moves for each vertex that come before any placement is taken, so that it is a new one.
const STIRS: usize = 100;
/// Most moves are refused after a few instructions.
const MOVES_PER_STEP: u64 = 4;
const MOVES_BETWEEN_QUESTIONS: u64 = 4096;

pub struct Windows {
    /// The moves tried so far.
    moves: u64,
    width: usize,
    degrees: Vec<usize>,
    /// 1 on one side, and -1 on the other.
    signs: Vec<i32>,
    /// Each neighbor, and the number of edges to it.
    neighbors: Vec<Vec<(usize, usize)>>,
    starts: Vec<usize>,
    /// At each color, the signs of the windows that start there, less those that have just ended.
    imbalances: Vec<i32>,
    /// For each vertex, how many colors of its window it cannot fill.
    shortfalls: Vec<i32>,
    /// The sum of the imbalances' squares and of the shortfalls.
    faults: i32,
    offers: Vec<(Range<usize>, usize)>,
    changed: Vec<(usize, i32)>,
}

impl Windows {
    /// All windows in the middle. `None` if a degree is too large.
    pub fn new(graph: &Network, sides: &[bool], width: usize) -> Option<Self> {
        let (degrees, order) = (graph.degrees.clone(), sides.len());
        (*degrees.iter().max()? <= width.min(MAX_DEGREE)).then_some(())?;
        let mut counts = vec![BTreeMap::new(); order];
        for (u, v) in graph.edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]) {
            *counts[u].entry(v).or_insert(0) += 1;
        }
        let mut windows = Self {
            moves: 0,
            width,
            signs: sides.iter().map(|&side| 2 * i32::from(side) - 1).collect(),
            neighbors: counts.into_iter().map(Vec::from_iter).collect(),
            starts: degrees.iter().map(|degree| (width - degree) / 2).collect(),
            degrees,
            imbalances: vec![0; width + 1],
            shortfalls: vec![0; order],
            faults: 0,
            offers: Vec::new(),
            changed: Vec::new(),
        };
        for vertex in 0..order {
            windows.shortfalls[vertex] = windows.shortfall(vertex);
            windows.faults += windows.count(vertex, 1) + windows.shortfalls[vertex];
        }
        Some(windows)
    }

    /// Moves on to a placement without faults, in about the time of so many `steps` on edges.
    pub fn place(
        &mut self,
        steps: u64,
        random: &mut Random,
        keep_going: &mut dyn FnMut() -> bool,
    ) -> Option<Vec<Range<usize>>> {
        let order = self.starts.len();
        for done in 0..MOVES_PER_STEP * steps {
            if self.faults == 0 && done >= (STIRS * order) as u64 {
                return Some((0..order).map(|vertex| self.window(vertex)).collect());
            } else if done.is_multiple_of(MOVES_BETWEEN_QUESTIONS) && !keep_going() {
                break;
            }
            self.moves += 1;
            let vertex = random.below(order);
            let start = random.below(self.width - self.degrees[vertex] + 1);
            if start != self.starts[vertex] {
                self.try_move(vertex, start, tolerance(random, 1) as i32 / FAULT_COST);
            }
        }
        None
    }

    /// The time spent so far, in steps on edges.
    pub fn steps(&self) -> u64 {
        self.moves / MOVES_PER_STEP
    }

    fn window(&self, vertex: usize) -> Range<usize> {
        self.starts[vertex]..self.starts[vertex] + self.degrees[vertex]
    }

    /// Moves a window, unless that adds more than `allowed` faults.
    fn try_move(&mut self, vertex: usize, start: usize, allowed: i32) {
        let before = self.starts[vertex];
        let mut rise = self.put(vertex, start);
        self.changed.clear();
        let neighbors = self.neighbors[vertex].iter().map(|&(neighbor, _)| neighbor);
        for other in [vertex].into_iter().chain(neighbors) {
            self.changed.push((other, 0));
            rise -= self.shortfalls[other];
        }
        for index in 0..self.changed.len() {
            if rise <= allowed {
                self.changed[index].1 = self.shortfall(self.changed[index].0);
                rise += self.changed[index].1;
            }
        }
        if rise > allowed {
            self.put(vertex, before);
            return;
        }
        self.faults += rise;
        for &(other, shortfall) in &self.changed {
            self.shortfalls[other] = shortfall;
        }
    }

    /// Gives the rise in the imbalances' squares.
    fn put(&mut self, vertex: usize, start: usize) -> i32 {
        let taken_out = self.count(vertex, -1);
        self.starts[vertex] = start;
        taken_out + self.count(vertex, 1)
    }

    /// Counts a window in the imbalances, or takes it out, and gives the rise in their squares.
    fn count(&mut self, vertex: usize, times: i32) -> i32 {
        let (window, sign) = (self.window(vertex), times * self.signs[vertex]);
        let rises = [(window.start, sign), (window.end, -sign)].map(|(color, change)| {
            self.imbalances[color] += change;
            2 * self.imbalances[color] * change - 1
        });
        rises[0] + rises[1]
    }

    /// The neighbor whose window ends first takes the lowest colors, which fills the most.
    fn shortfall(&mut self, vertex: usize) -> i32 {
        let (start, degree) = (self.starts[vertex], self.degrees[vertex]);
        let inside = |color: usize| color.saturating_sub(start).min(degree);
        self.offers.clear();
        for &(neighbor, edges) in &self.neighbors[vertex] {
            let theirs = self.window(neighbor);
            (self.offers).push((inside(theirs.start)..inside(theirs.end), edges));
        }
        self.offers.sort_by_key(|(colors, _)| colors.end);
        let below = |color: usize| (1u128 << color) - 1;
        let mut unfilled = below(degree);
        for (colors, edges) in &self.offers {
            let offered = unfilled & below(colors.end) & !below(colors.start);
            let left = (0..*edges).fold(offered, |left, _| left & left.wrapping_sub(1));
            unfilled ^= offered ^ left;
        }
        unfilled.count_ones() as i32
    }
}

//! Tabu search on partial colorings.
//!
//! The colored edges never clash, and those at a vertex always fit in one window. A step takes an
//! uncolored edge and gives it its cheapest color, where the price is the weight of the edges that
//! must lose theirs: those that have this color, or one too far from it. An edge that is refused
//! gains weight, so it gets its way in the end.
//!
//! Swapping two colors along chains in a complete coloring was measured too. It soon has one or
//! two gaps left, but closes them on a third as many school timetables in the same time.

use std::ops::Range;

use gapless_graph::Random;

use crate::{Network, tolerance};

// Chosen by trials on real and planted school timetables, and on random graphs.
const BASE_WEIGHT: u32 = 32;
const HALVING: u32 = 7;
/// For how many steps an edge may not take back a color.
const TENURE: Range<usize> = 3..8;
/// The steps for each edge after which the gained weights shrink by 30%.
const STEPS_PER_DECAY: u64 = 10;

const STEPS_BETWEEN_QUESTIONS: u64 = 1024;
/// A price has this many random bits appended, to break ties.
const TIE_BITS: u32 = 8;
/// Keeps the price of a color, with its tie bits, within 32 bits.
const MAX_WEIGHT: u32 = 1 << 12;
const NO_EDGE: u32 = u32::MAX;

pub struct Partial<'a> {
    pub graph: &'a Network<'a>,
    /// The length of each vertex's window: its degree, unless it may have gaps.
    pub lengths: Vec<usize>,
    pub uncolored: Vec<usize>,
    /// The fewest edges that were ever uncolored.
    pub fewest: usize,
    pub width: usize,
    /// The colors that each edge may take.
    ranges: Vec<Range<usize>>,
    colors: Vec<u32>,
    weights: Vec<u32>,
    /// For each vertex a row of `width`: the edge with that color, and its weight or 0.
    holders: Vec<u32>,
    held_weights: Vec<u32>,
    /// From each vertex's lowest color to its highest.
    used: Vec<Range<usize>>,
    tabus: Vec<Tabu>,
    prices: Vec<u32>,
    step: u64,
}

struct Tabu {
    edge: usize,
    color: usize,
    until: u64,
}

impl<'a> Partial<'a> {
    /// No edge colored yet. `None` if the vertices' `ranges` are plainly too short.
    pub fn new(graph: &'a Network<'a>, ranges: &[Range<usize>]) -> Option<Self> {
        let (order, size) = (ranges.len(), graph.edges.len());
        let width = ranges.iter().map(|range| range.end).max().unwrap_or(0);
        let shared = |&(u, v): &(usize, usize)| {
            let both = ranges[u].start.max(ranges[v].start)..ranges[u].end.min(ranges[v].end);
            (!both.is_empty()).then_some(both)
        };
        (ranges.iter().zip(&graph.degrees))
            .all(|(range, &degree)| range.len() >= degree)
            .then_some(())?;
        Some(Self {
            graph,
            lengths: graph.degrees.clone(),
            uncolored: (0..size).collect(),
            fewest: size,
            width,
            ranges: graph.edges.iter().map(shared).collect::<Option<_>>()?,
            colors: vec![0; size],
            weights: vec![BASE_WEIGHT; size],
            holders: vec![NO_EDGE; order * width],
            held_weights: vec![0; order * width],
            used: vec![0..0; order],
            tabus: Vec::new(),
            prices: vec![0; width],
            step: 0,
        })
    }

    /// Goes on until every edge has a color, for at most `steps`.
    pub fn run(
        &mut self,
        steps: u64,
        random: &mut Random,
        keep_going: &mut dyn FnMut() -> bool,
    ) -> Option<Vec<u32>> {
        let ties: Vec<_> = (0..self.width + 256)
            .map(|_| random.bits() as u32 >> (32 - TIE_BITS))
            .collect();
        let end = self.step.saturating_add(steps);
        let decay_period = STEPS_PER_DECAY * self.colors.len() as u64;
        while !self.uncolored.is_empty() {
            if self.step == end
                || self.step.is_multiple_of(STEPS_BETWEEN_QUESTIONS) && !keep_going()
            {
                return None;
            }
            self.step += 1;
            self.try_one_edge(&ties[random.below(256)..], random);
            self.fewest = self.fewest.min(self.uncolored.len());
            if self.step.is_multiple_of(decay_period) {
                self.decay();
            }
        }
        Some(self.colors.clone())
    }

    /// How many colors the colored edges at a vertex span.
    pub fn span(&self, vertex: usize) -> usize {
        self.used[vertex].len()
    }

    /// Takes one color off the length of a window, at its low or its high end.
    pub fn shorten(&mut self, vertex: usize, random: &mut Random) {
        self.lengths[vertex] -= 1;
        if self.span(vertex) > self.lengths[vertex] {
            let Range { start, end } = self.used[vertex];
            self.eject(vertex, [start, end - 1][random.below(2)], random);
        }
    }

    fn try_one_edge(&mut self, ties: &[u32], random: &mut Random) {
        let place = random.below(self.uncolored.len());
        let edge = self.uncolored[place];
        let Some((color, price)) = self.cheapest_color(edge, ties) else {
            return;
        };
        if price > self.weights[edge] + tolerance(random, HALVING) {
            self.weights[edge] = MAX_WEIGHT.min(self.weights[edge] + 1);
            return;
        }
        self.uncolored.swap_remove(place);
        self.colors[edge] = color as u32;
        let (u, v) = self.graph.edges[edge];
        for vertex in [u, v] {
            let (used, length) = (self.used[vertex].clone(), self.lengths[vertex]);
            (used.start..used.end.min((color + 1).saturating_sub(length)))
                .chain([color])
                .chain(used.start.max(color + length)..used.end)
                .for_each(|other| self.eject(vertex, other, random));
        }
        for vertex in [u, v] {
            self.holders[vertex * self.width + color] = edge as u32;
            self.held_weights[vertex * self.width + color] = self.weights[edge];
            let used = &mut self.used[vertex];
            *used = match used.start == used.end {
                true => color..color + 1,
                false => used.start.min(color)..used.end.max(color + 1),
            };
        }
    }

    /// The color with the lowest price that is not tabu, and that price.
    fn cheapest_color(&mut self, edge: usize, ties: &[u32]) -> Option<(usize, u32)> {
        let (u, v) = self.graph.edges[edge];
        let row = |vertex: usize| &self.held_weights[vertex * self.width..][..self.width];
        let prices = &mut self.prices;
        for (price, (at_u, at_v)) in prices.iter_mut().zip(row(u).iter().zip(row(v))) {
            *price = at_u + at_v;
        }
        for vertex in [u, v].into_iter().filter(|&end| !self.used[end].is_empty()) {
            let (row, used, length) = (row(vertex), &self.used[vertex], self.lengths[vertex]);
            // A color above the window pushes out the lowest ones, and one below it the highest.
            let above = prices.iter_mut().skip(used.start + length);
            add_running_sum(above, row[used.start..].iter());
            let below = prices[..used.end.saturating_sub(length)].iter_mut().rev();
            add_running_sum(below, row[..used.end].iter().rev());
        }
        let range = self.ranges[edge].clone();
        for (price, tie) in prices[range.clone()].iter_mut().zip(ties) {
            *price = *price << TIE_BITS | tie;
        }
        self.tabus.retain(|tabu| tabu.until > self.step);
        for tabu in self.tabus.iter().filter(|tabu| tabu.edge == edge) {
            prices[tabu.color] = u32::MAX;
        }
        let allowed = &prices[range.clone()];
        let least = allowed.iter().copied().min().filter(|&p| p != u32::MAX)?;
        let offset = allowed.iter().position(|&price| price == least)?;
        Some((range.start + offset, least >> TIE_BITS))
    }

    /// Uncolors the edge that has this color at this vertex, if there is one.
    fn eject(&mut self, vertex: usize, color: usize, random: &mut Random) {
        let edge = match self.holders[vertex * self.width + color] {
            NO_EDGE => return,
            edge => edge as usize,
        };
        self.uncolored.push(edge);
        let until = self.step + (TENURE.start + random.below(TENURE.len())) as u64;
        self.tabus.push(Tabu { edge, color, until });
        let (u, v) = self.graph.edges[edge];
        for end in [u, v] {
            self.held_weights[end * self.width + color] = 0;
            let (row, used) = (&mut self.holders[end * self.width..], &mut self.used[end]);
            row[color] = NO_EDGE;
            while used.start < used.end && row[used.start] == NO_EDGE {
                used.start += 1;
            }
            while used.start < used.end && row[used.end - 1] == NO_EDGE {
                used.end -= 1;
            }
        }
    }

    fn decay(&mut self) {
        for weight in &mut self.weights {
            *weight = BASE_WEIGHT + (*weight - BASE_WEIGHT) * 7 / 10;
        }
        for (weight, &edge) in self.held_weights.iter_mut().zip(&self.holders) {
            *weight = self.weights.get(edge as usize).copied().unwrap_or(0);
        }
    }
}

#[inline]
fn add_running_sum<'a>(
    prices: impl Iterator<Item = &'a mut u32>,
    weights: impl Iterator<Item = &'a u32>,
) {
    let mut sum = 0;
    for (price, weight) in prices.zip(weights) {
        sum += weight;
        *price += sum;
    }
}

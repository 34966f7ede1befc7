//! Cuts a pruned tree into units. No formula says how much of it lies below a node, so that is
//! estimated from random samples, which have a fixed seed.

use std::{collections::BinaryHeap, ops::Range};

use gapless_graph::Random;

use super::bounds::Bounds;
use crate::tree::{Tree, Unit};

/// The nodes that a sample keeps of each level.
const WIDTH: usize = 32;
/// Each unit costs a few samples, whenever the plan is made.
const MOST_UNITS: usize = 4096;
/// No cluster gets through this much weight, so it is not worth many samples, or a count.
pub(crate) const HOPELESS: f64 = 1e19;
const UNITS_IF_HOPELESS: usize = 32;
/// Cutting also ends after this many steps, which take some seconds. Looking at a row is one step.
const MOST_STEPS: u64 = 1 << 31;
const STEPS_PER_CHILD: u64 = 16;
const STEPS_PER_TEST: u64 = 256;

/// Cuts the heaviest unit in two, until it is light enough. `weigh` gives the work in a node of full
/// height, where any other has 1. `least_weight` says how much of the total is worth a unit.
pub(crate) fn cut_into_units(
    bounds: &Bounds,
    tree: Tree,
    least_weight: fn(f64) -> f64,
    weigh: &dyn Fn(usize) -> f64,
) -> Vec<Unit> {
    let ranks = tree.child_ranks();
    let mut sampler = Sampler::new(bounds, tree, weigh, 0);
    let mut units = BinaryHeap::from_iter(sampler.piece(Vec::new(), ranks));
    let mut total = units.peek().map_or(0.0, |root| root.weight as f64);
    let mut whole = Vec::new();
    while units.len() + whole.len()
        < if total < HOPELESS {
            MOST_UNITS
        } else {
            UNITS_IF_HOPELESS
        }
        && sampler.steps < MOST_STEPS
        && let Some(heaviest) = units.peek()
        && heaviest.weight as f64 > least_weight(total)
    {
        let heaviest = units.pop().expect("it was there");
        let Some(parts) = sampler.cut(&heaviest) else {
            whole.push(heaviest);
            continue;
        };
        total += parts.iter().map(|part| part.weight as f64).sum::<f64>() - heaviest.weight as f64;
        units.extend(parts);
    }
    whole.extend(units);
    whole.sort_by_key(|piece| [&piece.parent[..], &[piece.children[0]]].concat());
    whole.into_iter().map(Piece::into_unit).collect()
}

/// The halves of a unit, or what is below its only child. None if it is a single matrix.
pub(crate) fn halves(
    bounds: &Bounds,
    root: Tree,
    unit: &Unit,
    weigh: &dyn Fn(usize) -> f64,
    seed: u64,
) -> Vec<Unit> {
    let mut sampler = Sampler::new(bounds, root, weigh, seed);
    let whole = Piece {
        weight: 0,
        parent: unit.parent.clone(),
        children: sampler.canonical_children(&unit.parent, unit.children.clone()),
    };
    let halves = sampler.cut(&whole).unwrap_or_default();
    halves.into_iter().map(Piece::into_unit).collect()
}

/// A unit with a list of its children, all canonical. The heaviest is the greatest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Piece {
    weight: u128,
    parent: Vec<u16>,
    children: Vec<u16>,
}

impl Piece {
    fn into_unit(self) -> Unit {
        let [first, last] = [0, self.children.len() - 1].map(|at| usize::from(self.children[at]));
        Unit {
            children: first..last + 1,
            parent: self.parent,
            weight: self.weight as f64,
        }
    }
}

struct Sampler<'a> {
    bounds: &'a Bounds,
    tree: Tree<'a>,
    /// The ranks of the tree's rows.
    path: Vec<u16>,
    weigh: &'a dyn Fn(usize) -> f64,
    random: Random,
    steps: u64,
}

impl<'a> Sampler<'a> {
    fn new(bounds: &'a Bounds, root: Tree<'a>, weigh: &'a dyn Fn(usize) -> f64, seed: u64) -> Self {
        Self {
            bounds,
            tree: root,
            path: Vec::new(),
            weigh,
            random: Random::new(seed),
            steps: 0,
        }
    }

    /// The halves of a piece, or what is below its only child. `None` if it is a single matrix.
    fn cut(&mut self, piece: &Piece) -> Option<Vec<Piece>> {
        let Piece {
            parent, children, ..
        } = piece;
        if let [only] = children[..] {
            let path = [&parent[..], &[only]].concat();
            return (path.len() < self.tree.height())
                .then(|| Vec::from_iter(self.piece(path, 0..usize::from(only) + 1)));
        }
        let halves = children.chunks(children.len().div_ceil(2));
        Some(
            halves
                .map(|half| self.weighed(parent.clone(), half.to_vec()))
                .collect(),
        )
    }

    /// `None` if none of these ranks is that of a child.
    fn piece(&mut self, parent: Vec<u16>, ranks: Range<usize>) -> Option<Piece> {
        let children = self.canonical_children(&parent, ranks);
        (!children.is_empty()).then(|| self.weighed(parent, children))
    }

    fn canonical_children(&mut self, parent: &[u16], ranks: Range<usize>) -> Vec<u16> {
        assert!(self.go_to(parent), "a unit starts at a canonical matrix");
        let mut children = self.children(ranks);
        children.retain(|&rank| self.go_to(&[parent, &[rank]].concat()));
        children
    }

    /// Goes down level by level, with evenly spaced nodes that each stand for `scale` nodes.
    fn weighed(&mut self, parent: Vec<u16>, children: Vec<u16>) -> Piece {
        let mut level = vec![(parent.clone(), children.clone())];
        let (mut scale, mut weight) = (1.0, 0.0);
        while !level.is_empty() {
            let count: usize = level.iter().map(|(_, children)| children.len()).sum();
            let (kept, offset) = (count.min(WIDTH), self.random.below(count));
            scale *= count as f64 / kept as f64;
            let mut places = (0..kept)
                .map(|index| (index * count + offset) / kept)
                .peekable();
            let (mut next, mut passed) = (Vec::new(), 0);
            for (path, children) in level {
                while let Some(place) = places.next_if(|&place| place < passed + children.len()) {
                    let path = [&path[..], &[children[place - passed]]].concat();
                    let is_canonical = self.go_to(&path);
                    weight += scale;
                    if is_canonical && path.len() == self.tree.height() {
                        weight += scale * (self.weigh)(children[place - passed].into());
                    } else if is_canonical {
                        let children = self.children(self.tree.child_ranks());
                        next.extend((!children.is_empty()).then_some((path, children)));
                    }
                }
                passed += children.len();
            }
            level = next;
        }
        Piece {
            weight: weight as u128,
            parent,
            children,
        }
    }

    fn children(&mut self, ranks: Range<usize>) -> Vec<u16> {
        let outline = self.bounds.outline(self.tree.rows());
        let children = self.bounds.children(&self.tree, &outline, ranks.clone());
        let children: Vec<_> = children.map(|(rank, _)| rank as u16).collect();
        self.steps += ranks.len() as u64 + STEPS_PER_CHILD * children.len() as u64;
        children
    }

    /// Moves the tree to the matrix with these ranks, if that is canonical.
    fn go_to(&mut self, path: &[u16]) -> bool {
        while !path.starts_with(&self.path) {
            self.path.pop();
            self.tree.pop();
        }
        path[self.path.len()..].iter().all(|&rank| {
            self.steps += STEPS_PER_TEST;
            let is_canonical = self.tree.push(rank.into());
            self.path.extend(is_canonical.then_some(rank));
            is_canonical
        })
    }
}

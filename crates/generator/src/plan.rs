//! Cuts the tree of a split into work units, and walks them.

use std::ops::{ControlFlow, Range};

use gapless_graph::{BitMatrix, Random, Row, RowOrder, Split};

use crate::{
    Class,
    canonicity::{beats_transpose, excess_of},
    class::{bounds::Bounds, mass, pruning::Outline, sampling},
    counting::connected_graphs,
    degrees::least_degree,
    tree::{Tree, Unit},
};

/// Enough units to balance hundreds of shards, and few enough for a small checkpoint.
const MOST_UNITS: f64 = 20_000.0;
/// A small split is still cut into about this many units, so that it uses all cores,
const FEWEST_UNITS: f64 = 32.0;
/// unless they would hold fewer graphs than this.
const TINY_UNIT: f64 = 2e3;
/// Smaller units would spend their time starting up.
const LEAST_GRAPHS_PER_UNIT: f64 = 1e5;
/// The same for a restricted class, where the weight counts all nodes of the tree.
const LEAST_NODES_PER_UNIT: f64 = 5e4;

/// The work units of one split. They depend on the plan's arguments alone.
#[derive(Debug)]
pub struct Plan {
    pub(crate) split: Split,
    pub(crate) min_degree: usize,
    pub(crate) order: RowOrder,
    /// Those of a restricted class.
    pub(crate) bounds: Option<Bounds>,
    /// The number of rows of the matrices that a walk visits.
    pub(crate) height: usize,
    pub(crate) units: Vec<Unit>,
}

impl Plan {
    /// The plan that lists each connected graph of `split` with at least this minimum degree.
    ///
    /// # Panics
    /// If the split is [large](Split::is_large).
    pub fn graphs(split: Split, min_degree: usize) -> Self {
        assert!(!split.is_large(), "a large split needs a restricted class");
        let mut plan = Self::without_units(split, min_degree, split.rows());
        plan.cut_into_units(|_| LEAST_GRAPHS_PER_UNIT, &graphs_below);
        plan
    }

    /// [`Self::graphs`] for those of a class. Only a restricted class may have a large split.
    pub fn graphs_in(class: &Class, split: Split, min_degree: usize) -> Self {
        if !class.is_restricted() {
            return Self::graphs(split, min_degree);
        }
        let least_weight = |total: f64| (50.0 * total.sqrt()).max(LEAST_NODES_PER_UNIT);
        Self::restricted(class, split, min_degree, split.rows(), least_weight, |_| {
            |_| 1.0
        })
    }

    /// `weigh` makes, from the rows, the work in a matrix of full height by the rank of its last.
    pub(crate) fn restricted<W: Fn(usize) -> f64>(
        class: &Class,
        split: Split,
        min_degree: usize,
        height: usize,
        least_weight: fn(f64) -> f64,
        weigh: impl FnOnce(&RowOrder) -> W,
    ) -> Self {
        let bounds = Bounds::new(split, min_degree, class);
        let mut plan = Self::without_units(split, min_degree, height);
        plan.order = RowOrder::new(split.columns(), *bounds.sizes.start());
        if bounds.is_possible() {
            let root = Tree::at(&plan.order, height, &[]);
            plan.units = sampling::cut_into_units(&bounds, root, least_weight, &weigh(&plan.order));
        }
        plan.bounds = Some(bounds);
        plan
    }

    pub(crate) fn without_units(split: Split, min_degree: usize, height: usize) -> Self {
        let min_degree = least_degree(split, min_degree);
        let order = RowOrder::new(split.columns(), min_degree);
        Self {
            split,
            min_degree,
            order,
            bounds: None,
            height,
            units: Vec::new(),
        }
    }

    /// `weigh` guesses the work below a node, and `least_weight` says how much of the total is worth
    /// a unit. Both must keep to arithmetic that is the same on every machine, since shards agree
    /// on the units without talking.
    pub(crate) fn cut_into_units(
        &mut self,
        least_weight: fn(f64) -> f64,
        weigh: &dyn Fn(&Tree) -> f64,
    ) {
        let mut root = Tree::at(&self.order, self.height, &[]);
        let total = weigh(&root);
        let limit = least_weight(total)
            .min(total / FEWEST_UNITS)
            .max(total / MOST_UNITS)
            .max(TINY_UNIT);
        let mut units = Vec::new();
        let ranks = root.child_ranks();
        self.cut(&mut root, &mut Vec::new(), ranks, limit, weigh, &mut units);
        self.units = units;
    }

    /// Puts units of like weight next to each other, so that dealing them in turn gives every
    /// shard its share of each kind. Within a kind they stay in the order of the tree.
    pub(crate) fn group_by_weight(&mut self) {
        let heaviest = self.weights().into_iter().fold(0.0, f64::max);
        self.units
            .sort_by_key(|unit| (8.0 * unit.weight / heaviest) as u8);
    }

    /// Gathers light children into units, and descends into heavy ones.
    pub(crate) fn cut(
        &self,
        tree: &mut Tree,
        path: &mut Vec<u16>,
        ranks: Range<usize>,
        limit: f64,
        weigh: &dyn Fn(&Tree) -> f64,
        units: &mut Vec<Unit>,
    ) {
        let mut open: Option<Unit> = None;
        for rank in ranks {
            if !tree.push(rank) {
                continue;
            }
            let weight = weigh(tree);
            if weight > limit && tree.rows().len() < self.height {
                units.extend(open.take());
                path.push(rank as u16);
                self.cut(tree, path, tree.child_ranks(), limit, weigh, units);
                path.pop();
            } else {
                units.extend(open.take_if(|unit| unit.weight + weight > limit));
                let empty = || Unit {
                    parent: path.clone(),
                    children: rank..rank,
                    weight: 0.0,
                };
                let unit = open.get_or_insert_with(empty);
                unit.children.end = rank + 1;
                unit.weight += weight;
            }
            tree.pop();
        }
        units.extend(open);
    }

    /// The number of units.
    pub fn units(&self) -> usize {
        self.units.len()
    }

    /// A rough measure of the work in a unit, in graphs.
    pub fn weight(&self, unit: usize) -> f64 {
        self.units[unit].weight
    }

    /// That of each unit.
    pub fn weights(&self) -> Vec<f64> {
        self.units.iter().map(|unit| unit.weight).collect()
    }

    pub(crate) fn start(&self, unit: usize) -> Vec<Row> {
        let unit = &self.units[unit];
        let ranks = unit.parent.iter().map(|&rank| usize::from(rank));
        let ranks = ranks.chain([unit.children.start]);
        ranks.map(|rank| self.order.rows()[rank]).collect()
    }

    /// The unit whose walk visits a canonical matrix, or its head. `None` if a row is too small.
    pub fn unit_of(&self, matrix: &BitMatrix) -> Option<usize> {
        let rank = |row| self.order.rows().iter().position(|other| other == row);
        let ranks: Vec<_> = matrix.rows().iter().map(rank).collect::<Option<_>>()?;
        self.units.iter().position(|unit| {
            let (above, below) = ranks.split_at(unit.parent.len());
            (unit.parent.iter().map(|&rank| usize::from(rank))).eq(above.iter().copied())
                && unit.children.contains(&below[0])
        })
    }

    /// A number that changes whenever the list of units does.
    pub fn fingerprint(&self) -> u64 {
        let shape = [
            self.split.columns(),
            self.split.rows(),
            self.min_degree,
            self.height,
        ];
        let units = self.units.iter().flat_map(|unit| {
            let ranks = unit.parent.iter().map(|&rank| usize::from(rank));
            ranks.chain([unit.children.start, unit.children.end, usize::MAX >> 48])
        });
        let bounds = self.bounds.iter().flat_map(|bounds| {
            let ranges = [&bounds.sizes, &bounds.degrees, &bounds.edges];
            let ends = ranges.map(|range| [*range.start(), *range.end()]);
            ends.into_iter().flatten().chain([bounds.hub])
        });
        let numbers = shape.into_iter().chain(bounds).chain(units);
        numbers
            .fold(Random::new(0), |hash, number| hash.fork(number as u64))
            .bits()
    }

    /// The mass formula: what the masses of all units must add up to. A canonical matrix stands
    /// for `a!/|Aut|` multisets of rows, and together they stand for every multiset once.
    /// `None` for a restricted class that is too large to count. For a class it can take seconds.
    pub fn expected_mass(&self) -> Option<u128> {
        match &self.bounds {
            Some(_) if self.weights().iter().sum::<f64>() >= sampling::HOPELESS => None,
            Some(bounds) => mass::expected_mass(bounds, self.height),
            None => Some(multisets(self.order.rows().len(), self.height)),
        }
    }

    /// Compares what the walks through all units have met with the formulas. Says whether there was
    /// one to compare with, or else what is wrong.
    pub fn audit(&self, graphs: u128, mass: u128) -> Result<bool, String> {
        let is_of_all = self.bounds.is_none() && self.min_degree <= 1;
        let formulas = [
            self.expected_mass(),
            is_of_all.then(|| connected_graphs(self.split)),
        ];
        for ((what, found), formula) in [("mass", mass), ("count", graphs)]
            .into_iter()
            .zip(formulas)
        {
            if let Some(expected) = formula.filter(|&expected| expected != found) {
                return Err(format!(
                    "the enumeration of {} is wrong: its {what} is {found}, the formula gives {expected}",
                    self.split
                ));
            }
        }
        Ok(formulas[0].is_some())
    }

    /// Calls `visit` with each graph of a unit, in canonical form. Unless `visit` breaks off,
    /// returns the unit's mass, which includes the disconnected matrices passed over.
    pub fn for_each_graph<B>(
        &self,
        unit: usize,
        mut visit: impl FnMut(&BitMatrix) -> ControlFlow<B>,
    ) -> ControlFlow<B, u128> {
        self.walk(unit, |tree, outline| {
            let (matrix, columns) = (tree.matrix(), self.split.columns());
            let excess = || match self.split.is_large() {
                true => excess_of(&matrix),
                false => tree.degrees().excess,
            };
            // The bounds of a class include the minimum degree.
            let is_wanted = (outline.is_some()
                || tree.degrees().are_at_least(self.min_degree, columns))
                && matrix.is_connected()
                && (columns != self.split.rows() || beats_transpose(&matrix, excess()));
            if is_wanted {
                visit(&matrix)
            } else {
                ControlFlow::Continue(())
            }
        })
    }

    pub(crate) fn walk<B>(
        &self,
        unit: usize,
        mut visit: impl FnMut(&Tree, Option<&Outline>) -> ControlFlow<B>,
    ) -> ControlFlow<B, u128> {
        let unit = &self.units[unit];
        let mut tree = Tree::at(&self.order, self.height, &unit.parent);
        let ranks = unit.children.clone();
        let mut mass = 0;
        let mut visit = |tree: &Tree, outline: Option<&Outline>| {
            mass += u128::from(tree.mass());
            visit(tree, outline)
        };
        match &self.bounds {
            None => tree.walk(ranks, &mut |tree| visit(tree, None))?,
            Some(bounds) => {
                let outline = bounds.outline(tree.rows());
                bounds.walk(&mut tree, &outline, ranks, &mut |tree, outline| {
                    visit(tree, Some(outline))
                })?;
            }
        }
        ControlFlow::Continue(mass)
    }
}

/// Roughly how many graphs lie below a node.
pub(crate) fn graphs_below(tree: &Tree) -> f64 {
    let relabelings = (1..=tree.order().columns()).product::<usize>() as f64;
    let completions = multisets(tree.child_ranks().len(), tree.height() - tree.rows().len());
    completions as f64 * tree.mass() as f64 / relabelings
}

/// The number of multisets of `size` things from `kinds` kinds.
fn multisets(kinds: usize, size: usize) -> u128 {
    (0..size as u128).fold(1, |ways, taken| {
        ways * (kinds as u128 + taken) / (taken + 1)
    })
}

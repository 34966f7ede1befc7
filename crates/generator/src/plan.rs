//! Cuts the tree of a split into work units, and walks them.

use std::ops::{ControlFlow, Range};

use gapless_graph::{BitMatrix, Random, Row, RowOrder, Split};

use crate::{canonicity::beats_transpose, tree::Tree};

/// Enough units to balance hundreds of shards, and few enough for a small checkpoint.
const MOST_UNITS: f64 = 20_000.0;
/// A small split is still cut into about this many units, so that it uses all cores,
const FEWEST_UNITS: f64 = 32.0;
/// unless they would hold fewer graphs than this.
const TINY_UNIT: f64 = 2e3;
/// Smaller units would spend their time starting up.
const LEAST_GRAPHS_PER_UNIT: f64 = 1e5;

/// The work units of one split. They depend on the plan's arguments alone.
#[derive(Debug)]
pub struct Plan {
    pub(crate) split: Split,
    pub(crate) min_degree: usize,
    pub(crate) order: RowOrder,
    /// The number of rows of the matrices that a walk visits.
    height: usize,
    units: Vec<Unit>,
}

/// Some neighboring children of one node, with all that is below them.
#[derive(Debug)]
struct Unit {
    parent: Vec<u16>,
    children: Range<usize>,
    weight: f64,
}

impl Plan {
    /// The plan that lists each connected graph of `split` with at least this minimum degree.
    pub fn graphs(split: Split, min_degree: usize) -> Self {
        let mut plan = Self::without_units(split, min_degree, split.rows());
        let relabelings = plan.relabelings();
        plan.cut_into_units(|_| LEAST_GRAPHS_PER_UNIT, &|tree| {
            let completions = multisets(tree.child_ranks().len(), split.rows() - tree.rows().len());
            completions as f64 * f64::from(tree.mass()) / relabelings
        });
        plan
    }

    pub(crate) fn without_units(split: Split, min_degree: usize, height: usize) -> Self {
        // Connectedness already implies degree 1, and the single vertex is wanted too.
        let min_degree = if min_degree <= 1 {
            split.columns().min(1)
        } else {
            min_degree
        };
        let order = RowOrder::new(split.columns(), min_degree);
        Self {
            split,
            min_degree,
            order,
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
        self.cut(&mut root, &mut Vec::new(), limit, weigh, &mut units);
        self.units = units;
    }

    /// Puts units of like weight next to each other, so that dealing them in turn gives every
    /// shard its share of each kind. Within a kind they stay in the order of the tree.
    pub(crate) fn group_by_weight(&mut self) {
        let heaviest = self
            .units
            .iter()
            .map(|unit| unit.weight)
            .fold(0.0, f64::max);
        self.units
            .sort_by_key(|unit| (8.0 * unit.weight / heaviest) as u8);
    }

    fn relabelings(&self) -> f64 {
        (1..=self.split.columns()).product::<usize>() as f64
    }

    /// Gathers light children into units, and descends into heavy ones.
    fn cut(
        &self,
        tree: &mut Tree,
        path: &mut Vec<u16>,
        limit: f64,
        weigh: &dyn Fn(&Tree) -> f64,
        units: &mut Vec<Unit>,
    ) {
        let mut open: Option<Unit> = None;
        for rank in tree.child_ranks() {
            if !tree.push(rank) {
                continue;
            }
            let weight = weigh(tree);
            if weight > limit && tree.rows().len() < self.height {
                units.extend(open.take());
                path.push(rank as u16);
                self.cut(tree, path, limit, weigh, units);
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
        let numbers = shape.into_iter().chain(units);
        numbers
            .fold(Random::new(0), |hash, number| hash.fork(number as u64))
            .bits()
    }

    /// The mass formula: what the masses of all units must add up to. A canonical matrix stands
    /// for `a!/|Aut|` multisets of rows, and together they stand for every multiset once.
    pub fn expected_mass(&self) -> u128 {
        multisets(self.order.rows().len(), self.height)
    }

    /// Calls `visit` with each graph of a unit, in canonical form. Unless `visit` breaks off,
    /// returns the unit's mass, which includes the disconnected matrices passed over.
    pub fn for_each_graph<B>(
        &self,
        unit: usize,
        mut visit: impl FnMut(&BitMatrix) -> ControlFlow<B>,
    ) -> ControlFlow<B, u128> {
        self.walk(unit, |tree| {
            let (matrix, columns) = (tree.matrix(), self.split.columns());
            let is_wanted = tree.degrees().are_at_least(self.min_degree, columns)
                && matrix.is_connected()
                && (columns != self.split.rows()
                    || beats_transpose(&matrix, tree.degrees().excess));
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
        mut visit: impl FnMut(&Tree) -> ControlFlow<B>,
    ) -> ControlFlow<B, u128> {
        let unit = &self.units[unit];
        let mut mass = 0;
        Tree::at(&self.order, self.height, &unit.parent).walk(
            unit.children.clone(),
            &mut |tree| {
                mass += u128::from(tree.mass());
                visit(tree)
            },
        )?;
        ControlFlow::Continue(mass)
    }
}

/// The number of multisets of `size` things from `kinds` kinds.
fn multisets(kinds: usize, size: usize) -> u128 {
    (0..size as u128).fold(1, |ways, taken| {
        ways * (kinds as u128 + taken) / (taken + 1)
    })
}

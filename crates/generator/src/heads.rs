//! Heads: canonical matrices that lack only their last two rows.
//!
//! Take any graph of a split in canonical form. Its first rows are a canonical matrix, so they are
//! one of the heads, and its last two rows rank no higher than that head's last. So the heads with
//! all such tails meet every graph at least once.

use std::ops::ControlFlow;

use gapless_graph::{BitMatrix, Random, Row, RowOrder, Split, TailBounds};

use crate::{
    Class, Plan,
    class::{bounds::Bounds, pruning::Outline},
    counting,
    labeling::{is_packed, split_by},
    tree::Tree,
};

/// Every unit fills its pools anew, which takes milliseconds. So units grow with the split.
fn least_cost_per_unit(total: f64) -> f64 {
    (70.0 * total.sqrt()).max(1e7)
}

/// The heads of a split, in work units.
#[derive(Debug)]
pub struct Heads(Plan);

impl Heads {
    /// The heads of `split`, or `None` if it has too few rows to leave any above the tail, or is
    /// [large](Split::is_large).
    pub fn new(split: Split, min_degree: usize) -> Option<Self> {
        let height = height_in(split)?;
        let mut plan = Plan::without_units(split, min_degree, height);
        plan.cut_into_units(least_cost_per_unit, &cost_below(&plan.order, height));
        plan.group_by_weight();
        Some(Self(plan))
    }

    /// [`Self::new`] for a class: the heads that two more rows, no larger than any of theirs, can
    /// complete to a matrix of it.
    pub fn in_class(class: &Class, split: Split, min_degree: usize) -> Option<Self> {
        if !class.is_restricted() {
            return Self::new(split, min_degree);
        }
        // These units cost more to plan, so they are fewer.
        let least_cost = |total| 5.0 * least_cost_per_unit(total);
        let costs = |order: &RowOrder| {
            let costs = head_costs(order);
            move |rank| costs[rank]
        };
        let height = height_in(split)?;
        let mut plan = Plan::restricted(class, split, min_degree, height, least_cost, costs);
        plan.group_by_weight();
        Some(Self(plan))
    }

    /// How many heads `split` has without restrictions, by Burnside's lemma.
    pub fn count(split: Split, min_degree: usize) -> u128 {
        height_in(split).map_or(0, |height| {
            counting::matrices(split.columns(), height, min_degree.max(1))[height]
        })
    }

    /// The units and their expected mass.
    pub fn plan(&self) -> &Plan {
        &self.0
    }

    /// The number of rows in a head.
    pub fn height(&self) -> usize {
        self.0.split.rows() - 2
    }

    /// The rows that heads and tails are made of.
    pub fn row_order(&self) -> &RowOrder {
        &self.0.order
    }

    /// The first rows of a unit's first head. Sorted, these lists give the units in the tree's order.
    pub fn start(&self, unit: usize) -> Vec<Row> {
        self.0.start(unit)
    }

    /// Rows that are greater than any head of the unit, and less than any later head in the tree.
    pub fn end(&self, unit: usize) -> Vec<Row> {
        let (mut rows, order) = (self.start(unit), self.0.order.rows());
        rows.pop();
        rows.push(order[self.0.units[unit].children.end - 1]);
        rows.resize(self.height() + 1, order[order.len() - 1]);
        rows
    }

    /// [`Plan::sliver`] for heads.
    pub fn sliver(&self, unit: usize, weight: f64, random: &mut Random) -> (Self, f64) {
        let below = cost_below(&self.0.order, self.height());
        let costs = head_costs(&self.0.order);
        let (plan, chance) = (self.0).sliver_by(unit, weight, random, &below, &|rank| costs[rank]);
        (Self(plan), chance)
    }

    /// Calls `visit` with each head of a unit. Unless `visit` breaks off, returns the unit's mass.
    pub fn for_each<B>(
        &self,
        unit: usize,
        mut visit: impl FnMut(&Head) -> ControlFlow<B>,
    ) -> ControlFlow<B, u128> {
        self.0.walk(unit, |tree, outline| {
            visit(&Head {
                plan: &self.0,
                tree,
                class: self.0.bounds.as_ref().zip(outline),
            })
        })
    }
}

fn height_in(split: Split) -> Option<usize> {
    split
        .rows()
        .checked_sub(2)
        .filter(|&height| height > 0 && !split.is_large())
}

/// Gives the cost of all heads below a node.
fn cost_below(order: &RowOrder, height: usize) -> impl Fn(&Tree) -> f64 + use<> {
    // By the rows still to come and the last rank.
    let mut costs = vec![head_costs(order)];
    for rows in 0..height {
        let running_sums = costs[rows].iter().scan(0.0, |sum, cost| {
            *sum += cost;
            Some(*sum)
        });
        costs.push(running_sums.collect());
    }
    move |tree| {
        let more_rows = height - tree.rows().len();
        let cost = tree
            .child_ranks()
            .last()
            .map_or(0.0, |rank| costs[more_rows][rank]);
        cost * tree.canonical_share(more_rows)
    }
}

/// What a head costs, in easy pairs, by the rank of its last row. Large rows make hard tails.
fn head_costs(order: &RowOrder) -> Vec<f64> {
    let cost = |(rank, &row): (usize, &Row)| {
        let hardness = [1, 2, 16, 160][order.size(row).clamp(3, 6) - 3];
        (200 + hardness * (rank + 1) * (rank + 2) / 2) as f64
    };
    order.rows().iter().enumerate().map(cost).collect()
}

/// A bit for each tail that passes a test.
#[inline(always)]
fn bits(tails: &[[Row; 2]], test: impl Fn([Row; 2]) -> bool) -> u64 {
    let passes = tails.iter().rev().map(|&tail| u64::from(test(tail)));
    passes.fold(0, |bits, bit| 2 * bits + bit)
}

/// One head.
pub struct Head<'a> {
    pub(crate) plan: &'a Plan,
    pub(crate) tree: &'a Tree<'a>,
    /// If it is restricted.
    pub(crate) class: Option<(&'a Bounds, &'a Outline)>,
}

impl Head<'_> {
    /// Its rows, by descending rank.
    #[inline]
    pub fn rows(&self) -> &[Row] {
        self.tree.rows()
    }

    /// What it adds to its unit's mass.
    pub fn mass(&self) -> u32 {
        const { assert!(Split::MAX_COLUMNS <= 12, "the factorial fits") };
        self.tree.mass() as u32
    }

    /// The rows that its tails are made of, by ascending rank.
    #[inline]
    pub fn tail_rows(&self) -> &[Row] {
        &self.plan.order.rows()[self.tree.child_ranks()]
    }

    /// The number of its tails: the pairs of such rows, with repetition.
    #[inline]
    pub fn pairs(&self) -> u64 {
        let rows = self.tail_rows().len() as u64;
        rows * (rows + 1) / 2
    }

    /// Whether a tail, greater row first, might complete the canonical form of a wanted graph.
    /// Each test here is one that the canonical form passes, so no graph is lost: its rows are
    /// packed, its columns have the minimum degree, with equal sides its rows vary no more, and it
    /// is in the class.
    #[inline(always)]
    pub fn may_need(&self, tail: [Row; 2]) -> bool {
        self.may_need_each(&[tail]) == 1
    }

    #[inline(always)]
    fn may_be_canonical(&self, [first, second]: [Row; 2]) -> bool {
        let (twins, split) = (self.tree.twins(), self.plan.split);
        let degrees = self.tree.degrees().with_rows([first, second]);
        is_packed(first, twins)
            & is_packed(second, split_by(first, twins))
            & degrees.are_at_least(self.plan.min_degree, split.columns())
            & ((split.columns() != split.rows()) | (degrees.excess >= 0))
    }

    /// [`Self::may_need`] for up to 64 tails, a bit each.
    #[inline]
    pub fn may_need_each(&self, tails: &[[Row; 2]]) -> u64 {
        let canonical = bits(tails, |tail| self.may_be_canonical(tail));
        let size = |row| self.plan.order.size(row);
        self.tail_bounds().map_or(canonical, |bounds| {
            canonical & bits(tails, |[a, b]| bounds.admit([a, b], size(a) + size(b)))
        })
    }

    /// What its class asks of a tail, if it is restricted.
    #[inline]
    pub fn tail_bounds(&self) -> Option<TailBounds> {
        self.class.map(|(bounds, outline)| bounds.on_tails(outline))
    }

    /// Whether [`Self::may_need`] is sure to reject every tail. Either none that ranks low enough is
    /// in the class, or the sides are equal and even the best two rows would leave the rows varying
    /// more than the columns.
    #[inline]
    pub fn is_redundant(&self) -> bool {
        let (degrees, split) = (self.tree.degrees(), self.plan.split);
        let is_dead_end = |(bounds, outline): (&Bounds, _)| !bounds.may_complete(outline, 0);
        self.class.is_some_and(is_dead_end)
            || split.columns() == split.rows() && {
                let rows = self.tail_rows();
                let [least, most] =
                    [0, rows.len() - 1].map(|rank| self.plan.order.size(rows[rank]));
                degrees.highest_excess(least..=most, split.columns()) < 0
            }
    }

    /// The matrix of this head and a tail.
    pub fn with_tail(&self, [first, second]: [Row; 2]) -> BitMatrix {
        self.tree.matrix().with_row(first).with_row(second)
    }

    /// Whether the head and this tail are the canonical form of a wanted graph. Every wanted graph
    /// passes this test exactly once.
    pub fn needs(&self, tail: [Row; 2]) -> bool {
        let matrix = self.with_tail(tail);
        self.may_need(tail) && matrix.is_connected() && crate::canonical_form(&matrix) == matrix
    }
}

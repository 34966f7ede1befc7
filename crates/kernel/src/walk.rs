//! The walk over all matrices of a split, and the proof of the theorem.
//!
//! *Proof.* Let G be a needed graph of the split. Take a greatest labeling M of G, with a lead that
//! is not negative if the sides are equal (lemma 5). Its rows descend, and each has 2 columns or
//! more. So M is a head and a tail that the walk reaches unless it skips a prefix of M. The steps
//! numbered below show that one unit skips none, and that this unit either finds a coloring of M or
//! puts M on its list.

use std::{collections::BTreeMap, ops::Deref, sync::Mutex};

use crate::bundle::Bundle;
use crate::definition::{Colors, are_colorings};
use crate::family::{Family, Tables, Tails};
use crate::matrix::{MAX_ROWS, Matrix, Relabeling, Row};

/// Makes suggestions, none of which is trusted.
pub trait Helper {
    /// A way to make the first rows of a matrix greater, so that all below them can be skipped.
    fn relabeling(&mut self, prefix: &Matrix) -> Option<Relabeling>;
    /// Uses the family's rules to close its tails.
    fn close(&mut self, family: Family);
    /// A reason to close a graph whose tail is still open.
    fn evidence(&mut self, graph: &Matrix) -> Option<Evidence<'_>>;
    /// Whether to abandon the unit, which then counts as not walked.
    fn gives_up(&self) -> bool;
}

/// A reason to close one graph.
pub enum Evidence<'a> {
    /// It is no greatest labeling.
    Relabeling(Relabeling),
    /// It has this coloring.
    Colors(&'a Colors<1>),
    /// Its rows, in some order, have a coloring in this bundle.
    Bundle(&'a Bundle),
}

/// The list of open graphs, with the split that it is about.
pub struct Conclusion {
    /// The numbers of columns and of rows.
    pub split: (usize, usize),
    /// The list.
    pub open: Vec<Matrix>,
}

impl Deref for Conclusion {
    type Target = [Matrix];
    fn deref(&self) -> &[Matrix] {
        &self.open
    }
}

/// A split, cut into *units* that can be walked in any order and on any thread.
pub struct Proof {
    split: (usize, usize),
    /// Ascending: all rows of 2 columns or more.
    rows: Vec<Row>,
    /// Ascending from the empty list. A unit has the heads from its start up to the next one.
    starts: Vec<Vec<Row>>,
    /// By unit that has been walked, the graphs that it left open.
    walked: Mutex<BTreeMap<usize, Vec<Matrix>>>,
}

impl Proof {
    /// The split of `width` columns and `height` rows. `cuts` are any lists of rows. A new unit
    /// starts at each, so they decide the sizes of the units, but not what all of them cover.
    pub fn new(width: usize, height: usize, cuts: Vec<Vec<Row>>) -> Self {
        // So a split with under two rows, which has no heads, has no needed graph either.
        assert!(width <= height && height <= MAX_ROWS);
        let mut rows: Vec<Row> = (0..1 << width).map(Row::new).collect();
        rows.retain(|row| row.size() >= 2);
        rows.sort();
        let mut starts = [vec![Vec::new()], cuts].concat();
        starts.sort();
        Self {
            split: (width, height),
            rows,
            starts,
            walked: Mutex::default(),
        }
    }

    /// Where the units start. Shards add up to the whole split only if they agree on this.
    pub fn starts(&self) -> &[Vec<Row>] {
        &self.starts
    }

    /// The units of shard `index` of `count`. Every unit is in one of the `count` shards.
    pub fn shard(&self, index: usize, count: usize) -> impl Iterator<Item = usize> + use<> {
        assert!(index < count);
        (index..self.starts.len()).step_by(count)
    }

    /// The graphs that a shard left open, or `None` unless all its units have been walked. Shard 0
    /// of 1 is the whole split.
    pub fn conclude(&self, index: usize, count: usize) -> Option<Conclusion> {
        let (split, walked, mut open) = (self.split, self.walked.lock().ok()?, Vec::new());
        for unit in self.shard(index, count) {
            open.extend(walked.get(&unit)?);
        }
        Some(Conclusion { split, open })
    }

    /// Walks a unit. Returns the graphs that it left open, or `None` if the helper gave up.
    /// A walk that ends in a panic is not recorded.
    pub fn walk(&self, unit: usize, helper: &mut impl Helper) -> Option<Vec<Matrix>> {
        let mut walk = Walk {
            proof: self,
            unit,
            helper,
            tails: Tails::default(),
            tables: Tables::new(),
            open: Vec::new(),
        };
        walk.below(&Matrix::empty(self.split.0), &self.rows)?;
        self.walked.lock().ok()?.insert(unit, walk.open.clone());
        Some(walk.open)
    }
}

struct Walk<'a, H> {
    proof: &'a Proof,
    unit: usize,
    helper: &'a mut H,
    tails: Tails,
    tables: Box<Tables>,
    open: Vec<Matrix>,
}

impl<H: Helper> Walk<'_, H> {
    /// Deals with the matrices that continue `prefix` with a descending list of these rows.
    fn below(&mut self, prefix: &Matrix, rows: &[Row]) -> Option<()> {
        if prefix.rows().len() + 2 == self.proof.split.1 {
            return self.settle(prefix, rows);
        }
        for (rank, &row) in rows.iter().enumerate() {
            let longer = prefix.with(row);
            if self.is_in_unit(longer.rows()) && !self.can_skip(&longer) {
                self.below(&longer, &rows[..=rank])?;
            }
        }
        Some(())
    }

    /// **Step 1.** Take the last unit whose start is not greater than the head of M. No prefix of
    /// that head is less than as many rows of the start, and each is less than the next start.
    fn is_in_unit(&self, prefix: &[Row]) -> bool {
        let starts = &self.proof.starts;
        let (start, end) = (&starts[self.unit], starts.get(self.unit + 1));
        *prefix >= start[..start.len().min(prefix.len())] && end.is_none_or(|end| *prefix < end[..])
    }

    /// **Step 2.** By lemma 1, no prefix of M is skipped.
    fn can_skip(&mut self, prefix: &Matrix) -> bool {
        let relabeling = self.helper.relabeling(prefix);
        relabeling.is_some_and(|relabeling| prefix.is_improved_by(&relabeling))
    }

    /// **Step 3.** All tails are opened. By lemma 5, the helper can close that of M only with a
    /// coloring (lemma 4). If it stays open, M goes on the list unless there is evidence.
    fn settle(&mut self, head: &Matrix, rows: &[Row]) -> Option<()> {
        self.tails.list.clear();
        self.tails.all_below = rows.len();
        self.helper.close(Family {
            head,
            rows,
            open: &mut self.tails,
            tables: &mut self.tables,
        });
        self.tails.close_if(|_, _| false);
        for &(x, y) in &self.tails.list {
            let graph = head.with(rows[x]).with(rows[y]);
            if graph.is_needed() && !is_closed(&graph, self.helper.evidence(&graph)) {
                self.open.push(graph);
            }
        }
        (!self.helper.gives_up()).then_some(())
    }
}

/// **Step 4.** Evidence that closes M gives it a coloring: the first kind cannot apply by lemma 1,
/// the second is the definition, and the third is the invariant of a bundle.
fn is_closed(graph: &Matrix, evidence: Option<Evidence>) -> bool {
    match evidence {
        Some(Evidence::Relabeling(relabeling)) => graph.is_improved_by(&relabeling),
        Some(Evidence::Colors(colors)) => are_colorings(graph, colors, &mut [[0]; _])[0],
        Some(Evidence::Bundle(whole)) => whole.matrix().sorted() == *graph && whole.alive().any(),
        None => false,
    }
}

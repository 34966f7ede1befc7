//! Follows someone else's walk over matrices, and says why those that are not canonical are not.

use gapless_graph::{Row, Split};

use crate::heads::{Head, Heads};
use crate::{Plan, tree::Tree};

/// Tests one matrix after another. It is fastest when neighbors share their first rows.
pub struct Follower<'a> {
    plan: &'a Plan,
    tree: Tree<'a>,
    /// By row.
    ranks: Vec<usize>,
}

impl<'a> Follower<'a> {
    /// For matrices of up to `height` rows, made of the same rows as these heads.
    pub fn new(heads: &'a Heads, height: usize) -> Self {
        let plan = heads.plan();
        Self {
            plan,
            tree: Tree::at(&plan.order, height, &[]),
            ranks: plan.order.ranks(),
        }
    }

    /// New positions for the columns that make these rows greater, or `None` if they are canonical.
    /// The rows descend in rank.
    #[inline]
    pub fn improve(
        &mut self,
        rows: impl Iterator<Item = Row> + Clone,
    ) -> Option<[u8; Split::MAX_COLUMNS]> {
        let known = self.tree.rows().iter().zip(rows.clone());
        let shared = known.take_while(|(known, row)| *known == row).count();
        while self.tree.rows().len() > shared {
            self.tree.pop();
        }
        let mut rest = rows.skip(shared);
        let is_canonical = rest.all(|row| self.tree.push(self.ranks[usize::from(row)]));
        (!is_canonical).then(|| self.tree.objection())
    }

    /// The last matrix tested, if that was a head.
    #[inline]
    pub fn head(&self) -> Head<'_> {
        Head {
            plan: self.plan,
            tree: &self.tree,
            class: None,
        }
    }
}

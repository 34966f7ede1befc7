//! Which tails complete a head to a matrix of the class.

use std::ops::RangeInclusive;

use gapless_graph::{Row, RowOrder};

use super::{bounds::Bounds, pruning::Outline};

/// The bounds, as they bear on the last two rows.
pub(crate) struct TailTest {
    /// The columns that must get, that may get, and that would become a hub by getting one more row,
    /// and two more.
    needed: [Row; 2],
    allowed: [Row; 2],
    hubs: [Row; 2],
    has_hub: bool,
    edges: RangeInclusive<usize>,
}

impl TailTest {
    /// For a head that some tail completes. Its rows are the largest, so none of a tail is the
    /// first hub.
    #[inline]
    pub fn new(bounds: &Bounds, head: &Outline) -> Self {
        let below = |degree: usize, gain: u8| {
            bounds.all_columns() & head.columns(|own| own + gain < degree as u8)
        };
        let (least, most, edges) = (
            *bounds.degrees.start(),
            *bounds.degrees.end(),
            &bounds.edges,
        );
        Self {
            needed: [below(least, 0), below(least, 1)],
            allowed: [below(most, 0), below(most, 1)],
            hubs: [!below(bounds.hub, 1), !below(bounds.hub, 2)],
            has_hub: head.has_hub_row || below(bounds.hub, 0) != bounds.all_columns(),
            edges: edges.start().saturating_sub(head.edges)..=edges.end() - head.edges,
        }
    }

    #[inline]
    pub fn passes(&self, [first, second]: [Row; 2], order: &RowOrder) -> bool {
        let (once, twice) = (first | second, first & second);
        let lacking = self.needed[0] & !once | self.needed[1] & !twice;
        let excess = once & !self.allowed[0] | twice & !self.allowed[1];
        (lacking | excess == 0)
            & (self.has_hub | (once & self.hubs[0] | twice & self.hubs[1] != 0))
            & self
                .edges
                .contains(&(order.size(first) + order.size(second)))
    }
}

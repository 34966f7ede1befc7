//! Which tails complete a head to a matrix of the class.

use gapless_graph::TailBounds;

use super::{bounds::Bounds, pruning::Outline};

impl Bounds {
    /// For a head that some tail completes. Its rows are the largest, so none of a tail is the
    /// first hub.
    #[inline]
    pub fn on_tails(&self, head: &Outline) -> TailBounds {
        let all = self.all_columns();
        let below = |degree: usize, gain: u8| all & head.columns(|own| own + gain < degree as u8);
        let reaching = |degree, gain| all ^ below(degree, gain);
        let (least, most) = (*self.degrees.start(), *self.degrees.end());
        let has_hub = head.has_hub_row || reaching(self.hub, 0) != 0;
        TailBounds {
            needed: [below(least, 0), below(least, 1)],
            barred: [reaching(most, 0), reaching(most, 1)],
            hubs: (!has_hub).then(|| [reaching(self.hub, 1), reaching(self.hub, 2)]),
            edges: self.edges.start().saturating_sub(head.edges)..=self.edges.end() - head.edges,
        }
    }
}

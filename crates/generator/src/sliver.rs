//! Small random parts of units. A unit can take minutes, so forecasts time these instead.

use gapless_graph::Random;

use crate::{
    Plan,
    class::sampling,
    plan::graphs_below,
    tree::{Tree, Unit},
};

/// A unit is cut into about this many parts at a time, so that few of its nodes are weighed.
const FAN_OUT: f64 = 32.0;

impl Plan {
    /// A plan whose only unit is a random part of `unit`, of about `weight` or less, and the chance
    /// of drawing that part. So any sum over the part, divided by the chance, is on average the sum
    /// over the unit. It keeps the unit's weight, since the cover budgets by that.
    pub fn sliver(&self, unit: usize, weight: f64, random: &mut Random) -> (Self, f64) {
        self.sliver_by(unit, weight, random, &graphs_below, &|_| 1.0)
    }

    /// It weighs as the plan was cut: by `below` if it is unrestricted, and else by `by_rank`.
    pub(crate) fn sliver_by(
        &self,
        unit: usize,
        weight: f64,
        random: &mut Random,
        below: &dyn Fn(&Tree) -> f64,
        by_rank: &dyn Fn(usize) -> f64,
    ) -> (Self, f64) {
        let (mut part, mut chance) = (self.units[unit].clone(), 1.0);
        while part.weight > weight {
            let mut parts = Vec::new();
            if let Some(bounds) = &self.bounds {
                let root = Tree::at(&self.order, self.height, &[]);
                parts = sampling::halves(bounds, root, &part, by_rank, random.bits());
            } else {
                let mut tree = Tree::at(&self.order, self.height, &part.parent);
                let (mut path, ranks) = (part.parent.clone(), part.children.clone());
                let limit = weight.max(part.weight / FAN_OUT);
                self.cut(&mut tree, &mut path, ranks, limit, below, &mut parts);
            }
            let is_itself =
                |only: &Unit| only.parent == part.parent && only.children == part.children;
            if parts.iter().all(is_itself) {
                break;
            }
            let (drawn, odds) = draw(parts, random);
            (part, chance) = (drawn, chance * odds);
        }
        part.weight = self.weight(unit);
        let plan = Self {
            order: self.order.clone(),
            bounds: self.bounds.clone(),
            units: vec![part],
            ..*self
        };
        (plan, chance)
    }
}

/// One of the parts and its chance, which follows its weight. Weights are guesses, so even the
/// lightest part gets some.
fn draw(mut parts: Vec<Unit>, random: &mut Random) -> (Unit, f64) {
    let total: f64 = parts.iter().map(|part| part.weight).sum();
    let tickets = |part: &Unit| 1 + (16.0 * parts.len() as f64 * part.weight / total) as usize;
    let drum: Vec<_> = (parts.iter().enumerate())
        .flat_map(|(index, part)| std::iter::repeat_n(index, tickets(part)))
        .collect();
    let index = drum[random.below(drum.len())];
    let chance = tickets(&parts[index]) as f64 / drum.len() as f64;
    (parts.swap_remove(index), chance)
}

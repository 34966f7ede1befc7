//! How many graphs of a stream have had each verdict.

use std::fmt;

use gapless_driver::{counted, grouped};
use gapless_solver::{Goal, Ruling};

const COLORABLE: Ruling = Ruling::Colorable(Vec::new());

#[derive(Default)]
pub struct Census {
    counts: Vec<(Ruling, u128)>,
    /// The graphs that have only bounds for some of their invariants.
    pub bounded: u128,
    /// The undecided graphs that `--only` has left out.
    pub hidden_undecided: u128,
}

impl Census {
    pub fn count(&mut self, ruling: &Ruling) {
        let verdict = match ruling {
            Ruling::Colorable(_) => COLORABLE,
            Ruling::None(Goal::AnyCyclic) => Ruling::Uncolorable,
            other => other.clone(),
        };
        self.raise(&verdict, 1);
    }

    pub fn add(&mut self, other: &Self) {
        (other.counts.iter()).for_each(|(verdict, count)| self.raise(verdict, *count));
        self.bounded += other.bounded;
        self.hidden_undecided += other.hidden_undecided;
    }

    fn raise(&mut self, verdict: &Ruling, more: u128) {
        match self.counts.iter_mut().find(|(known, _)| known == verdict) {
            Some((_, count)) => *count += more,
            None => self.counts.push((verdict.clone(), more)),
        }
    }
}

/// `9 graphs read: 8 colorable, 1 uncolorable, 0 undecided`
impl fmt::Display for Census {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut all = Self::default();
        for verdict in [COLORABLE, Ruling::Uncolorable, Ruling::Undecided] {
            all.raise(&verdict, 0);
        }
        all.add(self);
        let graphs = counted(
            all.counts.iter().map(|(_, count)| count).sum::<u128>(),
            "graph",
        );
        let each =
            (all.counts.iter()).map(|(verdict, count)| format!("{} {verdict}", grouped(*count)));
        write!(f, "{graphs} read: {}", Vec::from_iter(each).join(", "))?;
        match self.bounded {
            0 => Ok(()),
            bounded => write!(f, "; {} with values still open", grouped(bounded)),
        }
    }
}

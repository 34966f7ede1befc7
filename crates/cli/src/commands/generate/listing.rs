//! The graphs of one split that a shard lists, and the audit of their enumeration.

use std::{convert::Infallible, io::Write, mem, ops::ControlFlow, sync::Arc};

use gapless_driver::Notify;
use gapless_generator::{Class, Plan, Shard};
use gapless_graph::{BitMatrix, Split};
use rayon::{ThreadPool, prelude::*};

use super::lines::LineEncoder;
use crate::{
    failure::Failure,
    meter::{new_bar, say},
    ordered::{self, Ahead, Sink},
};

/// The text that a thread gathers before it hands it over.
const CHUNK_BYTES: usize = 1 << 16;
const AHEAD: Ahead = Ahead {
    jobs_per_thread: 2,
    pieces_per_job: 256,
};

pub struct Listing {
    split: Split,
    plan: Plan,
    /// The shard's units, ascending.
    units: Vec<usize>,
}

/// The graphs that a walk through some units met, and the mass.
type Totals = (u128, u128);

fn add(one: Totals, other: Totals) -> Totals {
    (one.0 + other.0, one.1 + other.1)
}

impl Listing {
    /// A listing per split. Units are numbered on through the splits, so that the splits of a
    /// single unit do not all fall to shard 0.
    pub fn of_splits(
        splits: &[Split],
        class: Class,
        min_degree: usize,
        shard: Shard,
    ) -> impl Iterator<Item = Self> {
        let mut dealt = 0;
        splits.iter().map(move |&split| {
            let plan = Plan::graphs_in(&class, split, min_degree);
            let units = (0..plan.units())
                .filter(|&unit| shard.owns((dealt + unit) as u64))
                .collect();
            dealt += plan.units();
            Self { split, plan, units }
        })
    }

    /// Enumerates the graphs on the current rayon pool and gives their number.
    pub fn count(&self) -> Result<u128, Failure> {
        let progress = new_bar().with_message(format!("split {}", self.split));
        progress.set_length(self.units.len() as u64);
        let by_unit = self.units.par_iter().with_max_len(1).map(|&unit| {
            let ControlFlow::Continue(totals) =
                self.walk(unit, |_| ControlFlow::<Infallible>::Continue(()));
            progress.inc(1);
            totals
        });
        let totals = by_unit.reduce(Totals::default, add);
        self.audit(totals, &say)?;
        Ok(totals.0)
    }

    /// Writes the graphs as graph6, in an order that does not depend on the threads.
    pub fn write(
        self,
        pool: &Arc<ThreadPool>,
        output: &mut impl Write,
        notify: Notify,
    ) -> Result<(), Failure> {
        let (listing, mut sum) = (Arc::new(self), Totals::default());
        let (units, shared) = (listing.units.clone().into_iter(), Arc::clone(&listing));
        let work = move |unit, sink: &_| shared.encode(unit, sink);
        ordered::for_each(Arc::clone(pool), AHEAD, units, work, |(text, totals)| {
            sum = add(sum, totals);
            output.write_all(&text)
        })?;
        listing.audit(sum, notify)
    }

    /// Sends a unit's lines in chunks. The last brings the unit's totals.
    fn encode(&self, unit: usize, sink: &Sink<(Vec<u8>, Totals)>) -> ControlFlow<()> {
        let mut encoder = LineEncoder::new(self.split);
        let mut chunk = Vec::with_capacity(CHUNK_BYTES);
        let totals = self.walk(unit, |matrix| {
            if !sink.is_wanted() {
                return ControlFlow::Break(());
            }
            let line = encoder.encode(matrix);
            if chunk.len() + line.len() > CHUNK_BYTES {
                let full = mem::replace(&mut chunk, Vec::with_capacity(CHUNK_BYTES));
                sink.send((full, Totals::default()))?;
            }
            chunk.extend_from_slice(line);
            ControlFlow::Continue(())
        })?;
        sink.send((chunk, totals))
    }

    fn walk<B>(
        &self,
        unit: usize,
        mut visit: impl FnMut(&BitMatrix) -> ControlFlow<B>,
    ) -> ControlFlow<B, Totals> {
        let mut graphs = 0;
        let mass = self.plan.for_each_graph(unit, |matrix| {
            graphs += 1;
            visit(matrix)
        })?;
        ControlFlow::Continue((graphs, mass))
    }

    /// Compares a whole split with the formulas. There is none for a part of one.
    fn audit(&self, (graphs, mass): Totals, notify: Notify) -> Result<(), Failure> {
        let is_whole = self.units.len() == self.plan.units();
        if is_whole && !self.plan.audit(graphs, mass).map_err(Failure::Failed)? {
            notify(&format!(
                "note: the enumeration of {} was not audited: the class is too large to count",
                self.split
            ));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_audit_notices_a_wrong_set_of_graphs() {
        let splits = ["5+7".parse().unwrap()];
        let listing = || Listing::of_splits(&splits, Class::default(), 1, Shard::WHOLE).next();
        let mut repeated = listing().unwrap();
        repeated.units[1] = 0;
        assert!(
            repeated
                .count()
                .is_err_and(|error| error.to_string().contains("its mass is"))
        );

        let plan = listing().unwrap().plan;
        let fault = plan.audit(1, plan.expected_mass().unwrap()).unwrap_err();
        assert!(fault.contains("its count is"));
    }
}

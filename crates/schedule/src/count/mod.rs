//! Counting schedules.
//!
//! Counting all of them is #P-complete, so the tasks are first cut into pieces: independent
//! groups, whose schedules interleave freely, and stages, which run one after another. Only a
//! piece that splits in neither way costs exponential time.

mod downsets;
mod limits;
mod piece;
mod product;

use num_bigint::BigUint;

use crate::{Kind, Precedences};
use limits::Budget;
pub use limits::CountError;
use piece::Piece;
use product::Product;

impl Precedences {
    /// The exact number of schedules.
    pub fn count(&self, kind: Kind) -> Result<BigUint, CountError> {
        let mut product = Product::one(self.schedule.len());
        match kind {
            Kind::LevelByLevel => (self.by_level(&self.schedule))
                .for_each(|level| product.multiply_factorial(level.len())),
            Kind::All => self.count_all(&mut product)?,
        }
        product.value()
    }

    fn count_all(&self, product: &mut Product) -> Result<(), CountError> {
        let mut budget = Budget::full();
        let mut scratch = vec![0; self.schedule.len()];
        let mut pending = vec![self.schedule.clone()];
        while let Some(tasks) = pending.pop() {
            if tasks.len() < 2 {
                continue;
            }
            let size = |&task: &usize| 1 + self.earlier.of(task).len() + self.later.of(task).len();
            budget.spend(tasks.iter().map(size).sum())?;
            let piece = Piece {
                precedences: self,
                tasks: &tasks,
            };
            if let Some(groups) = piece.independent_groups(&mut scratch) {
                product.multiply_factorial(tasks.len());
                for group in groups {
                    product.divide_factorial(group.len());
                    pending.push(group);
                }
            } else if let Some(stages) = piece.stages() {
                pending.extend(stages);
            } else {
                product.multiply(downsets::count(&piece, &mut scratch, &mut budget)?);
            }
        }
        Ok(())
    }
}

//! Counts the schedules of a piece by dynamic programming over its downsets: the sets of tasks
//! that can be done at some moment.

use super::limits::{Budget, CountError};
use super::piece::Piece;
use num_bigint::BigUint;
use std::collections::HashMap;

/// What a hash table's lookup is charged.
const LOOKUP_STEPS: usize = 12;
/// Each subset of the tasks that are ready together gives a downset, so with more than this many
/// the budget is sure to run out.
const MAX_READY: usize = 19;

/// A bit for each task of the piece, set if it is done.
type Done = Vec<u64>;

struct Downset {
    /// In how many orders its tasks can be done.
    orders: BigUint,
    /// The tasks that can come next.
    ready: Vec<usize>,
}

/// `bits` has an entry for every task, and is overwritten.
pub(crate) fn count(
    piece: &Piece,
    bits: &mut [usize],
    budget: &mut Budget,
) -> Result<BigUint, CountError> {
    let levels: Vec<_> = piece.precedences.by_level(piece.tasks).collect();
    if levels.iter().any(|level| level.len() > MAX_READY) {
        return Err(CountError::TooManySteps);
    }
    for (bit, &task) in piece.tasks.iter().enumerate() {
        bits[task] = bit;
    }
    let place = |task: usize| (bits[task] / 64, 1_u64 << (bits[task] % 64));
    let start = Downset {
        orders: 1_u8.into(),
        ready: levels[0].to_vec(),
    };
    let mut layer = HashMap::from([(vec![0; piece.tasks.len().div_ceil(64)], start)]);
    for _ in piece.tasks {
        let mut next_layer: HashMap<Done, Downset> = HashMap::new();
        for (mut done, Downset { orders, ready }) in layer {
            let words = done.len() + orders.iter_u64_digits().len();
            budget.spend(ready.len() * (LOOKUP_STEPS + words))?;
            for &task in &ready {
                let (word, bit) = place(task);
                done[word] ^= bit;
                if let Some(known) = next_layer.get_mut(&done) {
                    known.orders += &orders;
                } else {
                    let mut looked_at = 0;
                    let mut is_done = |task| {
                        looked_at += 1;
                        let (word, bit) = place(task);
                        done[word] & bit != 0
                    };
                    let freed = (piece.later(task)).filter(|&t| piece.earlier(t).all(&mut is_done));
                    let others = ready.iter().copied().filter(|&other| other != task);
                    let larger = Downset {
                        orders: orders.clone(),
                        ready: others.chain(freed).collect(),
                    };
                    budget.spend(looked_at)?;
                    next_layer.insert(done.clone(), larger);
                }
                done[word] ^= bit;
            }
        }
        layer = next_layer;
    }
    Ok(layer.into_values().map(|all| all.orders).sum())
}

//! What one unit added to its split's sums. With receipts, overlapping searches can be joined
//! without counting a unit twice.

use serde::{Deserialize, Serialize};

use crate::engine::Tally;

/// `cpu_seconds searched heads mass checked`, and then `decider:count` for each decider. It stays
/// text until a merge needs it, since a split has tens of thousands.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Receipt(String);

impl Receipt {
    pub fn new(tally: &Tally, cpu_seconds: f64) -> Self {
        let mut text = format!(
            "{cpu_seconds:.6} {} {} {} {}",
            tally.searched, tally.heads, tally.mass, tally.checked
        );
        for (decider, count) in &tally.decided {
            text += &format!(" {decider}:{count}");
        }
        Self(text)
    }

    /// The counts and the CPU seconds, unless the text is not a receipt.
    pub fn read(&self) -> Option<(Tally, f64)> {
        let mut words = self.0.split(' ');
        let cpu_seconds = words.next()?.parse().ok()?;
        let decided = |word: &str| {
            let (decider, count) = word.split_once(':')?;
            Some((decider.to_owned(), count.parse().ok()?))
        };
        let tally = Tally {
            searched: words.next()?.parse().ok()?,
            heads: words.next()?.parse().ok()?,
            mass: words.next()?.parse().ok()?,
            checked: words.next()?.parse().ok()?,
            decided: words.map(decided).collect::<Option<_>>()?,
        };
        f64::is_finite(cpu_seconds).then_some((tally, cpu_seconds))
    }
}

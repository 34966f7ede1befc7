//! One of several parts of a job, for machines that never talk to each other.

use std::{fmt, str::FromStr};

/// Part `I` of `K`, written `I/K` and counted from 0, as in nauty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Shard {
    index: u64,
    count: u64,
}

/// Why there is no such shard.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ShardError {
    /// The text is not two numbers around a slash.
    #[error("{0:?} is not a shard: write I/K with 0 <= I < K, as in 0/8")]
    Syntax(String),
    /// The index is not below the count.
    #[error("there is no shard {0}/{1}: shards count from 0, so I/K needs 0 <= I < K")]
    Range(u64, u64),
}

impl Shard {
    /// The whole job, `0/1`.
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// Part `index` of `count`.
    pub fn new(index: u64, count: u64) -> Result<Self, ShardError> {
        if index < count {
            Ok(Self { index, count })
        } else {
            Err(ShardError::Range(index, count))
        }
    }

    /// Which part this is.
    pub fn index(self) -> u64 {
        self.index
    }

    /// How many parts there are.
    pub fn count(self) -> u64 {
        self.count
    }

    /// Whether the unit of work with this number is ours. Units are dealt out in turn.
    pub fn owns(self, unit: u64) -> bool {
        unit % self.count == self.index
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}/{}", self.index, self.count))
    }
}

impl FromStr for Shard {
    type Err = ShardError;

    fn from_str(text: &str) -> Result<Self, ShardError> {
        let numbers = text
            .split_once('/')
            .and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        let (index, count) = numbers.ok_or_else(|| ShardError::Syntax(text.to_owned()))?;
        Self::new(index, count)
    }
}

//! The orders or the split of a search.

use std::{fmt, ops::RangeInclusive, str::FromStr};

use gapless_generator::Class;
use gapless_graph::{Split, SplitError};

/// The graphs of a search, written `17`, `15..18` or `4+15`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    /// Every split of these orders.
    Orders(RangeInclusive<usize>),
    /// One split.
    Split(Split),
}

impl Target {
    /// The splits, by order and then narrowest first. Only a restricted class may have a large one.
    pub fn splits(&self, class: &Class) -> Result<Vec<Split>, SplitError> {
        let splits = match self {
            Self::Orders(orders) => orders.clone().map(Split::of_order).collect(),
            Self::Split(split) => Ok(vec![vec![*split]]),
        }?;
        let allowed = |split: Split| {
            if class.is_restricted() {
                Ok(split)
            } else {
                split.small()
            }
        };
        splits.concat().into_iter().map(allowed).collect()
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Orders(orders) if orders.start() == orders.end() => orders.start().fmt(f),
            Self::Orders(orders) => write!(f, "{}..{}", orders.start(), orders.end()),
            Self::Split(split) => split.fmt(f),
        }
    }
}

impl FromStr for Target {
    type Err = SplitError;

    fn from_str(text: &str) -> Result<Self, SplitError> {
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        match (first.parse(), last.parse()) {
            (Ok(first), Ok(last)) => Ok(Self::Orders(first..=last)),
            _ => text.parse().map(Self::Split),
        }
    }
}

//! The sizes of a bipartite graph's two sides.

use std::{fmt, str::FromStr};

/// The sizes of the two sides, written `A+B` with `A <= B`. The single vertex is `0+1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Split {
    columns: usize,
    rows: usize,
}

/// Why an order or a split cannot be searched.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SplitError {
    /// The text is not two numbers around a plus sign.
    #[error("{0:?} is not a split: write the sizes of the two sides, as in 4+15")]
    Syntax(String),
    /// The order is zero, or above the limit.
    #[error(
        "the order must be between 1 and {most}, not {0}; a restricted class may have up to {more}",
        most = Split::MAX_ORDER,
        more = Split::MAX_RESTRICTED_ORDER
    )]
    Order(usize),
    /// One side is empty.
    #[error("no connected graph has the split 0+{0}")]
    EmptySide(usize),
    /// Both sides are above [`Split::MAX_COLUMNS`].
    #[error("the split {0}+{1} is past the limit of {max} vertices on the smaller side", max = Split::MAX_COLUMNS)]
    TooWide(usize, usize),
}

impl Split {
    /// The most vertices in a generated or searched graph, unless its class is restricted.
    pub const MAX_ORDER: usize = 24;
    /// The most vertices on its smaller side.
    pub const MAX_COLUMNS: usize = 10;
    /// The most vertices in a graph of a restricted class, which may have any split.
    pub const MAX_RESTRICTED_ORDER: usize = 32;
    /// The most vertices on its smaller side.
    pub const MAX_RESTRICTED_COLUMNS: usize = Self::MAX_RESTRICTED_ORDER / 2;

    /// The split with these two sides, in either order. It may be [large](Self::is_large).
    pub fn new(one: usize, other: usize) -> Result<Self, SplitError> {
        let (columns, rows) = (one.min(other), one.max(other));
        let order = columns.saturating_add(rows);
        if !(1..=Self::MAX_RESTRICTED_ORDER).contains(&order) {
            Err(SplitError::Order(order))
        } else if columns == 0 && rows > 1 {
            Err(SplitError::EmptySide(rows))
        } else {
            Ok(Self { columns, rows })
        }
    }

    /// Every split of the connected graphs on `order` vertices, narrowest first.
    pub fn of_order(order: usize) -> Result<Vec<Self>, SplitError> {
        let widths = usize::from(order > 1)..=order / 2;
        widths
            .map(|width| Self::new(width, order - width))
            .collect()
    }

    /// Refuses a split past [`Self::MAX_ORDER`] or [`Self::MAX_COLUMNS`].
    pub fn small(self) -> Result<Self, SplitError> {
        if self.order() > Self::MAX_ORDER {
            Err(SplitError::Order(self.order()))
        } else if self.columns > Self::MAX_COLUMNS {
            Err(SplitError::TooWide(self.columns, self.rows))
        } else {
            Ok(self)
        }
    }

    /// Whether it is not [small](Self::small). Only restricted classes are listed there, and only
    /// one graph at a time.
    pub fn is_large(self) -> bool {
        self.small().is_err()
    }

    /// The size of the smaller side.
    pub fn columns(self) -> usize {
        self.columns
    }

    /// The size of the larger side.
    pub fn rows(self) -> usize {
        self.rows
    }

    /// The number of vertices.
    pub fn order(self) -> usize {
        self.columns + self.rows
    }
}

impl fmt::Display for Split {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}+{}", self.columns, self.rows))
    }
}

impl FromStr for Split {
    type Err = SplitError;

    fn from_str(text: &str) -> Result<Self, SplitError> {
        let (one, other) = (text.split_once('+'))
            .and_then(|(one, other)| one.trim().parse().ok().zip(other.trim().parse().ok()))
            .ok_or_else(|| SplitError::Syntax(text.to_owned()))?;
        Self::new(one, other)
    }
}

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
    /// The order is zero or above [`Split::MAX_ORDER`].
    #[error("the order must be between 1 and {max}, not {0}", max = Split::MAX_ORDER)]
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

    /// The split with these two sides, in either order.
    pub fn new(one: usize, other: usize) -> Result<Self, SplitError> {
        let (columns, rows) = (one.min(other), one.max(other));
        let order = columns.saturating_add(rows);
        if !(1..=Self::MAX_ORDER).contains(&order) {
            Err(SplitError::Order(order))
        } else if columns == 0 && rows > 1 {
            Err(SplitError::EmptySide(rows))
        } else if columns > Self::MAX_COLUMNS {
            Err(SplitError::TooWide(columns, rows))
        } else {
            Ok(Self { columns, rows })
        }
    }

    /// [`Self::new`] for a restricted class. The split may be [large](Self::is_large).
    pub fn restricted(one: usize, other: usize) -> Option<Self> {
        let (columns, rows) = (one.min(other), one.max(other));
        let is_allowed = (1..=Self::MAX_RESTRICTED_ORDER).contains(&columns.saturating_add(rows));
        (is_allowed && (columns > 0 || rows == 1)).then_some(Self { columns, rows })
    }

    /// Every split of the connected graphs on `order` vertices, narrowest first.
    pub fn of_order(order: usize) -> Result<Vec<Self>, SplitError> {
        sides_of(order).map(|(a, b)| Self::new(a, b)).collect()
    }

    /// [`Self::of_order`] for a restricted class.
    pub fn restricted_of_order(order: usize) -> Option<Vec<Self>> {
        sides_of(order)
            .map(|(a, b)| Self::restricted(a, b))
            .collect()
    }

    /// Reads `A+B` for a restricted class. The error is the one that `parse` gives.
    pub fn parse_restricted(text: &str) -> Result<Self, SplitError> {
        let (one, other) = parse_sides(text)?;
        Self::restricted(one, other).map_or_else(|| Self::new(one, other), Ok)
    }

    /// Whether it is past the limits of [`Self::new`]. Only restricted classes are listed there,
    /// and only one graph at a time.
    pub fn is_large(self) -> bool {
        Self::new(self.columns, self.rows).is_err()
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
        parse_sides(text).and_then(|(one, other)| Self::new(one, other))
    }
}

fn parse_sides(text: &str) -> Result<(usize, usize), SplitError> {
    text.split_once('+')
        .and_then(|(one, other)| one.trim().parse().ok().zip(other.trim().parse().ok()))
        .ok_or_else(|| SplitError::Syntax(text.to_owned()))
}

fn sides_of(order: usize) -> impl Iterator<Item = (usize, usize)> {
    (usize::from(order > 1)..=order / 2).map(move |columns| (columns, order - columns))
}

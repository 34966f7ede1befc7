//! The kinds of colorings.

/// The kind of coloring that is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// An interval coloring.
    Any,
    /// One with at most this many colors.
    Within(u32),
    /// One that uses each color from 1 to this number, and no other.
    Exactly(u32),
    /// A coloring that uses each color from 1 to this number, and is consecutive at each vertex
    /// when 1 follows the last.
    Cyclic(u32),
    /// Such a coloring for any number of colors.
    AnyCyclic,
    /// Distinct colors at each vertex, with at most this many gaps over all vertices.
    Gaps(u32),
}

impl Goal {
    /// [`Within`](Self::Within) the limit, if there is one.
    pub fn within(max_colors: Option<u32>) -> Self {
        max_colors.map_or(Self::Any, Self::Within)
    }

    /// The most colors that it allows.
    pub(crate) fn limit(self) -> Option<u32> {
        match self {
            Self::Within(colors) | Self::Exactly(colors) | Self::Cyclic(colors) => Some(colors),
            Self::Any | Self::AnyCyclic | Self::Gaps(_) => None,
        }
    }

    /// Whether it asks for an interval coloring, in which colors may go unused.
    pub(crate) fn is_basic(self) -> bool {
        matches!(self, Self::Any | Self::Within(_))
    }
}

//! Restricted classes of graphs: what they are, how the tree is pruned to them, and their audit.

pub(crate) mod bounds;
pub(crate) mod mass;
pub(crate) mod pruning;
pub(crate) mod sampling;
mod span;
pub(crate) mod tails;

use std::{fmt, str::FromStr};

use gapless_graph::{Graph, Split};

use bounds::Bounds;
pub use span::Span;

/// The graphs that meet all of these restrictions. The default has none.
///
/// ```
/// use gapless_generator::{Class, Span};
///
/// let mut class = Class::default();
/// class.max_degree = "11..".parse()?;
/// class.edges = Span::at_most(34);
/// assert_eq!(class.to_string(), "maximum degree at least 11, at most 34 edges");
/// # Ok::<(), gapless_generator::ClassError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Class {
    /// The largest degree of a vertex.
    pub max_degree: Span,
    /// The number of edges.
    pub edges: Span,
    /// The degree of all vertices on one side, and that of all on the other.
    pub biregular: Option<Biregular>,
}

/// A degree for each side, written `3,4`. It does not say which side has which.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Biregular {
    lower: usize,
    higher: usize,
}

/// Why there is no such restriction, or no graph of any order can meet it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ClassError(String);

impl Class {
    /// Whether it restricts anything.
    pub fn is_restricted(&self) -> bool {
        *self != Self::default()
    }

    /// Whether a connected bipartite graph is in the class. This is the definition, and shares
    /// nothing with the pruning.
    pub fn contains(&self, graph: &Graph) -> bool {
        let degrees = graph.degrees();
        let is_biregular = |Biregular { lower, higher }| {
            let mut ends = graph.edges().iter().map(|&(u, v)| [degrees[u], degrees[v]]);
            graph.order() > 1 && ends.all(|ends| ends == [lower, higher] || ends == [higher, lower])
        };
        (self.max_degree).contains(degrees.iter().copied().max().unwrap_or(0))
            && self.edges.contains(graph.edges().len())
            && self.biregular.is_none_or(is_biregular)
    }

    /// Whether each of its restrictions is among those of `other`, or looser.
    pub fn includes(&self, other: &Self) -> bool {
        let max_degree =
            (other.biregular).map_or(other.max_degree, |both| Span::exactly(both.higher));
        self.max_degree.includes(max_degree)
            && self.edges.includes(other.edges)
            && (self.biregular).is_none_or(|ours| other.biregular == Some(ours))
    }

    /// The class without its lower bounds. It holds every component of a graph of this class. Unless
    /// it is biregular, it holds every subgraph.
    #[must_use]
    pub fn without_lower_bounds(&self) -> Self {
        Self {
            max_degree: self.max_degree.without_lower_end(),
            edges: self.edges.without_lower_end(),
            ..*self
        }
    }

    /// Refuses restrictions that contradict each other, or this minimum degree.
    pub fn check(&self, min_degree: usize) -> Result<(), ClassError> {
        let fault = match self.biregular {
            Some(both) if !self.max_degree.contains(both.higher) => format!(
                "a ({both})-biregular graph has maximum degree {}, not {}",
                both.higher,
                self.max_degree.in_words()
            ),
            Some(both) if both.lower < min_degree => format!(
                "a ({both})-biregular graph has minimum degree {}, not at least {min_degree}",
                both.lower
            ),
            _ if self.max_degree.most() < min_degree && min_degree > 1 => format!(
                "no graph has maximum degree {} and minimum degree at least {min_degree}",
                self.max_degree.in_words()
            ),
            _ if self.edges.most() < self.max_degree.least() => format!(
                "no graph has maximum degree {} and {} edges",
                self.max_degree.in_words(),
                self.edges.in_words()
            ),
            _ => return Ok(()),
        };
        Err(ClassError(format!("the class is impossible: {fault}")))
    }

    /// Whether the split has a connected graph of the class with at least this minimum degree.
    pub fn occurs_in(&self, split: Split, min_degree: usize) -> bool {
        Bounds::new(split, min_degree, self).is_possible()
    }

    /// If it [occurs in](Self::occurs_in) none of these splits, a sentence that says why.
    pub fn why_empty(&self, splits: &[Split], min_degree: usize) -> Option<String> {
        let occurs = |class: Self| {
            splits
                .iter()
                .any(|&split| class.occurs_in(split, min_degree))
        };
        if occurs(*self) {
            return None;
        }
        let most = splits.iter().map(|split| split.columns() * split.rows());
        let mut possible = (0..=most.max()?).filter(|&count| {
            let edges = Span::exactly(count);
            occurs(Self { edges, ..*self })
        });
        let such = match min_degree {
            ..=1 => "connected bipartite graph".to_owned(),
            _ => format!("connected bipartite graph of minimum degree {min_degree} or more"),
        };
        let why = match (possible.next(), possible.next_back(), self.biregular) {
            (Some(only), None, _) => {
                format!("at this size, each {such} with those degrees has {only} edges")
            }
            (Some(least), Some(most), _) => {
                let degrees = match self.max_degree != Span::ANY || self.biregular.is_some() {
                    true => " with those degrees",
                    false => "",
                };
                format!("at this size, each {such}{degrees} has {least} to {most} edges")
            }
            (None, _, Some(both)) => both.describe_sizes(),
            (None, ..) => format!("at this size, no {such} has such degrees"),
        };
        Some(format!("the class is empty: {why}"))
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts = Vec::from_iter(self.biregular.map(|both| format!("({both})-biregular")));
        if self.max_degree != Span::ANY {
            parts.push(format!("maximum degree {}", self.max_degree.in_words()));
        }
        if self.edges != Span::ANY {
            parts.push(format!("{} edges", self.edges.in_words()));
        }
        match parts.is_empty() {
            true => f.pad("all bipartite graphs"),
            false => f.pad(&parts.join(", ")),
        }
    }
}

impl Biregular {
    /// These two degrees, in either order. `None` if one is 0.
    pub fn new(one: usize, other: usize) -> Option<Self> {
        let (lower, higher) = (one.min(other), one.max(other));
        (lower > 0).then_some(Self { lower, higher })
    }

    /// The lower degree, which is that of the larger side.
    pub fn lower(self) -> usize {
        self.lower
    }

    /// The higher degree.
    pub fn higher(self) -> usize {
        self.higher
    }

    /// Which splits have such graphs, in words.
    fn describe_sizes(self) -> String {
        let Self { lower, higher } = self;
        let is_possible = |split: &Split| {
            let biregular = Some(self);
            let class = Class {
                biregular,
                ..Class::default()
            };
            class.occurs_in(*split, 1)
        };
        let all = (1..=Split::MAX_RESTRICTED_ORDER).flat_map(Split::of_order);
        let splits: Vec<_> = all
            .flatten()
            .filter(is_possible)
            .map(|split| split.to_string())
            .collect();
        match splits.is_empty() {
            true => format!(
                "a ({self})-biregular graph has at least {} vertices",
                lower.saturating_add(higher)
            ),
            false => format!(
                "up to order {}, connected ({self})-biregular graphs have only the sides {}",
                Split::MAX_RESTRICTED_ORDER,
                splits.join(", ")
            ),
        }
    }
}

impl fmt::Display for Biregular {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{},{}", self.lower, self.higher))
    }
}

impl FromStr for Biregular {
    type Err = ClassError;

    fn from_str(text: &str) -> Result<Self, ClassError> {
        text.split_once(',')
            .and_then(|(one, other)| {
                Self::new(one.trim().parse().ok()?, other.trim().parse().ok()?)
            })
            .ok_or_else(|| {
                ClassError("write a degree of 1 or more for each side, as in 3,4".to_owned())
            })
    }
}

//! What can be asked about one graph, and what comes back.

use std::fmt;

use gapless_graph::Graph;

use crate::{Decider, Decision, Verdict};

/// The kind of coloring that is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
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
}

/// Whether a graph, or a multigraph, has a coloring of some kind. Its methods take their limit on
/// the colors from the goal, and never from the options.
///
/// ```
/// use gapless_graph::graph6;
/// use gapless_solver::{Goal, Options, Question, Ruling};
///
/// let graph = &graph6::decode("Bw").unwrap();
/// let ask = |goal| Question { graph, goal }.answer(&Options::default()).ruling;
/// assert_eq!(ask(Goal::Any), Ruling::None(Goal::Any));
/// assert!(matches!(ask(Goal::Cyclic(3)), Ruling::Colorable(_)));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Question<'a> {
    /// The graph.
    pub graph: &'a Graph,
    /// The kind of coloring.
    pub goal: Goal,
}

/// Whether a goal can be met. It prints as the `verdict` column does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ruling {
    /// A checked coloring: a color per edge in the order of [`Graph::edges`], the smallest being 1.
    Colorable(Vec<u32>),
    /// No coloring meets this goal. It is the one asked, or [`Goal::Any`] in place of a limit.
    None(Goal),
    /// A budget ran out.
    Undecided,
}

impl fmt::Display for Ruling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Colorable(_) => f.write_str("colorable"),
            Self::None(Goal::Any | Goal::AnyCyclic) => f.write_str("uncolorable"),
            Self::None(Goal::Within(colors)) => write!(f, "none-within-{colors}"),
            Self::None(Goal::Exactly(colors) | Goal::Cyclic(colors)) => {
                write!(f, "none-with-{colors}")
            }
            Self::None(Goal::Gaps(gaps)) => write!(f, "none-with-{gaps}-gaps"),
            Self::Undecided => f.write_str("undecided"),
        }
    }
}

/// What settled a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// One of those that a [`Decision`] can name.
    Of(Decider),
    /// The local search. A [`Decision`] calls it [`Decider::Exact`].
    Local,
}

impl Method {
    /// The name in the `decider` column.
    pub fn name(self) -> &'static str {
        match self {
            Self::Of(decider) => decider.name(),
            Self::Local => "local",
        }
    }
}

impl From<Decider> for Method {
    fn from(decider: Decider) -> Self {
        Self::Of(decider)
    }
}

/// A ruling and where it came from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The ruling.
    pub ruling: Ruling,
    /// `None` if the question is undecided.
    pub method: Option<Method>,
    /// Why there is no coloring, or no answer, in words. Empty beside a coloring.
    pub reason: String,
}

impl Answer {
    /// A coloring, shifted to start at 1. It leaves this crate only after a check.
    pub(crate) fn colorable(mut colors: Vec<u32>, method: impl Into<Method>) -> Self {
        crate::decision::start_at_1(&mut colors);
        Self {
            ruling: Ruling::Colorable(colors),
            method: Some(method.into()),
            reason: String::new(),
        }
    }

    pub(crate) fn none(goal: Goal, decider: Decider, reason: impl Into<String>) -> Self {
        Self {
            ruling: Ruling::None(goal),
            method: Some(decider.into()),
            reason: reason.into(),
        }
    }

    pub(crate) fn undecided(reason: &str) -> Self {
        Decision::undecided(reason).into()
    }

    /// For the goals `Any` and `Within`, which are all that a verdict can speak of.
    pub(crate) fn into_decision(self) -> Decision {
        Decision {
            verdict: match self.ruling {
                Ruling::Colorable(colors) => Verdict::Colorable(colors),
                Ruling::None(goal) => Verdict::refuted(goal.limit()),
                Ruling::Undecided => Verdict::Undecided,
            },
            decider: self.method.map(|method| match method {
                Method::Of(decider) => decider,
                Method::Local => Decider::Exact,
            }),
            reason: self.reason,
        }
    }
}

impl From<Decision> for Answer {
    fn from(decision: Decision) -> Self {
        Self {
            ruling: match decision.verdict {
                Verdict::Colorable(colors) => Ruling::Colorable(colors),
                Verdict::Uncolorable => Ruling::None(Goal::Any),
                Verdict::NoneWithin(colors) => Ruling::None(Goal::Within(colors)),
                Verdict::Undecided => Ruling::Undecided,
            },
            method: decision.decider.map(Method::Of),
            reason: decision.reason,
        }
    }
}

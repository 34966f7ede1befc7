//! What a solver says about a graph.

use std::fmt;

use super::goal::Goal;

pub const EXHAUSTED: &str = "a complete search found no coloring";

/// A ruling and where it came from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    /// The ruling.
    pub ruling: Ruling,
    /// `None` if the question is undecided.
    pub method: Option<Method>,
    /// Why there is no coloring, or no answer, in words. Empty beside a coloring.
    pub reason: String,
}

/// Whether a goal can be met. It prints as the `verdict` column does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ruling {
    /// A color for each of the graph's edges. In an answer they are checked, and start at 1.
    Colorable(Vec<u32>),
    /// No coloring meets this goal. It is the one asked, or [`Goal::Any`] in place of a limit.
    None(Goal),
    /// A heuristic failed, or a budget ran out.
    Undecided,
}

/// The ruling on [`Goal::Any`].
pub type Verdict = Ruling;

/// What settled a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    /// The paper's Algorithm 2, along a piecewise path.
    Greedy,
    /// Row stacking.
    Stacking,
    /// The search on color sets: complete, or narrowing, its quick form that can only color.
    Exact,
    /// The local search.
    Local,
    /// CaDiCaL.
    Sat,
    /// The hub obstruction.
    Hub,
    /// A count of edges or of degrees.
    Counting,
    /// The paper's construction for regular bipartite graphs.
    Regular,
    /// The staircase coloring of a complete bipartite graph.
    Complete,
    /// Colorings of the blocks, joined at the cut vertices.
    Blocks,
}

impl Answer {
    /// A coloring, shifted to start at 1. It leaves this crate only after a check.
    pub(crate) fn colorable(mut colors: Vec<u32>, method: Method) -> Self {
        start_at_1(&mut colors);
        Self::new(Ruling::Colorable(colors), Some(method), "")
    }

    pub(crate) fn none(goal: Goal, method: Method, reason: impl Into<String>) -> Self {
        Self::new(Ruling::None(goal), Some(method), reason)
    }

    /// What a run of the exact solver or of CaDiCaL has settled, if anything.
    pub(crate) fn by(method: Method, ruling: Ruling) -> Option<Self> {
        let reason = match method {
            Method::Sat => "the formula is unsatisfiable",
            _ => EXHAUSTED,
        };
        match ruling {
            Ruling::Colorable(colors) => Some(Self::colorable(colors, method)),
            Ruling::None(goal) => Some(Self::none(goal, method, reason)),
            Ruling::Undecided => None,
        }
    }

    pub(crate) fn undecided(reason: impl Into<String>) -> Self {
        Self::new(Ruling::Undecided, None, reason)
    }

    fn new(ruling: Ruling, method: Option<Method>, reason: impl Into<String>) -> Self {
        Self {
            ruling,
            method,
            reason: reason.into(),
        }
    }

    /// The coloring of a method that pays no heed to the goal, if it can be made to meet it. A
    /// circle must be no shorter than any window, so that the colors at a vertex stay distinct.
    pub(crate) fn adapted(mut colors: Vec<u32>, method: Method, goal: Goal) -> Option<Self> {
        start_at_1(&mut colors);
        if let Goal::Cyclic(circle) = goal {
            (colors.iter_mut()).for_each(|color| *color = (*color - 1) % circle + 1);
        }
        let is_met = goal.limit().is_none_or(|limit| {
            colors.iter().all(|&color| color <= limit)
                && (goal.is_basic() || (1..=limit).all(|color| colors.contains(&color)))
        });
        is_met.then(|| Self::new(Ruling::Colorable(colors), Some(method), ""))
    }
}

pub fn start_at_1(colors: &mut [u32]) {
    let lowest = colors.iter().copied().min().unwrap_or(0);
    (colors.iter_mut()).for_each(|color| *color = *color - lowest + 1);
}

impl Ruling {
    /// There is no interval coloring, with any number of colors.
    #[allow(non_upper_case_globals)]
    pub const Uncolorable: Self = Self::None(Goal::Any);

    /// The coloring, if there is one.
    pub fn colors(&self) -> Option<&[u32]> {
        match self {
            Self::Colorable(colors) => Some(colors),
            _ => None,
        }
    }

    /// The goal that no coloring meets, if that is the ruling.
    pub fn refuted(&self) -> Option<Goal> {
        match *self {
            Self::None(goal) => Some(goal),
            _ => None,
        }
    }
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

impl Method {
    /// The name in the `decider` column, and in a search's counts.
    pub fn name(self) -> &'static str {
        match self {
            Self::Greedy => "greedy",
            Self::Stacking => "stacking",
            Self::Exact => "exact",
            Self::Local => "local",
            Self::Sat => "sat",
            Self::Hub => "hub",
            Self::Counting => "counting",
            Self::Regular => "regular",
            Self::Complete => "complete",
            Self::Blocks => "blocks",
        }
    }
}

//! What a solver says about a graph.

use std::fmt;

use gapless_graph::{BitMatrix, Graph, check_coloring, graph6, is_coloring_of, is_small_coloring};

/// The method that settled a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Decider {
    /// The paper's Algorithm 2, along a piecewise path.
    Greedy,
    /// Row stacking.
    Stacking,
    /// The search on color sets: complete, or its quick form that can only color. Also the local
    /// search, which [`Method`](crate::Method) tells apart.
    Exact,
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

impl Decider {
    /// Every decider.
    pub const ALL: [Self; 9] = [
        Self::Greedy,
        Self::Stacking,
        Self::Exact,
        Self::Sat,
        Self::Hub,
        Self::Counting,
        Self::Regular,
        Self::Complete,
        Self::Blocks,
    ];

    /// The name in result files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Greedy => "greedy",
            Self::Stacking => "stacking",
            Self::Exact => "exact",
            Self::Sat => "sat",
            Self::Hub => "hub",
            Self::Counting => "counting",
            Self::Regular => "regular",
            Self::Complete => "complete",
            Self::Blocks => "blocks",
        }
    }
}

impl fmt::Display for Decider {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Whether a graph has an interval coloring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It has this one: a color per edge in the order of [`Graph::edges`], the smallest being 1.
    Colorable(Vec<u32>),
    /// It has none, with any number of colors.
    Uncolorable,
    /// It has none with this many colors or fewer, but may have one with more.
    NoneWithin(u32),
    /// A heuristic failed, or a budget ran out.
    Undecided,
}

impl Verdict {
    /// The verdict of a refutation that allowed only `max_colors`, if that is given.
    pub(crate) fn refuted(max_colors: Option<u32>) -> Self {
        max_colors.map_or(Self::Uncolorable, Self::NoneWithin)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Colorable(_) => f.pad("colorable"),
            Self::Uncolorable => f.pad("uncolorable"),
            Self::NoneWithin(colors) => f.pad(&format!("none-within-{colors}")),
            Self::Undecided => f.pad("undecided"),
        }
    }
}

/// A verdict and where it came from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decision {
    /// The verdict.
    pub verdict: Verdict,
    /// The method that reached it; `None` if the graph is undecided.
    pub decider: Option<Decider>,
    /// Why there is no coloring, or no answer, in words. Empty for a colorable graph.
    pub reason: String,
}

impl Decision {
    /// A coloring, shifted to start at 1. It leaves this crate only after a check.
    pub(crate) fn colorable(mut colors: Vec<u32>, decider: Decider) -> Self {
        start_at_1(&mut colors);
        Self::new(Verdict::Colorable(colors), decider, "")
    }

    /// Hands a coloring to the checker.
    ///
    /// # Panics
    /// If the coloring is wrong, since a solver with such a fault must not go on.
    pub(crate) fn checked(self, graph: &Graph) -> Self {
        if let Verdict::Colorable(colors) = &self.verdict
            && !is_small_coloring(graph, colors)
            && let Err(error) = check_coloring(graph, colors)
        {
            panic!(
                "{:?} colored {} wrongly: {error}",
                self.decider,
                graph6::encode(graph)
            );
        }
        self
    }

    /// [`Self::checked`] for the graph of a matrix, which is built only if the fast form objects.
    pub(crate) fn checked_on(self, matrix: &BitMatrix) -> Self {
        match &self.verdict {
            Verdict::Colorable(colors) if is_coloring_of(matrix, colors) => self,
            _ => self.checked(&matrix.to_graph()),
        }
    }

    pub(crate) fn new(verdict: Verdict, decider: Decider, reason: impl Into<String>) -> Self {
        Self {
            verdict,
            decider: Some(decider),
            reason: reason.into(),
        }
    }

    pub(crate) fn undecided(reason: impl Into<String>) -> Self {
        Self {
            verdict: Verdict::Undecided,
            decider: None,
            reason: reason.into(),
        }
    }
}

pub(crate) fn start_at_1(colors: &mut [u32]) {
    let lowest = colors.iter().copied().min().unwrap_or(0);
    (colors.iter_mut()).for_each(|color| *color = *color - lowest + 1);
}

/// How one run of a complete solver ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// An interval coloring, not yet shifted to start at 1.
    Colored(Vec<u32>),
    /// There is none among the colors that the run allowed.
    Refuted,
    /// The budget ran out, or the run was interrupted.
    Unfinished,
}

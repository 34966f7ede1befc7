//! What a search is: everything that its results depend on.

mod naming;
mod target;

use gapless_generator::{Biregular, Class, Shard, Span};
use gapless_graph::{Graph, Split};
use serde::{Deserialize, Serialize};
use serde_with::{As, DisplayFromStr};

use crate::{ErrorKind, SearchError};
pub use target::Target;

/// The kernel searches the graphs of this minimum degree, and no others.
pub const KERNEL_MIN_DEGREE: usize = 2;

/// Two runs with equal parameters are the same search, whatever their threads and machines. The
/// field names are the checkpoint format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Parameters {
    /// The orders or the split.
    #[serde(with = "As::<DisplayFromStr>")]
    pub target: Target,
    /// Graphs with a vertex of smaller degree are left out.
    pub min_degree: usize,
    /// How the graphs are decided.
    pub engine: Engine,
    /// The source of all random choices.
    pub seed: u64,
    /// Whether every coloring is rebuilt and checked, and not just a sample.
    pub check_all: bool,
    /// The part of the work units that is this search's.
    #[serde(with = "As::<DisplayFromStr>")]
    pub shard: Shard,
    /// Graphs outside this class are left out.
    #[serde(flatten, with = "StoredClass")]
    pub class: Class,
    /// If given, the search also lists the graphs that have no coloring with this many colors.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_colors: Option<u32>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Class")]
struct StoredClass {
    #[serde(default, with = "As::<DisplayFromStr>", skip_serializing_if = "is_any")]
    max_degree: Span,
    #[serde(default, with = "As::<DisplayFromStr>", skip_serializing_if = "is_any")]
    edges: Span,
    #[serde(default, with = "As::<Option<DisplayFromStr>>")]
    #[serde(skip_serializing_if = "Option::is_none")]
    biregular: Option<Biregular>,
}

fn is_any(span: &Span) -> bool {
    *span == Span::ANY
}

/// How a search settles its graphs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Engine {
    /// Whole families of graphs at once.
    Cover,
    /// One graph at a time.
    Each,
    /// The other two only make suggestions, and the kernel checks each.
    Kernel,
}

/// Which graphs of its splits a search is about, and how many colors it allows them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Domain {
    pub class: Class,
    pub max_colors: Option<u32>,
    pub min_degree: usize,
}

impl Parameters {
    /// The default search of `target`.
    pub fn new(target: Target) -> Self {
        Self {
            target,
            min_degree: 2,
            engine: Engine::Cover,
            seed: 0,
            check_all: false,
            shard: Shard::WHOLE,
            class: Class::default(),
            max_colors: None,
        }
    }

    /// The splits of the target, or why the engine cannot do this search.
    pub fn splits(&self) -> Result<Vec<Split>, SearchError> {
        let refuse = |why: String| SearchError::new(ErrorKind::OutOfRange, why);
        if self.engine == Engine::Kernel && self.min_degree != KERNEL_MIN_DEGREE {
            return Err(refuse(format!(
                "the kernel searches at minimum degree {KERNEL_MIN_DEGREE}, not {}; the other \
                 engines take any",
                self.min_degree
            )));
        } else if self.engine == Engine::Kernel && !self.is_plain() {
            return Err(refuse(
                "the kernel takes no restricted class and no limit on the colors; the other \
                 engines do"
                    .to_owned(),
            ));
        }
        (self.class.check(self.min_degree)).map_err(|error| refuse(error.to_string()))?;
        (self.target.splits(&self.class)).map_err(|error| refuse(error.to_string()))
    }

    /// The engine that searches a split: `each` stands in where the cover cannot serve. That knows
    /// nothing of a limit on colors, and a large split does not fit its words. A biregular graph's
    /// head leaves it next to no choice of tails, so heads outnumber graphs.
    pub(crate) fn engine_of(&self, split: Split) -> Engine {
        match self.max_colors.is_some() || split.is_large() || self.class.biregular.is_some() {
            true => Engine::Each,
            false => self.engine,
        }
    }

    /// Whether the class limits the degrees. Columns fill up there, and leave a head few tails.
    pub(crate) fn leaves_few_tails(&self) -> bool {
        self.class.max_degree.most() < usize::MAX
    }

    pub(crate) fn domain(&self) -> Domain {
        Domain {
            class: self.class,
            max_colors: self.max_colors,
            min_degree: self.min_degree,
        }
    }

    /// Whether it has neither a restricted class nor a limit on the colors.
    pub(crate) fn is_plain(&self) -> bool {
        !self.class.is_restricted() && self.max_colors.is_none()
    }

    /// Whether a connected bipartite graph of one of its splits is among those searched.
    pub(crate) fn covers(&self, graph: &Graph) -> bool {
        let least = graph.degrees().into_iter().min().unwrap_or(0);
        least >= self.min_degree && self.class.contains(graph)
    }

    /// The search that this one is a shard of.
    pub(crate) fn unsharded(&self) -> Self {
        Self {
            shard: Shard::WHOLE,
            ..self.clone()
        }
    }
}

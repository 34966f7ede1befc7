//! What a search is: everything that its results depend on.

use std::{fmt, ops::RangeInclusive, path::PathBuf, str::FromStr};

use gapless_generator::{Biregular, Class, Shard, Span};
use gapless_graph::{Graph, Split, SplitError};
use serde::{Deserialize, Serialize};
use serde_with::{As, DisplayFromStr};

use crate::{
    ErrorKind, SearchError, Spelling,
    engine::{AnyEngine, Backend, Engine, Question, Settings, Work, kernel},
};

/// The graphs of a search, written `17`, `15..18` or `4+15`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    /// Every split of these orders.
    Orders(RangeInclusive<usize>),
    /// One split.
    Split(Split),
}

impl Target {
    /// The splits, by order and then narrowest first.
    fn splits(&self, class: &Class) -> Result<Vec<Split>, SearchError> {
        let refuse = |why: String| SearchError::new(ErrorKind::OutOfRange, why);
        let of_order = |order| match class.is_restricted() {
            true => Split::restricted_of_order(order).ok_or_else(|| {
                let most = Split::MAX_RESTRICTED_ORDER;
                format!("the order must be between 1 and {most}, not {order}")
            }),
            false => Split::of_order(order).map_err(|error| error.to_string()),
        };
        let splits: Result<Vec<_>, _> = match *self {
            Self::Orders(ref orders) => orders.clone().map(of_order).collect(),
            Self::Split(split) if class.is_restricted() => Ok(vec![vec![split]]),
            Self::Split(split) => (Split::new(split.columns(), split.rows()))
                .map(|split| vec![vec![split]])
                .map_err(|error| error.to_string()),
        };
        Ok(splits.map_err(refuse)?.concat())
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
            _ => Split::parse_restricted(text).map(Self::Split),
        }
    }
}

/// Two runs with equal parameters are the same search, whatever their threads and machines.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Stored", into = "Stored")]
#[non_exhaustive]
pub struct Parameters {
    /// The orders or the split.
    pub target: Target,
    /// Graphs with a vertex of smaller degree are left out.
    pub min_degree: usize,
    /// So are the graphs outside this class.
    pub class: Class,
    /// If given, the search also lists the graphs that have no coloring with this many colors.
    pub max_colors: Option<u32>,
    /// How the graphs are decided, unless [`Self::with_engine`] has chosen the kernel.
    pub engine: Engine,
    by_kernel: bool,
    /// The source of all random choices.
    pub seed: u64,
    /// Whether every coloring is rebuilt and checked, and not just a sample.
    pub check_all: bool,
    /// The part of the work units that is this search's.
    pub shard: Shard,
}

/// The field names are the checkpoint format.
#[derive(Serialize, Deserialize)]
struct Stored {
    #[serde(with = "As::<DisplayFromStr>")]
    target: Target,
    min_degree: usize,
    #[serde(with = "As::<DisplayFromStr>")]
    engine: AnyEngine,
    seed: u64,
    check_all: bool,
    #[serde(with = "As::<DisplayFromStr>")]
    shard: Shard,
    #[serde(default, with = "As::<DisplayFromStr>", skip_serializing_if = "is_any")]
    max_degree: Span,
    #[serde(default, with = "As::<DisplayFromStr>", skip_serializing_if = "is_any")]
    edges: Span,
    #[serde(default, with = "As::<Option<DisplayFromStr>>")]
    #[serde(skip_serializing_if = "Option::is_none")]
    biregular: Option<Biregular>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    max_colors: Option<u32>,
}

fn is_any(span: &Span) -> bool {
    *span == Span::ANY
}

impl From<Stored> for Parameters {
    fn from(stored: Stored) -> Self {
        let mut class = Class::default();
        class.max_degree = stored.max_degree;
        class.edges = stored.edges;
        class.biregular = stored.biregular;
        Self {
            min_degree: stored.min_degree,
            class,
            max_colors: stored.max_colors,
            seed: stored.seed,
            check_all: stored.check_all,
            shard: stored.shard,
            ..Self::new(stored.target).with_engine(stored.engine)
        }
    }
}

impl From<Parameters> for Stored {
    fn from(parameters: Parameters) -> Self {
        Self {
            engine: parameters.any_engine(),
            target: parameters.target,
            min_degree: parameters.min_degree,
            seed: parameters.seed,
            check_all: parameters.check_all,
            shard: parameters.shard,
            max_degree: parameters.class.max_degree,
            edges: parameters.class.edges,
            biregular: parameters.class.biregular,
            max_colors: parameters.max_colors,
        }
    }
}

impl Parameters {
    /// The default search of `target`.
    pub fn new(target: Target) -> Self {
        Self {
            target,
            min_degree: 2,
            class: Class::default(),
            max_colors: None,
            engine: Engine::Cover,
            by_kernel: false,
            seed: 0,
            check_all: false,
            shard: Shard::WHOLE,
        }
    }

    /// The same search by another engine.
    #[must_use]
    pub fn with_engine(self, engine: AnyEngine) -> Self {
        let (engine, by_kernel) = match engine {
            AnyEngine::Direct(engine) => (engine, false),
            AnyEngine::Kernel => (Engine::Cover, true),
        };
        Self {
            engine,
            by_kernel,
            ..self
        }
    }

    /// The engine, which may be the kernel.
    pub fn any_engine(&self) -> AnyEngine {
        match self.by_kernel {
            true => AnyEngine::Kernel,
            false => AnyEngine::Direct(self.engine),
        }
    }

    /// The engine that searches a split: `each` stands in where the cover cannot serve.
    pub(crate) fn engine_of(&self, split: Split) -> AnyEngine {
        match self.question().suits_the_cover(split) {
            true => self.any_engine(),
            false => AnyEngine::Direct(Engine::Each),
        }
    }

    pub(crate) fn question(&self) -> Question {
        Question {
            class: self.class,
            max_colors: self.max_colors,
        }
    }

    /// Whether it has neither a restricted class nor a limit on the colors.
    pub(crate) fn is_plain(&self) -> bool {
        self.question() == Question::default()
    }

    /// Whether a connected bipartite graph of one of its splits is among those searched.
    pub(crate) fn covers(&self, graph: &Graph) -> bool {
        let least = graph.degrees().into_iter().min().unwrap_or(0);
        least >= self.min_degree && self.class.contains(graph)
    }

    /// The splits of the target, or why the engine cannot do this search.
    pub fn splits(&self) -> Result<Vec<Split>, SearchError> {
        let refusal = if self.by_kernel && self.min_degree != kernel::MIN_DEGREE {
            format!(
                "the kernel searches at minimum degree {}, not {}; the other engines take any",
                kernel::MIN_DEGREE,
                self.min_degree
            )
        } else if self.by_kernel && !self.is_plain() {
            "the kernel takes no restricted class and no limit on the colors; the other engines do"
                .to_owned()
        } else if let Err(error) = self.class.check(self.min_degree) {
            error.to_string()
        } else {
            return self.target.splits(&self.class);
        };
        Err(SearchError::new(ErrorKind::OutOfRange, refusal))
    }

    /// The target, and then each setting that is not at its default.
    pub(crate) fn spelled(&self, spelling: Spelling) -> String {
        let target = match &self.target {
            Target::Split(split) => format!("{} {} {split}", split.order(), spelling("parts")),
            orders => orders.to_string(),
        };
        self.choices()
            .fold(target, |line, (name, value)| match value.as_str() {
                "true" => format!("{line} {}", spelling(name)),
                _ => format!("{line} {} {value}", spelling(name)),
            })
    }

    /// A directory under `runs` that no other search has by default. Shards are siblings.
    pub fn default_directory(&self) -> PathBuf {
        let target = match &self.target {
            Target::Split(split) => split.to_string(),
            orders => format!("n{orders}").replace("..", "-"),
        };
        let name = self
            .unsharded()
            .choices()
            .fold(target, |path, (name, value)| {
                format!("{path}-{}-{value}", name.replace('_', "-"))
            });
        match self.shard.count() {
            1 => format!("runs/{name}").into(),
            count => format!("runs/{name}-in-{count}-shards/{}", self.shard.index()).into(),
        }
    }

    /// The search that this one is a shard of.
    pub(crate) fn unsharded(&self) -> Self {
        Self {
            shard: Shard::WHOLE,
            ..self.clone()
        }
    }

    /// The units of one of its splits. No `backend` means the fastest.
    pub fn work(&self, split: Split, backend: Option<Backend>) -> Work {
        let settings = Settings {
            engine: self.engine,
            min_degree: self.min_degree,
            seed: self.seed,
            check_all: self.check_all,
            backend,
        };
        match self.by_kernel {
            true => Work::for_kernel(split, &settings),
            false => Work::asking(self.question(), split, &settings),
        }
    }

    /// How these parameters differ from `other`, as in "seed is 1, not 2".
    pub(crate) fn difference(&self, other: &Self, spelling: Spelling) -> Option<String> {
        let target = (self.target != other.target).then(|| {
            format!(
                "the order or split is {}, not {}",
                self.target, other.target
            )
        });
        let fields = (self.fields().into_iter().zip(other.fields()))
            .filter(|(ours, theirs)| ours != theirs)
            .map(|((name, ours), (_, theirs))| {
                format!("{} is {ours}, not {theirs}", spelling(name))
            });
        let all: Vec<_> = target.into_iter().chain(fields).collect();
        (!all.is_empty()).then(|| all.join("; "))
    }

    /// Refuses to put the search `wanted` where this one is stored.
    pub(crate) fn must_be(&self, wanted: &Self, spelling: Spelling) -> Result<(), SearchError> {
        self.difference(wanted, spelling)
            .map_or(Ok(()), |difference| {
                Err(SearchError::new(
                    ErrorKind::OtherSearch(Box::new(self.clone())),
                    format!("another search is here: {difference}"),
                ))
            })
    }

    /// [`Self::must_be`], for any shards.
    pub(crate) fn must_be_part_of(
        &self,
        wanted: &Self,
        spelling: Spelling,
    ) -> Result<(), SearchError> {
        let wanted = Self {
            shard: self.shard,
            ..wanted.clone()
        };
        self.must_be(&wanted, spelling)
    }

    /// What restricts the question, by the names of the settings.
    pub(crate) fn restrictions(&self) -> [(&'static str, Option<String>); 4] {
        let span = |span: Span| (span != Span::ANY).then(|| span.to_string());
        [
            ("max_degree", span(self.class.max_degree)),
            ("edges", span(self.class.edges)),
            (
                "biregular",
                self.class.biregular.map(|both| both.to_string()),
            ),
            ("max_colors", self.max_colors.map(|limit| limit.to_string())),
        ]
    }

    fn fields(&self) -> [(&'static str, String); 9] {
        let [max_degree, edges, biregular, max_colors] = (self.restrictions())
            .map(|(name, value)| (name, value.unwrap_or("left out".to_owned())));
        [
            ("min_degree", self.min_degree.to_string()),
            max_degree,
            edges,
            biregular,
            max_colors,
            ("engine", self.any_engine().to_string()),
            ("seed", self.seed.to_string()),
            ("check_all", self.check_all.to_string()),
            ("shard", self.shard.to_string()),
        ]
    }

    /// The fields that are not at their defaults.
    fn choices(&self) -> impl Iterator<Item = (&'static str, String)> + use<> {
        let defaults = Self::new(self.target.clone()).fields();
        (self.fields().into_iter()).filter(move |field| !defaults.contains(field))
    }
}

//! Parameters in words: as arguments, as the name of a directory, and beside other parameters.

use std::{fmt, path::PathBuf};

use gapless_generator::Span;

use super::{Engine, Parameters, Target};
use crate::caller::{Spelling, as_flag};
use crate::{ErrorKind, SearchError};

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Cover => "cover",
            Self::Each => "each",
            Self::Kernel => "kernel",
        })
    }
}

impl Parameters {
    /// The arguments that ask `gapless search` for this search, as `run.json` records them. None
    /// needs quoting in a shell.
    pub fn arguments(&self) -> String {
        let target = match &self.target {
            Target::Split(split) => format!("{} --parts {split}", split.order()),
            orders => orders.to_string(),
        };
        (self.choices()).fold(target, |line, (name, value)| match value.as_str() {
            "true" => format!("{line} {}", as_flag(name)),
            _ => format!("{line} {} {value}", as_flag(name)),
        })
    }

    /// A directory under `runs` that no other search has by default. Shards are siblings.
    pub fn default_directory(&self) -> PathBuf {
        let target = match &self.target {
            Target::Split(split) => split.to_string(),
            orders => format!("n{orders}").replace("..", "-"),
        };
        let name = (self.unsharded().choices()).fold(target, |path, (name, value)| {
            format!("{path}-{}-{value}", name.replace('_', "-"))
        });
        match self.shard.count() {
            1 => format!("runs/{name}").into(),
            count => format!("runs/{name}-in-{count}-shards/{}", self.shard.index()).into(),
        }
    }

    /// How these parameters differ from `other`, as in "seed is 1, not 2".
    pub(crate) fn difference(&self, other: &Self, spelling: Spelling) -> Option<String> {
        let (ours, theirs) = (&self.target, &other.target);
        let target =
            (ours != theirs).then(|| format!("the order or split is {ours}, not {theirs}"));
        let fields = (self.fields().into_iter().zip(other.fields()))
            .filter(|(ours, theirs)| ours != theirs)
            .map(|((name, ours), (_, theirs))| {
                format!("{} is {ours}, not {theirs}", spelling(name))
            });
        let all: Vec<_> = target.into_iter().chain(fields).collect();
        (!all.is_empty()).then(|| all.join("; "))
    }

    /// Refuses to put the search `wanted` where this one is stored. It may be another shard of this
    /// one if `any_shard` will do.
    pub(crate) fn must_be(
        &self,
        wanted: &Self,
        any_shard: bool,
        spelling: Spelling,
    ) -> Result<(), SearchError> {
        let wanted = Self {
            shard: if any_shard { self.shard } else { wanted.shard },
            ..wanted.clone()
        };
        self.difference(&wanted, spelling).map_or(Ok(()), |how| {
            let kind = ErrorKind::OtherSearch(self.arguments());
            Err(SearchError::new(
                kind,
                format!("another search is here: {how}"),
            ))
        })
    }

    /// Each of the restrictions, by the name of its setting.
    pub(crate) fn restrictions(&self) -> [(&'static str, Option<String>); 4] {
        let span = |span: Span| (span != Span::ANY).then(|| span.to_string());
        let biregular = self.class.biregular.map(|both| both.to_string());
        [
            ("max_degree", span(self.class.max_degree)),
            ("edges", span(self.class.edges)),
            ("biregular", biregular),
            ("max_colors", self.max_colors.map(|limit| limit.to_string())),
        ]
    }

    fn fields(&self) -> Vec<(&'static str, String)> {
        let mut fields = vec![("min_degree", self.min_degree.to_string())];
        for (name, value) in self.restrictions() {
            fields.push((name, value.unwrap_or("left out".to_owned())));
        }
        fields.extend([
            ("engine", self.engine.to_string()),
            ("seed", self.seed.to_string()),
            ("check_all", self.check_all.to_string()),
            ("shard", self.shard.to_string()),
        ]);
        fields
    }

    /// The fields that are not at their defaults.
    fn choices(&self) -> impl Iterator<Item = (&'static str, String)> + use<> {
        let defaults = Self::new(self.target.clone()).fields();
        (self.fields().into_iter()).filter(move |field| !defaults.contains(field))
    }
}

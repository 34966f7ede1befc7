//! The arguments that say which search is meant.

use gapless_driver::{Engine, Notify, Parameters};
use gapless_generator::{Shard, Span};
use gapless_graph::Split;

use super::{ClassOptions, Scope, note_if_empty};
use crate::failure::Failure;

#[derive(clap::Args, Clone, Debug)]
pub struct SearchOptions {
    #[command(flatten)]
    scope: Scope,

    /// Only graphs whose every vertex has at least D neighbors. 2 is enough to find a smallest
    /// counterexample
    #[arg(long, value_name = "D", default_value_t = 2, value_parser = clap::value_parser!(u8).range(0..=24))]
    min_degree: u8,

    #[command(flatten)]
    class: ClassOptions,

    /// Also list the graphs that need more than K colors, in none-within.csv. Graphs are then
    /// colored one by one
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    max_colors: Option<u32>,

    /// `cover` settles whole families of graphs at once; `each` colors them one by one; `kernel`
    /// is slower than `cover`, and has a small kernel check every step
    #[arg(long, default_value = "cover", hide_possible_values = true)]
    engine: Engine,

    /// The seed of all random choices. Verdicts do not depend on it
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    /// Rebuild and check every coloring, not just a sample (far slower)
    #[arg(long)]
    check_all: bool,
}

impl SearchOptions {
    /// Warns of a search that will hardly do what was meant.
    pub fn parameters(&self, notify: Notify) -> Result<Parameters, Failure> {
        let class = self.class.class();
        let splits = self.scope.splits(&class)?;
        let parameters = Parameters {
            target: self.scope.target(),
            min_degree: self.min_degree.into(),
            engine: self.engine,
            seed: self.seed,
            check_all: self.check_all,
            shard: Shard::WHOLE,
            class,
            max_colors: self.max_colors,
        };
        parameters.splits()?;
        note_if_empty(&class, &splits, parameters.min_degree, notify);
        warn_of_high_degrees(&parameters, &splits, notify);
        Ok(parameters)
    }
}

/// Graphs with a degree above the limit may be most of all, and the checkpoint holds each.
fn warn_of_high_degrees(parameters: &Parameters, splits: &[Split], notify: Notify) {
    let (Some(limit), mut above) = (parameters.max_colors, parameters.class) else {
        return;
    };
    let least = above.max_degree.least().max(limit as usize + 1);
    let Some(degrees) = Span::new(least, above.max_degree.most()) else {
        return;
    };
    above.max_degree = degrees;
    if (splits.iter()).any(|&split| above.occurs_in(split, parameters.min_degree)) {
        notify(&format!(
            "note: every graph with a degree above {limit} will be listed in none-within.csv, and \
             kept in memory. --max-degree {limit} leaves them out"
        ));
    }
}

//! The arguments that say which search is meant.

use gapless_driver::{AnyEngine, Parameters, Target};

use super::Scope;
use crate::failure::Failure;

#[derive(clap::Args, Clone, Debug)]
pub struct SearchOptions {
    #[command(flatten)]
    scope: Scope,

    /// Only graphs whose every vertex has at least D neighbors. 2 is enough to find a smallest
    /// counterexample
    #[arg(long, value_name = "D", default_value_t = 2, value_parser = clap::value_parser!(u8).range(0..=24))]
    min_degree: u8,

    /// `cover` settles whole families of graphs at once; `each` colors them one by one; `kernel`
    /// is slower than `cover`, and has a small kernel check every step
    #[arg(long, value_name = "cover|each|kernel", default_value = "cover")]
    engine: AnyEngine,

    /// The seed of all random choices. Verdicts do not depend on it
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    /// Rebuild and check every coloring, not just a sample (far slower)
    #[arg(long)]
    check_all: bool,
}

impl SearchOptions {
    pub fn parameters(&self) -> Result<Parameters, Failure> {
        self.scope.splits()?;
        let orders = Target::Orders(self.scope.orders.clone());
        let mut parameters = Parameters::new(self.scope.parts.map_or(orders, Target::Split))
            .with_engine(self.engine);
        parameters.min_degree = self.min_degree.into();
        parameters.seed = self.seed;
        parameters.check_all = self.check_all;
        parameters.splits()?;
        Ok(parameters)
    }
}

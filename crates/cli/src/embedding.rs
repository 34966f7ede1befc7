//! What the Python package shares with the commands, so that both have the same options and
//! words. It may change in any release.

use std::ffi::OsString;

pub use crate::commands::color::Args as ColorArgs;
pub use crate::commands::generate::Args as GenerateArgs;
pub use crate::commands::invariants::Args as InvariantsArgs;
pub use crate::commands::search::{Args as SearchArgs, describe};
pub use crate::commands::why::Args as WhyArgs;
pub use crate::failure::Failure;
pub use crate::picture::{Format, Picture, Subject};

/// Reads one command's arguments from `words`. A refusal names the cause and nothing more.
pub fn parse<A: clap::Args>(words: Vec<OsString>) -> Result<A, Failure> {
    let command = A::augment_args(clap::Command::new("gapless").no_binary_name(true));
    let parsed = command.try_get_matches_from(words);
    (parsed.and_then(|matches| A::from_arg_matches(&matches))).map_err(|error| {
        let text = error.to_string();
        let cause = text.trim_start_matches("error: ").split("\n\n").next();
        let lines = cause.into_iter().flat_map(str::lines).map(str::trim);
        Failure::usage(Vec::from_iter(lines).join(" "))
    })
}

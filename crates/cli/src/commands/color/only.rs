//! The verdicts whose rows `color` prints.

use gapless_solver::Verdict;

use crate::failure::Failure;

/// A verdict's name. `none-within` may come without its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Only {
    Colorable,
    Uncolorable,
    Undecided,
    NoneWithin(Option<u32>),
}

impl Only {
    pub fn parse(name: &str) -> Result<Self, String> {
        let limit = name
            .strip_prefix("none-within-")
            .and_then(|limit| limit.parse().ok());
        match name {
            "colorable" => Ok(Self::Colorable),
            "uncolorable" => Ok(Self::Uncolorable),
            "undecided" => Ok(Self::Undecided),
            _ if name == "none-within" || limit.is_some() => Ok(Self::NoneWithin(limit)),
            _ => {
                Err("the verdicts are colorable, uncolorable, undecided and none-within".to_owned())
            }
        }
    }

    /// Refuses a verdict that cannot occur, since an empty output would seem to be an answer.
    pub fn check(self, max_colors: Option<u32>) -> Result<(), Failure> {
        match (self, max_colors) {
            (Self::NoneWithin(_), None) => {
                Err(Failure::usage("--only none-within needs --max-colors"))
            }
            (Self::NoneWithin(Some(named)), Some(limit)) if named != limit => Err(Failure::usage(
                format_args!("with --max-colors {limit}, no verdict is none-within-{named}"),
            )),
            _ => Ok(()),
        }
    }

    pub fn names(self, verdict: &Verdict) -> bool {
        match verdict {
            Verdict::Colorable(_) => self == Self::Colorable,
            Verdict::Uncolorable => self == Self::Uncolorable,
            Verdict::Undecided => self == Self::Undecided,
            Verdict::NoneWithin(_) => matches!(self, Self::NoneWithin(_)),
        }
    }
}

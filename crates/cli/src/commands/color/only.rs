//! The verdicts whose rows `color` prints.

use gapless_solver::{Goal, Ruling};

use crate::failure::Failure;

/// A verdict's name. `none-within` and `none-with` may come without their number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Only {
    Colorable,
    Uncolorable,
    Undecided,
    NoneWithin(Option<u32>),
    NoneWith(Option<u32>),
}

impl Only {
    pub fn parse(name: &str) -> Result<Self, String> {
        let numbered = name
            .rsplit_once('-')
            .and_then(|(stem, end)| Some((stem, end.parse().ok()?)));
        match numbered.map_or((name, None), |(stem, number)| (stem, Some(number))) {
            ("colorable", None) => Ok(Self::Colorable),
            ("uncolorable", None) => Ok(Self::Uncolorable),
            ("undecided", None) => Ok(Self::Undecided),
            ("none-within", limit) => Ok(Self::NoneWithin(limit)),
            ("none-with", count) => Ok(Self::NoneWith(count)),
            _ => Err(
                "the verdicts are colorable, uncolorable, undecided, none-within and none-with"
                    .into(),
            ),
        }
    }

    /// Refuses a verdict that cannot occur, since an empty output would seem to be an answer.
    pub fn check(self, goal: Goal) -> Result<(), Failure> {
        let message = match (self, goal) {
            (Self::NoneWithin(Some(named)), Goal::Within(limit)) if named != limit => {
                format!("with --max-colors {limit}, no verdict is none-within-{named}")
            }
            (Self::NoneWith(Some(named)), Goal::Exactly(count) | Goal::Cyclic(count))
                if named != count =>
            {
                format!("with --colors {count}, no verdict is none-with-{named}")
            }
            _ if self.names(&Ruling::None(goal)) => return Ok(()),
            (Self::NoneWithin(_), _) => "--only none-within needs --max-colors".into(),
            (Self::NoneWith(_), _) => "--only none-with needs --colors".into(),
            (Self::Uncolorable, Goal::Exactly(_) | Goal::Cyclic(_)) => {
                "with --colors, an uncolorable graph has the verdict none-with".into()
            }
            _ => return Ok(()),
        };
        Err(Failure::usage(message))
    }

    pub fn names(self, ruling: &Ruling) -> bool {
        match ruling {
            Ruling::Colorable(_) => self == Self::Colorable,
            Ruling::Undecided => self == Self::Undecided,
            Ruling::None(Goal::Within(_)) => matches!(self, Self::NoneWithin(_)),
            Ruling::None(Goal::Exactly(_) | Goal::Cyclic(_)) => matches!(self, Self::NoneWith(_)),
            Ruling::None(_) => self == Self::Uncolorable,
        }
    }
}

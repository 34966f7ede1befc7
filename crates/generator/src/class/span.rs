//! A range of whole numbers whose ends may be left out.

use std::{fmt, str::FromStr};

use super::ClassError;

/// The numbers from one to another, ends included. It is written `3..5`, `..5`, `3..` or `4`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    least: usize,
    most: usize,
}

impl Span {
    /// Every number.
    pub const ANY: Self = Self::at_most(usize::MAX);

    /// The numbers from `least` to `most`, or `None` if there are none.
    pub fn new(least: usize, most: usize) -> Option<Self> {
        (least <= most).then_some(Self { least, most })
    }

    /// The numbers up to this one.
    pub const fn at_most(most: usize) -> Self {
        Self { least: 0, most }
    }

    /// This number alone.
    pub const fn exactly(number: usize) -> Self {
        Self {
            least: number,
            most: number,
        }
    }

    /// Its lower end.
    pub fn least(self) -> usize {
        self.least
    }

    /// Its upper end, which is `usize::MAX` if it was left out.
    pub fn most(self) -> usize {
        self.most
    }

    pub(crate) fn contains(self, number: usize) -> bool {
        (self.least..=self.most).contains(&number)
    }

    pub(crate) fn includes(self, other: Self) -> bool {
        self.least <= other.least && other.most <= self.most
    }

    pub(crate) fn without_lower_end(self) -> Self {
        Self::at_most(self.most)
    }

    pub(crate) fn in_words(self) -> String {
        match (self.least, self.most) {
            (least, usize::MAX) => format!("at least {least}"),
            (least, most) if least == most => format!("exactly {most}"),
            (0, most) => format!("at most {most}"),
            (least, most) => format!("{least} to {most}"),
        }
    }
}

impl Default for Span {
    fn default() -> Self {
        Self::ANY
    }
}

/// Always with the dots, since commands differ in what they take a lone number for.
impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end = |end: usize, left_out| match end == left_out {
            true => String::new(),
            false => end.to_string(),
        };
        f.pad(&format!(
            "{}..{}",
            end(self.least, 0),
            end(self.most, usize::MAX)
        ))
    }
}

impl FromStr for Span {
    type Err = ClassError;

    fn from_str(text: &str) -> Result<Self, ClassError> {
        let end = |text: &str, left_out| match text {
            "" => Some(left_out),
            _ => text.parse().ok(),
        };
        let ends = match text.split_once("..") {
            Some((least, most)) => end(least, 0).zip(end(most, usize::MAX)),
            None => text.parse().ok().map(|number| (number, number)),
        };
        let (least, most) = ends.ok_or_else(|| {
            ClassError("write a whole number, or a range such as 4..6, 4.. or ..6".to_owned())
        })?;
        Self::new(least, most)
            .ok_or_else(|| ClassError(format!("the range is empty: write {most}..{least}")))
    }
}

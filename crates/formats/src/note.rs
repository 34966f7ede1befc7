//! What a reader tells the user without giving up.

use crate::error::excerpt;
use std::fmt::{self, Display};

/// A choice between two plausible readings, or a part of the input that was left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    line: usize,
    text: String,
}

impl Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "line {}: {}", self.line, self.text)
    }
}

/// The notes of one input.
#[derive(Default)]
pub(crate) struct Notes {
    said: std::collections::HashSet<String>,
    fresh: Vec<Note>,
}

impl Notes {
    /// Says nothing twice, since a file may hold thousands of like graphs.
    pub fn add(&mut self, line: usize, text: impl Display) {
        let text = text.to_string();
        if self.said.insert(text.clone()) {
            self.fresh.push(Note { line, text });
        }
    }

    pub fn take(&mut self) -> Vec<Note> {
        std::mem::take(&mut self.fresh)
    }
}

/// Quotes the first few of some names.
pub(crate) fn listed(names: &[impl AsRef<str>]) -> String {
    const SHOWN: usize = 6;
    let quoted = names.iter().take(SHOWN).map(|name| excerpt(name.as_ref()));
    let more = (names.len() > SHOWN).then(|| format!("and {} more", names.len() - SHOWN));
    Vec::from_iter(quoted.chain(more)).join(", ")
}

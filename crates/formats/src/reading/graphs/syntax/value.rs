//! A value in brackets.

use crate::numbers::whole;
use itertools::Itertools;
use serde_with::{As, Map, Same};

#[derive(PartialEq, serde::Deserialize)]
#[serde(untagged)]
pub enum Value {
    Nothing,
    Truth(bool),
    Number(serde_json::Number),
    Text(String),
    List(Vec<Value>),
    Dictionary(#[serde(with = "As::<Map<Same, Same>>")] Vec<(Value, Value)>),
    /// In parentheses, which JSON lacks, or an edge such as `a <-> b`.
    #[serde(skip)]
    Tuple(Vec<Value>),
}

impl Value {
    pub fn is_atom(&self) -> bool {
        !matches!(self, Self::List(_) | Self::Tuple(_) | Self::Dictionary(_))
    }

    /// Those of a list or a tuple. Any other value has none.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::List(items) | Self::Tuple(items) => items,
            _ => &[],
        }
    }

    pub fn entries(&self) -> &[(Self, Self)] {
        match self {
            Self::Dictionary(entries) => entries,
            _ => &[],
        }
    }

    /// The value under the first of these keys that a dictionary has.
    pub fn get(&self, keys: &[&str]) -> Option<&Self> {
        let is = |key: &str, own: &Self| matches!(own, Self::Text(own) if own == key);
        let under = |key: &&str| self.entries().iter().find(|entry| is(key, &entry.0));
        keys.iter().find_map(under).map(|entry| &entry.1)
    }

    /// `1` and `1.0` have one text. Within a tuple, a text has quotation marks.
    pub fn text(&self) -> String {
        let inner = |item: &Self| match item {
            Self::Text(text) => format!("'{text}'"),
            _ => item.text(),
        };
        let entry = |(key, value): &(Self, Self)| format!("{}: {}", inner(key), inner(value));
        match self {
            Self::Nothing => String::new(),
            Self::Truth(is) => is.to_string(),
            Self::Number(n) => whole(&n.to_string()).map_or(n.to_string(), |n| n.to_string()),
            Self::Text(text) => text.clone(),
            Self::Dictionary(all) => format!("{{{}}}", all.iter().map(entry).join(", ")),
            _ => format!("({})", self.items().iter().map(inner).join(", ")),
        }
    }
}

//! A value in brackets.

use itertools::Itertools;
use serde_with::{Map, Same, de::DeserializeAsWrap};

pub enum Value {
    Nothing,
    Truth(bool),
    /// In one spelling, so that `1.0` is `1`.
    Number(String),
    Text(String),
    List(Vec<Value>),
    Dictionary(Vec<(Value, Value)>),
    /// In parentheses, which JSON lacks, or an edge such as `a <-> b`.
    Tuple(Vec<Value>),
}

impl<'de> serde::Deserialize<'de> for Value {
    /// A dictionary keeps its order, and a key that comes again.
    fn deserialize<D: serde::Deserializer<'de>>(json: D) -> Result<Self, D::Error> {
        type Entries = DeserializeAsWrap<Vec<(Value, Value)>, Map<Same, Same>>;
        serde_untagged::UntaggedEnumVisitor::new()
            .unit(|| Ok(Self::Nothing))
            .bool(|is| Ok(Self::Truth(is)))
            .i128(|whole| Ok(Self::Number(whole.to_string())))
            .f64(|real| Ok(Self::Number(real.to_string())))
            .string(|text| Ok(Self::Text(text.into())))
            .seq(|items| items.deserialize().map(Self::List))
            .map(|all| Ok(Self::Dictionary(all.deserialize::<Entries>()?.into_inner())))
            .deserialize(json)
    }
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

    /// Within a tuple, a text has quotation marks.
    pub fn text(&self) -> String {
        let inner = |item: &Self| match item {
            Self::Text(text) => format!("'{text}'"),
            _ => item.text(),
        };
        let entry = |(key, value): &(Self, Self)| format!("{}: {}", inner(key), inner(value));
        match self {
            Self::Nothing => String::new(),
            Self::Truth(is) => is.to_string(),
            Self::Number(text) | Self::Text(text) => text.clone(),
            Self::Dictionary(all) => format!("{{{}}}", all.iter().map(entry).join(", ")),
            _ => format!("({})", self.items().iter().map(inner).join(", ")),
        }
    }
}

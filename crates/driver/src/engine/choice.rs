//! The engines and their names.

use std::{fmt, str::FromStr};

/// How a search settles its graphs without the kernel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Engine {
    /// Whole families at a time.
    Cover,
    /// Every graph through the cascade.
    Each,
}

/// Any engine. [`Engine`] takes no new variant, since programs may match it exhaustively.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnyEngine {
    /// One whose own code concludes that a graph is colorable.
    Direct(Engine),
    /// The cover and the cascade only make suggestions, and the kernel checks each.
    Kernel,
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Cover => "cover",
            Self::Each => "each",
        })
    }
}

impl fmt::Display for AnyEngine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Direct(engine) => engine.fmt(f),
            Self::Kernel => f.pad("kernel"),
        }
    }
}

impl FromStr for Engine {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = [Self::Cover, Self::Each]
            .into_iter()
            .find(|engine| engine.to_string() == name);
        found.ok_or_else(|| format!("there is no engine {name:?}, only cover and each"))
    }
}

impl FromStr for AnyEngine {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        if name == Self::Kernel.to_string() {
            return Ok(Self::Kernel);
        }
        (name.parse().map(Self::Direct))
            .map_err(|_| format!("there is no engine {name:?}, only cover, each and kernel"))
    }
}

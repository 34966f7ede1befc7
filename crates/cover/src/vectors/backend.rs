//! The choice of an instruction set, at run time.

use std::{fmt, str::FromStr};

use super::{Vector, portable};
#[cfg(target_arch = "x86_64")]
use super::{avx2, avx512};

/// Something to be built on whichever vector type a [`Backend`] stands for.
pub trait Build {
    type Output;
    fn build<V: Vector>(self) -> Self::Output;
}

/// An instruction set for the cover. All give the same results. Owning one proves that this
/// processor supports it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backend(InstructionSet);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum InstructionSet {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// In the order of [`InstructionSet`], also where that has fewer.
const NAMES: [&str; 3] = ["portable", "avx2", "avx512"];

impl Backend {
    /// The back ends that this processor supports, from the portable one to the fastest.
    pub fn available() -> Vec<Self> {
        let sets = [
            (InstructionSet::Portable, true),
            #[cfg(target_arch = "x86_64")]
            (InstructionSet::Avx2, avx2::is_supported()),
            #[cfg(target_arch = "x86_64")]
            (InstructionSet::Avx512, avx512::is_supported()),
        ];
        sets.into_iter()
            .filter_map(|(set, supported)| supported.then_some(Self(set)))
            .collect()
    }

    /// The names of the back ends that this processor does not support.
    pub fn unavailable() -> Vec<&'static str> {
        let mut names = NAMES.to_vec();
        for Self(set) in Self::available() {
            names.retain(|&name| name != NAMES[set as usize]);
        }
        names
    }

    /// The fastest back end that this processor supports.
    pub fn best() -> Self {
        Self::available()
            .pop()
            .expect("the portable back end runs anywhere")
    }

    /// The only place that names the vector types, so none is used without its instructions.
    pub(crate) fn build<B: Build>(self, builder: B) -> B::Output {
        match self.0 {
            InstructionSet::Portable => builder.build::<portable::Portable>(),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => builder.build::<avx2::Avx2>(),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => builder.build::<avx512::Avx512>(),
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[self.0 as usize])
    }
}

impl FromStr for Backend {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let available = Self::available();
        available
            .iter()
            .copied()
            .find(|backend| backend.to_string() == name)
            .ok_or_else(|| {
                let names: Vec<_> = available.iter().map(Self::to_string).collect();
                format!(
                    "this processor has no back end {name:?}, only {}",
                    names.join(", ")
                )
            })
    }
}

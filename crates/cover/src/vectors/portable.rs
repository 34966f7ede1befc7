//! The back end for any processor.

use std::array;

use super::{Vector, Words, bitwise_operators};

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Portable([u64; 8]);

macro_rules! apply {
    ($operator:tt, $a:expr, $b:expr) => {
        Portable(array::from_fn(|word| $a.0[word] $operator $b.0[word]))
    };
}
bitwise_operators!(Portable, apply, &, |, ^);

impl Words for Portable {
    #[inline(always)]
    fn from_words(words: [u64; 8]) -> Self {
        Self(words)
    }

    #[inline(always)]
    fn words(self) -> [u64; 8] {
        self.0
    }
}

impl Vector for Portable {
    #[inline(never)]
    fn enable<R>(body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(always)]
    fn swap_halves(self) -> Self {
        Self(array::from_fn(|word| self.0[word ^ 4]))
    }

    #[inline(always)]
    fn any(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) != 0
    }
}

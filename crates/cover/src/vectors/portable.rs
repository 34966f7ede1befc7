//! The back end for any processor.

use super::{Vector, Words, bitwise_operators};

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Portable([u64; 8]);

/// Written out, since the tests' build does not inline `array::from_fn`, and is slow with it.
macro_rules! apply {
    ($operator:tt, $a:expr, $b:expr) => { apply!($operator, $a, $b, 0 1 2 3 4 5 6 7) };
    ($operator:tt, $a:expr, $b:expr, $($word:literal)*) => {
        Portable([$($a.0[$word] $operator $b.0[$word]),*])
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
        let [a, b, c, d, e, f, g, h] = self.0;
        Self([e, f, g, h, a, b, c, d])
    }

    #[inline(always)]
    fn any(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) != 0
    }
}

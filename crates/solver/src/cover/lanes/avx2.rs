//! The AVX2 back end: a register for each half.
//!
//! Every `unsafe` block relies on one fact: only `Backend::build` names [`Avx2`], and a `Backend`
//! for it exists only if [`is_supported`] held.

use std::{arch::x86_64::*, mem::transmute};

use super::{Lanes, bitwise_operators};

pub(super) fn is_supported() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("popcnt")
}

#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(super) struct Avx2(__m256i, __m256i);

macro_rules! apply {
    ($intrinsic:tt, $a:expr, $b:expr) => {
        // SAFETY: the processor has AVX2.
        unsafe { Avx2($intrinsic($a.0, $b.0), $intrinsic($a.1, $b.1)) }
    };
}
bitwise_operators!(
    Avx2,
    apply,
    _mm256_and_si256,
    _mm256_or_si256,
    _mm256_xor_si256
);

impl Lanes for Avx2 {
    #[inline(always)]
    fn enable<R>(body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn enabled<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: these are the features that `is_supported` checks.
        unsafe { enabled(body) }
    }

    #[inline(always)]
    fn from_words(words: [u64; 8]) -> Self {
        // SAFETY: both types are 64 bytes of plain data.
        unsafe { transmute(words) }
    }

    #[inline(always)]
    fn words(self) -> [u64; 8] {
        // SAFETY: both types are 64 bytes of plain data.
        unsafe { transmute(self) }
    }

    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        let counts = Self::splat(bits.into());
        apply!(_mm256_sllv_epi64, self, counts)
    }

    #[inline(always)]
    fn shift_right(self, bits: u32) -> Self {
        let counts = Self::splat(bits.into());
        apply!(_mm256_srlv_epi64, self, counts)
    }

    #[inline(always)]
    fn swap_halves(self) -> Self {
        Self(self.1, self.0)
    }

    #[inline(always)]
    fn any(self) -> bool {
        let either = (self | self.swap_halves()).0;
        // SAFETY: the processor has AVX2.
        unsafe { _mm256_testz_si256(either, either) == 0 }
    }
}

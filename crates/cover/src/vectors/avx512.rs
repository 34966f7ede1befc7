//! The AVX-512 back end, for processors that also have GFNI (Ice Lake, Zen 4 and later).
//!
//! Every `unsafe` block relies on one fact: only `Backend::build` names [`Avx512`], and a `Backend`
//! for it exists only if [`is_supported`] held.

#![allow(unsafe_code)]

use std::{arch::x86_64::*, mem::transmute};

use super::{OFFSET_TABLE, Vector, Words, avx2, bitwise_operators};

pub(super) fn is_supported() -> bool {
    avx2::is_supported()
        && is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512cd")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("avx512vbmi2")
        && is_x86_feature_detected!("gfni")
}

#[derive(Clone, Copy)]
pub(super) struct Avx512(__m512i);

macro_rules! apply {
    ($intrinsic:tt, $a:expr, $b:expr) => {
        // SAFETY: the processor has AVX-512.
        unsafe { Avx512($intrinsic($a.0, $b.0)) }
    };
}
bitwise_operators!(
    Avx512,
    apply,
    _mm512_and_si512,
    _mm512_or_si512,
    _mm512_xor_si512
);

impl Avx512 {
    /// The unions of neighboring quarters, two from each vector.
    #[inline(always)]
    fn fold_quarters(self, other: Self) -> Self {
        // SAFETY: the processor has AVX-512.
        unsafe {
            Self(_mm512_shuffle_i64x2::<0b10_00_10_00>(self.0, other.0))
                | Self(_mm512_shuffle_i64x2::<0b11_01_11_01>(self.0, other.0))
        }
    }

    /// In each word, the product of two 8 x 8 bit matrices modulo 2. An odd count of common bits
    /// is not zero, so a set bit is a true meeting; an even count is a missed one.
    #[inline(always)]
    fn odd_meetings(self, other: Self) -> Self {
        // SAFETY: the processor has AVX-512 and GFNI.
        Self(unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(self.0, other.0) })
    }
}

/// One stage of a transposition: interleaves neighboring vectors, low parts first.
macro_rules! unpack {
    ($vectors:expr, $low:ident, $high:ident) => {{
        let [a, b, c, d, e, f, g, h] = $vectors;
        [
            apply!($low, a, b),
            apply!($low, c, d),
            apply!($low, e, f),
            apply!($low, g, h),
            apply!($high, a, b),
            apply!($high, c, d),
            apply!($high, e, f),
            apply!($high, g, h),
        ]
    }};
}

impl Words for Avx512 {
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
        apply!(_mm512_sllv_epi64, self, counts)
    }

    #[inline(always)]
    fn shift_right(self, bits: u32) -> Self {
        let counts = Self::splat(bits.into());
        apply!(_mm512_srlv_epi64, self, counts)
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        apply!(_mm512_add_epi64, self, other)
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        apply!(_mm512_sub_epi64, self, other)
    }

    #[inline(always)]
    fn shift_each(self, counts: Self) -> Self {
        apply!(_mm512_rolv_epi64, self, counts)
    }

    #[inline(always)]
    fn bit_places(self) -> Self {
        // SAFETY: the processor has AVX-512.
        Self::splat(63).minus(Self(unsafe { _mm512_lzcnt_epi64(self.0) }))
    }

    #[inline(always)]
    fn choose(self, yes: Self, no: Self) -> Self {
        // SAFETY: the processor has AVX-512.
        Self(unsafe { _mm512_mask_blend_epi64(self.nonzero(), no.0, yes.0) })
    }

    #[inline(always)]
    fn nonzero(self) -> u8 {
        // SAFETY: the processor has AVX-512.
        unsafe { _mm512_test_epi64_mask(self.0, self.0) }
    }

    #[inline(always)]
    fn top_bits(self) -> u64 {
        // SAFETY: the processor has AVX-512.
        unsafe { _mm512_movepi8_mask(self.0) }
    }

    #[inline(always)]
    fn zero_bytes(bytes: &[u8; 64]) -> u64 {
        // SAFETY: the processor has AVX-512, and both types are 64 bytes of plain data.
        unsafe { _mm512_cmpeq_epi8_mask(transmute::<[u8; 64], __m512i>(*bytes), Self::none().0) }
    }

    #[inline(always)]
    fn write_chosen(self, chosen: u8, out: &mut [u64; 8]) {
        // SAFETY: the processor has AVX-512.
        *out = Self(unsafe { _mm512_mask_compress_epi64(self.0, chosen, self.0) }).words();
    }
}

impl Vector for Avx512 {
    const HAS_MANY_REGISTERS: bool = true;
    const HAS_CHEAP_MEETINGS: bool = true;

    #[inline(always)]
    fn enable<R>(body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt,gfni")]
        #[target_feature(enable = "avx512f,avx512bw,avx512cd,avx512dq,avx512vl,avx512vbmi2")]
        fn enabled<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: these are the features that `is_supported` checks.
        unsafe { enabled(body) }
    }

    #[inline(always)]
    fn swap_halves(self) -> Self {
        // SAFETY: the processor has AVX-512.
        Self(unsafe { _mm512_shuffle_i64x2::<0b01_00_11_10>(self.0, self.0) })
    }

    #[inline(always)]
    fn any(self) -> bool {
        // SAFETY: the processor has AVX-512.
        unsafe { _mm512_test_epi32_mask(self.0, self.0) != 0 }
    }

    #[inline(always)]
    fn logic<const TABLE: i32>(self, b: Self, c: Self) -> Self {
        // SAFETY: the processor has AVX-512.
        Self(unsafe { _mm512_ternarylogic_epi64::<TABLE>(self.0, b.0, c.0) })
    }

    #[inline(always)]
    fn select(self, yes: Self, no: Self) -> Self {
        self.logic::<0xca>(yes, no)
    }

    #[inline(always)]
    fn subtract_digit(self, other: Self, borrow: Self) -> (Self, Self) {
        (
            self.logic::<0x96>(other, borrow),
            self.logic::<0x8e>(other, borrow),
        )
    }

    #[inline(always)]
    fn at_offset(table: &[Self; OFFSET_TABLE], offset: u16) -> Self {
        const { assert!(size_of::<[Self; OFFSET_TABLE]>() >= u16::MAX as usize + size_of::<Self>()) };
        // SAFETY: the table reaches 64 bytes past the largest offset, and any bytes make a vector.
        unsafe { table.as_ptr().byte_add(offset.into()).read_unaligned() }
    }

    #[inline(always)]
    fn summary(self) -> u8 {
        self.nonzero()
    }

    #[inline(always)]
    fn list_bytes(chosen: u64, bytes: &[[u8; 64]; 2], base: u32, out: &mut [u32; 64]) -> usize {
        let count = chosen.count_ones() as usize;
        // SAFETY: the processor has AVX-512 with VBMI2, and each load and store covers one array or
        // chunk of 64 bytes.
        unsafe {
            let high = _mm512_loadu_si512(bytes[0].as_ptr().cast());
            let low = _mm512_loadu_si512(bytes[1].as_ptr().cast());
            let mut high = _mm512_mask_compress_epi8(high, chosen, high);
            let mut low = _mm512_mask_compress_epi8(low, chosen, low);
            for (index, chunk) in out.as_chunks_mut::<16>().0.iter_mut().enumerate() {
                let upper = Self(_mm512_cvtepu8_epi32(_mm512_castsi512_si128(high)));
                let lower = Self(_mm512_cvtepu8_epi32(_mm512_castsi512_si128(low)));
                let numbers = _mm512_add_epi32(
                    (upper.shift_left(16) | lower).0,
                    _mm512_set1_epi32(base as i32),
                );
                _mm512_storeu_si512(chunk.as_mut_ptr().cast(), numbers);
                if count <= 16 * (index + 1) {
                    break;
                }
                high = _mm512_alignr_epi32::<4>(high, high);
                low = _mm512_alignr_epi32::<4>(low, low);
            }
        }
        count
    }

    #[inline(always)]
    fn fold(vectors: &[Self; 8]) -> Self {
        let [a, b, c, d, e, f, g, h] =
            unpack!(*vectors, _mm512_unpacklo_epi64, _mm512_unpackhi_epi64);
        let first = (a | e).fold_quarters(b | f);
        first.fold_quarters((c | g).fold_quarters(d | h))
    }

    /// Every word of the result holds the same byte of each of the eight vectors.
    #[inline(always)]
    fn interleave(vectors: &[Self; 8]) -> [Self; 8] {
        let twos = unpack!(*vectors, _mm512_unpacklo_epi8, _mm512_unpackhi_epi8);
        let fours = unpack!(twos, _mm512_unpacklo_epi16, _mm512_unpackhi_epi16);
        unpack!(fours, _mm512_unpacklo_epi32, _mm512_unpackhi_epi32)
    }

    #[inline(always)]
    fn meetings(first: &[Self; 8], second: &[Self; 8], unswapped: u64) -> Self {
        // Rows that may share a side meet so often that a quarter of the colorings finds them.
        let same_side = first[0].odd_meetings(second[0]) | first[1].odd_meetings(second[1]);
        let mut met = same_side & Self::splat(unswapped);
        for (first, second) in first.iter().zip(second) {
            met = met | first.swap_halves().odd_meetings(*second);
        }
        met
    }
}

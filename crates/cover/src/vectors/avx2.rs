//! The AVX2 back end: a register for each half.
//!
//! Every `unsafe` block relies on one fact: only `Backend::build` names [`Avx2`], and a `Backend`
//! for it exists only if [`is_supported`] held.

#![allow(unsafe_code)]

use std::{arch::x86_64::*, mem::transmute};

use super::{OFFSET_TABLE, Vector, Words, bitwise_operators};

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

/// For each set of four words, the indices of their halves, so that a permutation packs them.
static PACKINGS: [[u32; 8]; 16] = {
    let mut packings = [[0; 8]; 16];
    let mut chosen: usize = 1;
    while chosen < 16 {
        let (mut rest, mut place) = (chosen, 0);
        while rest != 0 {
            packings[chosen][place] = 2 * rest.trailing_zeros();
            packings[chosen][place + 1] = 2 * rest.trailing_zeros() + 1;
            (rest, place) = (rest & (rest - 1), place + 2);
        }
        chosen += 1;
    }
    packings
};

impl Avx2 {
    /// All ones in the words that are zero.
    #[inline(always)]
    fn zero_words(self) -> Self {
        apply!(_mm256_cmpeq_epi64, self, Self::none())
    }

    /// A bit for each byte that is not zero.
    #[inline(always)]
    fn nonzero_bytes(self) -> u64 {
        !apply!(_mm256_cmpeq_epi8, self, Self::none()).top_bits()
    }
}

/// Halves the bytes of two registers, within each 128 bits. What is not zero stays so.
#[inline(always)]
fn squeeze(first: __m256i, second: __m256i) -> __m256i {
    // SAFETY: the processor has AVX2.
    unsafe { _mm256_packs_epi16(first, second) }
}

/// Where a vector's high half meets the low half of each of eight: two bytes for each, the last
/// first, in each 128 bits. Trying the other two halves too costs more than the lookups that it saves.
#[inline(always)]
fn opposite_meetings(vector: Avx2, others: &[Avx2; 8]) -> __m256i {
    let mut met = [vector.0; 8];
    for (met, &other) in met.iter_mut().zip(others.iter().rev()) {
        *met = (vector.swap_halves() & other).0;
    }
    let [a, b, c, d, e, f, g, h] = met;
    squeeze(
        squeeze(squeeze(a, b), squeeze(c, d)),
        squeeze(squeeze(e, f), squeeze(g, h)),
    )
}

impl Words for Avx2 {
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
    fn plus(self, other: Self) -> Self {
        apply!(_mm256_add_epi64, self, other)
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        apply!(_mm256_sub_epi64, self, other)
    }

    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        // SAFETY: the processor has AVX2.
        unsafe {
            let count = _mm_cvtsi32_si128(bits as i32);
            Self(
                _mm256_sll_epi64(self.0, count),
                _mm256_sll_epi64(self.1, count),
            )
        }
    }

    #[inline(always)]
    fn shift_right(self, bits: u32) -> Self {
        // SAFETY: the processor has AVX2.
        unsafe {
            let count = _mm_cvtsi32_si128(bits as i32);
            Self(
                _mm256_srl_epi64(self.0, count),
                _mm256_srl_epi64(self.1, count),
            )
        }
    }

    #[inline(always)]
    fn shift_each(self, counts: Self) -> Self {
        let counts = counts & Self::splat(63);
        apply!(_mm256_sllv_epi64, self, counts)
    }

    /// Counts the bits below, a nibble at a time. Those that are not empty hold 1, 3, 7 or 15.
    #[inline(always)]
    fn bit_places(self) -> Self {
        let (low, high) = (0x0300_0000_0200_0100, 0x0400_0000_0000_0000);
        let counts = Self::from_words([low, high, low, high, low, high, low, high]);
        let (below, nibble) = (self.minus(Self::splat(1)), Self::splat(u64::MAX / 17));
        let (lower, upper) = (below & nibble, below.shift_right(4) & nibble);
        let by_byte = apply!(_mm256_shuffle_epi8, counts, lower).plus(apply!(
            _mm256_shuffle_epi8,
            counts,
            upper
        ));
        apply!(_mm256_sad_epu8, by_byte, Self::none())
    }

    #[inline(always)]
    fn choose(self, yes: Self, no: Self) -> Self {
        self.zero_words().select(no, yes)
    }

    #[inline(always)]
    fn nonzero(self) -> u8 {
        let Self(low, high) = self.zero_words();
        // SAFETY: the processor has AVX2.
        unsafe {
            let low = _mm256_movemask_pd(_mm256_castsi256_pd(low));
            !(low | _mm256_movemask_pd(_mm256_castsi256_pd(high)) << 4) as u8
        }
    }

    #[inline(always)]
    fn nonzero_each(vectors: &[Self; 8]) -> u64 {
        let mut halves = [Self::none().0; 2];
        for (half, [a, b, c, d]) in halves.iter_mut().zip(vectors.as_chunks().0) {
            let early = squeeze(squeeze(a.0, a.1), squeeze(b.0, b.1));
            let bytes = squeeze(early, squeeze(squeeze(c.0, c.1), squeeze(d.0, d.1)));
            // SAFETY: the processor has AVX2.
            *half = unsafe {
                // Squeezing has dealt the words to the two 128 bits in turn, two at a time.
                let by_vector = _mm256_permute4x64_epi64::<0b11_01_10_00>(bytes);
                let order = _mm_setr_epi8(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15);
                _mm256_shuffle_epi8(by_vector, _mm256_set_m128i(order, order))
            };
        }
        Self(halves[0], halves[1]).nonzero_bytes()
    }

    #[inline(always)]
    fn top_bits(self) -> u64 {
        // SAFETY: the processor has AVX2.
        let (low, high) = unsafe { (_mm256_movemask_epi8(self.0), _mm256_movemask_epi8(self.1)) };
        u64::from(low as u32) | u64::from(high as u32) << 32
    }

    #[inline(always)]
    fn zero_bytes(bytes: &[u8; 64]) -> u64 {
        // SAFETY: both types are 64 bytes of plain data.
        let bytes: Self = unsafe { transmute(*bytes) };
        !bytes.nonzero_bytes()
    }

    #[inline(always)]
    fn write_chosen(self, chosen: u8, out: &mut [u64; 8]) {
        let (low, high) = (usize::from(chosen % 16), usize::from(chosen / 16));
        // SAFETY: both types are 64 bytes of plain data.
        let packings: Self = unsafe { transmute([PACKINGS[low], PACKINGS[high]]) };
        let packed = apply!(_mm256_permutevar8x32_epi32, self, packings).words();
        out[..4].copy_from_slice(&packed[..4]);
        out[low.count_ones() as usize..][..4].copy_from_slice(&packed[4..]);
    }
}

impl Vector for Avx2 {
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
    fn swap_halves(self) -> Self {
        Self(self.1, self.0)
    }

    #[inline(always)]
    fn any(self) -> bool {
        let either = (self | self.swap_halves()).0;
        // SAFETY: the processor has AVX2.
        unsafe { _mm256_testz_si256(either, either) == 0 }
    }

    #[inline(always)]
    fn at_offset(table: &[Self; OFFSET_TABLE], offset: u16) -> Self {
        const { assert!(size_of::<[Self; OFFSET_TABLE]>() >= u16::MAX as usize + size_of::<Self>()) };
        // SAFETY: the table reaches 64 bytes past the largest offset, and any bytes make a vector.
        unsafe { table.as_ptr().byte_add(offset.into()).read_unaligned() }
    }

    /// A byte for each pair, which is zero unless it meets on opposite sides.
    #[inline(always)]
    fn meetings(first: &[Self; 8], second: &[Self; 8], _unswapped: u64) -> Self {
        let mut halves = [Self::none().0; 2];
        for (half, [a, b, c, d]) in halves.iter_mut().zip(first.as_chunks().0) {
            let early = squeeze(opposite_meetings(*a, second), opposite_meetings(*b, second));
            let late = squeeze(opposite_meetings(*c, second), opposite_meetings(*d, second));
            // SAFETY: the processor has AVX2.
            *half = unsafe {
                _mm256_or_si256(
                    _mm256_permute2x128_si256::<0x21>(early, late),
                    _mm256_blend_epi32::<0xf0>(early, late),
                )
            };
        }
        Self(halves[0], halves[1])
    }

    #[inline(always)]
    fn fold(meetings: &[Self; 8]) -> Self {
        let mut words = [0; 8];
        for (word, &bytes) in words.iter_mut().zip(meetings) {
            *word = bytes.nonzero_bytes();
        }
        Self::from_words(words)
    }
}

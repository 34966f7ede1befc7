//! A vector as eight numbers of 64 bits. The defaults say what each operation means, and a back end
//! overrides those that it has instructions for.

use std::array;

pub trait Words: Copy {
    fn from_words(words: [u64; 8]) -> Self;
    fn words(self) -> [u64; 8];

    #[inline(always)]
    fn splat(word: u64) -> Self {
        Self::from_words([word; 8])
    }

    #[inline(always)]
    fn none() -> Self {
        Self::splat(0)
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        combine(self, other, u64::wrapping_add)
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        combine(self, other, u64::wrapping_sub)
    }

    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        Self::from_words(self.words().map(|word| word << bits))
    }

    #[inline(always)]
    fn shift_right(self, bits: u32) -> Self {
        Self::from_words(self.words().map(|word| word >> bits))
    }

    /// Shifts each word left by the lowest six bits of its count. Bits that leave at the top may
    /// come back at the bottom.
    #[inline(always)]
    fn shift_each(self, counts: Self) -> Self {
        combine(self, counts, |word, count| word.wrapping_shl(count as u32))
    }

    /// The place of the set bit in each word that has exactly one.
    #[inline(always)]
    fn bit_places(self) -> Self {
        Self::from_words(self.words().map(|word| word.trailing_zeros().into()))
    }

    /// The number of set bits in each word.
    #[inline(always)]
    fn bit_counts(self) -> Self {
        let mut words = self.words();
        for word in &mut words {
            *word = word.count_ones().into();
        }
        Self::from_words(words)
    }

    /// The words of `yes` where `self` is not zero, and those of `no` elsewhere.
    #[inline(always)]
    fn choose(self, yes: Self, no: Self) -> Self {
        let (tests, yes, no) = (self.words(), yes.words(), no.words());
        Self::from_words(array::from_fn(|word| match tests[word] {
            0 => no[word],
            _ => yes[word],
        }))
    }

    /// A bit for each word that is not zero.
    #[inline(always)]
    fn nonzero(self) -> u8 {
        let words = self.words().into_iter().rev();
        words.fold(0, |bits, word| 2 * bits + u8::from(word != 0))
    }

    /// [`Self::nonzero`] of eight vectors, a byte for each.
    #[inline(always)]
    fn nonzero_each(vectors: &[Self; 8]) -> u64 {
        let mut bytes = [0; 8];
        for (byte, vector) in bytes.iter_mut().zip(vectors) {
            *byte = vector.nonzero();
        }
        u64::from_le_bytes(bytes)
    }

    /// The top bit of each of the 64 bytes.
    #[inline(always)]
    fn top_bits(self) -> u64 {
        let gather = |word: u64| (word & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081);
        u64::from_le_bytes(self.words().map(|word| (gather(word) >> 56) as u8))
    }

    /// A bit for each byte that is zero.
    #[inline(always)]
    fn zero_bytes(bytes: &[u8; 64]) -> u64 {
        bytes
            .iter()
            .rev()
            .fold(0, |bits, &byte| 2 * bits + u64::from(byte == 0))
    }

    /// Writes the words that `chosen` has a bit for to the front of `out`, and anything behind them.
    #[inline(always)]
    fn write_chosen(self, chosen: u8, out: &mut [u64; 8]) {
        let mut written = 0;
        for (place, word) in self.words().into_iter().enumerate() {
            out[written] = word;
            written += usize::from(chosen >> place & 1);
        }
    }
}

#[inline(always)]
fn combine<V: Words>(first: V, second: V, operation: impl Fn(u64, u64) -> u64) -> V {
    let (first, second) = (first.words(), second.words());
    V::from_words(array::from_fn(|word| operation(first[word], second[word])))
}

/// Appends the chosen words of two vectors to two lists of this length, and returns the new length.
#[inline(always)]
pub fn append<V: Words>(
    lists: [&mut [u64]; 2],
    length: usize,
    vectors: [V; 2],
    chosen: u8,
) -> usize {
    for (list, vector) in lists.into_iter().zip(vectors) {
        let out = list[length..].first_chunk_mut().expect("lists are padded");
        vector.write_chosen(chosen, out);
    }
    length + chosen.count_ones() as usize
}

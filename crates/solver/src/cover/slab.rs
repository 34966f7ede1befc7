//! 512 profiles, sliced into bit planes so that one instruction works on all of them.

use super::{
    lanes::Lanes,
    profile::DIGITS,
    sliced::{Sliced, transpose},
};

/// A spare bit of a profile marks the lanes in use.
const PRESENT: u64 = 1 << 63;

/// Bit `i` of word `w` in every vector belongs to profile `8 * i + w`.
pub(super) struct Slab<V> {
    planes: [V; 64],
}

impl<V: Lanes> Slab<V> {
    #[inline(always)]
    pub fn empty() -> Self {
        Self {
            planes: [V::none(); 64],
        }
    }

    /// Slices up to 512 profiles.
    #[inline(always)]
    pub fn fill(&mut self, profiles: &[u64]) {
        let (whole, rest) = profiles.as_chunks::<8>();
        let mut last = [0; 8];
        for (word, profile) in last.iter_mut().zip(rest) {
            *word = profile | PRESENT;
        }
        for (index, plane) in self.planes.iter_mut().enumerate() {
            *plane = match whole.get(index) {
                Some(eight) => V::from_words(*eight) | V::splat(PRESENT),
                None => V::from_words(std::mem::take(&mut last)),
            };
        }
        transpose(&mut self.planes);
    }

    /// The lanes in use.
    #[inline(always)]
    pub fn present(&self) -> V {
        self.planes[63]
    }

    /// The lowest color at a column.
    #[inline(always)]
    pub fn lowest(&self, column: usize) -> Sliced<V, DIGITS> {
        Sliced(
            *self.planes[DIGITS * column..]
                .first_chunk()
                .expect("ten columns fit"),
        )
    }
}

//! 512 profiles, sliced into bit planes so that one instruction works on all of them.

use gapless_graph::Split;

use super::profile::DIGITS;
use crate::vectors::{
    LANES, Vector,
    sliced::{Sliced, transpose},
};

/// A spare bit of a profile marks the lanes in use.
const PRESENT: u64 = 1 << 63;
const _: () = assert!(DIGITS * Split::MAX_COLUMNS <= PRESENT.ilog2() as usize);

/// Bit `i` of word `w` in every vector belongs to profile `8 * i + w`.
///
/// ```text
/// planes     0..5       6..11          54..59    60..62     63
///        | column 0 | column 1 | .. | column 9 | unused | present |
/// ```
pub struct SlicedProfiles<V> {
    planes: [V; 64],
}

/// The profile of a pool that lies in a lane of one of its bundles. The low and the high half of
/// every 512 each become a bundle.
#[inline(always)]
pub fn profile_at(bundle: usize, lane: usize) -> usize {
    LANES * (bundle / 2) + 8 * (lane % 64) + 4 * (bundle % 2) + lane / 64
}

impl<V: Vector> SlicedProfiles<V> {
    #[inline(always)]
    pub fn empty() -> Self {
        Self {
            planes: [V::none(); 64],
        }
    }

    /// Slices up to 512 profiles.
    #[inline(always)]
    pub fn fill(&mut self, profiles: &[u64]) {
        assert!(profiles.len() <= LANES);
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

//! 512 profiles, sliced into bit planes so that one instruction works on all of them.

use gapless_graph::Split;

use super::profile::DIGITS;
use crate::vectors::{
    LANES, Vector,
    sliced::{Sliced, transpose},
};

/// A spare bit of a profile marks the lanes that are not in use.
const ABSENT: u64 = 1 << 63;
const _: () = assert!(DIGITS * Split::MAX_COLUMNS <= ABSENT.ilog2() as usize);

/// Bit `i` of word `w` in every vector belongs to profile `4 * i + w` in the low half. The high
/// half has the next 256 in the same way.
///
/// ```text
/// planes     0..5       6..11          54..59    60..62     63
///        | column 0 | column 1 | .. | column 9 | unused | absent |
/// ```
pub struct SlicedProfiles<V> {
    planes: [V; 64],
}

/// The profile of a pool that lies in a lane of one of its bundles.
#[inline(always)]
pub fn profile_at(bundle: usize, lane: usize) -> usize {
    256 * bundle + 4 * (lane % 64) + lane / 64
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
        let mut padded;
        let all: &[u64; LANES] = match profiles.first_chunk() {
            Some(all) => all,
            None => {
                padded = [ABSENT; LANES];
                padded[..profiles.len()].copy_from_slice(profiles);
                &padded
            }
        };
        let fours = all.as_chunks().0;
        for (index, plane) in self.planes.iter_mut().enumerate() {
            let ([a, b, c, d], [e, f, g, h]) = (fours[index], fours[64 + index]);
            *plane = V::from_words([a, b, c, d, e, f, g, h]);
        }
        transpose(&mut self.planes);
    }

    /// The lanes in use.
    #[inline(always)]
    pub fn present(&self) -> V {
        !self.planes[63]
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

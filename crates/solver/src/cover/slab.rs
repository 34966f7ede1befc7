//! 512 profiles, sliced into bit planes so that one instruction works on all of them.

use gapless_graph::{Row, Split, columns_of};

use super::{
    lanes::{LANES, Lanes},
    profile::{DIGITS, PerColumn, Profile},
    sliced::{Sliced, transpose},
};

/// Bit `i` of word `w` in every vector belongs to profile `8 * i + w`.
pub(super) struct Slab<V> {
    planes: [V; 64],
    pub present: V,
}

/// Some lanes of one word, and the columns at which a row takes the left end there.
#[derive(Clone, Copy, Default)]
pub(super) struct Stackings {
    pub lanes: u64,
    pub word: u16,
    pub left: Row,
}

impl<V: Lanes> Slab<V> {
    /// Slices up to 512 profiles.
    #[inline(always)]
    pub fn new(profiles: &[Profile]) -> Self {
        let mut words = [[0; 8]; 64];
        // The spare top bit marks the lanes in use.
        for (word, profile) in words.as_flattened_mut().iter_mut().zip(profiles) {
            *word = profile.0 | 1 << 63;
        }
        let mut planes = [V::none(); LANES / 8];
        for (plane, words) in planes.iter_mut().zip(words) {
            *plane = V::from_words(words);
        }
        transpose(&mut planes);
        Self {
            planes,
            present: planes[63],
        }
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

    /// Lists every way to stack `row` on these profiles: the sliced form of `choose_ends`.
    #[inline(always)]
    pub fn stackings(
        &self,
        degrees: PerColumn,
        row: Row,
        choices: &mut [Vec<(usize, V)>; 2],
        found: &mut Vec<Stackings>,
    ) {
        let size = row.count_ones() as usize;
        // The right and the left end of each column so far, both 1 too high.
        let mut ends = [[Sliced::zero(); 2]; Split::MAX_COLUMNS];
        let [partial, longer] = choices;
        partial.clear();
        partial.push((0, self.present));
        for (index, column) in columns_of(row).enumerate() {
            let lowest = self.lowest(column);
            ends[column] = [lowest.plus(u64::from(degrees.at(column)) + 1), lowest];
            longer.clear();
            for side in 0..2 {
                let mut fits = [[V::none(); 2]; Split::MAX_COLUMNS];
                for earlier in columns_of(row).take(index) {
                    for its_side in 0..2 {
                        fits[earlier][its_side] =
                            ends[column][side].near(&ends[earlier][its_side], size);
                    }
                }
                for &(left, mut lanes) in partial.iter() {
                    for earlier in columns_of(row).take(index) {
                        lanes = lanes & fits[earlier][left >> earlier & 1];
                    }
                    if lanes.any() {
                        longer.push((left | side << column, lanes));
                    }
                }
            }
            std::mem::swap(partial, longer);
        }
        found.resize(8 * partial.len(), Stackings::default());
        let mut count = 0;
        for &(left, lanes) in partial.iter() {
            for (word, lanes) in (0..).zip(lanes.words()) {
                found[count] = Stackings {
                    lanes,
                    word,
                    left: left as Row,
                };
                count += usize::from(lanes != 0);
            }
        }
        found.truncate(count);
    }
}

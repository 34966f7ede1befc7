//! 512 profiles, sliced into bit planes so that one instruction works on all of them.

use gapless_graph::{Row, Split, columns_of};

use super::{
    lanes::Lanes,
    profile::{DIGITS, PerColumn, Profile},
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
    pub fn fill(&mut self, profiles: &[Profile]) {
        let (whole, rest) = profiles.as_chunks::<8>();
        let mut last = [0; 8];
        for (word, profile) in last.iter_mut().zip(rest) {
            *word = profile.0 | PRESENT;
        }
        for (index, plane) in self.planes.iter_mut().enumerate() {
            *plane = match whole.get(index) {
                Some(eight) => V::from_words(eight.map(|profile| profile.0)) | V::splat(PRESENT),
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

/// Finds every way to stack a row on the profiles of a slab: the sliced form of `choose_ends`.
pub(super) struct SlabStacker<V> {
    /// The right and the left end of each of the row's columns, both 1 too high.
    ends: [[Sliced<V, DIGITS>; 2]; Split::MAX_COLUMNS],
    /// Where one end of the current column is near each end of each earlier one.
    near: [[V; 2]; Split::MAX_COLUMNS],
    /// Choices of ends for the columns so far, 1 for left, and where they can still work out.
    choices: [Vec<(usize, V)>; 2],
    found: Vec<u32>,
}

/// One way to stack a row.
#[derive(Clone, Copy)]
pub(super) struct Stacking(u32);

impl Stacking {
    /// The profile's index in its slab.
    #[inline(always)]
    pub fn profile(self) -> usize {
        (self.0 % 64 * 8 + self.0 / 64 % 8) as usize
    }

    /// The columns at which the row takes the left end.
    #[inline(always)]
    pub fn left(self) -> Row {
        (self.0 / 512) as Row
    }
}

impl<V: Lanes> SlabStacker<V> {
    pub fn new(columns: usize) -> Self {
        let choices = vec![(0, V::none()); 1 << columns];
        Self {
            ends: [[Sliced::zero(); 2]; Split::MAX_COLUMNS],
            near: [[V::none(); 2]; Split::MAX_COLUMNS],
            choices: [choices.clone(), choices],
            found: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn stack(
        &mut self,
        slab: &Slab<V>,
        degrees: PerColumn,
        row: Row,
    ) -> impl ExactSizeIterator<Item = Stacking> {
        let size = row.count_ones() as usize;
        let [partial, longer] = &mut self.choices;
        let (mut partial, mut longer) = (&mut partial[..], &mut longer[..]);
        partial[0] = (0, slab.present());
        let mut count = 1;
        for (index, column) in columns_of(row).enumerate() {
            let lowest = slab.lowest(column);
            self.ends[column] = [lowest.plus(u64::from(degrees.at(column)) + 1), lowest];
            let mut kept = 0;
            for side in 0..2 {
                let end = self.ends[column][side];
                for earlier in columns_of(row).take(index) {
                    for (near, other) in self.near[earlier].iter_mut().zip(&self.ends[earlier]) {
                        *near = end.gap_to(other).is_near(size);
                    }
                }
                for &(left, mut lanes) in &partial[..count] {
                    for earlier in columns_of(row).take(index) {
                        lanes = lanes & self.near[earlier][left >> earlier & 1];
                    }
                    longer[kept] = (left | side << column, lanes);
                    kept += usize::from(lanes.any());
                }
            }
            (partial, longer, count) = (longer, partial, kept);
        }
        let mut found = 0;
        for &(left, lanes) in &partial[..count] {
            if self.found.len() < found + 512 {
                self.found.resize(found + 512, 0);
            }
            for (word, lanes) in (8 * left as u32..).zip(lanes.words()) {
                let out = self.found[found..]
                    .first_chunk_mut()
                    .expect("there is room for all lanes");
                found += V::list_bits(lanes, 64 * word, out);
            }
        }
        self.found[..found].iter().map(|&code| Stacking(code))
    }
}

//! Drops profiles that a pool already has, up to shifting and mirroring.

use crate::{
    colorings::profile::{Columns, PerColumn},
    vectors::{Vector, append},
};

/// A lossy memory of recent profiles, shared by all pools. A false match only costs a coloring and
/// a missed one only time.
pub struct DuplicateFilter {
    /// The low half of a hash, at the place that its high half names.
    seen: Box<[u16; 1 << 16]>,
    hashes: Vec<u32>,
}

impl DuplicateFilter {
    pub fn new() -> Self {
        Self {
            seen: vec![0; 1 << 16].try_into().expect("the length matches"),
            hashes: Vec::new(),
        }
    }

    /// Moves the profiles not seen before with this `salt` to the front, and their `origins` with
    /// them. Returns how many they are.
    #[inline(always)]
    pub fn keep_new<V: Vector>(
        &mut self,
        columns: Columns,
        salt: u64,
        [profiles, origins]: [&mut [u64]; 2],
    ) -> usize {
        let ones = PerColumn::ones(columns.touched).0;
        let anchor = columns.touched.trailing_zeros() as usize;
        let relative = |numbers: PerColumn| {
            (numbers.0 & (63 * ones)).wrapping_sub(u64::from(numbers.at(anchor)) * ones) as i64
        };
        let degrees = relative(columns.degrees);
        // Simple loops run twice as fast as one that does it all.
        if self.hashes.len() < profiles.len() {
            self.hashes.resize(profiles.len(), 0);
        }
        let hashes = &mut self.hashes[..profiles.len()];
        for (hash, &profile) in hashes.iter_mut().zip(&*profiles) {
            // The intervals' doubled midpoints, which mirroring negates.
            let midpoints = (2 * relative(PerColumn(profile)) + degrees).unsigned_abs();
            *hash = ((midpoints ^ salt).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32;
        }
        let seen = &mut *self.seen;
        for hash in hashes.iter_mut() {
            let before = std::mem::replace(&mut seen[(*hash >> 16) as usize], *hash as u16);
            *hash = u32::from(before ^ *hash as u16);
        }
        let (whole, rest) = hashes.as_chunks::<8>();
        let mut kept = 0;
        for (chunk, changes) in whole.iter().enumerate() {
            let first = V::from_words(profiles.as_chunks().0[chunk]);
            let second = V::from_words(origins.as_chunks().0[chunk]);
            let are_new = V::from_words(changes.map(u64::from)).nonzero();
            kept = append([profiles, origins], kept, [first, second], are_new);
        }
        for (place, &change) in (8 * whole.len()..).zip(rest) {
            (profiles[kept], origins[kept]) = (profiles[place], origins[place]);
            kept += usize::from(change != 0);
        }
        kept
    }
}

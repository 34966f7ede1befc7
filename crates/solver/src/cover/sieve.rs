//! Drops profiles that a pool already has, up to shifting and mirroring.

use super::profile::{Columns, PerColumn, Profile};

/// A lossy memory of recent profiles, shared by all pools. A false match only costs a coloring and
/// a missed one only time.
pub(super) struct Sieve {
    /// The low half of a hash, at the place that its high half names.
    seen: Box<[u16; 1 << 16]>,
    hashes: Vec<u32>,
}

impl Sieve {
    pub fn new() -> Self {
        Self {
            seen: vec![0; 1 << 16].try_into().expect("the length matches"),
            hashes: Vec::new(),
        }
    }

    /// Removes the profiles seen before with this `salt`, and their `origins` with them.
    #[inline(always)]
    pub fn sift(
        &mut self,
        columns: Columns,
        salt: u64,
        profiles: &mut Vec<Profile>,
        origins: &mut Vec<u32>,
    ) {
        let ones = PerColumn::ones(columns.touched).0;
        let anchor = columns.touched.trailing_zeros() as usize;
        let relative = |numbers: PerColumn| {
            (numbers.0 & (63 * ones)).wrapping_sub(u64::from(numbers.at(anchor)) * ones) as i64
        };
        let degrees = relative(columns.degrees);
        // Three simple loops run twice as fast as one that does it all.
        self.hashes.resize(profiles.len(), 0);
        for (hash, &profile) in self.hashes.iter_mut().zip(&*profiles) {
            // The intervals' doubled midpoints, which mirroring negates.
            let midpoints = (2 * relative(profile) + degrees).unsigned_abs();
            *hash = ((midpoints ^ salt).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32;
        }
        let seen = &mut *self.seen;
        for hash in &mut self.hashes {
            let before = std::mem::replace(&mut seen[(*hash >> 16) as usize], *hash as u16);
            *hash = u32::from(before != *hash as u16);
        }
        let (mut kept, all_profiles, all_origins) = (0, &mut profiles[..], &mut origins[..]);
        for (place, &is_new) in self.hashes.iter().enumerate() {
            (all_profiles[kept], all_origins[kept]) = (all_profiles[place], all_origins[place]);
            kept += is_new as usize;
        }
        profiles.truncate(kept);
        origins.truncate(kept);
    }
}

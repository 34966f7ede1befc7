//! The cover's measured trade-offs. They change what it costs, never what it concludes.

/// A pool stops growing at this size, which bounds the memory.
pub const MOST_PROFILES: usize = 1 << 15;
/// A shared pool that may skip this many rows is filled at once and shuffled.
pub const SKIPS_WORTH_A_SHUFFLE: u32 = 2;
/// From this many open pairs on, tables of nearness pay for themselves.
pub const PAIRS_WORTH_A_LOOKUP: usize = 5;
/// From this many open pairs on, a head that is not dense gets another bundle: in the cover, and
/// under the kernel, whose bundles cost more.
pub const PAIRS_WORTH_A_BUNDLE: usize = 8;
pub const PAIRS_WORTH_A_CHECKED_BUNDLE: usize = 12;
/// The most bundles of a head's parent that are overlaid into that of a sibling.
pub const SIBLING_PARTS: usize = 8;
/// The bundles on which a pair is reordered with the head's last row, and then with its last two.
/// Going on to three rows costs more than the cascade does.
pub const REORDERED_BUNDLES: [usize; 2] = [24, 12];

/// Whether a matrix whose last row has this size is among the dense ones of a wide split. Few of
/// their colorings take any given tail, and the cascade is slow on what is left.
#[inline(always)]
pub fn is_dense(columns: usize, size: usize) -> bool {
    columns >= 9 && size >= 5
}

/// Decides when a head has had enough bundles.
pub struct Patience {
    is_dense: bool,
    worth_a_bundle: usize,
    /// The bundles that did too little.
    idle: usize,
}

impl Patience {
    pub fn new(is_dense: bool, worth_a_bundle: usize) -> Self {
        Self {
            is_dense,
            worth_a_bundle,
            idle: 0,
        }
    }

    /// Whether another bundle is worth making for this many open pairs.
    pub fn lasts(&self, open: usize) -> bool {
        if self.is_dense {
            self.idle < (2 * open).min(24)
        } else {
            open >= self.worth_a_bundle && self.idle < 3
        }
    }

    /// Takes in the number of open pairs before and after a bundle.
    pub fn note(&mut self, before: usize, after: usize) {
        if self.is_dense {
            self.idle = if after < before { 0 } else { self.idle + 1 };
        } else {
            self.idle += usize::from(16 * (before - after) < before);
        }
    }
}

/// How many bundles strike in bulk for the next head like this one, which had `rows` rows for its
/// tails and `open` pairs left after `bundles` bundles.
#[inline(always)]
pub fn bulk_bundles(bundles: usize, open: usize, rows: usize) -> usize {
    let pairs = rows * rows / 2;
    if open > 4 + pairs / 1000 {
        (bundles + 1).min(6)
    } else if open <= pairs / 16_000 {
        (bundles - 1).max(1)
    } else {
        bundles
    }
}

/// How many of its parent's bundles are overlaid into one of a matrix whose last row has this size
/// and is followed by `rows_after` more in the head. With 0, bundles come from its pool at once.
/// Only the head's last two rows may be overlaid: the bundler refuses more.
#[inline(always)]
pub fn overlay_parts(size: usize, rows_after: usize, has_few_tails: bool) -> usize {
    match (size, rows_after) {
        (..=2, 0) => 1,
        (..=2, 1) => 3,
        (3, 0) if has_few_tails => 2,
        (3, 1) if has_few_tails => 3,
        (3, ..=1) => 7,
        (_, 0) => 24,
        _ => 0,
    }
}

/// An overlay takes no more parts once fewer than this many of its first 128 lanes are free.
#[inline(always)]
pub fn overlay_slack(rows_after: usize) -> u32 {
    if rows_after == 0 { 32 } else { 44 }
}

/// In how many ways a window's colors are dealt to a row with `free` untouched columns, for a pool
/// that is followed by `rows_after` more rows in the head.
pub fn tries(free: usize, rows_after: usize) -> usize {
    [1, 1, 2, 6, 12][free.min(4)].max(1 + usize::from(rows_after >= 4))
}

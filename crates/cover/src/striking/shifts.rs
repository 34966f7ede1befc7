//! How the fitter and the large rows lay out their pairs of columns.

use super::pair::SHARED_BITS;

/// The largest row whose fit after another row can be looked up.
pub const LARGEST_SHIFTED: usize = SHARED_BITS;

/// A pair of columns has this many places: one for when a row has just raised neither or both, and
/// one each for when it has raised only the later or the earlier.
pub const SHIFTS: usize = 3;

pub const fn pairs_among(columns: usize) -> usize {
    columns * columns.saturating_sub(1) / 2
}

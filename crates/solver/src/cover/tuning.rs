//! The cover's measured trade-offs. They change what it costs, never what it concludes.

/// A head gives up on its pairs after this many further blocks.
pub(super) const MOST_BLOCKS: usize = 64;

/// How many of its parent's blocks are overlaid into one of a matrix whose last row has this size
/// and is followed by `rows_after` more in the head. With 0, blocks come from its pool at once.
#[inline(always)]
pub(super) fn overlay_parts(size: usize, rows_after: usize) -> usize {
    let largest = match rows_after {
        0 => usize::MAX,
        1 => 3,
        _ => 1,
    };
    if size > largest {
        0
    } else {
        2 * (size.clamp(2, 5) - 1)
    }
}

/// How many gaps the pools of a matrix may have, given the number of graphs below it.
pub(super) fn most_gaps(graphs_below: f64) -> u32 {
    [17, 21, 26]
        .iter()
        .filter(|&&bits| graphs_below > (1u64 << bits) as f64)
        .count() as u32
}

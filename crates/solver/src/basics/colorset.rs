//! Sets of colors in one machine word: bit `c` stands for color `c`.

/// A set of the colors `0..64`.
pub type ColorSet = u64;

/// How many colors a set can hold.
pub const CAPACITY: usize = ColorSet::BITS as usize;

/// The colors `low..=high`.
#[inline]
pub fn range(low: usize, high: usize) -> ColorSet {
    (ColorSet::MAX << low) & (ColorSet::MAX >> (CAPACITY - 1 - high))
}

/// The lowest color of a set that is not empty.
#[inline]
pub fn lowest(set: ColorSet) -> usize {
    set.trailing_zeros() as usize
}

/// The highest color of a set that is not empty.
#[inline]
pub fn highest(set: ColorSet) -> usize {
    CAPACITY - 1 - set.leading_zeros() as usize
}

/// The set of the lowest color alone.
#[inline]
pub fn first(set: ColorSet) -> ColorSet {
    set & set.wrapping_neg()
}

/// Whether the set has at most one color.
#[inline]
pub fn is_single(set: ColorSet) -> bool {
    set & set.wrapping_sub(1) == 0
}

/// The two colors next to an interval: those that keep it an interval.
#[inline]
pub fn ends(interval: ColorSet) -> ColorSet {
    (interval << 1 | interval >> 1) & !interval
}

/// The colors at which a run of `length` colors of the set starts.
#[inline]
pub fn run_starts(set: ColorSet, length: usize) -> ColorSet {
    doubling(set, length, |set, step| set & set >> step)
}

/// The colors of the runs of `length` that begin at `starts`.
#[inline]
pub fn runs_from(starts: ColorSet, length: usize) -> ColorSet {
    doubling(starts, length, |set, step| set | set << step)
}

#[inline]
fn doubling(
    mut set: ColorSet,
    length: usize,
    widen: impl Fn(ColorSet, usize) -> ColorSet,
) -> ColorSet {
    let mut covered = 1;
    while covered < length {
        let step = covered.min(length - covered);
        set = widen(set, step);
        covered += step;
    }
    set
}

/// The positions of a word's set bits, ascending.
#[inline]
pub fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| lowest(set));
        set &= set.wrapping_sub(1);
        member
    })
}

//! Rebuilds the full coloring behind a struck pair, for the audit.
//!
//! It looks at one profile at a time and uses none of the sliced code. Nearly every graph has some
//! coloring, so it tries only the very way in which the cover says that the pair fits, and only in
//! that lane. No coloring changes lanes on its way from a pool.

use gapless_graph::{Row, Split, columns_of};

use crate::{
    Tail,
    colorings::{
        bundle::{Bundle, MOST_STACKED},
        bundler::Bundler,
        profile::{PerColumn, Profile},
        sliced_profiles::profile_at,
    },
    striking::orders::Way,
    vectors::Vector,
};

/// How a pair was struck: on the bundle at this place among those of the rows above the way's.
pub type Strike = (usize, Way);

/// Colors for the bundler's head and a tail, row by row and by ascending column.
#[inline(always)]
pub fn find<V: Vector>(
    bundler: &Bundler<V, Bundle<V>>,
    tail: Tail,
    &(bundle, way): &Strike,
) -> Option<Vec<u32>> {
    let (pools, all) = (&bundler.pools, bundler.height() + 2);
    let mut rows = [0; Split::MAX_ORDER];
    (0..all - 2).for_each(|index| rows[index] = bundler.row(index));
    rows[all - 2..all].copy_from_slice(&tail);

    // The rows by index, in the order of stacking, and a bit for each place that goes on the left.
    let mut order: [usize; Split::MAX_ORDER] = std::array::from_fn(|index| index);
    let (first, mut left) = (all - way.moves().len(), 0);
    for (place, &(row, is_left)) in (first..).zip(way.moves()) {
        let from = (place..all).find(|&from| rows[order[from]] == row)?;
        order.swap(place, from);
        left |= usize::from(is_left) << place;
    }

    // An overlay has its lane from a pool further up, with the rows between on either side.
    let mut colors = [[0]; 32];
    for height in (all.saturating_sub(MOST_STACKED).max(1)..=first).rev() {
        let places = bundler.places_from_pool(height - 1);
        let sources = match bundle.checked_sub(places.start) {
            _ if height < first => 0..places.len(),
            Some(source) => source..source + 1,
            None => continue,
        };
        let Some(pool) = pools.find((1 << height) - 1) else {
            continue;
        };
        let indices = sources.map(|source| profile_at(source, way.lane));
        for index in indices.filter(|&index| index < pools.profiles(pool).len()) {
            let one = pools.one(pool, index);
            let fits = |overlaid: usize| {
                let (mut profile, mut degrees) = (PerColumn(one.profiles()[0]), one.degrees());
                (height..all).all(|place| {
                    let is_left = (left | overlaid << height) >> place & 1 == 1;
                    let ends = stack(&mut profile, &mut degrees, rows[order[place]], is_left);
                    colors[order[place]] = [ends.0];
                    are_consecutive(ends, rows[order[place]])
                })
            };
            if (0..1 << (first - height)).any(fits) {
                one.rebuild(&mut colors);
                let mut flat = Vec::with_capacity(all * Split::MAX_COLUMNS);
                for (&row, &[word]) in rows[..all].iter().zip(&colors) {
                    flat.extend(columns_of(row).map(|column| PerColumn(word).at(column)));
                }
                return Some(flat);
            }
        }
    }
    None
}

/// Gives `row` the ends of its columns on one side, and returns them.
#[inline(always)]
fn stack(profile: &mut Profile, degrees: &mut PerColumn, row: Row, is_left: bool) -> PerColumn {
    let (ones, before) = (PerColumn::ones(row).0, degrees.0);
    degrees.0 += ones;
    profile.0 = profile.0.wrapping_sub(if is_left { ones } else { 0 });
    PerColumn(profile.0.wrapping_add(if is_left { 0 } else { before }))
}

#[inline(always)]
fn are_consecutive(colors: PerColumn, row: Row) -> bool {
    let set = columns_of(row).fold(0u64, |set, column| set | 1 << colors.at(column));
    set >> set.trailing_zeros() == (1 << row.count_ones()) - 1
}

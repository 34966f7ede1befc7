//! Rebuilds the full coloring behind a struck pair, for the audit.
//!
//! This is the slow, obvious form of the cover: it looks at one profile at a time and uses none of
//! the sliced code. A pair that was struck wrongly has no coloring to be found here.

use gapless_graph::Row;

use super::{
    lanes::Lanes,
    pools::Pools,
    profile::{Columns, Profile},
};

/// Colors for `rows`, a head and its tail, row by row and by ascending column.
pub(super) fn find<V: Lanes>(pools: &Pools<V>, rows: &[Row]) -> Option<Vec<u32>> {
    let mut colors = vec![Vec::new(); rows.len()];
    for height in (1..=rows.len() - 2).rev() {
        let set = (1 << height) - 1;
        let Some(pool) = pools.find(set) else {
            continue;
        };
        let columns = pools.columns_of(set);
        for (index, &profile) in pools.profiles(pool).iter().enumerate() {
            if stack(columns, profile, &rows[height..], &mut colors[height..]) {
                pools.rebuild(pool, index, &mut colors);
                return Some(colors.concat());
            }
        }
    }
    None
}

/// Stacks `rows` in order, or with the last two exchanged, and writes their colors.
fn stack(columns: Columns, profile: Profile, rows: &[Row], colors: &mut [Vec<u32>]) -> bool {
    if stack_in_order(columns, profile, rows, colors) {
        return true;
    }
    let &[first, second] = rows else { return false };
    let found = stack_in_order(columns, profile, &[second, first], colors);
    colors.swap(0, 1);
    found
}

fn stack_in_order(
    columns: Columns,
    profile: Profile,
    rows: &[Row],
    colors: &mut [Vec<u32>],
) -> bool {
    let Some((&row, rest)) = rows.split_first() else {
        return true;
    };
    let mut found = false;
    columns.choose_ends(profile, row, row.count_ones(), 0, &mut |stacked, _| {
        if !found && stack(columns.with_row(row), stacked, rest, &mut colors[1..]) {
            colors[0] = columns.colors_of(row, profile, stacked);
            found = true;
        }
    });
    found
}

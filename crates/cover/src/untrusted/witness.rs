//! Rebuilds the full coloring behind a struck pair, for the audit.
//!
//! This is the slow, obvious form of the cover: it looks at one profile at a time and uses none of
//! the sliced code. A pair that was struck wrongly has no coloring to be found here.

use gapless_graph::Row;

use crate::{
    colorings::{
        bundle::MOST_STACKED,
        pools::Pools,
        profile::{Columns, PerColumn, Profile},
    },
    vectors::Vector,
};

/// Colors for `rows`, a head and its tail, row by row and by ascending column.
pub fn find<V: Vector>(pools: &Pools<V>, rows: &mut [Row]) -> Option<Vec<u32>> {
    let mut colors = vec![Vec::new(); rows.len()];
    for height in (1..=rows.len() - 2).rev() {
        let set = (1 << height) - 1;
        let Some(pool) = pools.find(set) else {
            continue;
        };
        let columns = pools.columns_of(set);
        for (index, &profile) in pools.profiles(pool).iter().enumerate() {
            if stack(
                columns,
                PerColumn(profile),
                &mut rows[height..],
                &mut colors[height..],
            ) {
                pools.rebuild(pool, index, &mut colors);
                return Some(colors.concat());
            }
        }
    }
    None
}

/// Stacks `rows` in order, but the last few in any order, and writes their colors.
fn stack(columns: Columns, profile: Profile, rows: &mut [Row], colors: &mut [Vec<u32>]) -> bool {
    let choices = if rows.len() > MOST_STACKED {
        1
    } else {
        rows.len()
    };
    rows.is_empty()
        || (0..choices).any(|next| {
            rows.swap(0, next);
            let found = stack_in_order(columns, profile, rows, colors);
            rows.swap(0, next);
            colors.swap(0, next);
            found
        })
}

fn stack_in_order(
    columns: Columns,
    profile: Profile,
    rows: &mut [Row],
    colors: &mut [Vec<u32>],
) -> bool {
    let (&mut row, rest) = rows.split_first_mut().expect("a row is left");
    let mut found = false;
    columns.choose_ends(profile, row, row.count_ones(), 0, &mut |stacked, _| {
        if !found && stack(columns.with_row(row), stacked, rest, &mut colors[1..]) {
            colors[0] = columns.colors_of(row, profile, stacked);
            found = true;
        }
    });
    found
}

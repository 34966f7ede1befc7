//! Stacking a row on eight profiles at a time.

use std::collections::BTreeSet;

use gapless_graph::{Random, Row, columns_of};

use crate::colorings::{
    profile::{Columns, DIGITS, PerColumn},
    stacker::{BATCH, Stacker},
};

/// Random columns, profiles of them, and a row. Only `may_touch` has columns with edges.
fn draw(random: &mut Random, may_touch: Row) -> (Columns, Vec<u64>, Row) {
    let mut columns = Columns::default().with_row(may_touch);
    for _ in 0..random.below(4) {
        columns = columns.with_row(random.bits() as Row & may_touch);
    }
    let row = (0..1 + random.below(7)).fold(0, |row, _| row | 1 << random.below(10));
    let count = 1 + random.below(BATCH);
    let mut profile = |_| {
        (0..10)
            .map(|column| (24 + random.below(6) as u64) << (DIGITS * column))
            .sum()
    };
    (columns, (0..count).map(&mut profile).collect(), row)
}

on_every_backend! {
    fn the_stacker_finds_most_stackings_of_the_plain_search_and_no_other<V>(seed in 0..8) {
        let (mut random, mut stacker) = (Random::new(seed), Stacker::new());
        let (mut found, mut possible) = (0, 0);
        for _ in 0..20 {
            let (columns, profiles, row) = draw(&mut random, 0x3ff);
            let mut plain = BTreeSet::new();
            for (index, &profile) in (0..).zip(&profiles) {
                columns.choose_ends(PerColumn(profile), row, row.count_ones(), 0, &mut |stacked, _| {
                    plain.insert((stacked.0, index));
                });
            }
            let [stacked, origins] = stacker.stack::<V>(&profiles, columns, row, 2, &mut random);
            let fast: BTreeSet<_> = stacked.iter().copied().zip(origins.iter().copied()).collect();
            assert!(fast.is_subset(&plain), "seed {seed}");
            (found, possible) = (found + fast.len(), possible + plain.len());
        }
        assert!(3 * found > 2 * possible, "seed {seed}: {found} of {possible}");
    }
}

on_every_backend! {
    fn untouched_columns_fill_the_rest_of_a_window<V>(seed in 0..8) {
        let (mut random, mut stacker) = (Random::new(seed), Stacker::new());
        let mut found = 0;
        for _ in 0..20 {
            let may_touch = random.bits() as Row & 0x3ff;
            let (columns, profiles, row) = draw(&mut random, may_touch);
            let [stacked, origins] = stacker.stack::<V>(&profiles, columns, row, 3, &mut random);
            found += stacked.len();
            for (&after, &origin) in stacked.iter().zip(&*origins) {
                let (before, after) = (PerColumn(profiles[origin as usize]), PerColumn(after));
                let mut colors = columns.colors_of(row, before, after);
                colors.sort_unstable();
                assert!(colors.windows(2).all(|pair| pair[1] == pair[0] + 1), "seed {seed}");
                let is_kept = |column| before.at(column) == after.at(column);
                assert!(columns_of(0x3ff & !row).all(is_kept), "seed {seed}");
                let takes_an_end = |column| is_kept(column) || before.at(column) == after.at(column) + 1;
                assert!(columns_of(row & columns.touched).all(takes_an_end), "seed {seed}");
            }
        }
        assert!(found > 1000, "seed {seed}: {found}");
    }
}

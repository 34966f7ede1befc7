//! The colorings that a head is supplied with.

use std::collections::BTreeSet;

use gapless_graph::{Random, Row, RowOrder, columns_of};

use super::next_head;
use crate::{
    colorings::{bundle::Bundle, bundler::Bundler, pools::Pools, profile::PerColumn},
    vectors::Vector,
};

/// Whether the rows can share out the colors that are `free` at each column, as intervals.
fn can_color(rows: &[Row], free: &mut [u64]) -> bool {
    fn fill(row: Row, window: u64, rest: &[Row], free: &mut [u64]) -> bool {
        let Some(column) = columns_of(row).next() else {
            return can_color(rest, free);
        };
        (0..40).map(|color| 1 << color).any(|color| {
            window & free[column] & color != 0 && {
                free[column] ^= color;
                let is_done = fill(row & (row - 1), window ^ color, rest, free);
                free[column] ^= color;
                is_done
            }
        })
    }
    rows.split_first().is_none_or(|(&row, rest)| {
        (0..32).any(|start| fill(row, ((1 << row.count_ones()) - 1) << start, rest, free))
    })
}

/// Checks that a lane is empty or holds the ends of a coloring of `rows`. Returns whether it does.
fn check_lane<V: Vector>(bundle: &Bundle<V>, lane: usize, rows: &[Row], columns: usize) -> bool {
    let bit = |lanes: V, lane: usize| lanes.words()[lane / 64] >> (lane % 64) & 1;
    let [left, right] = [lane, lane + 256].map(|lane| {
        let number = |digits: [V; 4]| {
            digits
                .iter()
                .rev()
                .fold(0, |sum, &digit| 2 * sum + bit(digit, lane))
        };
        bundle.reach[..columns]
            .iter()
            .map(|reach| number(reach.0))
            .collect::<Vec<_>>()
    });
    assert_eq!(bit(bundle.alive, lane), bit(bundle.alive, lane + 256));
    if bit(bundle.alive, lane) == 0 {
        assert!(
            left.iter().chain(&right).all(|&reach| reach == 0),
            "{rows:?}"
        );
        return false;
    }
    let degree = |column: usize| {
        rows.iter()
            .map(|row| u64::from(row >> column & 1))
            .sum::<u64>()
    };
    let widths = (0..columns).map(|column| 32 + left[column] + right[column] - degree(column));
    assert_eq!(widths.collect::<BTreeSet<_>>().len(), 1, "{rows:?}");
    let window = |column| ((1 << degree(column)) - 1) << (15 - left[column]);
    assert!(
        can_color(rows, &mut (0..columns).map(window).collect::<Vec<_>>()),
        "{rows:?}"
    );
    true
}

on_every_backend! {
    fn every_lane_that_a_head_is_supplied_with_is_a_coloring_of_it<V>(seed in 0..14) {
        let (mut random, columns, height) = (Random::new(seed), 4 + seed as usize % 7, 5);
        let order = RowOrder::new(columns, 1 + seed as usize % 2);
        let mut bundler = Bundler::<V, Bundle<V>>::new(&order, height, 1e6, Random::new(seed));
        let (mut ranks, mut colorings) = (Vec::new(), 0);
        for _ in 0..6 {
            let kept = next_head(&mut ranks, height, &order, &mut random);
            (kept..height).for_each(|index| bundler.set_row(index, ranks[index], 2));
            let rows: Vec<_> = ranks.iter().map(|&rank| order.rows()[rank]).collect();
            (0..8).all(|place| bundler.provide_rarely(height - 1, place));
            for index in height - 3..height {
                for bundle in bundler.bundles(index).iter().take(8) {
                    let lanes = [4, 16, 64, 256, 256, 256].map(|lanes| random.below(lanes));
                    colorings += lanes.into_iter().filter(|&lane| check_lane(bundle, lane, &rows[..=index], columns)).count();
                }
            }
        }
        assert!(colorings > 10, "seed {seed}");
    }
}

on_every_backend! {
    fn a_batch_rebuilds_the_colors_that_each_profile_has_alone<V>(seed in 0..14) {
        let (mut random, columns, height) = (Random::new(seed), 4 + seed as usize % 7, 5);
        let (order, mut ranks) = (RowOrder::new(columns, 2), Vec::new());
        next_head(&mut ranks, height, &order, &mut random);
        let mut pools = Pools::<V>::new(columns, height, random);
        (0..height).for_each(|index| pools.set_row(index, order.rows()[ranks[index]], 2));
        let (pool, mut words) = (pools.open((1 << height) - 1), [[0; 64]; 32]);
        let batch = pools.provide(pool, 2..66);
        batch.rebuild(&mut words);
        let count = batch.profiles().len();
        assert!(count > 0, "seed {seed}");
        for lane in 0..count {
            let mut expected = vec![Vec::new(); height];
            pools.rebuild(pool, 2 + lane, &mut expected);
            for ((words, &rank), colors) in words.iter().zip(&ranks).zip(expected) {
                let found = columns_of(order.rows()[rank]).map(|c| PerColumn(words[lane]).at(c));
                assert!(found.eq(colors), "seed {seed}");
            }
        }
    }
}

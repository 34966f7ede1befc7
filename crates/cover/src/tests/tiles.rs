//! Which tails a head begins with.

use std::collections::BTreeSet;

use gapless_graph::{Random, Row, RowOrder, TailBounds};

use super::next_head;
use crate::striking::{
    pair::{Pair, shared_places},
    tiles::Tiles,
    transposes::Transposes,
};

/// Half of the columns' sum of squared degrees less that of the rows.
fn lead(rows: &[Row]) -> i32 {
    let degree = |column: usize| rows.iter().filter(|&&row| row >> column & 1 == 1).count() as i32;
    let of_rows: i32 = rows.iter().map(|row| row.count_ones().pow(2) as i32).sum();
    ((0..10).map(|column| degree(column).pow(2)).sum::<i32>() - of_rows) / 2
}

on_every_backend! {
    fn all_tails_are_open_except_those_whose_transpose_is_searched<V>(seed in 0..28) {
        let (mut random, columns) = (Random::new(seed), 4 + seed as usize % 7);
        let order = RowOrder::new(columns, 1 + random.below(2));
        let (rows, height) = (order.rows(), columns - 2);
        let (mut tiles, mut transposes) = (Tiles::<V>::new(&order), Transposes::new(&order, height));
        let (mut ranks, mut pairs) = (Vec::new(), Vec::new());
        for round in 0..8 {
            let kept = next_head(&mut ranks, height, &order, &mut random);
            for (index, &rank) in ranks.iter().enumerate().skip(kept) {
                transposes.set_row::<V>(index, rows[rank], rank);
            }
            let (count, test) = (ranks[height - 1] + 1, transposes.test().filter(|_| round != 3));
            let mut matrix: Vec<_> = ranks.iter().map(|&rank| rows[rank]).collect();
            let (keeps_all, is_exact) = (test.is_none(), lead(&matrix) >= -38);
            tiles.open(count);
            let dropped = test.map_or(0, |test| tiles.drop_transposes(test));
            let listed = tiles.list(&mut pairs);
            assert_eq!(dropped + listed, count * (count + 1) / 2, "seed {seed}");
            let open: BTreeSet<_> = pairs[..listed].iter().map(|&pair| Pair(pair).halves()).collect();
            assert_eq!(open.len(), listed, "seed {seed}");
            assert!(open.iter().all(|[a, b]| b / 32 <= a / 32 && usize::from(a / 32) < count), "seed {seed}");
            for _ in 0..3000 {
                let [i, j] = [(); 2].map(|()| random.below(count));
                let (i, j) = (i.max(j), i.min(j));
                let half = |own: usize, other: usize| 32 * own as u16 + u16::from(shared_places(rows[own], rows[other]));
                matrix.splice(height.., [rows[i], rows[j]]);
                let (is_open, is_needed) = (open.contains(&[half(i, j), half(j, i)]), keeps_all || lead(&matrix) >= 0);
                assert!(is_open == is_needed || (is_open && !is_exact), "seed {seed}: {matrix:?}");
            }
        }
    }
}

on_every_backend! {
    fn a_class_leaves_open_the_tails_that_its_bounds_admit<V>(seed in 0..10) {
        let (mut random, columns) = (Random::new(seed), 4 + seed as usize % 7);
        let order = RowOrder::new(columns, 1 + random.below(2));
        let (rows, mut tiles) = (order.rows(), Tiles::<V>::new(&order));
        let (mut pairs, mut admitted) = (Vec::new(), 0);
        for round in 1..=40 {
            let count = 1 + random.below((rows.len() * round / 40).clamp(1, 300));
            let mut few_columns = || [(); 2].map(|()| (1 << random.below(2 * columns)) % (1 << columns)).map(|set: u32| set as Row);
            let (needed, barred, hubs) = (few_columns(), few_columns(), few_columns());
            let (least, more) = (random.below(8), random.below(30));
            let bounds = TailBounds { needed, barred, hubs: (round % 2 == 0).then_some(hubs), edges: least..=least + more };
            tiles.open(count);
            let dropped = tiles.drop_outside(&bounds);
            let listed = tiles.list(&mut pairs);
            assert_eq!(dropped + listed, count * (count + 1) / 2, "seed {seed}");
            let open: BTreeSet<_> = pairs[..listed].iter().map(|&pair| Pair(pair).ranks()).collect();
            let is_admitted = |ranks: &[usize; 2]| {
                let tail = ranks.map(|rank| rows[rank]);
                bounds.admit(tail, order.size(tail[0]) + order.size(tail[1]))
            };
            let all = (0..count).flat_map(|i| (0..=i).map(move |j| [i, j]));
            assert!(all.filter(is_admitted).eq(open), "seed {seed}: {bounds:?}");
            admitted += listed;
        }
        assert!(admitted > 0, "seed {seed}");
    }
}

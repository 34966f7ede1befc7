//! What the steps strike together. The audit would forgive a wrong strike if the pair had some other
//! coloring, so this asks for one in the very bundles that were made.

use gapless_graph::{Random, RowOrder};

use super::{fit_on, next_head};
use crate::{Covering, steps::Steps};

on_every_backend! {
    fn every_struck_pair_fits_on_a_bundle_and_no_open_one_on_the_first<V>(seed in 0..28) {
        let (mut random, columns) = (Random::new(seed), 4 + seed as usize % 7);
        let (order, height) = (RowOrder::new(columns, 1 + random.below(2)), 3 + random.below(5));
        let mut steps = Steps::<V>::new(&order, height, 1e6, seed);
        if seed % 3 == 0 {
            steps.expect_few_tails();
        }
        let (mut ranks, mut struck) = (Vec::new(), 0);
        for _ in 0..6 {
            next_head(&mut ranks, height, &order, &mut random);
            let head: Vec<_> = ranks.iter().map(|&rank| order.rows()[rank]).collect();
            let open = steps.settle_within(&head, &|| None, &|tails| u64::MAX >> (64 - tails.len()), false).to_vec();
            let bundles = |rows_less: usize| steps.bundler.bundles(height - 1 - rows_less).iter();
            let (last, second_last) = (head[height - 1], head[height - 2]);
            for _ in 0..1000 {
                let [i, j] = [(); 2].map(|()| random.below(ranks[height - 1] + 1));
                let [a, b] = [i.max(j), i.min(j)].map(|rank| order.rows()[rank]);
                let fits = |bundle| fit_on(bundle, &[a, b]);
                if open.contains(&[a, b]) {
                    let has_trios = order.size(last) == 2 && order.size(order.rows()[0]) == 2;
                    let fits_as_trio = has_trios && bundles(1).take(1).any(|bundle| fit_on(bundle, &[a, b, last]));
                    assert!(!bundles(0).take(1).any(fits) && !fits_as_trio, "seed {seed}");
                    continue;
                }
                struck += 1;
                let is_settled = bundles(0).any(fits)
                    || bundles(1).any(|bundle| fit_on(bundle, &[a, b, last]))
                    || bundles(2).any(|bundle| fit_on(bundle, &[a, b, last, second_last]));
                assert!(is_settled, "seed {seed}: {head:?}, {a}, {b}");
            }
        }
        assert!(struck > 100, "seed {seed}: {struck}");
    }
}

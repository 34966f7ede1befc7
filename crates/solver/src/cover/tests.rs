//! The sliced kernels against plain arithmetic, on every back end that this processor has.

use std::collections::BTreeSet;

use gapless_graph::{Random, Row, RowOrder, columns_of};

use super::{
    block::{Block, Scratch},
    fitter::Fitter,
    lanes::{Backend, Build, Lanes},
    profile::{Columns, DIGITS, PerColumn, Profile},
    slab::{Slab, SlabStacker},
    supply::Supply,
};

/// Random profiles on one slab, with degrees to go with them.
struct Case {
    columns: usize,
    degrees: PerColumn,
    profiles: Vec<Profile>,
    random: Random,
}

impl Case {
    fn new(seed: u64, most_profiles: usize) -> Self {
        let mut random = Random::new(seed);
        let columns = 3 + random.below(8);
        // Some cases are spread beyond what a block can hold.
        let spread = 3 + random.below(12);
        let count = 1 + random.below(most_profiles);
        let mut numbers = |least: usize, range| {
            let field = |column| ((least + random.below(range)) as u64) << (DIGITS * column);
            PerColumn((0..columns).map(field).sum())
        };
        let degrees = numbers(0, 4);
        let profiles = (0..count).map(|_| numbers(20, spread)).collect();
        Self {
            columns,
            degrees,
            profiles,
            random,
        }
    }

    fn slab<V: Lanes>(&self) -> Slab<V> {
        let mut slab = Slab::empty();
        slab.fill(&self.profiles);
        slab
    }

    fn row(&mut self, largest: usize) -> Row {
        let size = 1 + self.random.below(largest);
        (0..size).fold(0, |row, _| row | 1 << self.random.below(self.columns))
    }

    /// How far the columns reach on the left and on the right, if a block can hold that.
    fn reaches(&self, profile: Profile) -> Option<[Vec<u32>; 2]> {
        let left = (0..self.columns).map(|column| 63 - profile.at(column));
        let right = (0..self.columns).map(|column| profile.at(column) + self.degrees.at(column));
        let sides: [Vec<u32>; 2] = [left.collect(), right.collect()];
        let is_held = |side: &Vec<u32>| {
            side.iter()
                .all(|a| side.iter().all(|b| a.abs_diff(*b) < 12))
        };
        sides.iter().all(is_held).then_some(sides)
    }
}

/// Stacks a row on one side, if its reaches there are consecutive.
fn stacked(reaches: &[u32], row: Row) -> Option<Vec<u32>> {
    let mut colors: Vec<u32> = columns_of(row).map(|column| reaches[column]).collect();
    colors.sort_unstable();
    let raised = (0..)
        .zip(reaches)
        .map(|(column, reach)| reach + u32::from(row >> column & 1));
    colors
        .windows(2)
        .all(|pair| pair[1] == pair[0] + 1)
        .then(|| raised.collect())
}

fn takes_plainly(sides: &[Vec<u32>; 2], rows: &[Row]) -> bool {
    rows.is_empty()
        || (0..2 * rows.len()).any(|choice| {
            let (mut sides, mut rest) = (sides.clone(), rows.to_vec());
            stacked(&sides[choice % 2], rest.remove(choice / 2)).is_some_and(|raised| {
                sides[choice % 2] = raised;
                takes_plainly(&sides, &rest)
            })
        })
}

/// Declares a test whose body runs with `V` as each back end and `seed` as each of some seeds.
macro_rules! on_every_backend {
    (fn $name:ident<$lanes:ident>($seed:ident in $seeds:expr) $body:block) => {
        #[test]
        fn $name() {
            struct Test;
            impl Build for Test {
                type Output = ();
                fn build<$lanes: Lanes>(self) {
                    for $seed in $seeds $body
                }
            }
            Backend::available().into_iter().for_each(|backend| backend.build(Test));
        }
    };
}

on_every_backend! {
    fn a_slab_finds_the_stackings_that_the_plain_search_does<V>(seed in 0..150) {
        let mut case = Case::new(seed, 512);
        let row = case.row(8);
        let columns = Columns { degrees: case.degrees, touched: 0 };
        let mut plain = BTreeSet::new();
        for (index, &profile) in case.profiles.iter().enumerate() {
            columns.choose_ends(profile, row, row.count_ones(), 0, &mut |stacked, _| {
                plain.insert((index, profile.0 - stacked.0));
            });
        }
        let mut stacker = SlabStacker::<V>::new(case.columns);
        let slab = case.slab();
        let sliced = stacker.stack(&slab, case.degrees, row);
        let sliced = sliced.map(|found| (found.profile(), PerColumn::ones(found.left()).0));
        assert_eq!(sliced.collect::<BTreeSet<_>>(), plain, "seed {seed}");
    }
}

on_every_backend! {
    fn fits_and_lookups_agree_with_plain_stacking_in_every_lane<V>(seed in 0..60) {
        let mut case = Case::new(seed, 512);
        let order = RowOrder::new(case.columns, 1);
        let half = case.random.below(2);
        let block = &Block::<V>::from_slab(&case.slab(), case.columns, case.degrees)[half];
        let mut fits = vec![V::none(); 1 + case.random.below(order.rows().len())];
        let mut fitter = Fitter::new(&order);
        fitter.fill::<true>(block, &mut fits);
        let (small_rows, near) = fitter.lookup();
        for _ in 0..12 {
            let [first, second] = [(); 2].map(|()| case.random.below(fits.len()));
            let lookup = small_rows.get(first).zip(small_rows.get(second));
            let both = lookup.map(|(below, row)| fits[first] & row.fits_after::<V, 10>(below, near));
            for lane in 0..512 {
                let (side, word, bit) = (lane / 256, lane / 64, lane % 64);
                let profile = case.profiles.get(8 * bit + 4 * half + word % 4);
                let sides = profile.and_then(|&profile| case.reaches(profile));
                let once = sides.and_then(|sides| stacked(&sides[side], order.rows()[first]));
                let is_set = |lanes: V| lanes.words()[word] >> bit & 1 == 1;
                assert_eq!(is_set(fits[first]), once.is_some(), "seed {seed}");
                let twice = once.and_then(|once| stacked(&once, order.rows()[second]));
                assert!(both.is_none_or(|both| is_set(both) == twice.is_some()), "seed {seed}");
            }
        }
    }
}

on_every_backend! {
    fn a_block_takes_the_rows_that_some_order_and_sides_allow<V>(seed in 0..1500) {
        let mut case = Case::new(seed, 4);
        let rows: Vec<Row> = (0..2 + seed % 3).map(|_| case.row(4)).collect();
        let [block, _] = Block::<V>::from_slab(&case.slab(), case.columns, case.degrees);
        let mut sides = case.profiles.iter().filter_map(|&profile| case.reaches(profile));
        let plain = sides.any(|sides| takes_plainly(&sides, &rows));
        assert_eq!(block.takes(&rows, &mut Scratch::new()), plain, "seed {seed}");
    }
}

on_every_backend! {
    fn meetings_are_never_invented_and_seldom_missed<V>(seed in 0..100) {
        let mut random = Random::new(seed);
        let mut sparse = || (0..5).fold(!0, |word, _| word & random.bits());
        let [first, second] = [(); 2].map(|()| [(); 8].map(|()| V::from_words([(); 8].map(|()| sparse()))));
        let unswapped = random.bits();
        let (mut opposite, mut same) = (0, 0);
        for bit in 0..64 {
            let (one, other) = (first[bit / 8], second[7 - bit % 8]);
            opposite |= u64::from((one.swap_halves() & other).any()) << bit;
            same |= u64::from((one & other).any()) << bit;
        }
        let met = V::meetings(&V::interleave(&first), &V::interleave(&second), unswapped);
        assert_eq!(met & !(opposite | (same & unswapped)), 0, "seed {seed}");
        assert!((opposite & !met).count_ones() <= 3, "seed {seed}");
    }
}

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

on_every_backend! {
    fn every_lane_that_a_head_is_supplied_with_is_a_coloring_of_it<V>(seed in 0..25) {
        let (mut random, order) = (Random::new(seed), RowOrder::new(6, 2));
        let mut ranks = [(); 5].map(|()| random.below(order.rows().len()));
        ranks.sort_unstable_by(|a, b| b.cmp(a));
        let rows = ranks.map(|rank| order.rows()[rank]);
        let mut supply = Supply::<V>::new(&order, rows.len(), random);
        (0..).zip(ranks).for_each(|(index, rank)| supply.set_row(index, rank, 2));
        let degrees = supply.pools.columns_of(0b11111).degrees;
        let blocks = (0..12).take_while(|&place| supply.provide(4, place)).count();
        assert!(blocks > 0, "seed {seed}");
        for block in supply.blocks(4).iter().map(|fitted| &fitted.block) {
            for lane in (0..256).step_by(5) {
                let bit = |lanes: V, lane: usize| lanes.words()[lane / 64] >> (lane % 64) & 1;
                let [left, right] = [lane, lane + 256].map(|lane| {
                    let number = |digits: [V; 4]| digits.iter().rev().fold(0, |sum, &digit| 2 * sum + bit(digit, lane));
                    block.reach[..6].iter().map(|reach| number(reach.0)).collect::<Vec<_>>()
                });
                if bit(block.alive, lane) == 0 {
                    assert!(left.iter().chain(&right).all(|&reach| reach == 0), "seed {seed}");
                    continue;
                }
                let widths = (0..6).map(|column| 32 + left[column] + right[column] - u64::from(degrees.at(column)));
                assert_eq!(widths.collect::<BTreeSet<_>>().len(), 1, "seed {seed}");
                let window = |column| ((1 << degrees.at(column)) - 1) << (15 - left[column]);
                assert!(can_color(&rows, &mut (0..6).map(window).collect::<Vec<_>>()), "seed {seed}");
            }
        }
    }
}

//! Where rows fit on a bundle.

use gapless_graph::{Random, Row, RowOrder, columns_of};

use super::fit_on;
use crate::{
    colorings::{
        bundle::{AnyBundle, Bundle},
        profile::{DIGITS, PerColumn, Profile},
        sliced_profiles::SlicedProfiles,
    },
    striking::{fitter::Fitter, pair::shared_places, shifts::LARGEST_SHIFTED, trios::Trios},
    vectors::Vector,
};

/// Random profiles for two bundles, with degrees to go with them.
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
        // Some cases are spread beyond what a bundle can hold.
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

    fn bundles<V: Vector>(&self) -> [Bundle<V>; 2] {
        let (mut sliced, mut bundles) =
            (SlicedProfiles::empty(), [Bundle::empty(), Bundle::empty()]);
        sliced.fill(
            &self
                .profiles
                .iter()
                .map(|profile| profile.0)
                .collect::<Vec<_>>(),
        );
        Bundle::from_profiles(&sliced, self.columns, self.degrees, &mut bundles);
        bundles
    }

    fn row(&mut self, largest: usize) -> Row {
        let size = 1 + self.random.below(largest);
        (0..size).fold(0, |row, _| row | 1 << self.random.below(self.columns))
    }

    /// How far the columns reach on the left and on the right, if a bundle can hold that.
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

on_every_backend! {
    fn fits_and_lookups_agree_with_plain_stacking_in_every_lane<V>(seed in 0..60) {
        let mut case = Case::new(seed, 512);
        let order = RowOrder::new(case.columns, 1);
        let half = case.random.below(2);
        let bundle = &case.bundles::<V>()[half];
        let rows = &order.rows()[..1 + case.random.below(order.rows().len())];
        let mut fitter = Fitter::new(&order);
        fitter.compare::<true>(bundle, rows[rows.len() - 1]);
        fitter.fill(bundle, rows.len());
        let lookup = fitter.lookup::<10>();
        for _ in 0..12 {
            let [first, second] = [(); 2].map(|()| case.random.below(rows.len()));
            let is_small = |rank| order.size(rows[rank]) <= LARGEST_SHIFTED;
            let fits = lookup.filled(32 * first as u16);
            let alone = lookup.alone(32 * first as u16) & bundle.alive;
            assert!(!is_small(first) || alone.words() == fits.words(), "seed {seed}");
            let raised = u16::from(shared_places(rows[second], rows[first]));
            let both = fits & lookup.after(32 * second as u16 + raised);
            let large = fitter.with_large_on_top([first, second]);
            for lane in 0..512 {
                let (side, word, bit) = (lane / 256, lane / 64, lane % 64);
                let profile = case.profiles.get(256 * half + 4 * bit + word % 4);
                let sides = profile.and_then(|&profile| case.reaches(profile));
                let on_top = |lower: usize, upper: usize| {
                    let once = sides.as_ref().and_then(|sides| stacked(&sides[side], rows[lower]));
                    once.and_then(|once| stacked(&once, rows[upper])).is_some()
                };
                let once = sides.as_ref().and_then(|sides| stacked(&sides[side], rows[first]));
                let is_set = |lanes: V| lanes.words()[word] >> bit & 1 == 1;
                assert_eq!(is_set(fits), once.is_some(), "seed {seed}");
                assert_eq!(is_set(both), on_top(first, second) && is_small(second), "seed {seed}");
                let plain = (on_top(first, second) && !is_small(second)) || (on_top(second, first) && !is_small(first));
                assert_eq!(is_set(large), plain, "seed {seed}");
            }
        }
    }
}

on_every_backend! {
    fn a_bundle_takes_the_rows_that_some_order_and_sides_allow<V>(seed in 0..6000) {
        let mut case = Case::new(seed, 4);
        let largest = [4, 9][seed as usize % 2];
        let rows: Vec<Row> = (0..2 + seed % 3).map(|_| case.row(largest)).collect();
        let [bundle, _] = case.bundles::<V>();
        let mut sides = case.profiles.iter().filter_map(|&profile| case.reaches(profile));
        let plain = sides.any(|sides| takes_plainly(&sides, &rows));
        assert_eq!(fit_on(&bundle, &rows), plain, "seed {seed}");
    }
}

on_every_backend! {
    fn the_trios_left_open_are_those_that_no_order_and_sides_allow<V>(seed in 0..24) {
        let mut case = Case::new(seed, [3, 40, 256][seed as usize % 3]);
        let order = RowOrder::new(case.columns, 2);
        let (mut trios, rows) = (Trios::new(&order).unwrap(), &order.rows()[order.ranks_of_size(2)]);
        let colorings: Vec<_> = case.profiles.iter().filter_map(|&profile| case.reaches(profile)).collect();
        // What an earlier parent left in the tables must not matter.
        trios.strike(&Case { columns: case.columns, ..Case::new(!seed, 512) }.bundles::<V>()[0], rows.len() - 1);
        trios.forget();
        let [bundle, _] = case.bundles::<V>();
        for _ in 0..400 {
            let mut ranks = [(); 3].map(|()| case.random.below(rows.len()));
            ranks.sort_unstable();
            let [smaller, greater, last] = ranks;
            let open = trios.strike(&bundle, last);
            assert!(open.iter().map(|pair| pair.ranks()).all(|[i, j]| j <= i && i <= last), "seed {seed}");
            let is_open = open.iter().any(|pair| pair.ranks() == [greater, smaller]);
            let fits = colorings.iter().any(|sides| takes_plainly(sides, &ranks.map(|rank| rows[rank])));
            assert_eq!(is_open, !fits, "seed {seed}: {ranks:?}");
        }
    }
}

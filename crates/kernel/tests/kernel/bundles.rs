//! Every way to make or change a bundle, lane by lane.

use gapless_kernel::{Bundle, Lanes, Matrix, Row};

use crate::plain::{Candidate, Random, bundle, contents, has, matrix, stacked};

fn variations(base: &Candidate, random: &mut Random) -> Vec<Candidate> {
    (0..256).map(|_| base.varied(random)).collect()
}

fn draw(seed: u64) -> (Candidate, Random) {
    let (mut random, width, height) = (Random(seed), 2 + seed as usize % 9, seed as usize % 8);
    let make = [Candidate::grown, Candidate::staircase][usize::from(seed.is_multiple_of(5))];
    (make(width, height, &mut random), random)
}

#[test]
fn a_check_keeps_exactly_the_colorings() {
    let (mut kept, mut all) = (0, 0);
    for seed in 0..144 {
        let (base, mut random) = draw(seed);
        let candidates = variations(&base, &mut random);
        let checked = bundle(&candidates);
        let mut expected: Vec<_> = candidates.iter().map(Candidate::reaches).collect();
        let mut found = contents(&checked);
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "seed {seed}");
        assert_eq!(checked.matrix(), &matrix(base.places.len(), &base.rows));
        (kept, all) = (kept + found.iter().flatten().count(), all + 256);
    }
    assert!(kept > all / 4 && kept < 3 * all / 4, "{kept} of {all}");
}

#[test]
fn a_check_drops_a_coloring_when_either_reach_is_past_15() {
    // Column 2 has no edge. Far to the left it limits one side, and far to the right the other.
    for place in 80..120 {
        let mut candidate = Candidate::staircase(2, 3, &mut Random(0));
        candidate.places.push(place);
        assert_eq!(
            contents(&bundle(&[candidate.clone()]))[0],
            candidate.reaches()
        );
    }
}

#[test]
fn taking_moves_whole_colorings() {
    for seed in 0..18 {
        let (base, mut random) = draw(seed);
        let [mut ours, theirs] = [(); 2].map(|()| bundle(&variations(&base, &mut random)));
        let (lanes, both) = (random.lanes(), [contents(&ours), contents(&theirs)]);
        ours.take(&theirs, lanes);
        for (lane, found) in contents(&ours).iter().enumerate() {
            let source = usize::from(has(lanes, 0, lane) || has(lanes, 1, lane));
            assert_eq!(*found, both[source][lane], "seed {seed}");
        }
    }
}

#[test]
fn stacking_keeps_exactly_the_colorings_on_which_the_row_fits() {
    let (mut kept, mut overflows) = ([0; 11], 0);
    for seed in 0..216 {
        let (base, mut random) = draw(seed);
        let (mut ours, mut rows) = (bundle(&variations(&base, &mut random)), base.rows.clone());
        let all = (1 << base.places.len()) - 1;
        let choices = [
            all,
            all >> 1,
            all & random.bits() as usize,
            all & 3,
            all & 3,
        ];
        // One row again and again drives reaches to their limit.
        let repeated = choices[random.below(5)];
        for step in 0..[3, 17][usize::from(seed % 4 == 0)] {
            let row = if seed % 2 == 0 {
                repeated
            } else {
                choices[(seed as usize + step) % 5]
            };
            let sides = if step % 16 < 2 {
                random.lanes()
            } else {
                Lanes([!0; 8])
            };
            let before = contents(&ours);
            ours.stack(Row::new(row), sides);
            rows.push(row);
            assert_eq!(ours.matrix(), &matrix(base.places.len(), &rows));
            for (lane, (before, found)) in before.into_iter().zip(contents(&ours)).enumerate() {
                let side = (0..2).find(|&side| has(sides, side, lane));
                let mut after = before
                    .zip(side)
                    .and_then(|(old, side)| stacked(old, row, side));
                overflows += usize::from(after.take_if(|new| new.concat().contains(&16)).is_some());
                assert_eq!(found, after, "seed {seed}, rows {rows:?}");
                kept[row.count_ones() as usize] += usize::from(found.is_some());
            }
        }
    }
    assert!(overflows > 0 && !kept.contains(&0), "{overflows}, {kept:?}");
}

#[test]
fn a_check_drops_a_coloring_whose_right_end_is_past_a_byte() {
    for (top, is_kept) in [(254, true), (255, false)] {
        let mut square = Candidate::staircase(2, 2, &mut Random(0));
        square.colors[0][..2].copy_from_slice(&[top - 1, top]);
        square.colors[1][..2].copy_from_slice(&[top, top - 1]);
        assert_eq!(bundle(&[square]).alive() != Lanes::NONE, is_kept);
    }
}

#[test]
fn any_one_column_out_of_place_stops_a_row() {
    for width in 2..=10 {
        let (base, row) = (
            Candidate::staircase(width, 0, &mut Random(0)),
            (1 << width) - 1,
        );
        let moved = |n: usize| {
            let mut candidate = base.clone();
            candidate.places[n % width] = 98 + (n / width % 15) as u8;
            candidate
        };
        let mut ours = bundle(&Vec::from_iter((0..256).map(moved)));
        let before = contents(&ours).into_iter();
        let expected: Vec<_> = before.map(|old| stacked(old?, row, 0)).collect();
        ours.stack(Row::new(row), Lanes([!0; 8]));
        assert_eq!(contents(&ours), expected, "{width} columns");
    }
}

#[test]
fn an_empty_bundle_has_no_coloring() {
    assert_eq!(Bundle::empty().alive(), Lanes::NONE);
}

#[test]
#[should_panic(expected = "other.matrix")]
fn lanes_of_another_matrix_are_refused() {
    let [mut ours, theirs] = [10, 19].map(|seed| bundle(&[draw(seed).0]));
    ours.take(&theirs, Lanes([!0; 8]));
}

#[test]
fn a_refused_step_leaves_the_bundle_as_it_was() {
    let [before, other] = [10, 19].map(|seed| bundle(&[draw(seed).0]));
    let mut full = before.clone();
    for _ in before.matrix().rows().len()..gapless_kernel::MAX_ROWS {
        full.stack(Row::new(0), Lanes([!0; 8]));
    }
    let narrow = bundle(&[Candidate::staircase(2, 2, &mut Random(0))]);
    let stack = |bundle: &mut Bundle| bundle.stack(Row::new(0b101), Lanes([!0; 8]));
    let take = |bundle: &mut Bundle| bundle.take(&other, Lanes([!0; 8]));
    let steps: [&dyn Fn(&mut Bundle); 3] = [&take, &stack, &stack];
    for (before, step) in [before, full, narrow].into_iter().zip(steps) {
        let mut after = before.clone();
        let step = std::panic::AssertUnwindSafe(|| step(&mut after));
        assert!(std::panic::catch_unwind(step).is_err());
        assert!(after.matrix() == before.matrix() && contents(&after) == contents(&before));
    }
}

#[test]
#[should_panic(expected = "self.width")]
fn a_row_outside_the_matrix_is_refused() {
    let _ = Matrix::empty(3).with(Row::new(0b1000));
}

#[test]
#[should_panic(expected = "MAX_COLUMNS")]
fn a_row_of_too_many_columns_is_refused() {
    Row::new(1 << 10);
}

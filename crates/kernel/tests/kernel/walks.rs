//! The walk, its units and shards, and the evidence that it accepts.

use std::{
    collections::BTreeSet,
    panic::{AssertUnwindSafe, catch_unwind},
};

use gapless_kernel::{
    Bundle, Colors, Evidence, Family, Helper, Lanes, Matrix, Proof, Relabeling, Row,
};

use crate::plain::*;

type Rows = Vec<usize>;

/// Every descending list of this many rows.
fn lists(rows: &[usize], length: usize) -> Vec<Rows> {
    if length == 0 {
        return vec![Vec::new()];
    }
    let from = |(rank, &row)| {
        let rests = lists(&rows[..=rank], length - 1).into_iter();
        rests.map(move |rest| [vec![row], rest].concat())
    };
    rows.iter().enumerate().flat_map(from).collect()
}

fn needed_graphs(width: usize, height: usize) -> Vec<Rows> {
    let mut all = lists(&all_rows(width), height);
    all.retain(|graph| is_needed(width, graph));
    all
}

fn improves(width: usize, rows: &[usize], relabeling: &Relabeling) -> bool {
    let targets: BTreeSet<_> = relabeling[..width].iter().copied().collect();
    let image = |&row: &usize| columns(row).map(|c| 1 << relabeling[c]).sum();
    targets.into_iter().eq(0..width as u8) && {
        let images = descending(rows.iter().map(image).collect());
        (images.into_iter().map(rank)).gt(rows.iter().copied().map(rank))
    }
}

/// Makes random suggestions of which many are corrupt, and notes which are true.
struct Unreliable {
    random: Random,
    /// It makes no suggestion unless this is set.
    suggests: bool,
    /// How many more heads it will see before it gives up.
    patience: usize,
    /// The prefixes and graphs for which a suggestion was true.
    excused: BTreeSet<Rows>,
    /// How many suggestions for graphs were false and how many true, by kind.
    counts: [[usize; 2]; 3],
    colors: Colors<1>,
    bundle: Bundle,
}

impl Unreliable {
    fn new(seed: u64, suggests: bool) -> Self {
        Self {
            random: Random(seed),
            suggests,
            patience: usize::MAX,
            excused: BTreeSet::new(),
            counts: [[0; 2]; 3],
            colors: [[[0]; _]; _],
            bundle: Bundle::empty(),
        }
    }

    fn draw_relabeling(&mut self, width: usize) -> Relabeling {
        let mut relabeling = [(); 10].map(|()| self.random.bits() as u8);
        for (target, place) in relabeling.iter_mut().zip(self.random.permutation(width)) {
            *target = place as u8;
        }
        relabeling[self.random.below(2 * width) % 10] = self.random.below(width + 2) as u8;
        relabeling
    }

    /// Gives each row a random run of colors, until the columns have runs too or it tires.
    fn draw_candidate(&mut self, width: usize, rows: Rows) -> Candidate {
        let mut candidate = Candidate {
            colors: vec![[0; 10]; rows.len()],
            rows,
            places: vec![9; width],
        };
        for _ in 0..40 {
            for (&row, colors) in candidate.rows.iter().zip(&mut candidate.colors) {
                let (start, order) = (
                    self.random.below(4),
                    self.random.permutation(columns(row).count()),
                );
                columns(row)
                    .zip(order)
                    .for_each(|(c, place)| colors[c] = (9 + start + place) as u8);
            }
            if candidate.is_coloring() {
                break;
            }
        }
        candidate.varied(&mut self.random)
    }
}

impl Helper for Unreliable {
    fn relabeling(&mut self, prefix: &Matrix) -> Option<Relabeling> {
        let (relabeling, rows) = (self.draw_relabeling(prefix.width()), rows_of(prefix));
        if self.suggests && improves(prefix.width(), &rows, &relabeling) {
            self.excused.insert(rows);
        }
        self.suggests.then_some(relabeling)
    }

    fn close(&mut self, _: Family) {
        self.patience = self.patience.checked_sub(1).unwrap();
    }

    fn evidence(&mut self, graph: &Matrix) -> Option<Evidence<'_>> {
        let (width, rows) = (graph.width(), rows_of(graph));
        let kind = self.suggests.then(|| self.random.below(3))?;
        let (is_true, evidence) = match kind {
            0 => {
                let relabeling = self.draw_relabeling(width);
                (
                    improves(width, &rows, &relabeling),
                    Evidence::Relabeling(relabeling),
                )
            }
            1 => {
                let candidate = self.draw_candidate(width, rows.clone());
                candidate.write(0, &mut self.colors);
                (candidate.is_coloring(), Evidence::Colors(&self.colors))
            }
            _ => {
                let order = self.random.permutation(rows.len());
                let mut others: Rows = order.into_iter().map(|index| rows[index]).collect();
                match self.random.below(6) {
                    0 => others.truncate(rows.len() - 1),
                    1 => others[0] = 0b11,
                    _ => {}
                }
                let candidate = self.draw_candidate(width, others.clone());
                let is_true = candidate.reaches().is_some() && descending(others) == rows;
                self.bundle = bundle(&[candidate]);
                assert!(!is_true || self.bundle.alive() != Lanes::NONE);
                (is_true, Evidence::Bundle(&self.bundle))
            }
        };
        self.counts[kind][usize::from(is_true)] += 1;
        self.excused.extend(is_true.then_some(rows));
        Some(evidence)
    }

    fn gives_up(&self) -> bool {
        self.patience == 0
    }
}

fn random_cuts(width: usize, height: usize, random: &mut Random) -> Vec<Vec<Row>> {
    let mut cut = |_| {
        let rows = (0..random.below(height - 1)).map(|_| random.below(1 << width));
        descending(rows.collect())
            .into_iter()
            .map(Row::new)
            .collect()
    };
    (0..9).map(&mut cut).collect()
}

#[test]
fn without_suggestions_the_shards_leave_every_needed_graph_open_once() {
    for (seed, (width, height)) in
        (0..).zip([(2, 2), (2, 5), (3, 3), (3, 7), (4, 4), (4, 5), (5, 5)])
    {
        let cuts = if height > 2 {
            random_cuts(width, height, &mut Random(seed))
        } else {
            Vec::new()
        };
        let (count, mut open) = (1 + seed as usize % 4, Vec::new());
        for index in 0..count {
            let proof = Proof::new(width, height, cuts.clone());
            assert!(proof.starts().is_sorted() && proof.starts().len() == cuts.len() + 1);
            assert!(cuts.iter().all(|cut| proof.starts().contains(cut)));
            let mut walked = Vec::new();
            for unit in proof.shard(index, count) {
                assert!(proof.conclude(index, count).is_none());
                walked.extend(proof.walk(unit, &mut Unreliable::new(0, false)).unwrap());
            }
            let conclusion = proof.conclude(index, count).unwrap();
            assert!(conclusion.split == (width, height) && *conclusion == walked);
            assert_eq!(proof.conclude(0, 1).is_some(), count == 1);
            open.extend(walked.iter().map(rows_of));
        }
        let mut expected = needed_graphs(width, height);
        expected.sort();
        open.sort();
        assert!(open == expected, "{width}+{height}");
    }
}

#[test]
fn exactly_the_true_suggestions_are_followed() {
    let (mut counts, mut skipped) = ([[0; 2]; 3], 0);
    for (seed, (width, height)) in (0..40).zip([(3, 3), (3, 4), (4, 4), (3, 5), (2, 3)].repeat(8)) {
        let mut helper = Unreliable::new(seed, true);
        let open = Proof::new(width, height, Vec::new())
            .walk(0, &mut helper)
            .unwrap();
        let mut expected = needed_graphs(width, height);
        expected.retain(|graph| !(1..=height).any(|k| helper.excused.contains(&graph[..k])));
        assert!(open.iter().map(rows_of).eq(expected), "seed {seed}");
        skipped += helper
            .excused
            .iter()
            .filter(|rows| rows.len() < height)
            .count();
        for (sum, count) in counts.iter_mut().flatten().zip(helper.counts.concat()) {
            *sum += count;
        }
    }
    assert!(skipped > 10);
    assert!(
        counts.concat().iter().all(|&count| count > 10),
        "{counts:?}"
    );
}

#[test]
fn a_unit_that_is_given_up_blocks_the_conclusion() {
    let (proof, mut helper) = (Proof::new(3, 5, Vec::new()), Unreliable::new(0, false));
    helper.patience = 3;
    assert_eq!(proof.walk(0, &mut helper), None);
    assert!(proof.conclude(0, 1).is_none());
}

#[test]
fn so_does_one_that_ends_in_a_panic() {
    let (proof, mut helper) = (Proof::new(3, 5, Vec::new()), Unreliable::new(0, false));
    helper.patience = 0;
    assert!(catch_unwind(AssertUnwindSafe(|| proof.walk(0, &mut helper))).is_err());
    assert!(proof.conclude(0, 1).is_none());
}

#[test]
fn the_splits_with_one_column_or_none_have_no_needed_graph() {
    for (width, height) in [(0, 1), (1, 1), (1, 2), (1, 23)] {
        let proof = Proof::new(width, height, Vec::new());
        assert_eq!(
            proof.walk(0, &mut Unreliable::new(0, false)),
            Some(Vec::new())
        );
    }
}

#[test]
#[should_panic(expected = "width <= height")]
fn a_split_with_more_columns_than_rows_is_refused() {
    Proof::new(2, 1, Vec::new());
}

#[test]
#[should_panic(expected = "index < count")]
fn a_shard_that_does_not_exist_is_refused() {
    Proof::new(2, 2, Vec::new()).conclude(1, 1);
}

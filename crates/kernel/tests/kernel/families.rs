//! The two rules that close tails, against brute force on every tail.

use gapless_kernel::{Bundle, Evidence, Family, Helper, Matrix, Proof, Relabeling, Row};

use crate::plain::*;

/// Shows the kernel some bundles, and notes what stays open after each.
struct Showing<'a> {
    bundles: &'a [Bundle],
    closes_transposes: bool,
    counts: Vec<usize>,
}

impl Helper for Showing<'_> {
    fn relabeling(&mut self, _: &Matrix) -> Option<Relabeling> {
        None
    }

    fn close(&mut self, mut family: Family) {
        self.counts.push(family.open());
        for bundle in self.bundles {
            assert_eq!(family.head().width(), bundle.matrix().width());
            family.close_stackable(bundle);
            self.counts.push(family.open());
        }
        if self.closes_transposes {
            family.close_transposes();
        }
    }

    fn evidence(&mut self, _: &Matrix) -> Option<Evidence<'_>> {
        None
    }

    fn gives_up(&self) -> bool {
        false
    }
}

/// Walks a unit that has this head alone. Returns the counts, and the graphs left open.
fn walk(
    width: usize,
    head: &[usize],
    bundles: &[Bundle],
    closes_transposes: bool,
) -> (Vec<usize>, Vec<Vec<usize>>) {
    let start = matrix(width, head).rows().to_vec();
    let cuts = vec![[&start[..], &[Row::new(0)]].concat(), start];
    let mut helper = Showing {
        bundles,
        closes_transposes,
        counts: Vec::new(),
    };
    let open = Proof::new(width, head.len() + 2, cuts).walk(1, &mut helper);
    (helper.counts, open.unwrap().iter().map(rows_of).collect())
}

fn tails(width: usize, head: &[usize]) -> Vec<[usize; 2]> {
    let mut rows = all_rows(width);
    rows.retain(|&row| rank(row) <= rank(head[head.len() - 1]));
    let with_smaller = |(x, &row)| rows[..=x].iter().map(move |&other| [row, other]);
    rows.iter().enumerate().flat_map(with_smaller).collect()
}

fn needed(width: usize, head: &[usize], tails: &[[usize; 2]]) -> Vec<Vec<usize>> {
    let graphs = tails.iter().map(|tail| [head, tail].concat());
    graphs.filter(|graph| is_needed(width, graph)).collect()
}

/// The tails that can be stacked on a coloring, in any order and on any sides.
fn stackable(reaches: &Reaches, rows: &[usize]) -> Vec<[usize; 2]> {
    let steps = || rows.iter().flat_map(|&row| [(row, 0), (row, 1)]);
    let mut found = Vec::new();
    for (first, side) in steps() {
        let Some(next) = stacked(reaches.clone(), first, side) else {
            continue;
        };
        for (second, side) in steps() {
            if stacked(next.clone(), second, side).is_some() {
                found.extend([[first, second], [second, first]]);
            }
        }
    }
    found.sort_unstable();
    found
}

#[test]
fn exactly_the_tails_that_can_be_stacked_are_closed() {
    let mut closed_by_size = [0; 11];
    for seed in 0..150 {
        let mut random = Random(seed);
        // Wide families are slow to check, so they are few.
        let width = if seed < 6 {
            8 + seed as usize / 2
        } else {
            3 + seed as usize % 5
        };
        let height = width - 2 + random.below(3);
        let make =
            [Candidate::grown, Candidate::staircase][usize::from(seed < 12 && seed % 2 == 1)];
        let base = make(width, height, &mut random);
        if base.rows.len() < height {
            continue;
        }
        let mut bundles = [(); 3].map(|()| bundle(&[base.varied(&mut random)]));
        bundles[1] = bundle(&[base.clone(), base.varied(&mut random)]);
        let mut open = tails(width, &base.rows);
        let rows: Vec<_> = open
            .iter()
            .filter(|[x, y]| x == y)
            .map(|[x, _]| *x)
            .collect();
        let mut counts = vec![open.len()];
        for bundle in &bundles {
            let mut colorings: Vec<_> = contents(bundle).into_iter().flatten().collect();
            colorings.sort();
            colorings.dedup();
            for closed in colorings.iter().map(|reaches| stackable(reaches, &rows)) {
                open.retain(|tail| closed.binary_search(tail).is_err());
                closed
                    .iter()
                    .for_each(|[x, _]| closed_by_size[x.count_ones() as usize] += 1);
            }
            counts.push(open.len());
        }
        let expected = (counts, needed(width, &base.rows, &open));
        assert!(
            walk(width, &base.rows, &bundles, false) == expected,
            "seed {seed}"
        );
    }
    assert!(!closed_by_size[2..].contains(&0), "{closed_by_size:?}");
}

#[test]
fn transposes_are_closed_by_their_squared_degrees_and_only_with_equal_sides() {
    let mut closed = 0;
    for seed in 0..60 {
        let (mut random, width) = (Random(seed), 3 + seed as usize % 4);
        let (rows, height) = (all_rows(width), width - 2 + usize::from(seed % 5 == 0));
        let head = descending(
            (0..height)
                .map(|_| rows[random.below(rows.len())])
                .collect(),
        );
        let mut open = needed(width, &head, &tails(width, &head));
        closed += open.len();
        open.retain(|graph| {
            let of_columns: usize = (0..width).map(|column| degree(graph, column).pow(2)).sum();
            let of_rows: usize = graph.iter().map(|&row| columns(row).count().pow(2)).sum();
            graph.len() != width || of_columns >= of_rows
        });
        closed -= open.len();
        assert!(walk(width, &head, &[], true).1 == open, "seed {seed}");
    }
    assert!(closed > 100);
}

#[test]
#[should_panic(expected = "self.head")]
fn colorings_of_another_head_are_refused() {
    let other = Candidate::grown(4, 3, &mut Random(1));
    walk(4, &[0b1111, 0b0011], &[bundle(&[other])], false);
}

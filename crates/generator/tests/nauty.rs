//! The generator and the canonical form against nauty's programs.

mod common;

use std::collections::BTreeSet;

use gapless_generator::{canonical_form, canonical_relabeling};
use gapless_graph::{BitMatrix, Random, Row, columns_of, graph6};

fn nauty_classes<'a>(matrices: impl IntoIterator<Item = &'a BitMatrix>) -> BTreeSet<String> {
    let line = |matrix: &BitMatrix| graph6::encode(&matrix.to_graph()) + "\n";
    common::nauty_classes(&matrices.into_iter().map(line).collect::<String>())
}

fn relabeled(matrix: &BitMatrix, random: &mut Random) -> BitMatrix {
    let mut images: Vec<usize> = (0..matrix.columns()).collect();
    random.shuffle(&mut images);
    let image = |&row: &Row| columns_of(row).map(|column| 1 << images[column]).sum();
    let mut rows: Vec<Row> = matrix.rows().iter().map(image).collect();
    random.shuffle(&mut rows);
    let shuffled = BitMatrix::new(matrix.columns(), &rows);
    if rows.len() == matrix.columns() && random.below(2) == 0 {
        shuffled.transposed()
    } else {
        shuffled
    }
}

#[test]
fn the_graphs_are_those_of_geng() {
    for order in 1..=11 {
        // geng refuses a minimum degree that no graph of the order has.
        for min_degree in [0, 2, 3].into_iter().filter(|&degree| 2 * degree <= order) {
            let theirs = common::nauty("geng", &format!("-cbq -d{min_degree} {order}"), "");
            let ours = common::graphs_of_order(order, min_degree);
            let case = format!("order {order}, minimum degree {min_degree}");
            assert_eq!(ours.len(), theirs.lines().count(), "{case}");
            assert!(
                nauty_classes(&ours) == common::nauty_classes(&theirs),
                "{case}"
            );
        }
    }
}

#[test]
fn a_listed_graph_is_the_canonical_form_of_its_relabelings() {
    let mut random = Random::new(1);
    for matrix in (1..=11).flat_map(|order| common::graphs_of_order(order, 1)) {
        let mut other = relabeled(&matrix, &mut random);
        assert_eq!(canonical_form(&other), matrix);
        let relabeling = canonical_relabeling(&other);
        if relabeling.transposes {
            other = other.transposed();
        }
        let image = |&row: &Row| {
            columns_of(row)
                .map(|at| 1 << relabeling.positions[at])
                .sum()
        };
        let mut rows: Vec<Row> = other.rows().iter().map(image).collect();
        rows.sort_by_key(|&row| std::cmp::Reverse((row.count_ones(), row)));
        assert_eq!(rows, matrix.rows());
    }
}

/// Sparse, dense and repeated rows give the ties that make labeling hard.
#[test]
fn large_graphs_keep_their_class_and_their_form_under_relabeling() {
    let mut random = Random::new(2);
    for (columns, height) in [
        (4, 20),
        (6, 12),
        (7, 7),
        (8, 10),
        (9, 9),
        (10, 10),
        (10, 14),
    ] {
        let mut matrices = Vec::new();
        for _ in 0..200 {
            let density = 2 + random.below(7);
            let kinds: Vec<Row> = (0..2 + random.below(4 * height))
                .map(|_| {
                    (0..columns)
                        .map(|j| Row::from(random.below(10) < density) << j)
                        .sum()
                })
                .collect();
            let rows: Vec<Row> = (0..height)
                .map(|_| kinds[random.below(kinds.len())])
                .collect();
            matrices.push(BitMatrix::new(columns, &rows));
        }
        let forms: Vec<_> = matrices.iter().map(canonical_form).collect();
        assert!(
            nauty_classes(&forms) == nauty_classes(&matrices),
            "{columns}+{height}"
        );
        for (matrix, form) in matrices.iter().zip(forms) {
            assert_eq!(
                canonical_form(&relabeled(matrix, &mut random)),
                form,
                "{matrix:?}"
            );
        }
    }
}

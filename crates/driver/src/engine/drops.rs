//! Whether a search may pass over a matrix, by plain code that shares nothing with its filters.
//!
//! Order the labelings of a graph by [`merit`]. The greatest is never passed over here, since that
//! takes a greater one. The generator only suggests where to find it.

use gapless_generator::canonical_relabeling;
use gapless_graph::{BitMatrix, Row};

/// Whether the graph is not one of those searched, or has a greater labeling.
pub(super) fn may_drop(matrix: &BitMatrix, min_degree: usize) -> bool {
    let (rows, columns) = (matrix.rows(), members_of_columns(matrix));
    let is_square = rows.len() == columns.len();
    let own = merit(rows.iter().map(|&row| row.into()).collect(), &columns);
    let mut degrees = own.1.iter().chain(&columns).map(|set| set.count_ones());
    // Exchanging equal sides negates the lead.
    if !own.0 || degrees.any(|degree| (degree as usize) < min_degree) || !is_connected(&columns) {
        return true;
    }
    let suggested = canonical_relabeling(matrix);
    let (rows, columns) = match suggested.transposes && is_square {
        true => (&columns, &own.1),
        false => (&own.1, &columns),
    };
    let positions = &suggested.positions[..columns.len()];
    let relabel = |row: u32| {
        let kept = (0..)
            .zip(positions)
            .filter(|(column, _)| row >> column & 1 == 1);
        kept.fold(0, |image, (_, position)| image | 1 << position)
    };
    let all = (1 << columns.len()) - 1;
    relabel(all) == all && merit(rows.iter().copied().map(relabel).collect(), columns) > own
}

/// Whether the sides differ or the lead is not negative, and then the rows in descending order.
fn merit(mut rows: Vec<u32>, columns: &[u32]) -> (bool, Vec<u32>) {
    let squares = |sets: &[u32]| sets.iter().map(|set| set.count_ones().pow(2)).sum::<u32>();
    rows.sort_unstable_by_key(|&row| std::cmp::Reverse((row.count_ones(), row)));
    let has_right_side = rows.len() != columns.len() || squares(columns) >= squares(&rows);
    (has_right_side, rows)
}

/// For each column, a bit for each row that has it.
fn members_of_columns(matrix: &BitMatrix) -> Vec<u32> {
    let members = |column| {
        let bit = |(index, row): (u32, &Row)| u32::from(row >> column & 1) << index;
        (0..).zip(matrix.rows()).map(bit).sum()
    };
    (0..matrix.columns()).map(members).collect()
}

/// No row is empty, so it is enough that the columns hang together.
fn is_connected(columns: &[u32]) -> bool {
    let join = |reached: u32, &rows: &u32| {
        if reached & rows != 0 {
            reached | rows
        } else {
            reached
        }
    };
    let reached =
        (0..columns.len()).fold(columns[0], |reached, _| columns.iter().fold(reached, join));
    columns.iter().all(|rows| rows & reached != 0)
}

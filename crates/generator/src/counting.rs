//! The number of connected bipartite graphs, by formula.
//!
//! Burnside's lemma counts the bit matrices up to permutations of rows and of columns. Each is a
//! multiset of connected ones, so the inverse Euler transform gives those. No value exceeds
//! `columns! * rows` times the number of matrices, which stays below 2^108 for every small [`Split`].

use gapless_graph::Split;

// The bound of 2^108 holds for these limits. Work it out again before raising them.
const _: () = assert!(Split::MAX_COLUMNS <= 10 && Split::MAX_ORDER <= 24);

/// Counts by number of columns and then by number of rows, both from 0.
type Counts = Vec<Vec<u128>>;

/// The number of non-isomorphic connected graphs with this split, of any minimum degree. With equal
/// sides, a graph and its transpose are one graph.
///
/// # Panics
/// If the split is [large](Split::is_large).
pub fn connected_graphs(split: Split) -> u128 {
    assert!(!split.is_large(), "the count could overflow");
    let (columns, rows) = (split.columns(), split.rows());
    let all: Counts = (0..=columns)
        .map(|width| matrices(width, rows, 0))
        .collect();
    let connected = components_of(&all);
    if columns == rows {
        (connected[columns][rows] + connected_self_transposes(&connected)) / 2
    } else {
        connected[columns][rows]
    }
}

/// The number of inequivalent matrices with `columns` columns and no row smaller than `least_size`,
/// for each height up to `rows`.
pub(crate) fn matrices(columns: usize, rows: usize, least_size: usize) -> Vec<u128> {
    let mut sums = vec![0; rows + 1];
    for (cycles, permutations) in cycle_types(columns) {
        let rows_fixed: Vec<_> = (1..=rows)
            .map(|power| rows_fixed_by_power(&cycles, power, least_size))
            .collect();
        // The multisets of rows that the permutation fixes, by Newton's identity.
        let mut fixed = vec![1];
        for height in 1..=rows {
            let terms = (1..=height).map(|power| rows_fixed[power - 1] * fixed[height - power]);
            fixed.push(terms.sum::<u128>() / height as u128);
        }
        for (sum, fixed) in sums.iter_mut().zip(fixed) {
            *sum += permutations * fixed;
        }
    }
    sums.iter().map(|sum| sum / factorial(columns)).collect()
}

/// A row is fixed if it is a union of the power's cycles.
fn rows_fixed_by_power(cycles: &[usize], power: usize, least_size: usize) -> u128 {
    let mut by_size = [0; Split::MAX_COLUMNS + 1];
    by_size[0] = 1;
    for &cycle in cycles {
        let pieces = gcd(cycle, power);
        for length in std::iter::repeat_n(cycle / pieces, pieces) {
            (length..by_size.len())
                .rev()
                .for_each(|size| by_size[size] += by_size[size - length]);
        }
    }
    by_size.iter().skip(least_size).sum()
}

/// The number of inequivalent square matrices that are equivalent to their transposes.
fn self_transposes(side: usize) -> u128 {
    // A permutation that exchanges the sides has cycles twice as long as those that its square has
    // on one side.
    let fixed = cycle_types(side).into_iter().map(|(cycles, permutations)| {
        let edge_orbits = cycles.iter().enumerate().map(|(index, &cycle)| {
            let across = cycles[..index].iter().map(|&other| gcd(cycle, other));
            cycle.div_ceil(2) + across.sum::<usize>()
        });
        permutations << edge_orbits.sum::<usize>()
    });
    fixed.sum::<u128>() / factorial(side)
}

/// How many of the largest matrices in a square table of connected ones are their own transposes.
fn connected_self_transposes(connected: &Counts) -> u128 {
    let largest = connected.len() - 1;
    // A self-transpose is a multiset of pieces. A piece of side `n` is a connected self-transpose,
    // or any other connected matrix on `n` vertices beside its transpose.
    let pieces = &components_of(&vec![(0..=largest).map(self_transposes).collect()])[0];
    let mut counts = vec![0];
    for n in 1..=largest {
        let on_n_vertices: u128 = (0..=n).map(|width| connected[width][n - width]).sum();
        let unpaired = if n % 2 == 0 { counts[n / 2] } else { 0 };
        counts.push(pieces[n] - (on_n_vertices - unpaired) / 2);
    }
    counts[largest]
}

/// The inverse Euler transform: from the number of multisets of each size, that of their elements.
fn components_of(all: &Counts) -> Counts {
    let (widths, heights) = (all.len(), all[0].len());
    let sizes = || (0..widths).flat_map(|width| (0..heights).map(move |height| (width, height)));
    let mut components = vec![vec![0; heights]; widths];
    // The multisets of the components found so far.
    let mut built = components.clone();
    built[0][0] = 1;
    for (width, height) in sizes().skip(1) {
        let kinds = all[width][height] - built[width][height];
        components[width][height] = kinds;
        // Largest first, so that each size is extended before it gains new components itself.
        for (base_width, base_height) in sizes().rev() {
            let larger = (1..)
                .map(|copies| {
                    (
                        copies,
                        base_width + copies * width,
                        base_height + copies * height,
                    )
                })
                .take_while(|&(_, width, height)| width < widths && height < heights);
            let mut ways = built[base_width][base_height];
            for (copies, width, height) in larger {
                ways = ways * (kinds + copies as u128 - 1) / copies as u128;
                built[width][height] += ways;
            }
        }
    }
    components
}

/// The cycle lengths that a permutation of `size` things can have, each with its number of
/// permutations.
fn cycle_types(size: usize) -> Vec<(Vec<usize>, u128)> {
    let with_count = |cycles: Vec<usize>| {
        let centralizer: u128 = cycles
            .chunk_by(usize::eq)
            .map(|equal| (equal[0] as u128).pow(equal.len() as u32) * factorial(equal.len()))
            .product();
        (cycles, factorial(size) / centralizer)
    };
    partitions(size, size).into_iter().map(with_count).collect()
}

/// The ascending lists of numbers up to `largest` that add up to `total`.
fn partitions(total: usize, largest: usize) -> Vec<Vec<usize>> {
    if total == 0 {
        return vec![Vec::new()];
    }
    let ending_in = |last| {
        let starts = partitions(total - last, last).into_iter();
        starts.map(move |start| [start, vec![last]].concat())
    };
    (1..=largest.min(total)).flat_map(ending_in).collect()
}

fn factorial(n: usize) -> u128 {
    (1..=n as u128).product()
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

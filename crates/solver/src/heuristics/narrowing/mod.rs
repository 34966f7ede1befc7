//! Narrowing: the exact solver's method in SIMD lanes, for small matrices and few colors.
//!
//! Each edge has a set of possible colors. The rules narrow the sets at all rows at once, and then
//! at all columns. When that settles no more edges, the search gives a scarce color to one of them.
//! It seldom has to go back far, so it restarts after a few conflicts, with one more color. It
//! never refutes.
//!
//! Measured to be no better: choosing the edge by any of a dozen scores in place of chance,
//! weighing vertices by their conflicts, and jumping back several levels. Fixing the columns'
//! windows before any edge took five to fifteen times as many rounds.

mod shorts;
mod side;

use std::array::from_fn;

use gapless_graph::{Random, Row};

use crate::basics::{MAX_COLUMNS, MAX_ROWS};
use shorts::{Grid, LANES, Shorts, transpose};
use side::{Revision, Side};

/// The most colors: the bits of a lane.
pub const PALETTE: usize = 16;
/// The budget of one attempt.
const CONFLICTS: usize = 12;

/// How often to start, and with how many colors.
#[derive(Clone, Copy)]
pub enum Attempts {
    /// The first has as many as the largest degree, and each later one has one more.
    Widening(usize),
    /// Each has this palette, from the largest degree up to [`PALETTE`].
    Within { count: usize, palette: usize },
}

/// The colors of `cells`, each a row and a column. No degree may be above [`PALETTE`].
pub fn color_cells(
    columns: usize,
    rows: &[Row],
    cells: impl Iterator<Item = (usize, usize)>,
    seed: u64,
    attempts: Attempts,
) -> Option<Vec<u32>> {
    match (columns.div_ceil(LANES), rows.len().div_ceil(LANES)) {
        (..=1, ..=2) => Search::<1, 2>::new(columns, rows, seed).color(cells, attempts),
        (..=1, ..=3) => Search::<1, 3>::new(columns, rows, seed).color(cells, attempts),
        (_, ..=2) => Search::<2, 2>::new(columns, rows, seed).color(cells, attempts),
        _ => Search::<2, 4>::new(columns, rows, seed).color(cells, attempts),
    }
}

/// How many rows have each column.
#[inline]
pub fn column_degrees(rows: &[Row]) -> [u8; MAX_COLUMNS] {
    let zero = Shorts::<{ MAX_COLUMNS / LANES }>::ZERO;
    let degrees = (rows.iter()).fold(zero, |sums, &row| sums - Shorts::from_bits(row.into()));
    from_fn(|column| degrees.get(column) as u8)
}

/// A color for an edge.
#[derive(Clone, Copy)]
struct Guess {
    row: usize,
    column: usize,
    /// The set of that color alone.
    color: u16,
}

/// The search on a matrix of at most `LANES * C` columns and `LANES * R` rows.
struct Search<const C: usize, const R: usize> {
    width: usize,
    height: usize,
    columns: Side<C>,
    rows: Side<R>,
    /// The rows of each column, a bit for each.
    neighbors: [u32; MAX_COLUMNS],
    /// A column of the largest degree.
    hub: usize,
    max_degree: usize,
    /// The colors of each edge, with a line for each column.
    edges: Grid<C, R>,
    /// The guesses that stand, each with the edges as they were before it.
    trail: Vec<(Grid<C, R>, Guess)>,
    random: Random,
}

impl<const C: usize, const R: usize> Search<C, R> {
    fn new(width: usize, rows: &[Row], seed: u64) -> Self {
        // `neighbors` has a bit for each row, and no row may be larger than the palette.
        const { assert!(MAX_ROWS <= u32::BITS as usize && MAX_COLUMNS <= PALETTE) };
        let (mut neighbors, mut sizes) = ([0; MAX_COLUMNS], [0; MAX_ROWS]);
        for (index, &row) in rows.iter().enumerate() {
            sizes[index] = row.count_ones() as u8;
            for (column, rows) in neighbors[..LANES * C].iter_mut().enumerate() {
                *rows |= u32::from(row >> column & 1) << index;
            }
        }
        let degrees = column_degrees(rows);
        let hub = (0..width)
            .max_by_key(|&column| degrees[column])
            .unwrap_or(0);
        let max_degree = sizes.into_iter().fold(degrees[hub], u8::max).into();
        Self {
            width,
            height: rows.len(),
            columns: Side::new(&degrees),
            rows: Side::new(&sizes),
            neighbors,
            hub,
            max_degree,
            edges: [[Shorts::ZERO; LANES]; C],
            trail: Vec::with_capacity(width + rows.len()),
            random: Random::new(seed),
        }
    }

    fn color(
        &mut self,
        cells: impl Iterator<Item = (usize, usize)>,
        attempts: Attempts,
    ) -> Option<Vec<u32>> {
        let (count, palettes) = match attempts {
            Attempts::Widening(count) => (count, self.max_degree..PALETTE + 1),
            Attempts::Within { count, palette } => (count, palette..palette + 1),
        };
        (0..count).find(|attempt| {
            self.restart(palettes.start + attempt % palettes.len());
            self.search()
        })?;
        let edges = self.edges.as_flattened();
        let mut colors = Vec::with_capacity(self.width * self.height);
        cells.for_each(|(row, column)| colors.push(edges[column].get(row).trailing_zeros()));
        Some(colors)
    }

    /// Gives each edge the whole palette, but pins the hub's window to its middle. A larger row
    /// would have no room to shift around it, so then nothing is pinned.
    fn restart(&mut self, palette: usize) {
        let run = |length: usize| ((1u32 << length) - 1) as u16;
        let degree = self.neighbors[self.hub].count_ones() as usize;
        let edges = self.edges.as_flattened_mut();
        for (edges, &rows) in edges.iter_mut().zip(&self.neighbors) {
            *edges = Shorts::from_bits(rows) & Shorts::splat(run(palette));
        }
        if degree == self.max_degree {
            edges[self.hub] =
                edges[self.hub] & Shorts::splat(run(degree) << ((palette - degree) / 2));
        }
        self.trail.clear();
    }

    /// Whether the edges reach a coloring within the budget.
    fn search(&mut self) -> bool {
        for _ in 0..=CONFLICTS {
            if self.descend() {
                return true;
            }
            let Some((edges, guess)) = self.trail.pop() else {
                return false;
            };
            self.edges = edges;
            self.rule_out(guess);
        }
        false
    }

    /// Narrows and guesses until there is a coloring, or else a conflict. Waiting for the rules to
    /// remove all that they can was slower than guessing once they settle no edge.
    #[inline(never)]
    fn descend(&mut self) -> bool {
        let mut by_row = [[Shorts::ZERO; LANES]; R];
        loop {
            let row_conflicts = self.revise_rows();
            transpose(&self.edges, &mut by_row);
            let lines = &mut by_row.as_flattened_mut()[..self.height];
            let revision = self.columns.revise(lines);
            if row_conflicts | revision.conflicts != 0 {
                return false;
            }
            transpose(&by_row, &mut self.edges);
            if revision.advanced == 0 {
                match scarcest_color(&by_row.as_flattened()[..self.height], &revision) {
                    Some((column, color)) => self.guess(column, color),
                    // The rows have yet to see the edges that they settled themselves.
                    None => return self.revise_rows() == 0,
                }
            }
        }
    }

    #[inline(always)]
    fn revise_rows(&mut self) -> u32 {
        let lines = &mut self.edges.as_flattened_mut()[..self.width];
        self.rows.revise(lines).conflicts
    }

    /// Gives a color to one of the edges at a column that can take it. If the last round has left
    /// none, the next one finds a conflict whichever row this hits.
    #[inline(always)]
    fn guess(&mut self, column: usize, color: u16) {
        let (edges, wanted) = (self.edges.as_flattened()[column], Shorts::splat(color));
        let takers = (!(edges & wanted).is_zero()).bits();
        let turn = self.random.below(self.height) as u32;
        let row = ((takers.rotate_right(turn).trailing_zeros() + turn) % u32::BITS) as usize;
        self.trail.push((self.edges, Guess { row, column, color }));
        self.edges.as_flattened_mut()[column] = edges & (wanted ^ !Shorts::from_bits(1 << row));
    }

    /// Takes back a guess. It would fail as well in any row whose edges have the same sets.
    fn rule_out(&mut self, Guess { row, column, color }: Guess) {
        let edges = &mut self.edges.as_flattened_mut()[..self.width];
        let differences = edges.iter().fold(Shorts::ZERO, |all, line| {
            all | *line ^ Shorts::splat(line.get(row))
        });
        edges[column] = edges[column] & !(differences.is_zero() & Shorts::splat(color));
    }
}

/// Among the lowest and highest colors that each column has yet to place, one with few takers at a
/// column with many open edges. Those are where a window strains its neighbors: taking the lowest
/// alone was three to seven times slower. `None` if no edge is open.
#[inline(always)]
fn scarcest_color<const C: usize>(
    by_row: &[Shorts<C>],
    revision: &Revision<C>,
) -> Option<(usize, u16)> {
    // The least key wins. A column is closed without open edges, and loose without a certain color.
    //
    // bits    15..14    13      12     11..5     4..1      0
    // key  |   0   | closed | loose | score | column | is high |
    let number = Shorts::splat;
    let is_loose = revision.certain.is_zero();
    let colors = revision.certain | revision.possible & is_loose;
    let ends = [colors.lowest(), colors.highest()];
    let mut scores = [number((by_row.len() + PALETTE) as u16) - revision.open_edges; 2];
    for &edges in by_row {
        scores = from_fn(|end| scores[end] + (edges & ends[end]).is_zero());
    }
    let flags = revision.open_edges.is_zero() & number(1 << 13) | is_loose & number(1 << 12);
    let [low, high] = from_fn(|end| {
        flags | (scores[end] * number(1 << 5)) | Shorts::from_fn(|at| (2 * at + end) as u16)
    });
    let key = usize::from(low.min(high).least());
    let column = key % 32 / 2;
    (key < 1 << 13).then(|| (column, ends[key % 2].get(column)))
}

#[cfg(test)]
mod tests {
    use gapless_graph::{BitMatrix, check_coloring};

    use super::*;

    /// Whether a coloring is found. A wrong one fails the test.
    fn is_colored(columns: usize, rows: &[Row], attempts: usize) -> bool {
        let matrix = BitMatrix::new(columns, rows);
        let (cells, graph) = (matrix.cells(), matrix.to_graph());
        color_cells(columns, rows, cells, 0, Attempts::Widening(attempts))
            .map(|colors| assert_eq!(check_coloring(&graph, &colors), Ok(()), "{rows:?}"))
            .is_some()
    }

    fn sparse_row(columns: usize, size: usize, random: &mut Random) -> Row {
        (0..size).fold(0, |row, _| row | 1 << random.below(columns))
    }

    #[test]
    fn colors_most_matrices_of_each_size() {
        let mut random = Random::new(1);
        for (columns, height, size) in [(8, 16, 3), (8, 24, 2), (9, 9, 7), (16, 32, 2)] {
            let colored = (0..500).filter(|_| {
                let mut row = |_| sparse_row(columns, size, &mut random);
                is_colored(columns, &(0..height).map(&mut row).collect::<Vec<_>>(), 8)
            });
            let colored = colored.count();
            assert!(colored >= 475, "{colored} of {columns}+{height}");
        }
    }

    #[test]
    fn a_few_attempts_color_most_sparse_matrices_with_a_hub() {
        let mut random = Random::new(2);
        let colored = (0..1000).filter(|_| {
            let rows = [0; 13].map(|_| 1 << 5 | sparse_row(5, 2, &mut random));
            is_colored(6, &rows, 4)
        });
        let colored = colored.count();
        assert!(colored >= 950, "{colored}");
    }

    #[test]
    fn takes_no_edges_and_a_full_palette() {
        assert!(is_colored(0, &[], 1));
        assert!(is_colored(3, &[0, 0], 1));
        assert!(is_colored(2, &[0b11; PALETTE], 1));
        assert!(is_colored(PALETTE, &[Row::MAX, 0, Row::MAX], 1));
    }

    #[test]
    fn gives_up_on_a_rosette() {
        let rows = [[0b0111; 5], [0b1011; 5], [0b1101; 5]];
        assert!(!is_colored(4, rows.as_flattened(), 20));
    }
}

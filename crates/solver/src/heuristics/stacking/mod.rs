//! Row stacking: the greedy colorer's invariant, a whole row at a time.
//!
//! The colors at each column form an interval. A row attaches if one end of each of its columns
//! can be chosen so that they are distinct and consecutive; a column with no color yet takes any.
//! The search is depth first over rows and their windows, and restarts often. It is incomplete.

mod ends;

use gapless_graph::{Random, Row, columns_of};

use crate::basics::{MAX_COLUMNS, MAX_ROWS, colorset::members};
use ends::{Colors, ColumnColors, Ends};

/// The budget of one attempt. Shorter ones suit narrow matrices, and longer ones dense squares.
const NODES_PER_ROW: usize = 5;
/// Each attempt exchanges two rows in the order, until this many have drifted from the sorted one.
const ATTEMPTS_PER_ORDER: usize = 4;

/// The colors of `cells`, each a row and a column.
pub fn color_cells(
    columns: usize,
    rows: &[Row],
    cells: impl Iterator<Item = (usize, usize)>,
    seed: u64,
    attempts: usize,
) -> Option<Vec<u32>> {
    match columns.div_ceil(4) {
        0 | 1 => Stack::<1>::new(rows, seed).color(cells, attempts),
        2 => Stack::<2>::new(rows, seed).color(cells, attempts),
        3 => Stack::<3>::new(rows, seed).color(cells, attempts),
        _ => Stack::<4>::new(rows, seed).color(cells, attempts),
    }
}

/// A row of the matrix, and what the search keeps for it.
#[derive(Clone, Copy)]
struct Layer<const N: usize> {
    mask: ColumnColors<N>,
    columns: Row,
    size: u32,
    /// Its position in the matrix.
    index: usize,
}

/// The search on a matrix of at most `4 * N` columns.
struct Stack<const N: usize> {
    /// The rows that are not empty, in the order in which they are tried.
    layers: Vec<Layer<N>>,
    /// For each row of the matrix, the color that it gives each column, once all are attached.
    chosen: [ColumnColors<N>; MAX_ROWS],
    random: Random,
    nodes_left: usize,
}

impl<const N: usize> Stack<N> {
    fn new(rows: &[Row], seed: u64) -> Self {
        // Large rows are the hardest to attach, so they go first. Twins end up side by side.
        //
        // bits   31..24   23..8   7..0
        // key  |  size  |  row  | index |
        const { assert!(Row::BITS <= 16 && MAX_ROWS <= 1 << 8) };
        let mut keys = [0; MAX_ROWS];
        for (index, &row) in rows.iter().enumerate() {
            keys[index] = row.count_ones() << 24 | u32::from(row) << 8 | index as u32;
        }
        keys[..rows.len()].sort_unstable();
        let mut layers = Vec::with_capacity(rows.len());
        for key in keys[..rows.len()]
            .iter()
            .rev()
            .take_while(|&key| key >> 8 != 0)
        {
            let (index, size) = (*key as usize % 256, key >> 24);
            layers.push(Layer {
                mask: ColumnColors::of_row(rows[index]),
                columns: rows[index],
                size,
                index,
            });
        }
        Self {
            layers,
            chosen: [ColumnColors::EMPTY; MAX_ROWS],
            random: Random::new(seed),
            nodes_left: 0,
        }
    }

    fn color(
        &mut self,
        cells: impl Iterator<Item = (usize, usize)>,
        attempts: usize,
    ) -> Option<Vec<u32>> {
        // `grow` takes the waiting layers as the bits of a word.
        const { assert!(MAX_ROWS < u64::BITS as usize) };
        let height = self.layers.len();
        let mut layers = self.layers.clone();
        (1..=attempts).find(|attempt| {
            self.nodes_left = NODES_PER_ROW * height;
            if self.grow(&layers, &ColumnColors::EMPTY, (1 << height) - 1, 0) {
                return true;
            } else if attempt % ATTEMPTS_PER_ORDER == 0 {
                layers.copy_from_slice(&self.layers);
            } else {
                layers.swap(self.random.below(height), self.random.below(height));
            }
            false
        })?;
        let mut colors = Vec::with_capacity(layers.iter().map(|layer| layer.size as usize).sum());
        cells.for_each(|(row, column)| colors.push(self.chosen[row].get(column).trailing_zeros()));
        Some(colors)
    }

    /// Attaches the layers in `waiting`, given the `intervals` of the columns in `colored`.
    fn grow(
        &mut self,
        layers: &[Layer<N>],
        intervals: &ColumnColors<N>,
        waiting: u64,
        colored: Row,
    ) -> bool {
        if waiting == 0 {
            return true;
        }
        let ends = Ends::of(intervals);
        // A row may start a new component only if no waiting row touches the stack.
        let is_apart = members(waiting).all(|place| layers[place].columns & colored == 0);
        let mut previous = 0;
        for place in members(waiting) {
            let &Layer {
                ref mask,
                columns,
                size,
                index,
            } = &layers[place];
            let fresh = columns & !colored;
            let centered = (Colors::BITS + size) / 2;
            let mut tops = if columns == std::mem::replace(&mut previous, columns) {
                0
            } else if fresh == columns {
                Colors::from(is_apart) << centered
            } else {
                ends.window_tops(mask, size, fresh == 0)
            };
            while tops != 0 {
                // The window nearer to the center keeps the ends together.
                let (lowest, highest) = (tops.trailing_zeros(), tops.ilog2());
                let top = if lowest + highest >= 2 * centered {
                    lowest
                } else {
                    highest
                };
                tops ^= 1 << top;
                let window = (Colors::MAX >> (Colors::BITS - size)) << (top + 1 - size);
                let coins = self.random.bits();
                let (mut chosen, taken) = ends.choose(mask, window, coins >> 63 == 0);
                if (fresh != 0 || taken != window)
                    && !deal(&mut chosen, fresh, window ^ taken, coins)
                {
                    continue;
                } else if self.nodes_left == 0 {
                    return false;
                }
                self.nodes_left -= 1;
                if self.grow(
                    layers,
                    &intervals.union(&chosen),
                    waiting ^ 1 << place,
                    colored | columns,
                ) {
                    self.chosen[index] = chosen;
                    return true;
                }
            }
        }
        false
    }
}

/// Deals `colors` out to `columns`, in an order that depends on `coins`. Colors are left over, and
/// the answer is false, exactly if two of the row's other columns have clashed.
#[inline]
fn deal<const N: usize>(
    chosen: &mut ColumnColors<N>,
    columns: Row,
    mut colors: Colors,
    coins: u64,
) -> bool {
    let turn = (coins >> Row::BITS) as usize % (4 * N);
    for turned in columns_of(columns.rotate_right(turn as u32)) {
        let color = if coins >> turned & 1 == 0 {
            colors.trailing_zeros()
        } else {
            colors.ilog2()
        };
        chosen.add((turned + turn) % MAX_COLUMNS, 1 << color);
        colors ^= 1 << color;
    }
    colors == 0
}

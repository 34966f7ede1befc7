//! Row stacking: the greedy colorer's invariant, a whole row at a time.
//!
//! The colors at each column form an interval. A row attaches if one end of each of its columns
//! can be chosen so that they are distinct and consecutive; a column with no color yet takes any.
//! The search is depth first over the order of the rows, and restarts often. It is incomplete.

use gapless_graph::Random;

use crate::colorset::{self, CAPACITY, ColorSet, members};
use crate::incidence::Incidence;

/// The most rows, and the most columns: a set of either is one word.
const MAX_SIDE: usize = 64;
/// The first color of a component, with room to grow both ways.
const MIDDLE: ColorSet = 1 << (CAPACITY / 2);
const NODES_PER_ROW: usize = 3;

/// The stacking search and its scratch space.
pub struct Stacker {
    /// Each row's columns, in the order in which this attempt tries the rows.
    rows: Vec<u64>,
    /// Where each of those rows stood in the input.
    origins: Vec<usize>,
    intervals: [ColorSet; MAX_SIDE],
    /// The color of each edge, by row and column.
    colors: Box<[[u8; MAX_SIDE]; MAX_SIDE]>,
    random: Random,
    nodes_left: usize,
}

impl Stacker {
    pub fn new() -> Self {
        Self {
            rows: Vec::new(),
            origins: Vec::new(),
            intervals: [0; MAX_SIDE],
            colors: Box::new([[0; MAX_SIDE]; MAX_SIDE]),
            random: Random::new(0),
            nodes_left: 0,
        }
    }

    /// Colors a bipartite graph with these `sides`, if it is small enough and an attempt succeeds.
    pub fn color_graph(
        &mut self,
        graph: &Incidence,
        sides: &[bool],
        attempts: usize,
    ) -> Option<Vec<u32>> {
        let mut counts = [0, 0];
        let mut place = |&side: &bool| {
            counts[usize::from(side)] += 1;
            counts[usize::from(side)] - 1
        };
        let places: Vec<usize> = sides.iter().map(&mut place).collect();
        let height = counts[0].max(counts[1]);
        if height > MAX_SIDE {
            return None;
        }
        let row_side = counts[1] > counts[0];
        let cells = graph.edges().iter().map(|&(u, v)| {
            let (row, column) = if sides[u] == row_side { (u, v) } else { (v, u) };
            (places[row], places[column])
        });
        let mut rows = [0; MAX_SIDE];
        cells
            .clone()
            .for_each(|(row, column)| rows[row] |= 1 << column);
        self.search(&rows[..height], 0, attempts).then(|| {
            cells
                .map(|(row, column)| self.colors[row][column].into())
                .collect()
        })
    }

    /// Colors the matrix with these rows. The colors come row by row, by ascending column.
    pub fn color_rows(&mut self, rows: &[u64], seed: u64, attempts: usize) -> Option<Vec<u32>> {
        self.search(rows, seed, attempts).then(|| {
            let mut colors =
                Vec::with_capacity(rows.iter().map(|row| row.count_ones() as usize).sum());
            for (&row, found) in rows.iter().zip(self.colors.iter()) {
                colors.extend(members(row).map(|column| u32::from(found[column])));
            }
            colors
        })
    }

    fn search(&mut self, rows: &[u64], seed: u64, attempts: usize) -> bool {
        self.random = Random::new(seed);
        (0..attempts).any(|attempt| {
            self.arrange(rows, attempt);
            self.intervals.fill(0);
            self.nodes_left = NODES_PER_ROW * self.rows.len();
            self.stack(((1u128 << self.rows.len()) - 1) as u64, 0)
        })
    }

    /// Orders the rows for an attempt. Large rows are the hardest to attach, so they tend to go first.
    fn arrange(&mut self, rows: &[u64], attempt: usize) {
        let noise = 64 + 32 * (attempt % 8);
        self.origins.clear();
        for (origin, row) in rows.iter().enumerate().filter(|(_, row)| **row != 0) {
            let key = 64 * row.count_zeros() as usize + self.random.below(noise);
            self.origins.push(key * MAX_SIDE + origin);
        }
        self.origins.sort_unstable();
        self.origins.iter_mut().for_each(|key| *key %= MAX_SIDE);
        self.rows.clear();
        self.rows
            .extend(self.origins.iter().map(|&origin| rows[origin]));
    }

    /// Attaches the rows in `waiting`, given that the columns in `colored` have an interval.
    fn stack(&mut self, waiting: u64, colored: u64) -> bool {
        if waiting == 0 {
            return true;
        }
        let mut previous = 0;
        for index in members(waiting) {
            let row = self.rows[index];
            if row & colored == 0 || row == std::mem::replace(&mut previous, row) {
                continue;
            } else if self.nodes_left == 0 {
                return false;
            } else if self.stack_on(index, waiting, colored) {
                return true;
            }
        }
        // No waiting row touches the stack, so the next one starts a new component.
        previous == 0 && self.stack_on(colorset::lowest(waiting), waiting, colored)
    }

    /// Attaches one row, and then the others.
    fn stack_on(&mut self, index: usize, waiting: u64, colored: u64) -> bool {
        let (row, origin) = (self.rows[index], self.origins[index]);
        let attachment = Attachment {
            origin,
            size: row.count_ones() as usize,
            fresh: row & !colored,
            coins: self.random.bits(),
        };
        if !self.attach(&attachment, row & colored, 0, ColorSet::MAX) {
            return false;
        }
        self.nodes_left = self.nodes_left.saturating_sub(1);
        self.toggle(row, origin);
        let is_done = self.stack(waiting ^ 1 << index, colored | row);
        self.toggle(row, origin);
        is_done
    }

    fn toggle(&mut self, row: u64, origin: usize) {
        members(row).for_each(|column| self.intervals[column] ^= 1 << self.colors[origin][column]);
    }

    /// Chooses an end for each of `columns`, among the colors `near` enough to those `taken`.
    fn attach(&mut self, row: &Attachment, columns: u64, taken: ColorSet, near: ColorSet) -> bool {
        if columns == 0 {
            return self.fill_fresh(row, taken);
        }
        let column = colorset::lowest(columns);
        let mut ends = colorset::ends(self.intervals[column]) & near & !taken;
        while ends != 0 {
            let takes_lower = row.coins >> column & 1 == 0;
            let color = if takes_lower {
                colorset::lowest(ends)
            } else {
                colorset::highest(ends)
            };
            ends ^= 1 << color;
            let reach = row.size - 1;
            let around = colorset::range(
                color.saturating_sub(reach),
                (color + reach).min(CAPACITY - 1),
            );
            self.colors[row.origin][column] = color as u8;
            if self.attach(
                row,
                columns & (columns - 1),
                taken | 1 << color,
                near & around,
            ) {
                return true;
            }
        }
        false
    }

    /// Gives the columns without an interval the row's gaps, and then its ends, in random order.
    fn fill_fresh(&mut self, row: &Attachment, mut taken: ColorSet) -> bool {
        let mut fresh = row.fresh;
        while fresh != 0 {
            let random = self.random.bits();
            let column = members(fresh).nth(self.random.below(fresh.count_ones() as usize));
            let column = column.expect("the index is below the count");
            let open = match taken {
                0 => MIDDLE,
                _ => match colorset::range(colorset::lowest(taken), colorset::highest(taken))
                    & !taken
                {
                    0 => colorset::ends(taken),
                    gaps => gaps,
                },
            };
            let color = if random & 1 == 0 {
                colorset::lowest(open)
            } else {
                colorset::highest(open)
            };
            self.colors[row.origin][column] = color as u8;
            taken |= 1 << color;
            fresh ^= 1 << column;
        }
        true
    }
}

/// A row that is being attached.
struct Attachment {
    origin: usize,
    size: usize,
    /// Its columns that have no interval yet.
    fresh: u64,
    /// A bit per column: which end to try first.
    coins: u64,
}

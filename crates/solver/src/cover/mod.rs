//! The family cover: colors all graphs that share a head, nearly all of them in bulk.
//!
//! A family is a *head*, a matrix with its rows in descending rank, plus any *tail* of two rows
//! that rank no higher than its last. In plain words:
//!
//! ```text
//! open = every pair of rows
//! for each coloring of the head, inherited from the matrices above it:
//!     strike the pairs that can be stacked on its ends
//! return what is still open
//! ```
//!
//! The speed comes from doing that for 256 colorings and both their sides with each instruction.

mod block;
mod lanes;
mod pools;
mod profile;
mod slab;
mod sliced;
mod supply;
mod table;
mod tuning;
mod witness;

use gapless_graph::{Random, Row, RowOrder};

pub use lanes::Backend;
use lanes::{Build, Lanes};
use supply::Supply;
use table::{Ranks, Table};

/// Settles one family after another. It is fastest when neighbors share their first rows. What it
/// leaves open depends on its seed and the heads so far, but not on its back end.
pub struct Cover<'a>(Box<dyn AnyBackend + 'a>);

impl<'a> Cover<'a> {
    /// A cover for heads of `height` rows, at least 1, that stand for about `graphs` graphs in all.
    pub fn new(
        backend: Backend,
        order: &'a RowOrder,
        height: usize,
        graphs: f64,
        seed: u64,
    ) -> Self {
        backend.build(Arguments {
            order,
            height,
            graphs,
            seed,
        })
    }

    /// Returns the tails of `head`, among those that are `wanted`, for which it has no coloring.
    /// That says nothing against them.
    pub fn settle(&mut self, head: &[Row], wanted: &dyn Fn([Row; 2]) -> bool) -> &[[Row; 2]] {
        self.0.settle(head, wanted)
    }

    /// The colors of the last head plus a tail that was settled, row by row and by ascending
    /// column. They are rebuilt by plain code, which finds none if the tail was struck wrongly.
    pub fn coloring(&self, tail: [Row; 2]) -> Option<Vec<u32>> {
        self.0.coloring(tail)
    }
}

trait AnyBackend {
    fn settle(&mut self, head: &[Row], wanted: &dyn Fn([Row; 2]) -> bool) -> &[[Row; 2]];
    fn coloring(&self, tail: [Row; 2]) -> Option<Vec<u32>>;
}

struct Arguments<'a> {
    order: &'a RowOrder,
    height: usize,
    graphs: f64,
    seed: u64,
}

impl<'a> Build for Arguments<'a> {
    type Output = Cover<'a>;

    fn build<V: Lanes>(self) -> Cover<'a> {
        let Self {
            order,
            height,
            graphs,
            seed,
        } = self;
        let mut ranks = vec![0; 1 << order.columns()];
        for (rank, &row) in order.rows().iter().enumerate() {
            ranks[usize::from(row)] = rank;
        }
        let mut graphs_below: Vec<f64> =
            (1..=order.rows().len()).map(|kinds| kinds as f64).collect();
        let mut most_gaps = Vec::new();
        for _ in 0..height {
            for rank in 1..graphs_below.len() {
                graphs_below[rank] += graphs_below[rank - 1];
            }
            most_gaps.push(
                graphs_below
                    .iter()
                    .map(|below| tuning::most_gaps(below.min(graphs)))
                    .collect(),
            );
        }
        most_gaps.reverse();
        Cover(Box::new(Kernel::<V> {
            order,
            ranks,
            most_gaps,
            supply: Supply::new(order, height, Random::new(seed)),
            table: Table::new(order),
            open: Vec::new(),
            tails: Vec::new(),
        }))
    }
}

struct Kernel<'a, V> {
    order: &'a RowOrder,
    /// By row.
    ranks: Vec<usize>,
    /// By a row's index in the head, and then by its rank.
    most_gaps: Vec<Vec<u32>>,
    supply: Supply<'a, V>,
    table: Table<'a, V>,
    open: Vec<Ranks>,
    tails: Vec<[Row; 2]>,
}

impl<V: Lanes> Kernel<'_, V> {
    /// Keeps the colorings of the rows that `head` shares with the last one.
    #[inline(always)]
    fn move_to(&mut self, head: &[Row]) {
        let last = head.len() - 1;
        let shared = (0..last)
            .find(|&index| self.supply.row(index) != head[index])
            .unwrap_or(last);
        for (index, &row) in head.iter().enumerate().skip(shared) {
            let rank = self.ranks[usize::from(row)];
            self.supply
                .set_row(index, rank, self.most_gaps[index][rank]);
        }
    }

    #[inline(always)]
    fn strike_pairs(&mut self, head: &[Row], wanted: &dyn Fn([Row; 2]) -> bool) {
        self.move_to(head);
        let rows = self.order.rows();
        let count = self.ranks[usize::from(head[head.len() - 1])] + 1;
        let rows_of = |ranks: Ranks| ranks.map(|rank| rows[usize::from(rank)]);
        self.open.clear();
        match self.supply.next_for_head(true) {
            Some(fitted) => {
                self.table.list_open(&fitted.fits, count, &mut self.open);
                self.open.retain(|&ranks| wanted(rows_of(ranks)));
                self.table.strike(fitted, true, &mut self.open);
            }
            None => {
                let all = (0..count as u16).flat_map(|i| (0..=i).map(move |j| [i, j]));
                self.open
                    .extend(all.filter(|&ranks| wanted(rows_of(ranks))));
            }
        }
        for _ in 0..tuning::MOST_BLOCKS {
            if self.open.is_empty() {
                break;
            }
            let wants_fits = self.open.len() * 8 > count;
            let Some(fitted) = self.supply.next_for_head(wants_fits) else {
                break;
            };
            self.table.strike(fitted, wants_fits, &mut self.open);
        }
        self.tails.clear();
        self.tails
            .extend(self.open.iter().map(|&ranks| rows_of(ranks)));
    }
}

impl<V: Lanes> AnyBackend for Kernel<'_, V> {
    fn settle(&mut self, head: &[Row], wanted: &dyn Fn([Row; 2]) -> bool) -> &[[Row; 2]] {
        V::enable(
            #[inline(always)]
            || self.strike_pairs(head, wanted),
        );
        &self.tails
    }

    fn coloring(&self, tail: [Row; 2]) -> Option<Vec<u32>> {
        let head = (0..self.most_gaps.len()).map(|index| self.supply.row(index));
        witness::find(&self.supply.pools, &head.chain(tail).collect::<Vec<_>>())
    }
}

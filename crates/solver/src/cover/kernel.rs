//! The steps that settle one head, from the cheapest per pair to the dearest.

use std::time::Duration;

use gapless_graph::{Random, Row, RowOrder, Split};

use super::{
    AnyKernel, Tail, Wanted,
    lanes::Lanes,
    supply::Supply,
    table::Table,
    tuning::{self, Patience},
    witness,
};

pub(super) struct Kernel<'a, V> {
    order: &'a RowOrder,
    /// By row.
    ranks: Vec<usize>,
    /// By a row's index in the head, and then by its rank.
    most_gaps: Vec<Vec<u32>>,
    /// By the size of a head's last row, how many blocks strike in bulk.
    bulk_blocks: [usize; Split::MAX_COLUMNS + 1],
    supply: Supply<'a, V>,
    table: Table<'a, V>,
    tails: Vec<Tail>,
    colorings: u64,
}

impl<'a, V: Lanes> Kernel<'a, V> {
    pub fn new(order: &'a RowOrder, height: usize, graphs: f64, seed: u64) -> Self {
        let mut ranks = vec![0; 1 << order.columns()];
        for (rank, &row) in order.rows().iter().enumerate() {
            ranks[usize::from(row)] = rank;
        }
        Self {
            order,
            ranks,
            most_gaps: tuning::most_gaps(order.columns(), order.rows().len(), height, graphs),
            bulk_blocks: [1; _],
            supply: Supply::new(order, height, Random::new(seed)),
            table: Table::new(order),
            tails: Vec::new(),
            colorings: 0,
        }
    }

    #[inline(always)]
    fn strike_pairs(&mut self, head: &[Row], wanted: Wanted) {
        self.move_to(head);
        let last = head.len() - 1;
        let (count, size) = (
            self.ranks[usize::from(head[last])] + 1,
            self.order.size(head[last]),
        );
        let blocks = self.strike_in_bulk(last, count, self.bulk_blocks[size]);

        // With equal sides half the pairs belong to the transpose, so asking first pays.
        let asks_first = self.order.columns() == head.len() + 2;
        if asks_first {
            self.table.keep_wanted(wanted);
        }
        if let Some(fitted) = self.supply.blocks(last).first() {
            self.table
                .strike_by_lookup(fitted, size, &self.supply.fitter);
        }
        if !asks_first {
            self.table.keep_wanted(wanted);
        }
        for place in 1..blocks {
            self.strike_exactly(last, place);
        }

        // From here on the open pairs are the same on every back end, so they may steer the work.
        self.bulk_blocks[size] =
            tuning::bulk_blocks(self.bulk_blocks[size], self.table.open(), count);
        self.tails.clear();
        if self.table.open() > 0 {
            self.strike_with_more_blocks(last, blocks);
            self.strike_reordered(head);
            self.tails.extend(self.table.tails());
        }
        for fitted in self.supply.blocks(last) {
            self.colorings += fitted.block.colorings();
        }
    }

    /// Keeps the colorings of the rows that `head` shares with the one before.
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

    /// Opens the pairs of `count` rows and strikes most. Returns how many blocks it could use, and
    /// leaves the fitter on the first.
    #[inline(always)]
    fn strike_in_bulk(&mut self, last: usize, count: usize, most_blocks: usize) -> usize {
        let mut blocks = 0;
        while blocks < most_blocks && self.supply.provide(last, blocks) {
            blocks += 1;
        }
        for place in 1..blocks {
            self.supply.fit::<false>(last, place);
        }
        if blocks > 0 {
            self.supply.fit::<true>(last, 0);
        }
        self.table.reset(count, &self.supply.blocks(last)[..blocks]);
        blocks
    }

    /// Strikes all that one of the head's blocks settles. Both ways give the same result.
    #[inline(never)]
    fn strike_exactly(&mut self, last: usize, place: usize) {
        V::enable(
            #[inline(always)]
            || {
                if self.table.open() < tuning::PAIRS_WORTH_A_LOOKUP {
                    return self
                        .table
                        .strike(&self.supply.blocks(last)[place].block, &[]);
                }
                self.supply.fit::<true>(last, place);
                let size = self.order.size(self.supply.row(last));
                self.table.strike_by_lookup(
                    &self.supply.blocks(last)[place],
                    size,
                    &self.supply.fitter,
                );
            },
        );
    }

    /// Makes more blocks for the head while they keep striking pairs.
    #[inline(never)]
    fn strike_with_more_blocks(&mut self, last: usize, first: usize) {
        let size = self.order.size(self.supply.row(last));
        let mut patience = Patience::new(tuning::is_dense(self.order.columns(), size));
        let mut place = first;
        while patience.lasts(self.table.open()) && self.supply.provide_rarely(last, place) {
            let before = self.table.open();
            self.strike_exactly(last, place);
            patience.note(before, self.table.open());
            place += 1;
        }
    }

    /// A pair that resists the head's colorings mostly has the head's last rows in its way. So this
    /// takes those off again, and stacks them and the pair in every order.
    #[inline(never)]
    fn strike_reordered(&mut self, head: &[Row]) {
        V::enable(
            #[inline(always)]
            || {
                for (kept, blocks) in (1..head.len()).rev().zip(tuning::REORDERED_BLOCKS) {
                    for place in 0..blocks {
                        if self.table.open() == 0 || !self.supply.provide_rarely(kept - 1, place) {
                            break;
                        }
                        self.table
                            .strike(&self.supply.blocks(kept - 1)[place].block, &head[kept..]);
                    }
                }
            },
        );
    }
}

impl<V: Lanes> AnyKernel for Kernel<'_, V> {
    fn settle(&mut self, head: &[Row], wanted: Wanted) -> &[Tail] {
        V::enable(
            #[inline(always)]
            || self.strike_pairs(head, wanted),
        );
        &self.tails
    }

    fn coloring(&self, tail: Tail) -> Option<Vec<u32>> {
        let head = (0..self.most_gaps.len()).map(|index| self.supply.row(index));
        witness::find(
            &self.supply.pools,
            &mut head.chain(tail).collect::<Vec<_>>(),
        )
    }

    fn effort(&self) -> (u64, Duration) {
        (self.colorings, self.supply.pool_time)
    }
}

//! The steps that settle one head, from the cheapest per pair to the dearest.

use std::time::Duration;

use gapless_graph::{Random, Row, RowOrder, Split};

use super::{
    AnyKernel, Tail, Wanted,
    fitter::{Fitter, LARGEST_SHIFTED},
    lanes::Lanes,
    supply::Supply,
    table::Table,
    tiles::Tiles,
    transposes::Transposes,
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
    pub supply: Supply<'a, V>,
    fitter: Fitter<'a, V>,
    transposes: Option<Transposes>,
    tiles: Tiles<'a, V>,
    table: Table<'a>,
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
            fitter: Fitter::new(order),
            transposes: None,
            tiles: Tiles::new(order),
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
        self.tiles
            .open(count, self.transposes.as_ref().and_then(Transposes::test));
        self.tails.clear();
        let blocks = self.strike_in_bulk(last, count, self.bulk_blocks[size]);
        if blocks > 0 {
            self.table
                .strike_by_lookup::<V, true>(size, &mut self.fitter);
            if size > LARGEST_SHIFTED {
                self.strike_large(last, 0);
            }
        }
        for place in 1..blocks {
            self.strike_exactly(last, place);
        }
        self.table.keep_wanted(wanted);

        // From here on the open pairs are the same on every back end, so they may steer the work.
        self.bulk_blocks[size] =
            tuning::bulk_blocks(self.bulk_blocks[size], self.table.open(), count);
        if self.table.open() > 0 {
            self.strike_with_more_blocks(last, blocks);
            self.strike_reordered(head);
            self.tails.extend(self.table.tails());
        }
        for block in self.supply.blocks(last) {
            self.colorings += block.colorings();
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
            if let Some(transposes) = &mut self.transposes {
                transposes.set_row::<V>(index, row, rank);
            }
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
        for (place, block) in self.supply.blocks(last)[..blocks].iter().enumerate().rev() {
            match place {
                0 => self.fitter.compare::<true>(block, self.supply.row(last)),
                _ => self.fitter.compare::<false>(block, self.supply.row(last)),
            }
            self.fitter.fill(block, count);
            self.tiles.strike(self.fitter.fits());
        }
        self.table.reset(&mut self.tiles);
        blocks
    }

    /// Strikes all that one of the head's blocks settles. Both ways give the same result.
    #[inline(never)]
    fn strike_exactly(&mut self, last: usize, place: usize) {
        V::enable(
            #[inline(always)]
            || {
                let (block, row) = (&self.supply.blocks(last)[place], self.supply.row(last));
                if self.table.open() < tuning::PAIRS_WORTH_A_LOOKUP {
                    return self.table.strike::<V, 2, 2>(block, [0; 2]);
                }
                let (count, size) = (self.ranks[usize::from(row)] + 1, self.order.size(row));
                self.fitter.compare::<true>(block, row);
                if 2 * self.table.open() < count {
                    self.table
                        .strike_by_lookup::<V, false>(size, &mut self.fitter);
                } else {
                    self.fitter.fill(block, count);
                    self.table
                        .strike_by_lookup::<V, true>(size, &mut self.fitter);
                }
                if size > LARGEST_SHIFTED {
                    self.strike_large(last, place);
                }
            },
        );
    }

    #[inline(never)]
    fn strike_large(&mut self, last: usize, place: usize) {
        V::enable(
            #[inline(always)]
            || self.table.strike_large(&self.supply.blocks(last)[place]),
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
                if let [_, .., last] = *head {
                    self.strike_below::<3, 4>(
                        head.len() - 2,
                        [0, 0, last],
                        tuning::REORDERED_BLOCKS[0],
                    );
                }
                if let [_, .., second_last, last] = *head {
                    self.strike_below::<4, 8>(
                        head.len() - 3,
                        [0, 0, second_last, last],
                        tuning::REORDERED_BLOCKS[1],
                    );
                }
            },
        );
    }

    /// Strikes on some blocks of the matrix that ends at `index`, which lacks the last of `rows`.
    #[inline(always)]
    fn strike_below<const N: usize, const SETS: usize>(
        &mut self,
        index: usize,
        rows: [Row; N],
        blocks: usize,
    ) {
        for place in 0..blocks {
            if self.table.open() == 0 || !self.supply.provide_rarely(index, place) {
                break;
            }
            self.table
                .strike::<V, N, SETS>(&self.supply.blocks(index)[place], rows);
        }
    }
}

impl<V: Lanes> AnyKernel for Kernel<'_, V> {
    fn skip_transposes(&mut self) {
        assert_eq!(self.supply.row(0), 0, "no head has been settled yet");
        let height = self.most_gaps.len();
        if self.order.columns() == height + 2 {
            self.transposes = Some(Transposes::new(self.order, height));
        }
    }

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

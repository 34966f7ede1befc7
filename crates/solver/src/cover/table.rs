//! A head's table of tails, and striking the pairs that a block settles.
//!
//! No pair is struck without a coloring. Rows that fit on opposite sides of one coloring use
//! different ends of their columns. On the same side, the second must fit after the first.

use gapless_graph::{Row, RowOrder};

use super::{
    Tail, Wanted,
    block::{Block, MOST_STACKED, Scratch},
    fitter::{Fitter, LARGEST_SHIFTED},
    lanes::Lanes,
    supply::Fitted,
};

/// The ranks of a tail's two rows, the greater first. The table is cut into tiles of 8 x 8 pairs,
/// and this is `64 * (256 * (i / 8) + j / 8)` plus the bit of `(i, j)` in its tile.
#[derive(Clone, Copy)]
struct Pair(u32);

impl Pair {
    #[inline(always)]
    fn new(i: usize, j: usize) -> Self {
        Self((64 * (256 * (i / 8) + j / 8) + bit_in_tile(i, j)) as u32)
    }

    #[inline(always)]
    fn ranks(self) -> [usize; 2] {
        let code = self.0 as usize;
        [
            code >> 14 << 3 | code >> 3 & 7,
            (code >> 6 & 255) << 3 | !code & 7,
        ]
    }
}

#[inline(always)]
fn bit_in_tile(i: usize, j: usize) -> usize {
    8 * (i % 8) + 7 - j % 8
}

pub(super) struct Table<'a, V> {
    rows: &'a [Row],
    /// By tile: the [`Pair`] of its lowest bit.
    codes: Vec<u32>,
    /// By tile: its pairs with `j <= i`.
    all_pairs: Vec<u64>,
    /// By tile: the pairs of nested or disjoint rows. Stacking the larger moves the other's
    /// columns all alike, so they fit on one side together wherever each fits there alone.
    independent: Vec<u64>,
    interleaved: Vec<[V; 8]>,
    /// By tile, the pairs not struck in bulk.
    tiles: Vec<u64>,
    /// The first `open` of these are the pairs not struck so far.
    pairs: Vec<u32>,
    open: usize,
    scratch: Box<Scratch<V>>,
}

impl<'a, V: Lanes> Table<'a, V> {
    pub fn new(order: &'a RowOrder) -> Self {
        Self {
            rows: order.rows(),
            codes: Vec::new(),
            all_pairs: Vec::new(),
            independent: Vec::new(),
            interleaved: Vec::new(),
            tiles: Vec::new(),
            pairs: Vec::new(),
            open: 0,
            scratch: Box::new(Scratch::new()),
        }
    }

    #[inline(always)]
    pub fn open(&self) -> usize {
        self.open
    }

    /// The open pairs, greater row first.
    #[inline(always)]
    pub fn tails(&self) -> impl Iterator<Item = Tail> {
        self.pairs[..self.open]
            .iter()
            .map(|&pair| Pair(pair).ranks().map(|rank| self.rows[rank]))
    }

    /// Opens the pairs of the `count` smallest rows, except most of those that fit on opposite
    /// sides in one of `blocks`. How many it misses depends on the back end, so the caller goes on
    /// to test every open pair against these blocks exactly.
    #[inline(always)]
    pub fn reset(&mut self, count: usize, blocks: &[Fitted<V>]) {
        let groups = count.div_ceil(8);
        let tiles = groups * (groups + 1) / 2;
        if self.codes.len() < tiles {
            self.add_tiles(groups);
        }
        let open = &mut self.tiles[..tiles];
        open.copy_from_slice(&self.all_pairs[..tiles]);
        for pairs in &mut open[tiles - groups..] {
            *pairs &= u64::MAX >> (8 * (8 * groups - count));
        }
        for fitted in blocks {
            let mut tiles = open.iter_mut().zip(&self.independent);
            for (group, fits) in fitted.fits.as_chunks().0[..groups].iter().enumerate() {
                let first = V::interleave(fits);
                self.interleaved[group] = first;
                for (second, (pairs, &independent)) in
                    self.interleaved[..=group].iter().zip(&mut tiles)
                {
                    *pairs &= !V::meetings(&first, second, independent);
                }
            }
        }
        let mut listed = 0;
        for (&pairs, &code) in open.iter().zip(&self.codes) {
            let out = self.pairs[listed..]
                .first_chunk_mut()
                .expect("there is room for every tile");
            listed += V::list_bits(pairs, code, out);
        }
        self.open = listed;
    }

    /// Describes the tiles of the first `groups` groups of rows. Most units never need them all.
    #[cold]
    fn add_tiles(&mut self, groups: usize) {
        let tiles =
            (0..groups).flat_map(|group| (0..=group).map(move |other| (8 * group, 8 * other)));
        for (first, second) in tiles.skip(self.codes.len()) {
            let (mut all_pairs, mut independent) = (0, 0);
            for (i, &row) in self.rows.iter().enumerate().skip(first).take(8) {
                for (j, &other) in self.rows[..=i].iter().enumerate().skip(second).take(8) {
                    all_pairs |= 1 << bit_in_tile(i, j);
                    independent |=
                        u64::from(row & other == 0 || row & other == other) << bit_in_tile(i, j);
                }
            }
            self.codes.push(Pair::new(first, second + 7).0);
            self.all_pairs.push(all_pairs);
            self.independent.push(independent);
        }
        self.interleaved.resize(groups, [V::none(); 8]);
        self.tiles.resize(self.codes.len(), 0);
        self.pairs.resize(64 * self.codes.len(), 0);
    }

    /// Keeps the open pairs that `survivors` names, a bit for each of up to 64. Collecting the
    /// outcomes before acting on them lets the tests overlap.
    #[inline(always)]
    fn keep(&mut self, mut survivors: impl FnMut(&[u32], &mut Scratch<V>) -> u64) {
        let pairs = &mut self.pairs[..self.open];
        let mut kept = 0;
        for start in (0..pairs.len()).step_by(64) {
            let mut bits = survivors(
                &pairs[start..pairs.len().min(start + 64)],
                &mut self.scratch,
            );
            while bits != 0 {
                pairs[kept] = pairs[start + bits.trailing_zeros() as usize];
                bits &= bits - 1;
                kept += 1;
            }
        }
        self.open = kept;
    }

    /// Strikes the open pairs whose ranks pass `is_settled`.
    #[inline(always)]
    fn strike_if(&mut self, mut is_settled: impl FnMut([usize; 2], &mut Scratch<V>) -> bool) {
        self.keep(
            #[inline(always)]
            |pairs, scratch| {
                let mut bits = 0;
                for &pair in pairs.iter().rev() {
                    bits = 2 * bits + u64::from(!is_settled(Pair(pair).ranks(), scratch));
                }
                bits
            },
        );
    }

    #[inline(always)]
    pub fn keep_wanted(&mut self, wanted: Wanted) {
        let rows = self.rows;
        self.keep(
            #[inline(always)]
            |pairs, _| {
                let mut tails = [[0; 2]; 64];
                for (tail, &pair) in tails.iter_mut().zip(pairs) {
                    let [i, j] = Pair(pair).ranks();
                    *tail = [rows[i], rows[j]];
                }
                wanted(&tails[..pairs.len()])
            },
        );
    }

    /// Strikes the pairs that can be stacked on `block` along with the rows `before` them.
    #[inline(always)]
    pub fn strike(&mut self, block: &Block<V>, before: &[Row]) {
        let (order, count) = (self.rows, before.len() + 2);
        let mut rows = [0; MOST_STACKED];
        rows[2..count].copy_from_slice(before);
        self.strike_if(
            #[inline(always)]
            |[i, j], scratch| {
                (rows[0], rows[1]) = (order[i], order[j]);
                block.takes(&rows[..count], scratch)
            },
        );
    }

    /// The fast form of [`Self::strike`] with no rows before. `fitter` holds the block with its
    /// shifts, and no row is larger than `size`.
    #[inline(always)]
    pub fn strike_by_lookup(&mut self, fitted: &Fitted<V>, size: usize, fitter: &Fitter<V>) {
        match size {
            ..=2 => self.look_up::<1>(&fitted.fits, fitter),
            3 => self.look_up::<3>(&fitted.fits, fitter),
            4 => self.look_up::<6>(&fitted.fits, fitter),
            _ => self.look_up::<10>(&fitted.fits, fitter),
        }
        if size > LARGEST_SHIFTED {
            let (rows, small) = (self.rows, fitter.lookup().0.len());
            self.strike_if(
                #[inline(always)]
                |[i, j], scratch| i >= small && fitted.block.takes(&[rows[i], rows[j]], scratch),
            );
        }
    }

    #[inline(always)]
    fn look_up<const PAIRS: usize>(&mut self, fits: &[V], fitter: &Fitter<V>) {
        let (rows, near) = fitter.lookup();
        let fits = &fits[..rows.len()];
        self.strike_if(
            #[inline(always)]
            |[i, j], _| {
                i.max(j) < rows.len() && {
                    let after_first = rows[j].fits_after::<V, PAIRS>(&rows[i], near);
                    let after_second = rows[i].fits_after::<V, PAIRS>(&rows[j], near);
                    ((fits[i] & (fits[j].swap_halves() | after_first)) | (fits[j] & after_second))
                        .any()
                }
            },
        );
    }
}

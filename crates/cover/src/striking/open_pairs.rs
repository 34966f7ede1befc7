//! The list of a head's open pairs, and striking those that a bundle settles.
//!
//! No pair is struck without a coloring. Rows that fit on opposite sides of one coloring use
//! different ends of their columns. On the same side, the second must fit after the first.

use gapless_graph::{Row, RowOrder};

use super::{
    fitter::{Fitter, Lookup},
    orders::Orders,
    pair::Pair,
    shifts::LARGEST_SHIFTED,
    tiles::Tiles,
};
use crate::{Tail, Wanted, colorings::bundle::Bundle, vectors::Vector};

pub struct OpenPairs<'a> {
    rows: &'a [Row],
    /// The first `open` of these are the pairs not struck so far.
    pairs: Vec<u32>,
    open: usize,
}

impl<'a> OpenPairs<'a> {
    pub fn new(order: &'a RowOrder) -> Self {
        Self {
            rows: order.rows(),
            pairs: Vec::new(),
            open: 0,
        }
    }

    #[inline(always)]
    pub fn open(&self) -> usize {
        self.open
    }

    /// The open pairs, each as the bits of a [`Pair`].
    #[inline(always)]
    pub fn packed(&self) -> &[u32] {
        &self.pairs[..self.open]
    }

    /// The open pairs, greater row first.
    #[inline(always)]
    pub fn tails(&self) -> impl Iterator<Item = Tail> {
        self.packed()
            .iter()
            .map(|&pair| Pair(pair).ranks().map(|rank| self.rows[rank]))
    }

    /// Starts over with the pairs that are open in `tiles`.
    #[inline(always)]
    pub fn reset<V: Vector>(&mut self, tiles: &mut Tiles<V>) {
        self.open = tiles.list(&mut self.pairs);
    }

    /// Starts over with these pairs.
    #[inline(always)]
    pub fn reset_to(&mut self, pairs: &[Pair]) {
        self.open = 0;
        for &Pair(pair) in pairs {
            if self.open == self.pairs.len() {
                self.pairs.push(0);
            }
            self.pairs[self.open] = pair;
            self.open += 1;
        }
    }

    /// Keeps the open pairs that `survivors` names, a bit for each of up to 64. Collecting the
    /// outcomes before acting on them lets the tests overlap.
    #[inline(always)]
    fn keep(&mut self, mut survivors: impl FnMut(&[u32]) -> u64) {
        let pairs = &mut self.pairs[..self.open];
        let mut kept = 0;
        for start in (0..pairs.len()).step_by(64) {
            let mut bits = survivors(&pairs[start..pairs.len().min(start + 64)]);
            while bits != 0 {
                pairs[kept] = pairs[start + bits.trailing_zeros() as usize];
                bits &= bits - 1;
                kept += 1;
            }
        }
        self.open = kept;
    }

    /// Strikes the open pairs for which `colorings` has any lane set.
    #[inline(always)]
    fn strike_where<V: Vector>(&mut self, mut colorings: impl FnMut(Pair) -> V) {
        let mut summaries = [0; 64];
        self.keep(
            #[inline(always)]
            |pairs| {
                for (summary, &pair) in summaries.iter_mut().zip(pairs) {
                    *summary = colorings(Pair(pair)).summary();
                }
                V::zero_bytes(&summaries) & u64::MAX >> (64 - pairs.len())
            },
        );
    }

    #[inline(always)]
    pub fn keep_wanted(&mut self, wanted: Wanted) {
        let rows = self.rows;
        self.keep(
            #[inline(always)]
            |pairs| {
                let mut tails = [[0; 2]; 64];
                for (tail, &pair) in tails.iter_mut().zip(pairs) {
                    let [i, j] = Pair(pair).ranks();
                    *tail = [rows[i], rows[j]];
                }
                wanted(&tails[..pairs.len()])
            },
        );
    }

    /// Strikes the pairs that can be stacked on `bundle`.
    #[inline(always)]
    pub fn strike<V: Vector>(&mut self, bundle: &Bundle<V>) {
        self.strike_slowly(
            #[inline(always)]
            |tail| Orders::<2, 2>::new(tail).fit_on(bundle),
        );
    }

    /// Strikes the open pairs that pass a test that is too long to overlap with the next.
    #[inline(always)]
    pub fn strike_slowly(&mut self, mut is_settled: impl FnMut(Tail) -> bool) {
        let mut kept = 0;
        for place in 0..self.open {
            self.pairs[kept] = self.pairs[place];
            let [i, j] = Pair(self.pairs[place]).ranks();
            kept += usize::from(!is_settled([self.rows[i], self.rows[j]]));
        }
        self.open = kept;
    }

    /// The fast form of [`Self::strike`]. `fitter` has compared the bundle with its shifts, and no
    /// row is larger than `size`. If that is above [`LARGEST_SHIFTED`], it must be `FILLED`.
    #[inline(always)]
    pub fn strike_by_lookup<V: Vector, const FILLED: bool>(
        &mut self,
        size: usize,
        fitter: &Fitter<V>,
    ) {
        match size {
            ..=3 => self.look_up::<V, FILLED, 3>(&fitter.lookup()),
            4 => self.look_up::<V, FILLED, 6>(&fitter.lookup()),
            _ => self.look_up::<V, FILLED, 10>(&fitter.lookup()),
        }
        if size > LARGEST_SHIFTED {
            assert!(FILLED);
            self.strike_large(fitter);
        }
    }

    #[inline(never)]
    fn strike_large<V: Vector>(&mut self, fitter: &Fitter<V>) {
        V::enable(
            #[inline(always)]
            || {
                self.strike_where(
                    #[inline(always)]
                    |pair| fitter.with_large_on_top(pair.ranks()),
                );
            },
        );
    }

    #[inline(always)]
    fn look_up<V: Vector, const FILLED: bool, const PAIRS: usize>(
        &mut self,
        lookup: &Lookup<V, PAIRS>,
    ) {
        if FILLED && PAIRS > 3 {
            // Most pairs that bulk leaves go on one side, and one order finds most of those.
            self.strike_where(
                #[inline(always)]
                |pair| {
                    let [greater, smaller] = pair.halves();
                    lookup.filled(greater) & lookup.after(smaller)
                },
            );
            return self.strike_where(
                #[inline(always)]
                |pair| {
                    let [greater, smaller] = pair.halves();
                    lookup.filled(smaller)
                        & (lookup.filled(greater).swap_halves() | lookup.after(greater))
                },
            );
        }
        self.strike_where(
            #[inline(always)]
            |pair| {
                let [greater, smaller] = pair.halves();
                let (first, second) = match FILLED {
                    true => (lookup.filled(greater), lookup.filled(smaller)),
                    false => (lookup.alone(greater), lookup.alone(smaller)),
                };
                (first & (second.swap_halves() | lookup.after(smaller)))
                    | (second & lookup.after(greater))
            },
        );
    }
}

//! Striking the tails of a head whose last row has size 2, on a bundle of its parent.
//!
//! Most heads are of this kind, and they have too few tails to pay for a bundle of their own. That
//! row and a tail are a *trio* of rows of size 2. Such a row fits where its two columns differ by 1,
//! and the two others change that difference by 2 at most. So one small table serves all trios of a
//! parent, in every order.

use gapless_graph::{Row, RowOrder, Split};

use super::{pair::Pair, shifts::pairs_among};
use crate::{colorings::bundle::Bundle, vectors::Vector};

/// Room for every row of size 2, in whole vectors.
const ROWS: usize = pairs_among(Split::MAX_COLUMNS).next_multiple_of(8);

/// A *sample* of each row, by rank: the first 32 colorings of a vector. Eight rows fill a vector.
///
/// ```text
/// bits      63..32       31..0
///      | right side | left side |
/// ```
type Samples = [u64; ROWS];

/// The tails of one head are tried in tiles, with the bit `8 * i + j` for the rows `i` and `j` of two
/// groups of eight. Within one group, these have their greater row first.
const DESCENDING: u64 = 0xff7f_3f1f_0f07_0301;

pub struct Trios<'a, V> {
    rows: &'a [Row],
    /// By the ranks of two rows: how stacking the second changes the first's difference, plus 1.
    changes: Box<[[u8; ROWS]; ROWS]>,
    /// The tables below hold this many rows for the current parent. They grow as its heads need.
    known: usize,
    /// By rank and then by a change plus 2: where the row fits.
    fits: Box<[[V; 5]; ROWS]>,
    /// Where each row fits alone, with the sides exchanged.
    opposite: Samples,
    /// By the rank of a row: where it and each row up to it fit on one side together.
    together: Box<[Samples; ROWS]>,
    /// By rank and then by a change plus 1.
    samples: [[u64; 4]; ROWS],
    /// The tails of the last head that do not fit.
    open: Vec<Pair>,
}

impl<'a, V: Vector> Trios<'a, V> {
    /// `None` unless the smallest rows have size 2.
    pub fn new(order: &'a RowOrder) -> Option<Self> {
        let smallest = *order.rows().first()?;
        let rows = (order.size(smallest) == 2).then(|| &order.rows()[order.ranks_of_size(2)])?;
        let mut changes = Box::new([[1; ROWS]; ROWS]);
        for (&row, changes) in rows.iter().zip(&mut *changes) {
            for (&other, change) in rows.iter().zip(changes) {
                let raises = |column: u32| (other >> column & 1) as u8;
                *change = 1 + raises(row.ilog2()) - raises(row.trailing_zeros());
            }
        }
        Some(Self {
            rows,
            changes,
            known: 0,
            samples: [[0; _]; _],
            fits: Box::new([[V::none(); _]; _]),
            opposite: [0; _],
            together: Box::new([[0; _]; _]),
            open: Vec::new(),
        })
    }

    /// Call this whenever the parent changes.
    #[inline(always)]
    pub fn forget(&mut self) {
        self.known = 0;
    }

    /// Whether the tables hold the row of this rank.
    pub fn knows(&self, rank: usize) -> bool {
        rank < self.known
    }

    /// Returns the tails that do not fit on the parent's `bundle` along with the row of rank `last`.
    #[inline(always)]
    pub fn strike(&mut self, bundle: &Bundle<V>, last: usize) -> &[Pair] {
        while self.known <= last {
            self.add_row(bundle);
        }
        self.open.clear();
        for greater in 0..last / 8 + 1 {
            let in_use = u64::MAX >> (8 * (8 * greater + 7).saturating_sub(last));
            for smaller in 0..greater + 1 {
                let tails = in_use & if smaller == greater { DESCENDING } else { !0 };
                let mut doubts = tails & !self.settled_by_samples(last, [greater, smaller]);
                while doubts != 0 {
                    let bit = doubts.trailing_zeros() as usize;
                    doubts &= doubts - 1;
                    let [b, c] = [8 * greater + bit / 8, 8 * smaller + bit % 8];
                    if !self.lanes([last, b, c]).any() {
                        self.open.push(Pair::of([b, c], self.rows));
                    }
                }
            }
        }
        &self.open
    }

    /// Enters the next row in the tables.
    #[inline(always)]
    fn add_row(&mut self, bundle: &Bundle<V>) {
        let (rank, row) = (self.known, self.rows[self.known]);
        let earlier = &bundle.reach[row.trailing_zeros() as usize];
        let difference = bundle.reach[row.ilog2() as usize].difference_to(earlier);
        let near = difference.is_near_after_each::<2, 3>();
        for (fits, &near) in self.fits[rank].iter_mut().zip(&near[1..]) {
            *fits = near & bundle.alive;
        }
        for (sample, fits) in self.samples[rank].iter_mut().zip(&self.fits[rank][1..4]) {
            *sample = fits.words()[4] << 32 | fits.words()[0] & 0xffff_ffff;
        }
        let (own, changes) = (self.samples[rank], &*self.changes);
        self.opposite[rank] = own[1].rotate_left(32);
        let others = self.together[rank].iter_mut().zip(&self.samples[..=rank]);
        for (other, (together, theirs)) in others.enumerate() {
            *together = own[1] & theirs[usize::from(changes[other][rank] % 4)]
                | theirs[1] & own[usize::from(changes[rank][other] % 4)];
        }
        self.known += 1;
    }

    /// For the row `a` and the tile of two groups. The samples settle a trio if two of its rows fit
    /// on one side, and the third on the other.
    #[inline(always)]
    fn settled_by_samples(&self, a: usize, [b, c]: [usize; 2]) -> u64 {
        let (alone, with_a) = (
            self.opposite.as_chunks::<8>().0,
            self.together[a].as_chunks::<8>().0,
        );
        let (a_alone, c_alone, a_with_c) = (
            V::splat(self.opposite[a]),
            V::from_words(alone[c]),
            V::from_words(with_a[c]),
        );
        let with_b = &self.together.as_chunks::<8>().0[b];
        let mut colorings = [V::none(); 8];
        for (i, colorings) in colorings.iter_mut().enumerate() {
            *colorings = (V::splat(with_a[b][i]) & c_alone)
                | (V::splat(alone[b][i]) & a_with_c)
                | (V::from_words(with_b[i].as_chunks().0[c]) & a_alone);
        }
        V::nonzero_each(&colorings)
    }

    /// Where the rows of these ranks fit on the whole bundle, in any order and on any sides.
    #[inline(always)]
    pub fn lanes(&self, [a, b, c]: [usize; 3]) -> V {
        let [a_alone, a_on_b, a_on_c, a_on_both] = self.fits_on(a, b, c);
        let [b_alone, b_on_a, b_on_c, b_on_both] = self.fits_on(b, a, c);
        let [c_alone, c_on_a, c_on_b, c_on_both] = self.fits_on(c, a, b);
        let a_last = (b_alone & c_on_b | c_alone & b_on_c) & (a_alone.swap_halves() | a_on_both);
        let b_last = (a_alone & c_on_a | c_alone & a_on_c) & (b_alone.swap_halves() | b_on_both);
        let c_last = (a_alone & b_on_a | b_alone & a_on_b) & (c_alone.swap_halves() | c_on_both);
        a_last | b_last | c_last
    }

    /// Where a row fits alone, on the second, on the third, and on both.
    #[inline(always)]
    fn fits_on(&self, row: usize, second: usize, third: usize) -> [V; 4] {
        let (fits, changes) = (&self.fits[row], &self.changes[row]);
        let [second, third] = [changes[second] as usize, changes[third] as usize];
        [
            fits[2],
            fits[second + 1],
            fits[third + 1],
            fits[second + third],
        ]
    }
}

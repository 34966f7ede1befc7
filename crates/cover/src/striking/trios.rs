//! Striking the tails of a head whose last row has size 2, on a bundle of its parent.
//!
//! Most heads are of this kind, and they have too few tails to pay for a bundle of their own. That
//! row and a tail are a *trio* of rows of size 2. Such a row fits where its two columns differ by 1,
//! and the two others change that difference by 2 at most. So one small table serves all trios of a
//! parent, in every order.

use gapless_graph::{Row, RowOrder, Split};

use super::{fitter::pairs_among, pair::Pair};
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

/// The ranks of three rows, in descending order.
pub type Trio = [u8; 3];

pub struct Trios<'a, V> {
    rows: &'a [Row],
    /// By the ranks of two rows: how stacking the second changes the first's difference, plus 1.
    changes: Box<[[u8; ROWS]; ROWS]>,
    /// The trios come in tiles that share their first row. Each has its first trio here, and a
    /// word in `members` with the bit `8 * i + j` for adding `i` and `j` to its other two ranks.
    corners: Vec<u64>,
    members: Vec<u64>,
    /// By a number of rows, how many tiles they make.
    tiles_among: Vec<usize>,
    /// By rank and then by a change plus 2: where the row fits.
    fits: Box<[[V; 5]; ROWS]>,
    /// Where each row fits alone, with the sides exchanged.
    opposite: Samples,
    /// By the rank of a row: where it and each row up to it fit on one side together.
    together: Box<[Samples; ROWS]>,
    /// By rank and then by a change plus 1.
    samples: [[u64; 4]; ROWS],
    /// The corners of the tiles that have trios which the samples do not settle, and those trios.
    doubts: Vec<[u64; 2]>,
    /// The trios that do not fit, in ascending order.
    open: Vec<Trio>,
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
        let (mut corners, mut members, mut tiles_among) = (Vec::new(), Vec::new(), vec![0]);
        for first in 0..rows.len() as u64 {
            for second in (0..=first).step_by(8) {
                for third in (0..=second).step_by(8) {
                    let is_sorted =
                        |bit: &u64| (third + bit % 8..=first).contains(&(second + bit / 8));
                    corners.push(first << 16 | second << 8 | third);
                    members.push((0..64).filter(is_sorted).map(|bit| 1 << bit).sum::<u64>());
                }
            }
            tiles_among.push(corners.len());
        }
        Some(Self {
            rows,
            changes,
            doubts: vec![[0; 2]; corners.len()],
            corners,
            members,
            tiles_among,
            samples: [[0; _]; _],
            fits: Box::new([[V::none(); _]; _]),
            opposite: [0; _],
            together: Box::new([[0; _]; _]),
            open: Vec::new(),
        })
    }

    /// Strikes the trios of rows up to the rank `highest` that fit on a bundle.
    #[inline(always)]
    pub fn strike(&mut self, bundle: &Bundle<V>, highest: usize) {
        let rows = self.rows.len().min(highest + 1);
        self.compare(bundle, rows);
        let (tiles, doubts) = self.try_samples(self.tiles_among[rows]);
        self.open.resize(doubts, [0; 3]);
        let (mut tile, mut kept) = (0, 0);
        // One loop without a branch, since few tiles have more than one doubt.
        while tile < tiles {
            let [corner, doubts] = &mut self.doubts[tile];
            let bit = u64::from(doubts.trailing_zeros());
            let [third, second, first, ..] = (*corner + bit / 8 * 256 + bit % 8).to_le_bytes();
            *doubts &= *doubts - 1;
            tile += usize::from(*doubts == 0);
            self.open[kept] = [first, second, third];
            kept += usize::from(!self.lanes([first, second, third]).any());
        }
        self.open.truncate(kept);
    }

    /// The tails that stay open below the row of this rank.
    #[inline(always)]
    pub fn open_tails(&self, rank: usize) -> impl Iterator<Item = Pair> {
        let start = self
            .open
            .partition_point(|trio| usize::from(trio[0]) < rank);
        let own = self.open[start..]
            .iter()
            .take_while(move |trio| usize::from(trio[0]) == rank);
        own.map(|&[_, greater, smaller]| Pair::of([greater.into(), smaller.into()], self.rows))
    }

    /// Fills the tables for this many rows.
    #[inline(always)]
    fn compare(&mut self, bundle: &Bundle<V>, rows: usize) {
        let samples = &mut self.samples;
        for (rank, &row) in self.rows[..rows].iter().enumerate() {
            let earlier = &bundle.reach[row.trailing_zeros() as usize];
            let difference = bundle.reach[row.ilog2() as usize].difference_to(earlier);
            let near = difference.is_near_after_each::<2, 3>();
            for (fits, &near) in self.fits[rank].iter_mut().zip(&near[1..]) {
                *fits = near & bundle.alive;
            }
        }
        for (samples, fits) in samples.iter_mut().zip(&self.fits[..rows]) {
            for (sample, fits) in samples.iter_mut().zip(&fits[1..4]) {
                *sample = fits.words()[4] << 32 | fits.words()[0] & 0xffff_ffff;
            }
        }
        for (rank, own) in samples[..rows].iter().enumerate() {
            self.opposite[rank] = own[1].rotate_left(32);
            for (other, theirs) in samples[..=rank].iter().enumerate() {
                self.together[rank][other] = own[1]
                    & theirs[usize::from(self.changes[other][rank] % 4)]
                    | theirs[1] & own[usize::from(self.changes[rank][other] % 4)];
            }
        }
    }

    /// The samples settle a trio if two of its rows fit on one side, and the third on the other.
    /// Returns how many tiles and trios are in doubt.
    #[inline(always)]
    fn try_samples(&mut self, tiles: usize) -> (usize, usize) {
        let (mut listed, mut trios) = (0, 0);
        for (&corner, &members) in self.corners[..tiles].iter().zip(&self.members) {
            let [c, b, a] = [
                corner as usize % 256 / 8,
                corner as usize / 256 % 256 / 8,
                corner as usize >> 16,
            ];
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
            let mut settled = 0;
            for i in 0..8 {
                let colorings = (V::splat(with_a[b][i]) & c_alone)
                    | (V::splat(alone[b][i]) & a_with_c)
                    | (V::from_words(with_b[i].as_chunks().0[c]) & a_alone);
                settled |= u64::from(colorings.nonzero()) << (8 * i);
            }
            let doubts = members & !settled;
            self.doubts[listed] = [corner, doubts];
            listed += usize::from(doubts != 0);
            trios += doubts.count_ones() as usize;
        }
        (listed, trios)
    }

    /// Where a trio fits on the whole bundle, in any order and on any sides.
    #[inline(always)]
    pub fn lanes(&self, [a, b, c]: Trio) -> V {
        let [a, b, c] = [a as usize, b as usize, c as usize];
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

//! Whether a few rows can be stacked on a bundle in some order, each wholly on one side.
//!
//! What a side holds matters to the next row, but not the order in which it came. So it is enough
//! to know where each row fits on top of each set of the others.

use gapless_graph::{Row, Split, columns_of};

use crate::{
    colorings::{
        bundle::{AnyBundle, MOST_STACKED, fits_sized},
        profile::PerColumn,
    },
    vectors::{Vector, sliced::Sliced},
};

/// What can be worked out about `N` rows before seeing a bundle. `SETS` is `2^(N - 1)`.
pub struct Orders<const N: usize, const SETS: usize>([Candidate<SETS>; N]);

/// How some rows are stacked on one coloring of a bundle.
#[derive(Clone, Copy)]
pub struct Way {
    /// Counted within its half.
    pub lane: usize,
    rows: usize,
    moves: [(Row, bool); MOST_STACKED],
}

impl Way {
    /// Each row in turn, and whether it goes on the left.
    #[inline(always)]
    pub fn moves(&self) -> &[(Row, bool)] {
        &self.moves[..self.rows]
    }
}

#[derive(Clone, Copy)]
struct Candidate<const SETS: usize> {
    row: Row,
    /// By set of the other rows, how far it raises each column.
    raises: [PerColumn; SETS],
}

impl<const N: usize, const SETS: usize> Orders<N, SETS> {
    #[inline(always)]
    pub fn new(rows: [Row; N]) -> Self {
        const { assert!(N <= MOST_STACKED && SETS == 1 << (N - 1)) };
        let mut candidates = [Candidate {
            row: 0,
            raises: [PerColumn(0); SETS],
        }; N];
        for (index, candidate) in candidates.iter_mut().enumerate() {
            candidate.row = rows[index];
            for set in 1..SETS {
                let other = set.trailing_zeros() as usize;
                let ones = PerColumn::ones(rows[other + usize::from(other >= index)]);
                candidate.raises[set] = PerColumn(candidate.raises[set & (set - 1)].0 + ones.0);
            }
        }
        Self(candidates)
    }

    #[inline(always)]
    pub fn fit_on<V: Vector>(&self, bundle: &impl AnyBundle<V>) -> bool {
        Self::settled(&self.tables(bundle).1).any()
    }

    /// Where some of the rows can be stacked on one side, and the rest on the other.
    #[inline(always)]
    fn settled<V: Vector>(stackable: &[V; 1 << MOST_STACKED]) -> V {
        let mut both = V::none();
        for set in 0..SETS {
            both = both | (stackable[set] & stackable[(2 * SETS - 1) ^ set].swap_halves());
        }
        both
    }

    /// A way to stack the rows on some coloring, exactly if they [`Self::fit_on`] the bundle.
    #[inline(always)]
    pub fn find_on<V: Vector>(&self, bundle: &impl AnyBundle<V>) -> Option<Way> {
        let (fits, stackable) = self.tables(bundle);
        if !Self::settled(&stackable).any() {
            return None;
        }
        let all = 2 * SETS - 1;
        let both = |set: usize| stackable[set] & stackable[all ^ set].swap_halves();
        let set = (0..SETS).find(
            #[inline(always)]
            |&set| both(set).any(),
        )?;
        let words = both(set).words();
        let word = words.iter().position(|&word| word != 0)?;
        let bit = words[word].trailing_zeros();
        let (mut moves, mut unplaced) = ([(0, false); _], N);
        for (mut set, word) in [(set, word), (all ^ set, word ^ 4)] {
            let holds = |lanes: &V| lanes.words()[word] >> bit & 1 == 1;
            while set != 0 {
                let top = (0..N).find(|&index| {
                    set >> index & 1 == 1
                        && holds(&stackable[set ^ 1 << index])
                        && holds(&fits[index][without(set, index)])
                })?;
                (set, unplaced) = (set ^ 1 << top, unplaced - 1);
                moves[unplaced] = (self.0[top].row, word < 4);
            }
        }
        Some(Way {
            lane: 64 * (word % 4) + bit as usize,
            rows: N,
            moves,
        })
    }

    /// Where each row fits on each set of the others, and where each set can be stacked on one side.
    #[inline(always)]
    fn tables<V: Vector>(
        &self,
        bundle: &impl AnyBundle<V>,
    ) -> ([[V; SETS]; N], [V; 1 << MOST_STACKED]) {
        let mut fits = [[V::none(); SETS]; N];
        for (fits, candidate) in fits.iter_mut().zip(&self.0) {
            // Each arm is compiled for its own size.
            *fits = match candidate.row.count_ones() {
                2 => candidate.fits::<V, N, 2>(bundle),
                3 => candidate.fits::<V, N, 3>(bundle),
                4 => candidate.fits::<V, N, 4>(bundle),
                5 => candidate.fits::<V, N, 5>(bundle),
                _ => candidate.fits_plainly(bundle),
            };
        }
        let all = 2 * SETS - 1;
        let mut stackable = [V::none(); 1 << MOST_STACKED];
        stackable[0] = bundle.alive();
        for set in 1..all + 1 {
            for (index, fits) in fits.iter().enumerate() {
                if set >> index & 1 == 1 {
                    let others = without(set, index);
                    stackable[set] = stackable[set] | (stackable[set ^ 1 << index] & fits[others]);
                }
            }
        }
        (fits, stackable)
    }
}

/// A set of rows as a set of those other than the one at `index`.
#[inline(always)]
fn without(set: usize, index: usize) -> usize {
    (set >> (index + 1) << index) | (set & ((1 << index) - 1))
}

impl<const SETS: usize> Candidate<SETS> {
    /// Where the row fits on top of each set of the others. Two columns are subtracted only once.
    #[inline(always)]
    fn fits<V: Vector, const N: usize, const SIZE: usize>(
        &self,
        bundle: &impl AnyBundle<V>,
    ) -> [V; SETS] {
        let mut fits = [V::splat(!0); SETS];
        let mut later = self.row;
        for left in (1..SIZE).rev() {
            let first = later.trailing_zeros() as usize;
            later &= later - 1;
            let (reach, mut others) = (bundle.reach(first), later);
            let mut own_raises = [0; SETS];
            for (own, raises) in own_raises.iter_mut().zip(&self.raises) {
                *own = raises.at(first) + 3;
            }
            for _ in 0..left {
                let second = others.trailing_zeros() as usize;
                others &= others - 1;
                let difference = reach.difference_to(&bundle.reach(second));
                let near = difference.is_near_after_each::<SIZE, N>();
                fits[0] = fits[0] & near[3];
                for set in 1..SETS {
                    fits[set] =
                        fits[set] & near[(own_raises[set] - self.raises[set].at(second)) as usize];
                }
            }
        }
        fits
    }

    /// The same for any size.
    #[inline(always)]
    fn fits_plainly<V: Vector>(&self, bundle: &impl AnyBundle<V>) -> [V; SETS] {
        let mut fits = [V::none(); SETS];
        let mut raised = [Sliced::zero(); Split::MAX_COLUMNS];
        for (fits, raises) in fits.iter_mut().zip(&self.raises) {
            for column in columns_of(self.row) {
                raised[column] = bundle.reach(column).plus(raises.at(column).into());
            }
            *fits = fits_sized(
                |column| raised[column],
                self.row,
                self.row.count_ones() as usize,
            );
        }
        fits
    }
}

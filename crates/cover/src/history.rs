//! What each step did to the last head's tails. The audit checks the cover by this.

use std::fmt;

use gapless_graph::RowOrder;

use crate::{Tail, striking::pair::Pair, untrusted::witness::Strike};

/// A way in which the cover closes a tail. They come in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    /// Dropped, since the graph is searched with its sides exchanged.
    Transposes,
    /// Dropped, since the graph is outside a restricted class.
    Class,
    /// Struck by the tiles. How this step and the next share their tails depends on the back end.
    Bulk,
    /// Struck by an exact test on the same bundles.
    Lookup,
    /// Struck along with the head's last row, all three of size 2. Such heads skip the steps above.
    Trios,
    /// Dropped, since the caller does not want it.
    Unwanted,
    /// Struck on a further bundle of the head.
    MoreBundles,
    /// Struck on a head that ends with one of its rows instead.
    Siblings,
    /// Struck along with the head's last row or two, in another order.
    Reordering,
}

impl Step {
    /// Every step, in order.
    pub const ALL: &[Self] = &[
        Self::Transposes,
        Self::Class,
        Self::Bulk,
        Self::Lookup,
        Self::Trios,
        Self::Unwanted,
        Self::MoreBundles,
        Self::Siblings,
        Self::Reordering,
    ];

    /// Whether its tails have colorings. If not, it drops them.
    pub fn strikes(self) -> bool {
        !matches!(self, Self::Transposes | Self::Class | Self::Unwanted)
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Transposes => "the test of the lead",
            Self::Class => "the masks of the class",
            Self::Bulk => "the bulk step",
            Self::Lookup => "the lookup",
            Self::Trios => "the table of trios",
            Self::Unwanted => "the filter of tails",
            Self::MoreBundles => "a further bundle",
            Self::Siblings => "a sibling",
            Self::Reordering => "reordering",
        })
    }
}

const STEPS: usize = Step::ALL.len();

/// The record of one head.
pub struct History<'a> {
    order: &'a RowOrder,
    /// The number of rows that its tails are made of.
    rows: usize,
    pub(crate) is_watched: bool,
    counts: [usize; STEPS],
    /// The pairs that each step left, and a bit for each step that noted them for this head.
    open_after: [Vec<u32>; STEPS],
    noted: u32,
    reordered: Vec<(Tail, Strike)>,
}

impl<'a> History<'a> {
    pub(crate) fn new(order: &'a RowOrder) -> Self {
        Self {
            order,
            rows: 0,
            is_watched: false,
            counts: [0; _],
            open_after: Default::default(),
            noted: 0,
            reordered: Vec::new(),
        }
    }

    #[inline(always)]
    pub(crate) fn begin(&mut self, rows: usize) {
        (self.rows, self.counts, self.noted) = (rows, [0; _], 0);
        self.reordered.clear();
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, step: Step, closed: usize) {
        self.counts[step as usize] += closed;
    }

    #[inline(always)]
    pub(crate) fn note_open(&mut self, after: Step, pairs: &[u32]) {
        self.noted |= 1 << after as usize;
        let open = &mut self.open_after[after as usize];
        open.clear();
        if !pairs.is_empty() {
            open.extend_from_slice(pairs);
        }
    }

    #[inline(always)]
    pub(crate) fn note_reordered(&mut self, tail: Tail, strike: Strike) {
        self.add(Step::Reordering, 1);
        self.reordered.push((tail, strike));
    }

    pub(crate) fn strike_of_reordered(&self, tail: Tail) -> Option<Strike> {
        let found = self.reordered.iter().find(|(struck, _)| *struck == tail);
        found.map(|&(_, strike)| strike)
    }

    /// How many tails a step closed. Each step counts for itself.
    #[inline]
    pub fn count(&self, step: Step) -> u64 {
        self.counts[step as usize] as u64
    }

    /// The tails that a step closed.
    ///
    /// # Panics
    /// If the step comes before [`Step::Unwanted`] and the head was not watched.
    pub fn tails(&self, step: Step) -> Vec<Tail> {
        assert!(self.is_watched || step >= Step::Unwanted);
        if step == Step::Reordering {
            return self.reordered.iter().map(|&(tail, _)| tail).collect();
        } else if self.count(step) == 0 {
            return Vec::new();
        }
        let open_after = |step: usize| self.open_after[step].iter().map(|&pair| Pair(pair).ranks());
        let mut stays = vec![false; self.rows * self.rows];
        open_after(step as usize).for_each(|[i, j]| stays[i * self.rows + j] = true);
        let rows = self.order.rows();
        let closed = |[i, j]: [usize; 2]| (!stays[i * self.rows + j]).then_some([rows[i], rows[j]]);
        match (0..step as usize).rfind(|&before| self.noted >> before & 1 == 1) {
            Some(before) => open_after(before).filter_map(closed).collect(),
            None => (0..self.rows)
                .flat_map(|i| (0..=i).map(move |j| [i, j]))
                .filter_map(closed)
                .collect(),
        }
    }
}

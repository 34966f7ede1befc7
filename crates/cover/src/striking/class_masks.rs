//! Which pairs of a tile are within the bounds of a restricted class.
//!
//! The others make graphs outside the class, so dropping them loses none of it. Often they are most
//! of a head's pairs, and each that stayed would cost a lookup.

use gapless_graph::{Row, Split, TailBounds, columns_of};

use crate::vectors::Vector;

/// No pair has this many edges.
const TOO_MANY_EDGES: usize = 2 * Split::MAX_COLUMNS + 1;

/// Some of the pairs of eight tiles, a word for each tile.
type Mask = [u64; 8];

/// What the bounds ask about, for eight tiles.
#[derive(Clone, Default)]
pub struct ClassMasks {
    /// By column: the pairs in which at least one row has it, and those in which both do.
    having: [[Mask; Split::MAX_COLUMNS]; 2],
    /// By a number of edges: the pairs that have at least so many.
    at_least: [Mask; TOO_MANY_EDGES + 1],
}

impl ClassMasks {
    /// Describes one of the tiles, given the bit and the rows of each of its pairs.
    pub fn describe(&mut self, tile: usize, pairs: impl Iterator<Item = (usize, [Row; 2])>) {
        for (bit, [first, second]) in pairs {
            for (having, columns) in self.having.iter_mut().zip([first | second, first & second]) {
                columns_of(columns).for_each(|column| having[column][tile] |= 1 << bit);
            }
            self.at_least[(first.count_ones() + second.count_ones()) as usize][tile] |= 1 << bit;
        }
        for edges in (0..TOO_MANY_EDGES).rev() {
            self.at_least[edges][tile] |= self.at_least[edges + 1][tile];
        }
    }

    /// The pairs that the bounds [admit](TailBounds::admit).
    #[inline(always)]
    pub fn within<V: Vector>(&self, bounds: &TailBounds) -> V {
        let [enough, too_many] = [*bounds.edges.start(), bounds.edges.end().saturating_add(1)]
            .map(|edges| self.at_least[edges.min(TOO_MANY_EDGES)]);
        let mut within = V::from_words(enough) & !V::from_words(too_many);
        for (having, &columns) in self.having.iter().zip(&bounds.needed) {
            for column in columns_of(columns) {
                within = within & V::from_words(having[column]);
            }
        }
        if let Some(hubs) = bounds.hubs {
            within = within & self.having_any(hubs);
        }
        within & !self.having_any::<V>(bounds.barred)
    }

    #[inline(always)]
    fn having_any<V: Vector>(&self, columns: [Row; 2]) -> V {
        let mut any = V::none();
        for (having, columns) in self.having.iter().zip(columns) {
            for column in columns_of(columns) {
                any = any | V::from_words(having[column]);
            }
        }
        any
    }
}

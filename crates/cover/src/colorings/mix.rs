//! Choosing the lanes of an overlay: each takes the first of some bundles on which a row fits.

use gapless_graph::Row;

use super::bundle::{AnyBundle, low_half};
use crate::vectors::Vector;

/// Some bundles and, for each, a place for the fits that are left over and for the lanes taken.
type Parts<'a, V, B> = (&'a [B], &'a mut [V], &'a mut [V]);

/// The lanes of a bundle that is being overlaid.
pub struct Mix<V> {
    free: V,
    /// The lanes taken, in the half where the row goes.
    pub sides: V,
}

impl<V: Vector> Mix<V> {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            free: V::splat(!0),
            sides: V::none(),
        }
    }

    /// Takes the free lanes among `fits`. Returns the fits left over, and those lanes in both halves.
    #[inline(always)]
    pub fn take(&mut self, fits: V) -> (V, V) {
        let open = fits & self.free;
        let chosen = open & !(open & low_half()).swap_halves();
        let lanes = (fits | fits.swap_halves()) & self.free;
        (self.free, self.sides) = (self.free ^ lanes, self.sides | chosen);
        (fits ^ chosen, lanes)
    }

    /// Takes lanes from one bundle after another. Returns how many it used, and whether the mix is
    /// full enough.
    #[inline(always)]
    pub fn take_parts(
        &mut self,
        parts: Parts<V, impl AnyBundle<V>>,
        row: Row,
        slack: u32,
    ) -> (usize, bool) {
        // Each arm is compiled for its own size.
        match row.count_ones() as usize {
            2 => self.take_sized(parts, row, 2, slack),
            3 => self.take_sized(parts, row, 3, slack),
            4 => self.take_sized(parts, row, 4, slack),
            5 => self.take_sized(parts, row, 5, slack),
            size => self.take_sized(parts, row, size, slack),
        }
    }

    #[inline(always)]
    fn take_sized(
        &mut self,
        (bundles, waiting, taken): Parts<V, impl AnyBundle<V>>,
        row: Row,
        size: usize,
        slack: u32,
    ) -> (usize, bool) {
        for (used, ((bundle, waiting), taken)) in (1..).zip(bundles.iter().zip(waiting).zip(taken))
        {
            let free = self.free.words();
            (*waiting, *taken) = self.take(bundle.fits(row, size));
            if free[0].count_ones() + free[1].count_ones() < slack {
                return (used, true);
            }
        }
        (bundles.len(), false)
    }
}

//! The kernel's bundles, made from the cover's pools and overlays. The kernel checks every step.

use gapless_graph::{Row, columns_of};
use gapless_kernel::{self as kernel, Bundle, Colors, Lanes, Lowest, Matrix};

use super::advice::{Advice, WHOLE};
use crate::{
    colorings::{
        bundle::{AnyBundle, Reach},
        pools::Batch,
        profile::{DIGITS, PerColumn},
    },
    vectors::{Vector, sliced::Sliced},
};

const COLORINGS: usize = 256;

/// A bundle of the kernel, and the slot by which advice names it. It has one once it is written.
pub struct Checked {
    pub bundle: Bundle,
    pub slot: u16,
}

pub struct Scratch {
    pub advice: Option<Advice>,
    /// The last slot given out.
    slots: u16,
    /// By row.
    words: [[u64; COLORINGS]; 32],
    colors: Colors<COLORINGS>,
    places: Lowest<COLORINGS>,
}

impl Checked {
    /// The advice to write this bundle to, if any.
    #[inline(always)]
    fn enroll<'a>(&mut self, advice: &'a Option<Advice>, slots: &mut u16) -> Option<&'a Advice> {
        if advice.is_some() && self.slot == WHOLE {
            *slots += 1;
            self.slot = *slots;
        }
        advice.as_ref()
    }
}

impl<V: Vector> AnyBundle<V> for Checked {
    const PROFILES: usize = COLORINGS;
    type Scratch = Scratch;

    #[inline(always)]
    fn empty() -> Self {
        Self {
            bundle: Bundle::empty(),
            slot: WHOLE,
        }
    }

    fn scratch() -> Box<Scratch> {
        Box::new(Scratch {
            advice: None,
            slots: WHOLE,
            words: [[0; _]; _],
            colors: [[[0; _]; _]; _],
            places: [[0; _]; _],
        })
    }

    #[inline(always)]
    fn alive(&self) -> V {
        V::from_words(self.bundle.alive().0)
    }

    #[inline(always)]
    fn reach(&self, column: usize) -> Reach<V> {
        let mut reach = Sliced::zero();
        for (digit, lanes) in reach.0.iter_mut().zip(&self.bundle.reach()[column]) {
            *digit = V::from_words(lanes.0);
        }
        reach
    }

    #[inline(always)]
    fn from_pool(batch: Batch<V>, scratch: &mut Scratch, bundles: &mut [Self]) {
        let Scratch {
            advice,
            slots,
            words,
            colors,
            places,
        } = scratch;
        batch.rebuild(words);
        let (profiles, mut matrix) = (batch.profiles(), Matrix::empty(batch.width()));
        for ((row, words), colors) in batch.rows().zip(&*words).zip(&mut *colors) {
            matrix = matrix.with(kernel::Row::new(row.into()));
            for column in columns_of(row) {
                for (color, word) in colors[column].iter_mut().zip(words) {
                    *color = (word >> (DIGITS * column)) as u8 & 63;
                }
                // Equal colors make the kernel reject the lanes that are not in use.
                colors[column][profiles.len()..].fill(0);
            }
        }
        for column in (0..batch.width()).filter(|&column| batch.degrees().at(column) == 0) {
            for (place, &profile) in places[column].iter_mut().zip(profiles) {
                *place = PerColumn(profile).at(column) as u8;
            }
        }
        let checked = &mut bundles[0];
        checked.bundle.check(&matrix, colors, *places);
        if let Some(advice) = checked.enroll(advice, slots) {
            advice.check(checked.slot, &matrix, colors, *places);
        }
    }

    #[inline(always)]
    fn overlay<'a>(
        &mut self,
        scratch: &mut Scratch,
        _columns: usize,
        mut parts: impl Iterator<Item = (&'a Self, V)> + Clone,
        row: Row,
        sides: V,
    ) {
        let (row, sides) = (kernel::Row::new(row.into()), Lanes(sides.words()));
        if let Some(advice) = self.enroll(&scratch.advice, &mut scratch.slots) {
            let parts = (parts.clone()).map(|(part, lanes)| (part.slot, Lanes(lanes.words())));
            advice.overlay(self.slot, parts, row, sides);
        }
        let (first, _) = parts.next().expect("some lane was taken");
        self.bundle.clone_from(&first.bundle);
        for (part, lanes) in parts {
            self.bundle.take(&part.bundle, Lanes(lanes.words()));
        }
        self.bundle.stack(row, sides);
    }
}

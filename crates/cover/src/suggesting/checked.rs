//! The kernel's bundles, made from the cover's pools and overlays. The kernel checks every step.

use gapless_graph::{Row, columns_of};
use gapless_kernel::{self as kernel, Bundle, Colors, Lanes, Lowest, Matrix};

use crate::{
    colorings::{
        bundle::{AnyBundle, Reach},
        pools::Batch,
        profile::{DIGITS, PerColumn},
    },
    vectors::{Vector, sliced::Sliced},
};

const COLORINGS: usize = 256;

pub struct Scratch {
    /// By row.
    words: [[u64; COLORINGS]; 32],
    colors: Colors<COLORINGS>,
    places: Lowest<COLORINGS>,
}

impl<V: Vector> AnyBundle<V> for Bundle {
    const PROFILES: usize = COLORINGS;
    type Scratch = Scratch;

    #[inline(always)]
    fn empty() -> Self {
        Self::empty()
    }

    fn scratch() -> Box<Scratch> {
        Box::new(Scratch {
            words: [[0; _]; _],
            colors: [[[0; _]; _]; _],
            places: [[0; _]; _],
        })
    }

    #[inline(always)]
    fn alive(&self) -> V {
        V::from_words(self.alive().0)
    }

    #[inline(always)]
    fn reach(&self, column: usize) -> Reach<V> {
        let mut reach = Sliced::zero();
        for (digit, lanes) in reach.0.iter_mut().zip(&self.reach()[column]) {
            *digit = V::from_words(lanes.0);
        }
        reach
    }

    #[inline(always)]
    fn from_pool(batch: Batch<V>, scratch: &mut Scratch, bundles: &mut [Self]) {
        let Scratch {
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
        bundles[0].check(&matrix, colors, *places);
    }

    #[inline(always)]
    fn overlay<'a>(
        &mut self,
        _columns: usize,
        mut parts: impl Iterator<Item = (&'a Self, V)> + Clone,
        row: Row,
        sides: V,
    ) {
        self.clone_from(parts.next().expect("some lane was taken").0);
        for (part, lanes) in parts {
            self.take(part, Lanes(lanes.words()));
        }
        self.stack(kernel::Row::new(row.into()), Lanes(sides.words()));
    }
}

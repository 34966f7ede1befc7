//! Colors. They only help: every picture also reads in black and white.

use std::fmt;
use std::ops::RangeInclusive;

#[derive(Clone, Copy)]
pub struct Color(pub [u8; 3]);

pub const BLACK: Color = Color([0x22; 3]);
pub const GRAY: Color = Color([0x8c; 3]);
pub const WHITE: Color = Color([0xff; 3]);
pub const MARK: Color = Color([0xc8, 0x3c, 0x14]);

/// From early to late, each dark enough for text on white.
const RAMP: [Color; 7] = [
    Color([0x5b, 0x2c, 0x9c]),
    Color([0x1f, 0x62, 0xc9]),
    Color([0x00, 0x8c, 0x95]),
    Color([0x35, 0x8f, 0x2a]),
    Color([0xad, 0x86, 0x00]),
    Color([0xd4, 0x50, 0x14]),
    Color([0xa8, 0x14, 0x52]),
];

/// The ink for one of `slots`.
pub fn ink(slot: u32, slots: &RangeInclusive<u32>) -> Color {
    let share = f64::from(slot - slots.start()) / f64::from(slots.end() - slots.start()).max(1.0);
    let position = share * (RAMP.len() - 1) as f64;
    RAMP[position as usize].mix(RAMP[position.ceil() as usize], position.fract())
}

impl Color {
    /// This color with a `share` of white.
    pub fn tint(self, share: f64) -> Self {
        self.mix(WHITE, share)
    }

    fn mix(self, other: Self, share: f64) -> Self {
        let blend = |a, b| f64::from(a) * (1.0 - share) + f64::from(b) * share;
        Self([0, 1, 2].map(|channel| blend(self.0[channel], other.0[channel]).round() as u8))
    }
}

impl fmt::Display for Color {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(out, "#{red:02x}{green:02x}{blue:02x}")
    }
}

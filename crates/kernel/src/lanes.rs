//! Arithmetic on 512 small numbers at once. Each has a *lane*: one bit position in a few words.

use std::{
    array::from_fn,
    ops::{BitAnd, BitOr, BitXor, Not},
};

/// A set of lanes. Words 0 to 3 are the *left half*, and words 4 to 7 the *right half*.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(64))]
pub struct Lanes(pub [u64; 8]);

macro_rules! word_by_word {
    ($operator:ident, $method:ident) => {
        impl $operator for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for word in 0..8 {
                    self.0[word] = self.0[word].$method(other.0[word]);
                }
                self
            }
        }
    };
}
word_by_word!(BitAnd, bitand);
word_by_word!(BitOr, bitor);
word_by_word!(BitXor, bitxor);

impl Not for Lanes {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::ALL
    }
}

impl Lanes {
    /// No lane.
    pub const NONE: Self = Self([0; 8]);
    /// Every lane.
    pub const ALL: Self = Self([!0; 8]);
    /// The left half.
    pub const LEFT: Self = Self([!0, !0, !0, !0, 0, 0, 0, 0]);

    /// The same positions in the opposite halves.
    #[inline(always)]
    pub(crate) fn opposite(self) -> Self {
        let [a, b, c, d, e, f, g, h] = self.0;
        Self([e, f, g, h, a, b, c, d])
    }

    #[inline(always)]
    pub(crate) fn any(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) != 0
    }

    /// The lanes whose byte has this bit set. Byte `32 s + 8 w + b` of either half has the lane at
    /// bit `8 b + s` of its word `w`. It matters only that both halves use the same one-to-one rule.
    #[inline(always)]
    pub(crate) fn with_bit(halves: &[[u8; 256]; 2], bit: usize) -> Self {
        let mut lanes = Self::NONE;
        for s in 0..8 {
            lanes = lanes
                | Self(from_fn(|word| {
                    let bytes = halves[word / 4].as_chunks().0[4 * s + word % 4];
                    (u64::from_le_bytes(bytes) >> bit & 0x0101_0101_0101_0101) << s
                }));
        }
        lanes
    }
}

/// A number from 0 to 15 in each lane, as its binary digits from the lowest.
pub type Number = [Lanes; 4];

/// Adds 1 in these lanes. Returns those in which the number was 15, and is now wrong.
#[inline(always)]
pub fn increment(number: &mut Number, lanes: Lanes) -> Lanes {
    let mut carry = lanes;
    for digit in number {
        (*digit, carry) = (*digit ^ carry, *digit & carry);
    }
    carry
}

/// A number from -15 to 15 in each lane, as five digits of two's complement.
pub struct Difference([Lanes; 5]);

impl Difference {
    /// `x - y`, by long subtraction.
    #[inline(always)]
    pub fn of(x: &Number, y: &Number) -> Self {
        let (mut digits, mut borrow) = ([Lanes::NONE; 5], Lanes::NONE);
        for place in 0..4 {
            let unequal = x[place] ^ y[place];
            digits[place] = unequal ^ borrow;
            borrow = (unequal & y[place]) | (!unequal & borrow);
        }
        digits[4] = borrow;
        Self(digits)
    }

    /// The lanes in which it equals `value`, which is from -15 to 15.
    #[inline(always)]
    fn equals(&self, value: isize) -> Lanes {
        let mut lanes = Lanes::ALL;
        for place in (0..5).rev() {
            let digit = self.0[place];
            lanes = lanes
                & if value >> place & 1 == 1 {
                    digit
                } else {
                    !digit
                };
        }
        lanes
    }

    /// The lanes in which `x + change` and `y` are *near* for this size: they differ, but by less
    /// than the size.
    ///
    /// **Lemma 2.** If every two of s integers are near for size s, they are distinct and
    /// consecutive.
    ///
    /// *Proof.* They are s different numbers, in the s places from the lowest up.
    #[inline(always)]
    pub fn is_near(&self, change: isize, size: usize) -> Lanes {
        let mut lanes = Lanes::NONE;
        for distance in 1..size as isize {
            lanes = lanes | self.equals(distance - change) | self.equals(-distance - change);
        }
        lanes
    }
}

/// Returns `body(size)`. Only speed is gained: the common sizes are compiled as constants.
#[inline(always)]
pub fn for_size<R>(size: usize, body: impl FnOnce(usize) -> R) -> R {
    match size {
        2 => body(2),
        3 => body(3),
        4 => body(4),
        5 => body(5),
        _ => body(size),
    }
}

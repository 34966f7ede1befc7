//! Arithmetic on 512 small numbers at once. Each has a *lane*: one bit position in a few words.

use std::{array::from_fn, ops::BitAnd};

/// A set of lanes. Words 0 to 3 are the *left half*, and words 4 to 7 the *right half*.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(64))]
pub struct Lanes(pub [u64; 8]);

impl BitAnd for Lanes {
    type Output = Self;
    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl Lanes {
    /// No lane.
    pub const NONE: Self = Self([0; 8]);

    /// The same positions in the opposite halves.
    #[inline(always)]
    pub(crate) fn opposite(self) -> Self {
        let [a, b, c, d, e, f, g, h] = self.0;
        Self([e, f, g, h, a, b, c, d])
    }

    /// `yes` in these lanes, and `no` in the others.
    #[inline(always)]
    pub(crate) fn select(self, yes: Self, no: Self) -> Self {
        Self(from_fn(|w| self.0[w] & yes.0[w] | !self.0[w] & no.0[w]))
    }

    /// These lanes and their opposites.
    #[inline(always)]
    pub(crate) fn both_sides(self) -> Self {
        self.select(self, self.opposite())
    }

    /// Whether the set has a lane.
    #[inline(always)]
    pub(crate) fn any(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) != 0
    }

    /// Given a byte for each lane, the lanes whose byte has this bit set. In either half, byte
    /// `32 s + 8 w + b` belongs to bit `8 b + s` of word `w`. Any one-to-one rule would do.
    #[inline(always)]
    pub fn with_bit(halves: &[[u8; 256]; 2], bit: usize) -> Self {
        let mut lanes = Self::NONE;
        for s in 0..8 {
            for word in 0..8 {
                let bytes = halves[word / 4].as_chunks().0[4 * s + word % 4];
                lanes.0[word] |= (u64::from_le_bytes(bytes) >> bit & 0x0101_0101_0101_0101) << s;
            }
        }
        lanes
    }
}

/// A number from 0 to 15 in each lane, as its binary digits from the lowest.
pub type Number = [Lanes; 4];

/// Adds 1 in these lanes of one word. Returns those in which the number was 15.
#[inline(always)]
pub fn increment(number: &mut Number, word: usize, mut carry: u64) -> u64 {
    for Lanes(digit) in number {
        (digit[word], carry) = (digit[word] ^ carry, digit[word] & carry);
    }
    carry
}

/// x - y in the 64 lanes of one word. It is from -15 to 15, and has five digits of two's complement.
pub struct Difference([u64; 5]);

impl Difference {
    /// By long subtraction.
    #[inline(always)]
    pub fn of(x: &Number, y: &Number, word: usize) -> Self {
        let (mut digits, mut borrow) = ([0; 5], 0);
        for place in 0..4 {
            let (x, y) = (x[place].0[word], y[place].0[word]);
            digits[place] = x ^ y ^ borrow;
            borrow = ((x ^ y) & y) | (!(x ^ y) & borrow);
        }
        digits[4] = borrow;
        Self(digits)
    }

    /// The lanes in which x + `change` and y are this far apart. `change` is -1, 0 or 1, and the
    /// distance is less than the size of a row.
    ///
    /// Call two integers *near* for size s if they are from 1 to s - 1 apart.
    ///
    /// **Lemma 2.** If every two of s integers are near for size s, they are distinct and
    /// consecutive.
    ///
    /// *Proof.* They are s different numbers, in the s places from the lowest up.
    #[inline(always)]
    pub fn is_apart(&self, change: isize, distance: usize) -> u64 {
        self.equals(distance as isize - change) | self.equals(-(distance as isize) - change)
    }

    /// The lanes in which it equals `value`, which is from -15 to 15.
    #[inline(always)]
    fn equals(&self, value: isize) -> u64 {
        // A digit as it is where `value` has a 1, and flipped where it has a 0.
        let agrees = |place: usize| self.0[place] ^ (value >> place & 1).wrapping_sub(1) as u64;
        agrees(4) & agrees(3) & agrees(2) & agrees(1) & agrees(0)
    }
}

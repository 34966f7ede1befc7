//! Arithmetic on one small number per lane.

use super::lanes::Lanes;

/// A number of `N` binary digits in every lane: a vector per digit, the lowest first.
#[derive(Clone, Copy)]
pub(super) struct Sliced<V, const N: usize>(pub [V; N]);

impl<V: Lanes, const N: usize> Sliced<V, N> {
    #[inline(always)]
    pub fn zero() -> Self {
        Self([V::none(); N])
    }

    /// The difference modulo `2^N`, and the lanes where it is negative.
    #[inline(always)]
    pub fn minus(&self, other: &Self) -> (Self, V) {
        let mut difference = Self::zero();
        difference.0[0] = self.0[0] ^ other.0[0];
        let mut borrow = !self.0[0] & other.0[0];
        for digit in 1..N {
            (difference.0[digit], borrow) = self.0[digit].subtract_digit(other.0[digit], borrow);
        }
        (difference, borrow)
    }

    /// Adds `amount` in every lane, modulo `2^N`.
    #[inline(always)]
    pub fn plus(&self, amount: u64) -> Self {
        let mut negated = Self::zero();
        for digit in 0..N {
            negated.0[digit] = V::splat((amount.wrapping_neg() >> digit & 1).wrapping_neg());
        }
        self.minus(&negated).0
    }

    /// Adds 1 in the given lanes, modulo `2^N`.
    #[inline(always)]
    pub fn incremented(mut self, lanes: V) -> Self {
        let mut carry = lanes;
        for digit in &mut self.0 {
            (*digit, carry) = (*digit ^ carry, *digit & carry);
        }
        self
    }

    /// `other` in the given lanes and `self` elsewhere.
    #[inline(always)]
    pub fn replaced(mut self, lanes: V, other: &Self) -> Self {
        for digit in 0..N {
            self.0[digit] = lanes.select(other.0[digit], self.0[digit]);
        }
        self
    }

    /// The lanes where two colors could both belong to a row of `size` edges: they differ, and by
    /// less than `size`. Colors are consecutive exactly if every two of them pass this test.
    #[inline(always)]
    pub fn near(&self, other: &Self, size: usize) -> V {
        let (Self(digits), negative) = self.minus(other);
        if size > 4 {
            // A negative difference with its digits flipped is 1 less than its magnitude.
            let (mut within, mut differ) = (!negative, V::none());
            for (place, &digit) in digits.iter().enumerate() {
                let clear = !(digit ^ negative);
                within = if (size - 1) >> place & 1 == 1 {
                    within | clear
                } else {
                    within & clear
                };
                differ = differ | digit;
            }
            return within & differ;
        }
        // From -4 to 3, all digits but the lowest two repeat the sign.
        let mut small = !(digits[2] ^ negative);
        for &digit in &digits[3..] {
            small = small & !(digit ^ negative);
        }
        let is_one = digits[0] & !(digits[1] ^ negative);
        small
            & match size {
                2 => is_one,
                3 => digits[0].select(is_one, digits[1]),
                _ => digits[0] | digits[1],
            }
    }
}

/// Transposes 64 x 64 bits in each of the eight word positions: afterwards bit `i` of `rows[j]` is
/// what bit `j` of `rows[i]` was.
#[inline(always)]
pub(super) fn transpose<V: Lanes>(rows: &mut [V; 64]) {
    // Two passes of three exchanges each, so that eight rows stay in registers.
    for (stride, step) in [(8, 1), (1, 8)] {
        for group in 0..8 {
            let mut eight = [V::none(); 8];
            for index in 0..8 {
                eight[index] = rows[group * step + index * stride];
            }
            for distance in [4, 2, 1] {
                let bits = (distance * stride) as u32;
                let low = V::splat(u64::MAX / ((1 << bits) + 1));
                for index in 0..8 {
                    if index & distance == 0 {
                        let (upper, lower) = (eight[index], eight[index + distance]);
                        eight[index] = low.select(upper, lower.shift_left(bits));
                        eight[index + distance] = low.select(upper.shift_right(bits), lower);
                    }
                }
            }
            for index in 0..8 {
                rows[group * step + index * stride] = eight[index];
            }
        }
    }
}

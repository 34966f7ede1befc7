//! Arithmetic on one small number per lane.

use super::Vector;

/// Each binary digit of the numbers below 64, repeated to fill a word.
static SPREAD_BITS: [[u64; 8]; 64] = {
    let mut words = [[0; 8]; 64];
    let mut index = 0;
    while index < 512 {
        words[index / 8][index % 8] = ((index as u64 / 8) >> (index % 8) & 1).wrapping_neg();
        index += 1;
    }
    words
};

/// A number of `N` binary digits in every lane: a vector per digit, the lowest first.
///
/// ```text
///            lane 0  lane 1  lane 2  ..
/// vector 0      1       0       0
/// vector 1      0       1       0
/// vector 2      1       1       0
/// number        5       6       0
/// ```
#[derive(Clone, Copy)]
pub struct Sliced<V, const N: usize>(pub [V; N]);

impl<V: Vector, const N: usize> Sliced<V, N> {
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
        let mut sum = Self::zero();
        let mut carry = V::none();
        for (digit, &bit) in SPREAD_BITS[amount as usize % 64][..N].iter().enumerate() {
            let addend = V::splat(bit);
            sum.0[digit] = self.0[digit].logic::<0x96>(addend, carry);
            carry = self.0[digit].logic::<0xe8>(addend, carry);
        }
        sum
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

    /// [`Self::replaced`] for lanes in which `self` is zero.
    #[inline(always)]
    pub fn joined(mut self, lanes: V, other: &Self) -> Self {
        for digit in 0..N {
            self.0[digit] = self.0[digit] | (lanes & other.0[digit]);
        }
        self
    }

    /// The difference to `other`, ready for tests of nearness.
    #[inline(always)]
    pub fn difference_to(&self, other: &Self) -> Difference<V, N> {
        const { assert!(N >= 3) };
        let (Self(digits), negative) = self.minus(other);
        // From -8 to 7, all digits but the lowest three repeat the sign.
        let mut within = V::splat(!0);
        for &digit in &digits[3..] {
            within = within & !(digit ^ negative);
        }
        Difference {
            digits,
            negative,
            small: within & !(digits[2] ^ negative),
            middling: within & (digits[2] ^ negative),
        }
    }
}

/// The difference of two colors in every lane.
pub struct Difference<V, const N: usize> {
    digits: [V; N],
    negative: V,
    /// From -4 to 3.
    small: V,
    /// From -8 to 7, but not small.
    middling: V,
}

impl<V: Vector, const N: usize> Difference<V, N> {
    /// The lanes where both colors could belong to a row of `size` edges: they differ, and by less
    /// than `size`. Colors are consecutive exactly if every two of them are near in this sense.
    #[inline(always)]
    pub fn is_near(&self, size: usize) -> V {
        match size {
            ..=2 => return self.is_near_after::<2, 0>(),
            3 => return self.is_near_after::<3, 0>(),
            4 => return self.is_near_after::<4, 0>(),
            5 => return self.is_near_after::<5, 0>(),
            _ => {}
        }
        debug_assert!(size <= 1 << N);
        // A negative difference with its digits flipped is 1 less than its magnitude.
        let (mut within, mut differ) = (!self.negative, V::none());
        for (place, &digit) in self.digits.iter().enumerate() {
            let clear = !(digit ^ self.negative);
            within = if (size - 1) >> place & 1 == 1 {
                within | clear
            } else {
                within & clear
            };
            differ = differ | digit;
        }
        within & differ
    }

    /// [`Self::is_near`] after the difference has changed by up to 3, for sizes from 2 to 5.
    #[inline(always)]
    pub fn is_near_after<const SIZE: usize, const CHANGE: i32>(&self) -> V {
        // A truth table must be a constant that depends on no parameter, so each case has an arm.
        macro_rules! by_change {
            ($size:literal: $($change:literal)*) => {
                match CHANGE {
                    $($change => self.is_among::<
                        { near_among($size, $change, [0, 1, 2, 3, -4, -3, -2, -1]) },
                        { near_among($size, $change, [4, 5, 6, 7, -8, -7, -6, -5]) },
                    >(),)*
                    _ => unreachable!("larger changes are compared plainly"),
                }
            };
        }
        match SIZE {
            2 => by_change!(2: -3 -2 -1 0 1 2 3),
            3 => by_change!(3: -3 -2 -1 0 1 2 3),
            4 => by_change!(4: -3 -2 -1 0 1 2 3),
            5 => by_change!(5: -3 -2 -1 0 1 2 3),
            _ => unreachable!("other sizes are compared plainly"),
        }
    }

    /// [`Self::is_near_after`] by the change plus 3, for the changes of less than `BOUND`.
    #[inline(always)]
    pub fn is_near_after_each<const SIZE: usize, const BOUND: usize>(&self) -> [V; 7] {
        const { assert!(BOUND <= 4) };
        let mut near = [V::none(); 7];
        near[2] = self.is_near_after::<SIZE, -1>();
        near[3] = self.is_near_after::<SIZE, 0>();
        near[4] = self.is_near_after::<SIZE, 1>();
        if const { BOUND > 2 } {
            near[1] = self.is_near_after::<SIZE, -2>();
            near[5] = self.is_near_after::<SIZE, 2>();
        }
        if const { BOUND > 3 } {
            near[0] = self.is_near_after::<SIZE, -3>();
            near[6] = self.is_near_after::<SIZE, 3>();
        }
        near
    }

    /// The lanes whose difference is in a set, given as truth tables of the sign and the lowest two
    /// digits: one for the small differences and one for the middling.
    #[inline(always)]
    fn is_among<const SMALL: i32, const MIDDLING: i32>(&self) -> V {
        let [sign, twos, ones] = [self.negative, self.digits[1], self.digits[0]];
        let among_small = self.small & sign.logic::<SMALL>(twos, ones);
        match MIDDLING {
            0 => among_small,
            _ => among_small | (self.middling & sign.logic::<MIDDLING>(twos, ones)),
        }
    }
}

/// A bit for each of `differences` that is near for rows of this size once it has changed.
const fn near_among(size: i32, change: i32, differences: [i32; 8]) -> i32 {
    let (mut table, mut bit) = (0, 0);
    while bit < 8 {
        let difference = differences[bit] + change;
        table |= ((difference != 0 && difference.abs() < size) as i32) << bit;
        bit += 1;
    }
    table
}

/// Transposes 64 x 64 bits in each of the eight word positions: afterwards bit `i` of `rows[j]` is
/// what bit `j` of `rows[i]` was.
#[inline(always)]
pub fn transpose<V: Vector>(rows: &mut [V; 64]) {
    exchange_twice::<V, 16>(rows);
    exchange_twice::<V, 4>(rows);
    exchange_twice::<V, 1>(rows);
}

/// Two stages of a transposition, on four rows at a time so that they stay in registers.
#[inline(always)]
fn exchange_twice<V: Vector, const STRIDE: usize>(rows: &mut [V; 64]) {
    for group in 0..16 {
        let first = group / STRIDE * 4 * STRIDE + group % STRIDE;
        let at = |place: usize| first + place * STRIDE;
        let (a, c) = exchange(rows[at(0)], rows[at(2)], 2 * STRIDE);
        let (b, d) = exchange(rows[at(1)], rows[at(3)], 2 * STRIDE);
        (rows[at(0)], rows[at(1)]) = exchange(a, b, STRIDE);
        (rows[at(2)], rows[at(3)]) = exchange(c, d, STRIDE);
    }
}

/// In runs of this many bits, exchanges the odd runs of `upper` with the even ones of `lower`.
#[inline(always)]
fn exchange<V: Vector>(upper: V, lower: V, bits: usize) -> (V, V) {
    let low = V::splat(u64::MAX / ((1 << bits) + 1));
    let differ = (upper.shift_right(bits as u32) ^ lower) & low;
    (upper ^ differ.shift_left(bits as u32), lower ^ differ)
}

//! The vector type that the cover is written over, with a back end for each instruction set.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod backend;
mod portable;
pub mod sliced;
mod words;

use std::ops::{BitAnd, BitOr, BitXor, Not};

pub use backend::{Backend, Build};
pub use words::{Words, append};

/// The number of bits in a vector.
pub const LANES: usize = 512;

/// The length of a table in which a whole vector begins at every offset of 16 bits.
pub const OFFSET_TABLE: usize = 1025;

/// 512 bits, in eight words. Each bit is a *lane*, and stands for one coloring.
///
/// ```text
/// |          low half           |          high half          |
/// | word 0 | word 1 | .. word 3 | word 4 | word 5 | .. word 7 |
///  lane 0   64              255   256      320             511
/// ```
pub trait Vector:
    Words
    + 'static
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
{
    /// Whether some twenty vectors stay in registers. If not, the loops work on fewer at a time.
    const HAS_MANY_REGISTERS: bool = false;
    /// Whether [`Self::meetings`] costs less than a mispredicted branch around it.
    const HAS_CHEAP_MEETINGS: bool = false;

    /// Calls `body` with this back end's instructions enabled. Only code that is inlined into
    /// `body` gains from them, which is why the hot functions say `#[inline(always)]`.
    fn enable<R>(body: impl FnOnce() -> R) -> R;

    fn swap_halves(self) -> Self;
    fn any(self) -> bool;

    /// `yes` where `self` is set and `no` elsewhere.
    #[inline(always)]
    fn select(self, yes: Self, no: Self) -> Self {
        (self & yes) | (!self & no)
    }

    /// The function of three bits whose value at `self`, `b`, `c` is bit `4 self + 2 b + c` of
    /// `TABLE`.
    #[inline(always)]
    fn logic<const TABLE: i32>(self, b: Self, c: Self) -> Self {
        let mut halves = [Self::none(); 2];
        for (half, table) in halves.iter_mut().zip([TABLE, TABLE >> 4]) {
            let bit = |place: i32| (table as u64 >> place & 1).wrapping_neg();
            let with_b = c.select(Self::splat(bit(3)), Self::splat(bit(2)));
            *half = b.select(with_b, c.select(Self::splat(bit(1)), Self::splat(bit(0))));
        }
        self.select(halves[1], halves[0])
    }

    /// One digit of the subtraction `self - other - borrow`, and the next borrow.
    #[inline(always)]
    fn subtract_digit(self, other: Self, borrow: Self) -> (Self, Self) {
        let differ = self ^ other;
        (differ ^ borrow, differ.select(other, borrow))
    }

    /// The vector that begins this many bytes into `table`, a multiple of 64.
    #[inline(always)]
    fn at_offset(table: &[Self; OFFSET_TABLE], offset: u16) -> Self {
        table[usize::from(offset / 64)]
    }

    /// Zero if and only if [`Self::any`] is false. Storing this is quicker than testing that.
    #[inline(always)]
    fn summary(self) -> u8 {
        self.any().into()
    }

    /// For each set bit of `chosen`, ascending, writes `base` plus that byte of each vector, the
    /// first's in the upper half. Returns how many they are. The rest of `out` may be overwritten.
    #[inline(always)]
    fn list_bytes(mut chosen: u64, bytes: &[[u8; 64]; 2], base: u32, out: &mut [u32; 64]) -> usize {
        let count = chosen.count_ones() as usize;
        // Few tiles have more than four, so this spares most a mispredicted branch.
        for four in &mut out.as_chunks_mut::<4>().0[..count.div_ceil(4)] {
            for slot in four {
                let place = chosen.trailing_zeros() as usize % 64;
                *slot = base + (u32::from(bytes[0][place]) << 16) + u32::from(bytes[1][place]);
                chosen &= chosen.wrapping_sub(1);
            }
        }
        count
    }

    /// Word `w` has a bit for each pair that meets in the `w`th result of [`Self::meetings`].
    #[inline(always)]
    fn fold(vectors: &[Self; 8]) -> Self {
        Self::from_words(
            vectors.map(|vector| vector.words().iter().fold(0, |all, word| all | word)),
        )
    }

    /// Rearranges eight vectors for [`Self::meetings`]. Bits stay in their half.
    #[inline(always)]
    fn interleave(vectors: &[Self; 8]) -> [Self; 8] {
        *vectors
    }

    /// A shortcut for 64 calls of `any` on interleaved vectors, in a form that only [`Self::fold`]
    /// reads. That sets bit `8 * i + 7 - j` only if `first[i]` meets `second[j]` with its halves
    /// swapped, or meets it as it is and `unswapped` has that bit. Meetings may be missed.
    #[inline(always)]
    fn meetings(first: &[Self; 8], second: &[Self; 8], _unswapped: u64) -> Self {
        let mut met = 0;
        for first in first.iter().rev() {
            let opposite = first.swap_halves();
            for &second in second {
                met = 2 * met + u64::from((opposite & second).any());
            }
        }
        Self::splat(met)
    }
}

/// Implements the bitwise operators, given a macro that applies an operation to two vectors.
macro_rules! bitwise_operators {
    ($lanes:ty, $apply:ident, $and:tt, $or:tt, $xor:tt) => {
        bitwise_operators!(@one $lanes, $apply, BitAnd, bitand, $and);
        bitwise_operators!(@one $lanes, $apply, BitOr, bitor, $or);
        bitwise_operators!(@one $lanes, $apply, BitXor, bitxor, $xor);

        impl std::ops::Not for $lanes {
            type Output = Self;
            #[inline(always)]
            fn not(self) -> Self {
                self ^ Self::splat(!0)
            }
        }
    };
    (@one $lanes:ty, $apply:ident, $operator:ident, $method:ident, $operation:tt) => {
        impl std::ops::$operator for $lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                $apply!($operation, self, other)
            }
        }
    };
}
use bitwise_operators;

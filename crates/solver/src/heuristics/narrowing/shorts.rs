//! Sixteen bits for each vertex of one side, in SIMD lanes.

use std::array::from_fn;
use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Not, Sub};

use wide::{CmpEq, i16x8, u16x8};

/// The lanes of one register.
pub const LANES: usize = 8;

/// A lane for each of `LANES * N` vertices. It holds a number, a set with bit `c` for color `c`,
/// or a *mask*: all ones, which is -1, for yes and zero for no. Arithmetic wraps around.
///
/// ```text
/// | vertex 0 | vertex 1 | .. | vertex 7 |   | vertex 8 | ..
/// ```
#[derive(Clone, Copy)]
pub struct Shorts<const N: usize>([i16x8; N]);

/// A matrix of up to `LANES * M` lines with a lane for each of `LANES * N` places.
pub type Grid<const M: usize, const N: usize> = [[Shorts<N>; LANES]; M];

/// Exchanges lines and lanes.
#[inline(always)]
pub fn transpose<const M: usize, const N: usize>(from: &Grid<M, N>, to: &mut Grid<N, M>) {
    for (m, from) in from.iter().enumerate() {
        for (n, to) in to.iter_mut().enumerate() {
            let tile = i16x8::transpose(from_fn(|line| from[line].0[n]));
            (0..LANES).for_each(|line| to[line].0[m] = tile[line]);
        }
    }
}

impl<const N: usize> Shorts<N> {
    pub const ZERO: Self = Self([i16x8::ZERO; N]);

    #[inline(always)]
    pub fn splat(value: u16) -> Self {
        Self([i16x8::splat(value as i16); N])
    }

    #[inline(always)]
    pub fn from_fn(value: impl Fn(usize) -> u16) -> Self {
        Self(from_fn(|at| {
            i16x8::new(from_fn(|lane| value(LANES * at + lane) as i16))
        }))
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> u16 {
        self.0[lane / LANES].as_array_ref()[lane % LANES] as u16
    }

    /// The mask that has a lane for each bit of `bits`.
    #[inline(always)]
    pub fn from_bits(bits: u32) -> Self {
        let own = Self::from_fn(|lane| 1 << (lane % 16));
        let spread = from_fn(|at| i16x8::splat((!bits >> (16 * (at / 2))) as i16));
        (Self(spread) & own).is_zero()
    }

    /// A bit for each lane of a mask.
    #[inline(always)]
    pub fn bits(self) -> u32 {
        (0..N).fold(0, |bits, at| {
            bits | (self.0[at].move_mask() as u32) << (LANES * at)
        })
    }

    #[inline(always)]
    pub fn is_zero(self) -> Self {
        self.zip(Self::ZERO, i16x8::cmp_eq)
    }

    /// The signed minimum of each lane.
    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        self.zip(other, i16x8::min)
    }

    /// The signed maximum of each lane.
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        self.zip(other, i16x8::max)
    }

    /// The signed minimum of all lanes.
    #[inline(always)]
    pub fn least(self) -> u16 {
        self.0.into_iter().fold(self.0[0], i16x8::min).reduce_min() as u16
    }

    /// The upper half of the unsigned product.
    #[inline(always)]
    pub fn mul_high(self, other: Self) -> Self {
        self.zip(other, |a, b| signed(unsigned(a).mul_keep_high(unsigned(b))))
    }

    /// The mask of the sets that have at most one color.
    #[inline(always)]
    pub fn is_single(self) -> Self {
        (self & (self - Self::splat(1))).is_zero()
    }

    /// The set of the lowest color alone.
    #[inline(always)]
    pub fn lowest(self) -> Self {
        self & (Self::ZERO - self)
    }

    /// The set of the highest color alone.
    #[inline(always)]
    pub fn highest(self) -> Self {
        let through = self.through_highest();
        through ^ through.shifted_down(1)
    }

    /// The colors below the lowest; all of them for an empty set.
    #[inline(always)]
    pub fn below_lowest(self) -> Self {
        !self & (self - Self::splat(1))
    }

    /// The colors up to and including the highest.
    #[inline(always)]
    pub fn through_highest(mut self) -> Self {
        for step in [1, 2, 4, 8] {
            self = self | self.shifted_down(step);
        }
        self
    }

    #[inline(always)]
    fn shifted_down(self, step: u32) -> Self {
        Self(from_fn(|at| signed(unsigned(self.0[at]) >> step)))
    }

    #[inline(always)]
    fn zip(self, other: Self, join: impl Fn(i16x8, i16x8) -> i16x8) -> Self {
        Self(from_fn(|at| join(self.0[at], other.0[at])))
    }
}

#[inline(always)]
fn unsigned(lanes: i16x8) -> u16x8 {
    u16x8::new(from_fn(|lane| lanes.as_array_ref()[lane] as u16))
}

#[inline(always)]
fn signed(lanes: u16x8) -> i16x8 {
    i16x8::new(from_fn(|lane| lanes.as_array_ref()[lane] as i16))
}

macro_rules! by_lane {
    ($($operator:ident::$method:ident),*) => {$(
        impl<const N: usize> $operator for Shorts<N> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, $operator::$method)
            }
        }
    )*};
}
by_lane! { BitAnd::bitand, BitOr::bitor, BitXor::bitxor, Add::add, Sub::sub, Mul::mul }

impl<const N: usize> Not for Shorts<N> {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::splat(u16::MAX)
    }
}

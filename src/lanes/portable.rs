//! Two lanes in plain Rust, which compilers turn into SSE2 or NEON.

use std::ops::{Add, Div, Mul, Sub};

use super::{Doubles, Lanes, Mask};
use crate::linalg::ldexp;

#[derive(Clone, Copy)]
pub struct Portable([f64; 2]);

macro_rules! operator {
    ($name:ident, $method:ident) => {
        impl $name for Portable {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self([self.0[0].$method(other.0[0]), self.0[1].$method(other.0[1])])
            }
        }
    };
}
operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
operator!(Div, div);

impl Lanes for Portable {
    type Real = f64;
    const WIDTH: usize = 2;

    #[inline]
    fn enter<T>(body: impl FnOnce() -> T) -> T {
        body()
    }
    #[inline(always)]
    fn broadcast(value: f64) -> Self {
        Self([value; 2])
    }
    #[inline(always)]
    fn lanes(&self) -> &[f64] {
        &self.0
    }
    #[inline(always)]
    fn lanes_mut(&mut self) -> &mut [f64] {
        &mut self.0
    }
    #[inline(always)]
    fn plus(self, a: Self, b: Self) -> Self {
        self + a * b
    }
    #[inline(always)]
    fn minus(self, a: Self, b: Self) -> Self {
        self - a * b
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(self.0.map(f64::sqrt))
    }
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        self.select(other.below(self), other)
    }
    #[inline(always)]
    fn below(self, other: Self) -> Mask {
        Mask::from(self.0[0] < other.0[0]) | Mask::from(self.0[1] < other.0[1]) << 1
    }
    #[inline(always)]
    fn select(self, mask: Mask, other: Self) -> Self {
        Self([0, 1].map(|lane| if mask >> lane & 1 == 1 { self.0[lane] } else { other.0[lane] }))
    }
    #[inline(always)]
    fn unless_equal(self, a: Self, b: Self) -> Self {
        Self(std::array::from_fn(|lane| if a.0[lane] == b.0[lane] { 0.0 } else { self.0[lane] }))
    }
}

impl Doubles for Portable {
    type Rough = Self;

    #[inline(always)]
    fn exponent(self) -> Self {
        Self(self.0.map(|value| (value.to_bits() >> 52) as f64 - 1023.0))
    }
    #[inline(always)]
    fn exp2(self) -> Self {
        Self(self.0.map(|value| ldexp(1.0, value as i32)))
    }
}

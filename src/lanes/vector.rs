//! The operations that every vector type has, and the macros for writing one and for using it.

use std::ops::{Add, Div, Mul, Sub};

/// The most lanes of [`Doubles`].
pub const MOST_LANES: usize = 8;

/// One bit a lane.
pub type Mask = u16;

/// The number in a lane.
pub trait Real: Copy + Send + Sync + Into<f64> {
    /// The distance from 1 to the next number.
    const UNIT: f64;
    /// Stands in for a zero pivot. It is far below rounding, and its reciprocal can still be squared.
    const PIVOT_FLOOR: f64;

    fn of(value: f64) -> Self;
}

impl Real for f64 {
    const UNIT: f64 = f64::EPSILON;
    const PIVOT_FLOOR: f64 = 1e-40;

    #[inline(always)]
    fn of(value: f64) -> Self {
        value
    }
}

impl Real for f32 {
    const UNIT: f64 = f32::EPSILON as f64;
    const PIVOT_FLOOR: f64 = 1e-12;

    #[inline(always)]
    fn of(value: f64) -> Self {
        value as f32
    }
}

/// A vector of numbers. Only [`dispatch!`](super::dispatch) may name a type that needs special instructions.
pub trait Lanes:
    Copy + Send + Sync + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    type Real: Real;
    const WIDTH: usize;
    /// Whether the registers hold 32 vectors rather than 16.
    const MANY_REGISTERS: bool = size_of::<Self>() == 64;
    const ALL: Mask = ((1u32 << Self::WIDTH) - 1) as Mask;

    /// Runs the closure with this type's instructions enabled.
    fn enter<T>(body: impl FnOnce() -> T) -> T;
    fn broadcast(value: Self::Real) -> Self;
    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self::broadcast(Real::of(value))
    }
    fn lanes(&self) -> &[Self::Real];
    fn lanes_mut(&mut self) -> &mut [Self::Real];
    /// self + a·b.
    fn plus(self, a: Self, b: Self) -> Self;
    /// self − a·b.
    fn minus(self, a: Self, b: Self) -> Self;
    fn sqrt(self) -> Self;
    /// The larger of the two, and `other` if either is NaN.
    fn max(self, other: Self) -> Self;
    fn below(self, other: Self) -> Mask;
    /// `self` in the lanes of the mask, and `other` in the rest.
    fn select(self, mask: Mask, other: Self) -> Self;
    /// `self`, but zero in the lanes where a equals b.
    fn unless_equal(self, a: Self, b: Self) -> Self;
}

/// A vector of doubles, which is what [`dispatch!`](super::dispatch) names.
pub trait Doubles: Lanes<Real = f64> {
    /// The same registers with twice as many lanes in single precision, where that is faster.
    type Rough: Lanes;

    /// The lanes and then zeros, free of the alignment that makes allocation slow.
    #[inline(always)]
    fn unpack(self) -> [f64; MOST_LANES] {
        let mut values = [0.0; MOST_LANES];
        values[..Self::WIDTH].copy_from_slice(self.lanes());
        values
    }
    /// ⌊log2 self⌋ of a positive normal number.
    fn exponent(self) -> Self;
    /// 2^self for a whole number of the normal range.
    fn exp2(self) -> Self;
}

/// Defines `lanes` and `lanes_mut` for a type of registers, which must be `WIDTH` numbers in memory.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! in_memory {
    () => {
        #[inline(always)]
        fn lanes(&self) -> &[Self::Real] {
            unsafe { std::slice::from_raw_parts(std::ptr::from_ref(self).cast(), Self::WIDTH) }
        }
        #[inline(always)]
        fn lanes_mut(&mut self) -> &mut [Self::Real] {
            unsafe { std::slice::from_raw_parts_mut(std::ptr::from_mut(self).cast(), Self::WIDTH) }
        }
    };
}
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(super) use in_memory;

/// Compiles a block with the instructions of the lane type `V` in scope.
macro_rules! vectorized {
    ($body:block) => {
        V::enter(
            #[inline(always)]
            move || $body,
        )
    };
}
pub(crate) use vectorized;

//! Four doubles, or eight singles, in a pair of NEON registers.
//!
//! A fused multiply-add takes four cycles and a core starts two to four in each, so a kernel needs eight or more
//! sums in flight. With one register a vector, a dot product has four. With four registers, the numbers that an
//! elimination holds no longer fit. Pairs make sixteen vectors of four lanes, as AVX2 has, and the same blocks suit.
//!
//! SAFETY, for every block here: every AArch64 target with the standard library is compiled with NEON, and each
//! type is an array of numbers in memory.

use std::arch::aarch64::*;
use std::ops::{Add, Div, Mul, Sub};

use super::vector::{Doubles, Lanes, Mask, in_memory};

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Neon([float64x2_t; 2]);

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct NeonSingles([float32x4_t; 2]);

/// An expression in each of the two registers.
macro_rules! halves {
    (|$half:ident| $value:expr) => {
        unsafe {
            [
                {
                    let $half = 0;
                    $value
                },
                {
                    let $half = 1;
                    $value
                },
            ]
        }
    };
}

/// Implements the operators and [`Lanes`], given each lane's bit of a mask and the names of the intrinsics.
macro_rules! lanes {
    (
        $type:ty, $real:ty, $bits:expr; $($name:ident $method:ident $intrinsic:ident),*;
        $splat:ident $plus:ident $minus:ident $sqrt:ident $less:ident $equal:ident $blend:ident;
        $load:ident $and:ident $or:ident $sum:ident $test:ident $repeat:ident
    ) => {
        $(impl $name for $type {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(halves!(|h| $intrinsic(self.0[h], other.0[h])))
            }
        })*

        impl Lanes for $type {
            type Real = $real;
            const WIDTH: usize = size_of::<Self>() / size_of::<$real>();

            #[inline]
            fn enter<T>(body: impl FnOnce() -> T) -> T {
                body()
            }
            #[inline(always)]
            fn broadcast(value: $real) -> Self {
                Self([unsafe { $splat(value) }; 2])
            }
            in_memory!();
            #[inline(always)]
            fn plus(self, a: Self, b: Self) -> Self {
                Self(halves!(|h| $plus(self.0[h], a.0[h], b.0[h])))
            }
            /// The intrinsic negates its first factor. Were that `a`, which the kernels hold fixed through a loop,
            /// the compiler would keep −a as well, and run out of registers.
            #[inline(always)]
            fn minus(self, a: Self, b: Self) -> Self {
                Self(halves!(|h| $minus(self.0[h], b.0[h], a.0[h])))
            }
            #[inline(always)]
            fn sqrt(self) -> Self {
                Self(halves!(|h| $sqrt(self.0[h])))
            }
            /// Neither of NEON's own maxima will do: one gives the NaN, and the other the number, whichever comes
            /// second.
            #[inline(always)]
            fn max(self, other: Self) -> Self {
                Self(halves!(|h| $blend($less(other.0[h], self.0[h]), self.0[h], other.0[h])))
            }
            #[inline(always)]
            fn below(self, other: Self) -> Mask {
                let [low, high] = halves!(|h| $and($less(self.0[h], other.0[h]), $load($bits[h].as_ptr())));
                unsafe { $sum($or(low, high)) as Mask }
            }
            #[inline(always)]
            fn select(self, mask: Mask, other: Self) -> Self {
                let chosen = halves!(|h| $test($repeat(mask.into()), $load($bits[h].as_ptr())));
                Self(halves!(|h| $blend(chosen[h], self.0[h], other.0[h])))
            }
            #[inline(always)]
            fn unless_equal(self, a: Self, b: Self) -> Self {
                Self(halves!(|h| $blend($equal(a.0[h], b.0[h]), $splat(0.0), self.0[h])))
            }
        }
    };
}

lanes!(
    Neon, f64, [[1u64, 2], [4, 8]]; Add add vaddq_f64, Sub sub vsubq_f64, Mul mul vmulq_f64, Div div vdivq_f64;
    vdupq_n_f64 vfmaq_f64 vfmsq_f64 vsqrtq_f64 vcltq_f64 vceqq_f64 vbslq_f64;
    vld1q_u64 vandq_u64 vorrq_u64 vaddvq_u64 vtstq_u64 vdupq_n_u64
);
lanes!(
    NeonSingles, f32, [[1u32, 2, 4, 8], [16, 32, 64, 128]];
    Add add vaddq_f32, Sub sub vsubq_f32, Mul mul vmulq_f32, Div div vdivq_f32;
    vdupq_n_f32 vfmaq_f32 vfmsq_f32 vsqrtq_f32 vcltq_f32 vceqq_f32 vbslq_f32;
    vld1q_u32 vandq_u32 vorrq_u32 vaddvq_u32 vtstq_u32 vdupq_n_u32
);

/// What a double's exponent is stored above.
const BIAS: f64 = 1023.0;

impl Doubles for Neon {
    type Rough = NeonSingles;

    #[inline(always)]
    fn exponent(self) -> Self {
        Self(halves!(|h| vcvtq_f64_u64(vshrq_n_u64::<52>(vreinterpretq_u64_f64(self.0[h])))))
            - Self::splat(BIAS)
    }
    #[inline(always)]
    fn exp2(self) -> Self {
        let biased = self + Self::splat(BIAS);
        Self(halves!(|h| vreinterpretq_f64_s64(vshlq_n_s64::<52>(vcvtq_s64_f64(biased.0[h])))))
    }
}

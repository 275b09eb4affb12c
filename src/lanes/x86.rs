//! AVX-512 and AVX2 lanes.
//!
//! SAFETY, for every block here: a value of one of these types exists only under `dispatch!`, which has seen
//! that the processor has its instructions, and each type is an array of numbers in memory.

use std::arch::x86_64::*;
use std::ops::{Add, Div, Mul, Sub};

use super::vector::{Doubles, Lanes, Mask, in_memory};

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Avx512(__m512d);

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Avx2(__m256d);

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Avx512Singles(__m512);

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Avx2Singles(__m256);

macro_rules! operators {
    ($type:ty: $($name:ident $method:ident $intrinsic:ident),*) => {$(
        impl $name for $type {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(unsafe { $intrinsic(self.0, other.0) })
            }
        }
    )*};
}
operators!(Avx512: Add add _mm512_add_pd, Sub sub _mm512_sub_pd, Mul mul _mm512_mul_pd, Div div _mm512_div_pd);
operators!(Avx2: Add add _mm256_add_pd, Sub sub _mm256_sub_pd, Mul mul _mm256_mul_pd, Div div _mm256_div_pd);
operators!(Avx512Singles: Add add _mm512_add_ps, Sub sub _mm512_sub_ps, Mul mul _mm512_mul_ps, Div div _mm512_div_ps);
operators!(Avx2Singles: Add add _mm256_add_ps, Sub sub _mm256_sub_ps, Mul mul _mm256_mul_ps, Div div _mm256_div_ps);

/// The items that differ between the types only in the names of their intrinsics.
macro_rules! common {
    ($real:ty, $features:literal: $splat:ident $plus:ident $minus:ident $sqrt:ident $max:ident) => {
        type Real = $real;
        const WIDTH: usize = size_of::<Self>() / size_of::<$real>();

        #[inline(always)]
        fn enter<T>(body: impl FnOnce() -> T) -> T {
            #[target_feature(enable = $features)]
            #[inline]
            fn enabled<T>(body: impl FnOnce() -> T) -> T {
                body()
            }
            unsafe { enabled(body) }
        }
        #[inline(always)]
        fn broadcast(value: $real) -> Self {
            Self(unsafe { $splat(value) })
        }
        in_memory!();
        #[inline(always)]
        fn plus(self, a: Self, b: Self) -> Self {
            Self(unsafe { $plus(a.0, b.0, self.0) })
        }
        #[inline(always)]
        fn minus(self, a: Self, b: Self) -> Self {
            Self(unsafe { $minus(a.0, b.0, self.0) })
        }
        #[inline(always)]
        fn sqrt(self) -> Self {
            Self(unsafe { $sqrt(self.0) })
        }
        #[inline(always)]
        fn max(self, other: Self) -> Self {
            Self(unsafe { $max(self.0, other.0) })
        }
    };
}

impl Lanes for Avx512 {
    common!(f64, "avx512f,avx512dq,popcnt": _mm512_set1_pd _mm512_fmadd_pd _mm512_fnmadd_pd _mm512_sqrt_pd _mm512_max_pd);

    #[inline(always)]
    fn below(self, other: Self) -> Mask {
        unsafe { _mm512_cmp_pd_mask::<_CMP_LT_OQ>(self.0, other.0).into() }
    }
    #[inline(always)]
    fn select(self, mask: Mask, other: Self) -> Self {
        Self(unsafe { _mm512_mask_blend_pd(mask as u8, other.0, self.0) })
    }
    #[inline(always)]
    fn unless_equal(self, a: Self, b: Self) -> Self {
        Self(unsafe { _mm512_maskz_mov_pd(_mm512_cmp_pd_mask::<_CMP_NEQ_UQ>(a.0, b.0), self.0) })
    }
}

impl Lanes for Avx512Singles {
    common!(f32, "avx512f,avx512dq,popcnt": _mm512_set1_ps _mm512_fmadd_ps _mm512_fnmadd_ps _mm512_sqrt_ps _mm512_max_ps);

    #[inline(always)]
    fn below(self, other: Self) -> Mask {
        unsafe { _mm512_cmp_ps_mask::<_CMP_LT_OQ>(self.0, other.0) }
    }
    #[inline(always)]
    fn select(self, mask: Mask, other: Self) -> Self {
        Self(unsafe { _mm512_mask_blend_ps(mask, other.0, self.0) })
    }
    #[inline(always)]
    fn unless_equal(self, a: Self, b: Self) -> Self {
        Self(unsafe { _mm512_maskz_mov_ps(_mm512_cmp_ps_mask::<_CMP_NEQ_UQ>(a.0, b.0), self.0) })
    }
}

impl Doubles for Avx512 {
    type Rough = Avx512Singles;

    #[inline(always)]
    fn exponent(self) -> Self {
        Self(unsafe { _mm512_getexp_pd(self.0) })
    }
    #[inline(always)]
    fn exp2(self) -> Self {
        Self(unsafe { _mm512_scalef_pd(_mm512_set1_pd(1.0), self.0) })
    }
}

/// 2^52, whose neighbours are whole numbers that can be read off their low bits.
const WHOLE: f64 = 4_503_599_627_370_496.0;

impl Lanes for Avx2 {
    common!(f64, "avx2,fma,popcnt": _mm256_set1_pd _mm256_fmadd_pd _mm256_fnmadd_pd _mm256_sqrt_pd _mm256_max_pd);

    #[inline(always)]
    fn below(self, other: Self) -> Mask {
        unsafe { _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(self.0, other.0)) as Mask }
    }
    #[inline(always)]
    fn select(self, mask: Mask, other: Self) -> Self {
        unsafe {
            let signs = _mm256_sllv_epi64(_mm256_set1_epi64x(mask.into()), _mm256_set_epi64x(60, 61, 62, 63));
            Self(_mm256_blendv_pd(other.0, self.0, _mm256_castsi256_pd(signs)))
        }
    }
    #[inline(always)]
    fn unless_equal(self, a: Self, b: Self) -> Self {
        Self(unsafe { _mm256_and_pd(_mm256_cmp_pd::<_CMP_NEQ_UQ>(a.0, b.0), self.0) })
    }
}

impl Lanes for Avx2Singles {
    common!(f32, "avx2,fma,popcnt": _mm256_set1_ps _mm256_fmadd_ps _mm256_fnmadd_ps _mm256_sqrt_ps _mm256_max_ps);

    #[inline(always)]
    fn below(self, other: Self) -> Mask {
        unsafe { _mm256_movemask_ps(_mm256_cmp_ps::<_CMP_LT_OQ>(self.0, other.0)) as Mask }
    }
    #[inline(always)]
    fn select(self, mask: Mask, other: Self) -> Self {
        unsafe {
            let shifts = _mm256_set_epi32(24, 25, 26, 27, 28, 29, 30, 31);
            let signs = _mm256_sllv_epi32(_mm256_set1_epi32(mask.into()), shifts);
            Self(_mm256_blendv_ps(other.0, self.0, _mm256_castsi256_ps(signs)))
        }
    }
    #[inline(always)]
    fn unless_equal(self, a: Self, b: Self) -> Self {
        Self(unsafe { _mm256_and_ps(_mm256_cmp_ps::<_CMP_NEQ_UQ>(a.0, b.0), self.0) })
    }
}

impl Doubles for Avx2 {
    type Rough = Avx2Singles;

    #[inline(always)]
    fn exponent(self) -> Self {
        unsafe {
            let biased = _mm256_castsi256_pd(_mm256_srli_epi64::<52>(_mm256_castpd_si256(self.0)));
            Self(_mm256_or_pd(biased, _mm256_set1_pd(WHOLE))) - Self::splat(WHOLE + 1023.0)
        }
    }
    #[inline(always)]
    fn exp2(self) -> Self {
        let biased = self + Self::splat(WHOLE + 1023.0);
        Self(unsafe { _mm256_castsi256_pd(_mm256_slli_epi64::<52>(_mm256_castpd_si256(biased.0))) })
    }
}

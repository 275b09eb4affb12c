//! One complex number in each lane, with the real and imaginary parts in vectors of their own.

use std::ops::{Add, Mul, Sub};

use super::{Doubles, Lanes, Mask, Real};
use crate::c64;

#[derive(Clone, Copy)]
pub struct Cx<V> {
    pub re: V,
    pub im: V,
}

impl<V: Lanes> Cx<V> {
    #[inline(always)]
    pub fn splat(z: c64) -> Self {
        Self { re: V::splat(z.re), im: V::splat(z.im) }
    }

    #[inline(always)]
    pub fn real(value: f64) -> Self {
        Self::splat(c64::new(value, 0.0))
    }

    #[inline(always)]
    pub fn zeros(length: usize) -> Vec<Self> {
        vec![Self::real(0.0); length]
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> c64 {
        c64::new(self.re.lanes()[lane].into(), self.im.lanes()[lane].into())
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, z: c64) {
        (self.re.lanes_mut()[lane], self.im.lanes_mut()[lane]) = (Real::of(z.re), Real::of(z.im));
    }

    /// self + a·b.
    #[inline(always)]
    pub fn plus(self, a: Self, b: Self) -> Self {
        Self { re: self.re.plus(a.re, b.re).minus(a.im, b.im), im: self.im.plus(a.re, b.im).plus(a.im, b.re) }
    }

    /// self − a·b.
    #[inline(always)]
    pub fn minus(self, a: Self, b: Self) -> Self {
        Self {
            re: self.re.minus(a.re, b.re).plus(a.im, b.im),
            im: self.im.minus(a.re, b.im).minus(a.im, b.re),
        }
    }

    #[inline(always)]
    pub fn conj(self) -> Self {
        Self { re: self.re, im: V::splat(0.0) - self.im }
    }

    #[inline(always)]
    pub fn times(self, factor: V) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    /// |self|².
    #[inline(always)]
    pub fn square(self) -> V {
        (self.re * self.re).plus(self.im, self.im)
    }

    #[inline(always)]
    pub fn recip(self) -> Self {
        self.conj().times(V::splat(1.0) / self.square())
    }

    /// `self` in the lanes of the mask, and `other` in the rest.
    #[inline(always)]
    pub fn select(self, mask: Mask, other: Self) -> Self {
        Self { re: self.re.select(mask, other.re), im: self.im.select(mask, other.im) }
    }

    /// Replaces a modulus below [`Real::PIVOT_FLOOR`] by that, so that one can divide.
    #[inline(always)]
    pub fn as_pivot(self) -> Self {
        let floor = V::Real::PIVOT_FLOOR;
        Self::real(floor).select(self.square().below(V::splat(floor * floor)), self)
    }

    /// Moves the binary exponent out of the number and into `exponent`.
    #[inline(always)]
    pub fn shed_exponent(self, exponent: &mut V) -> Self
    where
        V: Doubles,
    {
        let zero = V::splat(0.0);
        let size = self.re.max(zero - self.re).max(self.im.max(zero - self.im));
        let shift = size.max(V::splat(f64::MIN_POSITIVE)).exponent();
        *exponent = *exponent + shift;
        self.times((zero - shift).exp2())
    }

    /// Exchanges two entries in the lanes of the mask.
    #[inline(always)]
    pub fn exchange(entries: &mut [Self], i: usize, j: usize, mask: Mask) {
        let (a, b) = (entries[i], entries[j]);
        (entries[i], entries[j]) = (b.select(mask, a), a.select(mask, b));
    }

    /// Σ a·b, in four independent sums.
    #[inline(always)]
    pub fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self
    where
        V: 'a,
    {
        let (mut straight, mut crossed) = (Self::real(0.0), Self::real(0.0));
        for (a, b) in pairs {
            straight = Self { re: straight.re.plus(a.re, b.re), im: straight.im.plus(a.re, b.im) };
            crossed = Self { re: crossed.re.minus(a.im, b.im), im: crossed.im.plus(a.im, b.re) };
        }
        straight + crossed
    }

    /// Σ a·v for two rows a of one length.
    #[inline(always)]
    pub fn two_dots(rows: [&[Self]; 2], v: &[Self]) -> [Self; 2] {
        let mut sums = [[Self::real(0.0); 2]; 2];
        for ((first, second), b) in rows[0].iter().zip(rows[1]).zip(v) {
            for ([straight, crossed], a) in sums.iter_mut().zip([first, second]) {
                *straight = Self { re: straight.re.plus(a.re, b.re), im: straight.im.plus(a.re, b.im) };
                *crossed = Self { re: crossed.re.minus(a.im, b.im), im: crossed.im.plus(a.im, b.re) };
            }
        }
        [sums[0][0] + sums[0][1], sums[1][0] + sums[1][1]]
    }

    /// y −= factor·x.
    #[inline(always)]
    pub fn subtract_multiple(y: &mut [Self], factor: Self, x: &[Self]) {
        for (y, x) in y.iter_mut().zip(x) {
            *y = y.minus(factor, *x);
        }
    }
}

impl<V: Lanes> Add for Cx<V> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<V: Lanes> Sub for Cx<V> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl<V: Lanes> Mul for Cx<V> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            re: (self.re * other.re).minus(self.im, other.im),
            im: (self.re * other.im).plus(self.im, other.re),
        }
    }
}

/// The Euclidean length of the vector in each lane.
#[inline(always)]
pub fn length<V: Lanes>(vector: &[Cx<V>]) -> V {
    let mut sum = V::splat(0.0);
    for entry in vector {
        sum = sum + entry.square();
    }
    sum.sqrt()
}

/// Scales the vector in each lane to unit length, and returns the length it had.
#[inline(always)]
pub fn normalize<V: Lanes>(vector: &mut [Cx<V>]) -> V {
    let length = length(vector);
    let factor = V::splat(1.0) / length;
    for entry in vector {
        *entry = entry.times(factor);
    }
    length
}

pub fn read_lane<V: Lanes>(vector: &[Cx<V>], lane: usize) -> Vec<c64> {
    vector.iter().map(|entry| entry.get(lane)).collect()
}

pub fn write_lane<V: Lanes>(vector: &mut [Cx<V>], lane: usize, values: &[c64]) {
    vector.iter_mut().zip(values).for_each(|(entry, value)| entry.set(lane, *value));
}

//! Complex numbers of about 150 digits that know exactly whether they are zero, from their [`Residue`].
//!
//! They are `Copy` and need only four operations, which is less code than a bridge to a library of arbitrary
//! precision, and no allocation.

use std::ops::{Add, Mul, Sub};

use super::residue::Residue;
use super::{exponent, ldexp};
use crate::c64;

const LIMBS: usize = 8;

/// ± limbs · 2^(exponent − 64·LIMBS), with the most significant limb first and its top bit set, unless it is zero.
#[derive(Clone, Copy, Default)]
struct Real {
    limbs: [u64; LIMBS],
    exponent: i32,
    negative: bool,
}

/// The limbs moved towards the least significant by so many bits, or the other way.
fn shifted(limbs: &[u64], bits: i32) -> [u64; LIMBS] {
    let (whole, part) = (bits.div_euclid(64), bits.rem_euclid(64));
    let limb = |k: i32| u128::from(usize::try_from(k).ok().and_then(|k| limbs.get(k)).copied().unwrap_or(0));
    std::array::from_fn(|k| (((limb(k as i32 - whole - 1) << 64) | limb(k as i32 - whole)) >> part) as u64)
}

impl Real {
    fn normalized(limbs: &[u64], exponent: i32, negative: bool) -> Self {
        let Some(first) = limbs.iter().position(|limb| *limb != 0) else { return Self::default() };
        let zeros = 64 * first as i32 + limbs[first].leading_zeros() as i32;
        Self { limbs: shifted(limbs, -zeros), exponent: exponent - zeros, negative }
    }

    fn of(x: f64) -> Self {
        let power = exponent(x.into()).unwrap_or(0) + 1;
        Self::normalized(&[ldexp(x.abs(), 64 - power) as u64], power, x < 0.0)
    }

    fn is_zero(&self) -> bool {
        self.limbs[0] == 0
    }

    fn rounded(&self) -> f64 {
        ldexp(self.limbs[0] as f64, self.exponent - 64) * if self.negative { -1.0 } else { 1.0 }
    }

    fn negated(self) -> Self {
        Self { negative: !self.negative, ..self }
    }

    fn plus(self, other: Self) -> Self {
        let order = |x: &Self| (!x.is_zero(), x.exponent, x.limbs);
        let (large, small) = if order(&self) < order(&other) { (other, self) } else { (self, other) };
        if small.is_zero() {
            return large;
        }
        let (aligned, mut sum, mut carry) =
            (shifted(&small.limbs, large.exponent - small.exponent), [0; LIMBS + 1], 0);
        let sign = if large.negative == small.negative { 1 } else { -1 };
        for k in (0..LIMBS).rev() {
            carry += i128::from(large.limbs[k]) + sign * i128::from(aligned[k]);
            (sum[k + 1], carry) = (carry as u64, carry >> 64);
        }
        sum[0] = carry as u64;
        Self::normalized(&sum, large.exponent + 64, large.negative)
    }

    fn times(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::default();
        }
        let mut product = [0; 2 * LIMBS];
        for i in (0..LIMBS).rev().filter(|&i| self.limbs[i] != 0) {
            let mut carry = 0;
            for j in (0..LIMBS).rev() {
                carry +=
                    u128::from(self.limbs[i]) * u128::from(other.limbs[j]) + u128::from(product[i + j + 1]);
                (product[i + j + 1], carry) = (carry as u64, carry >> 64);
            }
            product[i] = carry as u64;
        }
        Self::normalized(&product, self.exponent + other.exponent, self.negative != other.negative)
    }

    /// Each of Newton's steps doubles the 53 bits.
    fn inverse(self) -> Self {
        let mut inverse = Self::of(Self { exponent: 0, ..self }.rounded().recip());
        inverse.exponent -= self.exponent;
        (0..4).fold(inverse, |x, _| x.plus(x.times(Self::of(1.0).plus(self.times(x).negated()))))
    }
}

#[derive(Clone, Copy, Default)]
pub struct Long {
    re: Real,
    im: Real,
    residue: Residue,
}

impl Long {
    pub fn is_zero(&self) -> bool {
        self.residue == Residue::default()
    }

    pub fn rounded(&self) -> c64 {
        c64::new(self.re.rounded(), self.im.rounded())
    }

    /// About the binary logarithm of its size, which may be beyond the range of a double.
    pub fn bits(&self) -> f64 {
        let parts = [self.re, self.im].into_iter().filter(|part| !part.is_zero());
        parts.map(|part| f64::from(part.exponent) + ldexp(part.limbs[0] as f64, -63)).fold(f64::MIN, f64::max)
    }

    pub fn inverse(self) -> Self {
        let factor = self.re.times(self.re).plus(self.im.times(self.im)).inverse();
        Self {
            re: self.re.times(factor),
            im: self.im.negated().times(factor),
            residue: self.residue.inverse(),
        }
    }
}

impl From<c64> for Long {
    fn from(z: c64) -> Self {
        Self { re: Real::of(z.re), im: Real::of(z.im), residue: z.into() }
    }
}

impl Add for Long {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        match self.residue + other.residue {
            residue if residue == Residue::default() => Self::default(),
            residue => Self { re: self.re.plus(other.re), im: self.im.plus(other.im), residue },
        }
    }
}

impl Sub for Long {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.add(Self {
            re: other.re.negated(),
            im: other.im.negated(),
            residue: Residue::default() - other.residue,
        })
    }
}

impl Mul for Long {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let re = self.re.times(other.re).plus(self.im.times(other.im).negated());
        Self {
            re,
            im: self.re.times(other.im).plus(self.im.times(other.re)),
            residue: self.residue * other.residue,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::random::Random;
    use crate::linalg::scale;

    #[test]
    fn a_part_of_2_to_the_minus_400_survives_and_zeros_are_exact() {
        let random = Random::new(2);
        for shift in (-600..600).step_by(13) {
            let (z, tiny) =
                (scale(random.gaussian(shift % 2 == 0), shift), scale(random.gaussian(false), shift - 400));
            let (a, b) = (Long::from(z), Long::from(random.gaussian(false)).inverse());
            assert_eq!(a.rounded(), z);
            assert!((a * b * b.inverse() - a).is_zero());
            let back = ((a + tiny.into()) * b - a * b) * b.inverse();
            assert!((back.rounded().fdiv(tiny) - 1.0).norm() < 1e-15, "{shift}");
        }
    }
}

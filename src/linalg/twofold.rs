//! Complex numbers of about 32 digits, each the sum of two doubles.
//!
//! faer's `cx128` calls the C library's `fma` twelve times a product unless it is compiled for one processor.
//! Dekker's splitting needs no such call.

use std::ops::{Add, Mul, Neg, Sub};

use faer::{Mat, MatRef};

use super::vector::{ONE, ZERO};
use super::{exponent, ldexp, reciprocal, size};
use crate::c64;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Twofold {
    pub high: c64,
    low: c64,
}

/// a + b without error.
#[inline]
fn sum(a: c64, b: c64) -> Twofold {
    let high = a + b;
    let part = high - a;
    Twofold { high, low: (a - (high - part)) + (b - part) }
}

/// Parts of 26 bits each, whose products are exact.
#[inline]
fn halves(z: c64) -> (c64, c64) {
    let shifted = z * 134_217_729.0;
    let upper = shifted - (shifted - z);
    (upper, z - upper)
}

/// A B as the sum of two matrices, right to some six digits more than a plain product. The first is the product of
/// the leading bits of A's rows and of B's columns, so few that nothing is rounded.
pub fn product(a: MatRef<f64>, b: MatRef<f64>) -> [Mat<f64>; 2] {
    let dropped = (55 + a.ncols().ilog2() as i32 + 1) / 2 + 1;
    let leading = |matrix: MatRef<f64>| {
        let shift = |row: faer::RowRef<f64>| {
            exponent(row.norm_max().into()).map_or(0.0, |size| ldexp(1.5, size + dropped))
        };
        let shifts: Vec<f64> = matrix.row_iter().map(shift).collect();
        Mat::from_fn(matrix.nrows(), matrix.ncols(), |i, j| (matrix[(i, j)] + shifts[i]) - shifts[i])
    };
    let (left, right) = (leading(a), leading(b.transpose()));
    [&left * right.transpose(), &left * (b - right.transpose()) + (a - &left) * b]
}

impl Twofold {
    pub const ZERO: Self = Self { high: ZERO, low: ZERO };
    pub const ONE: Self = Self { high: ONE, low: ZERO };

    /// Exact, for a power of two.
    #[inline]
    pub fn scaled(self, power: f64) -> Self {
        Self { high: self.high * power, low: self.low * power }
    }

    pub fn size(self) -> f64 {
        size(self.high)
    }

    pub fn recip(self) -> Self {
        let first = reciprocal(self.high);
        sum(first, first * (Self::ONE - self * first.into()).high)
    }
}

impl From<c64> for Twofold {
    #[inline]
    fn from(high: c64) -> Self {
        Self { high, low: ZERO }
    }
}

impl Add for Twofold {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let leading = sum(self.high, other.high);
        sum(leading.high, leading.low + self.low + other.low)
    }
}

impl Neg for Twofold {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

impl Sub for Twofold {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Twofold {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let (a, b) = (self.high, other.high);
        let ((a1, a2), (b1, b2)) = (halves(a), halves(b));
        let error = |product: c64, x: f64, y: f64| ((b1 * x - product) + b2 * x + b1 * y) + b2 * y;
        let turned = |z: c64| c64::new(-z.im, z.re);
        let (by_re, by_im) = (b * a.re, b * a.im);
        let leading = sum(by_re, turned(by_im));
        let errors = error(by_re, a1.re, a2.re) + turned(error(by_im, a1.im, a2.im));
        sum(leading.high, leading.low + errors + a * other.low + self.low * b)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_and_reciprocals_keep_thirty_digits() {
        for k in 1..200 {
            let [a, b] =
                [0.37, 1.91].map(|t| Twofold::from(c64::from_polar(t * k as f64, k as f64 / t)).recip());
            assert!((a * a.recip() - Twofold::ONE).size() < 1e-30);
            assert!(((a + b) * (a - b) - (a * a - b * b)).size() < 1e-30 * (a * a).size());
        }
        let near_one = Twofold::from(c64::from(1.0 + 0.5f64.powi(40)));
        let excess = near_one * near_one - c64::from(1.0 + 0.5f64.powi(39)).into();
        assert_eq!(excess.high, c64::from(0.5f64.powi(80)));
    }
}

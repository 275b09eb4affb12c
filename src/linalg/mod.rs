//! Linear algebra: checked calls into faer, and what faer does not offer.

pub mod characteristic;
pub mod dense;
pub mod graph;
pub mod long;
pub mod lu;
pub mod noisy;
pub mod qz;
pub mod random;
pub mod residue;
pub mod shifted;
pub mod similarity;
pub mod sparse;
pub mod staircase;
pub mod subspaces;
pub mod sylvester;
pub mod twofold;
pub mod vector;
pub mod wide;

use faer::traits::ComplexField;

use crate::c64;

/// `f64` or `c64`, for the work that real input does in real arithmetic.
pub trait Scalar:
    ComplexField<Real = f64, Canonical = Self>
    + Copy
    + From<f64>
    + Into<c64>
    + std::ops::AddAssign
    + std::ops::Mul<Output = Self>
{
    /// Drops the imaginary part if the type has none.
    fn narrow(z: c64) -> Self;
}

impl Scalar for f64 {
    fn narrow(z: c64) -> Self {
        z.re
    }
}

impl Scalar for c64 {
    fn narrow(z: c64) -> Self {
        z
    }
}

/// x·2^exponent, exact unless the result leaves the normal range.
pub fn ldexp(x: f64, exponent: i32) -> f64 {
    let power = |e: i32| f64::from_bits(((e + 1023) as u64) << 52);
    if exponent.abs() <= 1000 {
        return x * power(exponent);
    }
    let exponent = exponent.clamp(-2400, 2400);
    let third = exponent / 3;
    x * power(third) * power(third) * power(exponent - 2 * third)
}

/// z·2^exponent.
pub fn scale(z: c64, exponent: i32) -> c64 {
    c64::new(ldexp(z.re, exponent), ldexp(z.im, exponent))
}

/// The larger of |re| and |im|, which neither overflows nor vanishes.
#[inline]
pub fn size(z: c64) -> f64 {
    let (re, im) = (z.re.abs(), z.im.abs());
    if re < im { im } else { re }
}

/// |z| for a z of any size, at less than the cost of `hypot`.
#[inline]
pub fn modulus(z: c64) -> f64 {
    let square = z.norm_sqr();
    if square.is_normal() { square.sqrt() } else { z.norm() }
}

/// The larger of two errors, or NaN if either is.
pub fn worse(a: f64, b: f64) -> f64 {
    if a > b || a.is_nan() { a } else { b }
}

/// 1/z, for any z whose reciprocal is a double.
pub fn reciprocal(z: c64) -> c64 {
    (z / size(z)).inv() / size(z)
}

/// The binary exponent of the larger part of z, or `None` for zero.
pub fn exponent(z: c64) -> Option<i32> {
    let bits = size(z).to_bits();
    match (bits >> 52) as i32 {
        0 => bits.checked_ilog2().map(|position| position as i32 - 1074),
        biased => Some(biased - 1023),
    }
}

/// The binomial coefficient: exact below 2^53, and infinite where it overflows.
pub fn binomial(n: usize, k: usize) -> f64 {
    if k > n {
        return 0.0;
    }
    let mut value = 1.0;
    for i in 0..k.min(n - k) {
        value = (value * (n - i) as f64 / (i + 1) as f64).round();
        if value.is_infinite() {
            break;
        }
    }
    value
}

/// The number of distinct orderings of a multiset with these counts.
pub fn multinomial(counts: impl IntoIterator<Item = usize>) -> f64 {
    let mut total = 0;
    counts.into_iter().fold(1.0, |product, count| {
        total += count;
        product * binomial(total, count)
    })
}

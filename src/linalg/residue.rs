//! Exact arithmetic on doubles, modulo a prime.
//!
//! Every double is a rational number whose denominator is a power of two, and the prime has a square root of −1. So
//! complex doubles map into its field, and sums and products map with them. What is zero stays zero, and
//! anything else becomes zero once in 2e18 times.

use std::ops::{Add, Mul, Sub};

use crate::c64;

/// The prime is 2⁶¹ less this. Under 2⁶¹ − 1, units that differ by 61 bits would be the same.
const DEFECT: u64 = 31;
const PRIME: u64 = (1 << 61) - DEFECT;
/// A quarter of the way round the powers of 7, which is no square.
const I: Residue = Residue(7).power((PRIME - 1) / 4);
/// The last place of a double, for each biased exponent.
static PLACES: [Residue; 2048] = {
    let mut places = [Residue(PRIME.div_ceil(2)).power(1074); 2048];
    let mut k = 2;
    while k < places.len() {
        places[k] = places[k - 1].times(Residue(2));
        k += 1;
    }
    places
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Residue(u64);

impl Residue {
    #[inline]
    const fn reduced(value: u64) -> Self {
        Self(if value >= PRIME { value - PRIME } else { value })
    }

    #[inline]
    const fn times(self, other: Self) -> Self {
        const LOW: u64 = (1 << 61) - 1;
        let product = self.0 as u128 * other.0 as u128;
        let folded = (product >> 61) as u64 as u128 * DEFECT as u128 + (product as u64 & LOW) as u128;
        Self::reduced((folded >> 61) as u64 * DEFECT + (folded as u64 & LOW))
    }

    const fn power(mut self, mut exponent: u64) -> Self {
        let mut result = Self(1);
        while exponent > 0 {
            if exponent % 2 == 1 {
                result = result.times(self);
            }
            (self, exponent) = (self.times(self), exponent / 2);
        }
        result
    }

    pub fn inverse(self) -> Self {
        self.power(PRIME - 2)
    }
}

impl From<c64> for Residue {
    fn from(z: c64) -> Self {
        let part = |x: f64| {
            let (exponent, fraction) = (x.abs().to_bits() >> 52, x.to_bits() & ((1 << 52) - 1));
            let size = Self(fraction | (u64::from(exponent > 0) << 52)) * PLACES[exponent as usize];
            if x < 0.0 { Self(0) - size } else { size }
        };
        part(z.re) + I * part(z.im)
    }
}

impl Add for Residue {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::reduced(self.0 + other.0)
    }
}

impl Sub for Residue {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::reduced(self.0 + PRIME - other.0)
    }
}

impl Mul for Residue {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        self.times(other)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::random::Random;
    use crate::linalg::scale;

    #[test]
    fn exact_sums_products_and_quotients_keep_their_residues() {
        assert_eq!(I * I + Residue(1), Residue(0));
        let random = Random::new(1);
        let short = |shift: i32| {
            let z = random.gaussian(false) * 1e6;
            scale(c64::new(z.re.round(), z.im.round()), shift)
        };
        for shift in (-1074..900).step_by(7) {
            let (a, b, c) = (short(shift), short(shift), short(30));
            let [p, q, r] = [a, b, c].map(Residue::from);
            assert_eq!([p + q, p - q, p * r], [a + b, a - b, a * c].map(Residue::from), "{shift}");
            assert_eq!(p * r * r.inverse(), p);
        }
    }
}

//! Complex numbers with an exponent of their own.

use super::{exponent, scale};
use crate::c64;

/// mantissa · 2^exponent, since determinants leave the range of a double.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wide {
    pub mantissa: c64,
    pub exponent: f64,
}

impl Wide {
    pub fn over(self, divisor: Self) -> Self {
        Self { mantissa: self.mantissa / divisor.mantissa, exponent: self.exponent - divisor.exponent }
    }

    pub fn times(self, other: Self) -> Self {
        let mantissa = self.mantissa * other.mantissa;
        let shift = exponent(mantissa).unwrap_or(0);
        Self {
            mantissa: scale(mantissa, -shift),
            exponent: self.exponent + other.exponent + f64::from(shift),
        }
    }

    pub fn times_power(mut self, mut base: Self, mut power: usize) -> Self {
        while power > 0 {
            self = if power % 2 == 1 { self.times(base) } else { self };
            (base, power) = (base.times(base), power / 2);
        }
        self
    }

    pub fn product(factors: impl IntoIterator<Item = c64>) -> Self {
        factors.into_iter().fold(c64::ONE.into(), |product: Self, factor| product.times(factor.into()))
    }

    pub fn ln(self) -> c64 {
        self.mantissa.ln() + std::f64::consts::LN_2 * self.exponent
    }

    /// As a number, which may overflow.
    pub fn narrow(self) -> c64 {
        scale(self.mantissa, self.exponent as i32)
    }
}

impl From<c64> for Wide {
    fn from(mantissa: c64) -> Self {
        Self { mantissa, exponent: 0.0 }
    }
}

//! The caller's box. A solution that rounding could move into it is inside.

use itertools::izip;

use crate::linalg::ldexp;
use crate::precision::EXACT;
use crate::{Eigenpair, c64};

/// The ends for each parameter, in balanced units.
#[derive(Clone)]
pub struct Bounds(pub Vec<[f64; 2]>);

impl Bounds {
    /// The caller's parameters are the balanced ones times 2 to these powers.
    pub fn new(given: &[[f64; 2]], units: impl IntoIterator<Item = i32>) -> Self {
        Self(izip!(given, units).map(|(ends, unit)| ends.map(|end| ldexp(end, -unit))).collect())
    }

    /// Whether λ1, …, λr are real and inside, each to within its radius.
    pub fn hold(&self, lambda: &[c64], radii: &[f64]) -> bool {
        izip!(&self.0, lambda, radii).all(|(&[lower, upper], z, &radius)| {
            z.im.abs() <= radius && lower - radius <= z.re && z.re <= upper + radius
        })
    }

    /// Moves an eigenvalue onto an edge that it misses in its last digits.
    pub fn clamp(given: &[[f64; 2]], pair: &mut Eigenpair) {
        for (&[lower, upper], z) in izip!(given, &mut pair.lambda[1..]) {
            let edge = z.re.clamp(lower, upper);
            let miss = (z.re / edge - 1.0).abs();
            if miss <= EXACT {
                (z.re, pair.backward_error) = (edge, pair.backward_error + miss);
            }
        }
    }
}

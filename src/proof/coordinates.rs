//! How both tests read the coordinates of a point.

use faer::c64;

/// The coordinate of λ that is held: λ0 unless that is zero, and then the first that is 1.
pub fn pivot(lambda: &[c64]) -> Option<usize> {
    lambda.iter().position(|z| *z == c64::ONE).filter(|&p| p == 0 || lambda[0] == c64::ZERO)
}

/// No less than |z|.
pub fn size(z: c64) -> f64 {
    z.re.abs() + z.im.abs()
}

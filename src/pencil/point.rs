//! A solution in balanced units, with what is known of its accuracy.

use crate::c64;
use crate::linalg::vector;

/// A backward error up to this is rounding. Newton's method reaches a tenth of it on large pencils.
pub const ROUNDING: f64 = 4.0 * f64::EPSILON;
/// The perturbation that a simple point's disc allows for. Rounding spreads a k-fold point over a ring whose
/// neighbours lie 2π first-order errors apart, so discs for more than π times [`ROUNDING`] overlap there.
const DISC: f64 = 4.0 * ROUNDING;
/// A point is regular while rounding moves it by less than this. On a curve the estimate is 0.1 or more.
const REGULAR: f64 = 1e-3;

#[derive(Clone, Debug)]
pub struct Point {
    /// Of unit length.
    pub lambda: Vec<c64>,
    /// Of unit length; empty in a guess that has none.
    pub x: Vec<c64>,
    /// The backward error.
    pub error: f64,
    /// The true λ lies within this angle.
    pub radius: f64,
    /// The condition number of λ and x together.
    pub condition: f64,
    /// The change of each λi under a unit residual, in the system's `row_units`. Empty unless simple.
    pub sensitivity: Vec<f64>,
    pub multiplicity: usize,
    pub nullity: usize,
}

impl Point {
    /// A point of which nothing is known yet.
    pub fn new(lambda: Vec<c64>, x: Vec<c64>) -> Self {
        let (unknown, sensitivity) = (f64::INFINITY, Vec::new());
        Self {
            lambda,
            x,
            error: unknown,
            radius: unknown,
            condition: unknown,
            sensitivity,
            multiplicity: 1,
            nullity: 1,
        }
    }

    /// A guess of λ alone, of any length.
    pub fn guess(mut lambda: Vec<c64>) -> Self {
        vector::normalize(&mut lambda);
        Self::new(lambda, Vec::new())
    }

    /// Sets the radius from the condition number of λ.
    pub fn set_radius(&mut self, condition: f64) {
        // A polynomial's condition can be far below 1, but angles are not computed any better for that.
        self.radius = if condition < 1.0 { 1.0 } else { condition } * (DISC + self.error);
    }

    /// Whether the point solves the system to rounding, with a Jacobian that is not singular to rounding.
    pub fn is_regular(&self) -> bool {
        self.error <= ROUNDING && self.condition * f64::EPSILON < REGULAR && self.radius.is_finite()
    }

    pub fn conjugate(&self) -> Self {
        let (lambda, x) = (vector::conjugate(&self.lambda), vector::conjugate(&self.x));
        Self { lambda, x, sensitivity: self.sensitivity.clone(), ..*self }
    }
}

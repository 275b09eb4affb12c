//! Ways to find candidates for the solutions of a system with m = n + r − 1. Routes only propose.

pub mod homotopy;
pub mod kronecker;
pub mod neighbours;
pub mod plan;
pub mod resultant;

use crate::c64;

/// Several candidates that a route saw meet in one point, or one that ends where the Jacobian is singular.
#[derive(Clone, Debug)]
pub struct Cluster {
    /// Of unit length.
    pub lambda: Vec<c64>,
    pub count: usize,
    /// An estimate of the error in λ.
    pub accuracy: f64,
}

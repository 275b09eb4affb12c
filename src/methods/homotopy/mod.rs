//! The homotopy route, for any r and any degrees. Its memory grows with the answer alone.
//!
//! The solutions of t·G(λ) + (1 − t)·M(λ) are followed from t = 1, where those of the random system G are
//! known, to t = 0. Every isolated solution of M is the end of as many paths as its multiplicity, and the
//! other paths end on curves or surfaces.

mod carry;
pub mod descent;
mod endgame;
mod paths;
mod products;
pub mod series;
mod start;
mod tracker;

pub use carry::{HIGH, follow, follow_finite, move_slice};
pub use endgame::Estimate;
pub use paths::{Paths, workspace};

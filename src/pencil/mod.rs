//! The problem as the caller gave it, and as the solver sees it.

mod balance;
pub mod compress;
mod point;
mod problem;
pub mod substitute;
mod system;

pub use balance::Units;
pub use point::{Point, ROUNDING};
pub use problem::Problem;
pub use system::{System, Term};

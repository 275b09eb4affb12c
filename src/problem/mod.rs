//! The problem as the caller gave it, and as the solver sees it.

mod balance;
mod blocks;
mod bounds;
mod companion;
mod curve;
pub mod discs;
mod factor;
mod input;
mod pattern;
mod point;
mod sparse;
mod split;
mod square;
pub mod substitute;
mod system;
mod units;

pub use bounds::Bounds;
pub use curve::{Curve, Monomial};
pub use factor::Factor;
pub use input::{Problem, require_finite};
pub use pattern::{Pattern, Variables, are_independent};
pub use point::{Guess, Meeting, Point};
pub use sparse::SparseProblem;
pub use split::Split;
pub use square::Square;
pub use system::{PlacedBlock, System, Term, monomial, pure_power};
pub use units::Units;

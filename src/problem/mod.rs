//! The problem as the caller gave it, and as the solver sees it.

mod balance;
mod blocks;
mod companion;
pub mod discs;
mod input;
mod point;
mod split;
mod square;
pub mod substitute;
mod system;
mod units;

pub use blocks::PlacedBlock;
pub use input::{Problem, require_finite};
pub use point::{Guess, Meeting, Point};
pub use split::Split;
pub use square::Square;
pub use system::{System, Term, monomial};
pub use units::Units;

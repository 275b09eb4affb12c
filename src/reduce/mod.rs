//! The reductions. Each turns a problem into smaller ones, and lifts their answers back.

mod companion;
mod factor;
mod general_constants;
mod horizon;
mod infinity;
mod nearest;
mod noisy;
mod quotient;
mod rank_drop;
mod real;
mod shrink;
mod staircase;
mod subsystems;
mod triangular;

pub use companion::Companion;
pub use factor::Factors;
pub use general_constants::GeneralConstants;
pub use horizon::Horizon;
pub use infinity::Infinity;
pub use nearest::Nearest;
pub use noisy::Noisy;
pub use quotient::Quotient;
pub use rank_drop::RankDrop;
pub use real::Real;
pub use shrink::Shrink;
pub use staircase::Staircase;
pub use subsystems::Subsystems;
pub use triangular::Triangular;

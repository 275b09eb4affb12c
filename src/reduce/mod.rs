//! The reductions. Each turns a problem into smaller ones, and lifts their answers back.

mod companion;
mod constant_lines;
mod infinity;
mod nearest;
mod noisy;
mod quotient;
mod rank_drop;
mod staircase;
mod subsystems;
mod triangular;

pub use companion::Companion;
pub use constant_lines::ConstantLines;
pub use infinity::Infinity;
pub use nearest::Nearest;
pub use noisy::Noisy;
pub use quotient::Quotient;
pub use rank_drop::RankDrop;
pub use staircase::Staircase;
pub use subsystems::Subsystems;
pub use triangular::Triangular;

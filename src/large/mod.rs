//! A few eigenvalues of r square blocks, dense or sparse, at a cost that follows their factorizations. Every other
//! question goes on to the dense routes.

mod block;
mod boxed;
mod branches;
mod definite;
mod derivatives;
mod few;
mod general;
mod indices;
mod input;
mod left;
mod line;
mod mode;
mod newton;
mod plan;
mod regular;
mod report;
mod shortlist;
mod sweep;
mod system;
mod units;
mod way;
mod whole;

pub use derivatives::derivatives;
pub use input::Input;
pub use sweep::sweep;
pub use whole::solve;

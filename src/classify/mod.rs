//! From what the routes propose to evidence for the ledger. Nothing else can make any.

mod chains;
pub mod clusters;
pub mod components;
pub mod critical;
pub mod deflated;
mod determinant;
mod entry;
pub mod equation;
pub mod exact;
mod examiner;
pub mod guess;
mod hermitian;
mod inherited;
mod large_tall;
mod look;
mod looks;
pub mod noisy;
pub mod rank;
pub mod rank_drop;
mod scatter;
mod schur;
pub mod simple;
pub mod structure;
pub mod tall;
pub mod triangular;

pub use chains::Chains;
pub use entry::{Entry, Fate};
pub use examiner::{Examiner, Membership};

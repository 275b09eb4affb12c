//! What each [`Attempt`](super::plan::Attempt) does: it runs a route or a test, and enters what that shows.

mod blocks;
mod hermitian;
mod kronecker;
mod nearby;
mod one_parameter;
mod paths;
mod quotient;
mod rank;
mod resultant;
mod sightings;
mod subsystems;
mod survey;

pub use paths::Run;

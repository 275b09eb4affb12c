//! The routes. Each runs a method or a test, keeps its state to itself, and enters what [`classify`](crate::classify)
//! makes of the result.

mod axis;
mod hermitian;
mod homotopy;
mod kronecker;
mod qz;
mod rank;
mod resultant;
mod rim;
mod run;
mod scatter;
mod seeds;
mod sightings;
mod survey;
mod tall;

pub use axis::OnAxis;
pub use hermitian::Hermitian;
pub use homotopy::Homotopy;
pub use kronecker::{Clusters, Joint};
pub use qz::Qz;
pub use rank::Rank;
pub use resultant::Resultant;
pub use scatter::Scatter;
pub use seeds::Seeds;
pub use sightings::Sightings;
pub use survey::Survey;
pub use tall::TallTest;

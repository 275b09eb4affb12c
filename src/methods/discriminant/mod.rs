//! The discriminant of det M by ν, a polynomial in μ whose roots are the critical points, with their multiplicities.
//!
//! With θ = 1/(ν − σ) for each of the d finite eigenvalues at μ, it is det M(σ, μ)^(2d − 2) Π (θ_i − θ_j)², whatever σ is.
//! So a value takes one eigenvalue problem without vectors, and the eigenvalues that are closest at a root give its ν.

mod degree;
pub mod ring;
mod roots;
mod spectrum;

pub use degree::Degree;
pub use roots::roots;
pub use spectrum::{Layout, Sampler, Spectrum, discriminant};

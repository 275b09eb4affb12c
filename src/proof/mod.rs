//! Proofs about the caller's numbers, taken as exact. Nothing here is shared with the solver, or trusts it.
//!
//! **Theorem** (Krawczyk). Let F map Cᵐ to Cᵐ and be a polynomial, let R be any matrix, and let Z be the set of z
//! with |z − z̃| ≤ ρ in each coordinate. If for all z in Z, entry by entry,
//!
//! ```text
//! |R F(z̃)| + |I − R F′(z)| ρ < ρ,
//! ```
//!
//! then z − R F(z) is a contraction of Z. So F has exactly one zero in Z, and F′ is regular there.
//!
//! F is M(λ)x, with one entry of λ and one of each block's x held. A regular zero is a simple eigenvalue. A problem
//! with as many equations as unknowns has a total, by Bézout's theorem, to which each isolated solution and each
//! component adds at least one. So as many distinct simple eigenvalues as the total are all its solutions.
//!
//! `krawczyk.rs` tests the inequality, and `distinct.rs` that enclosures are apart. Both assume IEEE doubles that
//! round to nearest, and add a bound on every rounding error.

mod coordinates;
mod distinct;
mod equation;
mod krawczyk;
#[cfg(test)]
mod tests;

pub use distinct::radius;
pub use equation::{ExactEquation, total};
pub use krawczyk::Checker;

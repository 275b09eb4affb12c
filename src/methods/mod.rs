//! Ways to find candidates for the solutions of a system with m = n + r − 1. They only propose.

pub mod cut;
pub mod deflating;
pub mod deflation;
pub mod discriminant;
pub mod hermitian;
pub mod homotopy;
pub mod interval;
pub mod joint;
pub mod kronecker;
pub mod krylov;
pub mod neighbours;
pub mod qz;
mod reflectors;
pub mod residues;
pub mod resultant;
pub mod scatter;
pub mod shrink;

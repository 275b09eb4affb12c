//! Ways to find candidates for the solutions of a system with m = n + r − 1. They only propose.

pub mod deflation;
pub mod hermitian;
pub mod homotopy;
pub mod kronecker;
pub mod krylov;
pub mod neighbours;
pub mod qz;
pub mod resultant;
pub mod shrink;

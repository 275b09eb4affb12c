//! All solutions of multiparameter matrix pencil problems.
//!
//! For m × n matrices A0, …, Ar, [`solve`] finds every λ ≠ 0, up to scale, and x ≠ 0 with
//! (λ0 A0 + … + λr Ar)x = 0: the isolated eigenvalues with their multiplicities, and any curves or surfaces.
//!
//! ```
//! use mpencil::{Options, faer::mat};
//!
//! let a0 = mat![[2.0, 4.0], [6.0, 0.0], [0.0, 2.0], [6.0, 0.0]];
//! let a1 = mat![[1.0, 0.0], [0.0, 1.0], [0.0, 0.0], [0.0, 0.0]];
//! let a2 = mat![[0.0, 0.0], [2.0, 0.0], [0.0, 2.0], [2.0, 0.0]];
//! let solution = mpencil::solve_real(&[a0.as_ref(), a1.as_ref(), a2.as_ref()], &Options::default())?;
//! assert_eq!((solution.eigenpairs.len(), solution.doubt), (1, None));
//! let lambda = &solution.eigenpairs[0].lambda;
//! assert!((lambda[1] + 2.0).norm() + (lambda[2] + 3.0).norm() < 1e-14);
//! # Ok::<(), mpencil::Error>(())
//! ```

mod api;
pub mod applications;
mod budget;
mod case;
mod classify;
pub mod collocation;
mod components;
mod error;
mod ffi;
#[cfg(feature = "bench-kernels")]
pub mod kernels;
pub mod kronecker;
mod lanes;
mod large;
mod ledger;
mod linalg;
mod methods;
mod options;
mod precision;
mod problem;
mod proof;
mod question;
mod reduce;
mod refine;
mod routes;
mod runtime;
mod solution;
mod solve;
mod verdict;
pub mod views;

pub use api::{
    Block, SparseBlock, critical_points, derivatives, derivatives_sparse, merge, merge_system, null_space,
    null_space_system, refine, refine_system, solve, solve_batch, solve_polynomial, solve_real, solve_sparse,
    solve_system, sweep, sweep_sparse,
};
pub use error::{Error, Result};
pub use faer::{self, c64};
pub use options::{DEFAULT_TOLERANCE, Method, Options, Share, Vectors};
pub use solution::{Component, Eigenpair, Equation, Solution, Step, Structure};

//! Model fits whose stationary points solve a polynomial eigenvalue problem, so that all of them can be found
//! and the best is known to be the global optimum.
//!
//! Each builds its matrices, calls [`solve_polynomial`](crate::solve_polynomial), and then polishes and
//! verifies every real solution on the gradient of its own cost.
//!
//! ```
//! use mpencil::{Options, applications::h2_reduce};
//!
//! let found = h2_reduce(&[1.0, 4.0], &[1.0, 19.0, 113.0, 245.0, 150.0], 2, &Options::default())?;
//! assert!(found.is_global() && (found.models[0].relative_cost - 0.0392904).abs() < 1e-7);
//! # Ok::<(), mpencil::Error>(())
//! ```

mod arma;
mod branching;
mod cells;
mod chebyshev;
mod duality;
mod equations;
mod h2;
mod jet;
mod realization;
mod routh;
mod search;
mod series;
mod stationary;
mod system;
mod whitening;

pub use arma::arma11;
pub use h2::h2_reduce;
pub use realization::realize2;

/// The real stationary points of a cost.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Models {
    /// In ascending order of cost.
    pub models: Vec<Model>,
    /// Why the list may be incomplete, or its first not the global optimum. All that is listed is stationary
    /// even then.
    pub doubt: Option<String>,
}

impl Models {
    /// Whether the list is complete and its first is the global optimum.
    pub fn is_global(&self) -> bool {
        self.doubt.is_none()
    }
}

/// One stationary point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Model {
    /// As the function that found it describes them.
    pub parameters: Vec<f64>,
    /// The H2 error, or the sum of squares.
    pub cost: f64,
    /// The cost over that of the zero model.
    pub relative_cost: f64,
}

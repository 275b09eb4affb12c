//! Model fits with their global optimum: from all the stationary points, or from a bound that no model can beat.
//!
//! Small problems are posed for [`solve_polynomial`](crate::solve_polynomial), and every real solution is verified on
//! the gradient of its own cost. Large ones are searched by branch and bound, or by interpolation.
//!
//! ```
//! use mpencil::{Options, applications::h2_reduce};
//!
//! let found = h2_reduce(&[1.0, 4.0], &[1.0, 19.0, 113.0, 245.0, 150.0], 2, &Options::default())?;
//! assert!(found.is_global() && (found.models[0].relative_cost - 0.0392904).abs() < 1e-7);
//! # Ok::<(), mpencil::Error>(())
//! ```

mod arma;
mod checks;
mod equations;
mod h2;
mod jet;
mod realization;
mod reduction;
mod search;
mod series;
mod stationary;

pub use arma::arma11;
pub use h2::h2_reduce;
pub use realization::realize2;
pub use reduction::{Time, h2_reduce_state_space};

/// Real stationary points of a cost.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Models {
    /// In ascending order of cost.
    pub models: Vec<Model>,
    /// Why the first may not be the global optimum.
    pub doubt: Option<String>,
    /// No model of this order has a lower cost; 0 if nothing is known.
    pub lower_bound: f64,
    /// Whether the list has every stationary point.
    pub complete: bool,
}

impl Models {
    /// Whether the first is the global optimum: the list is complete, or the first is within a factor 1 + 1e-4 of
    /// the bound.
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
    /// From [`h2_reduce_state_space`], the model's own A by columns, then its b and its c. Otherwise empty.
    pub realization: Vec<f64>,
}

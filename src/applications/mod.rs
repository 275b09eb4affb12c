//! The questions of control: zeros, delay margins, and model fits with their global optimum. That comes from all the
//! stationary points, or from a bound that no model can beat.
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
mod branch_and_bound;
mod checks;
mod deadline;
mod delays;
mod equations;
mod findings;
mod fitting;
mod h2;
mod jet;
mod models;
mod realization;
mod reduction;
mod series;
mod stationary;
mod zeros;

pub use arma::{arma, arma11};
pub use delays::{Crossing, Delays, delay_margins};
pub use h2::h2_reduce;
pub use models::{Model, Models};
pub use realization::realize2;
pub use reduction::{Time, h2_reduce_mimo, h2_reduce_state_space};
pub use zeros::zeros;

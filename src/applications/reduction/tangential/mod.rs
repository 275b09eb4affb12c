//! Models with several inputs and several outputs, whose residues have rank 1.
//!
//! Such a model is its A and C, as the best B is a projection. Each pole then has a direction among the outputs.

mod cascade;
mod descent;
mod first_order;
mod starts;

pub use descent::Minimum;
pub use first_order::lower_bound as first_order_bound;
pub use starts::minima;

//! Answers in the forms that a table or a plot needs. Nothing here is a verdict.
//!
//! The bindings share these, so that none has mathematics of its own.

mod branches;
mod contour;
mod minimal;
mod plane_curve;
mod points;
mod space_curve;
mod state_space;
mod transfer;

pub use branches::{Numbered, branch_count, branch_table};
pub use plane_curve::{plane_curve_landmarks, plane_curve_points};
pub use points::Points;
pub use space_curve::{space_curve_landmarks, space_curve_points};
pub use state_space::state_space;
pub use transfer::transfer_function;

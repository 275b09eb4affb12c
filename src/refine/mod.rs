//! From guesses to solutions: Newton's method in double for many points, and in double-double for a few.

pub mod all_at_once;
pub mod critical;
pub mod gauss_newton;
pub mod inverse;
pub mod least_squares;
pub mod local;
pub mod newton;
pub mod null_space;
pub mod null_vectors;
pub mod polish;
pub mod remainder;
pub mod residuals;
pub mod scaled;
pub mod substitution;

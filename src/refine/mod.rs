//! From candidates to solutions: Newton's method, backward errors and condition numbers.

pub mod all_at_once;
pub mod gauss_newton;
pub mod nearest;
pub mod newton;
pub mod residuals;

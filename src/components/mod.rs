//! Curves and surfaces of solutions.
//!
//! A random linear space of codimension d cuts the components of dimension d in isolated points, their
//! witnesses. Each such slice is a smaller problem, for the same loop.

mod far_lines;
mod slice;
mod transport;

pub use slice::Slicer;
pub use transport::{Transport, complete};

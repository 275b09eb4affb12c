//! The memory and the work that a solve needs, and may take.

pub mod effort;
pub mod memory;

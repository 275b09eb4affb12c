//! The paper's operators.

pub(crate) mod minors;

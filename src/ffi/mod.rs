//! The C ABI: raw pointers in, C structs out, and no mathematics.
//!
//! Doc comments here become `include/mpencil.h`. Every function trusts a pointer that is not NULL to reach
//! as far as its documentation says, which is the whole of its safety contract.
#![allow(non_camel_case_types, clippy::missing_safety_doc, clippy::too_many_arguments)]

mod arguments;
mod buffer;
mod collocation;
mod commutator;
mod curves;
mod derivatives;
mod determinants;
/// cbindgen:ignore
mod float_mode;
mod guard;
mod many;
mod models;
mod options;
mod plants;
mod refine;
mod solution;
mod solve;
mod sparse;
mod status;
mod system;
mod tables;
mod tensors;

/// Two doubles. The header defines it as the caller's own complex type.
type mpencil_complex = crate::c64;

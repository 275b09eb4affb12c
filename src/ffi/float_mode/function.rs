//! What every processor's code can call in a given mode.

use std::ffi::c_void;

/// It is the type of the progress callback, which thus needs no Rust in the caller's mode.
pub type Function = unsafe extern "C" fn(*mut c_void, f64) -> i32;

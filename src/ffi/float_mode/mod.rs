//! The caller may trap floating-point exceptions, flush to zero or round upward. The library works in the
//! default mode and puts the caller's back, flags included.
//!
//! Rust assumes the default mode and moves arithmetic freely, so arithmetic could end up on the wrong side of a
//! statement that changed the mode. Here one assembly block sets the mode, calls a function and restores the mode.
//! The compiler cannot move work across that call, and no block ends in another mode than it began in.
//!
//! What an export does before [`in_standard_mode`] and after it runs in the caller's mode, and so must not compute
//! with floating-point numbers. Threads are started inside, and get the default mode whether or not they inherit.

mod function;
#[cfg(all(target_arch = "x86_64", windows, target_env = "gnu"))]
mod mingw;
#[cfg_attr(target_arch = "x86_64", path = "x86.rs")]
#[cfg_attr(target_arch = "aarch64", path = "aarch64.rs")]
#[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), path = "other.rs")]
mod processor;

use std::ffi::c_void;

#[cfg(all(target_arch = "x86_64", windows, target_env = "gnu"))]
pub(super) use mingw::{Mode, STANDARD, call, current};
#[cfg(not(all(target_arch = "x86_64", windows, target_env = "gnu")))]
pub(super) use processor::{Mode, STANDARD, call, current};

/// Runs the body in the default mode. A panic that left it would abort the process.
pub(super) fn in_standard_mode<F: FnOnce() -> i32>(body: F) -> i32 {
    unsafe extern "C" fn run<F: FnOnce() -> i32>(body: *mut c_void, _: f64) -> i32 {
        unsafe { body.cast::<F>().read()() }
    }
    let mut body = std::mem::ManuallyDrop::new(body);
    // SAFETY: `run` is called once, and takes over the body, which is not dropped here.
    unsafe { call(STANDARD, run::<F>, (&raw mut body).cast(), 0.0) }
}

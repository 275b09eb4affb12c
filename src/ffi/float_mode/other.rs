//! On other processors the caller must call in the default mode.

use std::ffi::c_void;

use super::function::Function;

#[derive(Clone, Copy)]
pub struct Mode;

pub const STANDARD: Mode = Mode;

pub fn current() -> Mode {
    Mode
}

pub unsafe fn call(_: Mode, function: Function, data: *mut c_void, number: f64) -> i32 {
    unsafe { function(data, number) }
}

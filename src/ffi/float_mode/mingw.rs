//! The mode with mingw-w64, whose exp, log and sin run on the x87 unit. That unit's mode is switched too.
//!
//! Rust's own arithmetic never uses it, so plain statements can do that.

use std::arch::asm;
use std::ffi::c_void;

use super::function::Function;
use super::processor;

/// MXCSR, and the x87 environment.
#[derive(Clone, Copy)]
pub struct Mode(processor::Mode, [u32; 7]);

/// Every exception masked, full precision, rounding to nearest, and no flag or register in use.
pub const STANDARD: Mode = Mode(processor::STANDARD, [0x37f, 0, 0xffff, 0, 0, 0, 0]);

pub fn current() -> Mode {
    let mut environment = [0u32; 7];
    // SAFETY: it writes the 28 bytes of `environment`. Storing masks every exception, which loading undoes.
    unsafe { asm!("fnstenv [{0}]", "fldenv [{0}]", in(reg) &raw mut environment, options(nostack)) };
    Mode(processor::current(), environment)
}

fn load(environment: &[u32; 7]) {
    // SAFETY: it reads those 28 bytes, and the unit's stack is empty between calls. No pending exception is raised.
    unsafe { asm!("fnclex", "fldenv [{}]", in(reg) environment, options(nostack)) };
}

/// Calls `function(data, number)` in this mode, and then restores the mode and flags that were there.
pub unsafe fn call(mode: Mode, function: Function, data: *mut c_void, number: f64) -> i32 {
    let before = current();
    load(&mode.1);
    let result = unsafe { processor::call(mode.0, function, data, number) };
    load(&before.1);
    result
}

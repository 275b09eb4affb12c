//! The mode on AArch64, where Linux, macOS and Windows agree on how a pointer and a double are passed.

use std::arch::asm;
use std::ffi::c_void;

use super::function::Function;

/// FPCR and FPSR.
#[derive(Clone, Copy)]
pub struct Mode {
    control: u64,
    flags: u64,
}

/// No traps, no flushing, NaNs that propagate, and rounding to nearest.
pub const STANDARD: Mode = Mode { control: 0, flags: 0 };

pub fn current() -> Mode {
    let (control, flags);
    // SAFETY: it only reads the two registers.
    unsafe { asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) flags, options(nostack)) };
    Mode { control, flags }
}

/// Calls `function(data, number)` in this mode, and then restores the mode and flags that were there.
pub unsafe fn call(mode: Mode, function: Function, data: *mut c_void, number: f64) -> i32 {
    let result;
    // SAFETY: the stack is aligned for a call, x20 and x21 survive one, and `function` cannot unwind.
    unsafe {
        asm!(
            "mrs x20, fpcr",
            "mrs x21, fpsr",
            "msr fpcr, x1",
            "msr fpsr, x2",
            "blr x3",
            "msr fpcr, x20",
            "msr fpsr, x21",
            in("x0") data,
            lateout("w0") result,
            in("d0") number,
            in("x1") mode.control,
            in("x2") mode.flags,
            in("x3") function,
            out("x20") _,
            out("x21") _,
            clobber_abi("C"),
        );
    }
    result
}

//! The mode on x86-64. The x87 unit has one of its own, but only mingw-w64's C library uses that unit.

use std::arch::asm;
use std::ffi::c_void;

use super::function::Function;

/// MXCSR.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(transparent)]
pub struct Mode(u32);

/// Every exception masked, and rounding to nearest.
pub const STANDARD: Mode = Mode(0x1f80);

pub fn current() -> Mode {
    let mut mode = STANDARD;
    // SAFETY: it writes the four bytes of `mode`.
    unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut mode, options(nostack, preserves_flags)) };
    mode
}

/// Defines [`call`] for a calling convention: the registers of a pointer and of a double that follows it, and the
/// lines that lend the callee stack space and take it back.
macro_rules! convention {
    ($name:ident, $type:ty, $abi:tt, $data:tt, $number:tt, $lend:literal, $reclaim:literal) => {
        /// Calls `function(data, number)` in this mode, and then restores the mode and flags that were there.
        pub unsafe fn $name(mode: Mode, function: $type, data: *mut c_void, number: f64) -> i32 {
            let mut modes = [mode; 2];
            let result;
            // SAFETY: the stack is aligned for a call, r12 survives one, and `function` cannot unwind.
            unsafe {
                asm!(
                    "stmxcsr [r12 + 4]",
                    "ldmxcsr [r12]",
                    $lend,
                    "call {function}",
                    $reclaim,
                    "ldmxcsr [r12 + 4]",
                    function = in(reg) function,
                    in("r12") &raw mut modes,
                    in($data) data,
                    in($number) number,
                    lateout("eax") result,
                    clobber_abi($abi),
                );
            }
            result
        }
    };
}

#[cfg(any(test, windows, target_os = "cygwin"))]
macro_rules! windows {
    ($name:ident, $type:ty) => {
        convention!($name, $type, "win64", "rcx", "xmm1", "sub rsp, 32", "add rsp, 32");
    };
}

#[cfg(any(windows, target_os = "cygwin"))]
windows!(call, Function);
#[cfg(not(any(windows, target_os = "cygwin")))]
convention!(call, Function, "sysv64", "rdi", "xmm0", "", "");

#[cfg(test)]
mod tests {
    use std::arch::naked_asm;

    use super::*;

    windows!(call_as_on_windows, unsafe extern "win64" fn(*mut c_void, f64) -> i32);

    /// Stores the number, the mode and its stack's alignment, spoils all that a callee may, and returns −7.
    #[unsafe(naked)]
    unsafe extern "win64" fn probe(_: *mut c_void, _: f64) -> i32 {
        naked_asm!(
            "movsd [rcx], xmm1",
            "stmxcsr [rcx + 8]",
            "lea rax, [rsp + 8]",
            "and rax, 15",
            "mov [rcx + 16], rax",
            "pcmpeqd xmm0, xmm0",
            "movups [rsp + 8], xmm0",
            "movups [rsp + 24], xmm0",
            "mov dword ptr [rsp + 8], 0x3f81",
            "ldmxcsr [rsp + 8]",
            "mov eax, -7",
            "ret",
        )
    }

    /// The C tests cover the convention of the system that they run on.
    #[test]
    fn a_windows_function_gets_its_arguments_its_stack_space_and_the_mode() {
        let (upward_and_flushing, mut seen) = (Mode(0xdfc0), [0u64; 3]);
        let before = current();
        let result = unsafe { call_as_on_windows(upward_and_flushing, probe, (&raw mut seen).cast(), 0.25) };
        assert_eq!((current(), result, seen), (before, -7, [0.25f64.to_bits(), 0xdfc0, 0]));
    }
}

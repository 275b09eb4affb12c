//! The caller may trap floating-point exceptions, flush to zero or round upward. The library works in the
//! default mode and puts the caller's back, flags included. Threads inherit the mode of their creator.

/// Restores the mode that it holds when dropped.
pub(super) struct FloatMode(register::Word);

impl FloatMode {
    pub fn current() -> register::Word {
        register::get()
    }

    pub fn standard() -> Self {
        Self::set(register::STANDARD)
    }

    pub fn set(word: register::Word) -> Self {
        let before = Self(register::get());
        register::set(word);
        before
    }
}

impl Drop for FloatMode {
    fn drop(&mut self) {
        register::set(self.0);
    }
}

// SAFETY, for each block: it reads or writes the thread's floating-point control register and nothing else.

#[cfg(target_arch = "x86_64")]
mod register {
    use std::arch::asm;

    pub(in crate::ffi) type Word = u32;
    /// MXCSR with every exception masked and rounding to nearest.
    pub(super) const STANDARD: Word = 0x1f80;

    pub fn get() -> Word {
        let mut word = 0;
        unsafe { asm!("stmxcsr [{}]", in(reg) &mut word, options(nostack)) };
        word
    }

    pub fn set(word: Word) {
        unsafe { asm!("ldmxcsr [{}]", in(reg) &word, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod register {
    use std::arch::asm;

    /// FPCR and FPSR.
    pub(in crate::ffi) type Word = (u64, u64);
    pub(super) const STANDARD: Word = (0, 0);

    pub fn get() -> Word {
        let (control, flags);
        unsafe { asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) flags, options(nostack)) };
        (control, flags)
    }

    pub fn set((control, flags): Word) {
        unsafe { asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) control, in(reg) flags, options(nostack)) };
    }
}

/// Elsewhere the caller must call in the default mode.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod register {
    pub(in crate::ffi) type Word = u8;
    pub(super) const STANDARD: Word = 0;

    pub fn get() -> Word {
        STANDARD
    }

    pub fn set(_: Word) {}
}

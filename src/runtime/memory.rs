//! Memory is asked for before it is used.
//!
//! A failed allocation aborts a Rust program, so each stage states its need first. The need is held against
//! the limit, and the system is asked for a block of that size, which is given straight back.

use std::hint;

use super::cgroup;
use super::context::Context;
use crate::{Error, Result};

/// Bytes in a complex number.
pub const COMPLEX: f64 = 16.0;
/// Bytes in a number that carries its changes under rounding.
pub const NOISY: f64 = size_of::<crate::linalg::noisy::Noisy>() as f64;
/// Needs up to this size fit any machine, so the machine is not asked.
const MODEST: f64 = 16e6;
/// Needs up to this size are met from the allocator's own reserve, and their products are too small for
/// faer's packing buffer.
const TINY: f64 = 64e3;
/// The address space that a new thread can take: glibc maps 128 MiB to align an arena, beside the stack.
const THREAD_ADDRESS_SPACE: f64 = 140e6;
/// Room for the allocator's own growth and for what no estimate counts.
const ALLOCATOR_SLACK: f64 = 4e6;

impl Context<'_> {
    /// Makes sure that `bytes` can be had. `what` names the work for the message.
    pub fn reserve(&self, bytes: f64, what: impl Fn() -> String) -> Result<()> {
        self.check(bytes, what)?;
        self.reserved.set(bytes);
        Ok(())
    }

    /// The same for bytes that are needed beside those last reserved.
    pub fn reserve_beside(&self, bytes: f64, what: impl Fn() -> String) -> Result<()> {
        self.check(self.reserved.get() + bytes, what)
    }

    /// Counts so many bytes beside all that `work` reserves.
    pub fn holding<T>(&self, bytes: f64, work: impl FnOnce() -> T) -> T {
        let before = self.held.replace(self.held.get() + bytes);
        let result = work();
        self.held.set(before);
        result
    }

    fn check(&self, bytes: f64, what: impl Fn() -> String) -> Result<()> {
        if let Some(limit) = self.exceeded_limit(bytes + self.held.get()) {
            let source =
                if self.options.memory_limit.is_some() { "memory_limit is" } else { "this machine has" };
            let (what, need, limit) = (what(), in_words(bytes + self.held.get()), in_words(limit));
            return Err(Error::TooLarge(format!("{what} would need {need} of memory; {source} {limit}")));
        }
        if bytes > MODEST || (bytes > TINY && system::address_space_is_limited()) {
            let packing = system::packing_buffer() + ALLOCATOR_SLACK;
            if !available(bytes + packing) {
                let (what, need) = (what(), in_words(bytes + packing));
                return Err(Error::OutOfMemory(format!(
                    "{what} needs {need} of memory, which the system refused"
                )));
            }
            let helpers = (self.threads() - 1) as f64;
            if system::address_space_is_limited()
                && !available(bytes + packing + helpers * (THREAD_ADDRESS_SPACE + packing))
            {
                self.cramped.set(true);
            }
        }
        Ok(())
    }

    /// The limit that `bytes` would exceed, if any.
    pub fn exceeded_limit(&self, bytes: f64) -> Option<f64> {
        let limit = match self.options.memory_limit {
            Some(limit) => limit as f64,
            None if bytes <= MODEST => MODEST,
            None => system::physical_memory().min(cgroup::memory_limit()),
        };
        (bytes > limit || bytes.is_nan()).then_some(limit)
    }
}

fn available(bytes: f64) -> bool {
    let mut block = Vec::<u8>::new();
    let granted = block.try_reserve_exact(bytes as usize).is_ok();
    hint::black_box(&mut block);
    granted
}

/// A size as people read it, with the exact figure of bytes where that differs.
fn in_words(bytes: f64) -> String {
    let units = [(1e18, "EB"), (1e15, "PB"), (1e12, "TB"), (1e9, "GB"), (1e6, "MB"), (1e3, "kB")];
    match units.iter().find(|(size, _)| bytes >= *size) {
        _ if !bytes.is_finite() => "more than 1e308 bytes".into(),
        _ if bytes >= 1e21 => format!("{bytes:.2e} bytes"),
        Some((size, unit)) => format!("{:.1} {unit} ({bytes:.2e} bytes)", bytes / size),
        None => format!("{bytes:.0} bytes"),
    }
}

#[cfg(unix)]
mod system {
    use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

    fn setting(name: libc::c_int) -> Option<f64> {
        // SAFETY: sysconf only reads its argument.
        Some(unsafe { libc::sysconf(name) } as f64).filter(|value| *value > 0.0)
    }

    pub fn physical_memory() -> f64 {
        let pages = setting(libc::_SC_PHYS_PAGES).zip(setting(libc::_SC_PAGESIZE));
        pages.map_or(isize::MAX as f64, |(count, size)| count * size)
    }

    pub fn address_space_is_limited() -> bool {
        [libc::RLIMIT_AS, libc::RLIMIT_DATA].into_iter().any(|resource| {
            let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
            // SAFETY: the pointer is to a live struct of the type that getrlimit fills.
            unsafe { libc::getrlimit(resource, &mut limit) == 0 && limit.rlim_cur != libc::RLIM_INFINITY }
        })
    }

    /// faer maps twice the size of the last cache for each thread that multiplies matrices.
    pub fn packing_buffer() -> f64 {
        static KIBIBYTES: AtomicU32 = AtomicU32::new(0);
        if KIBIBYTES.load(Relaxed) == 0 {
            let text =
                std::fs::read_to_string("/sys/devices/system/cpu/cpu0/cache/index3/size").unwrap_or_default();
            KIBIBYTES.store(text.trim().trim_end_matches('K').parse().unwrap_or(32768), Relaxed);
        }
        2.0 * 1024.0 * f64::from(KIBIBYTES.load(Relaxed))
    }
}

#[cfg(not(unix))]
mod system {
    pub fn physical_memory() -> f64 {
        isize::MAX as f64
    }

    pub fn address_space_is_limited() -> bool {
        false
    }

    pub fn packing_buffer() -> f64 {
        0.0
    }
}

//! What the operating system tells of its memory.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::{fs, hint};

pub use system::is_confined;

/// The bytes of the machine or of the process's container, whichever are fewer.
pub fn memory() -> f64 {
    system::physical_memory().unwrap_or(isize::MAX as f64).min(super::cgroup::memory_limit())
}

/// Whether the allocator gives a block of this size, which goes straight back.
pub fn grants(bytes: usize) -> bool {
    let mut block = Vec::<u8>::new();
    let granted = block.try_reserve_exact(bytes).is_ok();
    hint::black_box(&mut block);
    granted
}

/// Whether so many more bytes can be had. In a `confined` process the room is worked out where it can be, as a trial
/// would take it from the other threads for a moment.
pub fn has_room(bytes: f64, confined: bool) -> bool {
    confined.then(system::room).flatten().map_or_else(|| grants(bytes as usize), |room| bytes <= room)
}

/// faer maps twice the size of the last cache for each thread that multiplies matrices.
pub fn packing_buffer() -> f64 {
    static KIBIBYTES: AtomicU32 = AtomicU32::new(0);
    if KIBIBYTES.load(Relaxed) == 0 {
        let text = fs::read_to_string("/sys/devices/system/cpu/cpu0/cache/index3/size").unwrap_or_default();
        KIBIBYTES.store(text.trim().trim_end_matches('K').parse().unwrap_or(32768), Relaxed);
    }
    2.0 * 1024.0 * f64::from(KIBIBYTES.load(Relaxed))
}

#[cfg(unix)]
mod system {
    fn setting(name: libc::c_int) -> Option<f64> {
        // SAFETY: sysconf only reads its argument.
        Some(unsafe { libc::sysconf(name) } as f64).filter(|value| *value > 0.0)
    }

    pub fn physical_memory() -> Option<f64> {
        Some(setting(libc::_SC_PHYS_PAGES)? * setting(libc::_SC_PAGESIZE)?)
    }

    /// The limits on the address space and on its data.
    fn limits() -> [f64; 2] {
        [libc::RLIMIT_AS, libc::RLIMIT_DATA].map(|resource| {
            let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
            // SAFETY: the pointer is to a live struct of the type that getrlimit fills.
            let known = unsafe { libc::getrlimit(resource, &mut limit) == 0 };
            if known && limit.rlim_cur != libc::RLIM_INFINITY { limit.rlim_cur as f64 } else { f64::INFINITY }
        })
    }

    /// Whether the process has a limit of its own.
    pub fn is_confined() -> bool {
        limits().iter().any(|limit| limit.is_finite())
    }

    /// The bytes up to the nearer limit, on Linux.
    pub fn room() -> Option<f64> {
        let (sizes, page) = (std::fs::read_to_string("/proc/self/statm").ok()?, setting(libc::_SC_PAGESIZE)?);
        let size = |field: usize| Some(page * sizes.split(' ').nth(field)?.parse::<f64>().ok()?);
        let [all, data] = limits();
        Some((all - size(0)?).min(data - size(5)?))
    }
}

#[cfg(not(unix))]
mod system {
    #[cfg(windows)]
    pub fn physical_memory() -> Option<f64> {
        #[link(name = "kernel32")]
        unsafe extern "system" {
            fn GlobalMemoryStatusEx(status: *mut [u64; 8]) -> i32;
        }
        // MEMORYSTATUSEX has its own length in the first four bytes, and the physical memory in the second eight.
        let mut status = [64, 0, 0, 0, 0, 0, 0, 0];
        // SAFETY: the array has the size and the alignment of that struct.
        (unsafe { GlobalMemoryStatusEx(&mut status) } != 0).then_some(status[1] as f64)
    }

    #[cfg(not(windows))]
    pub fn physical_memory() -> Option<f64> {
        None
    }

    pub fn is_confined() -> bool {
        false
    }

    pub fn room() -> Option<f64> {
        None
    }
}

//! The memory that the calls under way in this process have been found room for, and may not have taken yet.

use std::process;
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};

/// The low bits have the megabytes. The others name the process, as the child of a `fork` has none of its parent's calls.
static TOTAL: AtomicU64 = AtomicU64::new(0);
const BITS: u32 = 40;
const MOST: u64 = (1 << BITS) - 1;

fn change(by: impl Fn(u64) -> u64) -> u64 {
    let owner = u64::from(process::id()) << BITS;
    let next = |word: u64| by(if word & !MOST == owner { word & MOST } else { 0 }).min(MOST);
    next(TOTAL.fetch_update(SeqCst, SeqCst, |word| Some(owner | next(word))).unwrap_or_else(|word| word))
}

/// Adds so many megabytes, and returns the total.
pub fn make(megabytes: u64) -> u64 {
    change(|total| total.saturating_add(megabytes))
}

pub fn withdraw(megabytes: u64) {
    if megabytes > 0 {
        change(|total| total.saturating_sub(megabytes));
    }
}

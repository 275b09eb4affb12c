//! The time limit of a whole fit.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::verdict::fit::FitDoubt;
use crate::{Error, Result};

/// It remembers whether any work was told to stop, so that no fit can be cut short and not say so.
pub struct Deadline {
    end: Option<Instant>,
    struck: AtomicBool,
}

impl Deadline {
    /// A limit beyond the range of the clock is none.
    pub fn after(limit: Option<Duration>) -> Self {
        Self { end: limit.and_then(|limit| Instant::now().checked_add(limit)), struck: false.into() }
    }

    /// The time that is left, if there is a limit. At zero, work must stop.
    pub fn remaining(&self) -> Option<Duration> {
        let left = self.end?.saturating_duration_since(Instant::now());
        self.struck.fetch_or(left.is_zero(), Relaxed);
        Some(left)
    }

    /// Whether work must stop.
    pub fn has_passed(&self) -> bool {
        self.remaining() == Some(Duration::ZERO)
    }

    /// The same as an error, for work that is of no use unless it is finished. [`Self::catch`] must get that error.
    pub fn interrupt(&self) -> Result<()> {
        if self.has_passed() { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// That, after the caller has been asked whether to cancel.
    pub fn poll(&self, context: &Context) -> Result<()> {
        context.poll().and_then(|()| self.interrupt())
    }

    /// `None` for work that was interrupted. If the caller has cancelled too, that remains an error.
    pub fn catch<T>(&self, result: Result<T>, context: &Context) -> Result<Option<T>> {
        match result {
            Err(Error::Cancelled) if self.has_struck() => context.poll().map(|()| None),
            result => result.map(Some),
        }
    }

    /// Whether any work was told to stop.
    pub fn has_struck(&self) -> bool {
        self.struck.load(Relaxed)
    }

    pub fn doubt(&self) -> Option<Doubt> {
        self.has_struck().then_some(Doubt::Fit(FitDoubt::TimeLimit))
    }
}

//! How the stages of a call ask for [memory](super::memory), with room for its threads.

use super::context::Context;
use super::memory;
use crate::Result;

impl Context<'_> {
    /// Makes sure that `bytes` can be had. `what` names the work for the message.
    pub fn reserve(&self, bytes: f64, what: impl Fn() -> String) -> Result<()> {
        self.check(bytes, what)?;
        memory::set_reserved(bytes);
        Ok(())
    }

    /// The same for bytes that are needed beside those last reserved.
    pub fn reserve_beside(&self, bytes: f64, what: impl Fn() -> String) -> Result<()> {
        self.check(memory::reserved() + bytes, what)
    }

    /// Runs work that reserves for itself, beside `least` bytes, or as many of those last reserved as stay in use,
    /// which are at `most` so many.
    pub fn holding<T>(&self, [least, most]: [f64; 2], work: impl FnOnce() -> T) -> T {
        let _frame = memory::hold(memory::reserved().min(most).max(least));
        work()
    }

    fn check(&self, bytes: f64, what: impl Fn() -> String) -> Result<()> {
        let roomy = memory::check(bytes, self.threads() - 1, what)?;
        self.cramped.set(self.cramped.get() || !roomy);
        Ok(())
    }
}

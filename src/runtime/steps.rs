//! The steps of a solve. Each has its own stretch of the progress, ends at the time limit, and leaves a trace.

use std::time::{Duration, Instant};

use super::context::Context;
use crate::{Error, Result, Step};

/// The share of the progress that a search's first step stands for, as that is the only one for most problems.
const FIRST: f64 = 0.9;

impl Context<'_> {
    /// Runs a search's step, after so many that belong to a method. The work returns what it closed and what it left open. The result is
    /// `None` if the time ran out, as some of the work may then have been left out.
    pub fn step(
        &self,
        name: &'static str,
        index: usize,
        work: impl FnOnce() -> (Result<()>, [usize; 2]),
    ) -> Result<Option<()>> {
        let depth = self.depth.replace(self.depth.get() + 1);
        let record = self.options.trace.then(|| {
            let mut trace = self.trace.borrow_mut();
            trace.push(Step { name, depth, time: Duration::ZERO, closed: 0, open: 0 });
            (trace.len() - 1, Instant::now())
        });
        // What is left after k steps falls like 1/k, so the fraction never stops rising.
        let share = if index == 0 { FIRST } else { 1.0 / (index as f64 + 3.0) };
        let (ceiling, hurried) = (self.ceiling.replace(self.ahead(share)), self.hurried.replace(true));
        let (result, [closed, open]) = work();
        self.ceiling.set(ceiling);
        self.hurried.set(hurried);
        self.depth.set(depth);
        if let Some((place, start)) = record {
            self.trace.borrow_mut()[place] = Step { name, depth, time: start.elapsed(), closed, open };
        }
        match result {
            Ok(()) | Err(Error::Cancelled) if self.is_late() && !self.cancelled.get() => Ok(None),
            result => result.map(Some),
        }
    }

    /// Runs work that the time limit does not stop, as all that was found would be lost without it.
    pub fn unhurried<T>(&self, work: impl FnOnce() -> T) -> T {
        let hurried = self.hurried.replace(false);
        let result = work();
        self.hurried.set(hurried);
        result
    }

    /// The steps since it was last taken.
    pub fn take_trace(&self) -> Vec<Step> {
        self.trace.take()
    }
}

//! Keeps the progress callback alive through factorizations that cannot be interrupted: the work goes to another
//! thread, and the caller's only passes its progress on.
//!
//! `thread::scope` and channels would leave a handle of the caller's thread behind, which valgrind reports.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};

use super::team::Team;
use super::{Context, PROGRESS_INTERVAL};
use crate::{Options, Result};

impl Context<'_> {
    /// Runs the job in a context of its own if there is a callback and a thread to spare, and else in this one.
    pub fn relay<T: Send>(&self, job: impl Fn(&Context) -> Result<T> + Sync) -> Result<T> {
        if self.options.progress.is_none() || self.threads() == 1 {
            return job(self);
        }
        let mut team = Team::default();
        if team.grow(1) == 0 {
            return job(self);
        }
        let (settings, isa, cancelled) = (self.options.without_progress(), self.isa, AtomicBool::new(false));
        // The fraction done, and then the outcome.
        let (news, signal) = (Mutex::new((0.0, None)), Condvar::new());
        let lock = || news.lock().unwrap_or_else(PoisonError::into_inner);
        let work = || {
            let report = |fraction: f64| {
                lock().0 = fraction;
                signal.notify_one();
                cancelled.load(Relaxed)
            };
            let run =
                || job(&Context { isa, ..Context::new(&Options { progress: Some(&report), ..settings() })? });
            let outcome = panic::catch_unwind(AssertUnwindSafe(run));
            lock().1 = Some(outcome);
            signal.notify_one();
        };
        let listen = || loop {
            let stale = |news: &mut (f64, Option<_>)| news.0 <= self.fraction.get() && news.1.is_none();
            let waited = signal.wait_timeout_while(lock(), PROGRESS_INTERVAL, stale);
            let news = waited.unwrap_or_else(PoisonError::into_inner).0;
            if news.1.is_some() {
                break;
            }
            self.fraction.set(news.0.max(self.fraction.get()));
            drop(news);
            cancelled.store(self.poll().is_err(), Relaxed);
        };
        team.share(&work, listen, || ());
        let outcome = lock().1.take().expect("the job has ended");
        self.poll().and(outcome.unwrap_or_else(|payload| panic::resume_unwind(payload)))
    }
}

//! Keeps the progress callback alive through factorizations that cannot be interrupted: the work goes to another
//! thread, and the caller's only passes its progress on.
//!
//! `thread::scope` and channels would leave a handle of the caller's thread behind, which valgrind reports.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};

use super::context::{Context, PROGRESS_INTERVAL};
use super::team::Team;
use crate::{Options, Result};

impl Context<'_> {
    /// Runs the job in a context of its own if there is a callback and a thread to spare, and else in this one.
    pub fn relay<T: Send>(&self, job: impl Fn(&Context) -> Result<T> + Sync) -> Result<T> {
        if self.options.progress.is_none() || self.relayed || self.threads() == 1 {
            return job(self);
        }
        let mut team = Team::default();
        if team.grow(1) == 0 {
            return job(self);
        }
        let (settings, isa, cancelled) = (self.options.without_progress(), self.isa, AtomicBool::new(false));
        let (deadline, account) = (self.deadline, self.frame.handover());
        // The fractions that the caller has yet to hear of, and at last the outcome.
        let (news, signal) = (Mutex::new((Vec::new(), None)), Condvar::new());
        let lock = || news.lock().unwrap_or_else(PoisonError::into_inner);
        let work = || {
            let report = |fraction: f64| {
                lock().0.push(fraction);
                signal.notify_one();
                cancelled.load(Relaxed)
            };
            let run = || {
                let mut context = Context::new(&Options { progress: Some(&report), ..settings() })?;
                context.frame.take_over(account);
                (context.isa, context.deadline, context.relayed) = (isa, deadline, true);
                job(&context)
            };
            let outcome = panic::catch_unwind(AssertUnwindSafe(run));
            lock().1 = Some(outcome);
            signal.notify_one();
        };
        let pass_on = |fraction: f64| {
            self.fraction.set(fraction.max(self.fraction.get()));
            cancelled.store(self.poll().is_err(), Relaxed);
        };
        let listen = || loop {
            let none = |news: &mut (Vec<f64>, Option<_>)| news.0.is_empty() && news.1.is_none();
            let waited = signal.wait_timeout_while(lock(), PROGRESS_INTERVAL, none);
            let mut news = waited.unwrap_or_else(PoisonError::into_inner).0;
            let (fractions, ended) = (std::mem::take(&mut news.0), news.1.is_some());
            drop(news);
            // A fraction that stands still is passed on too.
            fractions.into_iter().chain([0.0]).for_each(pass_on);
            if ended {
                break;
            }
        };
        team.share(&work, listen, || ());
        let outcome = lock().1.take().expect("the job has ended");
        self.poll().and(outcome.unwrap_or_else(|payload| panic::resume_unwind(payload)))
    }
}

//! Independent tasks spread over threads.
//!
//! Tasks are cut without regard to the number of threads, which therefore changes no bit.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::context::Context;
use super::memory::Account;
use super::team::Team;
use crate::{Error, Result};

/// The operations in one job that start the helpers: about 0.15 ms, of a solve that then takes two or more.
/// Starting and joining takes 0.1 ms as a rule, though it has cost 5 ms on a busy virtual machine.
const START: f64 = 4e6;
/// The same if the caller has asked for a number of threads, and the least that each thread is started for.
const START_IF_ASKED: f64 = 3e6;
/// The operations that pay for handing a job to helpers that are running.
const SHARE: f64 = 3e5;

/// The size of a job.
#[derive(Clone, Copy)]
pub struct Work {
    pub tasks: usize,
    /// Floating-point operations in all, roughly.
    pub flops: f64,
    /// The share of the remaining progress that the job stands for.
    pub progress: f64,
}

/// A long task's line to the progress callback.
pub struct Pulse<'a> {
    caller: Option<&'a Context<'a>>,
    stop: &'a AtomicBool,
}

impl Pulse<'_> {
    /// Whether to give up.
    pub fn stopped(&self) -> bool {
        if self.caller.is_some_and(|context| context.poll().is_err()) {
            self.stop.store(true, Relaxed);
        }
        self.stop.load(Relaxed)
    }

    /// The same as an error.
    pub fn poll(&self) -> Result<()> {
        if self.stopped() { Err(Error::Cancelled) } else { Ok(()) }
    }
}

impl Context<'_> {
    /// The most threads that this call may use.
    pub fn threads(&self) -> usize {
        static CORES: AtomicUsize = AtomicUsize::new(0);
        if self.cramped.get() {
            return 1;
        }
        self.options.threads.unwrap_or_else(|| {
            if CORES.load(Relaxed) == 0 {
                CORES.store(thread::available_parallelism().map_or(1, usize::from), Relaxed);
            }
            CORES.load(Relaxed)
        })
    }

    /// Runs every task, each thread with its own workspace, and returns the results in order.
    pub fn map<S, T: Send>(
        &self,
        work: Work,
        workspace: impl Fn() -> S + Sync,
        task: impl Fn(&mut S, usize, &Pulse) -> T + Sync,
    ) -> Result<Vec<T>> {
        let results = self.map_in_time(work, workspace, task)?;
        self.poll().map(|()| results)
    }

    /// The same, but at the time limit it returns the results of the tasks that have begun, which may be cut short.
    pub fn map_in_time<S, T: Send>(
        &self,
        work: Work,
        workspace: impl Fn() -> S + Sync,
        task: impl Fn(&mut S, usize, &Pulse) -> T + Sync,
    ) -> Result<Vec<T>> {
        let (next, stop) = (AtomicUsize::new(0), AtomicBool::new(false));
        let (start, end) = (self.fraction.get(), self.ahead(work.progress));
        self.spend(work.flops);
        let shared = self.gather_team(work);
        let account = Account::current().inner(None, if shared { self.threads().min(work.tasks) } else { 1 });
        let drain = |caller: Option<&Context>, keep: &mut dyn FnMut(usize, T)| {
            let _frame = account.open();
            let (pulse, mut space) = (Pulse { caller, stop: &stop }, None);
            while !pulse.stopped() {
                let index = next.fetch_add(1, Relaxed);
                if index >= work.tasks {
                    break;
                }
                if let Some(context) = caller {
                    context.fraction.set(start + (end - start) * index as f64 / work.tasks as f64);
                }
                keep(index, task(space.get_or_insert_with(&workspace), index, &pulse));
            }
        };
        let mut results = Vec::with_capacity(work.tasks);
        if shared && let Some(team) = &*self.team.borrow() {
            let slots = Mutex::new((0..work.tasks).map(|_| None).collect::<Vec<_>>());
            let keep = |index: usize, result| {
                slots.lock().unwrap_or_else(PoisonError::into_inner)[index] = Some(result)
            };
            let waiting = Pulse { caller: Some(self), stop: &stop };
            team.share(
                &|| drain(None, &mut &keep),
                || drain(Some(self), &mut &keep),
                || _ = waiting.stopped(),
            );
            results.extend(slots.into_inner().unwrap_or_else(PoisonError::into_inner).into_iter().flatten());
        } else {
            drain(Some(self), &mut |_, result| results.push(result));
        }
        self.fraction.set(self.fraction.get().max(end));
        self.unhurried(|| self.poll()).map(|()| results)
    }

    /// Starts helpers for many small jobs that come to this work together.
    pub fn expect(&self, tasks: usize, flops: f64) {
        self.gather_team(Work { tasks, flops, progress: 0.0 });
    }

    /// Starts helpers if the job is worth it, and returns whether to share it.
    fn gather_team(&self, work: Work) -> bool {
        let mut team = self.team.borrow_mut();
        if work.flops >= if self.options.threads.is_some() { START_IF_ASKED } else { START } {
            let threads = self.threads().min(work.tasks).min(1 + (work.flops / START_IF_ASKED) as usize);
            if threads > 1 {
                team.get_or_insert_with(Team::default).grow(threads - 1);
            }
        }
        team.is_some() && work.tasks > 1 && work.flops >= SHARE
    }
}

//! The helper threads of one call.
//!
//! They start when a job first needs them and are joined before the call returns, so nothing is left running
//! for `fork` or `dlclose` to trip over. Waking an idle core can take milliseconds on a virtual machine, so
//! helpers spin briefly between jobs, and the caller never waits for one that has not yet joined in.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// How long a thread spins before it sleeps: longer than the serial steps between two jobs.
const SPIN: Duration = Duration::from_millis(3);

thread_local! {
    /// Whether this thread works for a call that turns panics into a status, and so must not print them.
    pub static IN_GUARDED_CALL: Cell<bool> = const { Cell::new(false) };
}

type Job<'a> = &'a (dyn Fn() + Sync);

#[derive(Default)]
struct Board {
    job: Option<Job<'static>>,
    panic: Option<Box<dyn Any + Send>>,
    dismissed: bool,
}

#[derive(Default)]
struct Shared {
    board: Mutex<Board>,
    /// Counts the notices put on the board.
    notices: AtomicUsize,
    /// The helpers inside the job. It rises only under the lock, while the job is on the board.
    busy: AtomicUsize,
}

impl Shared {
    fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn help(&self) {
        let mut seen = 0;
        loop {
            let idle = Instant::now();
            while self.notices.load(Ordering::Acquire) == seen {
                if idle.elapsed() < SPIN { thread::yield_now() } else { thread::park() }
            }
            let board = self.board();
            seen = self.notices.load(Ordering::Acquire);
            if board.dismissed {
                return;
            }
            let Some(job) = board.job else { continue };
            self.busy.fetch_add(1, Ordering::Relaxed);
            drop(board);
            if let Err(payload) = panic::catch_unwind(AssertUnwindSafe(job)) {
                self.board().panic = Some(payload);
            }
            self.busy.fetch_sub(1, Ordering::Release);
        }
    }
}

#[derive(Default)]
pub struct Team {
    shared: Arc<Shared>,
    helpers: Vec<JoinHandle<()>>,
}

impl Team {
    /// Starts helpers until there are this many, and returns how many there are. One that the system refuses leaves
    /// its work to the others.
    pub fn grow(&mut self, helpers: usize) -> usize {
        let guarded = IN_GUARDED_CALL.get();
        while self.helpers.len() < helpers {
            let shared = Arc::clone(&self.shared);
            let help = move || {
                IN_GUARDED_CALL.set(guarded);
                shared.help();
            };
            let Ok(helper) = thread::Builder::new().spawn(help) else { break };
            self.helpers.push(helper);
        }
        self.helpers.len()
    }

    fn announce(&self, change: impl FnOnce(&mut Board)) {
        let mut board = self.shared.board();
        change(&mut board);
        self.shared.notices.fetch_add(1, Ordering::Release);
        drop(board);
        self.helpers.iter().for_each(|helper| helper.thread().unpark());
    }

    /// Offers `job` to the helpers while this thread runs `own`, and then calls `waiting` until those that
    /// took it have finished. A panic in any of them continues on this thread.
    pub fn share(&self, job: Job, own: impl FnOnce(), waiting: impl Fn()) {
        // SAFETY: a helper uses the job only while it counts as busy, and this function neither returns nor
        // unwinds until the job is off the board and no helper is busy.
        let job = unsafe { std::mem::transmute::<Job, Job<'static>>(job) };
        self.announce(|board| board.job = Some(job));
        let mut outcome = panic::catch_unwind(AssertUnwindSafe(own));
        self.shared.board().job = None;
        let since = Instant::now();
        while self.shared.busy.load(Ordering::Acquire) > 0 {
            outcome = outcome.and_then(|()| panic::catch_unwind(AssertUnwindSafe(&waiting)));
            if since.elapsed() < SPIN { thread::yield_now() } else { thread::sleep(SPIN / 10) }
        }
        let theirs = self.shared.board().panic.take();
        if let Some(payload) = outcome.err().or(theirs) {
            panic::resume_unwind(payload);
        }
    }
}

impl Drop for Team {
    fn drop(&mut self) {
        self.announce(|board| board.dismissed = true);
        self.helpers.drain(..).for_each(|helper| drop(helper.join()));
    }
}

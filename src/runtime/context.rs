//! The state of one call.

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

use super::isa::Isa;
use super::memory::{Account, Frame};
use super::team::Team;
use crate::linalg::random::Random;
use crate::{Error, Options, Result, Step};

/// The callback hears of every step of this size, which is finer than a progress bar shows.
const PROGRESS_STEP: f64 = 0.004;
/// It is also called this often while the fraction stands still, so that cancelling feels immediate.
pub(super) const PROGRESS_INTERVAL: Duration = Duration::from_millis(20);
/// The fraction stays below this until the answer is ready, so that it is not shown as 100%.
const UNFINISHED: f64 = 0.99;

/// It stays on the calling thread.
pub struct Context<'a> {
    pub options: Options<'a>,
    pub random: Random,
    pub isa: Isa,
    pub(super) team: RefCell<Option<Team>>,
    /// Set when the address space has no room for more threads.
    pub(super) cramped: Cell<bool>,
    /// Its account of memory is the thread's for as long as it lives.
    pub(super) frame: Frame,
    /// The floating-point operations of all jobs so far, roughly.
    spent: Cell<f64>,
    /// What that may come to before fallbacks are left out.
    allowed: Cell<f64>,
    /// The most work that a search for all the solutions may be expected to take.
    pub patience: Cell<f64>,
    /// Whether another thread passes its progress on.
    pub(super) relayed: bool,
    pub(super) cancelled: Cell<bool>,
    /// The share that is done of the problem in hand, and that problem's index among so many.
    pub(super) fraction: Cell<f64>,
    part: Cell<(usize, usize)>,
    last_report: Cell<Option<(f64, Instant)>>,
    /// The fraction that the step in hand may reach.
    pub(super) ceiling: Cell<f64>,
    pub(super) deadline: Option<Instant>,
    /// Whether the work in hand ends at the deadline.
    pub(super) hurried: Cell<bool>,
    /// The steps that are under way, and the record of all.
    pub(super) depth: Cell<usize>,
    pub(super) trace: RefCell<Vec<Step>>,
}

impl<'a> Context<'a> {
    pub fn new(options: &Options<'a>) -> Result<Self> {
        options.check()?;
        Ok(Self {
            options: *options,
            random: Random::new(options.seed),
            isa: Isa::best(),
            team: RefCell::new(None),
            cramped: Cell::new(false),
            frame: Account::current().inner(options.memory_limit, 1).open(),
            spent: Cell::new(0.0),
            allowed: Cell::new(f64::INFINITY),
            patience: Cell::new(f64::INFINITY),
            relayed: false,
            cancelled: Cell::new(false),
            fraction: Cell::new(0.0),
            part: Cell::new((0, 1)),
            last_report: Cell::new(None),
            ceiling: Cell::new(UNFINISHED),
            deadline: options.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            hurried: Cell::new(false),
            depth: Cell::new(0),
            trace: RefCell::default(),
        })
    }

    /// Turns to one of several problems, while the answers so far take so many bytes.
    pub fn begin_part(&self, index: usize, count: usize, held: f64) {
        self.part.set((index, count));
        self.frame.hold_only(held);
        self.fraction.set(0.0);
        self.trace.take();
        self.start_afresh();
    }

    /// What follows draws the random numbers, and may do the work, of a new call.
    pub fn start_afresh(&self) {
        self.random.reseed(self.options.seed);
        self.spent.set(0.0);
        self.allowed.set(f64::INFINITY);
    }

    /// What is left of the time limit.
    pub fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    pub fn is_late(&self) -> bool {
        self.time_left() == Some(Duration::ZERO)
    }

    /// Whether the work in hand must end.
    pub fn is_overdue(&self) -> bool {
        self.hurried.get() && self.is_late()
    }

    /// Gives the caller a chance to cancel. In a [step](Self::step), the time limit cancels that alone.
    pub fn poll(&self) -> Result<()> {
        let (index, count) = self.part.get();
        let fraction = (index as f64 + self.fraction.get()) / count as f64;
        if let Some(progress) = self.options.progress
            && !self.cancelled.get()
            && self.last_report.get().is_none_or(|(reported, time)| {
                fraction >= (reported + PROGRESS_STEP).min(1.0) || time.elapsed() >= PROGRESS_INTERVAL
            })
        {
            // A solve that the callback starts is no part of this one.
            let _apart = Account::EMPTY.open();
            self.cancelled.set(progress(fraction));
            self.last_report.set(Some((fraction, Instant::now())));
        }
        if self.cancelled.get() || self.is_overdue() { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// The work so far. Unlike time, it is the same on every run.
    pub fn spent(&self) -> f64 {
        self.spent.get()
    }

    /// Counts work that is no job.
    pub fn spend(&self, flops: f64) {
        self.spent.set(self.spent.get() + flops);
    }

    /// Allows so much work in all.
    pub fn allow(&self, flops: f64) {
        self.allowed.set(flops);
    }

    /// Whether so much more is allowed.
    pub fn affords(&self, flops: f64) -> bool {
        self.spent() + flops <= self.allowed.get()
    }

    /// Marks all the work as done, and passes its result on.
    pub fn finish<T>(&self, result: T) -> Result<T> {
        self.fraction.set(1.0);
        self.poll().map(|()| result)
    }

    /// Marks this share of the remaining work as done.
    pub fn advance(&self, share: f64) -> Result<()> {
        self.fraction.set(self.ahead(share));
        self.poll()
    }

    /// The fraction once this share of the remaining work is done.
    pub(super) fn ahead(&self, share: f64) -> f64 {
        self.fraction.get() + (self.ceiling.get() - self.fraction.get()).max(0.0) * share
    }
}

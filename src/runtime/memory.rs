//! Memory is asked for before it is used.
//!
//! A failed allocation aborts a Rust program, so each stage states its need first. The need is held against the limit, with
//! all that the work around it keeps, and the system is asked whether it has room.
//!
//! The account belongs to the thread. So a solve that another one starts is counted with it, whatever its own options.

use std::cell::Cell;

use super::{machine, promises};
use crate::{Error, Result};

/// Bytes in a complex number.
pub const COMPLEX: f64 = 16.0;
/// Bytes in a number that carries its changes under rounding.
pub const NOISY: f64 = size_of::<crate::linalg::noisy::Noisy>() as f64;
/// Needs up to this size fit any machine, so the machine is not asked.
const MODEST: f64 = 16e6;
/// Needs up to this size are met by what [`has_some`] has found, and their products are too small for faer's packing buffer.
const TINY: f64 = 64e3;
/// The address space that a thread can take: glibc maps 128 MiB to align an arena, beside the stack.
const THREAD_ADDRESS_SPACE: f64 = 140e6;
/// Room for the allocator's own growth and for what no estimate counts.
const ALLOCATOR_SLACK: f64 = 4e6;

#[derive(Clone, Copy)]
pub(super) struct Account {
    /// The least `memory_limit` of this work and of that around it.
    limit: Option<u64>,
    /// The bytes that the work around it has reserved, on all threads, and those of each [`Kept`].
    held: f64,
    kept: f64,
    /// The bytes last reserved, and the threads that may each need as many.
    reserved: f64,
    copies: f64,
    /// The megabytes that this call has promised itself.
    promised: u64,
    /// Whether the process has a limit on its address space, and the machine's memory. Once known, each serves the frames within.
    confined: Option<bool>,
    machine: Option<f64>,
}

thread_local! {
    static ACCOUNT: Cell<Account> = const { Cell::new(Account::EMPTY) };
}

/// Keeps an account as the thread's until it is dropped. Frames must end in the reverse of their order.
pub(super) struct Frame {
    before: Account,
    /// What the account was at first.
    start: Account,
}

impl Drop for Frame {
    fn drop(&mut self) {
        let end = ACCOUNT.get();
        ACCOUNT.set(Account { kept: self.before.kept + (end.kept - self.start.kept), ..self.before });
        promises::withdraw(end.promised.saturating_sub(self.start.promised));
    }
}

impl Frame {
    /// Counts so many bytes, in place of all that was reserved in this frame.
    pub fn hold_only(&self, bytes: f64) {
        update(|own| (own.held, own.reserved) = (self.start.held + own.copies * bytes, 0.0));
    }

    pub fn handover(&self) -> Handover {
        Handover { account: ACCOUNT.get(), held: self.start.held }
    }

    pub fn take_over(&mut self, Handover { account, held }: Handover) {
        self.start = Account { held, ..account };
        ACCOUNT.set(account);
    }
}

/// A frame's account, for another thread to go on with.
#[derive(Clone, Copy)]
pub(super) struct Handover {
    account: Account,
    /// What was held when the frame was opened.
    held: f64,
}

/// Bytes that are counted beside all else until this is dropped, which must be on the same thread.
pub struct Kept(f64);

impl Drop for Kept {
    fn drop(&mut self) {
        update(|own| own.kept -= self.0);
    }
}

impl Account {
    /// That of a call which is part of no other.
    pub const EMPTY: Self = Self {
        limit: None,
        held: 0.0,
        kept: 0.0,
        reserved: 0.0,
        copies: 1.0,
        promised: 0,
        confined: None,
        machine: None,
    };

    pub fn current() -> Self {
        ACCOUNT.get()
    }

    /// For work within this one, under a limit of its own, on so many threads at once.
    pub fn inner(self, limit: Option<u64>, threads: usize) -> Self {
        let (limit, copies) = (limit.into_iter().chain(self.limit).min(), self.copies * threads as f64);
        Self { limit, held: self.held + self.copies * self.reserved, reserved: 0.0, copies, ..self }
    }

    pub fn open(self) -> Frame {
        Frame { before: ACCOUNT.replace(self), start: self }
    }

    fn exceeded_limit(&self, need: f64) -> Option<f64> {
        let limit = match self.limit {
            Some(limit) => limit as f64,
            None if need <= MODEST => MODEST,
            None => {
                let limit = self.machine.unwrap_or_else(machine::memory);
                update(|own| own.machine = Some(limit));
                limit
            }
        };
        (need > limit || need.is_nan()).then_some(limit)
    }
}

fn update(change: impl FnOnce(&mut Account)) {
    let mut account = ACCOUNT.get();
    change(&mut account);
    ACCOUNT.set(account);
}

/// The bytes last reserved.
pub(super) fn reserved() -> f64 {
    ACCOUNT.get().reserved
}

pub(super) fn set_reserved(bytes: f64) {
    update(|own| own.reserved = bytes);
}

/// Opens a frame in which so many bytes stay in use, in place of those last reserved.
pub(super) fn hold(bytes: f64) -> Frame {
    Account { reserved: bytes, ..ACCOUNT.get() }.inner(None, 1).open()
}

/// Whether there is memory to begin a call, and for the message of a refusal.
pub fn has_some() -> bool {
    machine::grants(const { (1.5 * TINY) as usize })
}

/// Makes sure of bytes that are needed beside those last reserved. A task on any thread may ask.
pub fn reserve_beside(bytes: f64, what: impl Fn() -> String) -> Result<()> {
    let _frame = ACCOUNT.get().open();
    check(reserved() + bytes, 0, what).map(drop)
}

/// The same for bytes that stay in use through later stages.
pub fn keep(bytes: f64, what: impl Fn() -> String) -> Result<Kept> {
    reserve_beside(bytes, what)?;
    let bytes = (ACCOUNT.get().copies * bytes).ceil();
    update(|own| own.kept += bytes);
    Ok(Kept(bytes))
}

/// Returns whether there is room for so many more threads as well.
pub(super) fn check(bytes: f64, helpers: usize, what: impl Fn() -> String) -> Result<bool> {
    let account = ACCOUNT.get();
    let need = account.held + account.kept + account.copies * bytes;
    if let Some(limit) = account.exceeded_limit(need) {
        let source = if account.limit.is_some() { "memory_limit is" } else { "this machine has" };
        let (what, need, limit) = (what(), in_words(need), in_words(limit));
        return Err(Error::TooLarge(format!("{what} would need {need} of memory; {source} {limit}")));
    }
    if need <= TINY {
        return Ok(true);
    }
    let confined = account.confined.unwrap_or_else(machine::is_confined);
    update(|own| own.confined = Some(confined));
    if account.copies * bytes <= MODEST && !confined {
        return Ok(true);
    }
    let each_thread = machine::packing_buffer() + ALLOCATOR_SLACK;
    let (new, threads) =
        (account.copies * bytes + each_thread, helpers as f64 * (THREAD_ADDRESS_SPACE + each_thread));
    // The promise comes before the look, so that of two calls at once one sees the other. Tasks have their job's.
    let wanted =
        if account.copies == 1.0 { ((new + threads + THREAD_ADDRESS_SPACE) / 1e6) as u64 } else { 0 };
    let promised = wanted.max(account.promised);
    let others = 1e6 * promises::make(promised - account.promised).saturating_sub(promised) as f64;
    if !machine::has_room(new + others, confined) {
        promises::withdraw(promised - account.promised);
        let beside = if others > 0.0 { " beside that of the other calls under way" } else { "" };
        let (what, need) = (what(), in_words(new));
        return Err(Error::OutOfMemory(format!(
            "{what} needs {need} of memory, which the system refused{beside}"
        )));
    }
    update(|own| own.promised = promised);
    Ok(!confined || helpers == 0 || machine::has_room(new + others + threads, confined))
}

/// A size as people read it, with the exact figure of bytes where that differs.
fn in_words(bytes: f64) -> String {
    let units = [(1e18, "EB"), (1e15, "PB"), (1e12, "TB"), (1e9, "GB"), (1e6, "MB"), (1e3, "kB")];
    match units.iter().find(|(size, _)| bytes >= *size) {
        _ if !bytes.is_finite() => "more than 1e308 bytes".into(),
        _ if bytes >= 1e21 => format!("{bytes:.2e} bytes"),
        Some((size, unit)) => format!("{:.1} {unit} ({bytes:.2e} bytes)", bytes / size),
        None => format!("{bytes:.0} bytes"),
    }
}

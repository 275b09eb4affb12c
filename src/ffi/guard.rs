//! The one guard around every export: errors and panics become statuses, and nothing is printed.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::float_mode;
use super::options::{Caller, mpencil_options};
use super::status::{self, MPENCIL_INTERNAL, MPENCIL_OUT_OF_MEMORY};
use crate::runtime::{IN_GUARDED_CALL, memory};
use crate::{Error, Options, Result};

/// Runs the body, which returns a status that is not negative, in the default floating-point mode.
pub(super) fn guard(body: impl FnOnce() -> Result<i32>) -> i32 {
    if !memory::has_some() {
        return exhausted();
    }
    float_mode::in_standard_mode(|| catch(body))
}

/// The status of a call that has no memory even for a message.
fn exhausted() -> i32 {
    status::record(
        MPENCIL_OUT_OF_MEMORY,
        "the system refused the few thousand bytes with which a call begins",
    )
}

fn catch(body: impl FnOnce() -> Result<i32>) -> i32 {
    // A Rust program that links the crate keeps its own hook for its own panics.
    static QUIET: Once = Once::new();
    if !std::thread::panicking() {
        QUIET.call_once(|| {
            let earlier = panic::take_hook();
            panic::set_hook(Box::new(move |info| {
                if !IN_GUARDED_CALL.get() {
                    earlier(info);
                }
            }));
        });
    }
    let nested = IN_GUARDED_CALL.replace(true);
    let status = match panic::catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(status)) => status,
        Ok(Err(error)) => status::record(status::of_error(&error), &error.to_string()),
        Err(payload) => {
            let text = payload
                .downcast_ref::<String>()
                .map(String::as_str)
                .or(payload.downcast_ref::<&str>().copied());
            status::record(
                MPENCIL_INTERNAL,
                &format!("internal error: {}", text.unwrap_or("a panic without a message")),
            )
        }
    };
    IN_GUARDED_CALL.set(nested);
    status
}

/// [`guard`] for a function that takes options. The body gets them, or what is wrong with them, so that it
/// can clear its outputs first. The callback runs in the caller's floating-point mode.
pub(super) unsafe fn guard_with_options(
    options: *const mpencil_options,
    body: impl FnOnce(Result<Options>) -> Result<i32>,
) -> i32 {
    unsafe { guard_with_box(options, 0, body) }
}

/// The same for a function that takes a box, in r parameters.
pub(super) unsafe fn guard_with_box(
    options: *const mpencil_options,
    r: i64,
    body: impl FnOnce(Result<Options>) -> Result<i32>,
) -> i32 {
    let callers_mode = float_mode::current();
    if !memory::has_some() {
        _ = body(Err(Error::OutOfMemory(String::new())));
        return exhausted();
    }
    let run = || match unsafe { Caller::read(options) } {
        Ok(caller) => {
            let progress = |fraction: f64| unsafe { caller.report(callers_mode, fraction) };
            body(unsafe { caller.options(r, &progress) })
        }
        Err(error) => body(Err(error)),
    };
    float_mode::in_standard_mode(|| catch(run))
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;
    use std::sync::Barrier;

    use super::*;
    use crate::runtime::{Context, Work};

    fn last_error() -> String {
        unsafe { CStr::from_ptr(status::mpencil_last_error()) }.to_str().unwrap().into()
    }

    #[test]
    fn a_panic_on_either_thread_becomes_a_status_with_its_message() {
        for on_caller in [true, false] {
            let (caller, both_started) = (std::thread::current().id(), Barrier::new(2));
            let status = guard(|| {
                let context = Context::new(&Options { threads: Some(2), ..Options::default() })?;
                context.map(
                    Work { tasks: 2, flops: 1e12, progress: 1.0 },
                    || (),
                    |(), _, _| {
                        both_started.wait();
                        assert!(IN_GUARDED_CALL.get(), "the panic would be printed");
                        assert!(
                            (std::thread::current().id() == caller) != on_caller,
                            "broke with {on_caller}"
                        );
                    },
                )?;
                Ok(0)
            });
            assert_eq!(
                (status, last_error()),
                (MPENCIL_INTERNAL, format!("internal error: broke with {on_caller}"))
            );
        }
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        assert_eq!(guard(|| Err(Error::TooLarge("λ".repeat(2000)))), status::MPENCIL_TOO_LARGE);
        assert_eq!(last_error(), "λ".repeat(511));
    }
}

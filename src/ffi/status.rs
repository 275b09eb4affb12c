//! Statuses and their messages.

use std::cell::RefCell;
use std::ffi::{CStr, c_char};

use crate::Error;

/// Success: the solution set is complete.
pub const MPENCIL_OK: i32 = 0;
/// A warning: all that is listed is a solution, but completeness or a rank decision is in doubt.
pub const MPENCIL_INCOMPLETE: i32 = 1;
/// A NULL pointer, a size below 1, lda < m, or an option out of range.
pub const MPENCIL_INVALID_ARGUMENT: i32 = -1;
/// NaN or infinity in the input.
pub const MPENCIL_NOT_FINITE: i32 = -2;
/// A size overflows, or the work cannot fit memory_limit.
pub const MPENCIL_TOO_LARGE: i32 = -3;
/// The system refused the memory that the work needs.
pub const MPENCIL_OUT_OF_MEMORY: i32 = -4;
/// The progress callback asked to stop.
pub const MPENCIL_CANCELLED: i32 = -5;
/// No route got an answer.
pub const MPENCIL_NO_CONVERGENCE: i32 = -6;
/// The method that the caller forced cannot take this problem.
pub const MPENCIL_UNSUPPORTED: i32 = -7;
/// A fault in the library; mpencil_last_error has its message.
pub const MPENCIL_INTERNAL: i32 = -8;

/// The longest message with its final zero. A fixed buffer needs no destructor when a thread ends.
const MESSAGE_BYTES: usize = 1024;

thread_local! {
    static LAST_ERROR: RefCell<[u8; MESSAGE_BYTES]> = const { RefCell::new([0; MESSAGE_BYTES]) };
}

/// Keeps the message for this thread, and returns the status.
pub(super) fn record(status: i32, message: &str) -> i32 {
    let length =
        (0..=message.len().min(MESSAGE_BYTES - 1)).rfind(|&end| message.is_char_boundary(end)).unwrap_or(0);
    LAST_ERROR.with_borrow_mut(|buffer| {
        buffer[..length].copy_from_slice(&message.as_bytes()[..length]);
        buffer[length] = 0;
    });
    status
}

pub(super) fn of_error(error: &Error) -> i32 {
    match error {
        Error::InvalidArgument(_) => MPENCIL_INVALID_ARGUMENT,
        Error::NotFinite(_) => MPENCIL_NOT_FINITE,
        Error::TooLarge(_) => MPENCIL_TOO_LARGE,
        Error::OutOfMemory(_) => MPENCIL_OUT_OF_MEMORY,
        Error::Cancelled => MPENCIL_CANCELLED,
        Error::NoConvergence(_) => MPENCIL_NO_CONVERGENCE,
        Error::Unsupported(_) => MPENCIL_UNSUPPORTED,
    }
}

/// The status of an answer, with its doubt recorded.
pub(super) fn of_doubt(doubt: Option<&str>) -> i32 {
    doubt.map_or(MPENCIL_OK, |doubt| record(MPENCIL_INCOMPLETE, doubt))
}

/// This thread's last non-zero status in words, as UTF-8; empty if there has been none. The text stays until
/// the thread's next non-zero status.
#[unsafe(no_mangle)]
pub extern "C" fn mpencil_last_error() -> *const c_char {
    LAST_ERROR.with(|buffer| buffer.as_ptr().cast_const().cast())
}

/// What a status means in general. The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn mpencil_status_message(status: i32) -> *const c_char {
    let message: &CStr = match status {
        MPENCIL_OK => c"success",
        MPENCIL_INCOMPLETE => c"the solution set may be incomplete",
        MPENCIL_INVALID_ARGUMENT => c"invalid argument",
        MPENCIL_NOT_FINITE => c"NaN or infinity in the input",
        MPENCIL_TOO_LARGE => c"the problem is too large",
        MPENCIL_OUT_OF_MEMORY => c"out of memory",
        MPENCIL_CANCELLED => c"cancelled",
        MPENCIL_NO_CONVERGENCE => c"no convergence",
        MPENCIL_UNSUPPORTED => c"the method cannot take this problem",
        MPENCIL_INTERNAL => c"internal error",
        _ => c"unknown status",
    };
    message.as_ptr()
}

/// The library's version, as "major.minor.patch". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn mpencil_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

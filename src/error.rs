//! Why a call gave no answer.

/// The reason a call failed. Each message names the cause as the caller sees it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A size, a shape or an option is out of range.
    #[error("{0}")]
    InvalidArgument(String),
    /// The input holds NaN or infinity.
    #[error("{0}")]
    NotFinite(String),
    /// A size overflows, or the work cannot fit the memory limit.
    #[error("{0}")]
    TooLarge(String),
    /// The system refused the memory that the work needs.
    #[error("{0}")]
    OutOfMemory(String),
    /// The progress callback asked to stop.
    #[error("cancelled by the progress callback")]
    Cancelled,
    /// No route got an answer.
    #[error("{0}")]
    NoConvergence(String),
    /// The method that the caller forced cannot take this problem.
    #[error("{0}")]
    Unsupported(String),
}

impl Error {
    /// An entry is NaN, or else infinite. The message says what is `counted` from 1.
    pub(crate) fn not_finite(entry: &str, nan: bool, counted: &str) -> Self {
        Self::NotFinite(format!("{entry} is {} ({counted} from 1)", if nan { "NaN" } else { "infinite" }))
    }

    /// The same error, said of the block with this index.
    pub(crate) fn in_block(self, index: usize) -> Self {
        self.within(&format!("block {} (counted from 1)", index + 1))
    }

    /// The same error, said of a part of the input.
    pub(crate) fn within(mut self, part: &str) -> Self {
        if let Self::InvalidArgument(text)
        | Self::NotFinite(text)
        | Self::TooLarge(text)
        | Self::OutOfMemory(text) = &mut self
        {
            *text = format!("{part}: {text}");
        }
        self
    }
}

/// The result of every fallible function in this crate.
pub type Result<T> = std::result::Result<T, Error>;

/// Returns [`Error::InvalidArgument`] with a formatted message unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::Error::InvalidArgument(format!($($message)+)));
        }
    };
}
pub(crate) use require;

//! What one call carries through the pipeline: its settings, random numbers, threads, memory, progress and trace.

mod cgroup;
mod context;
mod isa;
mod machine;
pub mod memory;
mod parallel;
mod promises;
mod relay;
mod reserve;
mod steps;
mod team;

pub use crate::linalg::random::Random;
pub use context::Context;
#[cfg(any(test, feature = "bench-kernels"))]
pub use isa::Isa;
pub use isa::Kind;
pub use parallel::{Pulse, Work};
pub use team::IN_GUARDED_CALL;

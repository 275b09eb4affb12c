//! Vector kernels that work on one node, candidate or path in each lane.
//!
//! A kernel is written once, generic over [`Lanes`], and [`dispatch!`] picks the instructions at run time.
//! Its body goes inside [`vectorized!`], and whatever it calls on lanes is `#[inline(always)]` or does the
//! same; closures and iterator adaptors around lane arithmetic would be compiled without the instructions.
//!
//! pulp, which faer uses, passes its instructions as a token that every operation takes, so a formula cannot be
//! written with operators on a complex lane type. Its masks are vectors on AVX2, where pivoting here needs one bit
//! a lane to count and combine, and it has no portable way to split off an exponent. The dozen operations that
//! the kernels need are less code than an adapter would be.

mod complex;
pub mod eigenvalues;
mod entries;
pub mod jacobian;
pub mod lu;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;
pub mod program;
#[cfg(test)]
mod tests;
mod vector;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use complex::{Cx, length, normalize, read_lane, write_lane};
#[cfg(target_arch = "aarch64")]
pub use neon::Neon;
pub use portable::Portable;
pub(crate) use vector::vectorized;
pub use vector::{Doubles, Lanes, MOST_LANES, Mask, Real};
#[cfg(target_arch = "x86_64")]
pub use x86::{Avx2, Avx512};

/// Calls a function that is generic over [`Lanes`] with the type for an [`Isa`](crate::runtime::Isa).
macro_rules! dispatch {
    ($isa:expr, $kernel:ident($($argument:expr),*)) => {
        match $isa.kind() {
            #[cfg(target_arch = "x86_64")]
            $crate::runtime::Kind::Avx512 => $kernel::<$crate::lanes::Avx512>($($argument),*),
            #[cfg(target_arch = "x86_64")]
            $crate::runtime::Kind::Avx2 => $kernel::<$crate::lanes::Avx2>($($argument),*),
            #[cfg(target_arch = "aarch64")]
            $crate::runtime::Kind::Neon => $kernel::<$crate::lanes::Neon>($($argument),*),
            $crate::runtime::Kind::Portable => $kernel::<$crate::lanes::Portable>($($argument),*),
        }
    };
}
pub(crate) use dispatch;

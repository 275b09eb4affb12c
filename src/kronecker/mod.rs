//! The operators of Gungah, Alsubaie and Jaimoukha, "On the two-parameter matrix pencil problem".
//!
//! Entry (i, j) of an n × n matrix Z is entry jn + i of vec(Z), and entry (i1, …, ir) of x1 ⊗ … ⊗ xr has the
//! digits i1 … ir in base n. Every function refuses NaN and infinity, in its input and in its result, and a
//! result that the machine has no memory for.
//!
//! ```
//! use mpencil::kronecker::{Scaling, determinants};
//! use mpencil::{c64, faer::Mat};
//!
//! let entries = [[1, 0, 4, 0, 7, 0], [2, 0, 5, 0, 8, 0], [3, 0, 0, 6, 9, 0]];
//! let a = entries.map(|a| Mat::from_fn(3, 2, |i, j| c64::from(f64::from(a[2 * i + j]))));
//! let gamma = determinants(&a.each_ref().map(Mat::as_ref), Scaling::Integer)?;
//! assert_eq!(gamma[0][(2, 0)], c64::from(90.0));
//! # Ok::<(), mpencil::Error>(())
//! ```

mod commutator;
mod commuting;
mod decomposable;
mod delta;
mod gamma;
mod limits;
pub(crate) mod minors;
mod sparse;

/// Another name for [`CommutatorBlock`].
#[doc(no_inline)]
pub use commutator::CommutatorBlock as Block;
pub use commutator::{CommutatorBlock, anticommutator, block, commutator};
pub use commuting::{Commuting, commuting_matrices};
pub use decomposable::decompose;
pub use delta::operator_determinants;
pub use gamma::{Scaling, determinants};
pub use sparse::{Sparse, Transform, transform};

pub(crate) use commuting::commuting_shape;
pub(crate) use decomposable::tensor_length;
pub(crate) use delta::delta_shape;
pub(crate) use gamma::gamma_shape;

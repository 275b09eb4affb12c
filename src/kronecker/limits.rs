//! The checks that every operator makes: on sizes before the work, and on its result after.

use faer::{Mat, MatRef};

use crate::problem::Problem;
use crate::runtime::memory::{self, COMPLEX};
use crate::{Error, Result, c64};

/// Sizes are counted in doubles, which hold whole numbers exactly below 2^53.
const EXACT: f64 = (1u64 << 53) as f64;
/// faer rounds a column up to a cache line, which adds at most this many entries.
const PADDING: f64 = 3.0;
/// The bytes that a matrix and its place in a list take beside its entries, rounded up.
const BOOKKEEPING: f64 = 256.0;

/// A size that was counted in floating point. `what` names it for the message.
pub(super) fn whole(count: f64, what: &str) -> Result<usize> {
    if count < EXACT.min(isize::MAX as f64) {
        return Ok(count as usize);
    }
    let figure = if count.is_finite() { format!("{count:.2e}") } else { "more than 1e308".into() };
    Err(Error::TooLarge(format!("there would be {figure} {what}, which overflows")))
}

pub(super) fn power(base: usize, exponent: usize) -> f64 {
    (base as f64).powi(exponent.try_into().unwrap_or(i32::MAX))
}

/// The memory of one matrix.
pub(super) fn bytes(rows: f64, columns: f64) -> f64 {
    COMPLEX * (rows + PADDING) * columns + BOOKKEEPING
}

/// Makes sure that the memory can be had, for a function without options.
pub(super) fn reserve(bytes: f64, what: &str) -> Result<()> {
    memory::reserve_beside(bytes, || what.into())
}

/// Reserves the work's memory, and only then reads the matrices, to check and copy them.
pub(super) fn admit(matrices: &[MatRef<c64>], work: f64, what: &str) -> Result<Vec<Mat<c64>>> {
    let (m, n) = Problem::shape(matrices)?;
    let count = matrices.len() as f64;
    // Each copy comes with a list of exponents, one for every matrix.
    reserve(work + count * (bytes(m as f64, n as f64) + count * size_of::<u32>() as f64), what)?;
    Ok(Problem::pencil(matrices)?.terms.into_iter().map(|(_, matrix)| matrix).collect())
}

pub(super) fn finite(result: Mat<c64>, what: &str) -> Result<Mat<c64>> {
    if result.is_all_finite() {
        return Ok(result);
    }
    Err(Error::NotFinite(format!("an entry of {what} overflows; scale the matrices down")))
}

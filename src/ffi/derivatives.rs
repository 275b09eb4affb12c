//! How eigenvalues move with the matrices.

use super::arguments::{array, check_array, size};
use super::guard::guard_with_options;
use super::options::mpencil_options;
use super::sparse::{self, mpencil_sparse_block};
use super::system::{self, mpencil_block};
use super::{mpencil_complex, status};
use crate::api::read_sparse;
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Options, Result, c64, large};

unsafe fn deliver(
    [r, count]: [i64; 2],
    eigenvalues: *const mpencil_complex,
    options: *const mpencil_options,
    derivatives: *mut mpencil_complex,
    find: impl FnOnce(&[Vec<c64>], &Options) -> Result<Vec<Option<Vec<c64>>>>,
) -> i32 {
    unsafe {
        guard_with_options(options, |options| {
            let (r, options, mut given) = (size(r, "r")?, options?, Vec::new());
            if count != 0 {
                let count = size(count, "count")?;
                check_array(derivatives, &[r, count], "derivatives")?;
                let bytes = 2.0 * COMPLEX * (r as f64 + 4.0) * count as f64;
                Context::new(&options)?.reserve(bytes, || format!("{count} eigenvalues"))?;
                given.extend(
                    array(eigenvalues, &[r + 1, count], "eigenvalues")?.chunks(r + 1).map(<[_]>::to_vec),
                );
            }
            let all = find(&given, &options)?;
            for (k, slopes) in all.iter().enumerate() {
                let slope = |i: usize| slopes.as_ref().map_or(c64::new(f64::NAN, f64::NAN), |own| own[i]);
                (0..r).for_each(|i| derivatives.add(k * r + i).write(slope(i)));
            }
            let doubt = all.iter().position(Option::is_none).map(|k| {
                format!(
                    "eigenvalue {} (counted from 1) has no derivative: it is not an eigenvalue of these blocks, or is multiple or infinite",
                    k + 1
                )
            });
            Ok(status::of_doubt(doubt.as_deref()))
        })
    }
}

/// The derivatives of simple eigenvalues by t at 0, where each block is M + t dM and lambda_0 stays 1.
///
/// changes has each block's dM, of the same m and n but with any terms. The blocks' m-n+1 must add up to r. eigenvalues
/// is (r+1) x count, as a solution has them, and derivatives is r x count. One that is not a simple and finite
/// eigenvalue gets NaN, and the status is then MPENCIL_INCOMPLETE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_derivatives(
    r: i64,
    block_count: i64,
    blocks: *const mpencil_block,
    changes: *const mpencil_block,
    count: i64,
    eigenvalues: *const mpencil_complex,
    options: *const mpencil_options,
    derivatives: *mut mpencil_complex,
) -> i32 {
    unsafe {
        deliver([r, count], eigenvalues, options, derivatives, |eigenvalues, options| {
            let read = |given| system::read(r, block_count, given, options).map(|(blocks, ..)| blocks);
            let (blocks, changes) =
                (read(blocks)?, read(changes).map_err(|error| error.within("the changes"))?);
            crate::derivatives(&blocks, &changes, eigenvalues, options)
        })
    }
}

/// mpencil_derivatives for sparse blocks and changes. If there are r square ones, they stay sparse.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_derivatives_sparse(
    r: i64,
    block_count: i64,
    blocks: *const mpencil_sparse_block,
    changes: *const mpencil_sparse_block,
    count: i64,
    eigenvalues: *const mpencil_complex,
    options: *const mpencil_options,
    derivatives: *mut mpencil_complex,
) -> i32 {
    unsafe {
        deliver([r, count], eigenvalues, options, derivatives, |eigenvalues, options| {
            let read = |given| {
                sparse::read(r, array(given, &[size(block_count, "block_count")?], "blocks")?, options)
            };
            let (blocks, changes) =
                (read(blocks)?, read(changes).map_err(|error| error.within("the changes"))?);
            large::derivatives([&blocks, &changes], read_sparse, eigenvalues, options)
        })
    }
}

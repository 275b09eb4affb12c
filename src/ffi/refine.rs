//! Work at one given λ.

use super::arguments::{self, array, check_array};
use super::guard::guard_with_options;
use super::mpencil_complex;
use super::options::mpencil_options;
use super::solution::{deliver, deliver_sized, mpencil_solution};
use super::status::MPENCIL_OK;
use super::system::{self, mpencil_block};
use crate::error::require;

/// Refines a guess to the eigenpair near it. a is as for mpencil_solve.
///
/// lambda has r+1 entries, and x has n or is NULL. The solution holds that one pair. If it is not simple,
/// the status is MPENCIL_INCOMPLETE and its multiplicity is given as 0, for unknown. A guess that leads to
/// no solution gives MPENCIL_NO_CONVERGENCE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_refine(
    m: i64,
    n: i64,
    r: i64,
    a: *const mpencil_complex,
    lda: i64,
    lambda: *const mpencil_complex,
    x: *const mpencil_complex,
    options: *const mpencil_options,
    solution: *mut *mut mpencil_solution,
) -> i32 {
    unsafe {
        deliver([m, n, r], options, solution, |options| {
            let matrices = arguments::pencil(m, n, r, a, lda, options)?;
            let x = if x.is_null() { None } else { Some(array(x, &[n as usize], "x")?) };
            crate::refine(&matrices, array(lambda, &[matrices.len()], "lambda")?, x, options)
        })
    }
}

/// An orthonormal basis of the null space of M(lambda), within the tolerance. a is as for mpencil_solve.
///
/// lambda has r+1 entries. *nullity is set to the dimension, which is 0 if lambda is no solution. basis is
/// n x capacity and gets that many columns; if it is NULL, only the dimension is found. A capacity of n
/// always suffices; one that is too small gives MPENCIL_INVALID_ARGUMENT, with *nullity set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_null_space(
    m: i64,
    n: i64,
    r: i64,
    a: *const mpencil_complex,
    lda: i64,
    lambda: *const mpencil_complex,
    options: *const mpencil_options,
    basis: *mut mpencil_complex,
    capacity: i64,
    nullity: *mut i64,
) -> i32 {
    unsafe {
        guard_with_options(options, |options| {
            check_array(nullity, &[1], "nullity")?;
            nullity.write(0);
            let options = options?;
            let matrices = arguments::pencil(m, n, r, a, lda, &options)?;
            let space = crate::null_space(&matrices, array(lambda, &[matrices.len()], "lambda")?, &options)?;
            let (n, count) = space.shape();
            nullity.write(count as i64);
            if !basis.is_null() {
                require!(
                    capacity >= count as i64,
                    "capacity is {capacity}, but the null space has dimension {count}"
                );
                check_array(basis, &[n, count], "basis")?;
                (0..count).for_each(|j| basis.add(j * n).copy_from(space.col_as_slice(j).as_ptr(), n));
            }
            Ok(MPENCIL_OK)
        })
    }
}

/// mpencil_refine for a system, or for a polynomial as its one block. x has the blocks' parts one after the other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_refine_system(
    r: i64,
    block_count: i64,
    blocks: *const mpencil_block,
    lambda: *const mpencil_complex,
    x: *const mpencil_complex,
    options: *const mpencil_options,
    solution: *mut *mut mpencil_solution,
) -> i32 {
    unsafe {
        deliver_sized(r, options, solution, |options| {
            let (blocks, _, sizes) = system::read(r, block_count, blocks, options)?;
            let x = if x.is_null() { None } else { Some(array(x, &[sizes[1] as usize], "x")?) };
            Ok((
                crate::refine_system(&blocks, array(lambda, &[r as usize + 1], "lambda")?, x, options)?,
                sizes,
            ))
        })
    }
}

/// mpencil_null_space for each block of a system, or for a polynomial as its one block.
///
/// nullities has block_count entries. basis is n x capacity, where n is the sum of the blocks' columns, or NULL. In
/// the rows of block k, the first nullities[k] columns get its basis; those after it, up to the largest nullity, get zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_null_space_system(
    r: i64,
    block_count: i64,
    blocks: *const mpencil_block,
    lambda: *const mpencil_complex,
    options: *const mpencil_options,
    basis: *mut mpencil_complex,
    capacity: i64,
    nullities: *mut i64,
) -> i32 {
    unsafe {
        guard_with_options(options, |options| {
            let options = options?;
            let (blocks, _, sizes) = system::read(r, block_count, blocks, &options)?;
            check_array(nullities, &[blocks.len()], "nullities")?;
            let spaces =
                crate::null_space_system(&blocks, array(lambda, &[r as usize + 1], "lambda")?, &options)?;
            spaces.iter().enumerate().for_each(|(k, space)| nullities.add(k).write(space.ncols() as i64));
            let count = spaces.iter().map(|space| space.ncols()).max().unwrap_or(0);
            if !basis.is_null() {
                require!(
                    capacity >= count as i64,
                    "capacity is {capacity}, but a null space has dimension {count}"
                );
                check_array(basis, &[sizes[1] as usize, count], "basis")?;
                let column = |j: usize| {
                    spaces.iter().flat_map(move |space| {
                        (0..space.nrows())
                            .map(move |i| if j < space.ncols() { space[(i, j)] } else { 0.0.into() })
                    })
                };
                (0..count).flat_map(column).enumerate().for_each(|(place, z)| basis.add(place).write(z));
            }
            Ok(MPENCIL_OK)
        })
    }
}

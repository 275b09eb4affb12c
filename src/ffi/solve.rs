//! The solvers.

use std::ptr;

use super::arguments::{self, Layout, check_array, size};
use super::many::{Answer, deliver_many};
use super::mpencil_complex;
use super::options::mpencil_options;
use super::solution::{deliver, mpencil_solution};
use crate::Options;
use crate::api::{batch, solve_pencil};
use crate::linalg::{Scalar, binomial};

/// Finds all solutions of (lambda_0 A0 + lambda_1 A1 + lambda_2 A2) x = 0.
///
/// a0, a1 and a2 are m x n and column-major, with leading dimension lda. options may be NULL. Returns a
/// status: if it is negative, *solution is NULL, and otherwise the caller frees *solution.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_solve2(
    m: i64,
    n: i64,
    a0: *const mpencil_complex,
    a1: *const mpencil_complex,
    a2: *const mpencil_complex,
    lda: i64,
    options: *const mpencil_options,
    solution: *mut *mut mpencil_solution,
) -> i32 {
    unsafe {
        deliver([m, n, 2], options, solution, |options| {
            let layout = Layout::new(m, n, lda)?;
            crate::solve(
                &[layout.matrix(a0, "a0")?, layout.matrix(a1, "a1")?, layout.matrix(a2, "a2")?],
                options,
            )
        })
    }
}

/// Finds all solutions of (lambda_0 A0 + ... + lambda_r Ar) x = 0, as mpencil_solve2 does for r = 2.
///
/// a is lda x n x (r+1): Fortran's A(lda, n, 0:r), or MATLAB's cat(3, A0, A1, ...).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_solve(
    m: i64,
    n: i64,
    r: i64,
    a: *const mpencil_complex,
    lda: i64,
    options: *const mpencil_options,
    solution: *mut *mut mpencil_solution,
) -> i32 {
    unsafe {
        deliver([m, n, r], options, solution, |options| {
            crate::solve(&arguments::pencil(m, n, r, a, lda, options)?, options)
        })
    }
}

/// mpencil_solve for real matrices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_solve_real(
    m: i64,
    n: i64,
    r: i64,
    a: *const f64,
    lda: i64,
    options: *const mpencil_options,
    solution: *mut *mut mpencil_solution,
) -> i32 {
    unsafe {
        deliver([m, n, r], options, solution, |options| {
            crate::solve_real(&arguments::pencil(m, n, r, a, lda, options)?, options)
        })
    }
}

/// Finds the finite solutions of M x = 0, where M is the sum over t of
/// lambda_1^e(1,t) ... lambda_r^e(r,t) A_t. Every lambda_0 in the answer is 1.
///
/// exponents is r x terms, and a is lda x n x terms. Terms with the same exponents add up.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_solve_polynomial(
    m: i64,
    n: i64,
    r: i64,
    terms: i64,
    exponents: *const i64,
    a: *const mpencil_complex,
    lda: i64,
    options: *const mpencil_options,
    solution: *mut *mut mpencil_solution,
) -> i32 {
    unsafe {
        deliver([m, n, r], options, solution, |options| {
            let (layout, r, terms) = (Layout::new(m, n, lda)?, size(r, "r")?, size(terms, "terms")?);
            let matrices = layout.stack(a, terms, options)?;
            crate::solve_polynomial(&arguments::exponents(exponents, r, terms, options)?, &matrices, options)
        })
    }
}

/// Solves count pencils of one size, spread over the threads, each as mpencil_solve would.
///
/// a is lda x n x (r+1) x count. solutions and statuses have count entries, and the caller frees each
/// solution. Returns MPENCIL_OK if every status is, and otherwise MPENCIL_INCOMPLETE, with the message of the
/// first that is not. An error of the call as a whole leaves every solution NULL and is every status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_solve_batch(
    m: i64,
    n: i64,
    r: i64,
    count: i64,
    a: *const mpencil_complex,
    lda: i64,
    options: *const mpencil_options,
    solutions: *mut *mut mpencil_solution,
    statuses: *mut i32,
) -> i32 {
    unsafe { solve_batch([m, n, r], count, a, lda, options, solutions, statuses) }
}

/// mpencil_solve_batch for real matrices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_solve_batch_real(
    m: i64,
    n: i64,
    r: i64,
    count: i64,
    a: *const f64,
    lda: i64,
    options: *const mpencil_options,
    solutions: *mut *mut mpencil_solution,
    statuses: *mut i32,
) -> i32 {
    unsafe { solve_batch([m, n, r], count, a, lda, options, solutions, statuses) }
}

unsafe fn solve_batch<T: Scalar>(
    [m, n, r]: [i64; 3],
    count: i64,
    a: *const T,
    lda: i64,
    options: *const mpencil_options,
    solutions: *mut *mut mpencil_solution,
    statuses: *mut i32,
) -> i32 {
    let solver = |count: usize, options: &Options| {
        let (layout, terms) = (Layout::new(m, n, lda)?, size(r, "r")?.saturating_add(1));
        let stride = check_array(a, &[layout.lda, layout.n, terms, count], "a")? / count;
        // Addresses cross threads as numbers; the input is only read.
        let address = a.expose_provenance();
        batch(count, [layout.m, layout.n, terms - 1], options, |index, options| {
            let first = unsafe { ptr::with_exposed_provenance::<T>(address).add(index * stride) };
            let solution = solve_pencil(&unsafe { layout.stack(first, terms, options) }?, options)?;
            Ok(Answer::new(solution, [m, n, r]))
        })
    };
    unsafe { deliver_many((count, ["count", "pencil"]), r, options, solutions, statuses, solver) }
}

/// Joins the shares of a solve, and confirms their count.
///
/// Each share is a call of mpencil_solve on the same pencil with the same seed and share_count, and returns
/// MPENCIL_INCOMPLETE. counts has the count of each of the share_count shares, 0 for a missing one.
/// eigenvalues is (r+1) x (the sum of counts): those of all the shares, in order. A missing share or solution
/// gives MPENCIL_INCOMPLETE. Shares take pencils with m = n+r-1, and find their simple solutions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_merge(
    m: i64,
    n: i64,
    r: i64,
    a: *const mpencil_complex,
    lda: i64,
    share_count: i64,
    counts: *const i64,
    eigenvalues: *const mpencil_complex,
    options: *const mpencil_options,
    solution: *mut *mut mpencil_solution,
) -> i32 {
    unsafe {
        deliver([m, n, r], options, solution, |options| {
            let matrices = arguments::pencil(m, n, r, a, lda, options)?;
            let most = binomial(m as usize, r as usize);
            let shares = arguments::shares(share_count, counts, eigenvalues, matrices.len(), most)?;
            crate::merge(&matrices, &shares, options)
        })
    }
}

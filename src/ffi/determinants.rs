//! The paper's operators on a whole pencil.

use super::arguments::{self, array, check_array, size};
use super::buffer::Buffer;
use super::guard::{guard, guard_with_options};
use super::mpencil_complex;
use super::options::mpencil_options;
use crate::error::require;
use crate::kronecker::{self, Scaling, delta_shape, gamma_shape};
use crate::{Options, Result};

/// Gamma_i = U Delta_i V^T, where U and V have orthonormal rows.
pub const MPENCIL_SCALING_ORTHOGONAL: i32 = 0;
/// U and V have entries 0, 1 and -1, which gives the matrices printed in the paper.
pub const MPENCIL_SCALING_INTEGER: i32 = 1;

fn scaling_of(code: i32) -> Result<Scaling> {
    require!(
        matches!(code, MPENCIL_SCALING_ORTHOGONAL | MPENCIL_SCALING_INTEGER),
        "scaling is {code}; it must be one of MPENCIL_SCALING_*, 0 or 1"
    );
    Ok(if code == MPENCIL_SCALING_INTEGER { Scaling::Integer } else { Scaling::Orthogonal })
}

/// The Kronecker determinants Gamma_0 to Gamma_r, each C(m, r) x C(n+r-1, r). a is as for mpencil_solve.
///
/// gamma gets rows x columns x (r+1) entries, column-major and packed; capacity counts the entries that it
/// has room for. If gamma is NULL, only *rows and *columns are set, and a is not read. An error writes
/// nothing. Rows are the sets i1 < ... < ir in lexicographic order. Columns are the n multisets (j, ..., j),
/// and then the other j1 <= ... <= jr in lexicographic order. scaling is one of MPENCIL_SCALING_*.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_kronecker_determinants(
    m: i64,
    n: i64,
    r: i64,
    a: *const mpencil_complex,
    lda: i64,
    scaling: i32,
    gamma: *mut mpencil_complex,
    capacity: i64,
    rows: *mut i64,
    columns: *mut i64,
) -> i32 {
    guard(|| unsafe {
        let (shape, scaling) =
            (gamma_shape(size(m, "m")?, size(n, "n")?, size(r, "r")?)?, scaling_of(scaling)?);
        Buffer { name: "gamma", data: gamma, capacity, rows, columns }.fill(shape, r as usize + 1, || {
            kronecker::determinants(&arguments::pencil(m, n, r, a, lda, &Options::default())?, scaling)
        })
    })
}

/// The operator determinants Delta_0 to Delta_r, each m^r x n^r. For r = 2, Delta_0 is the commutator of A1
/// and A2, and so on cyclically. The arguments are as for mpencil_kronecker_determinants.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_operator_determinants(
    m: i64,
    n: i64,
    r: i64,
    a: *const mpencil_complex,
    lda: i64,
    delta: *mut mpencil_complex,
    capacity: i64,
    rows: *mut i64,
    columns: *mut i64,
) -> i32 {
    guard(|| unsafe {
        let shape = delta_shape(size(m, "m")?, size(n, "n")?, size(r, "r")?)?;
        Buffer { name: "delta", data: delta, capacity, rows, columns }.fill(shape, r as usize + 1, || {
            kronecker::operator_determinants(&arguments::pencil(m, n, r, a, lda, &Options::default())?)
        })
    })
}

/// The commuting matrices Gamma^-1 Gamma_i, where Gamma is the sum of alpha_i Gamma_i and m = n+r-1. Their
/// joint eigenvalues are the solutions, scaled so that the sum of alpha_i lambda_i is 1.
///
/// alpha has r+1 entries, or is NULL to have them drawn from the seed. alpha_used gets those that were used,
/// unless it is NULL or the call is a query. The other arguments are as for mpencil_kronecker_determinants.
/// A given alpha that makes Gamma singular is MPENCIL_INVALID_ARGUMENT. If every draw does, the solution set
/// is infinite, and the status is MPENCIL_UNSUPPORTED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_commuting_matrices(
    m: i64,
    n: i64,
    r: i64,
    a: *const mpencil_complex,
    lda: i64,
    scaling: i32,
    alpha: *const mpencil_complex,
    options: *const mpencil_options,
    alpha_used: *mut mpencil_complex,
    matrices: *mut mpencil_complex,
    capacity: i64,
    rows: *mut i64,
    columns: *mut i64,
) -> i32 {
    let body = |options: Result<Options>| unsafe {
        let (options, scaling) = (options?, scaling_of(scaling)?);
        let shape = kronecker::commuting_shape(size(m, "m")?, size(n, "n")?, size(r, "r")?)?;
        let count = r as usize + 1;
        Buffer { name: "matrices", data: matrices, capacity, rows, columns }.fill(shape, count, || {
            let pencil = arguments::pencil(m, n, r, a, lda, &options)?;
            let alpha = if alpha.is_null() { None } else { Some(array(alpha, &[count], "alpha")?) };
            let found = kronecker::commuting_matrices(&pencil, scaling, alpha, &options)?;
            if !alpha_used.is_null() {
                alpha_used.copy_from(found.alpha.as_ptr(), check_array(alpha_used, &[count], "alpha_used")?);
            }
            Ok(found.matrices)
        })
    };
    unsafe { guard_with_options(options, body) }
}

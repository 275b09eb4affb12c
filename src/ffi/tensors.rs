//! The paper's operators on vectors of n^2 or n^r entries.

use super::arguments::{array, check_array, size};
use super::buffer::check_room;
use super::guard::guard;
use super::mpencil_complex;
use super::status::MPENCIL_OK;
use crate::kronecker::{self, Transform, tensor_length};
use crate::{DEFAULT_TOLERANCE, Error};

/// The commutation matrix K, with n^2 rows: K vec(Z) = vec(Z^T).
pub const MPENCIL_TRANSFORM_K: i32 = 0;
/// The symmetric projection H = (I + K)/2, with n^2 rows.
pub const MPENCIL_TRANSFORM_H: i32 = 1;
/// The skew-symmetric projection F = (I - K)/2, with n^2 rows.
pub const MPENCIL_TRANSFORM_F: i32 = 2;
/// S_D, with n rows: it selects the diagonal of Z.
pub const MPENCIL_TRANSFORM_SD: i32 = 3;
/// S_L, with n(n-1)/2 rows: it selects the strictly lower triangle of Z, by columns.
pub const MPENCIL_TRANSFORM_SL: i32 = 4;
/// S_U, with n(n-1)/2 rows: it selects the strictly upper triangle of Z, by rows.
pub const MPENCIL_TRANSFORM_SU: i32 = 5;
/// The symmetric compression V, with n(n+1)/2 rows: S_D above (S_L + S_U)/sqrt(2).
pub const MPENCIL_TRANSFORM_V: i32 = 6;
/// The skew-symmetric compression U = (S_L - S_U)/sqrt(2), with n(n-1)/2 rows.
pub const MPENCIL_TRANSFORM_U: i32 = 7;

const TRANSFORMS: [(i32, Transform); 8] = [
    (MPENCIL_TRANSFORM_K, Transform::Commutation),
    (MPENCIL_TRANSFORM_H, Transform::SymmetricProjection),
    (MPENCIL_TRANSFORM_F, Transform::SkewProjection),
    (MPENCIL_TRANSFORM_SD, Transform::DiagonalSelection),
    (MPENCIL_TRANSFORM_SL, Transform::LowerSelection),
    (MPENCIL_TRANSFORM_SU, Transform::UpperSelection),
    (MPENCIL_TRANSFORM_V, Transform::SymmetricCompression),
    (MPENCIL_TRANSFORM_U, Transform::SkewCompression),
];

/// One of the sparse matrices that act on vec(Z), for an n x n matrix Z. It has *rows rows and n^2 columns.
///
/// kind is one of MPENCIL_TRANSFORM_*. row_indices, column_indices and values each have room for capacity
/// entries and get *count, counted from 0 and sorted by row and then by column. If values is NULL, only
/// *rows and *count are set. An error writes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_transform(
    n: i64,
    kind: i32,
    row_indices: *mut i64,
    column_indices: *mut i64,
    values: *mut f64,
    capacity: i64,
    rows: *mut i64,
    count: *mut i64,
) -> i32 {
    guard(|| unsafe {
        let Some(&(_, kind)) = TRANSFORMS.iter().find(|(code, _)| *code == kind) else {
            let message = format!("kind is {kind}; it must be one of MPENCIL_TRANSFORM_*, from 0 to 7");
            return Err(Error::InvalidArgument(message));
        };
        let n = size(n, "n")?;
        let [height, _, entries] = kind.size(n)?;
        check_array(rows, &[1], "rows")?;
        check_array(count, &[1], "count")?;
        if !values.is_null() {
            check_room(values, capacity, &[entries], "values")?;
            check_array(row_indices, &[entries], "row_indices")?;
            check_array(column_indices, &[entries], "column_indices")?;
            for (k, (i, j, value)) in kronecker::transform(kind, n)?.entries.into_iter().enumerate() {
                row_indices.add(k).write(i as i64);
                column_indices.add(k).write(j as i64);
                values.add(k).write(value);
            }
        }
        rows.write(height as i64);
        count.write(entries as i64);
        Ok(MPENCIL_OK)
    })
}

/// Tests whether z, of n^r entries, is strongly decomposable: the Kronecker product of r copies of one x.
///
/// *decomposable is set to 1 if an x read off z reproduces it within the relative tolerance (0: 1e-10), and
/// otherwise to 0. If it is 1 and x is not NULL, x gets its n entries; they are unique up to an r-th root of
/// unity. An error writes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_decompose(
    n: i64,
    r: i64,
    z: *const mpencil_complex,
    tolerance: f64,
    x: *mut mpencil_complex,
    decomposable: *mut i64,
) -> i32 {
    guard(|| unsafe {
        let (n, r) = (size(n, "n")?, size(r, "r")?);
        let z = array(z, &[tensor_length(n, r)?], "z")?;
        check_array(decomposable, &[1], "decomposable")?;
        let factor =
            kronecker::decompose(z, n, r, if tolerance == 0.0 { DEFAULT_TOLERANCE } else { tolerance })?;
        if let Some(factor) = factor.as_ref().filter(|_| !x.is_null()) {
            x.copy_from(factor.as_ptr(), check_array(x, &[n], "x")?);
        }
        decomposable.write(factor.is_some().into());
        Ok(MPENCIL_OK)
    })
}

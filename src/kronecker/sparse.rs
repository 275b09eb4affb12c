//! The real sparse matrices that transpose Z, split it into its symmetric and skew-symmetric parts, and
//! select from it, by acting on vec(Z). None has more than two entries in a row.

use std::f64::consts::FRAC_1_SQRT_2;

use super::limits::{self, power, whole};
use crate::Result;
use crate::error::require;
use crate::linalg::binomial;

/// A matrix with n² columns that acts on vec(Z).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transform {
    /// K, n² rows: gives vec(Zᵀ).
    Commutation,
    /// H = (I + K)/2, n² rows: gives the symmetric part.
    SymmetricProjection,
    /// F = (I − K)/2, n² rows: gives the skew-symmetric part.
    SkewProjection,
    /// S_D, n rows: gives the diagonal.
    DiagonalSelection,
    /// S_L, n(n − 1)/2 rows: gives the strictly lower triangle, by columns.
    LowerSelection,
    /// S_U, n(n − 1)/2 rows: gives the strictly upper triangle, by rows.
    UpperSelection,
    /// V = [S_D; (S_L + S_U)/√2], n(n + 1)/2 rows: an orthonormal basis of the symmetric matrices.
    SymmetricCompression,
    /// U = (S_L − S_U)/√2, n(n − 1)/2 rows: an orthonormal basis of the skew-symmetric matrices.
    SkewCompression,
}

/// A real matrix as triplets.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sparse {
    /// The number of rows.
    pub rows: usize,
    /// The number of columns.
    pub columns: usize,
    /// Row, column and value of each nonzero entry, counted from 0 and sorted by row and then by column.
    pub entries: Vec<(usize, usize, f64)>,
}

impl Transform {
    /// The numbers of rows, of columns and of nonzero entries.
    pub(crate) fn size(self, n: usize) -> Result<[usize; 3]> {
        require!(n > 0, "n is 0; it must be at least 1");
        let (square, pairs) = (whole(power(n, 2), "columns")?, binomial(n, 2) as usize);
        let (rows, entries) = match self {
            Self::Commutation => (square, square),
            Self::SymmetricProjection => (square, n + 4 * pairs),
            Self::SkewProjection => (square, 4 * pairs),
            Self::DiagonalSelection => (n, n),
            Self::LowerSelection | Self::UpperSelection => (pairs, pairs),
            Self::SymmetricCompression => (n + pairs, square),
            Self::SkewCompression => (pairs, 2 * pairs),
        };
        Ok([rows, square, entries])
    }
}

/// One of the matrices that act on vec(Z), for Z of size n × n.
///
/// # Errors
/// If n is 0 or too large.
pub fn transform(kind: Transform, n: usize) -> Result<Sparse> {
    let [rows, columns, count] = kind.size(n)?;
    limits::reserve(count as f64 * size_of::<(usize, usize, f64)>() as f64, "the sparse matrix")?;
    let (mut entries, mut row) = (Vec::with_capacity(count), 0);
    // A row that takes `own` times Z(i, j) and `mirrored` times Z(j, i).
    let mut add_row = |(i, j): (usize, usize), own: f64, mirrored: f64| {
        let pair = if i == j { [own + mirrored, 0.0] } else { [own, mirrored] };
        let mut pair = [(row, j * n + i, pair[0]), (row, i * n + j, pair[1])];
        pair.sort_by_key(|entry| entry.1);
        entries.extend(pair.into_iter().filter(|entry| entry.2 != 0.0));
        row += 1;
    };
    let all = (0..n).flat_map(|j| (0..n).map(move |i| (i, j)));
    let (diagonal, lower) = ((0..n).map(|i| (i, i)), all.clone().filter(|(i, j)| i > j));
    match kind {
        Transform::Commutation => all.for_each(|at| add_row(at, 0.0, 1.0)),
        Transform::SymmetricProjection => all.for_each(|at| add_row(at, 0.5, 0.5)),
        Transform::SkewProjection => all.for_each(|at| add_row(at, 0.5, -0.5)),
        Transform::DiagonalSelection => diagonal.for_each(|at| add_row(at, 1.0, 0.0)),
        Transform::LowerSelection => lower.for_each(|at| add_row(at, 1.0, 0.0)),
        Transform::UpperSelection => lower.for_each(|at| add_row(at, 0.0, 1.0)),
        Transform::SymmetricCompression => {
            diagonal.for_each(|at| add_row(at, 1.0, 0.0));
            lower.for_each(|at| add_row(at, FRAC_1_SQRT_2, FRAC_1_SQRT_2));
        }
        Transform::SkewCompression => lower.for_each(|at| add_row(at, FRAC_1_SQRT_2, -FRAC_1_SQRT_2)),
    }
    Ok(Sparse { rows, columns, entries })
}

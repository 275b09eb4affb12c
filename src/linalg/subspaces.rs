//! The invariant subspaces of an upper triangular matrix T. faer cannot reorder a Schur form.

use faer::{Mat, MatRef};

use super::vector::{ONE, ZERO};
use crate::c64;

/// Bases (V, W) of the right and left invariant subspaces for the diagonal entries `members`, in ascending
/// order, with WV = I. The spectral projector is VW.
pub fn subspaces(t: MatRef<c64>, members: &[usize]) -> (Mat<c64>, Mat<c64>) {
    let right = right_subspace(t, members);
    let mirrored: Vec<usize> = members.iter().rev().map(|i| t.nrows() - 1 - i).collect();
    let left = right_subspace(t.transpose().reverse_rows_and_cols(), &mirrored);
    let left = left.transpose().reverse_rows_and_cols();
    let dual = super::dense::solve((left * &right).as_ref(), left);
    (right, dual)
}

/// The V with TV = VS whose rows `members` are the identity, by back substitution. In those rows the
/// equation gives S, and in the others V, so T needs no reordering.
pub fn right_subspace(t: MatRef<c64>, members: &[usize]) -> Mat<c64> {
    let mut v = Mat::<c64>::zeros(t.nrows(), members.len());
    for (c, &own) in members.iter().enumerate() {
        v[(own, c)] = ONE;
        let mut sum: Vec<c64> = t.col(own).iter().take(own).copied().collect();
        for i in (0..own).rev() {
            let (factor, column) = match members.binary_search(&i) {
                Ok(earlier) => (-sum[i], v.col(earlier)),
                Err(_) => {
                    let gap = t[(own, own)] - t[(i, i)];
                    v[(i, c)] = sum[i] / if gap == ZERO { c64::from(f64::EPSILON.powi(2)) } else { gap };
                    (v[(i, c)], t.col(i))
                }
            };
            sum[..i].iter_mut().zip(column.iter()).for_each(|(sum, entry)| *sum += factor * entry);
        }
    }
    v
}

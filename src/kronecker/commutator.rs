//! The commutator Δ = A0 ⊗ A1 − A1 ⊗ A0 and the anti-commutator Δ̃ = A0 ⊗ A1 + A1 ⊗ A0.
//!
//! In the orthogonal bases T = [V; U], Δ is block anti-diagonal and Δ̃ block diagonal. Their four blocks that
//! are not zero are the four blocks of 2T(A0 ⊗ A1)Tᵀ.

use faer::{Mat, MatRef};

use super::delta::{delta_shape, product};
use super::limits::{admit, bytes, finite};
use super::sparse::{Transform, transform};
use crate::problem::Problem;
use crate::{Result, c64};

/// A block of TΔTᵀ or of TΔ̃Tᵀ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CommutatorBlock {
    /// VΔ̃Vᵀ, m(m + 1)/2 × n(n + 1)/2.
    Anticommutator11,
    /// VΔUᵀ, m(m + 1)/2 × n(n − 1)/2.
    Commutator12,
    /// UΔVᵀ, m(m − 1)/2 × n(n + 1)/2. It has full column rank exactly when Δ has.
    Commutator21,
    /// UΔ̃Uᵀ, m(m − 1)/2 × n(n − 1)/2.
    Anticommutator22,
}

impl CommutatorBlock {
    fn sides(self) -> [Transform; 2] {
        let (v, u) = (Transform::SymmetricCompression, Transform::SkewCompression);
        match self {
            Self::Anticommutator11 => [v, v],
            Self::Commutator12 => [v, u],
            Self::Commutator21 => [u, v],
            Self::Anticommutator22 => [u, u],
        }
    }

    pub(crate) fn shape(self, m: usize, n: usize) -> Result<(usize, usize)> {
        let [left, right] = self.sides();
        Ok((left.size(m)?[0], right.size(n)?[0]))
    }
}

/// A0 ⊗ A1 − A1 ⊗ A0, which is m² × n². It loses column rank exactly when some ν0 A0 + ν1 A1 does.
///
/// # Errors
/// If the sizes differ, an entry is not finite, or the result is too large.
pub fn commutator(a0: MatRef<c64>, a1: MatRef<c64>) -> Result<Mat<c64>> {
    both_orders([a0, a1], -1.0, "the commutator")
}

/// A0 ⊗ A1 + A1 ⊗ A0, which is m² × n².
///
/// # Errors
/// As for [`commutator`].
pub fn anticommutator(a0: MatRef<c64>, a1: MatRef<c64>) -> Result<Mat<c64>> {
    both_orders([a0, a1], 1.0, "the anti-commutator")
}

/// One block of the commutator or of the anti-commutator, found without forming either.
///
/// # Errors
/// As for [`commutator`].
pub fn block(a0: MatRef<c64>, a1: MatRef<c64>, which: CommutatorBlock) -> Result<Mat<c64>> {
    let (m, n) = Problem::shape(&[a0, a1])?;
    let ((rows, columns), [left, right]) = (which.shape(m, n)?, which.sides());
    let triplets = (left.size(m)?[2] + right.size(n)?[2]) as f64 * size_of::<(usize, usize, f64)>() as f64;
    let a = admit(&[a0, a1], bytes(rows as f64, columns as f64) + triplets, "the block")?;
    let (left, mut block) = (transform(left, m)?, Mat::<c64>::zeros(rows, columns));
    for (column, j, right_weight) in transform(right, n)?.entries {
        for &(row, i, left_weight) in &left.entries {
            block[(row, column)] += product(&a[0], &a[1], i, j) * (2.0 * left_weight * right_weight);
        }
    }
    finite(block, "the block")
}

fn both_orders(pair: [MatRef<c64>; 2], sign: f64, what: &str) -> Result<Mat<c64>> {
    let (m, n) = Problem::shape(&pair)?;
    let (rows, columns) = delta_shape(m, n, 2)?;
    let a = admit(&pair, bytes(rows as f64, columns as f64), what)?;
    let entry = |i, j| product(&a[0], &a[1], i, j) + product(&a[1], &a[0], i, j) * sign;
    finite(Mat::from_fn(rows, columns, entry), what)
}

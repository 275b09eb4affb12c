//! The operator determinants Δi = (−1)^i Σ sgn(σ) Bσ(1) ⊗ … ⊗ Bσ(r), where B1, …, Br are the matrices other
//! than Ai. The sums over all sets of k matrices come from those over k − 1, by expansion along the first
//! factor.

use std::collections::BTreeMap;

use faer::{Mat, MatRef};
use itertools::Itertools;

use super::limits::{admit, bytes, finite, power, whole};
use crate::linalg::binomial;
use crate::problem::Problem;
use crate::{Result, c64};

pub(crate) fn delta_shape(m: usize, n: usize, r: usize) -> Result<(usize, usize)> {
    Ok((whole(power(m, r), "rows")?, whole(power(n, r), "columns")?))
}

/// Entry (i, j) of A ⊗ B.
pub(super) fn product(a: &Mat<c64>, b: &Mat<c64>, i: usize, j: usize) -> c64 {
    let (m, n) = b.shape();
    a[(i / m, j / n)] * b[(i % m, j % n)]
}

/// (−1)^i.
pub(super) fn sign(i: usize) -> f64 {
    if i.is_multiple_of(2) { 1.0 } else { -1.0 }
}

/// Δ0, …, Δr of the r + 1 matrices, each m^r × n^r. For r = 2, Δ0 = A1 ⊗ A2 − A2 ⊗ A1, and so on cyclically.
/// At a solution, λi Δj z = λj Δi z with z = x ⊗ … ⊗ x.
///
/// # Errors
/// If there are not two matrices, the sizes differ, an entry is not finite, or the result is too large.
pub fn operator_determinants(matrices: &[MatRef<c64>]) -> Result<Vec<Mat<c64>>> {
    let ((m, n), r) = (Problem::shape(matrices)?, matrices.len() - 1);
    delta_shape(m, n, r)?;
    let stage = |k| binomial(r + 1, k) * (bytes(power(m, k), power(n, k)) + (k * size_of::<usize>()) as f64);
    let peak = (1..=r).map(|k| stage(k) + stage(k - 1)).fold(0.0, f64::max);
    let a = admit(matrices, peak, "the operator determinants")?;
    let mut sums = BTreeMap::from([(Vec::new(), Mat::<c64>::identity(1, 1))]);
    for k in 1..=r {
        let (rows, columns) = delta_shape(m, n, k)?;
        let expand = |set: Vec<usize>| {
            let rests = (0..k).map(|p| &sums[&[&set[..p], &set[p + 1..]].concat()]).collect_vec();
            let entry = |i, j| (0..k).map(|p| product(&a[set[p]], rests[p], i, j) * sign(p)).sum();
            let sum = Mat::from_fn(rows, columns, entry);
            (set, sum)
        };
        sums = (0..=r).combinations(k).map(expand).collect();
    }
    // In lexicographic order, the set without A0 is the last.
    let signed = sums.into_values().rev().enumerate().map(|(i, mut delta)| {
        (0..delta.ncols()).for_each(|j| delta.col_as_slice_mut(j).iter_mut().for_each(|z| *z *= sign(i)));
        finite(delta, "the operator determinants")
    });
    signed.collect()
}

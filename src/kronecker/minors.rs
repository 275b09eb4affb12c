//! The matrix behind every Kronecker determinant.
//!
//! For m × n matrices B1, …, Bk, each k × k minor of [B1 x, …, Bk x] is a form of degree k in x. Their
//! coefficients are built up one matrix at a time, by expanding the minors along their last column, so no
//! Kronecker product is ever formed.

use faer::{Mat, MatRef};
use itertools::Itertools;

use crate::linalg::{Scalar, binomial};

/// The coefficients of the minors. Rows are the sets i1 < … < ik and columns the monomials j1 ≤ … ≤ jk,
/// both in lexicographic order.
pub fn minors<T: Scalar>(factors: &[MatRef<T>]) -> Mat<T> {
    let (m, n) = factors[0].shape();
    let mut previous = factors[0].to_owned();
    for (factor, k) in factors[1..].iter().zip(2..) {
        // For each row set, each of its members with the index of the set without it.
        let expansions: Vec<(usize, usize)> = (0..m)
            .combinations(k)
            .flat_map(|set| {
                (0..k).map(move |p| (set[p], rank(m, k - 1, set[..p].iter().chain(&set[p + 1..]).copied())))
            })
            .collect();
        let mut next = Mat::<T>::zeros(expansions.len() / k, binomial(n + k - 1, k) as usize);
        for (source, monomial) in (0..n).combinations_with_replacement(k - 1).enumerate() {
            for j in 0..n {
                let product = monomial.iter().copied().merge([j]).enumerate().map(|(p, index)| index + p);
                let (smaller, column) = (previous.col_as_slice(source), factor.col(j));
                let target = next.col_as_slice_mut(rank(n + k - 1, k, product));
                for (sum, expansion) in target.iter_mut().zip(expansions.chunks_exact(k)) {
                    for (p, &(row, rest)) in expansion.iter().enumerate() {
                        let sign = T::from(if (k - 1 - p) % 2 == 0 { 1.0 } else { -1.0 });
                        *sum += sign * column[row] * smaller[rest];
                    }
                }
            }
        }
        previous = next;
    }
    previous
}

/// The most entries that [`minors`] holds at once, for k factors.
pub fn peak_entries(m: usize, n: usize, k: usize) -> f64 {
    let stage = |k: usize| binomial(m, k) * (binomial(n + k - 1, k) + k as f64);
    (1..=k).map(|k| stage(k) + stage(k - 1)).fold(0.0, f64::max)
}

/// The place of an ascending k-subset of 0..size in lexicographic order.
fn rank(size: usize, k: usize, set: impl Iterator<Item = usize>) -> usize {
    let later: f64 = set.enumerate().map(|(p, member)| binomial(size - 1 - member, k - p)).sum();
    (binomial(size, k) - 1.0 - later) as usize
}

//! Sylvester equations X Bᵀ − A X = F with upper triangular A and B, by back substitution.

use faer::linalg::matmul::matmul;
use faer::prelude::{Reborrow, ReborrowMut};
use faer::{Accum, Mat, MatMut, MatRef, Par};

use super::vector::{self, ONE, ZERO};
use super::{reciprocal, size};
use crate::c64;

/// Parts are halved down to this order, so that most of the work is in matrix products.
const SMALL: usize = 8;

/// Overwrites F with X. It is not finite if A and B share an eigenvalue.
pub fn solve(a: MatRef<c64>, b: MatRef<c64>, mut f: MatMut<c64>) {
    let (m, n) = f.shape();
    if m > SMALL && m >= n {
        let ((first, between, _, second), (mut top, mut bottom)) =
            (a.split_at(m / 2, m / 2), f.split_at_row_mut(m / 2));
        solve(second, b, bottom.rb_mut());
        matmul(top.rb_mut(), Accum::Add, between, bottom.rb(), ONE, Par::Seq);
        solve(first, b, top);
    } else if n > SMALL {
        let ((first, between, _, second), (mut left, mut right)) =
            (b.split_at(n / 2, n / 2), f.split_at_col_mut(n / 2));
        solve(a, second, right.rb_mut());
        matmul(left.rb_mut(), Accum::Add, right.rb(), between.transpose(), -ONE, Par::Seq);
        solve(a, first, left);
    } else {
        for j in (0..n).rev() {
            for i in (0..m).rev() {
                let across: c64 = (j + 1..n).map(|l| f[(i, l)] * b[(j, l)]).sum();
                let down: c64 = (i + 1..m).map(|l| a[(i, l)] * f[(l, j)]).sum();
                f[(i, j)] = (f[(i, j)] - across + down) / (b[(j, j)] - a[(i, i)]);
            }
        }
    }
}

/// The symmetric X with J X Kᵀ − K X Jᵀ = F, where K is a triangle above one more row, J is [I; 0], and F is
/// antisymmetric. Only the upper triangle of X is set.
pub fn solve_bordered(k: MatRef<c64>, f: MatRef<c64>) -> Mat<c64> {
    let n = k.ncols();
    // With its last row first, K is a Hessenberg matrix.
    let turned = Mat::from_fn(n + 1, n, |i, j| if i == 0 { k[(n, j)] } else { -k[(i - 1, j)] });
    let mut x = Mat::<c64>::zeros(n, n);
    for j in (0..n).rev() {
        let (later, known) = (n - j - 1, x.submatrix(j, j + 1, 1, n - j - 1).row(0));
        let mut side = f.col(j).subrows(0, j).to_owned();
        side -= x.submatrix(0, j + 1, j, later) * k.row(j).subcols(j + 1, later).transpose();
        side += k.submatrix(0, j + 1, j, later) * known.transpose();
        let head = f[(j, n)] - known * k.row(n).subcols(j + 1, later).transpose();
        let mut column: Vec<c64> = [head].into_iter().chain(side.iter().copied()).collect();
        solve_hessenberg(&turned, k[(j, j)], &mut column);
        x.col_as_slice_mut(j)[..=j].copy_from_slice(&column);
    }
    x
}

/// Solves with the leading part of a Hessenberg matrix whose subdiagonal is shifted. Columns are eliminated from
/// the last, with pivoting, so that no factor is stored.
fn solve_hessenberg(matrix: &Mat<c64>, shift: c64, side: &mut [c64]) {
    let last = side.len() - 1;
    let (mut current, mut steps) =
        (matrix.col_as_slice(last)[..=last].to_vec(), vec![(ZERO, false); last + 1]);
    for k in (1..=last).rev() {
        let next = matrix.col_as_slice(k - 1);
        let (own, other) = (current[k], next[k] + shift);
        let exchanged = size(other) > size(own);
        let inverse = reciprocal(if exchanged { other } else { own });
        let (multiplier, value) = (inverse * if exchanged { own } else { other }, side[k] * inverse);
        if exchanged {
            vector::add_multiple(&mut side[..k], -value, next);
            vector::add_multiple(&mut current[..k], -multiplier, next);
        } else {
            for ((entry, side), next) in current[..k].iter_mut().zip(&mut *side).zip(next) {
                (*side, *entry) = (*side - value * *entry, next - multiplier * *entry);
            }
        }
        (side[k], steps[k]) = (value, (multiplier, exchanged));
    }
    let mut weight = side[0] * reciprocal(current[0]);
    for k in 1..=last {
        let combined = side[k] - steps[k].0 * weight;
        (side[k - 1], weight) = if steps[k].1 { (combined, weight) } else { (weight, combined) };
    }
    side[last] = weight;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::random::Random;

    fn triangle(rows: usize, n: usize, random: &Random) -> Mat<c64> {
        Mat::from_fn(rows, n, |i, j| random.gaussian(false) * f64::from(i <= j || i >= n))
    }

    #[test]
    fn residuals_are_rounding_for_every_shape() {
        let random = Random::new(3);
        for (m, n) in [(1, 1), (1, 19), (7, 2), (23, 40), (33, 9)] {
            let (a, b) = (triangle(m, m, &random), triangle(n, n, &random));
            let f = Mat::from_fn(m, n, |_, _| random.gaussian(false));
            let mut x = f.clone();
            solve(a.as_ref(), b.as_ref(), x.as_mut());
            assert!((&x * b.transpose() - &a * &x - f).norm_l2() < 1e-13 * x.norm_l2(), "{m} x {n}");
        }
    }

    #[test]
    fn the_bordered_equation_needs_no_distinct_eigenvalues() {
        let random = Random::new(4);
        for (n, repeated) in [(1, false), (2, true), (9, false), (30, true)] {
            let (mut k, half) = (triangle(n + 1, n, &random), triangle(n + 1, n + 1, &random));
            (0..n).filter(|_| repeated).for_each(|i| k[(i, i)] = ONE);
            let f = &half - half.transpose();
            let upper = solve_bordered(k.as_ref(), f.as_ref());
            let x = Mat::from_fn(n, n, |i, j| upper[(i.min(j), i.max(j))]);
            let image = Mat::<c64>::identity(n + 1, n) * &x * k.transpose();
            assert!((&image - image.transpose() - f).norm_l2() < 1e-13 * x.norm_l2(), "n = {n}");
        }
    }
}

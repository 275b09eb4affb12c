//! Newton's step at a simple finite solution of a square system, and how far rounding the rows moves that solution.
//!
//! With x and Y the right and left null vectors of each block, Yᴴ (Σ δλk ∂M/∂λk + δM) x = 0.

use itertools::Itertools;
use mpencil::c64;
use mpencil::faer::Mat;
use mpencil::faer::linalg::solvers::DenseSolveCore;

use crate::case::{Equation, MARGIN, Point};
use crate::judge::monomial;
use crate::pencils::combine;

/// What multiplies each matrix in ∂M/∂λk.
fn slopes(block: &Equation, lambda: &[c64], k: usize) -> Vec<c64> {
    let slope = |mut powers: Vec<u32>| {
        let power = powers[k - 1];
        powers[k - 1] = power.saturating_sub(1);
        f64::from(power) * monomial(&powers, &lambda[1..])
    };
    block.powers().into_iter().map(slope).collect()
}

/// The step and the radius in λ1, …, λr, at a λ with λ0 = 1.
fn step(blocks: &[Equation], lambda: &[c64]) -> Option<(Vec<c64>, Vec<f64>)> {
    let (r, mut rows, mut residuals) = (lambda.len() - 1, Vec::new(), Vec::new());
    let scale = lambda[1..].iter().map(|z| z.norm().max(1.0)).collect_vec();
    for block in blocks {
        let (weights, (m, n)) = (block.weights(lambda), block.matrices[0].shape());
        let size = |i: usize| {
            let terms = block.matrices.iter().zip(&weights).map(|(a, w)| a.row(i).norm_l2() * w.norm());
            terms.sum::<f64>().max(1e-3)
        };
        let sizes = (0..m).map(size).collect_vec();
        let at = |weights: Vec<c64>| {
            let sum = combine(&block.matrices, weights);
            Mat::from_fn(m, n, |i, j| sum[(i, j)] / sizes[i])
        };
        let value = Some(at(weights)).filter(|value| value.norm_max() < 2.0 && value.is_all_finite())?;
        let svd = value.svd().ok()?;
        let (left, x) = (svd.U().subcols(n - 1, m + 1 - n).adjoint(), svd.V().col(n - 1));
        let columns = (1..=r).map(|k| left * (at(slopes(block, lambda, k)) * x)).collect_vec();
        rows.extend((0..m + 1 - n).map(|i| (0..r).map(|k| columns[k][i] * scale[k]).collect_vec()));
        residuals.extend((left * (&value * x)).iter().copied());
    }
    let inverse = Mat::from_fn(r, r, |i, k| rows[i][k]).full_piv_lu().inverse();
    let of = |k: usize| {
        let change: c64 = inverse.row(k).iter().zip(&residuals).map(|(a, b)| a * b).sum();
        (-change * scale[k], MARGIN * f64::EPSILON * inverse.row(k).norm_l1() * scale[k])
    };
    inverse.is_all_finite().then(|| (0..r).map(of).unzip())
}

/// The simple solution that Newton's method reaches from a finite λ, if rounding leaves it five digits.
pub fn settle(blocks: &[Equation], start: &[c64]) -> Option<Point> {
    let mut lambda = start.iter().map(|z| z / start[0]).collect_vec();
    for _ in 0..8 {
        let (changes, radii) = step(blocks, &lambda)?;
        lambda[1..].iter_mut().zip(&changes).for_each(|(z, change)| *z += change);
        if changes.iter().zip(&radii).all(|(change, radius)| change.norm() <= 0.1 * radius) {
            let sharp = radii.iter().zip(&lambda[1..]).all(|(radius, z)| *radius < 1e-3 * z.norm().max(1.0));
            return sharp.then(|| Point::finite(&lambda, &[&[0.0], &radii[..]].concat()));
        }
    }
    None
}

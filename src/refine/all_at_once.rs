//! Newton's method on all eigenpairs of a square one-parameter pencil together, in O(n³).
//!
//! With the eigenvectors as columns of V, there is a W for which W M(λ) V is diagonal at every λ. So one
//! inverse stands in for the n factorizations that separate steps would need.

use faer::Mat;
use faer::linalg::solvers::DenseSolveCore;

use crate::linalg::vector::{self, ONE};
use crate::precision::{MARGIN, ROUNDING, SHARP, is_simple};
use crate::problem::{Point, System};
use crate::runtime::Context;
use crate::{Result, c64};

/// Refines n pairs. Those that are not shown to be simple are left to a factorization of their own.
pub fn refine(system: &System, points: &mut [Point], context: &Context) -> Result<()> {
    let (n, steps) = (system.n, if system.graded { 2 } else { 1 });
    for step in 0..=steps {
        context.advance(0.2)?;
        let lambdas: Vec<[c64; 2]> = points.iter().map(|point| [point.lambda[0], point.lambda[1]]).collect();
        let tangent = |k: usize| vector::tangent(&lambdas[k]);
        // Entry j of the diagonal of W M(λ_k) V.
        let diagonal = |j: usize, k: usize| lambdas[k][1] * lambdas[j][0] - lambdas[k][0] * lambdas[j][1];
        let vectors = Mat::from_fn(n, n, |i, k| points[k].x[i]);
        let images = [0, 1].map(|i| &system.terms[i].matrix * &vectors);
        let combined = |weights: &dyn Fn(usize) -> [c64; 2]| {
            Mat::from_fn(n, n, |i, k| vector::dot(&weights(k), &[images[0][(i, k)], images[1][(i, k)]]))
        };
        let (residuals, left) = (combined(&|k| lambdas[k]), combined(&tangent).partial_piv_lu().inverse());
        context.poll()?;
        if step < steps {
            let errors = &left * &residuals;
            let mixing =
                Mat::from_fn(
                    n,
                    n,
                    |j, k| if j == k { vector::ZERO } else { errors[(j, k)] / diagonal(j, k) },
                );
            let changes = &vectors * mixing;
            for (k, point) in points.iter_mut().enumerate() {
                // A long step means a multiple eigenvalue, whose guess is better left as it is.
                if vector::norm(changes.col_as_slice(k)) + vector::abs(errors[(k, k)]) < MARGIN * SHARP {
                    vector::add_multiple(&mut point.lambda, -errors[(k, k)], &tangent(k));
                    vector::add_multiple(&mut point.x, -ONE, changes.col_as_slice(k));
                    system.normalize(point);
                }
            }
            continue;
        }
        let squares: Vec<f64> = left.row_iter().map(|row| row.squared_norm_l2()).collect();
        for (k, point) in points.iter_mut().enumerate() {
            let size = system.size(&point.lambda);
            let part = |j: usize| squares[j] / if j == k { 1.0 } else { diagonal(j, k).norm_sqr() };
            let condition = (0..n).map(part).sum::<f64>().sqrt() * size;
            point.error = vector::norm(residuals.col_as_slice(k)) / size;
            if point.error <= 0.5 * ROUNDING && is_simple(condition, MARGIN * squares[k].sqrt() * size) {
                let response = system.weighted_norm(left.row(k).iter());
                point.sensitivity = tangent(k).map(|z| vector::abs(z) * response).to_vec();
                (point.condition, point.simple) = (condition, true);
                point.set_radius(squares[k].sqrt() * size);
            }
        }
    }
    Ok(())
}

//! Newton's method on all eigenpairs of a square one-parameter pencil together, in O(n³).
//!
//! With the eigenvectors as columns of V, there is a W for which W M(λ) V is diagonal at every λ. So one
//! inverse stands in for the n factorizations that separate steps would need. The eigenvectors of a multiple
//! eigenvalue are nearly dependent, so those give way to a basis of their subspace, and their part of the diagonal
//! to a triangle.

use faer::Mat;
use faer::linalg::solvers::DenseSolveCore;
use itertools::Itertools;

use super::remainder::{Remainder, may_be_one};
use crate::linalg::dense::complement;
use crate::linalg::graph::partition;
use crate::linalg::qz::Qz;
use crate::linalg::vector::{self, ONE, ZERO};
use crate::precision::{MARGIN, NONZERO_BEYOND, ROUNDING, SHARP, is_simple};
use crate::problem::{Point, System};
use crate::runtime::Context;
use crate::{Result, c64};

/// The pencil in the coordinates V and W of some points, with those of the remainder last.
struct Form {
    lambdas: Vec<[c64; 2]>,
    vectors: Mat<c64>,
    residuals: Mat<c64>,
    left: Mat<c64>,
    remainder: Option<Remainder>,
}

/// The frame and the right basis of a remainder.
type Basis = ([[c64; 2]; 2], Mat<c64>);

/// Refines n pairs. Those that may be multiple are taken out, for the remainder; their places are returned too. Any
/// others that are not shown to be simple are left to a factorization of their own.
pub fn refine(
    system: &System,
    points: &mut Vec<Point>,
    context: &Context,
) -> Result<(Option<Remainder>, Vec<usize>)> {
    let mut form = Form::of(system, points, None, context)?.expect("there is no Schur form to fail");
    let (scattered, mut taken) = (form.scattered(system)?, Vec::new());
    if scattered.contains(&true) {
        let (rest, own): (Vec<_>, Vec<_>) =
            points.iter().zip(&scattered).partition(|(_, scattered)| **scattered);
        let frame = Remainder::frame_for(&rest.iter().map(|(point, _)| &point.lambda[..]).collect_vec());
        let own = own.into_iter().map(|(point, _)| point.clone()).collect_vec();
        let basis = complement(Mat::from_fn(system.n, own.len(), |i, k| own[k].x[i]).as_ref());
        // The complement is not invariant. One step makes it so, and would spoil the points.
        if let Some(coupled) = Form::of(system, &own, Some((frame, basis)), context)? {
            if own.is_empty() {
                points.clear();
                return Ok((coupled.remainder, (0..system.n).collect()));
            }
            if let Some(parted) = Form::of(system, &own, coupled.step(system, &mut []), context)? {
                (form, *points, taken) = (parted, own, scattered.iter().positions(|taken| *taken).collect());
            }
        }
    }
    for _ in 0..if system.graded { 2 } else { 1 } {
        let basis = form.step(system, points);
        let Some(next) = Form::of(system, points, basis, context)? else {
            return Ok((form.remainder, taken));
        };
        form = next;
    }
    form.judge(system, points, context);
    Ok((form.remainder, taken))
}

impl Form {
    fn of(
        system: &System,
        points: &[Point],
        basis: Option<Basis>,
        context: &Context,
    ) -> Result<Option<Self>> {
        context.advance(0.2)?;
        let (n, count) = (system.n, points.len());
        let lambdas: Vec<[c64; 2]> = points.iter().map(|point| [point.lambda[0], point.lambda[1]]).collect();
        let (frame, basis) = basis.unwrap_or(([[ZERO; 2]; 2], Mat::new()));
        let mut vectors =
            Mat::from_fn(n, n, |i, k| if k < count { points[k].x[i] } else { basis[(i, k - count)] });
        let images = [0, 1].map(|i| &system.terms[i].matrix * &vectors);
        let combined = |weights: Vec<[c64; 2]>, last: [c64; 2]| {
            Mat::from_fn(n, n, |i, k| {
                vector::dot(weights.get(k).unwrap_or(&last), &[images[0][(i, k)], images[1][(i, k)]])
            })
        };
        let slopes = combined(lambdas.iter().map(|lambda| vector::tangent(lambda)).collect(), frame[0]);
        let (mut residuals, mut left) =
            (combined(lambdas.clone(), frame[1]), slopes.partial_piv_lu().inverse());
        context.poll()?;
        let (rest, mut remainder) = (n - count, None);
        if rest > 0 {
            let quotient = left.subrows(count, rest) * residuals.subcols(count, rest);
            let Some(Qz { s, z, .. }) = Qz::schur(quotient.as_ref(), &|| context.poll())? else {
                return Ok(None);
            };
            let own = (residuals.subcols(count, rest) - slopes.subcols(count, rest) * quotient) * &z;
            let (right, rows) = (basis * &z, z.adjoint() * left.subrows(count, rest));
            residuals.subcols_mut(count, rest).copy_from(own);
            vectors.subcols_mut(count, rest).copy_from(&right);
            left.subrows_mut(count, rest).copy_from(&rows);
            remainder = Some(Remainder { frame, left: rows, right, triangle: s });
        }
        Ok(Some(Self { lambdas, vectors, residuals, left, remainder }))
    }

    /// Entry j of the diagonal of W M(λ) V.
    fn diagonal(&self, j: usize, lambda: &[c64; 2]) -> c64 {
        lambda[1] * self.lambdas[j][0] - lambda[0] * self.lambdas[j][1]
    }

    /// For each point, whether rounding could carry it to another, and it lies with others as if they were one.
    fn scattered(&self, system: &System) -> Result<Vec<bool>> {
        let (lambdas, mut scattered) = (&self.lambdas, vec![false; self.lambdas.len()]);
        let apart = |k: usize| {
            let reach = NONZERO_BEYOND * ROUNDING * self.left.row(k).norm_l2() * system.size(&lambdas[k]);
            (0..lambdas.len()).all(|j| j == k || self.diagonal(j, &lambdas[k]).norm_sqr() > reach * reach)
        };
        let close = (0..lambdas.len()).filter(|&k| !apart(k)).collect_vec();
        let gap = |a: usize, b: usize| vector::chord(&lambdas[close[a]], &lambdas[close[b]]);
        let groups = partition(close.len(), gap, |group| {
            Ok(may_be_one(group.iter().map(|&k| &lambdas[close[k]][..])))
        })?;
        groups.iter().filter(|group| group.len() > 1).flatten().for_each(|&k| scattered[close[k]] = true);
        Ok(scattered)
    }

    /// Moves the points that are given, and returns the remainder's next basis.
    fn step(&self, system: &System, points: &mut [Point]) -> Option<Basis> {
        let (n, count, errors) = (system.n, self.lambdas.len(), &self.left * &self.residuals);
        let mut mixing = Mat::from_fn(n, n, |j, k| match (j < count, k < count) {
            (true, true) if j != k => errors[(j, k)] / self.diagonal(j, &self.lambdas[k]),
            (true, false) | (false, true) => errors[(j, k)],
            _ => ZERO,
        });
        for (remainder, (k, lambda)) in
            self.remainder.iter().cartesian_product(self.lambdas.iter().enumerate())
        {
            // The same triangle serves for the row, but for a factor: the determinant of the frame, which is 1.
            let triangle = remainder.at(lambda);
            triangle.solve_upper_triangular_in_place(mixing.submatrix_mut(count, k, n - count, 1));
            let mut row = mixing.submatrix_mut(k, count, 1, n - count).transpose_mut();
            triangle.transpose().solve_lower_triangular_in_place(row.as_mut());
        }
        let changes = &self.vectors * mixing;
        for (k, point) in points.iter_mut().enumerate() {
            // A long step means a multiple eigenvalue, whose guess is better left as it is.
            if vector::norm(changes.col_as_slice(k)) + vector::abs(errors[(k, k)]) < MARGIN * SHARP {
                vector::add_multiple(&mut point.lambda, -errors[(k, k)], &vector::tangent(&self.lambdas[k]));
                vector::add_multiple(&mut point.x, -ONE, changes.col_as_slice(k));
                system.normalize(point);
            }
        }
        let moved = |remainder: &Remainder| {
            (&remainder.right - changes.subcols(count, n - count)).qr().compute_thin_Q()
        };
        self.remainder.as_ref().map(|remainder| (remainder.frame, moved(remainder)))
    }

    fn judge(&self, system: &System, points: &mut [Point], context: &Context) {
        let squares: Vec<f64> = self.left.row_iter().map(|row| row.squared_norm_l2()).collect();
        let probe = self.remainder.as_ref().map(|remainder| {
            (remainder, &remainder.left * Mat::from_fn(system.n, 1, |_, _| context.random.gaussian(false)))
        });
        for (k, point) in points.iter_mut().enumerate() {
            let size = system.size(&point.lambda);
            let part = |j: usize| {
                squares[j] / if j == k { 1.0 } else { self.diagonal(j, &self.lambdas[k]).norm_sqr() }
            };
            let of_remainder = probe.clone().map_or(0.0, |(remainder, mut response)| {
                remainder.at(&point.lambda).solve_upper_triangular_in_place(&mut response);
                response.squared_norm_l2()
            });
            let condition = ((0..self.lambdas.len()).map(part).sum::<f64>() + of_remainder).sqrt() * size;
            point.error = vector::norm(self.residuals.col_as_slice(k)) / size;
            if point.error <= 0.5 * ROUNDING && is_simple(condition, MARGIN * squares[k].sqrt() * size) {
                let response = system.weighted_norm(self.left.row(k).iter());
                point.sensitivity =
                    vector::tangent(&point.lambda).map(|z| vector::abs(z) * response).to_vec();
                (point.condition, point.simple) = (condition, true);
                point.set_radius(squares[k].sqrt() * size);
            }
        }
    }
}

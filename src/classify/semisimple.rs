//! Eigenvalues of a one-parameter pencil with as many eigenvectors as their multiplicity, in O(n²) a vector.
//!
//! With bases X and Y of the right and left null vectors, YᵀM(λ)X is zero to second order in their errors.
//! So the eigenvalue is k-fold if rounding the entries of M could change that k × k matrix by as much as it is.

use faer::linalg::solvers::DenseSolveCore;
use faer::{Mat, Scale};

use crate::c64;
use crate::linalg::modulus;
use crate::linalg::vector::{self, abs};
use crate::precision::{DISC, EXACT, MARGIN, SHARP};
use crate::problem::{Point, System};

/// The angle within which QZ leaves the copies of such an eigenvalue.
pub fn spread(system: &System) -> f64 {
    MARGIN * DISC * system.n as f64
}

/// The multiple point near `lambda` with these bases, if there is one.
pub fn point(system: &System, lambda: &[c64], bases: [Mat<c64>; 2]) -> Option<Point> {
    let [right, left] = bases.map(|basis| basis.qr().compute_thin_Q());
    let [a, b] = [0, 1].map(|i| left.transpose() * (&system.terms[i].matrix * &right));
    let at = |lambda: &[c64]| &a * Scale(lambda[0]) + &b * Scale(lambda[1]);
    let (count, tangent) = (right.ncols(), vector::tangent(lambda));
    let inverse = at(&tangent).partial_piv_lu().inverse();
    let offsets = &inverse * at(lambda);
    let mut lambda = lambda.to_vec();
    vector::add_multiple(&mut lambda, -offsets.diagonal().column_vector().sum() / count as f64, &tangent);
    vector::normalize(&mut lambda);

    let moduli =
        |matrix: &Mat<c64>| Mat::from_fn(matrix.nrows(), matrix.ncols(), |i, j| modulus(matrix[(i, j)]));
    let mut sizes = Mat::<f64>::zeros(system.m, system.n);
    for (term, z) in system.terms.iter().zip(&lambda) {
        term.entries().for_each(|(i, j, _, size)| sizes[(i, j)] += size * abs(*z));
    }
    let reach = 2.0 * DISC * (moduli(&left).transpose() * (sizes * moduli(&right))).norm_max();
    let (residual, stretch) = (at(&lambda), inverse.norm_l2() / (count as f64).sqrt());
    let mut point =
        Point { multiplicity: count, nullity: count, ..Point::new(lambda, right.col_as_slice(0).to_vec()) };
    // The disc holds every member, so that none is counted again on its own.
    let members = (&inverse * &residual).norm_l2();
    point.set_radii(tangent.map(|z| abs(z) * (members + reach * stretch / MARGIN)));
    if point.snap() {
        vector::normalize(&mut point.lambda);
    }
    if system.real && crate::problem::discs::meet(&point, &point, true) {
        let (phase, turn) =
            (point.lambda[vector::largest(&point.lambda)].conj(), point.x[vector::largest(&point.x)].conj());
        point.lambda.iter_mut().for_each(|z| *z = (*z * phase).re.into());
        point.x.iter_mut().for_each(|z| *z = (*z * turn).re.into());
        system.normalize(&mut point);
    }
    point.error = system.error(&point);
    (residual.norm_max() <= reach && point.radius <= SHARP && point.is_sharp() && point.error <= EXACT)
        .then_some(point)
}

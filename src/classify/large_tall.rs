//! Bounds that spare most candidates of a large tall problem in one parameter a refinement of their own.

use faer::Mat;
use faer::linalg::solvers::Solve;

use crate::linalg::vector::{self, ZERO};
use crate::linalg::{size, worse};
use crate::precision::{DISC, EXACT, MARGIN};
use crate::problem::{Point, System};
use crate::runtime::Context;

/// Steps of the power method, after which it is within a factor 2 of the norm.
const POWERS: usize = 6;

/// A bound on each term's 2-norm over its Frobenius norm.
pub fn flatness(system: &System, context: &Context) -> f64 {
    let ratio = |matrix: &Mat<_>, norm: f64| {
        let mut x = Mat::from_fn(system.n, 1, |_, _| context.random.gaussian(false));
        let mut square = 0.0;
        for _ in 0..POWERS {
            vector::normalize(x.col_as_slice_mut(0));
            x = matrix.adjoint() * (matrix * x);
            square = x.norm_l2();
        }
        2.0 * square.sqrt() / norm
    };
    system.terms.iter().map(|term| ratio(&term.matrix, term.norm)).fold(0.0, f64::max).min(1.0)
}

/// Whether M is too far from losing rank at a simple candidate for a solution with this error to have led to it.
pub fn rules_out(system: &System, candidate: &Point, flatness: f64, error: f64, context: &Context) -> bool {
    let (mut matrix, size) = (system.at(&candidate.lambda), system.size(&candidate.lambda));
    if system.m > 2 * system.n {
        matrix = matrix.qr().thin_R().to_owned();
    }
    // More columns can only lower the least singular value.
    let order = matrix.nrows();
    matrix.resize_with(order, order, |_, _| {
        context.random.gaussian(false) * (flatness * size / (order as f64).sqrt())
    });
    let probes = Mat::from_fn(order, 4, |_, _| context.random.gaussian(false));
    let least = (MARGIN * matrix.partial_piv_lu().solve(probes).norm_l2()).recip();
    least > error * size * (1.0 + flatness * candidate.radius / DISC)
}

/// Whether a point that solves the whole by norms needs no closer look. Those that a random projection adds are
/// simple, and on no axis.
pub fn is_plain(system: &System, point: &Point) -> bool {
    point.multiplicity > 1
        || point.lambda.contains(&ZERO)
        || (point.is_sharp() && row_error(system, point) <= EXACT)
}

/// The largest residual of a row, over its terms at the point with each entry as large as the row's largest.
fn row_error(system: &System, point: &Point) -> f64 {
    let mut sizes = vec![0.0; system.m];
    for term in &system.terms {
        let mut lines = vec![(0.0f64, 0.0); system.m];
        for (j, x) in point.x.iter().map(|z| vector::abs(*z)).enumerate() {
            for ((largest, sum), entry) in lines.iter_mut().zip(term.matrix.col_as_slice(j)) {
                (*largest, *sum) = (largest.max(size(*entry)), *sum + if *entry == ZERO { 0.0 } else { x });
            }
        }
        let weight = vector::abs(term.weight(&point.lambda));
        sizes.iter_mut().zip(lines).for_each(|(size, (largest, sum))| *size += weight * largest * sum);
    }
    let residual = system.apply(&point.lambda, &point.x);
    residual.iter().zip(sizes).map(|(z, size)| vector::abs(*z) / size.max(f64::MIN_POSITIVE)).fold(0.0, worse)
}

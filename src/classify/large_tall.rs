//! Bounds that spare most candidates of a large tall problem in one parameter a refinement of their own.

use faer::Mat;

use crate::linalg::vector::{self, ZERO};
use crate::linalg::{size, worse};
use crate::precision::{CONTRACTS, DISC, EXACT};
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

/// Whether no solution with this error can have led to a simple candidate. Such a one would be so near that the
/// equations, linearized at the candidate, were met but for that error and the product of the changes of λ and x.
pub fn rules_out(system: &System, candidate: &Point, flatness: f64, error: f64) -> bool {
    let (Point { lambda, x, .. }, &System { m, n, .. }) = (candidate, system);
    let (of_lambda, of_x) = (error * candidate.radius / DISC, error * candidate.condition);
    if of_x > CONTRACTS {
        return false;
    }
    let (mut matrix, size) = (system.at(lambda), system.size(lambda));
    let slope = vector::apply(system.gradient(lambda, x).as_ref(), &vector::tangent(lambda));
    let residual = vector::apply(matrix.as_ref(), x);
    matrix.resize_with(m + 1, n + 2, |i, j| match (i < m, j.checked_sub(n)) {
        (true, Some(0)) => slope[i],
        (true, _) => residual[i],
        (false, None) => x[j].conj() * size,
        (false, _) => ZERO,
    });
    let least = vector::abs(matrix.qr().thin_R()[(n + 1, n + 1)]);
    let degree = system.degrees.iter().copied().max().map_or(1.0, f64::from);
    least > size * (error + flatness * degree * degree * of_lambda * of_x)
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

//! Checks that trust no figure which the library reports.

use mpencil::faer::{ColRef, Mat};
use mpencil::{Eigenpair, Equation, Solution, c64};

use crate::pencils::{Pencil, combine};

pub fn apply(matrix: &Mat<c64>, v: &[c64]) -> Vec<c64> {
    (matrix * ColRef::from_slice(v)).iter().copied().collect()
}

pub fn length(v: &[c64]) -> f64 {
    ColRef::from_slice(v).norm_l2()
}

/// The sine of the angle between two vectors.
pub fn angle(a: &[c64], b: &[c64]) -> f64 {
    let [a, b] =
        [a, b].map(|v| (v, length(v))).map(|(v, size)| v.iter().map(|z| z / size).collect::<Vec<_>>());
    let along: c64 = a.iter().zip(&b).map(|(a, b)| a.conj() * b).sum();
    length(&a.iter().zip(&b).map(|(a, b)| b - along * a).collect::<Vec<_>>())
}

pub fn backward_error(pencil: &Pencil, weights: &[c64], x: &[c64]) -> f64 {
    let largest = pencil.iter().map(Mat::norm_l2).fold(f64::MIN_POSITIVE, f64::max);
    let norm = |a: &Mat<c64>| if a.norm_max() == 0.0 { largest } else { a.norm_l2() };
    let size: f64 = pencil.iter().zip(weights).map(|(a, w)| w.norm() * norm(a)).sum();
    length(&apply(&combine(pencil, weights.iter().copied()), x)) / size.max(f64::MIN_POSITIVE)
}

/// Every listed point is in normal form, and solves the pencil as well as is claimed and as `limit` asks.
pub fn check_points(pencil: &Pencil, solution: &Solution, limit: f64) {
    for pair in solution.eigenpairs.iter().chain(solution.components.iter().flat_map(|c| &c.witnesses)) {
        let largest = pair.lambda.iter().map(|z| z.norm()).fold(0.0, f64::max);
        assert!(pair.lambda[0] == c64::ONE || (pair.lambda[0] == c64::ZERO && (largest - 1.0).abs() < 1e-14));
        assert!((length(&pair.x) - 1.0).abs() < 1e-14);
        let error = backward_error(pencil, &pair.lambda, &pair.x);
        assert!(error <= limit && error <= 2.0 * pair.backward_error + 4e-16, "{error:e} at {pair:?}");
    }
}

pub fn check_distinct(solution: &Solution) {
    let mut keys: Vec<f64> =
        solution.eigenpairs.iter().map(|pair| pair.lambda.iter().map(|z| z.re + 0.3 * z.im).sum()).collect();
    keys.sort_by(f64::total_cmp);
    assert!(keys.windows(2).all(|pair| pair[1] - pair[0] > 1e-12), "an eigenvalue is listed twice");
}

/// The eigenpair nearest to λ, and the angle to it.
pub fn nearest<'a>(solution: &'a Solution, lambda: &[c64]) -> (&'a Eigenpair, f64) {
    let distances = solution.eigenpairs.iter().map(|pair| (pair, angle(&pair.lambda, lambda)));
    distances.min_by(|a, b| a.1.total_cmp(&b.1)).expect("there is no eigenvalue")
}

/// The (multiplicity, nullity) of each point and the (dimension, degree) of each component, sorted.
pub fn structure(solution: &Solution) -> [Vec<(usize, usize)>; 2] {
    let mut points: Vec<_> =
        solution.eigenpairs.iter().map(|pair| (pair.multiplicity, pair.nullity)).collect();
    points.sort_unstable();
    [points, solution.components.iter().map(|c| (c.dimension, c.degree())).collect()]
}

pub fn monomial(exponents: &[u32], values: &[c64]) -> c64 {
    exponents.iter().zip(values).map(|(&e, z)| z.powu(e)).product()
}

/// |f(λ)| over the sum of its terms' moduli.
pub fn relative_value(equation: &Equation, lambda: &[c64]) -> f64 {
    let terms =
        || equation.exponents.iter().zip(&equation.coefficients).map(|(e, c)| c * monomial(e, lambda));
    terms().sum::<c64>().norm() / terms().map(c64::norm).sum::<f64>().max(f64::MIN_POSITIVE)
}

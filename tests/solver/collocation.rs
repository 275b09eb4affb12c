//! Differential equations as blocks.

use itertools::Itertools;
use mpencil::c64;
use mpencil::collocation::{Term, block, interpolate, points, tail};

use crate::pencils::*;

#[test]
fn legendre_polynomials_need_no_boundary_condition() {
    let (n, ends) = (12, [-1.0, 1.0]);
    let column =
        |f: fn(f64) -> f64| points(n, ends).unwrap().into_iter().map(|t| c64::from(f(t))).collect_vec();
    let [zero, one, slope, curve] =
        [column(|_| 0.0), column(|_| 1.0), column(|t| -2.0 * t), column(|t| 1.0 - t * t)];
    let terms = [[&zero[..], &slope, &curve], [&one, &zero, &zero]]
        .map(|coefficients| Term { coefficients, boundary: Default::default() });
    let pairs = solve(&block(ends, &terms).unwrap()).eigenpairs;
    assert!(pairs.iter().zip_eq(0..n).all(|(pair, k)| (pair.lambda[1] - (k * (k + 1)) as f64).norm() < 1e-9));
    let values = interpolate(ends, &pairs[2].x, &[0.3, 1.0]).unwrap();
    assert!((values[0] / values[1] - (1.5 * 0.09 - 0.5)).norm() < 1e-12);
    assert!(tail(&pairs[9].x).unwrap() < 1e-12 && tail(&pairs[10].x).unwrap() > 0.1);
}

#[test]
fn bad_intervals_places_and_values_are_named() {
    let nan = [c64::ONE, c64::from(f64::NAN), c64::ONE];
    let faults = [
        (points(2, [0.0, 1.0]).err(), "there are 2 points"),
        (points(5, [1.0, 1.0]).err(), "end after its start"),
        (interpolate([0.0, 1.0], &[c64::ONE; 3], &[0.5, 1.5]).err(), "place 2"),
        (
            block([0.0, 1.0], &[Term { coefficients: [&nan; 3], boundary: Default::default() }]).err(),
            "at point 2 is NaN",
        ),
    ];
    for (error, words) in faults {
        assert!(error.unwrap().to_string().contains(words), "{words}");
    }
}

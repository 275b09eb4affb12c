//! The published examples, seeded random numbers, and the plain methods that the fits are held against.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use mpencil::c64;
use mpencil::faer::Mat;

/// (s + 4) / ((s + 1)(s + 3)(s + 5)(s + 10)).
pub const FOURTH_ORDER: (&[f64], &[f64]) = (&[1.0, 4.0], &[1.0, 19.0, 113.0, 245.0, 150.0]);
/// Example 14 of Hochstenbach, Košir and Plestenjak, arXiv 2212.01867.
pub const ARMA_SERIES: [f64; 12] =
    [2.4130, 1.0033, 1.2378, -0.72191, -0.81745, -2.2918, 0.18213, 0.073557, 0.55248, 2.0180, 2.6593, 1.1791];
/// Their Example 17.
pub const REALIZATION_SERIES: [f64; 10] =
    [0.69582, 0.68195, -0.24647, 0.50437, -0.23207, 0.34559, -0.19628, 0.20553, -0.17737, 0.11543];

/// Uniform on (−1, 1).
pub fn random(length: usize, seed: impl Hash) -> Vec<f64> {
    let hash = |k: usize| BuildHasherDefault::<DefaultHasher>::default().hash_one((&seed, k));
    (0..length).map(|k| hash(k) as i64 as f64 / i64::MAX as f64).collect()
}

pub fn matrix(rows: usize, columns: usize, seed: impl Hash) -> Mat<f64> {
    let entries = random(rows * columns, seed);
    Mat::from_fn(rows, columns, |i, j| entries[i + rows * j])
}

pub fn complex(a: &Mat<f64>) -> Mat<c64> {
    Mat::from_fn(a.nrows(), a.ncols(), |i, j| a[(i, j)].into())
}

#[track_caller]
pub fn refuses<T>(result: mpencil::Result<T>, cause: &str) {
    let message = result.map(drop).expect_err(cause).to_string();
    assert!(message.contains(cause), "`{message}` does not say `{cause}`");
}

#[track_caller]
pub fn agree(found: &[f64], expected: &[f64], relative: f64) {
    let close = |(a, b): (&f64, &f64)| (a - b).abs() <= relative * b.abs();
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(close),
        "{found:?} is not {expected:?}"
    );
}

/// Half a unit in the last of six digits.
pub const SIX_DIGITS: f64 = 5e-6;

/// The x with Gx = b for a positive definite G, by elimination.
pub fn solve_definite(mut g: Vec<Vec<f64>>, mut b: Vec<f64>) -> Vec<f64> {
    for k in 0..b.len() {
        for i in (0..b.len()).filter(|&i| i != k) {
            let factor = g[i][k] / g[k][k];
            (k..b.len()).for_each(|j| g[i][j] -= factor * g[k][j]);
            b[i] -= factor * b[k];
        }
    }
    (0..b.len()).map(|k| b[k] / g[k][k]).collect()
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// A local minimum by compass search, with its cost.
pub fn descend(cost: impl Fn(&[f64]) -> f64, mut p: Vec<f64>) -> (Vec<f64>, f64) {
    let (mut step, mut least) = (0.25, cost(&p));
    for _ in 0..2000 {
        let before = least;
        for (k, sign) in (0..p.len()).flat_map(|k| [(k, 1.0), (k, -1.0)]) {
            let mut trial = p.clone();
            trial[k] += sign * step;
            let value = cost(&trial);
            if value < least {
                (p, least) = (trial, value);
            }
        }
        step *= if least < before { 1.0 } else { 0.5 };
        if step < 1e-8 {
            break;
        }
    }
    (p, least)
}

/// The monic polynomial with these roots.
pub fn product(roots: &[c64]) -> Vec<c64> {
    let mut product = vec![c64::from(1.0)];
    for root in roots {
        product.push(0.0.into());
        (1..product.len()).rev().for_each(|k| product[k] = product[k] - root * product[k - 1]);
    }
    product
}

/// The same for roots that are closed under conjugation.
pub fn with_roots(roots: &[c64]) -> Vec<f64> {
    product(roots).iter().map(|c| c.re).collect()
}

pub fn value(coefficients: &[f64], s: c64) -> c64 {
    coefficients.iter().fold(0.0.into(), |sum: c64, c| sum * s + c)
}

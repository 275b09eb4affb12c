//! What the stored matrices show of a listed pair, whatever was chosen.

use itertools::Itertools;
use mpencil::faer::Mat;
use mpencil::{Eigenpair, c64};

use crate::case::{Case, Equation};
use crate::judge::{self, length};
use crate::pencils::combine;

/// A pivot below this may count as zero. It is ten times the backward error that a sure answer may have.
pub const NEGLIGIBLE: f64 = 1e-11;

/// The largest error of a block with its weights and its part of x. NaN counts as infinite.
fn worst(case: &Case, pair: &Eigenpair, error: impl Fn(&Equation, &[c64], &[c64]) -> f64) -> f64 {
    let mut rest = &pair.x[..];
    let errors = case.blocks.iter().map(|block| {
        let x = rest.split_off(..block.matrices[0].ncols());
        x.map_or(f64::NAN, |x| error(block, &block.weights(&pair.lambda), x))
    });
    errors.map(|error| if error.is_nan() { f64::INFINITY } else { error }).fold(0.0, f64::max)
}

pub fn backward_error(case: &Case, pair: &Eigenpair) -> f64 {
    worst(case, pair, |block, weights, x| judge::backward_error(&block.matrices, weights, x) / length(x))
}

/// The least relative change of the entries that makes a pair exact.
pub fn entrywise_error(case: &Case, pair: &Eigenpair) -> f64 {
    worst(case, pair, |block, weights, x| {
        let of_row = |i: usize| {
            let places = block.matrices.iter().zip(weights).cartesian_product(x.iter().enumerate());
            let terms = places.map(|((a, weight), (j, x))| a[(i, j)] * weight * x).collect_vec();
            terms.iter().sum::<c64>().norm()
                / terms.iter().map(|z| z.norm()).fold(f64::MIN_POSITIVE, |a, b| a + b)
        };
        (0..block.matrices[0].nrows()).map(of_row).fold(0.0, f64::max)
    })
}

/// The moduli of the pivots of complete pivoting, which stand in for the singular values.
pub fn pivots(mut a: Mat<c64>) -> Vec<f64> {
    let (mut rows, mut columns) = ((0..a.nrows()).collect_vec(), (0..a.ncols()).collect_vec());
    let mut found = Vec::new();
    while !rows.is_empty() && !columns.is_empty() {
        let mut best = (0.0, 0, 0);
        for (q, &j) in columns.iter().enumerate() {
            for (p, &i) in rows.iter().enumerate() {
                if a[(i, j)].norm_sqr() > best.0 {
                    best = (a[(i, j)].norm_sqr(), p, q);
                }
            }
        }
        let (p, q) = (rows.swap_remove(best.1), columns.swap_remove(best.2));
        found.push(best.0.sqrt());
        for &j in columns.iter().filter(|_| best.0 > 0.0) {
            let factor = a[(p, j)] / a[(p, q)];
            for &i in &rows {
                let term = factor * a[(i, q)];
                a[(i, j)] -= term;
            }
        }
    }
    found
}

/// The largest nullity that a relative `change` of the entries could give at λ, with rows and columns in like units.
pub fn possible_nullity(case: &Case, lambda: &[c64], change: f64) -> usize {
    let of_block = |block: &Equation| {
        let (weights, (m, n)) = (block.weights(lambda), block.matrices[0].shape());
        let size =
            |i, j| block.matrices.iter().zip(&weights).map(|(a, w)| (a[(i, j)] * w).norm()).sum::<f64>();
        let inverse = |largest: f64| if largest > 0.0 { 1.0 / largest } else { 1.0 };
        let rows = (0..m).map(|i| inverse((0..n).map(|j| size(i, j)).fold(0.0, f64::max))).collect_vec();
        let columns =
            (0..n).map(|j| inverse((0..m).map(|i| rows[i] * size(i, j)).fold(0.0, f64::max))).collect_vec();
        let value = combine(&block.matrices, weights.iter().copied());
        let scaled = Mat::from_fn(m, n, |i, j| value[(i, j)] * rows[i] * columns[j]);
        n - pivots(scaled).iter().filter(|&&pivot| pivot > change).count()
    };
    case.blocks.iter().map(of_block).product()
}

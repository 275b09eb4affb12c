//! Every stationary point of a fit with one γ.
//!
//! Let D = (1 + γ²)I + γJ, where J has ones beside
//! the diagonal. The cost with the best α is a quadratic form in the inverse of D's restriction to the
//! complement of the delayed series. In the eigenvectors of that restriction it is
//!
//! ```text
//! f(γ) = Σ w(j) / (1 + 2 c(j) γ + γ²),   w(j) ≥ 0,   |c(j)| ≤ cos(π/N).
//! ```
//!
//! - Each term falls as |γ| grows from 1. So no stationary point has |γ| ≥ 1, and both ends of the invertible
//!   models, γ = ±1, are local minima among them.
//! - The poles lie on the unit circle, at an angle of at least π/N from ±1. On a piece of [−1, 1] that is no
//!   longer than its distance from them, Chebyshev coefficients fall by a factor of 4 or more with each
//!   degree, whatever the data. About 2 log₂ N pieces do, and the turns of their interpolants are those of f.

use std::f64::consts::PI;

use itertools::Itertools;

use super::chebyshev::Chebyshev;
use super::lags::{Lags, Profile};
use crate::Result;
use crate::applications::fitting::Fitting;
use crate::applications::stationary::{Cost, NOISE};
use crate::verdict::fit::FitDoubt;

/// The coefficients reach rounding by this degree, so that the later ones measure the error.
const RESOLVED: usize = 24;
const DEGREE: usize = RESOLVED + 3;
/// This share of each piece overlaps its neighbours, so that a turn where two meet is well inside both.
const MARGIN: f64 = 0.02;

/// Keeps the stationary points and the optimum. Returns whether rounding has blurred any others.
pub fn scan(fitting: &mut Fitting, cost: &Cost, lags: &Lags, tolerance: f64) -> Result<bool> {
    let (pieces, mut profile) = (pieces(lags.rows() + 1), Profile::new(lags));
    let mut at = |gamma: f64| profile.at([gamma, 1.0, 0.0]);
    // The costs and the γ of the places where f is too flat for its turns to be told from rounding.
    let mut blurred = Vec::new();
    for (index, &(middle, radius)) in pieces.iter().enumerate() {
        fitting.advance(index as f64 / pieces.len() as f64)?;
        if fitting.is_late() {
            return Ok(!blurred.is_empty());
        }
        let mut f = Chebyshev::interpolate(DEGREE, |x| at(middle + radius * x));
        let error = f.tail(RESOLVED + 1).max(f64::EPSILON * f.mean());
        if error > tolerance * f.mean() {
            fitting.suspect(FitDoubt::InexactCost { gamma: middle, error: error / f.mean() });
        }
        f.chop(8.0 * error);
        let floor = (NOISE * f.mean()).max(64.0 * error);
        if f.tail(1) <= floor {
            blurred.push((f.mean(), middle));
            continue;
        }
        let turns = [-1.0].into_iter().chain(f.turns()).chain([1.0]);
        for (before, x, after) in turns.tuple_windows() {
            let gamma = middle + radius * x;
            if gamma.abs() >= 1.0 || x.abs() > 1.0 - MARGIN / 2.0 {
                continue;
            }
            // The end of a piece may cut a slope short, but the next turn may not.
            let stands_out = |other: f64| other.abs() == 1.0 || (f.at(other) - f.at(x)).abs() > floor;
            let point = (stands_out(before) && stands_out(after)).then(|| cost.confirm(&[gamma])).flatten();
            match point.filter(|point| (point.p[0] - gamma).abs() <= MARGIN * radius) {
                None => blurred.push((f.at(x), gamma)),
                point => fitting.keep(cost, point),
            }
        }
    }
    let lower = |a: (f64, f64), b: (f64, f64)| if b.0 < a.0 { b } else { a };
    let (least, edge) = lower((at(1.0), 1.0), (at(-1.0), -1.0));
    // A maximum can lie so near the boundary that rounding cannot tell their costs apart.
    if fitting.best().is_none_or(|best| least < best.squares || best.curves_down()) {
        fitting.keep_first(cost, &[edge]);
    }
    if let Some((least, gamma)) = blurred.iter().copied().reduce(lower)
        && fitting.best().is_none_or(|best| least < (1.0 - NOISE) * best.squares)
    {
        fitting.suspect(FitDoubt::FlatOptimum);
        fitting.keep_first(cost, &[gamma]);
    }
    Ok(!blurred.is_empty())
}

/// The middles and radii of pieces that cover [−1, 1]. They halve towards ±1 until they are shorter than the
/// distance of the nearest pole.
fn pieces(length: usize) -> Vec<(f64, f64)> {
    let halvings = (length as f64 / PI).log2().ceil().max(0.0) as i32 + 1;
    let ends = (0..=halvings).map(|k| 1.0 - 0.5f64.powi(k)).chain([1.0]);
    let right = ends.tuple_windows().map(|(from, to): (f64, f64)| (from.midpoint(to), (to - from) / 2.0));
    right
        .flat_map(|(middle, radius)| [-middle, middle].map(|middle| (middle, radius / (1.0 - MARGIN))))
        .collect()
}

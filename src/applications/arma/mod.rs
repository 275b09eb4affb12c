//! The ARMA(1,1) fit: least ‖e‖² with y(k) + α y(k−1) = e(k) + γ e(k−1).
//!
//! Let y0 be y without its last value, y1 without its first, and D = (1 + γ²)I + γJ, where J has ones beside
//! the diagonal. The cost with the best α is a quadratic form in the inverse of D's restriction to the
//! complement of y0. In the eigenvectors of that restriction it is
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

mod chebyshev;

use std::f64::consts::PI;

use itertools::Itertools;

use super::Models;
use super::deadline::Deadline;
use super::fitting::Fitting;
use super::jet::{self, Jet};
use super::series::whitening::{Innovations, columns, shortest_inputs};
use super::series::{Series, squares};
use super::stationary::{Cost, Fit, NOISE};
use crate::verdict::Doubt;
use crate::verdict::fit::FitDoubt;
use crate::{Options, Result};
use chebyshev::Chebyshev;

/// The coefficients reach rounding by this degree, so that the later ones measure the error.
const RESOLVED: usize = 24;
const DEGREE: usize = RESOLVED + 3;
/// This share of each piece overlaps its neighbours, so that a turn where two meet is well inside both.
const MARGIN: f64 = 0.02;

/// The best model (α, γ) with |γ| ≤ 1, and every real stationary point, of ‖e‖², where
/// y(k) + α y(k−1) = e(k) + γ e(k−1).
///
/// All stationary points have |γ| < 1. If a model with γ = ±1 is better than they are, it comes first. The zero
/// model has α = γ = 0. The time grows like N log N for N values.
///
/// # Errors
/// If y is zero, is not finite or has fewer than 3 values; if the options are invalid, memory is short, or the
/// caller cancels.
pub fn arma11(y: &[f64], options: &Options) -> Result<Models> {
    let deadline = Deadline::after(options.time_limit);
    // About ten series of jets, each as large as two complex numbers.
    let mut fitting = Fitting::new(20.0 * y.len() as f64, options, &deadline)?;
    let series = Series::new(y, 3)?;
    let (y0, y1) = (&series.y[..y.len() - 1], &series.y[1..]);
    // Taking a multiple of y0 from y1 only shifts α. Done once, its cancellation leaves no noise in f.
    let shift = fit(y0, y1, &[0.0.into()]).linear[0];
    let rest = y0.iter().zip(y1).map(|(past, present)| present - shift * past).collect_vec();
    let cost = Cost { fit: &|p| Some(fit(y0, &rest, p)), size: squares(&rest).sqrt(), unit: 1.0 };
    let blurred = if squares(&rest).min(squares(y0)).sqrt() <= NOISE * squares(&series.y).sqrt() {
        fitting.suspect(FitDoubt::Geometric);
        fitting.keep_first(&cost, &[0.0]);
        false
    } else {
        scan(&mut fitting, &cost, Profile { y0, y1: &rest, whitened: Vec::new() }, options.tolerance)?
    };
    let mut found = fitting.finish(None, |point| {
        series.model(vec![-shift - point.linear[0], point.p[0]], point.squares, squares(y1))
    })?;
    found.list.suspect(blurred.then_some(Doubt::Fit(FitDoubt::Blurred)));
    Ok(found.report(&deadline))
}

/// Keeps the stationary points and the optimum. Returns whether rounding has blurred any others.
fn scan(fitting: &mut Fitting, cost: &Cost, mut profile: Profile, tolerance: f64) -> Result<bool> {
    let pieces = pieces(profile.y0.len() + 1);
    // The costs and the γ of the places where f is too flat for its turns to be told from rounding.
    let mut blurred = Vec::new();
    for (index, &(middle, radius)) in pieces.iter().enumerate() {
        fitting.advance(index as f64 / pieces.len() as f64)?;
        if fitting.is_late() {
            return Ok(!blurred.is_empty());
        }
        let mut f = Chebyshev::interpolate(DEGREE, |x| profile.at(middle + radius * x));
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
    let (least, edge) = lower((profile.at(1.0), 1.0), (profile.at(-1.0), -1.0));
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

/// The cost with the best α, without derivatives.
struct Profile<'a> {
    y0: &'a [f64],
    y1: &'a [f64],
    /// The innovations of y0 and y1, and their weight.
    whitened: Vec<[f64; 3]>,
}

impl Profile<'_> {
    fn at(&mut self, gamma: f64) -> f64 {
        let [mut past, mut present] = [Innovations::new(); 2];
        let rows = self.y0.iter().zip(self.y1).zip(columns([gamma, 1.0, 0.0]));
        self.whitened.clear();
        self.whitened.extend(rows.map(|((&a, &b), c)| [past.next(a, &c), present.next(b, &c), c.weight]));
        let along = self.sum(|a, b| a * b) / self.sum(|a, _| a * a);
        self.sum(|a, b| (b - along * a).powi(2))
    }

    /// Adds in blocks, which keeps the rounding of a long sum small.
    fn sum(&self, term: impl Fn(f64, f64) -> f64) -> f64 {
        let block = |rows: &[[f64; 3]]| rows.iter().map(|&[a, b, weight]| weight * term(a, b)).sum::<f64>();
        self.whitened.chunks(128).map(block).sum()
    }
}

/// The residual for p = (γ), with −α as its linear parameter.
fn fit(y0: &[f64], y1: &[f64], p: &[Jet]) -> Fit {
    let [past, present] = shortest_inputs(&jet::monic(p), [&jet::constants(y0), &jet::constants(y1)]);
    Fit::least_squares(vec![past], present)
}

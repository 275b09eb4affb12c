//! Newton's method on the gradient of a sum of squares ‖e(p)‖², and the test that it vanishes.
//!
//! Parameters in which e is linear are eliminated by least squares, which leaves the stationary points as
//! they are.

use faer::Mat;
use itertools::Itertools;

use super::jet::{self, Jet};
use crate::c64;
use crate::linalg::dense;

/// The largest cosine between e and its derivatives at a stationary point: the square root of the rounding
/// unit, below which the cost itself no longer changes.
const COSINE: f64 = 1.5e-8;
/// The error of e relative to the data, with room for a few thousand roundings.
pub const NOISE: f64 = 1e-12;
/// The relative error of parameters that are as good as a double can make them.
const LAST_PLACES: f64 = 16.0 * f64::EPSILON;
/// A solution of the equations is far nearer than this to its stationary point, in relative terms.
pub const NEARBY: f64 = 1e-4;
/// Newton's method doubles the digits in each step, so this many are ample from anywhere nearby.
const STEPS: usize = 12;
/// A damped step can change a parameter by about a third, so this many cross tens of decades.
const DAMPED_STEPS: usize = 300;
/// Negative curvature below this share of the terms of the Hessian may be their rounding.
const FLAT: f64 = 1e-6;

/// The residual at one p, with the best values of the linear parameters.
pub struct Fit {
    pub residual: Vec<Jet>,
    pub linear: Vec<f64>,
}

impl Fit {
    /// Minimizes ‖target − Σ linear(k) columns(k)‖, by modified Gram–Schmidt.
    pub fn least_squares(mut columns: Vec<Vec<Jet>>, target: Vec<Jet>) -> Self {
        let (length, count) = (target.len(), columns.len());
        columns.push(target);
        for k in 0..=count {
            let (earlier, rest) = columns.split_at_mut(k);
            rest[0].extend((0..count).map(|j| Jet::from(-f64::from(j == k))));
            earlier.iter().for_each(|basis| jet::project_out(&mut rest[0], basis, length));
        }
        let (residual, linear) = columns[count].split_at(length);
        Self { residual: residual.to_vec(), linear: linear.iter().map(|entry| entry.value).collect() }
    }

    pub fn squares(&self) -> f64 {
        jet::dot(&self.residual, &self.residual).value
    }
}

/// A sum of squares.
pub struct Cost<'a> {
    /// `None` where p is not admissible.
    pub fit: &'a dyn Fn(&[Jet]) -> Option<Fit>,
    /// The length of the data.
    pub size: f64,
    /// Parameters below this size are compared absolutely.
    pub unit: f64,
}

/// Half the cost, to second order around one p.
pub struct Expansion {
    pub p: Vec<f64>,
    pub linear: Vec<f64>,
    pub squares: f64,
    gradient: Vec<f64>,
    hessian: Mat<f64>,
    /// The square root of the size of the terms in each diagonal entry of the Hessian.
    scales: Vec<f64>,
    /// The gradient over the most that a stationary point may have.
    excess: f64,
}

impl Cost<'_> {
    pub fn at(&self, p: &[f64]) -> Option<Fit> {
        (self.fit)(&jet::constants(p))
    }

    /// The largest relative difference in a parameter.
    pub fn distance(&self, p: &[f64], q: &[f64]) -> f64 {
        p.iter().zip(q).map(|(p, q)| (p - q).abs() / (p.abs() + self.unit)).fold(0.0, f64::max)
    }

    /// The stationary point that Newton's method reaches from a guess, if it does.
    pub fn polish(&self, guess: &[f64]) -> Option<Expansion> {
        self.polish_within(guess, NEARBY)
    }

    /// The same for a guess that may be so far off, although the cost is flat there.
    pub fn polish_within(&self, guess: &[f64], reach: f64) -> Option<Expansion> {
        let mut current = self.expand(guess.to_vec())?;
        for _ in 0..STEPS {
            let Some(next) = self.expand(current.newton_step(0.0)) else { break };
            let gains = next.excess < current.excess && self.distance(&current.p, &next.p) < reach;
            if current.excess <= 1.0 && !gains {
                break;
            }
            current = next;
        }
        (current.excess <= 1.0).then_some(current)
    }

    /// The local minimum that damped Newton steps reach from anywhere, if they do.
    pub fn descend(&self, start: Vec<f64>) -> Option<Expansion> {
        let (mut current, mut damping) = (self.expand(start)?, 1.0);
        for _ in 0..DAMPED_STEPS {
            let trial = current.newton_step(damping);
            if self.at(&trial).is_some_and(|fit| fit.squares() < current.squares) {
                (current, damping) = (self.expand(trial)?, damping / 4.0);
            } else if self.distance(&current.p, &trial) < COSINE {
                break;
            } else {
                damping *= 3.0;
            }
        }
        // A descent that runs off to the edge also flattens out, but there Newton's steps stay long.
        self.polish(&current.p).filter(|end| self.distance(&end.p, &end.newton_step(0.0)) < NEARBY)
    }

    /// The same as [`Self::polish`] for a guess that needs no more digits, if it is stationary.
    pub fn confirm(&self, guess: &[f64]) -> Option<Expansion> {
        self.expand(guess.to_vec()).filter(|point| point.excess <= 1.0).or_else(|| self.polish(guess))
    }

    /// A point that cannot move, so that its curvature does not count.
    pub fn pin(&self, p: &[f64]) -> Option<Expansion> {
        self.expand(p.to_vec()).map(|point| Expansion { hessian: Mat::zeros(p.len(), p.len()), ..point })
    }

    fn expand(&self, p: Vec<f64>) -> Option<Expansion> {
        let count = p.len();
        let (mut hessian, mut diagonal) = (Mat::<f64>::zeros(count, count), Vec::new());
        for (i, j) in (0..count).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let seed = |k: usize| Jet { value: p[k], first: [k == i, k == j].map(f64::from), second: 0.0 };
            let e = (self.fit)(&(0..count).map(seed).collect_vec())?.residual;
            let squares = jet::dot(&e, &e);
            (hessian[(i, j)], hessian[(j, i)]) = (0.5 * squares.second, 0.5 * squares.second);
            if i == j {
                let slope: f64 = e.iter().map(|entry| entry.first[0].powi(2)).sum();
                diagonal.push((0.5 * squares.first[0], slope.sqrt()));
            }
        }
        let fit = self.at(&p)?;
        let (squares, (gradient, slopes)): (f64, (Vec<f64>, Vec<f64>)) =
            (fit.squares(), diagonal.into_iter().unzip());
        let excess = |i: usize| {
            let shifted: f64 = (0..count).map(|j| hessian[(i, j)].abs() * (p[j].abs() + self.unit)).sum();
            let allowed = (COSINE * squares.sqrt() + NOISE * self.size) * slopes[i] + LAST_PLACES * shifted;
            gradient[i].abs() / (allowed + f64::MIN_POSITIVE)
        };
        let excess = (0..count).map(excess).fold(0.0, f64::max);
        let scale = |i: usize| (slopes[i].powi(2) + hessian[(i, i)].abs() + f64::MIN_POSITIVE).sqrt();
        let scales = (0..count).map(scale).collect();
        let finite = hessian.is_all_finite() && p.iter().chain(&gradient).all(|x| x.is_finite());
        finite.then_some(Expansion { p, linear: fit.linear, squares, gradient, hessian, scales, excess })
    }
}

impl Expansion {
    fn scaled_hessian(&self, i: usize, j: usize, shift: f64) -> f64 {
        self.hessian[(i, j)] / self.scales[i] / self.scales[j] + shift * f64::from(i == j)
    }

    fn newton_step(&self, damping: f64) -> Vec<f64> {
        let count = self.p.len();
        let hessian = Mat::from_fn(count, count, |i, j| c64::from(self.scaled_hessian(i, j, damping)));
        let gradient = Mat::from_fn(count, 1, |i, _| c64::from(self.gradient[i] / self.scales[i]));
        let step = dense::solve(hessian.as_ref(), gradient.as_ref());
        (0..count).map(|i| self.p[i] - step[(i, 0)].re / self.scales[i]).collect()
    }

    /// Whether the cost clearly curves down in some direction: elimination then meets a negative pivot.
    pub fn curves_down(&self) -> bool {
        let count = self.p.len();
        let mut rest = Mat::from_fn(count, count, |i, j| self.scaled_hessian(i, j, FLAT));
        (0..count).any(|k| {
            for (i, j) in (k + 1..count).cartesian_product(k + 1..count) {
                rest[(i, j)] -= rest[(i, k)] * rest[(k, j)] / rest[(k, k)];
            }
            rest[(k, k)] <= 0.0
        })
    }
}

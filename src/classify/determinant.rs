//! The determinant of a square problem in one parameter, as a polynomial in the coordinate that is zero on an axis.
//!
//! Rounding scatters a chain of length k by ε^(1/k), and the eigenvalues near it with it. Each step along the chain
//! then magnifies the noise of the last, until one more step looks like zero. But the scattered values are the
//! exact eigenvalues of a pencil nearby, so the coefficients of their polynomial stay accurate. The first that stands
//! out from rounding ends the chain. With those before it set to zero, the roots are the eigenvalues beside it.

use faer::{Mat, Scale};
use itertools::Itertools;

use crate::linalg::vector::{self, ONE, ZERO};
use crate::linalg::{dense, modulus, worse};
use crate::precision::{FIRM, MARGIN, NONZERO_BEYOND, ROUNDING};
use crate::problem::{Point, System};
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Result, c64};

/// The data as given, and twice changed by rounding.
const RUNS: usize = 3;
/// Of so many points on the unit circle, the one where the matrix is best conditioned is the origin.
const ORIGINS: usize = 3;

pub struct Expansion {
    axis: usize,
    /// For each run the coefficients, from the constant on. There are no runs if the pencil is singular.
    runs: Vec<Vec<c64>>,
}

impl Expansion {
    /// In the variable θ, which is λ[axis] over the other coordinate.
    pub fn of(system: &System, axis: usize, context: &Context) -> Result<Self> {
        context.reserve_beside(12.0 * COMPLEX * system.count().powi(2), || "a determinant".into())?;
        let (pencil, random) = (system.linearize(), crate::runtime::Random::new(context.options.seed));
        let distance = |origin: &c64| {
            dense::least_singular_value((&pencil[1 - axis] + &pencil[axis] * Scale(*origin)).as_ref())
                .to_bits()
        };
        let origin = (0..ORIGINS).map(|_| random.phase()).max_by_key(distance).unwrap_or(ONE);
        let mut runs = Vec::new();
        for run in 0..RUNS {
            context.poll()?;
            let [constant, slope] = [1 - axis, axis].map(|i| {
                let (a, n) = (&pencil[i], pencil[i].nrows());
                let noise = if run == 0 { 0.0 } else { ROUNDING * a.norm_l2() / n as f64 };
                Mat::from_fn(n, n, |i, j| a[(i, j)] + random.gaussian(false) * noise)
            });
            // The determinant over its value at the origin is the product of 1 + (θ − origin)t.
            let quotient = dense::solve((constant + &slope * Scale(origin)).as_ref(), slope.as_ref());
            let Some(values) = quotient.is_all_finite().then(|| quotient.eigenvalues().ok()).flatten() else {
                return Ok(Self { axis, runs: Vec::new() });
            };
            let mut coefficients = vec![ONE];
            for t in values {
                let padded = [ZERO].into_iter().chain(coefficients).chain([ZERO]);
                coefficients =
                    padded.tuple_windows().map(|(lower, own)| lower * t + own * (ONE - origin * t)).collect();
            }
            runs.push(coefficients);
        }
        Ok(Self { axis, runs })
    }

    /// The first power that is surely there. No more eigenvalues than that are on the axis.
    pub fn order(&self) -> usize {
        let Some((own, others)) = self.runs.split_first() else { return usize::MAX };
        let noise =
            |k: usize| others.iter().map(|run| modulus(run[k] - own[k])).fold(f64::MIN_POSITIVE, worse);
        (0..own.len()).find(|&k| modulus(own[k]) > NONZERO_BEYOND * noise(k)).unwrap_or(usize::MAX)
    }

    /// If that is the `order`, the other roots that rounding leaves distinct and firm.
    pub fn roots(&self, order: usize) -> Vec<Point> {
        if order != self.order() {
            return Vec::new();
        }
        let all = self.runs.iter().map(|run| reciprocal_roots(&run[order..])).collect_vec();
        let firm = |(k, root): (usize, &c64)| {
            let nearest = |roots: &[c64], own: Option<usize>| {
                let others = roots.iter().enumerate().filter(|(j, _)| Some(*j) != own);
                others.map(|(_, other)| modulus(other - root)).fold(f64::INFINITY, f64::min)
            };
            let change = all[1..].iter().map(|roots| nearest(roots, None)).fold(0.0, worse);
            let radius = MARGIN * change;
            (change <= FIRM * modulus(*root) && NONZERO_BEYOND * change < nearest(&all[0], Some(k))).then(
                || {
                    let (mut lambda, mut radii) = (vec![*root; 2], [radius; 2]);
                    (lambda[self.axis], radii[self.axis]) = (ONE, 0.0);
                    let length = vector::normalize(&mut lambda);
                    let mut point = Point::new(lambda, Vec::new());
                    point.set_radii(radii.map(|radius| radius / length));
                    point.sensitivity = point.radii.iter().map(|radius| radius / ROUNDING).collect();
                    point
                },
            )
        };
        all[0].iter().enumerate().filter_map(firm).collect()
    }
}

/// The reciprocals of the roots of a polynomial whose constant is not zero, from its companion matrix.
fn reciprocal_roots(coefficients: &[c64]) -> Vec<c64> {
    let n = coefficients.len() - 1;
    // In this unit the largest root is near 1, which balances the matrix.
    let unit =
        (1..=n).map(|k| modulus(coefficients[k] / coefficients[0]).powf(1.0 / k as f64)).fold(0.0, worse);
    let companion = Mat::from_fn(n, n, |i, j| match i {
        0 => -coefficients[j + 1] / coefficients[0] * unit.powi(-(j as i32) - 1),
        _ => f64::from(i == j + 1).into(),
    });
    let values = (n > 0 && companion.is_all_finite()).then(|| companion.eigenvalues().ok()).flatten();
    let polished = |mut z: c64| {
        for _ in 0..2 {
            let horner = |(value, slope): (c64, c64), c: &c64| (value * z + c, slope * z + value);
            let (value, slope) = coefficients.iter().fold((ZERO, ZERO), horner);
            z -= value / slope;
        }
        z
    };
    values.unwrap_or_default().into_iter().map(|z| polished(z * unit)).filter(|z| z.is_finite()).collect()
}

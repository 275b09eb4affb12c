//! Candidates from the solutions that are known.
//!
//! The eigenvalues of banded pencils lie on a smooth lattice, and grow more ill-conditioned towards parts of
//! it, where the resultant loses them in rounding. Newton's method does not mind that, so such a hole is
//! filled from its rim: each point's nearest neighbours are reflected through it.

use itertools::Itertools;

use crate::linalg::vector::{self, ONE};
use crate::problem::{Guess, Point};
use crate::runtime::{Context, Work};
use crate::{Result, c64};

/// The rim of a hole has a larger condition number than this; a Gaussian pencil's stay below 1e4.
const ILL_CONDITIONED: f64 = 1e4;
/// Neighbours that are reflected: as a rule, and in a thorough search. At a cusp of the spectrum the lattice
/// is so stretched that the first dozen lie in one row.
const REFLECTED: (usize, usize) = (8, 28);
/// Neighbours among which a reflection is looked for, for each that is reflected.
const SEARCHED: usize = 4;
/// A reflection within this share of the nearest neighbour's distance from a point is that point.
const SAME: f64 = 0.5;
/// The places whose separations are computed together.
const BATCH: usize = 64;

/// The square of the sine between unit vectors: quick, and good to 1e-16 absolutely.
fn separation(a: &[c64], b: &[c64]) -> f64 {
    1.0 - vector::inner(a, b).norm_sqr()
}

/// Places of unit length, laid out for a search.
pub struct Places {
    width: usize,
    /// Each real and each imaginary part of all places, one such row after another.
    parts: Vec<f64>,
}

impl Places {
    pub fn of(points: &[&Point]) -> Self {
        let width = points.first().map_or(1, |point| point.lambda.len());
        let part = |(k, point): (usize, &&Point)| [point.lambda[k / 2].re, point.lambda[k / 2].im][k % 2];
        Self { width, parts: (0..2 * width).cartesian_product(points).map(part).collect() }
    }

    /// The numbers of the `count` nearest to `centre`, the nearest first, each with its separation.
    pub fn nearest(&self, centre: &[c64], count: usize) -> Vec<(f64, usize)> {
        let total = self.parts.len() / (2 * self.width);
        let (mut near, mut bound) = (Vec::with_capacity(2 * count + BATCH), f64::INFINITY);
        let order = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0);
        for first in (0..total).step_by(BATCH) {
            let (length, mut re, mut im) = (BATCH.min(total - first), [0.0; BATCH], [0.0; BATCH]);
            for (z, rows) in centre.iter().zip(self.parts.chunks_exact(2 * total)) {
                let (a, b) = (&rows[first..][..length], &rows[total + first..][..length]);
                for k in 0..length {
                    re[k] += z.re * a[k] + z.im * b[k];
                    im[k] += z.re * b[k] - z.im * a[k];
                }
            }
            let separations = (0..length).map(|k| (1.0 - re[k] * re[k] - im[k] * im[k], first + k));
            near.extend(separations.filter(|own| own.0 < bound));
            if near.len() > 2 * count {
                bound = near.select_nth_unstable_by(count, order).1.0;
                near.truncate(count);
            }
        }
        near.sort_unstable_by(order);
        near.truncate(count);
        near
    }
}

/// Guesses beside the points of `rim` where `known` has none. For a real system, one of each conjugate pair.
/// Each is given up once it strays as far as the nearest neighbour, or in a thorough search its own.
pub fn candidates<'a>(
    rim: impl Iterator<Item = &'a Point>,
    known: &[&Point],
    real: bool,
    thorough: bool,
    context: &Context,
) -> Result<Vec<Guess>> {
    let reflected = if thorough { REFLECTED.1 } else { REFLECTED.0 };
    let (places, upper) = (Places::of(known), |point: &Point| !real || vector::side(&point.lambda) >= 0.0);
    let centres = rim.filter(|point| point.condition > ILL_CONDITIONED && upper(point)).collect_vec();
    let taken = |guess: &[c64], other: &[c64], reach: f64| {
        separation(guess, other) < reach || (real && 1.0 - vector::dot(guess, other).norm_sqr() < reach)
    };
    let around = |centre: &Point| {
        let (near, mut guesses) = (places.nearest(&centre.lambda, SEARCHED * reflected), Vec::new());
        for &(own, neighbour) in near.iter().skip(1).take(reflected) {
            let (neighbour, reach) = (&known[neighbour].lambda, SAME * SAME * near[1].0);
            let mut lambda: Vec<c64> = centre.lambda.iter().map(|z| 2.0 * z).collect();
            vector::add_multiple(&mut lambda, -ONE / vector::inner(&centre.lambda, neighbour), neighbour);
            let guess = Guess { leash: if thorough { own } else { near[1].0 }.sqrt(), ..Guess::new(lambda) };
            if !near.iter().any(|&(_, other)| taken(&guess.lambda, &known[other].lambda, reach)) {
                guesses.push((guess, reach));
            }
        }
        guesses
    };
    let work =
        Work { tasks: centres.len(), flops: 150.0 * (centres.len() * known.len()) as f64, progress: 0.0 };
    let mut guesses: Vec<Guess> = Vec::new();
    for (guess, reach) in context.map(work, || (), |(), k, _| around(centres[k]))?.into_iter().flatten() {
        if !guesses.iter().any(|other| taken(&guess.lambda, &other.lambda, reach)) {
            guesses.push(guess);
        }
    }
    Ok(guesses)
}

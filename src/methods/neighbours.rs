//! Candidates from the solutions that are known.
//!
//! The eigenvalues of banded pencils lie on a smooth lattice, and grow more ill-conditioned towards parts of
//! it, where the resultant loses them in rounding. Newton's method does not mind that, so such a hole is
//! filled from its rim: each point's nearest neighbours are reflected through it.

use itertools::Itertools;

use crate::linalg::vector::{self, ONE};
use crate::problem::{Guess, Point};
use crate::runtime::Context;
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

/// The square of the sine between unit vectors: quick, and good to 1e-16 absolutely.
fn separation(a: &[c64], b: &[c64]) -> f64 {
    1.0 - vector::inner(a, b).norm_sqr()
}

/// The `count` points nearest to `centre`, the nearest first, each with its separation.
pub fn nearest<'a>(centre: &[c64], known: &[&'a Point], count: usize) -> Vec<(f64, &'a Point)> {
    let distances = known.iter().map(|&other| (separation(centre, &other.lambda), other));
    distances.k_smallest_by(count, |a, b| a.0.total_cmp(&b.0)).collect()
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
    let mut guesses: Vec<Guess> = Vec::new();
    for centre in rim.filter(|point| point.condition > ILL_CONDITIONED) {
        context.poll()?;
        let near = nearest(&centre.lambda, known, SEARCHED * reflected);
        for (own, neighbour) in near.iter().skip(1).take(reflected) {
            let mut lambda: Vec<c64> = centre.lambda.iter().map(|z| 2.0 * z).collect();
            vector::add_multiple(
                &mut lambda,
                -ONE / vector::inner(&centre.lambda, &neighbour.lambda),
                &neighbour.lambda,
            );
            let guess = Guess { leash: if thorough { *own } else { near[1].0 }.sqrt(), ..Guess::new(lambda) };
            let mirror = if real { vector::conjugate(&guess.lambda) } else { guess.lambda.clone() };
            let taken = |other: &[c64]| {
                separation(&guess.lambda, other).min(separation(&mirror, other)) < SAME * SAME * near[1].0
            };
            if !near.iter().any(|(_, other)| taken(&other.lambda))
                && !guesses.iter().any(|g| taken(&g.lambda))
            {
                guesses.push(guess);
            }
        }
    }
    Ok(guesses)
}

//! The resultant route for two parameters: O(n⁵) time and O(n³) memory.
//!
//! In suitable coordinates M = [A(μ) + νI; c(μ)], and a solution is a μ at which the pair (A, c) is
//! unobservable: a root of p(μ) = det [c; cA; …; cA^(n−1)], of degree N = n(n+1)/2. The roots come from
//! values of p alone. Tilting the coordinates by ε moves each root to μ + εν, which gives ν.
//!
//! Two square blocks become A_k(μ) + νI, and a solution is a μ at which the A_k share an eigenvalue. With a random
//! c, that makes (diag(A_1, A_2), c) unobservable. Its p over those of the two blocks alone is the resultant of
//! their characteristic polynomials, of degree N = n_1 n_2. A polynomial takes part as its [`companion`].
//!
//! Where they are accurate, [`scalar`] polynomials stand in for the matrices in the first direction.

pub mod aberth;
pub mod axis;
mod bivariate;
mod companion;
pub mod determinant;
mod frame;
mod nodes;
pub mod roots;
mod scalar;
pub mod strip;
#[cfg(test)]
mod tests;

use crate::lanes::{Doubles, dispatch};
use crate::linalg::vector::{self, ONE};
use crate::problem::{Guess, Point, System};
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Result, c64};
use determinant::{Determinant, Pair};
use frame::Frame;
use roots::{LEASH, RootFinder};

/// The tilt times the number of roots sought. The closest two of k roots lie about 1/k apart, and the tilt
/// must not confuse them; a smaller one would lose digits of ν.
const TILT: f64 = 0.12;
/// From this many roots on, a look at whether p is more than rounding costs next to nothing.
const WORTH_A_PROBE: usize = 150;
/// From so many solutions on, scalar polynomials are faster: for one pencil, and for two blocks.
const SCALARS_FROM: (usize, usize) = (130, 64);

/// The order of A.
pub fn order(system: &System) -> usize {
    system.degrees.iter().sum::<u32>() as usize
}

/// The bytes that the route needs for its coordinates, with columns up to this degree. Its lanes need no more than
/// Newton's method does at that order.
pub fn workspace(order: usize, degree: u32) -> f64 {
    24.0 * COMPLEX * f64::from(degree) * (order as f64 + 1.0).powi(2)
}

/// Candidates for the solutions that are not yet `known`, seen from a new random direction. Of two that are
/// conjugate solutions of a real pencil, only one may be given.
pub fn candidates(system: &System, known: &[&Point], context: &Context) -> Result<Vec<Guess>> {
    dispatch!(context.isa, candidates_in_lanes(system, known, context))
}

fn candidates_in_lanes<V: Doubles>(
    system: &System,
    known: &[&Point],
    context: &Context,
) -> Result<Vec<Guess>> {
    let missing = system.count() as usize - known.len();
    // What one real direction misses is often crowded on the real axis, so later directions are complex.
    let real = system.real && known.is_empty();
    let tilt = TILT / missing as f64;
    // Threads that a round will need start at once.
    let flops = Pair::flops(order(system)) * missing as f64 / if real { 2.0 } else { 1.0 };
    context.expect(missing, flops);
    let frame = Frame::new(system, real, &context.random);
    let pair = frame.observed_pair(0.0);
    let coordinates = frame.coordinates(known);
    let guess = |[mu, nu]: [c64; 2]| {
        let lambda = vector::apply(frame.parameters.as_ref(), &[ONE, mu, nu]);
        lambda.iter().all(|z| z.is_finite()).then(|| Guess { leash: LEASH, ..Guess::new(lambda) })
    };
    let fewest = if system.is_single() { SCALARS_FROM.0 } else { SCALARS_FROM.1 };
    if known.is_empty()
        && missing >= fewest
        && (system.is_pencil() || !system.is_single())
        && let Some(solutions) = scalar::solutions::<V>(&pair, real, context)?
    {
        return Ok(solutions.into_iter().filter_map(guess).collect());
    }
    if missing >= WORTH_A_PROBE && Determinant::<V>::new(pair.n).is_lost(&pair) {
        return Ok(Vec::new());
    }
    let pairs = [pair, frame.observed_pair(tilt)];
    let search = |pair: usize, progress: f64| {
        let known = coordinates.iter().map(|(mu, nu)| mu + tilt * pair as f64 * nu).collect();
        RootFinder::<V>::new(&pairs[pair], known, real, progress, context)
    };
    let straight = search(0, 0.25).find(missing)?;
    let tilted = search(1, 0.5).find_near(&straight, tilt)?;
    let mut guesses = Vec::with_capacity(missing);
    for (i, (&mu, moved)) in straight.values.iter().zip(tilted).enumerate() {
        guesses.extend(straight.mirror_of[i].is_none().then(|| guess([mu, (moved - mu) / tilt])).flatten());
    }
    // What is left may be one point of high multiplicity, whose roots are blurred though their mean is not.
    if !known.is_empty() && missing > 2 {
        let (mu, moved) = (search(0, 0.0).mean(missing)?, search(1, 0.0).mean(missing)?);
        guesses.extend(guess([mu, (moved - mu) / tilt]));
    }
    Ok(guesses)
}

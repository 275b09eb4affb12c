//! Optimal H2 reduction of b/a, of order n, to b̂/â, of order r.
//!
//! At a stationary point the error has double zeros at the mirror images of the poles of the model:
//! b(s)â(s) − a(s)b̂(s) = â(−s)²q(s), with deg q < n − r. That is an (n + r) × (n + 1) problem in the r
//! coefficients of the monic â, with the vector (1, b̂, q). The optimum is attained, and is such a point.

use super::search::{Search, exponent_of, real_parameters, real_points};
use super::stationary::Cost;
use super::system::System;
use super::{Model, Models};
use crate::error::require;
use crate::linalg::{binomial, ldexp};
use crate::{Options, Result, Solution};

/// With n poles of modulus 1, no coefficient of a exceeds 2^n. The scaling is by a power of two, so poles of
/// like size stay within this factor of that bound.
const POLES_OF_LIKE_SIZE: f64 = 4.0;

/// Every stable stationary model of the given order, for a stable, strictly proper, continuous-time system.
///
/// Coefficients are by descending powers of s, and leading zeros are ignored. The parameters of a model are
/// the `order` coefficients of its numerator and then the `order + 1` of its monic denominator. Its cost is
/// the H2 norm of the error.
///
/// # Errors
/// If the system is zero, unstable or not strictly proper, or `order` is not from 1 to n − 1; and as for
/// [`solve_polynomial`](crate::solve_polynomial).
pub fn h2_reduce(numerator: &[f64], denominator: &[f64], order: usize, options: &Options) -> Result<Models> {
    let (b, a) = (significant(numerator, "numerator")?, significant(denominator, "denominator")?);
    let (n, r) = (a.len() - 1, order);
    require!(
        b.len() <= n,
        "the system is not strictly proper: its numerator has degree {} and its denominator {n}",
        b.len() - 1
    );
    require!((1..n).contains(&r), "order is {r}; it must be at least 1 and below the system's, which is {n}");
    let mut search = Search::new(binomial(r + 2, 2) * (n + r + 4) as f64 * (n + 1) as f64, options)?;
    let system = System::scaled(b, a)?;
    let norm = system.norm()?;
    let cost = Cost { fit: &|p| system.fit(p), size: norm, unit: 0.0 };
    let solution = search.solve(&system.equations(r), 0.95)?;
    real_points(&solution).try_for_each(|guess| search.verify(&cost, &guess))?;
    if !is_accounted_for(&solution, &system, r) {
        search.suspect(
            "stationary points may be missing: the poles or zeros span too many orders of magnitude",
        );
    }
    if search.is_in_doubt() {
        starting_points(&system.a, r).try_for_each(|start| search.descend(&cost, start))?;
    }
    search.finish(|point| {
        let System { frequency, gain, .. } = system;
        let b_hat = point.linear.iter().zip(1..).map(|(&c, k)| ldexp(c, gain + frequency * k));
        let a_hat = point.p.iter().zip(1..).map(|(&c, k)| ldexp(c, frequency * k));
        // The square of the norm is an integral over the frequency.
        let error =
            ldexp(ldexp(point.squares, frequency.rem_euclid(2)).sqrt(), gain + frequency.div_euclid(2));
        let parameters = b_hat.chain([1.0]).chain(a_hat).collect();
        Model { parameters, cost: error, relative_cost: point.squares.sqrt() / norm }
    })
}

/// The coefficients from the first that is not zero.
fn significant<'a>(coefficients: &'a [f64], name: &str) -> Result<&'a [f64]> {
    exponent_of(coefficients, name)?;
    Ok(&coefficients[coefficients.iter().take_while(|&&c| c == 0.0).count()..])
}

/// Whether no stable solution can hide among those at infinity, or in a multiple one.
///
/// If b has k zeros at infinity beyond the first, C(k, r) solutions are there, and likewise for k zeros at the
/// origin. Any more that seem to be at either place are too large or too small to be told from it.
fn is_accounted_for(solution: &Solution, system: &System, r: usize) -> bool {
    let (System { a, b, .. }, pairs) = (system, &solution.eigenpairs);
    let (n, is_zero) = (b.len(), |c: &&f64| **c == 0.0);
    let zeros = [b.iter().take_while(is_zero).count(), b.iter().rev().take_while(is_zero).count()];
    let [at_infinity, at_origin] = zeros.map(|k| binomial(k, r));
    let blurred = pairs.iter().filter(|pair| pair.multiplicity > 1).any(|pair| {
        let expected = |p: &[f64]| p.iter().all(|&c| c == 0.0) && pair.multiplicity as f64 == at_origin;
        real_parameters(pair).is_some_and(|p| p.iter().all(|&c| c >= 0.0) && !expected(&p))
    });
    let counted = if solution.components.is_empty() {
        let all: f64 = (0..=r).map(|k| binomial(n - r + k - 1, k) * ldexp(1.0, k as i32)).sum();
        pairs.iter().map(|pair| pair.multiplicity).sum::<usize>() as f64 == all - at_infinity
    } else {
        // A multiple pole gives unstable components, beside which there is no count.
        a.iter().all(|c| (c / a[0]).abs() <= ldexp(POLES_OF_LIKE_SIZE, n as i32))
    };
    counted && !blurred
}

/// Denominators at each scale of the poles: r + 1 consecutive coefficients of a have r roots of about the size
/// of as many poles, and two have one, which is taken r times.
fn starting_points(a: &[f64], r: usize) -> impl Iterator<Item = Vec<f64>> {
    let spread = a.windows(r + 1).map(|part| part[1..].iter().map(|c| c / part[0]).collect());
    let power = move |root: f64| (1..=r).map(|k| binomial(r, k) * root.powi(k as i32)).collect();
    spread.chain(a.windows(2).map(move |pair| power(pair[1] / pair[0])))
}

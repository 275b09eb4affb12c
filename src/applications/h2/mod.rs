//! Optimal H2 reduction of b/a, of order n, to b̂/â, of order r.
//!
//! At a stationary point the error has double zeros at the mirror images of the poles of the model:
//! b(s)â(s) − a(s)b̂(s) = â(−s)²q(s), with deg q < n − r. That is an (n + r) × (n + 1) problem in the r
//! coefficients of the monic â, with the vector (1, b̂, q). The optimum is attained, and is such a point.

mod routh;
mod system;

use faer::MatRef;

use super::checks::{exponent_of, settings};
use super::deadline::Deadline;
use super::equations::{real_parameters, real_points};
use super::findings::Findings;
use super::fitting::Fitting;
use super::reduction::{self, Time};
use super::stationary::{Cost, NEARBY};
use super::{Model, Models};
use crate::error::require;
use crate::linalg::{binomial, ldexp};
use crate::precision::ROUNDING;
use crate::runtime::Context;
use crate::verdict::fit::FitDoubt;
use crate::{Error, Options, Result, Solution};
use system::System;

/// The share of the progress that the equations take.
const ALGEBRAIC: f64 = 0.8;
/// With n poles of modulus 1, no coefficient of a exceeds 2^n. The scaling is by a power of two, so poles of
/// like size stay within this factor of that bound.
const POLES_OF_LIKE_SIZE: f64 = 4.0;

/// The stable stationary models of the given order, for a stable, strictly proper, continuous-time system. If the
/// list cannot be shown [`complete`](Models::complete), its first is judged as by
/// [`h2_reduce_state_space`](super::h2_reduce_state_space).
///
/// Coefficients are by descending powers of s, and leading zeros are ignored. The parameters of a model are
/// the `order` coefficients of its numerator and then the `order + 1` of its monic denominator. Its cost is
/// the H2 norm of the error.
///
/// # Errors
/// If the system is zero, unstable or not strictly proper, or `order` is not from 1 to n − 1; and as for
/// [`solve_polynomial`](crate::solve_polynomial).
pub fn h2_reduce(numerator: &[f64], denominator: &[f64], order: usize, options: &Options) -> Result<Models> {
    let deadline = Deadline::after(options.time_limit);
    let (b, a) = (significant(numerator, "numerator")?, significant(denominator, "denominator")?);
    let (n, r) = (a.len() - 1, order);
    require!(
        b.len() <= n,
        "the system is not strictly proper: its numerator has degree {} and its denominator {n}",
        b.len() - 1
    );
    require!((1..n).contains(&r), "order is {r}; it must be at least 1 and below the system's, which is {n}");
    let options = &settings(options)?;
    let entries = binomial(r + 2, 2) * (n + r + 4) as f64 * (n + 1) as f64;
    let fitting = Fitting::new(entries, options, &deadline)?;
    let system = System::scaled(b, a)?;
    let norm = system.norm()?;
    let algebraic = match stationary_models(fitting, &system, norm, r) {
        Ok(found) if found.optimum.is_sure() || deadline.has_passed() => {
            return Context::new(options)?.finish(found.report(&deadline));
        }
        Err(Error::TooLarge(_)) => None,
        found => Some(found?),
    };
    let progress =
        |part: f64| options.progress.is_some_and(|outer| outer(ALGEBRAIC + (1.0 - ALGEBRAIC) * part));
    let context = Context::new(&Options { progress: options.progress.map(|_| &progress as _), ..*options })?;
    let (a, b, c) = system.companion();
    context.reserve(reduction::bytes(n, 1, 1), || format!("a system of order {n}"))?;
    let [b, c] = [&b, &c].map(|own| MatRef::from_column_major_slice(own, n, 1));
    let bounded = reduction::reduce([a.as_ref(), b, c.transpose()], Time::Continuous, r, &context, &deadline);
    let found = match (bounded, algebraic) {
        (Ok((bounded, None)), algebraic) => join(system.unscaled(bounded)?, algebraic, options),
        (Ok(_) | Err(Error::InvalidArgument(_) | Error::NoConvergence(_)), Some(algebraic)) => algebraic,
        (bounded, _) => system.unscaled(bounded?.0)?,
    };
    context.finish(found.report(&deadline))
}

/// Every stationary model that the equations give.
fn stationary_models(mut fitting: Fitting, system: &System, norm: f64, r: usize) -> Result<Findings> {
    let cost = Cost { fit: &|p| system.fit(p), size: norm, unit: 0.0 };
    fitting.end_at(ALGEBRAIC);
    if let Some(solution) = fitting.solve(&system.equations(r), ALGEBRAIC)? {
        real_points(&solution.eigenpairs).try_for_each(|guess| fitting.verify(&cost, &guess))?;
        if !is_accounted_for(&solution, system, r) {
            fitting.suspect(FitDoubt::WideRange);
        }
    }
    system.unscaled(fitting.finish(None, |point| {
        let (parameters, cost) = ([&point.linear[..], &[1.0], &point.p].concat(), point.squares.sqrt());
        Model { parameters, cost, relative_cost: cost / norm, realization: Vec::new() }
    })?)
}

/// The minima and the bound, with the other stationary models of a list that is in doubt.
fn join(mut bounded: Findings, algebraic: Option<Findings>, options: &Options) -> Findings {
    let Some(Findings { models, list, optimum, .. }) = algebraic else { return bounded };
    let denominator = |model: &Model| model.parameters[model.parameters.len() / 2..].to_vec();
    let same = |a: &Model, b: &Model| {
        denominator(a).iter().zip(denominator(b)).all(|(a, b)| (a - b).abs() <= NEARBY * b)
    };
    bounded.models.retain(|model| !models.iter().any(|other| same(model, other)));
    bounded.models.extend(models);
    bounded.models.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    // The bound is no more exact than rounding either, so at a finer tolerance the optimum rests on the list.
    let optimum = if options.tolerance < ROUNDING { optimum } else { bounded.optimum };
    Findings { list, optimum, ..bounded }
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

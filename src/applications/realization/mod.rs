//! The least-squares realization: least ‖y − z‖² with z(k+2) + α1 z(k+1) + α2 z(k) = 0.
//!
//! Read a series as the polynomial Σ y(k) s^k, and let a(s) = s² + α1 s + α2. The best z leaves a residual
//! y − z that a divides. The point is stationary if the shortest recurrence of z divides it once more:
//!
//! - z of order 2: y − z = a²g, a cubic (N − 2) × (N − 3) problem in (α1, α2) with the vector (1, g).
//! - z of order 1: y − z = a1²h, the same problem in one parameter, and a is a1 times a factor of h.
//! - z = 0: a is a factor of y.
//!
//! Most solutions of those equations are complex, so beyond a short series the real ones are sought on [`patches`]. The
//! optimum then comes from [`branching`], as it does where there is no list or the list is in doubt.

mod patches;
mod recurrences;

use itertools::{Itertools, iproduct};

use super::Models;
use super::deadline::Deadline;
use super::equations::{Equations, real_parameters, real_points};
use super::findings::verdict;
use super::fitting::{Bounded, Fitting};
use super::jet::{self, Jet};
use super::series::{Series, branching, squares};
use super::stationary::{Cost, Fit, NEARBY, NOISE};
use crate::precision::ROUNDING;
use crate::runtime::Context;
use crate::verdict::fit::FitDoubt;
use crate::{Eigenpair, Options, Result};
use recurrences::{Recurrences, misfit};

/// The longest series whose stationary points are all listed. It may not fall, as callers rely on the list.
const LISTED: usize = 200;
/// The longest for which the equations go first, and the longest for which they are tried at all. They have about 4.5 N²
/// solutions, and their time grows like N⁵.
const BY_EQUATIONS: (usize, usize) = (24, 64);

/// The (α1, α2) with the least ‖y − z‖², where z(k+2) + α1 z(k+1) + α2 z(k) = 0.
///
/// For up to 200 values the list has every real stationary point, with those where z has order 1 or is zero.
/// For more, or if [`wanted`](Options::wanted) is 1, it has the optimum alone, which is far quicker. Unless the list
/// is [`complete`](Models::complete), no model beats the first by more than a millionth of its cost, or by more than
/// rounding. The zero model has z = 0.
///
/// # Errors
/// If y is zero or has fewer than 4 values; and as for [`solve_polynomial`](crate::solve_polynomial).
pub fn realize2(y: &[f64], options: &Options) -> Result<Models> {
    let deadline = Deadline::after(options.time_limit);
    let (length, listed) = (y.len() as f64, y.len() <= LISTED && options.wanted != Some(1));
    // Ten monomials, each with a matrix of less than N × N; or about ten series of jets.
    let entries = length * if listed { 10.0 * length.min(BY_EQUATIONS.1 as f64) } else { 20.0 };
    let mut fitting = Fitting::new(entries, options, &deadline)?;
    let series = Series::new(y, 4)?;
    let (y, total) = (&series.y[..], squares(&series.y));
    let cost = Cost { fit: &|p| Some(fit(y, p)), size: total.sqrt(), unit: 1.0 };
    let mut bounded = None;
    if !listed || y.len() > BY_EQUATIONS.0 {
        bounded = Some(optimize(&series, &cost, &mut fitting, if listed { 0.1 } else { 1.0 })?);
    }
    if !listed {
        fitting.suspect(FitDoubt::NotListed);
    } else if bounded.as_ref().is_none_or(|own| !own.optimum.is_sure())
        || !list_on_patches(y, &cost, &mut fitting)?
    {
        if y.len() > BY_EQUATIONS.1 {
            fitting.suspect(FitDoubt::Blurred);
        // A bound is no more exact than rounding, so it cannot stand in for a list that failed a finer tolerance.
        } else if list(y, &cost, &mut fitting)? || options.tolerance < ROUNDING {
            bounded = None;
        } else if bounded.is_none() {
            bounded = Some(optimize(&series, &cost, &mut fitting, 1.0)?);
        }
    }
    let found = fitting.finish(bounded, |point| series.model(point.p.clone(), point.squares, total))?;
    Ok(found.report(&deadline))
}

/// Keeps the stationary points that the patches show. Returns whether they are all.
fn list_on_patches(y: &[f64], cost: &Cost, fitting: &mut Fitting) -> Result<bool> {
    let deadline = fitting.deadline;
    let (found, mut whole) =
        fitting.run(0.9, |options| patches::stationary(y, &Context::new(options)?, deadline))?;
    let mut points = Vec::<(Vec<f64>, i32)>::new();
    for ([last, middle, leading], index) in found {
        fitting.advance(0.9)?;
        let (guess, reach) = ([middle / leading, last / leading], NEARBY.sqrt());
        let point =
            cost.polish_within(&guess, reach).filter(|point| cost.distance(&point.p, &guess) <= reach);
        whole &= point.is_some();
        let is_new =
            |p: &[f64]| !points.iter().any(|old| old.1 == index && cost.distance(&old.0, p) <= 0.1 * NEARBY);
        let point = point.filter(|point| is_new(&point.p));
        points.extend(point.iter().map(|point| (point.p.clone(), index)));
        fitting.keep(cost, point);
    }
    // On the projective plane, the minima and the maxima outnumber the saddles by one.
    Ok(whole && points.iter().map(|point| point.1).sum::<i32>() == 1)
}

/// Keeps every stationary point. Returns false if some may be missing, so that the optimum is still open.
fn list(y: &[f64], cost: &Cost, fitting: &mut Fitting) -> Result<bool> {
    let noise = NOISE * cost.size;
    let first_order = fitting.eigenpairs(&equations(y, 1), 0.03)?;
    let exact = |p: &Vec<f64>| fit(y, &jet::constants(p)).squares().sqrt() <= noise;
    if let Some(p) = first_order.iter().filter_map(real_parameters).find(exact) {
        fitting.suspect(FitDoubt::FirstOrder);
        return fitting.verify(cost, &[p[0], 0.0]).map(|()| true);
    }
    let mut guesses = degenerate_points(y, &first_order, fitting)?;
    let at_infinity = least_at_infinity(y, fitting)?;
    guesses.extend(real_points(&fitting.eigenpairs(&equations(y, 2), 0.97)?));
    guesses.iter().try_for_each(|guess| fitting.verify(cost, guess))?;
    if fitting.is_in_doubt() {
        return Ok(false);
    }
    if fitting.best().is_none_or(|best| best.squares.sqrt() > at_infinity.sqrt() + noise) {
        fitting.suspect(FitDoubt::Unbounded);
    }
    Ok(true)
}

/// Keeps the optimum, and judges it without the list.
fn optimize(series: &Series, cost: &Cost, fitting: &mut Fitting, until: f64) -> Result<Bounded> {
    let (y, deadline) = (&series.y[..], fitting.deadline);
    fitting.advance(0.0)?;
    if fitting.is_late() {
        return Ok(Bounded { lower_bound: 0.0, optimum: verdict(FitDoubt::TimeLimit) });
    }
    // The rounding of a root grows along the series.
    let noise = (NOISE + f64::EPSILON * y.len() as f64) * cost.size;
    if let Some(point) = cost.polish(&predictor(y, 1)).filter(|point| point.squares.sqrt() <= noise) {
        fitting.keep(cost, cost.pin(&[point.p[0], 0.0]));
        return Ok(Bounded { lower_bound: 0.0, optimum: verdict(FitDoubt::FirstOrder) });
    }
    let guess = predictor(y, 2);
    let best = fitting.run(until, |options| {
        branching::optimum(
            Recurrences::new(y),
            [guess[1], guess[0], 1.0],
            branching::STEPS,
            options,
            deadline,
        )
    })?;
    let ([last, middle, leading], ceiling) = (best.taps, best.distance + best.rounding);
    let unbounded = misfit(y, &jet::constants(&[0.0, middle, last])).squares().sqrt() <= ceiling
        && leading.abs() < NEARBY;
    let optimum = verdict(best.doubt().or(unbounded.then_some(FitDoubt::Unbounded)));
    let p = [middle, last].map(|tap| tap / leading.abs().max(f64::EPSILON).copysign(leading));
    let polished = if deadline.has_passed() { None } else { cost.polish(&p) };
    let polished = polished.filter(|point| point.squares.sqrt() <= ceiling);
    fitting.keep(cost, cost.pin(polished.as_ref().map_or(&p, |point| &point.p)));
    Ok(Bounded { lower_bound: series.cost(best.bound.powi(2)), optimum })
}

/// The recurrence of order d that best predicts each value from those before it. It is exact if any is.
fn predictor(y: &[f64], d: usize) -> Vec<f64> {
    let delayed = |lag: usize| jet::constants(&y[d - lag..y.len() - lag]);
    Fit::least_squares((1..=d).map(delayed).collect(), delayed(0)).linear.iter().map(|c| -c).collect()
}

/// The [`misfit`](misfit()) of a monic filter, from its other coefficients.
fn fit(y: &[f64], p: &[Jet]) -> Fit {
    misfit(y, &jet::monic(p))
}

/// The recurrence of order d, applied to a²g − y.
fn equations(y: &[f64], d: usize) -> Equations {
    let (rows, unknowns) = (y.len() - d, y.len() - 2 * d);
    let mut equations = Equations::new(rows, 1 + unknowns, d);
    iproduct!(0..rows, 0..=d).for_each(|(i, k)| equations.add((i, 0), &[k], -y[i + d - k]));
    for (j, k, p, q) in iproduct!(0..unknowns, 0..=d, 0..=d, 0..=d) {
        if let Some(i) = (j + d + k).checked_sub(p + q).filter(|&i| i < rows) {
            equations.add((i, 1 + j), &[k, p, q], 1.0);
        }
    }
    equations
}

/// The roots of a polynomial with ascending coefficients.
fn roots(coefficients: &[f64], fitting: &mut Fitting, until: f64) -> Result<Vec<Eigenpair>> {
    let mut polynomial = Equations::new(1, 1, 1);
    coefficients.iter().enumerate().for_each(|(power, &c)| polynomial.add((0, 0), &vec![1; power], c));
    fitting.eigenpairs(&polynomial, until)
}

/// The stationary points at which z has order 1 or is zero.
fn degenerate_points(y: &[f64], first_order: &[Eigenpair], fitting: &mut Fitting) -> Result<Vec<Vec<f64>>> {
    let mut points = Vec::new();
    for (pair, p) in first_order.iter().filter_map(|pair| Some((pair, real_parameters(pair)?))) {
        // Rounding in place of a zero coefficient would make up roots, near zero or near infinity.
        let h = pair.x[1..].iter().map(|z| z.re).collect_vec();
        let noise = NOISE * squares(&h).sqrt();
        let h = h.into_iter().map(|c| if c.abs() <= noise { 0.0 } else { c }).collect_vec();
        let others = roots(&h, fitting, 0.03)?;
        points.extend(
            others.iter().filter_map(real_parameters).map(|root| vec![p[0] - root[0], -p[0] * root[0]]),
        );
    }
    let zeros = roots(y, fitting, 0.04)?;
    for (index, zero) in zeros.iter().enumerate() {
        let root = zero.lambda[1];
        if root.im > 0.0 {
            points.push(vec![-2.0 * root.re, root.norm_sqr()]);
        } else if root.im == 0.0 {
            let partners =
                zeros[index + usize::from(zero.multiplicity == 1)..].iter().filter_map(real_parameters);
            points.extend(partners.map(|other| vec![-root.re - other[0], root.re * other[0]]));
        }
    }
    Ok(points)
}

/// The least limit of the cost as (α1, α2) grows. There the last value is fitted exactly and the others by a
/// recurrence of order 1, or the last two exactly and the others by zero.
fn least_at_infinity(y: &[f64], fitting: &mut Fitting) -> Result<f64> {
    let (shorter, by_zero) = (&y[..y.len() - 1], squares(&y[..y.len() - 2]));
    if by_zero == 0.0 {
        return Ok(0.0);
    }
    let points = fitting.eigenpairs(&equations(shorter, 1), 0.07)?;
    let costs = real_points(&points).map(|p| fit(shorter, &jet::constants(&p)).squares());
    Ok(costs.fold(by_zero, f64::min))
}

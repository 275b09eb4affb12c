//! H2 reduction from state space: local searches for the best model, and a bound that no model can beat.

mod bound;
mod cell;
mod descent;
mod input;
mod model;
mod plant;
mod region;
mod sections;
mod starts;
mod states;
mod truncation;
mod units;

use faer::MatRef;

use super::Models;
use super::checks::{exponent_of, refuse_overflow, refuse_shares};
use super::stationary::NOISE;
use crate::error::require;
use crate::problem::require_finite;
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Options, Result};
use descent::{Minimum, descend};
use input::Input;
use truncation::Balanced;
pub(super) use units::Units;

/// A model is optimal if its error is within this share of the bound.
const GAP: f64 = 1e-4;
/// The work of the local searches; and of the bound, up to order 2 and beyond: some seconds each, and half a minute.
const SEARCHES: f64 = 5e10;
const BOUNDS: (f64, f64) = (5e11, 1e11);
/// Above this order, branch and bound gains nothing in that time.
const HIGHEST: usize = 6;
/// The square matrices that are held at once.
const MATRICES: f64 = 24.0;

/// Whether a plant's variable is s or z.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Time {
    /// It is stable if its poles have negative real parts.
    Continuous,
    /// It is stable if its poles are inside the unit circle.
    Discrete,
}

/// The best models of the given order that were found for the stable plant c(sI − A)⁻¹b, and a bound on all.
///
/// They are local minima of the H2 error, with parameters as for [`h2_reduce`](super::h2_reduce). There is no doubt
/// if the first is within a factor 1 + 1e-4 of [`Models::lower_bound`].
///
/// ```
/// use mpencil::applications::{Time, h2_reduce_state_space};
///
/// let a = mpencil::faer::mat![[-1.0, 0.0, 0.0], [0.0, -10.0, 0.0], [0.0, 0.0, -100.0]];
/// let found = h2_reduce_state_space(a.as_ref(), &[1.0; 3], &[1.0, 3.0, 10.0], Time::Continuous, 2, &Default::default())?;
/// assert!(found.is_global() && found.models[0].cost <= 1.0001 * found.lower_bound);
/// # Ok::<(), mpencil::Error>(())
/// ```
///
/// # Errors
/// If the plant is unstable or zero, or `order` is not below its minimal order; for bad input, too little memory or
/// cancellation.
pub fn h2_reduce_state_space(
    a: MatRef<f64>,
    b: &[f64],
    c: &[f64],
    time: Time,
    order: usize,
    options: &Options,
) -> Result<Models> {
    let n = a.nrows();
    require!(n > 0 && a.ncols() == n, "A is {n} x {}; it must be square and not empty", a.ncols());
    require!(b.len() == n && c.len() == n, "b has {} entries and c {}; each must have {n}", b.len(), c.len());
    require!(
        (1..n).contains(&order),
        "order is {order}; it must be at least 1 and below the plant's, which is {n}"
    );
    refuse_shares(options)?;
    let context = Context::new(options)?;
    context.reserve(bytes(n), || format!("a plant of {n} states"))?;
    require_finite(a, "A")?;
    for (vector, name) in [(b, "b"), (c, "c")] {
        require!(vector.iter().any(|entry| *entry != 0.0), "the transfer function is zero, as {name} is");
        exponent_of(vector, name)?;
    }
    let (found, exact) = context.relay(|context| reduce(a, b, c, time, order, context))?;
    let minimal = exact.unwrap_or(n);
    require!(
        order < minimal,
        "order is {order}; it must be below the plant's minimal order, which is {minimal} to working accuracy"
    );
    context.finish(found)
}

/// The memory for a plant with so many states.
pub(super) fn bytes(n: usize) -> f64 {
    MATRICES * COMPLEX * (n as f64 + 8.0).powi(2)
}

/// The models, and the least order that fits the plant to rounding if this one does.
pub(super) fn reduce(
    a: MatRef<f64>,
    b: &[f64],
    c: &[f64],
    time: Time,
    order: usize,
    context: &Context,
) -> Result<(Models, Option<usize>)> {
    let Input { plant, units, noise } = Input::new(a, b, c, time == Time::Discrete, context)?;
    let balanced = Balanced::new(&plant)?;
    context.allow(context.spent() + SEARCHES);
    let mut minima = starts::minima(&plant, &balanced, order, context)?;
    context.allow(f64::INFINITY);
    let rounding = noise.clamp(NOISE * plant.norm(), 1e3 * NOISE * plant.norm());
    let exact = minima.iter().position(|own| own[0].error <= rounding);
    let bound = if exact.is_some() { 0.0 } else { lower_bound(&plant, &balanced, &mut minima, context)? };

    let listed = minima[order].iter().enumerate().filter(|(k, minimum)| *k == 0 || minimum.stationary);
    let (models, blurs): (Vec<_>, Vec<f64>) =
        listed.map(|(_, minimum)| model::model(&plant, &minimum.nodes, units)).unzip();
    refuse_overflow(&models)?;
    let (lower_bound, error) = (units.norm((bound - noise).max(0.0)), models[0].relative_cost);
    let mut doubts = Vec::new();
    if models[0].cost > (1.0 + GAP) * lower_bound {
        let (least, noise) = ((bound - noise).max(0.0) / plant.norm(), noise / plant.norm());
        doubts.push(format!("the best model found has the relative error {error:.5e}, and none can have less than {least:.5e}: a gap of {:.2}%", 100.0 * (1.0 - least / error)));
        doubts.extend(
            (noise > 0.3 * GAP * error)
                .then(|| format!("rounding leaves the plant itself uncertain by {noise:.1e}")),
        );
    }
    // The error is stationary, so it changes by the square of a change in the model.
    if blurs[0] > 0.5 * GAP.sqrt() * error {
        doubts.push(
            "the model's coefficients are too ill-conditioned to keep its cost; use its realization".into(),
        );
    }
    let doubt = (!doubts.is_empty()).then(|| doubts.join("; "));
    Ok((Models { models, doubt, lower_bound, complete: false }, exact))
}

/// A bound for the highest order of the minima, which gain any better ones that the search meets.
fn lower_bound(
    plant: &plant::Plant,
    balanced: &Balanced,
    minima: &mut [Vec<Minimum>],
    context: &Context,
) -> Result<f64> {
    let order = minima.len() - 1;
    let mut floors = vec![0.0];
    while order <= HIGHEST && floors.len() <= order {
        let (own, last) = (&mut minima[floors.len()], floors.len() == order);
        // The optimum of one plant is within their distance of another's.
        let gap = if last { 0.5 * GAP } else { 0.01 };
        let (small, distance) = balanced.within(0.2 * gap * own[0].error, floors.len() + 1, context)?;
        let lowered: Vec<f64> = floors.iter().map(|floor| floor - distance).collect();
        let work = if order <= 2 { BOUNDS.0 } else { BOUNDS.1 } * if last { 1.0 } else { 0.2 };
        let search = bound::Search {
            plant: &small,
            floors: &lowered,
            gap,
            work,
            progress: if last { 0.95 } else { 0.1 },
        };
        let least = small.error(&own[0].nodes);
        let mut improve = |nodes| {
            starts::keep(own, descend(plant, nodes, context)?);
            Ok(small.error(&own[0].nodes))
        };
        let bound = search.run(least, &mut improve, context)? - distance;
        // A much better model needs a closer plant.
        if distance <= 0.4 * gap * own[0].error {
            floors.push(bound.max(0.0));
        }
    }
    let (best, searched) = (&minima[order][0], floors.get(order).copied().unwrap_or(0.0));
    if best.error <= (1.0 + GAP) * searched {
        return Ok(searched);
    }
    let centre = best.nodes.iter().map(|node| node.norm().ln()).sum::<f64>() / order as f64;
    Ok(truncation::hankel_bound(plant, order, centre.exp())?.max(searched))
}

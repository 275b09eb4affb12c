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
use super::branch_and_bound;
use super::checks::{exponent_of, refuse_overflow, settings};
use super::deadline::Deadline;
use super::findings::{Findings, verdict};
use super::stationary::NOISE;
use crate::error::require;
use crate::problem::require_finite;
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::verdict::fit::FitDoubt;
use crate::{Options, Result};
use bound::{Denominators, Goal};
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
    let (n, deadline) = (a.nrows(), Deadline::after(options.time_limit));
    require!(n > 0 && a.ncols() == n, "A is {n} x {}; it must be square and not empty", a.ncols());
    require!(b.len() == n && c.len() == n, "b has {} entries and c {}; each must have {n}", b.len(), c.len());
    require!(
        (1..n).contains(&order),
        "order is {order}; it must be at least 1 and below the plant's, which is {n}"
    );
    let context = Context::new(&settings(options)?)?;
    context.reserve(bytes(n), || format!("a plant of {n} states"))?;
    require_finite(a, "A")?;
    for (vector, name) in [(b, "b"), (c, "c")] {
        require!(vector.iter().any(|entry| *entry != 0.0), "the transfer function is zero, as {name} is");
        exponent_of(vector, name)?;
    }
    let (found, exact) = context.relay(|context| reduce(a, b, c, time, order, context, &deadline))?;
    let minimal = exact.unwrap_or(n);
    require!(
        order < minimal,
        "order is {order}; it must be below the plant's minimal order, which is {minimal} to working accuracy"
    );
    context.finish(found.report(&deadline))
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
    deadline: &Deadline,
) -> Result<(Findings, Option<usize>)> {
    let input = Input::new(a, b, c, time == Time::Discrete, context, deadline);
    let found = input.and_then(|input| reduce_plant(input, order, context, deadline));
    Ok(deadline.catch(found, context)?.unwrap_or_else(|| (Findings::out_of_time(), None)))
}

/// The same from the plant as it is searched. The deadline interrupts it until there is a model.
fn reduce_plant(
    Input { plant, units, noise }: Input,
    order: usize,
    context: &Context,
    deadline: &Deadline,
) -> Result<(Findings, Option<usize>)> {
    deadline.interrupt()?;
    let balanced = Balanced::new(&plant)?;
    context.allow(context.spent() + SEARCHES);
    let mut minima = starts::minima(&plant, &balanced, order, context, deadline)?;
    context.allow(f64::INFINITY);
    let rounding = noise.clamp(NOISE * plant.norm(), 1e3 * NOISE * plant.norm());
    let exact = minima.iter().position(|own| own[0].error <= rounding);
    let bound =
        if exact.is_some() { 0.0 } else { lower_bound(&plant, &balanced, &mut minima, context, deadline)? };

    let listed = minima[order].iter().enumerate().filter(|(k, minimum)| *k == 0 || minimum.stationary);
    let (models, blurs): (Vec<_>, Vec<f64>) =
        listed.map(|(_, minimum)| model::model(&plant, &minimum.nodes, units)).unzip();
    refuse_overflow(&models)?;
    let (lower_bound, error) = (units.norm((bound - noise).max(0.0)), models[0].relative_cost);
    let mut doubts = Vec::new();
    if models[0].cost > (1.0 + GAP) * lower_bound {
        let (least, noise) = ((bound - noise).max(0.0) / plant.norm(), noise / plant.norm());
        doubts.push(FitDoubt::Gap { error, least });
        doubts.extend((noise > 0.3 * GAP * error).then_some(FitDoubt::NoisyPlant { noise }));
    }
    // The error is stationary, so it changes by the square of a change in the model.
    if blurs[0] > 0.5 * GAP.sqrt() * error {
        doubts.push(FitDoubt::Coefficients);
    }
    let optimum = verdict((!doubts.is_empty()).then_some(FitDoubt::Several(doubts)));
    Ok((Findings { models, list: verdict(FitDoubt::NotListed), optimum, lower_bound }, exact))
}

/// A bound for the highest order of the minima, which gain any better ones that the search meets.
fn lower_bound(
    plant: &plant::Plant,
    balanced: &Balanced,
    minima: &mut [Vec<Minimum>],
    context: &Context,
    deadline: &Deadline,
) -> Result<f64> {
    let order = minima.len() - 1;
    let mut floors = vec![0.0];
    while order <= HIGHEST && floors.len() <= order && !deadline.has_passed() {
        let (own, last) = (&mut minima[floors.len()], floors.len() == order);
        // The optimum of one plant is within their distance of another's.
        let gap = if last { 0.5 * GAP } else { 0.01 };
        let poll = || context.poll().and_then(|()| deadline.interrupt());
        let within = balanced.within(0.2 * gap * own[0].error, floors.len() + 1, &poll);
        let Some((small, distance)) = deadline.catch(within, context)? else { break };
        let lowered: Vec<f64> = floors.iter().map(|floor| floor - distance).collect();
        let work = if order <= 2 { BOUNDS.0 } else { BOUNDS.1 } * if last { 1.0 } else { 0.2 };
        let goal = Goal { gap, work, progress: if last { 0.95 } else { 0.1 } };
        let least = small.error(&own[0].nodes);
        let mut improve = |nodes| {
            starts::keep(own, descend(plant, nodes, context, deadline)?);
            Ok(small.error(&own[0].nodes))
        };
        let mut space = Denominators::new(&small, &lowered, goal, least, &mut improve, context);
        let bound = branch_and_bound::lower_bound(&mut space, deadline)? - distance;
        // A much better model needs a closer plant.
        if distance <= 0.4 * gap * own[0].error {
            floors.push(bound.max(0.0));
        }
    }
    let (best, searched) = (&minima[order][0], floors.get(order).copied().unwrap_or(0.0));
    if best.error <= (1.0 + GAP) * searched || deadline.has_passed() {
        return Ok(searched);
    }
    let centre = best.nodes.iter().map(|node| node.norm().ln()).sum::<f64>() / order as f64;
    Ok(truncation::hankel_bound(plant, order, centre.exp())?.max(searched))
}

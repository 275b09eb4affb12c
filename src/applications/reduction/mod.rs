//! H2 reduction from state space: local searches for the best model, and a bound that no model can beat.

mod bound;
mod cell;
mod descent;
mod input;
mod model;
mod plant;
mod region;
mod search;
mod sections;
mod starts;
mod states;
mod tangential;
mod truncation;
mod units;

use faer::MatRef;

use super::Models;
use super::checks::{exponent_of, order_of, plant_sizes, refuse_overflow, settings};
use super::deadline::Deadline;
use super::findings::{Findings, verdict};
use super::stationary::NOISE;
use crate::error::require;
use crate::problem::require_finite;
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::verdict::fit::FitDoubt;
use crate::{Options, Result};
use input::Input;
use model::Frame;
use search::{GAP, Search, Searched};
pub(super) use units::Units;

/// The square matrices that are held at once.
const MATRICES: f64 = 30.0;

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
    let n = order_of(a)?;
    require!(b.len() == n && c.len() == n, "b has {} entries and c {}; each must have {n}", b.len(), c.len());
    for (vector, name) in [(b, "b"), (c, "c")].into_iter().filter(|own| !own.0.is_empty()) {
        require!(vector.iter().any(|entry| *entry != 0.0), "the transfer function is zero, as {name} is");
        exponent_of(vector, name)?;
    }
    let [b, c] = [b, c].map(|own| MatRef::from_column_major_slice(own, own.len(), 1));
    h2_reduce_mimo(a, b, c.transpose(), time, order, options)
}

/// [`h2_reduce_state_space`] for the plant C(sI − A)⁻¹B, with any numbers of inputs and outputs.
///
/// A model's parameters are the numerator of each entry of its transfer matrix, by columns, and then their monic
/// denominator. The bound meets the cost as a rule at order 1, and at order 2 with one input or one output.
///
/// ```
/// use mpencil::applications::{Time, h2_reduce_mimo};
/// use mpencil::faer::mat;
///
/// // Two separate lags. The slower one is kept, and the other has the norm 1/2.
/// let (a, unit) = (mat![[-1.0, 0.0], [0.0, -2.0]], mat![[1.0, 0.0], [0.0, 1.0]]);
/// let found = h2_reduce_mimo(a.as_ref(), unit.as_ref(), unit.as_ref(), Time::Continuous, 1, &Default::default())?;
/// assert!(found.is_global() && (found.models[0].cost - 0.5).abs() < 1e-12);
/// # Ok::<(), mpencil::Error>(())
/// ```
///
/// # Errors
/// As for [`h2_reduce_state_space`].
pub fn h2_reduce_mimo(
    a: MatRef<f64>,
    b: MatRef<f64>,
    c: MatRef<f64>,
    time: Time,
    order: usize,
    options: &Options,
) -> Result<Models> {
    let deadline = Deadline::after(options.time_limit);
    let [n, inputs, outputs] = plant_sizes([a, b, c])?;
    require!(
        (1..n).contains(&order),
        "order is {order}; it must be at least 1 and below the plant's, which is {n}"
    );
    let context = Context::new(&settings(options)?)?;
    context.reserve(bytes(n, inputs, outputs), || format!("a plant of {n} states"))?;
    for (matrix, name) in [(a, "A"), (b, "B"), (c, "C")] {
        require_finite(matrix, name)?;
        require!(name == "A" || matrix.norm_max() > 0.0, "the transfer function is zero, as {name} is");
    }
    let (found, exact) = context.relay(|context| reduce([a, b, c], time, order, context, &deadline))?;
    let minimal = exact.unwrap_or(n);
    require!(
        order < minimal,
        "order is {order}; it must be below the plant's minimal order, which is {minimal} to working accuracy"
    );
    context.finish(found.report(&deadline))
}

/// The memory for a plant of these sizes.
pub(super) fn bytes(n: usize, inputs: usize, outputs: usize) -> f64 {
    let [n, fewer, entries] = [n as f64 + 8.0, inputs.min(outputs) as f64, inputs as f64 * outputs as f64];
    MATRICES * COMPLEX * n * (n * fewer + entries - 1.0)
}

/// The models, and the least order that fits the plant to rounding if this one does.
pub(super) fn reduce(
    matrices: [MatRef<f64>; 3],
    time: Time,
    order: usize,
    context: &Context,
    deadline: &Deadline,
) -> Result<(Findings, Option<usize>)> {
    let input = Input::new(matrices, time == Time::Discrete, context, deadline);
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
    let transposed = plant.outputs > plant.inputs();
    let plant = if transposed { plant.transposed() } else { plant };
    let rounding = noise.clamp(NOISE * plant.norm(), 1e3 * NOISE * plant.norm());
    let search =
        Search { frame: Frame { units, transposed, norm: plant.norm() }, order, rounding, context, deadline };
    let Searched { models, bound, exact } =
        if plant.outputs == 1 { search.one_output(&plant)? } else { search.several_outputs(&plant)? };
    // Only an order that is refused has none.
    if models.is_empty() {
        return Ok((Findings::out_of_time(), exact));
    }
    let (models, blurs): (Vec<_>, Vec<f64>) = models.into_iter().unzip();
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

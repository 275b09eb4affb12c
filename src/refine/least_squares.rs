//! Gauss–Newton in a point's own units, where no row is too small to matter.

use faer::linalg::solvers::SolveLstsq;
use faer::{ColRef, Mat};

use super::local::{Equations, Local};
use super::polish::STEPS;
use super::scaled::Scaled;
use crate::c64;
use crate::linalg::size;
use crate::linalg::twofold::Twofold;
use crate::precision::{SHARP, UNIT};
use crate::problem::Point;

/// Steps in a row that may fail to halve the error. Finding the zeros of x takes two.
const IDLE_STEPS: usize = 3;

/// The root mean square of the rows' backward errors.
fn error_of(local: &Local) -> f64 {
    (local.errors().map(|error| error * error).sum::<f64>() / local.sizes.len() as f64).sqrt()
}

/// The same at a point.
pub fn error(equations: &Equations, point: &Point) -> f64 {
    error_of(&Local::at(equations, Scaled::new(equations.system, &point.lambda, &point.x), 0.0))
}

/// What stays as it is.
#[derive(Clone, Copy, PartialEq)]
pub enum Held {
    Nothing,
    /// The zeros of λ.
    Zeros,
    Lambda,
}

/// Moves λ and x to the nearby minimum of that error, and returns it.
pub fn minimize(equations: &Equations, point: &mut Point, held: Held) -> f64 {
    damped(equations, point, held, 0.0)
}

/// The same on a component, along which the Jacobian is singular and the point should not slide.
pub fn minimize_across(equations: &Equations, point: &mut Point, held: Held) -> f64 {
    damped(equations, point, held, SHARP)
}

fn damped(equations: &Equations, point: &mut Point, held: Held, damping: f64) -> f64 {
    let system = equations.system;
    let mut scaled = Scaled::new(system, &point.lambda, &point.x);
    let stays =
        |k: usize| k <= system.r && (held == Held::Lambda || (held == Held::Zeros && scaled.is_zero(k)));
    let moves = |k: &usize| !scaled.pins.contains(k) && !stays(*k);
    let free: Vec<usize> = (0..scaled.mantissas.len()).filter(moves).collect();
    let damping = if free.len() > system.m { SHARP } else { damping };
    let (mut least, mut idle) = (f64::INFINITY, 0);
    for _ in 0..STEPS {
        let local = Local::at(equations, scaled, 0.0);
        let error = error_of(&local);
        idle = if error < 0.5 * least { 0 } else { idle + 1 };
        if error < least {
            let Point { lambda, x, .. } = local.point.to_point(system).0;
            (least, point.lambda, point.x) = (error, lambda, x);
        }
        if least <= 0.25 * UNIT || idle == IDLE_STEPS || !error.is_finite() || free.is_empty() {
            break;
        }
        let entries: Vec<c64> = local.jacobian(&free);
        let weight = |i: usize| local.nominal_sizes[i].recip();
        let mut jacobian = Mat::from_fn(system.m, free.len(), |i, k| entries[i * free.len() + k] * weight(i));
        // faer takes a short column for a dependent one.
        // On a component, a parameter that hardly matters would slide far for its share of the step.
        let floor = damping.sqrt() * jacobian.norm_max();
        let length = |(column, &k): (ColRef<c64>, &usize)| {
            let slides = k <= system.r && !local.point.is_zero(k);
            column.norm_max().max(if slides { floor } else { 0.0 }).max(f64::MIN_POSITIVE)
        };
        let lengths: Vec<f64> = jacobian.col_iter().zip(&free).map(length).collect();
        (0..free.len()).for_each(|k| jacobian.col_as_slice_mut(k).iter_mut().for_each(|z| *z /= lengths[k]));
        let mut residual = Mat::from_fn(system.m, 1, |i, _| local.residual()[i].high * weight(i));
        if damping > 0.0 {
            jacobian.resize_with(system.m + free.len(), free.len(), |i, k| {
                (damping * f64::from(i == system.m + k)).into()
            });
            residual.resize_with(jacobian.nrows(), 1, |_, _| c64::ZERO);
        }
        let solved = jacobian.qr().solve_lstsq(&residual);
        if !solved.is_all_finite() {
            break;
        }
        scaled = local.point;
        let mut step = vec![Twofold::ZERO; scaled.mantissas.len()];
        for (place, &k) in free.iter().enumerate() {
            // A zero stays one if its step is only the rounding of the others'.
            if !scaled.is_zero(k) || size(solved[(place, 0)]) > SHARP * residual.norm_max() {
                step[k] = (solved[(place, 0)] / lengths[place]).into();
            }
        }
        scaled.subtract(&step, true);
    }
    point.error = system.error(point);
    least
}

//! Follows a path to its very end, in double-double and in the units of the point.
//!
//! The target is changed faintly, so every path either settles at a regular point or has coordinates that
//! fall as a power of t for ever. The logarithms of the coordinates are followed against the depth −log₂ t.
//! They become straight, so steps grow until t is far beyond the range of a double. A root of any size is
//! thus reached, and a coordinate that is still falling then has the limit zero.
//!
//! Where terms cancel at infinity, steps stay short, and rounding hides the path long before that. The endgame can see
//! ahead to there: a finite end shows on any circle as a power of λ0, say, that does not vanish with t. So a path ends early if
//! those powers are no more than rounding could make them, and the effect of rounding is growing steadily.

use std::f64::consts::LN_2;

use crate::c64;
use crate::linalg::twofold::Twofold;
use crate::linalg::vector::{self, ONE, ZERO};
use crate::linalg::{modulus, reciprocal};
use crate::precision::{CONTRACTS, DISC, FAINT, MARGIN, NONZERO_BEYOND, SHARP, TWOFOLD, UNIT};
use crate::refine::inverse::{Inverse, worst_case};
use crate::refine::local::{Equations, Local};
use crate::refine::polish::{STEPS, Sample};
use crate::refine::scaled::Scaled;
use crate::runtime::Pulse;

/// The depth at which a path ends. A root at the edge of a double's range has by then parted from dozens of
/// paths to infinity.
const DEEPEST: f64 = 65536.0;
/// A root with so many bits is beyond the range of a double, in any units that the caller could have.
const BEYOND_RANGE: i32 = 4400;
/// Steps before a path is given up, and the factorizations that a usual one takes.
const MOST_STEPS: usize = 600;
pub const FACTORIZATIONS: f64 = 120.0;
/// The factorizations of a usual step.
pub const CORRECTIONS: f64 = 4.0;
/// The effect of rounding must grow by this factor for a path to end early. It must begin to by this depth, as what
/// grows from later on was too small for the endgame to see.
const GROWN: f64 = 256.0;
const SETTLED: f64 = 32.0;
/// It must grow about as fast as the coordinate falls, or a lasting part that it hides would overtake it.
const PACE: f64 = 0.9;
/// The most that a step grows over the last, and its shrinking after a failure.
const GROWTH: f64 = 3.0;

pub enum End {
    /// The path's limit, and whether it was on its way to infinity for as long as rounding let one see.
    Limit(Box<Sample>, bool),
    /// This coordinate fell steadily for as long as the rounding of the data lets one see. That is about where
    /// the path was heading.
    Fallen(usize, Vec<c64>),
    /// Rounding could move the end anywhere, as on a curve; or the path was lost.
    Loose,
}

/// A coordinate that the endgame has seen fall, and what of it is [lasting](super::Estimate::lasting).
#[derive(Clone, Copy)]
pub struct Fall {
    pub axis: usize,
    pub lasting: f64,
}

/// Where a descent begins, and what is known beforehand.
#[derive(Clone)]
pub struct Departure {
    pub point: Scaled,
    pub depth: f64,
    pub fall: Option<Fall>,
    /// Whether the path may end on a component. If none can, an end that rounding moves far is still an end.
    pub curves: bool,
}

/// A point of the path, with the rate at which the logarithm of each coordinate changes with that of 1/t.
struct Station<'a> {
    local: Local<'a>,
    inverse: Inverse,
    depth: f64,
    rates: Vec<c64>,
}

impl<'a> Station<'a> {
    /// Newton's method, until the point is nearer to its path than the Jacobian can tell. Each step must be
    /// below the share `contraction` of the last, or the point may be as near to another path.
    fn correct(equations: &'a Equations, mut point: Scaled, depth: f64, contraction: f64) -> Option<Self> {
        let mut last = f64::INFINITY;
        for _ in 0..STEPS {
            let local = Local::at(equations, point, depth);
            let (error, inverse) = (local.error(), Inverse::at(&local));
            if error <= TWOFOLD.max(SHARP / inverse.condition.powi(2)) {
                let rate = |(change, z): (Twofold, &Twofold)| change.high * reciprocal(z.high);
                let rates =
                    inverse.solve(&local.fading_part()).into_iter().zip(&local.point.mantissas).map(rate);
                let rates: Vec<c64> = rates.collect();
                return rates.iter().all(|z| z.is_finite()).then_some(Self { local, inverse, depth, rates });
            }
            let step = inverse.solve(local.residual());
            let size = step.iter().map(|z| z.size()).fold(0.0, f64::max);
            if !step.iter().all(|z| z.high.is_finite())
                || size > contraction * last + MARGIN * TWOFOLD * inverse.condition
            {
                break;
            }
            last = size;
            point = local.point;
            point.subtract(&step, false);
        }
        None
    }

    /// The station so much deeper, if each rate decays as `decays` says; and the correction over the most
    /// that leaves no doubt of the path. The paths of one cycle lie 2π times their rates apart.
    fn advance(&self, decays: &[c64], step: f64) -> Option<(Self, f64)> {
        let (mut point, length) = (self.local.point.clone(), step * LN_2);
        let mut expected = Vec::with_capacity(decays.len());
        for (k, (rate, decay)) in self.rates.iter().zip(decays).enumerate() {
            let fall = c64::new((-decay.re * length).min(1.0), -decay.im * length);
            let change = rate * length * expm1_over(fall);
            let whole = (change.re / LN_2).round().clamp(-DEEPEST, DEEPEST);
            let rest = change - whole * LN_2;
            point.mantissas[k] = point.mantissas[k] + point.mantissas[k] * (rest * expm1_over(rest)).into();
            point.exponents[k] += whole as i32;
            expected.push(rate * fall.exp());
        }
        point.rescale();
        let next = Self::correct(self.local.equations, point.clone(), self.depth + step, CONTRACTS)?;
        let (end, condition) = (&next.local.point, next.inverse.condition);
        let unseen = (condition.recip() / (MARGIN * MARGIN)).max(MARGIN * TWOFOLD * condition);
        let fastest = self.rates.iter().map(|rate| modulus(*rate)).fold(0.0, f64::max).min(1.0);
        let excess = |k: usize| {
            let moved =
                end.mantissas[k].scaled(crate::linalg::ldexp(1.0, end.exponents[k] - point.exponents[k]));
            let allowed =
                2.0 * CONTRACTS * modulus(expected[k]).max(modulus(next.rates[k])).min(1.0) + unseen;
            // A step over a place where two paths nearly meet ends with a rate that was not foreseen.
            let turn = modulus(next.rates[k] - expected[k])
                / (2.0 * CONTRACTS * modulus(self.rates[k]) + fastest / MARGIN + unseen);
            let excess =
                ((moved - point.mantissas[k]).size() / point.mantissas[k].size() / allowed).max(turn);
            if excess.is_nan() { f64::INFINITY } else { excess }
        };
        let excess = (0..decays.len()).map(excess).fold(0.0, f64::max);
        Some((next, excess))
    }

    /// The end of a path on which this coordinate is falling.
    fn fallen(&self, axis: usize) -> End {
        let mut lambda = self.local.point.to_point(self.local.equations.system).0.lambda;
        let falling =
            lambda.iter_mut().zip(&self.rates).filter(|(_, rate)| rate.re < CONTRACTS * self.rates[axis].re);
        falling.for_each(|(z, _)| *z = ZERO);
        End::Fallen(axis, lambda)
    }

    /// The relative change of λi when the data are rounded.
    fn drift(&self, i: usize) -> f64 {
        DISC * worst_case(&self.local, &self.inverse.response(i))
            / modulus(self.local.point.mantissas[i].high)
    }
}

/// (e^z − 1)/z.
fn expm1_over(z: c64) -> c64 {
    if vector::abs(z) < 1e-3 {
        ONE + z / 2.0 * (ONE + z / 3.0 * (ONE + z / 4.0))
    } else {
        (z.exp() - ONE) / z
    }
}

/// What a path has shown of where it is going.
struct Watch {
    /// The rate of λ0, and its ratio to the drift, while that is clearly more than rounding and steady.
    diverging: Option<(f64, f64)>,
    slowest: f64,
    curves: bool,
    /// If the endgame has seen nothing last but rounding: the coordinate, and its drift and the depth when that began
    /// to grow steadily.
    foreseen: Option<(usize, f64, f64)>,
}

impl Watch {
    /// The path's end, if that is plain already. Shortens a `step` that would pass the place to decide.
    fn look(&mut self, station: &Station, decays: &[c64], last: f64, step: &mut f64) -> Option<End> {
        let system = station.local.equations.system;
        let drifts: Vec<f64> = (0..=system.r).map(|i| station.drift(i)).collect();
        let fall = -station.rates[0].re;
        let clearness = fall / drifts[0];
        let exponents = &station.local.point.exponents[..=system.r];
        let vanished = exponents.iter().any(|exponent| exponent - exponents[0] > BEYOND_RANGE);
        if system.affine && vanished && drifts[0] <= SHARP && fall > SHARP {
            return Some(station.fallen(0));
        }
        if let Some((axis, drift, depth)) = self.foreseen {
            let (grown, fall) = (drifts[axis] / drift, -station.rates[axis].re);
            // The drift rises for a while wherever two paths nearly meet, and the rate is then not steady.
            if MARGIN * modulus(decays[axis]) >= fall
                || grown.log2() + 1.0 < PACE * fall * (station.depth - depth)
            {
                self.foreseen = Some((axis, drifts[axis], station.depth)).filter(|_| station.depth < SETTLED);
            } else if grown > GROWN {
                return Some(station.fallen(axis));
            }
        }
        if system.affine && modulus(station.rates[0]) * DISC > NONZERO_BEYOND * UNIT * drifts[0] {
            let steady = 2.0 * modulus(decays[0]) < fall;
            let before = std::mem::replace(&mut self.diverging, steady.then_some((fall, clearness)));
            if let Some((_, earlier)) = before.filter(|(_, earlier)| steady && *earlier > clearness) {
                *step = step.min(last * (2.0 * clearness).ln() / (earlier / clearness).ln());
            }
        } else if let Some((steady, _)) = self.diverging.filter(|(steady, _)| 2.0 * fall > *steady) {
            *step = step.min(1.0);
            if drifts[0] >= 0.5 * steady {
                return Some(station.fallen(0));
            }
        }
        let lambda = station.local.point.to_point(system).0.lambda;
        let speed = lambda.iter().zip(&station.rates).map(|(z, rate)| modulus(z * rate)).sum::<f64>();
        let blur = lambda.iter().zip(drifts).map(|(z, drift)| modulus(*z) * drift).sum::<f64>();
        self.slowest = self.slowest.min(speed);
        let adrift = blur > speed.max(1.0) && speed > NONZERO_BEYOND * self.slowest;
        (adrift && self.curves && self.diverging.is_none()).then_some(End::Loose)
    }
}

/// The end of a path, and the steps to it.
pub fn descend(equations: &Equations, departure: Departure, pulse: &Pulse) -> (End, usize) {
    let mut steps = 0;
    (follow(equations, departure, pulse, &mut steps), steps)
}

fn follow(equations: &Equations, departure: Departure, pulse: &Pulse, steps: &mut usize) -> End {
    let Departure { point: start, depth, fall, curves } = departure;
    let Some(mut station) = Station::correct(equations, start, depth, f64::INFINITY) else {
        return End::Loose;
    };
    let (mut decays, mut step) = (vec![ZERO; station.rates.len()], 0.5);
    let foreseen = fall.filter(|fall| fall.lasting <= 2.0 * station.drift(fall.axis));
    let foreseen = foreseen.map(|Fall { axis, .. }| (axis, station.drift(axis), depth));
    let mut watch = Watch { diverging: None, slowest: f64::INFINITY, foreseen, curves };
    while *steps < MOST_STEPS {
        *steps += 1;
        if station.depth >= DEEPEST || station.rates.iter().all(|rate| modulus(*rate) < FAINT) {
            return limit(station, watch.diverging.is_some());
        }
        if pulse.stopped() || step < SHARP.sqrt() {
            break;
        }
        let Some((next, excess)) = station.advance(&decays, step).filter(|(_, excess)| *excess <= 1.0) else {
            step /= GROWTH;
            continue;
        };
        for (decay, (before, after)) in decays.iter_mut().zip(station.rates.iter().zip(&next.rates)) {
            *decay = Some((before * reciprocal(*after)).ln() / (step * LN_2))
                .filter(|z| z.is_finite())
                .unwrap_or(ZERO);
        }
        let last = step;
        (station, step) = (next, step * (0.6 / excess.cbrt()).min(GROWTH));
        let mut point = station.local.point.clone();
        if point.repin(equations.system) {
            let Some(repinned) = Station::correct(equations, point, station.depth, f64::INFINITY) else {
                break;
            };
            (station, step) = (repinned, step.min(1.0));
            decays.fill(ZERO);
        } else if let Some(end) = watch.look(&station, &decays, last, &mut step) {
            return end;
        }
    }
    End::Loose
}

fn limit(station: Station, diverging: bool) -> End {
    let Station { local, inverse, rates, depth } = station;
    // The samples of a cluster must agree to all their digits.
    let (equations, mut point) = (local.equations, local.point.clone());
    point.subtract(&inverse.solve(local.residual()), false);
    let local = Local::at(equations, point, depth);
    let mut sample = Sample::at(&local, &Inverse::at(&local));
    for k in (0..rates.len()).filter(|&k| rates[k].re < -DEEPEST.recip()) {
        sample.exact.mantissas[k] = Twofold::ZERO;
        if k <= equations.system.r {
            (sample.point.lambda[k], sample.point.radii[k]) = (ZERO, 0.0);
            sample.drifts.iter_mut().for_each(|drift| drift[k] = ZERO);
        }
    }
    sample.exact.rescale();
    End::Limit(Box::new(sample), diverging)
}

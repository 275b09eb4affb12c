//! The real solutions alone. In real coordinates they have real μ, so p is followed only along the real axis, and only
//! where the box casts its shadow. That takes some 30 √N values, where all the roots take 2.5 N.

use std::f64::consts::PI;

use faer::Mat;
use itertools::Itertools;

use super::axis::Axis;
use super::determinant::{Determinant, Pair};
use super::frame::Frame;
use super::order;
use super::roots::Polynomial;
use crate::lanes::{Doubles, MOST_LANES, dispatch};
use crate::linalg::dense;
use crate::linalg::vector::{self, ONE};
use crate::linalg::wide::Wide;
use crate::methods::interval::{self, Function, Spot};
use crate::problem::{Bounds, Guess, Pattern, System};
use crate::runtime::{Context, Work};
use crate::{Result, c64};

/// The nodes in a piece, and the values for each unit of √N along the whole axis.
const NODES: (usize, f64) = (48, 30.0);
/// The work on a piece beside its values.
const OVERHEAD: f64 = 4e6;
/// The steps of the difference quotients that give ν: in μ, and to either side in the frame.
const NUDGE: f64 = 1e-8;
const TILT: f64 = 1e-7;
/// The frames of which that with the shortest shadow is taken.
const FRAMES: usize = 4;

/// Discs around the real axis that hold the μ of every real solution in a box.
#[derive(Clone)]
pub struct Strip {
    /// It takes λ to (1, μ, ν), up to scale.
    chart: Mat<c64>,
    /// In the angle whose tangent is μ.
    spots: Vec<Spot>,
    pub guesses: Vec<Guess>,
}

impl Strip {
    /// The solutions in the discs, with multiplicity.
    pub fn count(&self) -> usize {
        self.spots.iter().map(|spot| spot.roots.len()).sum()
    }

    pub fn holds(&self, lambda: &[c64]) -> bool {
        let u = vector::apply(self.chart.as_ref(), lambda);
        let angle =
            if u[1].norm() < u[0].norm() { (u[1] / u[0]).atan() } else { 0.5 * PI - (u[0] / u[1]).atan() };
        self.spots.iter().any(|spot| spot.holds(angle - PI * ((angle.re - spot.centre) / PI).round()))
    }
}

/// Coordinates for p.
enum Sight<'a> {
    Frame(Frame<'a>),
    /// That of two blocks whose pattern has lowered their count.
    Axis(Axis),
}

/// Real coordinates, and the angles of the box in them.
pub struct View<'a> {
    sight: Sight<'a>,
    /// That of p, and the operations of one value.
    degree: f64,
    flops: f64,
    chart: Mat<c64>,
    arc: [f64; 2],
}

impl<'a> View<'a> {
    /// The cheapest of some frames; or of the axes, if the system has a pattern.
    pub fn new(
        system: &'a System,
        pattern: Option<&Pattern>,
        bounds: &Bounds,
        context: &Context,
    ) -> Option<Self> {
        let of_frame = |_| {
            let (frame, flops) = (Frame::new(system, true, &context.random), Pair::flops(order(system)));
            let chart = dense::solve(frame.parameters.as_ref(), Mat::identity(3, 3).as_ref());
            let arc = shadow(&chart, bounds, context.random.uniform());
            Self { sight: Sight::Frame(frame), degree: system.count(), flops, chart, arc }
        };
        let of_axis = |axis: Axis, degree: f64| {
            let ((mu, unit), random) = (axis.coordinate(), context.random.uniform());
            let chart =
                Mat::from_fn(3, 3, |i, j| (f64::from(j == [0, mu, 3 - mu][i]) / [1.0, unit, 1.0][i]).into());
            let arc = widened(bounds.0[mu - 1].map(|end| (end / unit).atan()), random);
            Self { flops: axis.flops(), sight: Sight::Axis(axis), degree, chart, arc }
        };
        let views = match pattern {
            None => (0..FRAMES).map(of_frame).collect_vec(),
            Some(pattern) => {
                Axis::all(system).into_iter().map(|axis| of_axis(axis, pattern.count as f64)).collect()
            }
        };
        views.into_iter().min_by(|a, b| a.work().total_cmp(&b.work()))
    }

    /// That which it takes as a rule.
    pub fn work(&self) -> f64 {
        let values = NODES.0 as f64 + NODES.1 * self.degree.sqrt() * (self.arc[1] - self.arc[0]) / PI;
        values * (self.flops + OVERHEAD / NODES.0 as f64)
    }

    /// `None` if the count cannot be had for so much work.
    pub fn strip(&self, budget: f64, context: &Context) -> Result<Option<Strip>> {
        dispatch!(context.isa, strip_in_lanes(self, budget, context))
    }
}

/// A little longer, and no longer than the whole axis.
fn widened([lower, upper]: [f64; 2], random: f64) -> [f64; 2] {
    let spare = 1e-3 * (1.0 + random);
    if upper - lower + 2.0 * spare < PI {
        [lower - spare, upper + spare]
    } else {
        [PI * random, PI * (1.0 + random)]
    }
}

/// The box is the cone over its corners, and over the directions in which it has no end.
fn shadow(chart: &Mat<c64>, bounds: &Bounds, random: f64) -> [f64; 2] {
    let inside = |&[lower, upper]: &[f64; 2]| {
        [lower, upper].map(|end| if end.is_finite() { end } else { 0f64.max(lower).min(upper) })
    };
    let [first, second] = [0, 1].map(|i| inside(&bounds.0[i]));
    let mut corners = first.into_iter().cartesian_product(second).map(|(a, b)| [1.0, a, b]).collect_vec();
    for (i, end) in (0..2).flat_map(|i| bounds.0[i].map(|end| (i, end))).filter(|own| own.1.is_infinite()) {
        corners.push([0, 1, 2].map(|k| if k == i + 1 { end.signum() } else { 0.0 }));
    }
    let image = |corner: [f64; 3]| {
        let mut corner = corner.map(c64::from);
        vector::normalize_any(&mut corner);
        let u = vector::apply(chart.as_ref(), &corner);
        c64::new(u[0].re, u[1].re)
    };
    let images = corners.into_iter().map(image).collect_vec();
    let turns = images.iter().map(|own| (own * images[0].conj()).arg()).minmax().into_option();
    let (least, most) = turns.unwrap_or_default();
    widened([least, most].map(|turn| images[0].arg() + turn), random)
}

/// p at some values of μ.
type Values<'a> = &'a dyn Fn(&[c64]) -> Result<Vec<Wide>>;

struct Along<'a> {
    values: Values<'a>,
    degree: usize,
    /// The work that had been spent at the start, and that which may be.
    budget: [f64; 2],
    context: &'a Context<'a>,
}

/// Where a value takes a determinant of this order, and so many operations.
fn evaluate<V: Doubles>(
    at: impl Fn(&mut Determinant<V>, &[Option<c64>]) -> [Wide; MOST_LANES] + Sync,
    (order, flops): (usize, f64),
    nodes: &[c64],
    context: &Context,
) -> Result<Vec<Wide>> {
    let nodes = nodes.iter().copied().map(Some).collect_vec();
    let batches = context.map(
        Work { tasks: nodes.len().div_ceil(V::WIDTH), flops: flops * nodes.len() as f64, progress: 0.0 },
        || Determinant::<V>::new(order),
        |determinant, task, _| at(determinant, &nodes[task * V::WIDTH..]),
    )?;
    Ok(batches.iter().flat_map(|batch| &batch[..V::WIDTH]).copied().take(nodes.len()).collect())
}

impl Function for Along<'_> {
    fn nodes(&self) -> usize {
        NODES.0
    }

    fn values(&mut self, nodes: &[f64]) -> Result<Option<Vec<Wide>>> {
        self.context.spend(OVERHEAD);
        let values = (self.values)(&nodes.iter().map(|angle| angle.tan().into()).collect_vec())?;
        let even =
            |(value, angle): (Wide, &f64)| value.times_power(c64::from(angle.cos()).into(), self.degree);
        Ok(Some(values.into_iter().zip(nodes).map(even).collect()))
    }

    /// Roots that share a disc are too inexact to give their ν.
    fn accepts(&mut self, spots: &[Spot], sharp: bool) -> Result<bool> {
        Ok(sharp || spots.iter().all(|spot| spot.roots.len() <= 1))
    }

    fn tires(&self, done: f64) -> bool {
        self.context.spent() - self.budget[0] > self.budget[1] * (0.3 + done).min(1.0)
    }
}

fn step(mu: c64) -> f64 {
    NUDGE * (1.0 + mu.norm_sqr())
}

/// p at each root, and a step beside it. Far out, it would grow too fast for a secant with the power of its degree.
fn secants(values: Values, degree: f64, roots: &[c64]) -> Result<Vec<(Wide, Wide)>> {
    let all = values(&roots.iter().flat_map(|&mu| [mu, mu + step(mu)]).collect_vec())?;
    let even = |((here, there), mu): ((Wide, Wide), &c64)| {
        (here, there.times((-degree * step(*mu) * mu.conj() / (1.0 + mu.norm_sqr())).exp().into()))
    };
    Ok(all.into_iter().tuples().zip(roots).map(even).collect())
}

/// The strip, with the guesses that its roots give once a secant step has sharpened them.
fn count(
    view: &View,
    values: Values,
    guesses: impl FnOnce(&[c64]) -> Result<Vec<Guess>>,
    budget: f64,
    context: &Context,
) -> Result<Option<Strip>> {
    let mut along =
        Along { values, degree: view.degree as usize, budget: [context.spent(), budget], context };
    let (spots, whole) = interval::spots(&mut along, view.arc, 4.0 / view.degree.sqrt(), context)?;
    if !whole {
        return Ok(None);
    }
    let mut roots = spots.iter().flat_map(|spot| &spot.roots).map(|angle| angle.tan()).collect_vec();
    for ((here, there), mu) in secants(values, view.degree, &roots)?.into_iter().zip(&mut roots) {
        let change = step(*mu) / (there.over(here).narrow() - ONE);
        *mu -= if change.is_finite() { change } else { c64::ZERO };
    }
    Ok(Some(Strip { chart: view.chart.clone(), spots, guesses: guesses(&roots)? }))
}

fn strip_in_lanes<V: Doubles>(view: &View, budget: f64, context: &Context) -> Result<Option<Strip>> {
    let frame = match &view.sight {
        Sight::Frame(frame) => frame,
        Sight::Axis(axis) => {
            let p = axis.straight(view.degree as usize, &context.random);
            let values = |nodes: &[c64]| {
                evaluate::<V>(|own, nodes| p.at(own, nodes), (axis.order(), view.flops), nodes, context)
            };
            let guesses =
                |roots: &[c64]| p.guesses::<V>(&roots.iter().copied().map(Some).collect_vec(), context);
            return count(view, &values, guesses, budget, context);
        }
    };
    let of_pair = |pair: &Pair, nodes: &[c64]| {
        evaluate::<V>(|own, nodes| own.evaluate(pair, nodes), (pair.n, view.flops), nodes, context)
    };
    let pair = frame.observed_pair(0.0);
    if Determinant::<V>::new(pair.n).is_lost(&pair) {
        return Ok(None);
    }
    let values = |nodes: &[c64]| of_pair(&pair, nodes);
    // A tilt of the frame moves each root by a multiple of ν.
    let guess = |(mu, (here, there), up, down): (&c64, (Wide, Wide), Wide, Wide)| {
        let [here, up, down] = [here, up, down].map(|value| value.over(there).narrow());
        let nu = (down - up) / (ONE - here) * (0.5 * step(*mu) / TILT);
        nu.is_finite().then(|| Guess::new(vector::apply(frame.parameters.as_ref(), &[ONE, *mu, nu])))
    };
    let guesses = |roots: &[c64]| {
        let [up, down] = [TILT, -TILT].map(|tilt| of_pair(&frame.observed_pair(tilt), roots));
        Ok(itertools::izip!(roots, secants(&values, view.degree, roots)?, up?, down?)
            .filter_map(guess)
            .collect())
    };
    count(view, &values, guesses, budget, context)
}

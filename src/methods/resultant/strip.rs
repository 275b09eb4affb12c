//! The real solutions alone. In real coordinates they have real μ, so p is followed only along the real axis, and only
//! where the box casts its shadow. That takes some 30 √N values, where all the roots take 2.5 N.

use std::f64::consts::PI;

use faer::Mat;
use itertools::Itertools;

use super::determinant::{Determinant, Pair};
use super::frame::Frame;
use super::order;
use crate::lanes::{Doubles, dispatch};
use crate::linalg::dense;
use crate::linalg::vector::{self, ONE};
use crate::linalg::wide::Wide;
use crate::methods::interval::{self, Function, Spot};
use crate::problem::{Bounds, Guess, System};
use crate::runtime::{Context, Work};
use crate::{Result, c64};

/// The nodes in a piece, and the values for each unit of √N along the whole axis.
const NODES: (usize, f64) = (48, 30.0);
/// The work on a piece beside its values.
const OVERHEAD: f64 = 4e6;
/// The step of the difference quotients that give ν.
const NUDGE: f64 = 1e-8;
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

/// A real frame, and the angles of the box in it.
pub struct View<'a> {
    system: &'a System,
    frame: Frame<'a>,
    chart: Mat<c64>,
    arc: [f64; 2],
}

impl<'a> View<'a> {
    pub fn new(system: &'a System, bounds: &Bounds, context: &Context) -> Self {
        let view = |_| {
            let frame = Frame::new(system, true, &context.random);
            let chart = dense::solve(frame.parameters.as_ref(), Mat::identity(3, 3).as_ref());
            Self { system, arc: shadow(&chart, bounds, context.random.uniform()), frame, chart }
        };
        (0..FRAMES).map(view).min_by(|a, b| a.values().total_cmp(&b.values())).expect("there are frames")
    }

    /// The values that it takes as a rule.
    fn values(&self) -> f64 {
        NODES.0 as f64 + NODES.1 * self.system.count().sqrt() * (self.arc[1] - self.arc[0]) / PI
    }

    pub fn work(&self) -> f64 {
        self.values() * (Pair::flops(order(self.system)) + OVERHEAD / NODES.0 as f64)
    }

    /// `None` if the count cannot be had for so much work.
    pub fn strip(&self, budget: f64, context: &Context) -> Result<Option<Strip>> {
        dispatch!(context.isa, strip_in_lanes(self, budget, context))
    }
}

/// The box is the cone over its corners, and over the directions in which it has no end. The arc is a little longer.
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
    let (start, spare) = (images[0].arg(), 1e-3 * (1.0 + random));
    match most - least + 2.0 * spare < PI {
        true => [start + least - spare, start + most + spare],
        false => [PI * random, PI * (1.0 + random)],
    }
}

struct Along<'a, V> {
    pair: Pair,
    degree: usize,
    /// The work that had been spent at the start, and that which may be.
    budget: [f64; 2],
    context: &'a Context<'a>,
    lanes: std::marker::PhantomData<V>,
}

fn evaluate<V: Doubles>(pair: &Pair, nodes: &[c64], context: &Context) -> Result<Vec<Wide>> {
    let nodes = nodes.iter().copied().map(Some).collect_vec();
    let batches = context.map(
        Work {
            tasks: nodes.len().div_ceil(V::WIDTH),
            flops: Pair::flops(pair.n) * nodes.len() as f64,
            progress: 0.0,
        },
        || Determinant::<V>::new(pair.n),
        |determinant, task, _| determinant.evaluate(pair, &nodes[task * V::WIDTH..]),
    )?;
    Ok(batches.iter().flat_map(|batch| &batch[..V::WIDTH]).copied().take(nodes.len()).collect())
}

impl<V: Doubles> Function for Along<'_, V> {
    fn nodes(&self) -> usize {
        NODES.0
    }

    fn values(&mut self, nodes: &[f64]) -> Result<Option<Vec<Wide>>> {
        self.context.spend(OVERHEAD);
        let values = evaluate::<V>(
            &self.pair,
            &nodes.iter().map(|angle| angle.tan().into()).collect_vec(),
            self.context,
        )?;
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

fn strip_in_lanes<V: Doubles>(view: &View, budget: f64, context: &Context) -> Result<Option<Strip>> {
    let (pair, degree) = (view.frame.observed_pair(0.0), view.system.count());
    if Determinant::<V>::new(pair.n).is_lost(&pair) {
        return Ok(None);
    }
    let budget = [context.spent(), budget];
    let mut along = Along::<V> { pair, degree: degree as usize, budget, context, lanes: Default::default() };
    let (spots, whole) = interval::spots(&mut along, view.arc, 4.0 / degree.sqrt(), context)?;
    if !whole {
        return Ok(None);
    }
    // A secant step sharpens each root. A tilt of the frame then moves it by a multiple of ν.
    let mut roots = spots.iter().flat_map(|spot| &spot.roots).map(|angle| angle.tan()).collect_vec();
    let step = |mu: c64| NUDGE * (1.0 + mu.norm_sqr());
    let values = |roots: &[c64]| {
        let nodes = roots.iter().flat_map(|&mu| [mu, mu + step(mu)]).collect_vec();
        evaluate::<V>(&along.pair, &nodes, context)
            .map(|all| all.into_iter().tuples::<(_, _)>().collect_vec())
    };
    for ((here, there), mu) in values(&roots)?.into_iter().zip(&mut roots) {
        let change = step(*mu) / (there.over(here).narrow() - ONE);
        *mu -= if change.is_finite() { change } else { c64::ZERO };
    }
    let tilted = evaluate::<V>(&view.frame.observed_pair(NUDGE), &roots, context)?;
    let guess = |(mu, (here, there), tilted): (&c64, (Wide, Wide), Wide)| {
        let [here, tilted] = [here, tilted].map(|value| value.over(there).narrow());
        let nu = (here - tilted) / (ONE - here) * (step(*mu) / NUDGE);
        nu.is_finite().then(|| Guess::new(vector::apply(view.frame.parameters.as_ref(), &[ONE, *mu, nu])))
    };
    let guesses = itertools::izip!(&roots, values(&roots)?, tilted).filter_map(guess).collect();
    Ok(Some(Strip { chart: view.chart.clone(), spots, guesses }))
}

//! The filter of three taps that fits a series best, by branch and bound.
//!
//! A cell is cut in two, and each half loses the part that the bound rules out. A centre that beats the best
//! filter so far starts a local descent.

use std::cell::Cell as Shared;

use itertools::Itertools;

use super::cells::{Cell, Taps};
use super::duality::{BATCH, Bound};
use crate::applications::branch_and_bound::{Branching, Open, lower_bound};
use crate::applications::deadline::Deadline;
use crate::applications::jet::Jet;
use crate::applications::stationary::{Cost, Fit, NOISE};
use crate::runtime::Context;
use crate::verdict::fit::FitDoubt;
use crate::{Options, Result};

/// The search ends when no cost can be below the best by more than this share of it.
const GAP: f64 = 1e-6;
/// The work allowed, in steps: a step takes one cell past one value of the series.
pub const STEPS: f64 = 4e9;
/// The work on a cell's corners, in steps.
const OVERHEAD: f64 = 300.0;
/// A step with derivatives is worth so many without.
const JET_STEPS: f64 = 8.0;
/// The memory for a waiting cell, and that for a value of the series.
const ITEM_BYTES: f64 = 320.0;

/// The most cells that may wait. Noise, which needs the most, leaves a few for each value.
fn most_waiting(length: usize) -> usize {
    20_000 + 40 * length.min(10_000)
}

/// A cost of filters.
pub trait Filters {
    /// Whether only those count whose roots lie in the unit disc.
    const INVERTIBLE: bool;

    /// The values in the series, the steps that each takes, and the length of the data.
    fn sizes(&self) -> (usize, f64, f64);
    /// The bounds for up to [`BATCH`] cells, each as the taps at its centre and their changes along two axes.
    fn bounds(&mut self, cells: &[[Taps; 3]]) -> Vec<Bound>;
    /// The residual, for taps from the leading one down. An invertible filter's leads with 1.
    fn fit(&self, filter: &[Jet]) -> Fit;
}

pub struct Optimum {
    pub taps: Taps,
    /// The square root of their cost, and what rounding can make of it.
    pub distance: f64,
    pub rounding: f64,
    /// No filter has a smaller distance.
    pub bound: f64,
}

impl Optimum {
    /// The bound from which a cell can hold nothing that is worth finding.
    fn enough(&self) -> f64 {
        (self.distance * (1.0 - GAP).sqrt() - self.rounding).max(0.0)
    }

    /// The gap, if the bound does not meet the distance.
    pub fn doubt(&self) -> Option<FitDoubt> {
        let percent = 100.0 * (1.0 - (self.bound / self.distance).powi(2));
        (self.bound < self.enough()).then_some(FitDoubt::WorkLimit { percent })
    }
}

/// The best filter that so many steps find from a first guess, and a bound on all others.
pub fn optimum<F: Filters>(
    filters: F,
    guess: Taps,
    allowed: f64,
    options: &Options,
    deadline: &Deadline,
) -> Result<Optimum> {
    let (context, (length, steps, _)) = (Context::new(options)?, filters.sizes());
    let bytes = ITEM_BYTES * (most_waiting(length) as f64 + steps * length as f64);
    context.reserve(bytes, || format!("the search on {length} values"))?;
    context.allow(allowed);
    let mut passes = Passes { filters, context, deadline, allowed };
    let best = passes.descend(guess)?;
    let mut space = Space { passes, level: best.enough(), best };
    let bound = lower_bound(&mut space, deadline)?;
    Ok(Optimum { bound, ..space.best })
}

/// All filters, and the best so far.
struct Space<'a, F> {
    passes: Passes<'a, F>,
    best: Optimum,
    /// No part that was ruled out has a distance below this.
    level: f64,
}

impl<F: Filters> Branching for Space<'_, F> {
    type Cell = Cell;
    const NEWEST_FIRST: bool = false;

    fn roots(&self) -> Vec<Cell> {
        Cell::all().into_iter().take(if F::INVERTIBLE { 1 } else { 4 }).collect()
    }

    fn level(&self) -> f64 {
        self.level
    }

    fn affords(&self, open: usize) -> bool {
        self.passes.context.affords(0.0) && open <= most_waiting(self.passes.filters.sizes().0)
    }

    fn split(&mut self, cells: impl Iterator<Item = (f64, Cell)>) -> Result<Vec<Open<Cell>>> {
        self.passes.spend(BATCH as f64)?;
        // A cell without area is within rounding of its neighbours, whose bounds hold for it.
        let batch =
            cells.filter_map(|(bound, cell)| Some((bound, cell.frame()?, cell))).take(BATCH).collect_vec();
        let taps = batch.iter().map(|(_, frame, cell)| cell.taps(frame)).collect_vec();
        let mut parts = Vec::new();
        if taps.is_empty() {
            return Ok(parts);
        }
        for (((inherited, frame, cell), taps), bound) in
            batch.iter().zip(&taps).zip(self.passes.filters.bounds(&taps))
        {
            if bound.distance < self.best.distance - self.best.rounding {
                let found = self.passes.descend(taps[0])?;
                if found.distance < self.best.distance {
                    self.best = found;
                }
                self.level = self.level.min(self.best.enough());
            }
            let weakest = |cell: &Cell| {
                cell.corners(frame)
                    .map(|corner| (bound.at(corner), corner))
                    .min_by(|a, b| a.0.total_cmp(&b.0))
            };
            let Some((_, corner)) = weakest(cell) else { continue };
            for half in cell.split(frame, bound.slope(corner)) {
                let rest = half.without(frame, |point| bound.at(point) >= self.level);
                if let Some((least, _)) = weakest(&rest) {
                    parts.push(Open { bound: least.max(*inherited), rank: bound.distance, cell: rest });
                }
            }
        }
        Ok(parts)
    }
}

/// The passes over a series, counted against the work that is allowed.
struct Passes<'a, F> {
    filters: F,
    context: Context<'a>,
    deadline: &'a Deadline,
    allowed: f64,
}

impl<F: Filters> Passes<'_, F> {
    /// The best point on a descent. That keeps the largest tap fixed, and so can pass a root through infinity. Or else
    /// it moves the angles whose sines are the reflection coefficients, in which the boundary is an ordinary place.
    fn descend(&mut self, start: Taps) -> Result<Optimum> {
        let fixed = (0..3).max_by(|&i, &j| start[i].abs().total_cmp(&start[j].abs())).unwrap_or(0);
        let (size, lowest, one) =
            (self.filters.sizes().2, Shared::new((f64::INFINITY, start)), Jet::from(1.0));
        let fit = |p: &[Jet]| {
            self.spend(JET_STEPS).ok()?;
            let taps = match F::INVERTIBLE {
                true => vec![p[0].sin(), p[1].sin() * (one + p[0].sin()), one],
                false => [&p[..fixed], &[one], &p[fixed..]].concat(),
            };
            let fit = self.filters.fit(&[taps[2], taps[1], taps[0]]);
            if fit.squares() < lowest.get().0 {
                lowest.set((fit.squares(), [0, 1, 2].map(|k| taps[k].value)));
            }
            (self.context.affords(0.0) && !self.deadline.has_passed()).then_some(fit)
        };
        let free = match F::INVERTIBLE {
            true => [start[0] / start[2], start[1] / (start[0] + start[2])]
                .map(|k| k.clamp(-1.0, 1.0).asin())
                .to_vec(),
            false => (0..3).filter(|&k| k != fixed).map(|k| start[k] / start[fixed]).collect(),
        };
        Cost { fit: &fit, size, unit: 1.0 }.descend(free);
        self.spend(BATCH as f64)?;
        let taps = lowest.get().1;
        let there = &self.filters.bounds(&[[taps; 3]])[0];
        let rounding = (NOISE + 4.0 * f64::EPSILON * there.sensitivity) * size;
        Ok(Optimum { taps, distance: there.distance, rounding, bound: 0.0 })
    }

    /// Counts so many passes over the series. The progress is the share of the allowed work that is spent.
    fn spend(&self, passes: f64) -> Result<()> {
        let (length, each, _) = self.filters.sizes();
        let steps = passes * (each * length as f64 + OVERHEAD);
        self.context.spend(steps);
        let left = self.allowed - self.context.spent();
        self.context.advance(if left > 0.0 { steps / (left + steps) } else { 0.0 })
    }
}

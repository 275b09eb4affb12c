//! The recurrence of order 2 whose solutions come nearest a long series, by branch and bound.
//!
//! A cell is cut in two, and each half loses the part that the bound rules out. A centre that beats the best
//! recurrence so far starts a local descent.

use std::cell::Cell as Shared;

use itertools::Itertools;

use super::cells::{Cell, Taps};
use super::duality::{BATCH, Bounds};
use super::misfit::misfit;
use crate::applications::branch_and_bound::{Branching, Open, lower_bound};
use crate::applications::deadline::Deadline;
use crate::applications::jet::Jet;
use crate::applications::series::squares;
use crate::applications::stationary::{Cost, NOISE};
use crate::runtime::Context;
use crate::verdict::fit::FitDoubt;
use crate::{Options, Result};

/// The search ends when no cost can be below the best by more than this share of it.
const GAP: f64 = 1e-6;
/// The work allowed, in steps: a step takes one cell past one value of the series.
const STEPS: f64 = 4e9;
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

pub struct Optimum {
    pub taps: Taps,
    /// The distance of the series from their solutions, and what rounding can make of it.
    pub distance: f64,
    pub rounding: f64,
    /// No recurrence has a smaller distance.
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

/// The best recurrence that the allowed work finds from a first guess, and a bound on all others.
pub fn optimum(y: &[f64], guess: Taps, options: &Options, deadline: &Deadline) -> Result<Optimum> {
    Passes::new(y, STEPS, options, deadline)?.optimum(guess)
}

/// All recurrences, and the best so far.
struct Recurrences<'a> {
    passes: Passes<'a>,
    best: Optimum,
    /// No part that was ruled out has a distance below this.
    level: f64,
}

impl Branching for Recurrences<'_> {
    type Cell = Cell;
    const NEWEST_FIRST: bool = false;

    fn roots(&self) -> Vec<Cell> {
        Cell::all().into()
    }

    fn level(&self) -> f64 {
        self.level
    }

    fn affords(&self, open: usize) -> bool {
        self.passes.context.affords(0.0) && open <= most_waiting(self.passes.y.len())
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
            batch.iter().zip(&taps).zip(self.passes.bounds.of(&taps))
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
struct Passes<'a> {
    y: &'a [f64],
    context: Context<'a>,
    deadline: &'a Deadline,
    allowed: f64,
    bounds: Bounds<'a>,
}

impl<'a> Passes<'a> {
    fn new(y: &'a [f64], allowed: f64, options: &Options<'a>, deadline: &'a Deadline) -> Result<Self> {
        let context = Context::new(options)?;
        let bytes = ITEM_BYTES * (most_waiting(y.len()) + y.len()) as f64;
        context.reserve(bytes, || format!("the search on {} values", y.len()))?;
        context.allow(allowed);
        Ok(Self { y, context, deadline, allowed, bounds: Bounds::new(y) })
    }

    fn optimum(mut self, guess: Taps) -> Result<Optimum> {
        let (best, deadline) = (self.descend(guess)?, self.deadline);
        let mut space = Recurrences { passes: self, level: best.enough(), best };
        let bound = lower_bound(&mut space, deadline)?;
        Ok(Optimum { bound, ..space.best })
    }

    /// The best point on a descent that keeps the largest tap fixed, and so can pass a root through infinity.
    fn descend(&mut self, start: Taps) -> Result<Optimum> {
        let fixed = (0..3).max_by(|&i, &j| start[i].abs().total_cmp(&start[j].abs())).unwrap_or(0);
        let (size, lowest) = (squares(self.y).sqrt(), Shared::new((f64::INFINITY, start)));
        let fit = |p: &[Jet]| {
            self.spend(JET_STEPS).ok()?;
            let taps = [&p[..fixed], &[1.0.into()], &p[fixed..]].concat();
            let fit = misfit(self.y, &[taps[2], taps[1], taps[0]]);
            if fit.squares() < lowest.get().0 {
                lowest.set((fit.squares(), [0, 1, 2].map(|k| taps[k].value)));
            }
            (self.context.affords(0.0) && !self.deadline.has_passed()).then_some(fit)
        };
        let free = (0..3).filter(|&k| k != fixed).map(|k| start[k] / start[fixed]).collect();
        Cost { fit: &fit, size, unit: 1.0 }.descend(free);
        self.spend(BATCH as f64)?;
        let taps = lowest.get().1;
        let there = &self.bounds.of(&[[taps; 3]])[0];
        let rounding = (NOISE + 4.0 * f64::EPSILON * there.sensitivity) * size;
        Ok(Optimum { taps, distance: there.distance, rounding, bound: 0.0 })
    }

    /// Counts so many passes over the series. The progress is the share of the allowed work that is spent.
    fn spend(&self, passes: f64) -> Result<()> {
        let steps = passes * (self.y.len() as f64 + OVERHEAD);
        self.context.spend(steps);
        let left = self.allowed - self.context.spent();
        self.context.advance(if left > 0.0 { steps / (left + steps) } else { 0.0 })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::applications::realize2;
    use crate::runtime::Random;

    fn noise(length: usize, seed: u64) -> Vec<f64> {
        let random = Random::new(seed);
        (0..length).map(|_| random.uniform() - 0.5).collect()
    }

    #[test]
    fn the_optimum_is_the_first_of_all_stationary_points() {
        for seed in 0..12 {
            let (y, options) = (noise(5 + seed as usize % 4, seed), Options::default());
            let least = realize2(&y, &options).unwrap().models[0].cost.sqrt();
            let found = optimum(&y, [0.0, 0.0, 1.0], &options, &Deadline::after(None)).unwrap();
            assert!(
                found.doubt().is_none()
                    && found.bound <= least
                    && (found.distance / least - 1.0).abs() < 1e-9
            );
        }
    }

    #[test]
    fn a_search_that_is_cut_short_says_so_and_its_bound_is_true() {
        let (y, options) = (noise(300, 1), Options::default());
        let least = optimum(&y, [0.0, 0.0, 1.0], &options, &Deadline::after(None)).unwrap().distance;
        for allowed in [0.0, 1e5, 5e5] {
            let found = Passes::new(&y, allowed, &options, &Deadline::after(None))
                .unwrap()
                .optimum([0.0, 0.0, 1.0])
                .unwrap();
            assert!(found.bound <= least && least <= found.distance * (1.0 + 1e-12));
            assert!(found.doubt().unwrap().to_string().contains("% below the first"));
        }
    }
}

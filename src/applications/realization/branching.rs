//! The recurrence of order 2 whose solutions come nearest a long series, by branch and bound.
//!
//! The cell with the least bound is taken first. It is cut in two, and each half loses the part that the bound
//! rules out. A centre that beats the best recurrence so far starts a local descent.

use std::cell::Cell as Shared;
use std::collections::BTreeMap;

use itertools::Itertools;

use super::cells::{Cell, Taps};
use super::duality::{BATCH, Bounds};
use super::misfit;
use crate::applications::jet::Jet;
use crate::applications::series::squares;
use crate::applications::stationary::{Cost, NOISE};
use crate::runtime::Context;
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
    pub fn doubt(&self) -> Option<String> {
        let gap = 100.0 * (1.0 - (self.bound / self.distance).powi(2));
        (self.bound < self.enough()).then(|| {
            format!(
                "the search reached its limit of work: the least cost may be up to {gap:.4}% below the first"
            )
        })
    }
}

struct Brancher<'a> {
    y: &'a [f64],
    context: Context<'a>,
    allowed: f64,
    bounds: Bounds<'a>,
}

/// The best recurrence that the allowed work finds from a first guess, and a bound on all others.
pub fn optimum(y: &[f64], guess: Taps, options: &Options) -> Result<Optimum> {
    Brancher::new(y, STEPS, options)?.run(guess)
}

impl<'a> Brancher<'a> {
    fn new(y: &'a [f64], allowed: f64, options: &Options<'a>) -> Result<Self> {
        let context = Context::new(options)?;
        let bytes = ITEM_BYTES * (most_waiting(y.len()) + y.len()) as f64;
        context.reserve(bytes, || format!("the search on {} values", y.len()))?;
        context.allow(allowed);
        Ok(Self { y, context, allowed, bounds: Bounds::new(y) })
    }

    fn run(&mut self, guess: Taps) -> Result<Optimum> {
        let mut best = self.descend(guess)?;
        // By bound, then by the distance at the parent's centre, then by age. Bits order positive numbers.
        let mut serial = 0..;
        let mut key = |bound: f64, distance: f64| (bound.to_bits(), distance.to_bits(), serial.next());
        let mut waiting: BTreeMap<_, _> = Cell::all().into_iter().map(|cell| (key(0.0, 0.0), cell)).collect();
        // No part that was ruled out has a distance below this.
        let mut level = best.enough();
        loop {
            let least = waiting.keys().next().map_or(f64::INFINITY, |key| f64::from_bits(key.0));
            if least >= level || !self.context.affords(0.0) || waiting.len() > most_waiting(self.y.len()) {
                return Ok(Optimum { bound: least.min(level), ..best });
            }
            self.spend(BATCH as f64)?;
            // A cell without area is within rounding of its neighbours, whose bounds hold for it.
            let batch = std::iter::from_fn(|| waiting.pop_first())
                .filter_map(|(key, cell)| Some((f64::from_bits(key.0), cell.frame()?, cell)))
                .take(BATCH)
                .collect_vec();
            let taps = batch.iter().map(|(_, frame, cell)| cell.taps(frame)).collect_vec();
            if taps.is_empty() {
                continue;
            }
            for (((inherited, frame, cell), taps), bound) in
                batch.iter().zip(&taps).zip(self.bounds.of(&taps))
            {
                if bound.distance < best.distance - best.rounding {
                    let found = self.descend(taps[0])?;
                    best = if found.distance < best.distance { found } else { best };
                    level = level.min(best.enough());
                }
                let weakest = |cell: &Cell| {
                    cell.corners(frame)
                        .map(|corner| (bound.at(corner), corner))
                        .min_by(|a, b| a.0.total_cmp(&b.0))
                };
                let Some((_, corner)) = weakest(cell) else { continue };
                for half in cell.split(frame, bound.slope(corner)) {
                    let rest = half.without(frame, |point| bound.at(point) >= level);
                    if let Some((least, _)) = weakest(&rest) {
                        waiting.insert(key(least.max(*inherited), bound.distance), rest);
                    }
                }
            }
        }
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
            self.context.affords(0.0).then_some(fit)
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
            let found = optimum(&y, [0.0, 0.0, 1.0], &options).unwrap();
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
        let least = optimum(&y, [0.0, 0.0, 1.0], &options).unwrap().distance;
        for allowed in [0.0, 1e5, 5e5] {
            let found = Brancher::new(&y, allowed, &options).unwrap().run([0.0, 0.0, 1.0]).unwrap();
            assert!(found.bound <= least && least <= found.distance * (1.0 + 1e-12));
            assert!(found.doubt().unwrap().contains("% below the first"));
        }
    }
}

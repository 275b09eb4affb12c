//! Branch and bound over the stable denominators of one order. The cell with the least bound is split first, so
//! that bound holds for every model whenever the search ends.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;

use super::cell::{Estimate, Estimator};
use super::plant::Plant;
use super::region::Region;
use crate::runtime::{Context, Work};
use crate::{Result, c64};

/// The cells that one task splits, and the tasks of a round.
const ROUND: (usize, usize) = (16, 16);
/// The most cells that are kept open, and the bytes of one with six regions.
const CELLS: usize = 400_000;
const CELL_BYTES: f64 = 350.0;

/// Gets nodes that are better than the best so far, and returns the error of the minimum below them.
pub type Improve<'a> = &'a mut dyn FnMut(Vec<c64>) -> Result<f64>;

pub struct Search<'a> {
    pub plant: &'a Plant,
    /// A bound for each order below the one that is searched.
    pub floors: &'a [f64],
    /// The search ends when its bound is within this share of the least error.
    pub gap: f64,
    /// The work that it may take, and the share of the progress that this stands for.
    pub work: f64,
    pub progress: f64,
}

impl Search<'_> {
    /// The bound, given the least error that is known.
    pub fn run(&self, mut least: f64, improve: Improve, context: &Context) -> Result<f64> {
        let (order, estimator) = (self.floors.len(), Estimator::new(self.plant, self.floors));
        let shape = |pairs: usize| (0..order - pairs).map(|k| Region::everywhere(k < pairs)).collect_vec();
        // Of cells with one bound, the newest goes first.
        let mut open: BTreeMap<(u64, Reverse<usize>), (Vec<Region>, usize)> =
            (0..=order / 2).map(|pairs| ((0, Reverse(pairs)), (shape(pairs), 0))).collect();
        let (mut made, mut work, mut round) = (order, 0.0, 0.0);
        loop {
            let enough = least * (1.0 - self.gap);
            let bound =
                open.first_key_value().map_or(enough, |((bits, _), _)| f64::from_bits(*bits).min(enough));
            let room = open.len() < CELLS
                && context
                    .reserve_beside(CELL_BYTES * (open.len() + 2 * ROUND.0 * ROUND.1) as f64, String::new)
                    .is_ok();
            if bound >= enough || work > self.work || !room {
                return Ok(bound);
            }
            let taken = std::iter::from_fn(|| open.pop_first()).take(ROUND.0 * ROUND.1);
            let taken = taken
                .map(|((bits, _), cell)| (f64::from_bits(bits), cell))
                .filter(|(bound, _)| *bound < enough)
                .collect_vec();
            let progress = self.progress * (round / self.work).min(1.0);
            let job = Work { tasks: taken.len().div_ceil(ROUND.0), flops: round, progress };
            let children = context.map(
                job,
                || (),
                |(), task, _| {
                    let own = taken[task * ROUND.0..].iter().take(ROUND.0);
                    own.flat_map(|(bound, (regions, loosest))| {
                        split(&estimator, regions, *loosest, *bound, enough)
                    })
                    .collect_vec()
                },
            )?;
            round = children.iter().flatten().map(|(_, estimate)| estimate.work).sum();
            work += round;
            let lowest = children.iter().flatten().min_by(|a, b| a.1.centre.total_cmp(&b.1.centre));
            if let Some((regions, estimate)) =
                lowest.filter(|(_, estimate)| estimate.centre < least * (1.0 - 0.2 * self.gap))
            {
                least = estimate.centre.min(improve(regions.iter().flat_map(Region::nodes).collect())?);
            }
            for (regions, estimate) in
                children.into_iter().flatten().filter(|(_, estimate)| estimate.bound < enough)
            {
                made += 1;
                open.insert((estimate.bound.to_bits(), Reverse(made)), (regions, estimate.loosest));
            }
        }
    }
}

/// The halves of a cell with this bound. Regions of one kind are in ascending order, as their order does not matter.
fn split(
    estimator: &Estimator,
    regions: &[Region],
    loosest: usize,
    bound: f64,
    enough: f64,
) -> Vec<(Vec<Region>, Estimate)> {
    let halves = regions[loosest]
        .halves()
        .into_iter()
        .map(|half| [&regions[..loosest], &[half], &regions[loosest + 1..]].concat());
    let ordered = |regions: &Vec<Region>| {
        regions.iter().tuple_combinations().all(|(a, b)| a.pair != b.pair || a.u[0] < b.u[1])
    };
    let estimated = |regions: Vec<Region>| {
        let estimate = estimator.estimate(&regions, enough);
        (regions, Estimate { bound: estimate.bound.max(bound).abs(), ..estimate })
    };
    halves.filter(ordered).map(estimated).collect()
}

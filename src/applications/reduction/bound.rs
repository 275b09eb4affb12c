//! The stable denominators of one order, as a space for branch and bound.

use itertools::Itertools;

use super::cell::{Estimate, Estimator};
use super::plant::Plant;
use super::region::Region;
use crate::applications::branch_and_bound::{Branching, Open};
use crate::runtime::{Context, Work};
use crate::{Result, c64};

/// The cells that one task splits, and the tasks of a round.
const ROUND: (usize, usize) = (16, 16);
/// The most cells that are kept open, and the bytes of one with six regions.
const CELLS: usize = 400_000;
const CELL_BYTES: f64 = 350.0;

/// Gets nodes that are better than the best so far, and returns the error of the minimum below them.
pub type Improve<'a> = &'a mut dyn FnMut(Vec<c64>) -> Result<f64>;

/// How far a search is to go.
pub struct Goal {
    /// It ends when its bound is within this share of the least error.
    pub gap: f64,
    /// The work that it may take, and the share of the progress that this stands for.
    pub work: f64,
    pub progress: f64,
}

pub struct Denominators<'a> {
    order: usize,
    estimator: Estimator<'a>,
    goal: Goal,
    least: f64,
    improve: Improve<'a>,
    context: &'a Context<'a>,
    /// The work of all rounds so far, and of the last.
    work: f64,
    round: f64,
}

impl<'a> Denominators<'a> {
    /// `floors` has a bound for each order below the one that is searched, and `least` is the least error that is known.
    pub fn new(
        plant: &'a Plant,
        floors: &'a [f64],
        goal: Goal,
        least: f64,
        improve: Improve<'a>,
        context: &'a Context<'a>,
    ) -> Self {
        let (order, estimator) = (floors.len(), Estimator::new(plant, floors));
        Self { order, estimator, goal, least, improve, context, work: 0.0, round: 0.0 }
    }
}

impl Branching for Denominators<'_> {
    /// A region for each real node or pair, and the one that is to be halved.
    type Cell = (Vec<Region>, usize);
    const NEWEST_FIRST: bool = true;

    fn roots(&self) -> Vec<Self::Cell> {
        let shape =
            |pairs: usize| (0..self.order - pairs).map(|k| Region::everywhere(k < pairs)).collect_vec();
        (0..=self.order / 2).map(|pairs| (shape(pairs), 0)).collect()
    }

    fn level(&self) -> f64 {
        self.least * (1.0 - self.goal.gap)
    }

    fn affords(&self, open: usize) -> bool {
        let bytes = CELL_BYTES * (open + 2 * ROUND.0 * ROUND.1) as f64;
        self.work <= self.goal.work && open < CELLS && self.context.reserve_beside(bytes, String::new).is_ok()
    }

    fn split(&mut self, cells: impl Iterator<Item = (f64, Self::Cell)>) -> Result<Vec<Open<Self::Cell>>> {
        let (enough, estimator) = (self.level(), &self.estimator);
        let taken = cells.take(ROUND.0 * ROUND.1).filter(|(bound, _)| *bound < enough).collect_vec();
        let progress = self.goal.progress * (self.round / self.goal.work).min(1.0);
        let job = Work { tasks: taken.len().div_ceil(ROUND.0), flops: self.round, progress };
        let children = self.context.map(
            job,
            || (),
            |(), task, _| {
                let own = taken[task * ROUND.0..].iter().take(ROUND.0);
                own.flat_map(|(bound, (regions, loosest))| {
                    halves(estimator, regions, *loosest, *bound, enough)
                })
                .collect_vec()
            },
        )?;
        self.round = children.iter().flatten().map(|(_, estimate)| estimate.work).sum();
        self.work += self.round;
        let lowest = children.iter().flatten().min_by(|a, b| a.1.centre.total_cmp(&b.1.centre));
        if let Some((regions, estimate)) =
            lowest.filter(|(_, estimate)| estimate.centre < self.least * (1.0 - 0.2 * self.goal.gap))
        {
            self.least =
                estimate.centre.min((self.improve)(regions.iter().flat_map(Region::nodes).collect())?);
        }
        let open = children.into_iter().flatten().filter(|(_, estimate)| estimate.bound < enough);
        Ok(open
            .map(|(regions, Estimate { bound, loosest, .. })| Open {
                bound,
                rank: 0.0,
                cell: (regions, loosest),
            })
            .collect())
    }
}

/// The halves of a cell with this bound. Regions of one kind are in ascending order, as their order does not matter.
fn halves(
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

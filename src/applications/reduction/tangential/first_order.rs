//! Branch and bound for models of order 1.
//!
//! With the node σ = eᵘ, the best takes the largest singular value of h(u) = √(2σ) G(σ) from the plant. That h is the
//! product of G with a unit vector whose second derivative by u has the length √5/4. So it is near its chords, along
//! which a norm is greatest at an end.

use faer::Mat;
use itertools::{Itertools, izip};

use super::cascade::Cascade;
use super::descent::Minimum;
use crate::applications::branch_and_bound::{self, Branching, Open};
use crate::applications::deadline::Deadline;
use crate::applications::reduction::plant::Plant;
use crate::applications::reduction::region::{Region, place};
use crate::linalg::dense::Singular;
use crate::linalg::vector;
use crate::runtime::Context;
use crate::{Result, c64};

/// The cells that may be split.
const SPLITS: usize = 200_000;

struct Nodes<'a> {
    plant: &'a Plant,
    minima: &'a mut Vec<Minimum>,
    gap: f64,
    splits: usize,
    context: &'a Context<'a>,
    deadline: &'a Deadline,
}

/// A bound that is within this share of the first of the minima, which gain any better one.
pub fn lower_bound(
    plant: &Plant,
    minima: &mut Vec<Minimum>,
    gap: f64,
    context: &Context,
    deadline: &Deadline,
) -> Result<f64> {
    branch_and_bound::lower_bound(&mut Nodes { plant, minima, gap, splits: 0, context, deadline }, deadline)
}

impl Nodes<'_> {
    /// The error of the best model at u, and the norm of that model.
    fn at(&mut self, u: f64) -> Result<[f64; 2]> {
        let (plant, node, mut rest) = (self.plant, c64::from(u.exp()), self.plant.coordinates.clone());
        let taken = plant.shifted(node).take(&mut rest);
        let Singular { values, vectors } = Singular::of(
            Mat::from_fn(plant.inputs(), plant.outputs, |j, i| taken[j * plant.outputs + i].re.into())
                .as_ref(),
        )?;
        let error = values[1..].iter().fold(vector::norm(&rest), |sum, value| sum.hypot(*value));
        if error < (1.0 - 0.2 * self.gap) * self.minima[0].error
            && let Some(own) = Cascade::of_modes(&[(node, vectors.col_as_slice(0).to_vec())])
        {
            self.minima.insert(
                0,
                Minimum::at(plant, own, self.context).descend(plant, 0.0, self.context, self.deadline)?,
            );
        }
        Ok([error, values[0]])
    }

    fn bound(&mut self, region: Region) -> Result<f64> {
        let (plant, [low, high]) = (self.plant, region.u);
        let shares = region.shares(&plant.nodes().map(place).collect_vec());
        let most: f64 = izip!(plant.sizes(&plant.coordinates), shares)
            .map(|(size, share)| size * (1.0 - share).sqrt())
            .sum();
        let mut square = plant.norm().powi(2) - most * most;
        if high - low < 2.0 {
            let ([first, second], bend) =
                ([self.at(low)?, self.at(high)?], (high - low).powi(2) * 5f64.sqrt() / 32.0 * plant.norm());
            square =
                square.max(first[0].min(second[0]).powi(2) - bend * (2.0 * first[1].max(second[1]) + bend));
        }
        Ok(square.max(0.0).sqrt())
    }
}

impl Branching for Nodes<'_> {
    type Cell = Region;
    const NEWEST_FIRST: bool = false;

    fn roots(&self) -> Vec<Region> {
        vec![Region::everywhere(false)]
    }

    fn level(&self) -> f64 {
        self.minima[0].error * (1.0 - self.gap)
    }

    fn affords(&self, _: usize) -> bool {
        self.splits < SPLITS
    }

    fn split(&mut self, cells: impl Iterator<Item = (f64, Region)>) -> Result<Vec<Open<Region>>> {
        self.context.poll()?;
        self.splits += 1;
        let halves = cells.take(1).flat_map(|(bound, region)| region.halves().map(|half| (bound, half)));
        halves
            .map(|(bound, cell)| Ok(Open { bound: self.bound(cell)?.max(bound), rank: 0.0, cell }))
            .collect()
    }
}

//! The local searches and the bounds that suit a plant, which has no more outputs than inputs.

use itertools::Itertools;

use super::bound::{Denominators, Goal};
use super::descent::{Minimum, descend};
use super::model::{self, Frame};
use super::plant::Plant;
use super::truncation::{self, Balanced};
use super::{starts, tangential};
use crate::applications::deadline::Deadline;
use crate::applications::{Model, branch_and_bound};
use crate::runtime::Context;
use crate::{Error, Result, c64};

/// A model is optimal if its error is within this share of the bound.
pub const GAP: f64 = 1e-4;
/// The work of the local searches; and of the bound, up to order 2 and beyond: some seconds each, and half a minute.
const SEARCHES: f64 = 5e10;
const BOUNDS: (f64, f64) = (5e11, 1e11);
/// The gap and the work of a bound for residues of any rank, if that cannot meet the best model whose residues have rank 1.
const RELAXED: (f64, f64) = (0.01, 1e10);
/// Above this order, branch and bound gains nothing in that time.
const HIGHEST: usize = 6;

/// What a search has found.
pub struct Searched {
    /// Each with the blur of its coefficients.
    pub models: Vec<(Model, f64)>,
    pub bound: f64,
    /// The least order that fits to rounding.
    pub exact: Option<usize>,
}

pub struct Search<'a> {
    pub frame: Frame,
    pub order: usize,
    /// An error that is as good as none.
    pub rounding: f64,
    pub context: &'a Context<'a>,
    pub deadline: &'a Deadline,
}

impl Search<'_> {
    /// The minima of each order for entries that share their poles, and a bound for the last unless one is exact.
    /// `ranked` is the least error that is known with residues of rank 1, where that is a condition.
    fn shared(&self, plant: &Plant, ranked: Option<f64>) -> Result<(Vec<Vec<Minimum>>, f64)> {
        let Self { order, context, deadline, .. } = *self;
        let (plant, poll) = (plant.flattened(), || deadline.poll(context));
        let balanced = Balanced::new(&plant, &poll)?;
        context.allow(context.spent() + ranked.map_or(SEARCHES, |_| RELAXED.1));
        let mut minima = starts::minima(&plant, &balanced, order, context, deadline)?;
        context.allow(f64::INFINITY);
        let meets = ranked.is_none_or(|error| error <= (1.0 + 0.1 * GAP) * minima[order][0].error);
        let goal = if meets { (0.5 * GAP, if order <= 2 { BOUNDS.0 } else { BOUNDS.1 }) } else { RELAXED };
        let exact = minima.iter().any(|own| own[0].error <= self.rounding);
        let bound =
            if exact { 0.0 } else { lower_bound(&plant, &balanced, &mut minima, goal, context, deadline)? };
        Ok((minima, bound))
    }

    /// The better of a bound and the Hankel matrix's, unless the first is enough for the best model.
    fn raised(&self, plant: &Plant, bound: f64, nodes: &[c64], error: f64) -> Result<f64> {
        if error <= (1.0 + GAP) * bound || error <= self.rounding || self.deadline.has_passed() {
            return Ok(bound);
        }
        let centre = nodes.iter().map(|node| node.norm().ln()).sum::<f64>() / self.order as f64;
        Ok(truncation::hankel_bound(plant, self.order, centre.exp())?.max(bound))
    }

    pub fn one_output(&self, plant: &Plant) -> Result<Searched> {
        let (minima, bound) = self.shared(plant, None)?;
        let model = |Minimum { nodes, .. }: &Minimum| {
            let matrices = model::with_nodes(plant, nodes);
            self.frame.model(matrices.clone(), &matrices[1], nodes, plant.error(nodes))
        };
        let (own, exact) = (&minima[self.order], minima.iter().position(|own| own[0].error <= self.rounding));
        let models = own[..1].iter().chain(own[1..].iter().filter(|own| own.stationary)).map(model).collect();
        Ok(Searched { models, bound: self.raised(plant, bound, &own[0].nodes, own[0].error)?, exact })
    }

    pub fn several_outputs(&self, plant: &Plant) -> Result<Searched> {
        let Self { order, context, deadline, .. } = *self;
        context.allow(context.spent() + SEARCHES);
        let mut minima = tangential::minima(plant, order, context, deadline)?;
        context.allow(f64::INFINITY);
        let exact = minima.iter().position(|own| own.first().is_some_and(|best| best.error <= self.rounding));
        let (own, lost) = (&mut minima[order], || {
            Error::NoConvergence("rounding has left no stable model of this order".into())
        });
        let bound = match order {
            _ if exact.is_some() => return Ok(Searched { models: Vec::new(), bound: 0.0, exact }),
            _ if own.is_empty() => return Err(lost()),
            1 => tangential::first_order_bound(plant, own, 0.5 * GAP, context, deadline)?,
            2..=HIGHEST => {
                deadline.catch(self.shared(plant, Some(own[0].error)), context)?.map_or(0.0, |own| own.1)
            }
            _ => 0.0,
        };
        let model = |own: &tangential::Minimum| {
            let (matrices, entries, nodes) = own.cascade.model(plant)?;
            Some(self.frame.model(matrices, &entries, &nodes, own.error))
        };
        let others = own[1..].iter().filter(|own| own.stationary).filter_map(model);
        let models = [model(&own[0]).ok_or_else(lost)?].into_iter().chain(others).collect();
        Ok(Searched {
            models,
            bound: self.raised(plant, bound, &own[0].cascade.nodes().collect_vec(), own[0].error)?,
            exact,
        })
    }
}

/// A bound for the highest order of the minima, which gain any better ones that the search meets. It aims at this gap,
/// with this work.
fn lower_bound(
    plant: &Plant,
    balanced: &Balanced,
    minima: &mut [Vec<Minimum>],
    (gap, work): (f64, f64),
    context: &Context,
    deadline: &Deadline,
) -> Result<f64> {
    let order = minima.len() - 1;
    let mut floors = vec![0.0];
    while order <= HIGHEST && floors.len() <= order && !deadline.has_passed() {
        let (own, last) = (&mut minima[floors.len()], floors.len() == order);
        // The optimum of one plant is within their distance of another's.
        let gap = if last { gap } else { 0.01 };
        let poll = || deadline.poll(context);
        let within = balanced.within(0.2 * gap * own[0].error, floors.len() + 1, &poll);
        let Some((small, distance)) = deadline.catch(within, context)? else { break };
        let lowered: Vec<f64> = floors.iter().map(|floor| floor - distance).collect();
        let work = work * if last { 1.0 } else { 0.2 };
        let goal = Goal { gap, work, progress: if last { 0.95 } else { 0.1 } };
        let least = small.error(&own[0].nodes);
        let mut improve = |nodes| {
            starts::keep(own, descend(plant, nodes, context, deadline)?);
            Ok(small.error(&own[0].nodes))
        };
        let mut space = Denominators::new(&small, &lowered, goal, least, &mut improve, context);
        let bound = branch_and_bound::lower_bound(&mut space, deadline)? - distance;
        // A much better model needs a closer plant.
        if distance <= 0.4 * gap * own[0].error {
            floors.push(bound.max(0.0));
        }
    }
    Ok(floors.get(order).copied().unwrap_or(0.0))
}

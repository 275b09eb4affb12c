//! Local minima of every order up to the one that is wanted, each from the best of the orders below it.

use faer::Mat;
use itertools::Itertools;

use super::cascade::Cascade;
use super::descent::Minimum;
use crate::applications::deadline::Deadline;
use crate::applications::reduction::plant::Plant;
use crate::applications::reduction::sections::separation;
use crate::applications::reduction::starts::{SAME, apart, places};
use crate::applications::reduction::truncation::Balanced;
use crate::linalg::dense::Singular;
use crate::runtime::Context;
use crate::{Result, c64};

/// The minima of one order that the next ones are built on, and the places that are tried for a new pole or pair.
const KEPT: usize = 3;
const PLACES: usize = 4;
/// The gains at which a descent ends: on the way, and for the answer.
const GAINS: (f64, f64) = (1e-6, 1e-13);

struct Search<'a> {
    plant: &'a Plant,
    context: &'a Context<'a>,
    deadline: &'a Deadline,
}

/// Those of each order from 0, the best first. The deadline interrupts it only while the last order has none.
pub fn minima(
    plant: &Plant,
    order: usize,
    context: &Context,
    deadline: &Deadline,
) -> Result<Vec<Vec<Minimum>>> {
    let search = Search { plant, context, deadline };
    let balanced = Balanced::new(plant, &|| deadline.poll(context))?;
    let mut all = vec![vec![Minimum::at(plant, Cascade::empty(plant.outputs), context)]];
    for k in 1..=order {
        context.advance(0.3 / order as f64)?;
        deadline.interrupt()?;
        let (mut starts, mut own) = (Vec::new(), Vec::new());
        for degree in 1..=k.min(2) {
            for base in all[k - degree].iter().take(if context.affords(0.0) { KEPT } else { 1 }) {
                starts.extend(search.extensions(&base.cascade, degree)?);
            }
        }
        starts.sort_by_key(|start| start.error.to_bits());
        let [a, _, c] = balanced.matrices(k);
        let truncated =
            Cascade::of_complex(&a, &c, &context.random).map(|own| Minimum::at(plant, own, context));
        for (index, start) in truncated.into_iter().chain(starts).enumerate() {
            if context.affords(0.0) || (k == order && index < 2) {
                keep(&mut own, start.descend(plant, GAINS.0, context, deadline)?);
            } else if index < 2 {
                keep(&mut own, start);
            }
        }
        all.push(own);
    }
    search.exchange(&mut all[order])?;
    context.allow(1.2 * context.spent());
    for start in std::mem::take(&mut all[order]).into_iter().take(KEPT * PLACES) {
        keep(&mut all[order], start.descend(plant, GAINS.1, context, deadline)?);
    }
    Ok(all)
}

impl Search<'_> {
    /// Moves one pole or pair of the best minimum elsewhere, for as long as that gains.
    fn exchange(&self, minima: &mut Vec<Minimum>) -> Result<()> {
        let Self { plant, context, deadline } = *self;
        while let Some(best) = minima.first().cloned() {
            let modes = best.cascade.modes().unwrap_or_default();
            for k in (0..modes.len()).take_while(|_| context.affords(0.0) && !deadline.has_passed()) {
                let Some(rest) = Cascade::of_modes(&[&modes[..k], &modes[k + 1..]].concat()) else {
                    continue;
                };
                for start in self.extensions(&rest, best.cascade.order() - rest.order())? {
                    keep(minima, start.descend(plant, GAINS.0, context, deadline)?);
                }
            }
            if minima[0].error >= best.error * (1.0 - SAME) {
                break;
            }
        }
        Ok(())
    }

    /// With one more pole that is real, or a pair, at the few places that take most of what it leaves.
    fn extensions(&self, base: &Cascade, degree: usize) -> Result<Vec<Minimum>> {
        let Self { plant, context, .. } = *self;
        let (mut rest, mut found) = (plant.coordinates.clone(), Vec::new());
        base.project(plant, &mut rest);
        for place in places(plant, degree) {
            context.poll()?;
            context.spend(3.0 * plant.work());
            let taken = plant.shifted(place).take(&mut rest.clone());
            let adjoint =
                Mat::from_fn(plant.inputs(), plant.outputs, |j, i| taken[j * plant.outputs + i].conj());
            let direction: Vec<c64> = Singular::of(adjoint.as_ref())?.vectors.col_as_slice(0).to_vec();
            found.extend(Cascade::of_modes(&[(place, direction)]).map(|own| (place, own)));
        }
        found.sort_by_cached_key(|(_, own)| own.leaves(plant, &rest).to_bits());
        let joined = apart(found.into_iter(), PLACES).into_iter().filter_map(|(_, own)| base.then(&own));
        Ok(joined.map(|own| Minimum::at(plant, own, context)).collect_vec())
    }
}

/// Adds a minimum in its place, unless it is there.
fn keep(minima: &mut Vec<Minimum>, new: Minimum) {
    let near = |a: &Minimum, b: &Minimum| {
        a.cascade.nodes().all(|node| b.cascade.nodes().any(|other| separation(node, other) < SAME.sqrt()))
    };
    let same = |old: &Minimum| {
        (old.error - new.error).abs() <= 0.1 * SAME * new.error && near(old, &new) && near(&new, old)
    };
    if new.error.is_finite() && !minima.iter().any(|old| same(old) && old.error <= new.error) {
        minima.retain(|old| !same(old));
        minima.insert(minima.partition_point(|old| old.error <= new.error), new);
    }
}

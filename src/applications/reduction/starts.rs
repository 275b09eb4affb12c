//! Local minima of every order up to the one that is wanted, each from the best of the orders below it.

use itertools::Itertools;

use super::descent::{Minimum, descend};
use super::plant::Plant;
use super::sections::separation;
use super::truncation::Balanced;
use crate::applications::deadline::Deadline;
use crate::linalg::vector;
use crate::precision::SHARP;
use crate::runtime::Context;
use crate::{Result, c64};

/// The minima of one order that the next ones are built on, and the places that are tried for a new pole or pair.
const KEPT: usize = 2;
const PLACES: usize = 3;
/// Places nearer to each other than this would lead to the same minimum.
const APART: f64 = 0.6;
/// Minima whose nodes are all within this separation are one.
pub const SAME: f64 = 1e-3;
/// The damping ratios of the pairs that are tried beside the plant's own.
const RATIOS: [f64; 3] = [0.1, 0.35, 0.8];

/// Those of each order from 0, the best first. The deadline interrupts it only while the last order has none.
pub fn minima(
    plant: &Plant,
    balanced: &Balanced,
    order: usize,
    context: &Context,
    deadline: &Deadline,
) -> Result<Vec<Vec<Minimum>>> {
    let mut all = vec![vec![Minimum { nodes: Vec::new(), error: plant.norm(), stationary: true }]];
    for k in 1..=order {
        context.advance(0.3 / order as f64)?;
        deadline.interrupt()?;
        let mut starts = Vec::new();
        for degree in 1..=k.min(2) {
            for base in all[k - degree].iter().take(KEPT) {
                starts.extend(extensions(plant, &base.nodes, degree, context));
            }
        }
        starts.sort_by_cached_key(|nodes| plant.error(nodes).to_bits());
        let mut own = Vec::new();
        if k == order || context.affords(0.0) {
            let truncated = balanced.truncated(k, &|| deadline.poll(context))?;
            starts.splice(1..1, truncated.and_then(|small| conjugated(small.nodes())));
        }
        for (index, nodes) in starts.into_iter().enumerate() {
            if context.affords(0.0) || (k == order && index < 2) {
                keep(&mut own, descend(plant, nodes, context, deadline)?);
            } else if own.is_empty() {
                own.push(Minimum { error: plant.error(&nodes), nodes, stationary: false });
            }
        }
        all.push(own);
    }
    exchange(plant, &mut all[order], context, deadline)?;
    Ok(all)
}

/// Moves one pole or pair of the best minimum elsewhere, for as long as that gains.
fn exchange(plant: &Plant, minima: &mut Vec<Minimum>, context: &Context, deadline: &Deadline) -> Result<()> {
    loop {
        let best = minima[0].clone();
        for node in best.nodes.iter().filter(|node| node.im >= 0.0 && best.nodes.len() > 2) {
            if deadline.has_passed() {
                return Ok(());
            }
            let rest = best
                .nodes
                .iter()
                .copied()
                .filter(|other| other != node && *other != node.conj())
                .collect_vec();
            for nodes in extensions(plant, &rest, best.nodes.len() - rest.len(), context) {
                if context.affords(0.0) && nodes.len() == best.nodes.len() {
                    keep(minima, descend(plant, nodes, context, deadline)?);
                }
            }
        }
        if minima[0].error >= best.error * (1.0 - SAME) {
            return Ok(());
        }
    }
}

/// Adds a minimum in its place, unless it is there.
pub fn keep(minima: &mut Vec<Minimum>, new: Minimum) {
    let near = |a: &Minimum, b: &Minimum| {
        a.nodes.iter().all(|node| b.nodes.iter().any(|other| separation(*node, *other) < SAME))
    };
    let same = |old: &Minimum| near(old, &new) && near(&new, old);
    if new.error.is_finite() && !minima.iter().any(|old| same(old) && old.error <= new.error) {
        minima.retain(|old| !same(old));
        minima.insert(minima.partition_point(|old| old.error <= new.error), new);
    }
}

/// Where a new real node is tried, or the upper one of a pair.
pub fn places(plant: &Plant, degree: usize) -> Vec<c64> {
    let (low, high) =
        plant.poles.iter().map(|pole| pole.norm().ln()).minmax().into_option().unwrap_or_default();
    let sizes = (-6..).map(|k| low + 0.5 * f64::from(k)).take_while(|size| *size < high + 3.0).map(f64::exp);
    if degree == 1 {
        return sizes.map(c64::from).collect();
    }
    let own = plant.nodes().filter(|node| node.im > node.re);
    let own = own.flat_map(|node| [1.0, 4.0].map(|wider| c64::new(wider * node.re, node.im)));
    sizes
        .cartesian_product(RATIOS)
        .map(|(size, ratio)| c64::from_polar(size, ratio.acos()))
        .chain(own)
        .collect()
}

/// So many of the places, in their order, that would not lead to the same minimum.
pub fn apart<T>(places: impl Iterator<Item = (c64, T)>, count: usize) -> Vec<(c64, T)> {
    let mut chosen = Vec::<(c64, T)>::new();
    for (place, own) in places {
        if chosen.len() < count && chosen.iter().all(|other| separation(place, other.0) > APART) {
            chosen.push((place, own));
        }
    }
    chosen
}

/// The nodes with one more that is real, or with a pair, at the few places that take most of what they leave.
fn extensions(plant: &Plant, nodes: &[c64], degree: usize, context: &Context) -> Vec<Vec<c64>> {
    let places = places(plant, degree);
    context.spend(plant.work() * (2 * degree * places.len()) as f64);
    let added = |place: c64| [place, place.conj()].into_iter().take(degree).collect_vec();
    let rest = plant.remainder(&plant.coordinates, nodes);
    let left = |&place: &c64| vector::norm(&plant.remainder(&rest, &added(place))).to_bits();
    let best = places.into_iter().sorted_by_cached_key(left).map(|place| (place, ()));
    apart(best, PLACES).into_iter().map(|(place, ())| [nodes, &added(place)].concat()).collect()
}

/// Nodes that are nearly closed under conjugation, made exactly so.
fn conjugated(nodes: impl Iterator<Item = c64> + Clone) -> Option<Vec<c64>> {
    let exact = nodes.clone().flat_map(|node| match node.im / node.norm() {
        sine if sine.abs() <= SHARP.sqrt() => vec![node.re.into()],
        sine if sine > 0.0 => vec![node, node.conj()],
        _ => Vec::new(),
    });
    Some(exact.collect_vec()).filter(|exact| exact.len() == nodes.count())
}

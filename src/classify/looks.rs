//! Cuts of a noisy pencil at several points, until two of them agree or a count is met.

use std::cell::LazyCell;
use std::cmp::Reverse;

use itertools::Itertools;

use super::look::Look;
use super::scatter::FIRM;
use crate::Result;
use crate::linalg::Scalar;
use crate::linalg::vector::{self, ONE};
use crate::methods::cut::{self, Cut};
use crate::methods::joint::{self, Joint};
use crate::precision::{EXACT, SHARP, UNIT};
use crate::problem::System;
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::verdict::Doubt;

/// The points: an angle from A towards B, and how far that is measured in their typical sizes and not in their norms.
/// They are well apart, and long blocks are best conditioned where the two terms are of one size.
const POINTS: [(f64, f64); 4] = [(0.85, 1.0), (-0.75, 1.0), (0.5, 0.5), (-1.1, 0.5)];
/// Above this rank one clear cut is believed, if the noise is only rounding and no residual is far above that.
const ALONE: usize = 128;
/// The matrices that a cut is made in, those that each look keeps, and those that its subspaces are found in.
const MATRICES: [f64; 3] = [10.0, 6.0, 16.0];

/// Makes sure of the memory beside so many looks, for a cut whose core has this order.
pub fn reserve(system: &System, looks: usize, core: usize, context: &Context) -> Result<()> {
    let shapes = system.singles().iter().map(|block| (block.m as f64, block.n as f64));
    let (m, n) = shapes.fold((1.0, 1.0), |(m, n), (rows, columns)| (m * rows, n * columns));
    let whole = (system.r as f64 + MATRICES[0] + MATRICES[1] * looks as f64) * m.max(n) * n;
    let entries = whole + MATRICES[2] * (core as f64).powi(2);
    context.reserve_beside(COMPLEX * entries, || format!("the staircase of a {m} x {n} pencil"))
}

/// The best look, with the groups that are eigenvalues.
pub fn best<T: Scalar>(system: &System, joint: &Joint<T>, tolerance: f64, context: &Context) -> Result<Look> {
    let (noise, random, mut looks) = (context.options.noise.max(UNIT), &context.random, Vec::<Look>::new());
    let (bound, ends) =
        (joint::bound::<T>(system, noise, context)?, LazyCell::new(|| cut::ends(&joint.pencil, noise)));
    for (angle, share) in POINTS {
        // Where there is a count to meet, the first try is a quick one.
        let (least, ratio) = if bound.is_some() && looks.is_empty() { (0, 1.0) } else { *ends };
        let (sine, cosine) = (angle + 0.1 * random.uniform()).sin_cos();
        let phase = if system.real { ONE } else { random.phase() };
        let mut point = [cosine.into(), phase * sine * ratio.powf(share)];
        vector::normalize(&mut point);
        let mut cut = Cut::of(&joint.pencil, point, noise, !system.is_single(), context)?;
        reserve(system, looks.len(), cut.rank - cut.weight(), context)?;
        cut.clear &= cut.rank >= least;
        let look = Look::at(cut, tolerance, context)?;

        let firm = look.groups.iter().map(|group| group.drift() <= FIRM).collect_vec();
        let sharp = !look.blurred && look.groups.iter().all(|group| group.noise <= SHARP * group.size);
        let alone = bound.is_none() && looks.is_empty() && noise <= EXACT && look.cut.rank > ALONE;
        let enough = bound == Some(look.weight(&firm)) || (alone && sharp && !firm.contains(&false));
        if enough && look.doubt.is_none() {
            return Ok(look.keep(&firm));
        }
        looks.push(look);
        // A lower rank is that near an eigenvalue.
        looks.sort_by_key(|look| {
            (look.doubt.is_some(), Reverse(look.cut.rank), look.blurred, look.vagueness().to_bits())
        });
        let clear =
            looks.iter().take_while(|look| look.doubt.is_none() && look.cut.rank == looks[0].cut.rank);
        if let Some((best, stays)) = agreed(&clear.collect_vec(), bound) {
            return Ok(looks.swap_remove(best).keep(&stays));
        }
    }
    // Only what another cut shows too is listed.
    let doubt = looks[1].doubt.clone().or(Some(Doubt::Noise("whether a number is an eigenvalue")));
    let confirmed = |own: usize| {
        let others =
            (0..looks.len()).filter(|&k| k != own).map(|k| looks[own].stays_in(&looks[k])).collect_vec();
        (own, (0..looks[own].groups.len()).map(|k| others.iter().any(|stays| stays[k])).collect_vec())
    };
    let fullest = (0..looks.len()).map(confirmed).min_by_key(|(k, stays)| Reverse(looks[*k].weight(stays)));
    let (best, stays) = fullest.expect("there is a point");
    Ok(Look { doubt, ..looks.swap_remove(best).keep(&stays) })
}

/// The first of two looks that agree, with its groups that stay. Either they are all that there can be; or nothing
/// else is in question, and no third look is firm on anything else.
fn agreed(looks: &[&Look], bound: Option<usize>) -> Option<(usize, Vec<bool>)> {
    (0..looks.len()).tuple_combinations().find_map(|(a, b)| {
        let (own, other) = (looks[a].stays_in(looks[b]), looks[b].stays_in(looks[a]));
        let is_covered = |third: &&Look| {
            let mut groups = third.groups.iter().zip(third.stays_in(looks[a]));
            third.cut.nullities == looks[a].cut.nullities
                && groups.all(|(group, stays)| stays || group.drift() > FIRM)
        };
        let whole = own.len() == other.len() && own.iter().chain(&other).all(|stays| *stays);
        let settled = whole && !looks[a].blurred && looks.iter().all(is_covered);
        (settled || bound == Some(looks[a].weight(&own))).then_some((a, own))
    })
}

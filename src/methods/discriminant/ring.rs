//! A root of the discriminant of any multiplicity, from log |D| on ever smaller circles.
//!
//! By Jensen's formula, the mean of log |D| on two concentric circles counts the roots inside, and its first Fourier
//! coefficient gives their mean. They are one root if they stay together until rounding the data changes D.

use std::f64::consts::{LN_2, TAU};

use itertools::Itertools;

use super::spectrum::Sampler;
use crate::linalg::vector::abs;
use crate::precision::{DISC, MARGIN, ZERO_WITHIN};
use crate::runtime::Context;
use crate::{Result, c64};

/// The points on a circle, and the circles in one search.
const POINTS: usize = 8;
const CIRCLES: usize = 30;
/// Each circle about a root is smaller than the last by this factor.
const ZOOM: f64 = 64.0;
/// A count this near to a whole number is that number.
const WHOLE: f64 = 0.03;
/// The change of log |D| under rounding that ends the search: if the count still holds, and if it does not.
const BLURRED: (f64, f64) = (0.02, 0.5);

#[derive(Clone, Copy)]
pub struct Root {
    pub mu: c64,
    pub radius: f64,
    pub multiplicity: usize,
    /// A distance at which it dominates the other roots, and the values are sound.
    pub reach: f64,
}

/// The root near a guess that is not `known`. Those have their radii.
pub fn root(
    [sampler, twin]: [&Sampler; 2],
    mut centre: c64,
    known: &[(c64, f64)],
    context: &Context,
) -> Result<Option<Root>> {
    let turns = (0..POINTS).map(|k| c64::cis(TAU * (k as f64 + 0.3) / POINTS as f64)).collect_vec();
    let (mut radius, mut best) = (1e-4 * (1e-2 + abs(centre)), None::<Root>);
    for _ in 0..CIRCLES {
        let unknown =
            |(own, blur): &(c64, f64)| abs(own - centre) > 2.0 * radius || radius > ZERO_WITHIN * blur;
        if best.is_some()
            && (radius <= ZERO_WITHIN * DISC * (1e-2 + abs(centre)) || !known.iter().all(unknown))
        {
            return Ok(best);
        }
        let nodes = [1.0, 0.5]
            .iter()
            .flat_map(|part| turns.iter().map(move |turn| centre + turn * (radius * part)))
            .collect_vec();
        let heights = |of: &Sampler, nodes: &[c64]| {
            let known = |node: c64| known.iter().map(|(root, _)| abs(node - root).ln()).sum::<f64>();
            let all = of.spectra(nodes, context)?.into_iter().zip(nodes);
            Ok::<_, crate::Error>(
                all.map(|(own, node)| own.discriminant().ln().re - known(*node)).collect_vec(),
            )
        };
        let own = heights(sampler, &nodes)?;
        let blur = heights(twin, &nodes[..4])?.iter().zip(&own).map(|(a, b)| (a - b).abs()).sum::<f64>();
        let [outer, inner] = [0, POINTS].map(|first| {
            [0, 1, 2, POINTS as u32 / 2].map(|k| {
                turns
                    .iter()
                    .zip(&own[first..])
                    .map(|(turn, height)| turn.conj().powu(k) * height)
                    .sum::<c64>()
                    / POINTS as f64
            })
        });
        let slope = (outer[0] - inner[0]).re / LN_2;
        let count = Some(slope.round() as usize).filter(|count| (slope - *count as f64).abs() <= WHOLE);
        let holds = best.is_some_and(|best| Some(best.multiplicity) == count);
        if blur.is_nan() || blur > if holds { BLURRED.0 } else { BLURRED.1 } {
            if best.is_some() {
                return Ok(best);
            }
            radius *= ZOOM;
            continue;
        }
        match count {
            None => (radius, best) = (radius / 3.0, best.filter(|_| blur > BLURRED.0)),
            // Schröder's step, from the first two derivatives of log D.
            Some(0) => {
                let step = radius * outer[1] / (2.0 * outer[2]);
                let seen = abs(outer[2]) > MARGIN * blur + 1e-9 && step.is_finite();
                (centre, radius, best) =
                    if seen { (centre + step, abs(step) / 3.0, None) } else { (centre, radius * 16.0, None) };
            }
            Some(multiplicity) => {
                let step =
                    ((outer[1] - 2.0 * inner[1]) * (2.0 / 3.0)).conj() * (radius / multiplicity as f64);
                // The last coefficient bounds those that the first is confused with.
                let error = MARGIN * (abs(outer[3]) + abs(inner[3])) + blur;
                let own = radius * error / multiplicity as f64 + DISC * abs(centre);
                let here = Root { mu: centre + step, radius: own, multiplicity, reach: radius };
                best = Some(best.filter(|best| holds && best.radius < own).unwrap_or(here));
                (centre, radius) =
                    (centre + step, if abs(step) > radius / ZOOM { radius } else { radius / ZOOM });
            }
        }
    }
    Ok(None)
}

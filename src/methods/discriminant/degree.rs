//! The degree of the discriminant, from its growth along a ray.
//!
//! The ray is followed until rounding the data changes the values. Roots beyond that could be at infinity.

use itertools::Itertools;

use super::spectrum::Sampler;
use crate::linalg::ldexp;
use crate::linalg::vector::abs;
use crate::runtime::Context;
use crate::{Result, c64};

/// A value is sound if rounding changes it by less than this share.
const SOUND: f64 = 0.05;
/// A slope this near to a whole number is that number.
const WHOLE: f64 = 0.1;
/// The highest power of μ stays below 2 to this, so that squares are in range.
const RANGE: usize = 200;

pub struct Degree {
    pub count: usize,
    /// Each node whose value is sound, and log |D| there.
    heights: Vec<(c64, f64)>,
}

impl Degree {
    /// `None` unless the last sound values have a steady slope.
    pub fn of(sampler: &Sampler, twin: &Sampler, context: &Context) -> Result<Option<Self>> {
        let top = sampler.curve.terms.iter().map(|term| term.powers[1] as usize).max().unwrap_or(0);
        let bits = (-22..50).step_by(2).chain([52, 56, 64, 72, 80, 96, 112, 128, 144, 160, 180, 200]);
        let phase = c64::cis(1.0 + context.random.uniform());
        let nodes = bits
            .filter(|bits: &i32| bits.unsigned_abs() as usize * top <= RANGE)
            .map(|bits| phase * ldexp(1.0, bits))
            .collect_vec();
        let (own, others) = (sampler.spectra(&nodes, context)?, twin.spectra(&nodes, context)?);
        let height = |k: usize| {
            let value = own[k].discriminant();
            (abs(others[k].discriminant().over(value).narrow() - 1.0) <= SOUND)
                .then(|| (nodes[k], value.ln().re))
        };
        let heights = (0..nodes.len()).map(height).collect_vec();
        let slopes = heights.windows(3).rev().find_map(|three| {
            let [a, b, c] = [three[0]?, three[1]?, three[2]?];
            (abs(c.0) > 1.0).then(|| [slope(a, b), slope(b, c)])
        });
        let count = slopes
            .map(|own| (own, own[1].round()))
            .filter(|(own, count)| *count >= 0.0 && own.iter().all(|slope| (slope - count).abs() <= WHOLE));
        Ok(count.map(|(_, count)| Self {
            count: count as usize,
            heights: heights.into_iter().flatten().collect(),
        }))
    }

    /// The size of μ below which this share of the roots lies that are not `known`, roughly.
    pub fn size_of_rest(&self, known: &[c64], share: f64) -> f64 {
        let rest = |&(node, height): &(c64, f64)| {
            (node, height - known.iter().map(|root| abs(node - root).ln()).sum::<f64>())
        };
        let middles = self
            .heights
            .iter()
            .map(rest)
            .tuple_windows()
            .map(|(a, b)| (abs(a.0 * b.0).sqrt(), slope(a, b)))
            .collect_vec();
        // Those that are at zero have no size.
        let (first, all) = (middles.first().map_or(0.0, |own| own.1), (self.count - known.len()) as f64);
        let level = first + share * (all - first);
        let crossing = middles.iter().tuple_windows().find(|(_, b)| b.1 >= level && all - first > 0.5);
        crossing.map_or(1.0, |(a, b)| a.0 * (b.0 / a.0).powf(((level - a.1) / (b.1 - a.1)).clamp(0.0, 1.0)))
    }
}

fn slope(a: (c64, f64), b: (c64, f64)) -> f64 {
    (b.1 - a.1) / abs(b.0 / a.0).ln()
}

//! The roots of an analytic function on a real interval, from its values there.
//!
//! Piece by piece, the function is interpolated at Chebyshev points, and the last coefficients bound the error. Where
//! the interpolant is above that bound there is no root. Each other place gets a disc on whose rim it is, and by
//! Rouché's theorem the function has as many roots inside as the interpolant.

use std::f64::consts::{PI, TAU};

use itertools::Itertools;

use crate::linalg::vector::{ZERO, abs};
use crate::linalg::wide::Wide;
use crate::precision::{MARGIN, ROUNDING, SHARP};
use crate::runtime::Context;
use crate::{Result, c64};

/// The error, against the largest coefficient, that the length of the pieces aims at; and the most that it may be.
const ERROR: (f64, f64) = (1e-7, 1e-4);
/// The largest radius of a disc, against half the length of its piece.
const LARGEST: f64 = 0.4;
/// The least: a share of the size of its centre, and the most that this may be against that half. The function itself may
/// have been made with rounding errors, which move its roots and do not show in its values.
const LEAST: (f64, f64) = (SHARP, 0.01);
/// A piece that fails is shortened by about this factor.
const RETREAT: f64 = 0.55;
/// The points on a rim.
const RIM: usize = 16;
/// Those of Aberth's iteration.
const SWEEPS: usize = 100;

/// A disc about a real point.
#[derive(Clone)]
pub struct Spot {
    pub centre: f64,
    pub radius: f64,
    /// An estimate of each root inside.
    pub roots: Vec<c64>,
}

impl Spot {
    pub fn holds(&self, z: c64) -> bool {
        abs(z - self.centre) < self.radius
    }
}

pub trait Function {
    /// The nodes in a piece.
    fn nodes(&self) -> usize;

    /// Its values on one piece, up to a factor without roots there. `None` asks for a shorter piece.
    fn values(&mut self, nodes: &[f64]) -> Result<Option<Vec<Wide>>>;

    /// Whether the discs of that piece will do. If it is `sharp`, a shorter one would be no more accurate.
    fn accepts(&mut self, spots: &[Spot], sharp: bool) -> Result<bool>;

    /// Whether to give up, with this share of the interval done.
    fn tires(&self, done: f64) -> bool;
}

/// Discs that hold all the real roots, and whether they are those of the whole interval. The first piece has this length.
pub fn spots(
    function: &mut dyn Function,
    [lower, upper]: [f64; 2],
    mut length: f64,
    context: &Context,
) -> Result<(Vec<Spot>, bool)> {
    let count = function.nodes();
    let unit = (0..count).map(|k| (PI * (k as f64 + 0.5) / count as f64).cos()).collect_vec();
    let (mut start, mut all, first) = (lower, Vec::new(), length);
    while start < upper {
        if length < SHARP * first || function.tires((start - lower) / (upper - lower)) {
            return Ok((all, false));
        }
        let end = if start + 1.1 * length >= upper { upper } else { start + length };
        let (middle, half) = (0.5 * (start + end), 0.5 * (end - start));
        let values = function.values(&unit.iter().map(|x| middle + half * x).collect_vec())?;
        let piece = values.and_then(|values| Interpolant::best(&values));
        let place = |Spot { centre, radius, roots }| Spot {
            centre: middle + half * centre,
            radius: half * radius,
            roots: roots.into_iter().map(|z| middle + half * z).collect(),
        };
        let least = (LEAST.0 * (middle.abs() + first) / half).min(LEAST.1);
        let own = piece
            .as_ref()
            .and_then(|piece| piece.spots(least))
            .map(|own| own.into_iter().map(place).collect_vec());
        match piece.zip(own) {
            Some((piece, own)) if function.accepts(&own, piece.sharp)? => {
                let growth = (ERROR.0 / piece.error).powf(1.5 / count as f64).clamp(0.8, 2.0);
                context.advance((end - start) / (upper - start))?;
                all.extend(own);
                start = end;
                length = 2.0 * half * if piece.sharp { growth.max(1.3) } else { growth };
            }
            _ => length = 2.0 * half * (RETREAT + 0.1 * context.random.uniform()),
        }
    }
    Ok((all, true))
}

/// Those of Chebyshev's polynomials, from the values at the nodes of a piece.
fn coefficients(values: &[c64]) -> Vec<c64> {
    let count = values.len();
    let cosines = (0..4 * count).map(|k| (0.5 * PI * k as f64 / count as f64).cos()).collect_vec();
    let sum = |j: usize| (0..count).map(|k| values[k] * cosines[j * (2 * k + 1) % (4 * count)]).sum::<c64>();
    (0..count).map(|j| sum(j) * if j == 0 { 1.0 } else { 2.0 } / count as f64).collect()
}

/// About the error of the interpolant of those values.
pub fn roughness(values: &[c64]) -> f64 {
    coefficients(values).iter().rev().take(4).map(|z| abs(*z)).sum()
}

/// On [−1, 1], with a largest coefficient of 1.
struct Interpolant {
    coefficients: Vec<c64>,
    error: f64,
    /// Whether the coefficients have stopped falling, as the error is that of the values.
    sharp: bool,
}

impl Interpolant {
    /// The values may first be divided by the exponential of the line or the parabola that fits their logarithms. That
    /// takes out the growth which far roots cause, but does harm beside a multiple root.
    fn best(values: &[Wide]) -> Option<Self> {
        let (count, top) = (values.len(), values.iter().map(|value| value.exponent).fold(f64::MIN, f64::max));
        let height = |value: &Wide| Wide { exponent: value.exponent - top, ..*value }.ln().re.into();
        let heights: Vec<c64> = values.iter().map(height).collect();
        let trend = coefficients(&heights);
        let less = |terms: usize| {
            let level = |k: usize| {
                let angle = PI * (k as f64 + 0.5) / count as f64;
                let height =
                    heights[k] - (0..terms).map(|j| trend[j] * (angle * j as f64).cos()).sum::<c64>();
                values[k].mantissa * (height.re.exp() / values[k].mantissa.norm())
            };
            Self::new(coefficients(&(0..count).map(level).collect_vec()))
        };
        (1..=3).map(less).filter(|own| own.error <= ERROR.1).min_by(|a, b| a.error.total_cmp(&b.error))
    }

    fn new(mut coefficients: Vec<c64>) -> Self {
        let (count, largest) = (coefficients.len(), coefficients.iter().map(|z| abs(*z)).fold(0.0, f64::max));
        coefficients.iter_mut().for_each(|z| *z /= largest);
        let sum = |first: usize| coefficients[first..first + 4].iter().map(|z| abs(*z)).sum::<f64>();
        let error = 2.0 * sum(count - 4) + count as f64 * ROUNDING;
        let sharp = sum(2 * count / 3) <= MARGIN * error;
        Self { coefficients, error, sharp }
    }

    fn at(&self, z: c64) -> c64 {
        clenshaw(&self.coefficients, z)[0]
    }

    /// Whether the interpolant is clearly above its error, which grows off the axis as the last polynomial does.
    fn is_clear(&self, z: c64) -> bool {
        abs(self.at(z)) > MARGIN * self.error * ellipse(z).powi(self.coefficients.len() as i32)
    }

    /// By Aberth's iteration, until each is a root to rounding. The last coefficients are tiny, which spoils the
    /// eigenvalues of the colleague matrix.
    fn roots(&self) -> Option<Vec<c64>> {
        let degree = self.coefficients.iter().rposition(|z| abs(*z) > self.error / MARGIN)?;
        let own = &self.coefficients[..=degree];
        let (sizes, width) =
            (own.iter().map(|z| abs(*z)).collect_vec(), abs(own[degree]).powf(-1.0 / degree as f64));
        let start = |k: usize| c64::from_polar(width.max(1.1), TAU * (k as f64 + 0.3) / degree as f64);
        let mut roots = (0..degree).map(start).map(|w| 0.5 * (w + w.inv())).collect_vec();
        let mut open = (0..degree).collect_vec();
        for _ in 0..SWEEPS {
            open.retain(|&k| {
                let ([value, slope], z, width) = (clenshaw(own, roots[k]), roots[k], ellipse(roots[k]));
                let settled = abs(value)
                    <= degree as f64
                        * ROUNDING
                        * sizes.iter().rev().fold(0.0, |sum, size| sum * width + size);
                let pull: c64 =
                    roots.iter().filter(|other| **other != z).map(|other| (z - other).inv()).sum();
                roots[k] -= if settled { ZERO } else { value / (slope - value * pull) };
                !settled
            });
        }
        open.is_empty().then_some(roots)
    }

    /// `None` if the discs are too large, or reach an end of the piece.
    fn spots(&self, least: f64) -> Option<Vec<Spot>> {
        let (roots, mut spots) = (self.roots()?, Vec::<Spot>::new());
        let unclear = |x: &f64| x.abs() <= 1.0 && !self.is_clear((*x).into());
        if [-1.0, 1.0].iter().any(unclear) {
            return None;
        }
        let near = |z: &&c64| unclear(&z.re) || (z.im.abs() <= least && z.re.abs() <= 1.0 + least);
        for mut centre in roots.iter().filter(near).map(|z| z.re) {
            let mut radius = 2.0 * least;
            while !spots
                .iter()
                .any(|spot| spot.holds(centre.into()) && radius < spot.radius - (centre - spot.centre).abs())
            {
                let rim = |k: usize| centre + c64::from_polar(radius, TAU * k as f64 / RIM as f64);
                if radius > LARGEST || centre.abs() + radius >= 1.0 {
                    return None;
                } else if let Some(k) =
                    spots.iter().position(|spot| (spot.centre - centre).abs() <= spot.radius + radius)
                {
                    let other = spots.remove(k);
                    let ends = [
                        (centre - radius).min(other.centre - other.radius),
                        (centre + radius).max(other.centre + other.radius),
                    ];
                    (centre, radius) = (0.5 * (ends[0] + ends[1]), 0.5 * (ends[1] - ends[0]));
                } else if (0..RIM).all(|k| self.is_clear(rim(k)))
                    && roots.iter().all(|z| (abs(z - centre) / radius - 1.0).abs() > 0.1)
                {
                    let roots = roots.iter().copied().filter(|z| abs(z - centre) < radius).collect();
                    spots.push(Spot { centre, radius, roots });
                    break;
                } else {
                    radius *= 1.5;
                }
            }
        }
        Some(spots)
    }
}

/// The value and the derivative of a Chebyshev series.
fn clenshaw(coefficients: &[c64], z: c64) -> [c64; 2] {
    let (mut last, mut before) = ([ZERO; 2], [ZERO; 2]);
    for own in coefficients.iter().rev() {
        (last, before) =
            ([own + 2.0 * z * last[0] - before[0], 2.0 * (last[0] + z * last[1]) - before[1]], last);
    }
    [last[0] - z * before[0], last[1] - before[0] - z * before[1]]
}

/// The factor by which the Chebyshev polynomials grow there, from one degree to the next.
fn ellipse(z: c64) -> f64 {
    let axis = 0.5 * (abs(z - 1.0) + abs(z + 1.0));
    axis + (axis * axis - 1.0).max(0.0).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;

    struct Product(Vec<c64>);

    impl Function for Product {
        fn nodes(&self) -> usize {
            24
        }

        fn values(&mut self, nodes: &[f64]) -> Result<Option<Vec<Wide>>> {
            Ok(Some(nodes.iter().map(|x| Wide::product(self.0.iter().map(|root| x - root))).collect()))
        }

        fn accepts(&mut self, _: &[Spot], _: bool) -> Result<bool> {
            Ok(true)
        }

        fn tires(&self, _: f64) -> bool {
            false
        }
    }

    #[test]
    fn each_real_root_is_in_a_disc_whose_count_is_right() {
        for seed in 0..40 {
            let context = Context::new(&Options { seed, ..Options::default() }).unwrap();
            let mut roots = (0..60).map(|k| context.random.gaussian(k % 3 == 0)).collect_vec();
            roots.extend([roots[0], roots[3], roots[3], roots[6] + 1e-7, roots[9] + c64::new(0.0, 1e-9)]);
            let (spots, whole) = spots(&mut Product(roots.clone()), [-2.0, 2.0], 1.0, &context).unwrap();
            assert!(whole, "seed {seed}");
            for root in roots.iter().filter(|z| z.im == 0.0 && z.re.abs() < 2.0) {
                assert_eq!(spots.iter().filter(|spot| spot.holds(*root)).count(), 1, "seed {seed}");
            }
            for spot in spots {
                assert_eq!(roots.iter().filter(|z| spot.holds(**z)).count(), spot.roots.len(), "seed {seed}");
            }
        }
    }
}

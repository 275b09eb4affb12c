//! Newton's method in double-double, for the points that double precision cannot settle.

use itertools::Itertools;

use super::inverse::{Inverse, worst_case};
use super::local::{Equations, Local};
use super::scaled::Scaled;
use crate::linalg::twofold::Twofold;
use crate::linalg::{modulus, vector};
use crate::precision::{CONTRACTS, DISC, FAINT, MARGIN, SHARP, TWOFOLD, UNIT, ZERO_WITHIN};
use crate::problem::Point;
use crate::{Result, c64};

/// Steps before a point is given up. Two or three do, and a few more where zeros must be found.
pub const STEPS: usize = 12;
/// Random roundings of the data that a sample is followed under.
const DIRECTIONS: u64 = 8;
/// Steps of the power method that are let pass, and then as many that are measured.
const POWERS: usize = 3;

/// An exact solution of the data, or of data faintly changed, and what rounding does to it.
#[derive(Clone)]
pub struct Sample {
    pub exact: Scaled,
    pub point: Point,
    /// The change of λ under each of some random roundings, which all samples share.
    pub drifts: Vec<Vec<c64>>,
}

/// What Newton's method shows of a solution.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Regularity {
    Singular,
    /// It is simple for the data as they stand, but rounding them could make it multiple.
    AsGiven,
    /// The same, though rounding would not move it: another solution could come to meet it.
    Pinned,
    Simple,
}

impl Sample {
    pub fn at(local: &Local, inverse: &Inverse) -> Self {
        let system = local.equations.system;
        let (mut point, units, shrunk) = local.point.to_point(system);
        let responses: Vec<Vec<c64>> = (0..=system.r).map(|i| inverse.response(i)).collect();
        let drift = |direction: u64| {
            let change = local.change(direction);
            responses.iter().zip(&units).map(|(y, unit)| vector::dot(y, &change) * (UNIT * unit)).collect()
        };
        let drifts = (0..DIRECTIONS).map(drift).collect();
        point.set_radii(responses.iter().zip(&units).map(|(y, unit)| DISC * worst_case(local, y) * unit));
        point.sensitivity = vec![0.0; system.r + 1];
        point.condition = 0.0;
        let shrunk = system.blocks().zip(shrunk).flat_map(|(block, shrunk)| block.rows.map(move |_| shrunk));
        for ((row, &exponent), shrunk) in local.row_exponents.iter().enumerate().zip(shrunk) {
            let scale = |unit: f64| (unit.log2() + shrunk - f64::from(exponent)).exp2().min(f64::MAX.sqrt());
            let mut change: Vec<c64> =
                responses.iter().zip(&units).map(|(y, unit)| y[row] * scale(*unit)).collect();
            let along = vector::inner(&point.lambda, &change);
            vector::add_multiple(&mut change, -along, &point.lambda);
            for (sum, z) in point.sensitivity.iter_mut().zip(change) {
                *sum = sum.hypot(modulus(z) * system.row_weight(row).sqrt());
                point.condition = point.condition.hypot(modulus(z));
            }
        }
        point.condition *= system.size(&point.lambda);
        Self { exact: local.point.clone(), point, drifts }
    }
}

/// The solution that Newton's method reaches from a point, if it does.
pub fn polish(
    equations: &Equations,
    mut point: Scaled,
    steps: usize,
    poll: &dyn Fn() -> Result<()>,
) -> Result<Option<(Sample, Regularity)>> {
    for _ in 0..steps {
        poll()?;
        point.repin(equations.system);
        let local = Local::at(equations, point, 0.0);
        let (error, inverse) = (local.error(), Inverse::at(&local));
        if error <= TWOFOLD {
            let regularity =
                match [DISC, FAINT * SHARP].into_iter().position(|d| contracts(&local, &inverse, d)) {
                    Some(0) if stays_regular(&local, &inverse) => Regularity::Simple,
                    Some(0) => Regularity::Pinned,
                    Some(_) => Regularity::AsGiven,
                    None => Regularity::Singular,
                };
            return Ok(Some((Sample::at(&local, &inverse), regularity)));
        }
        // The rounding of the rows that are met would stir up, step after step, the rows whose terms all vanish.
        let unmet = local.residual().iter().zip(local.errors());
        let unmet = unmet.map(|(z, error)| if error <= TWOFOLD / MARGIN { Twofold::ZERO } else { *z });
        let step = inverse.solve(&unmet.collect_vec());
        if !step.iter().all(|z| z.high.is_finite()) {
            break;
        }
        point = local.point;
        point.subtract(&step, true);
    }
    Ok(None)
}

/// A start for the solution that is nearest to a nearly double one: the other root of the quadratic that the
/// equations give along the Jacobian's weakest direction.
pub fn partner(equations: &Equations, point: Scaled) -> Option<Scaled> {
    let local = Local::at(equations, point, 0.0);
    let inverse = Inverse::at(&local);
    let weakest = inverse.solve(&Inverse::probe(&local));
    let k = weakest.iter().position_max_by(|a, b| a.size().total_cmp(&b.size()))?;
    let factor = Twofold::from(c64::from(SHARP.sqrt() / weakest[k].size()));
    let step = weakest.into_iter().map(|z| z * factor).collect_vec();
    let moved = local.point.mantissas.iter().zip(&step).map(|(z, change)| *z + *change).collect_vec();
    let length = step[k] * (inverse.solve(&local.residual_at(&moved))[k] - step[k]).recip();
    let mut point = local.point;
    point.subtract(&step.into_iter().map(|z| z * length).collect_vec(), false);
    length.high.is_finite().then_some(point)
}

/// Whether rounding the data leaves the Jacobian regular, by the spectral radius of J⁻¹ δJ. In a row whose
/// terms all vanish, it changes the Jacobian but not the residual.
fn stays_regular(local: &Local, inverse: &Inverse) -> bool {
    (0..2).all(|direction| {
        let (mut step, mut growth) = (inverse.solve(&Inverse::probe(local)), 1.0);
        for power in 0..2 * POWERS {
            let size = step.iter().map(|z| z.size()).fold(f64::MIN_POSITIVE, f64::max);
            growth *= if power < POWERS { 1.0 } else { size * ZERO_WITHIN * UNIT };
            let change = local.change_along(direction, &step).into_iter().map(|z| Twofold::from(z / size));
            step = inverse.solve(&change.collect::<Vec<_>>());
        }
        growth < 1.0
    })
}

/// Whether Newton's method contracts when each row is off by this share of its size: with the worst phases
/// for each coordinate of λ, and with others.
fn contracts(local: &Local, inverse: &Inverse, share: f64) -> bool {
    let worst = |i: usize| {
        let entry = |(y, size): (c64, &f64)| c64::from_polar(*size, -y.arg()).into();
        inverse.response(i).into_iter().zip(&local.nominal_sizes).map(entry).collect()
    };
    let free = (0..=local.equations.system.r).filter(|i| !local.point.pins.contains(i));
    let mut scales = vec![0.0f64; local.point.mantissas.len()];
    let mut thirds = scales.clone();
    for offset in free.map(worst).chain([Inverse::probe(local)]) {
        let offset: Vec<Twofold> = offset.into_iter().map(|z| z * c64::from(share).into()).collect();
        let (mut mantissas, mut residual) = (local.point.mantissas.clone(), local.residual().to_vec());
        for round in 0..3 {
            let step = inverse.solve(&residual.iter().zip(&offset).map(|(a, b)| *a + *b).collect::<Vec<_>>());
            if !step.iter().all(|z| z.high.is_finite()) {
                return false;
            }
            let largest = if round < 2 { &mut scales } else { &mut thirds };
            largest.iter_mut().zip(&step).for_each(|(most, z)| *most = most.max(z.size()));
            if round < 2 {
                mantissas.iter_mut().zip(step).for_each(|(z, change)| *z = *z - change);
                residual = local.residual_at(&mantissas);
            }
        }
    }
    thirds.iter().zip(scales).all(|(third, scale)| *third <= CONTRACTS * scale.max(share))
}

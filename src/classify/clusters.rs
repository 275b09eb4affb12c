//! Multiple points.
//!
//! Rounding spreads a k-fold point by up to ε^(1/k), but the roots of a narrow filter are as close as that.
//! The power sums about the mean tell them apart: those of a k-fold point vanish, so rounding leaves them no
//! larger than it can change them. Samples are joined only if that holds for every power up to k. The mean
//! stays accurate, and the derivatives of M there must then give the same multiplicity.

use itertools::Itertools;

use super::chains::Chains;
use super::entry::{Entry, Fate};
use super::examiner::{Examiner, Membership};
use crate::linalg::graph::partition;
use crate::linalg::vector::{self, ONE, ZERO};
use crate::linalg::{modulus, size};
use crate::precision::{
    CONTRACTS, DISC, EXACT, FAINT, FIRM, MARGIN, SHARP, TWOFOLD, TWOFOLD_COST, UNIT, VANISHES, ZERO_WITHIN,
};
use crate::problem::{Meeting, Point, System, discs};
use crate::refine::polish::Sample;
use crate::verdict::Doubt;
use crate::{Result, c64};

/// The significance that exact null vectors stay below, in data that have been through a few products.
const UNCOUNTED: f64 = 2.0;
/// The entries that an elimination may leave for that to hold: those of three null vectors in two parameters.
const FEW_ENTRIES: f64 = 12.0;

fn rms(values: impl ExactSizeIterator<Item = c64>) -> f64 {
    let count = values.len() as f64;
    values.fold(0.0, |sum: f64, z| sum.hypot(modulus(z))) / count.sqrt()
}

/// Where some samples meet, and whether their power sums alone show that they do.
type Centre = (Point, bool);

/// The centre of the samples, if they are one multiple point to rounding.
fn mean(samples: &[&Sample]) -> Option<Centre> {
    let (count, chart) = (samples.len() as f64, vector::largest(&samples[0].point.lambda));
    let (mut centre, mut radii) = (Vec::new(), Vec::new());
    for i in 0..samples[0].point.lambda.len() {
        let place = |sample: &Sample| sample.point.lambda[i] / sample.point.lambda[chart];
        let middle = if i == chart { ONE } else { samples.iter().map(|s| place(s)).sum::<c64>() / count };
        let offsets = samples.iter().map(|sample| place(sample) - middle).collect_vec();
        let drifts = (0..samples[0].drifts.len()).map(|d| {
            let drift =
                |s: &&Sample| (s.drifts[d][i] - place(s) * s.drifts[d][chart]) / s.point.lambda[chart];
            samples.iter().map(drift).collect_vec()
        });
        let (drifts, spread) =
            (drifts.collect_vec(), offsets.iter().map(|z| modulus(*z)).fold(0.0, f64::max));
        // The samples' own errors: their last place, and what double-double leaves of a faint change.
        let blur = UNIT * modulus(middle) + TWOFOLD / FAINT * spread;
        let means = drifts.iter().map(|drift| drift.iter().sum::<c64>() / count).collect_vec();
        let mut powers = vec![ONE; samples.len()];
        for power in (2..=samples.len()).filter(|_| i != chart && spread != 0.0) {
            powers.iter_mut().zip(&offsets).for_each(|(p, offset)| *p *= offset / spread);
            let shared: c64 = powers.iter().sum();
            let changes =
                drifts.iter().zip(&means).map(|(drift, mean)| vector::dot(&powers, drift) - shared * mean);
            let change = rms(changes) + blur * powers.iter().map(|p| modulus(*p)).sum::<f64>();
            (modulus(vector::dot(&powers, &offsets)) <= VANISHES * power as f64 * change).then_some(())?;
        }
        centre.push(middle);
        radii.push(VANISHES * (rms(means.into_iter()) + TWOFOLD / FAINT * spread / ZERO_WITHIN));
    }
    let length = vector::normalize(&mut centre);
    let mut point = Point::new(centre, Vec::new());
    point.set_radii(radii.into_iter().map(|radius| radius / length));
    // Where the eigenvectors are independent, one member may be far better conditioned than the mean.
    let sharpest = samples.iter().map(|sample| &sample.point).min_by_key(|member| member.radius.to_bits())?;
    let measured = point.radius <= FIRM;
    let holds = |sample: &&Sample| {
        vector::angle(&sample.point.lambda, &sharpest.lambda) <= MARGIN * sample.point.radius
    };
    if samples.len() > 1 && sharpest.radius < point.radius && samples.iter().all(holds) {
        point = Point::new(sharpest.lambda.clone(), Vec::new());
        point.set_radii(sharpest.radii.iter().copied());
    }
    (point.radius <= FIRM).then_some((point, measured))
}

/// The distance between two samples: relative in the coordinates that rounding leaves their size.
fn distance(a: &Sample, b: &Sample) -> f64 {
    let (a, b, chart) = (&a.point, &b.point, vector::largest(&a.point.lambda));
    let part = |i: usize| {
        let (p, q) = (a.lambda[i] * b.lambda[chart], a.lambda[chart] * b.lambda[i]);
        let known = [a, b].iter().any(|point| point.radii[i] < CONTRACTS * size(point.lambda[i]));
        size(p - q) / if known { size(p).max(size(q)).max(f64::MIN_POSITIVE) } else { 1.0 }
    };
    (0..a.lambda.len()).map(part).fold(0.0, f64::max)
}

/// Whether two samples are one, which two paths reached. Only where coordinates vanish may that be right.
pub fn coincide(system: &System, a: &Sample, b: &Sample) -> bool {
    let (p, phase) = (vector::largest(&a.point.lambda), |z: c64| z / modulus(z));
    let entries = |sample: &Sample| {
        let mut point = Point::new(sample.point.lambda.clone(), sample.point.x.clone());
        system.rescale(&mut point, phase(sample.point.lambda[p]));
        for (part, block) in system.split(&mut point.x).zip(system.blocks()) {
            let turn = phase(part[vector::largest(&a.point.x[block.columns])]).conj();
            part.iter_mut().for_each(|z| *z *= turn);
        }
        point.lambda.into_iter().chain(point.x)
    };
    vector::angle(&a.point.lambda, &b.point.lambda) <= MARGIN * DISC
        && !(0..a.exact.mantissas.len()).any(|k| a.exact.is_zero(k))
        && entries(a).zip(entries(b)).all(|(y, z)| size(y - z) <= MARGIN * DISC * size(y))
}

/// Groups of samples that are one point each, with their [`mean`].
pub fn group(samples: &[&Sample]) -> Result<Vec<(Vec<usize>, Option<Centre>)>> {
    let mean_of = |members: &[usize]| mean(&members.iter().map(|&k| samples[k]).collect_vec());
    let groups = partition(
        samples.len(),
        |a, b| distance(samples[a], samples[b]),
        |group| Ok(mean_of(group).is_some()),
    )?;
    let means = groups.iter().map(|members| mean_of(members)).collect_vec();
    Ok(groups.into_iter().zip(means).collect())
}

/// The point of a route's meeting. A coordinate that may be zero is tested as exactly so. Any other must be
/// sharp, as units that the route did not see could part its solutions.
pub fn point_of(meeting: &Meeting) -> Option<Point> {
    let mut point = Point::disc(meeting.lambda.clone(), MARGIN * meeting.accuracy + DISC);
    point.snap();
    let radii = point.lambda.iter().map(|z| if *z == ZERO { 0.0 } else { point.radius }).collect_vec();
    point.set_radii(radii);
    point.lambda.iter().zip(&point.radii).all(|(z, radius)| *radius <= FIRM * size(*z)).then_some(point)
}

/// Whether norms can show that a place is on a component. Beside a coordinate plane, smaller units could show an
/// isolated point that these hide.
pub fn is_in_focus(lambda: &[c64]) -> bool {
    lambda.iter().all(|z| size(*z) > SHARP.sqrt())
}

/// Makes the place of a cluster zero where it may be, and real if it may be.
pub(super) fn tidy(system: &System, point: &mut Point) {
    point.snap();
    if system.real && discs::meet(point, point, true) {
        let phase = point.lambda[vector::largest(&point.lambda)].conj();
        point.lambda.iter_mut().for_each(|z| *z = (*z * phase).re.into());
    }
    vector::normalize(&mut point.lambda);
}

/// The entry at a point of a square system, if its derivatives alone show beyond doubt that it is isolated and has this weight.
pub fn with_weight(
    system: &System,
    mut point: Point,
    weight: usize,
    poll: &dyn Fn() -> Result<()>,
) -> Result<Option<Entry>> {
    tidy(system, &mut point);
    let chains = Chains::at(system, &point, weight, poll)?;
    if chains.sure_length() != Some(weight) {
        return Ok(None);
    }
    point.multiplicity = weight;
    chains.describe(system, &mut point)?;
    let fate = if system.affine && point.lambda[0] == ZERO { Fate::Infinite } else { Fate::Solution };
    Ok((point.error <= MARGIN * DISC).then(|| Entry::new(point, fate)))
}

impl Examiner<'_> {
    /// The entry for `weight` solutions that meet at a point, if the derivatives there bear that out. If the
    /// weight is `measured` by power sums, they need only not contradict it.
    pub fn cluster(
        &self,
        mut point: Point,
        mut weight: usize,
        measured: bool,
        membership: Membership,
    ) -> Result<Option<Entry>> {
        let exact = self.square.exact();
        tidy(exact, &mut point);
        point.multiplicity = weight;
        let axis = point.lambda.iter().position(|z| *z == ZERO);
        if axis.map(|axis| self.has_room(axis, weight)).transpose()? == Some(false) {
            return Ok(None);
        }
        if measured && exact.affine && point.lambda[0] == ZERO {
            return Ok(Some(self.entry(point)));
        }
        if !self.context.affords(0.0) {
            return Ok(None);
        }
        let near_component = membership(&point)? <= FIRM;
        let mut chains = self.chains(&point, if near_component { weight } else { 0 })?;
        let settled = !near_component && chains.least == weight;
        if !near_component && !settled && chains.nullity > 0 {
            // At a place that is known to rounding they are evidence enough, should some paths not have come.
            let left_out = exact.affine && exact.r > 1 && point.lambda[0] == ZERO;
            let placed = !measured && point.radius <= EXACT && chains.nullity == 1 && !left_out;
            chains = self.chains(&point, if placed { 2 * weight } else { weight })?;
            let room = || axis.map_or(Ok(true), |axis| self.has_room(axis, chains.length));
            if placed && chains.sure_length() > Some(weight) && room()? {
                (weight, point.multiplicity) = (chains.length, chains.length);
            }
        }
        if near_component && chains.nullity > 0 && !chains.closed {
            return Ok(Some(Entry::new(point, Fate::OnComponent)));
        }
        let unsure =
            chains.doubtful.iter().any(Option::is_some) || (!chains.closed && chains.length <= weight);
        let agrees = settled
            || (chains.closed && chains.length == weight)
            || (measured && unsure && chains.length > 1);
        // The vagueness of a small coordinate could pass for a further null vector.
        let vague =
            point.lambda.iter().enumerate().any(|(i, z)| *z != ZERO && point.radius_of(i) > FIRM * size(*z));
        let blurred = (vague && chains.nullity > 1 && chains.dropped > UNCOUNTED).then_some(chains.dropped);
        let blurred = if chains.nullity > 1 && blurred.is_none() {
            self.lent_vector(&point, &chains)?
        } else {
            blurred
        };
        let doubt = chains.doubt_of_nullity().filter(|_| !settled).or(Doubt::of_nullity(blurred));
        let entry = (agrees && weight > 1).then(|| self.described(point, &chains)).transpose()?;
        Ok(entry.filter(|entry| entry.point.error <= MARGIN * DISC).map(|entry| entry.with_doubt(doubt)))
    }

    /// A small coordinate has few digits of its own, and within those a nearby point at its zero may lend a null vector.
    /// Returns the significance of what was dropped, if the nullity is less once each coordinate has as many as the whole.
    fn lent_vector(&self, point: &Point, chains: &Chains) -> Result<Option<f64>> {
        if point.lambda.iter().all(|z| *z == ZERO || size(*z) > SHARP.sqrt()) {
            return Ok(None);
        }
        let mut sharp = point.clone();
        let radius = |(i, z): (usize, &c64)| point.radius_of(i).min(point.radius * size(*z));
        sharp.set_radii(point.lambda.iter().enumerate().map(radius));
        Ok((self.chains(&sharp, 0)?.nullity < chains.nullity).then_some(chains.dropped))
    }

    /// The entry for a point with several null vectors, whose weight nothing has counted. It is the least that an
    /// isolated point can have. Data that are only near to having those null vectors may be as near to a curve
    /// through the point, so here zero must be zero to rounding, with no margin.
    pub fn by_nullity(
        &self,
        mut point: Point,
        weight: usize,
        membership: Membership,
    ) -> Result<Option<Entry>> {
        tidy(self.square.exact(), &mut point);
        // Of k entries that are mere rounding, the most significant grows as the fourth root of k.
        let (chains, block) = (self.chains(&point, 0)?, self.square.exact());
        let entries =
            if block.is_single() { chains.nullity * (chains.nullity + block.m - block.n) } else { 0 };
        if chains.dropped > UNCOUNTED * (entries as f64 / FEW_ENTRIES).powf(0.25).max(1.0) {
            return Ok(None);
        }
        self.cluster(point, weight, false, membership)
    }

    /// With one parameter, the entry for the solutions at which this coordinate is zero, if there are any and no
    /// decision is close. A single one has yet to be examined.
    pub fn on_axis(&self, axis: usize, most: usize) -> Result<Option<Entry>> {
        let mut point = Point::on_axis(axis);
        let chains = self.chains(&point, most)?;
        let Some(length) = chains.sure_length().filter(|length| *length > 0) else { return Ok(None) };
        point.multiplicity =
            if length > chains.nullity { length.min(self.expansion(axis)?.order()) } else { length };
        (point.multiplicity >= chains.nullity).then(|| self.described(point, &chains)).transpose()
    }

    pub(super) fn chains(&self, point: &Point, bound: usize) -> Result<Chains> {
        self.equations()?;
        // A coordinate that is listed as zero is tested as exactly so.
        let mut point = point.place();
        point.radii = (0..point.lambda.len())
            .map(|i| if point.lambda[i] == ZERO { 0.0 } else { point.radius_of(i) })
            .collect();
        let chains = Chains::at(self.square.exact(), &point, bound, &|| self.context.poll())?;
        self.context.spend(chains.effort * TWOFOLD_COST);
        Ok(chains)
    }

    pub(super) fn described(&self, mut point: Point, chains: &Chains) -> Result<Entry> {
        chains.describe(self.square.exact(), &mut point)?;
        self.square.lower(&mut point);
        Ok(self.entry(point))
    }
}

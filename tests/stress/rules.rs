//! Which listed points can stand for each chosen one.

use itertools::Itertools;
use mpencil::{Eigenpair, c64};

use crate::case::{Case, LINEAR, Point};
use crate::evidence::{NEGLIGIBLE, possible_nullity};

/// A random point of a curve is all but never within this relative distance of a given one.
const COINCIDENT: f64 = 1e-5;
/// Wild points this close to another may be a cluster with it. Rounding spreads a fourfold point by as much.
const BESIDE: f64 = 1e-4;

/// Whether each coordinate of λ, in the point's chart, is within `reach` of the point's.
fn within(point: &Point, lambda: &[c64], reach: impl Fn(usize) -> f64) -> bool {
    let off = |k: usize| (lambda[k].fdiv(lambda[point.chart]) - point.lambda[k]).norm();
    (0..lambda.len()).all(|k| k == point.chart || off(k) <= reach(k))
}

/// Whether a's box, of the half-widths `reach`, meets b's own enlarged `factor` times.
fn touches(a: &Point, reach: impl Fn(usize) -> f64, b: &Point, factor: f64) -> bool {
    let pivot = b.lambda[a.chart].norm();
    let of_b = |k: usize| (b.radius[k] + a.lambda[k].norm() * b.radius[a.chart]) / pivot;
    within(a, &b.lambda, |k| reach(k) + factor * of_b(k))
}

/// The relative error that any listed point may have.
fn floor(point: &Point) -> f64 {
    if point.multiplicity == 1 { 1e-7 } else { 1e-6 }
}

pub struct Rules<'a> {
    case: &'a Case,
    points: &'a [Point],
    /// The points that rounding could move anywhere. Each can stand for one listed point, and excuses nothing else.
    pub wild: Vec<bool>,
    /// For each point, those linked to it by boxes that overlap, itself included. They may merge or trade places.
    groups: Vec<Vec<usize>>,
    /// Whether no other point is in a point's group, and no wild one was chosen inside its box.
    alone: Vec<bool>,
    /// The least size that each coordinate has where it is not zero.
    least: Vec<f64>,
}

impl<'a> Rules<'a> {
    pub fn new(case: &'a Case) -> Self {
        let points = &case.truth.points[..];
        let wild = points.iter().map(|p| p.radius.iter().any(|&radius| radius > LINEAR));
        let (wild, mut labels) = (wild.collect_vec(), (0..points.len()).collect_vec());
        for ((i, a), (j, b)) in points.iter().enumerate().filter(|&(i, _)| !wild[i]).tuple_combinations() {
            if [(a, b), (b, a)].iter().any(|(a, b)| touches(a, |k| 3.0 * a.radius[k], b, 3.0)) {
                let (old, new) = (labels[j], labels[i]);
                labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
            }
        }
        let groups: Vec<Vec<usize>> =
            labels.iter().map(|label| labels.iter().positions(|l| l == label).collect()).collect();
        let sizes = |k: usize| points.iter().map(move |p| p.lambda[k].norm()).filter(|&size| size > 0.0);
        let least = (0..=case.r()).map(|k| sizes(k).fold(1.0, f64::min)).collect();
        let visited = |a: &Point| {
            wild.iter().positions(|&w| w).any(|j| within(a, &points[j].lambda, |k| 3.0 * a.radius[k]))
        };
        let alone =
            (0..points.len()).map(|i| !wild[i] && groups[i].len() == 1 && !visited(&points[i])).collect();
        Self { case, points, wild, groups, alone, least }
    }

    /// Whether no rounding joins a point to another.
    pub fn alone(&self, i: usize) -> bool {
        self.alone[i]
    }

    /// Whether a point stays a simple, isolated solution under every rounding.
    pub fn firm(&self, i: usize) -> bool {
        self.alone(i) && self.points[i].multiplicity == 1
    }

    fn group(&self, i: usize) -> impl Iterator<Item = &Point> {
        self.groups[i].iter().map(|&j| &self.points[j])
    }

    /// The size of a coordinate. A zero, other than λ0, counts as the least that the others have there.
    fn size(&self, point: &Point, k: usize) -> f64 {
        if k > 0 && point.lambda[k] == c64::ZERO { self.least[k] } else { point.lambda[k].norm() }
    }

    /// How much wider than its radius a box is taken, so that it holds the mean of any part of its group.
    fn slack(&self, i: usize) -> f64 {
        (2 * self.groups[i].len() - 1) as f64
    }

    /// How far coordinate k of a listed point may be from that of `member`, of point i's group.
    fn reach(&self, i: usize, member: &Point, radius: &[f64], k: usize) -> f64 {
        self.slack(i) * radius[k] + floor(&self.points[i]) * self.size(member, k)
    }

    pub fn may_be_infinite(&self, i: usize) -> bool {
        self.wild[i] || self.group(i).any(|p| p.lambda[0].norm() <= self.slack(i) * p.radius[0])
    }

    /// The furthest from `target` that λk of a listed point can be, if it stands for point i.
    pub fn furthest(&self, i: usize, k: usize, target: c64) -> f64 {
        let of_member = |p: &Point| {
            let [own, first] =
                [k, 0].map(|k| if k == p.chart { 0.0 } else { self.reach(i, p, &p.radius, k) });
            let (value, room) = (p.lambda[k].fdiv(p.lambda[0]), p.lambda[0].norm() - first);
            let (error, unit) = ((own + value.norm() * first) / room, self.case.units[k]);
            if room > 0.0 { (value / unit - target).norm() + error / unit } else { f64::INFINITY }
        };
        if self.wild[i] { f64::INFINITY } else { self.group(i).map(of_member).fold(0.0, f64::max) }
    }

    /// Whether a multiple point that is alone may be listed in parts, or off its mean.
    pub fn may_split(&self, i: usize) -> bool {
        let point = &self.points[i];
        let intrudes = |(j, p): (usize, &Point)| {
            let berth = |k: usize| point.berth[k];
            j != i
                && if self.wild[j] { within(point, &p.lambda, berth) } else { touches(point, berth, p, 3.0) }
        };
        // Rounding has split the point. Its parts may be listed if even their mean is vague, or if they have come
        // in from a polynomial's infinity, where no mean could be listed.
        let vague = point.mean_radius.iter().any(|&radius| radius > floor(point));
        let unlisted = self.case.polynomial() && point.lambda[0] == c64::ZERO;
        (!self.case.exact && (vague || unlisted)) || self.points.iter().enumerate().any(intrudes)
    }

    /// A listed λ in the units of the chosen ones.
    pub fn place(&self, pair: &Eigenpair) -> Vec<c64> {
        pair.lambda.iter().zip(&self.case.units).map(|(z, unit)| z * unit).collect()
    }

    /// Whether a [`place`](Self::place) is in a box of point i's group.
    pub fn holds(&self, i: usize, place: &[c64]) -> bool {
        self.group(i).any(|p| within(p, place, |k| self.reach(i, p, &p.radius, k)))
    }

    /// Whether a place is point i itself, as a general point of a component is not.
    pub fn coincides(&self, i: usize, place: &[c64]) -> bool {
        let point = &self.points[i];
        let reach = |k: usize| self.reach(i, point, &point.radius, k).min(COINCIDENT * self.size(point, k));
        within(point, place, reach)
    }

    /// Whether wild points could come to lie on point i, as the matrices there are within rounding of a lower rank.
    fn may_take_in(&self, i: usize) -> bool {
        let point = &self.points[i];
        self.wild.contains(&true)
            && possible_nullity(self.case, &self.case.expected(point), NEGLIGIBLE) > point.nullity
    }

    /// Whether a place could be the mean of point i and wild points that were chosen beside it.
    fn is_cluster(&self, i: usize, place: &[c64]) -> bool {
        let point = &self.points[i];
        let beside = |lambda: &[c64]| within(point, lambda, |k| BESIDE * self.size(point, k));
        beside(place) && self.wild.iter().positions(|&wild| wild).any(|j| beside(&self.points[j].lambda))
    }

    /// Whether a point listed at this place with this multiplicity can stand for point i.
    pub fn admits(&self, i: usize, place: &[c64], multiplicity: usize) -> bool {
        let point = &self.points[i];
        if self.wild[i] || (multiplicity > point.multiplicity && self.is_cluster(i, place)) {
            return true;
        }
        if !self.holds(i, place) {
            return false;
        }
        if !self.alone(i) {
            return true;
        }
        if self.case.exact && point.lambda[0] == c64::ZERO && place[0] != c64::ZERO {
            return false;
        }
        if multiplicity > point.multiplicity {
            return self.may_take_in(i);
        }
        if self.may_split(i) {
            return true;
        }
        multiplicity == point.multiplicity
            && within(point, place, |k| self.reach(i, point, &point.mean_radius, k))
    }
}

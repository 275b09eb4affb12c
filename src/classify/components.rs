//! Witness points: which of them lie on one component, and whether another point lies there too.
//!
//! Witnesses that a loop of slices exchanges lie on one component. A set of them is a union of components
//! exactly when its sum moves on a straight line as the slice is shifted: the trace test. And a point lies on a
//! component exactly when a slice through it has it as a witness.

use faer::{Mat, Scale};
use itertools::Itertools;

use crate::linalg::multinomial;
use crate::linalg::vector::{self, abs};
use crate::methods::homotopy::HIGH;
use crate::precision::{CONTRACTS, MARGIN, SHARP, ZERO_WITHIN};
use crate::problem::{Point, System, monomial, pure_power};
use crate::runtime::Context;
use crate::{Equation, Result, c64};

/// How far the slice is shifted either way, for simple witnesses and for those that are costly to carry.
const SHIFTS: (f64, f64) = (0.4, 0.2);
/// A trace is straight if it bends less than the first figure times its witnesses' radii, and in doubt up
/// to the second.
const STRAIGHT: (f64, f64) = (MARGIN, 4.0 * ZERO_WITHIN);
/// Loops run until so few groups are left, whose subsets are then tried; with more than the second figure
/// that is too slow, and a subset could pass by chance.
const GROUPS: (usize, usize) = (8, 18);
/// Loops in a row that may join nothing.
const IDLE_LOOPS: usize = 10;

/// An irreducible component, in balanced units.
#[derive(Clone)]
pub struct Part {
    pub dimension: usize,
    pub witnesses: Vec<Point>,
    /// The slice that they lie on, and the same points in its coordinates.
    pub section: (Mat<c64>, Vec<Point>),
    pub equation: Option<Equation>,
}

impl Part {
    /// One of a problem on the plane where coordinate i is zero, with that coordinate.
    pub fn off_plane(self, i: usize) -> Self {
        let Self { dimension, witnesses, section: (slice, points), .. } = self;
        let entry = |k: usize, j: usize| if k == i { c64::ZERO } else { slice[(k - usize::from(k > i), j)] };
        let r = witnesses[0].lambda.len();
        let equation = (dimension + 1 == r).then(|| Equation {
            exponents: (0..=r).map(|k| pure_power(r, k, 1)).collect(),
            coefficients: (0..=r).map(|k| f64::from(k == i).into()).collect(),
        });
        let witnesses = witnesses.iter().map(|point| point.off_plane(i)).collect();
        Self { dimension, witnesses, section: (Mat::from_fn(r + 1, slice.ncols(), entry), points), equation }
    }
}

/// Where points of one [`kind`] on the first slice arrive on the second, if they can be followed.
pub type Carry<'a> = &'a dyn Fn(&Mat<c64>, &Mat<c64>, &[Point]) -> Result<Option<Vec<Point>>>;

/// Points of one component agree in this.
pub fn kind(point: &Point) -> (usize, usize) {
    (point.multiplicity, point.nullity)
}

/// The candidate that is much nearer to the point than any other.
pub fn nearest(point: &Point, candidates: &[Point]) -> Option<usize> {
    let distances =
        candidates.iter().map(|candidate| vector::angle(&point.lambda, &candidate.lambda)).enumerate();
    let mut closest = distances.k_smallest_by(2, |a, b| a.1.total_cmp(&b.1));
    let (index, distance) = closest.next()?;
    closest.next().is_none_or(|(_, second)| distance < CONTRACTS * second).then_some(index)
}

/// About how far a point is from a component, by its equation if it has one. Where the witnesses cannot be
/// carried to the point, as to a singular point of the component, it is near but not shown to be on it.
pub fn distance(part: &Part, point: &Point, carry: Carry, context: &Context) -> Result<f64> {
    if let Some(equation) = &part.equation {
        let (mut value, mut square) = (vector::ZERO, 0.0);
        for (exponents, coefficient) in equation.exponents.iter().zip(&equation.coefficients) {
            value += monomial(exponents, &point.lambda) * coefficient;
            square += coefficient.norm_sqr() / multinomial(exponents.iter().map(|&e| e as usize));
        }
        return Ok(abs(value) / (square * part.witnesses.len() as f64).sqrt());
    }
    let (slice, witnesses) = &part.section;
    let (mut through, phase) = (slice.clone(), context.random.phase());
    through.col_as_slice_mut(0).iter_mut().zip(&point.lambda).for_each(|(entry, z)| *entry = z * phase);
    let offset = |moved: &Point| vector::norm(&moved.lambda[1..]);
    Ok(carry(slice, &through, witnesses)?.map_or(SHARP, |moved| moved.iter().map(offset).fold(1.0, f64::min)))
}

/// The witnesses of each irreducible component among some of one kind, or `None` if that stays in doubt.
pub fn group(
    system: &System,
    slice: &Mat<c64>,
    points: &[Point],
    carry: Carry,
    context: &Context,
) -> Result<Option<Vec<Vec<usize>>>> {
    // A slice meets every component, so one witness alone is a linear one.
    if points.len() == 1 {
        Ok(Some(vec![vec![0]]))
    } else {
        Sorter { system, carry, slice, context }.group(points)
    }
}

/// Witnesses known to lie on one component, with the bend of their trace and its uncertainty.
struct Group {
    members: Vec<usize>,
    bend: c64,
    noise: f64,
}

struct Sorter<'a> {
    system: &'a System,
    carry: Carry<'a>,
    slice: &'a Mat<c64>,
    context: &'a Context<'a>,
}

impl Sorter<'_> {
    fn group(&self, points: &[Point]) -> Result<Option<Vec<Vec<usize>>>> {
        let Some(mut open) = self.traces(points)? else { return Ok(None) };
        let (mut closed, mut idle) = (Vec::new(), 0);
        // A high power of a small coordinate leaves a branch straight to rounding, so there the loops go first.
        while self.system.degrees.iter().any(|&degree| degree > HIGH) && idle < IDLE_LOOPS {
            let before = open.len();
            self.join_by_loop(points, &mut open)?;
            idle = if open.len() < before { 0 } else { idle + 1 };
            if let [whole] = &mut open[..] {
                return Ok(Some(vec![std::mem::take(&mut whole.members)]));
            }
        }
        loop {
            let straight = open.extract_if(.., |group| abs(group.bend) <= STRAIGHT.0 * group.noise);
            closed.extend(straight.map(|group| group.members));
            if open.len() <= GROUPS.0 || idle == IDLE_LOOPS {
                break;
            }
            let before = open.len();
            self.join_by_loop(points, &mut open)?;
            idle = if open.len() < before { 0 } else { idle + 1 };
        }
        while !open.is_empty() {
            let Some(subset) = smallest_straight_subset(&open) else { return Ok(None) };
            closed.push(subset.iter().rev().flat_map(|&k| open.remove(k).members).collect());
        }
        Ok(Some(closed))
    }

    /// Each witness alone, with the second difference of one of its coordinates over three parallel slices.
    fn traces(&self, points: &[Point]) -> Result<Option<Vec<Group>>> {
        let length = if points[0].multiplicity == 1 { SHIFTS.0 } else { SHIFTS.1 };
        let direction = self.context.random.direction(self.slice.nrows(), false);
        let mut groups = (0..points.len())
            .map(|i| Group { members: vec![i], bend: vector::ZERO, noise: 0.0 })
            .collect_vec();
        for (shift, weight) in [(-length, 1.0), (0.0, -2.0), (length, 1.0)] {
            let mut shifted = self.slice.clone();
            vector::add_multiple(shifted.col_as_slice_mut(0), shift.into(), &direction);
            let moved = if shift == 0.0 {
                Some(points.to_vec())
            } else {
                (self.carry)(self.slice, &shifted, points)?
            };
            let Some(moved) = moved else { return Ok(None) };
            for (group, point) in groups.iter_mut().zip(moved) {
                group.bend += point.lambda[1] / point.lambda[0] * weight;
                group.noise += point.radius / point.lambda[0].norm_sqr();
            }
        }
        Ok(Some(groups))
    }

    /// Carries the open groups' witnesses to a random slice and back another way, and joins those that met.
    fn join_by_loop(&self, points: &[Point], groups: &mut Vec<Group>) -> Result<()> {
        let members = groups.iter().flat_map(|group| group.members.iter().copied()).collect_vec();
        let starts = members.iter().map(|&i| points[i].clone()).collect_vec();
        let away = self.system.random_slice(self.slice.ncols(), &self.context.random);
        let home = self.slice * Scale(self.context.random.phase());
        let Some(turned) = (self.carry)(self.slice, &away, &starts)? else {
            return Ok(());
        };
        let Some(ends) = (self.carry)(&away, &home, &turned)? else { return Ok(()) };
        for (start, end) in members.iter().zip(&ends) {
            let owner = |member: &usize| groups.iter().position(|group| group.members.contains(member));
            if let (Some(a), Some(b)) = (owner(start), nearest(end, points).as_ref().and_then(owner))
                && a != b
            {
                let mut other = groups.remove(a.max(b));
                let group = &mut groups[a.min(b)];
                group.members.append(&mut other.members);
                (group.bend, group.noise) = (group.bend + other.bend, group.noise + other.noise);
            }
        }
        Ok(())
    }
}

/// The fewest groups whose trace is straight, in ascending order, unless a smaller set is in doubt.
fn smallest_straight_subset(groups: &[Group]) -> Option<Vec<usize>> {
    let bend = |subset: &Vec<usize>| {
        abs(subset.iter().map(|&k| groups[k].bend).sum())
            / subset.iter().map(|&k| groups[k].noise).sum::<f64>()
    };
    let mut subsets = (0..groups.len()).powerset().skip(1);
    let first = (groups.len() <= GROUPS.1).then(|| subsets.find(|subset| bend(subset) <= STRAIGHT.1))??;
    (bend(&first) <= STRAIGHT.0).then_some(first)
}

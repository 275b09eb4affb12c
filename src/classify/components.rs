//! Curves, surfaces, … of solutions.
//!
//! A random linear space of codimension d cuts the components of dimension d in isolated points, their
//! witnesses. Two tests group these into irreducible components. Witnesses that a loop of slices exchanges
//! lie on one. And a set of witnesses is a union of components exactly when its sum moves on a straight line
//! as the slice is shifted: the trace test.

use faer::{Mat, Scale};
use itertools::Itertools;

use super::equation::equation;
use super::isolated::isolated;
use super::transport::{Transport, kind, nearest};
use super::{Beyond, Found, snap};
use crate::linalg::vector::{self, abs};
use crate::pencil::{Point, System};
use crate::routes::plan;
use crate::runtime::Context;
use crate::{Equation, Method, Result, c64};

/// Slices drawn for one dimension before a doubt stands.
const SLICES: usize = 3;
/// How far the slice is shifted either way, for simple witnesses and for those that are costly to carry.
const SHIFTS: (f64, f64) = (0.4, 0.2);
/// A trace is straight if it bends less than the first figure times its witnesses' radii, and in doubt up
/// to the second.
const STRAIGHT: (f64, f64) = (3.0, 100.0);
/// Loops run until so few groups are left, whose subsets are then tried; with more than the second figure
/// that is too slow, and a subset could pass by chance.
const GROUPS: (usize, usize) = (8, 18);
/// Loops in a row that may join nothing.
const IDLE_LOOPS: usize = 10;
/// Beside a component, a simple point with a larger condition number may be a piece of it that a perturbation
/// has broken off. One of 1e-12, below which a curve is still seen, leaves a condition of its inverse root.
const BROKEN_OFF: f64 = 1e6;
/// The factor for witnesses' coordinates whose matrix is zero. Those have no unit of their own, and where
/// they dominate, all components look alike.
const FREE_COORDINATE: f64 = 1.0 / (1 << 20) as f64;

/// An irreducible component, in balanced units.
pub struct Part {
    pub dimension: usize,
    pub witnesses: Vec<Point>,
    pub equation: Option<Equation>,
}

/// Adds the components of each dimension in turn, for as long as the slices show that there are more.
pub fn add_components(system: &System, found: &mut Found, context: &Context) -> Result<()> {
    let (mut beyond, mut owed) = (found.beyond, false);
    for dimension in 1..system.r {
        if beyond == Beyond::None {
            break;
        }
        owed |= beyond == Beyond::Certain;
        let mut level = cut(system, dimension, context)?;
        for _ in 1..SLICES {
            if level.doubt.is_some() {
                level = cut(system, dimension, context)?;
            }
        }
        owed &= level.parts.is_empty();
        if found.method == Method::Auto {
            found.method = level.method;
        }
        beyond = level.beyond;
        found.doubt = found.doubt.take().or(level.doubt);
        found.parts.append(&mut level.parts);
    }
    if !found.parts.is_empty()
        && found.points.iter().any(|point| point.multiplicity == 1 && point.condition > BROKEN_OFF)
    {
        found.suspect(
            "whether an ill-conditioned eigenvalue lies on a curve of solutions is too close to call",
        );
    }
    if owed {
        found.suspect("some solutions do not look isolated, but no curve through them was found");
    }
    Ok(())
}

/// The components of one dimension, from one random slice.
fn cut(system: &System, dimension: usize, context: &Context) -> Result<Found> {
    plan::reserve_slice(system, system.r - dimension, context)?;
    let slice = context.random.frame(system.r + 1, system.r + 1 - dimension, false);
    let mut found = isolated(&system.restrict(slice.as_ref()), context)?;
    if found.deficient_rank.is_some() {
        found.suspect("whether every λ is a solution is too close to call: all of a random slice is");
    }
    let mut points = std::mem::take(&mut found.points);
    points.retain(|point| point.error <= context.options.tolerance);
    if points.is_empty() {
        return Ok(found);
    }
    let sorter = Sorter { transport: Transport::new(system, slice.ncols(), context), slice: &slice, context };
    for (_, alike) in &points.into_iter().sorted_by_key(kind).chunk_by(kind) {
        let alike = alike.collect_vec();
        let groups = sorter.group(&alike)?;
        if groups.is_none() {
            found.suspect(format!(
                "the trace test could not split {} witness points into irreducible components",
                alike.len()
            ));
        }
        let certain = groups.is_some();
        for group in groups.unwrap_or_else(|| vec![(0..alike.len()).collect()]) {
            let mut witnesses = group.iter().map(|&i| alike[i].clone()).collect_vec();
            let wanted = certain && dimension + 1 == system.r;
            let equation =
                if wanted { equation(system, &sorter.transport, &slice, &witnesses, context)? } else { None };
            witnesses.iter_mut().for_each(|witness| lift(system, &slice, witness));
            found.parts.push(Part { dimension, witnesses, equation });
        }
    }
    Ok(found)
}

/// Takes a witness from the coordinates of its slice to those of the system.
fn lift(system: &System, slice: &Mat<c64>, witness: &mut Point) {
    witness.lambda = vector::apply(slice.as_ref(), &witness.lambda);
    witness.sensitivity.clear();
    snap::flush(system, witness);
    for (i, z) in witness.lambda.iter_mut().enumerate() {
        if system.terms.iter().all(|term| term.exponents[i] == 0 || term.matrix.norm_max() == 0.0) {
            *z *= FREE_COORDINATE;
        }
    }
    system.normalize(witness);
}

/// Witnesses known to lie on one component, with the bend of their trace and its uncertainty.
struct Group {
    members: Vec<usize>,
    bend: c64,
    noise: f64,
}

struct Sorter<'a> {
    transport: Transport<'a>,
    slice: &'a Mat<c64>,
    context: &'a Context<'a>,
}

impl Sorter<'_> {
    /// The witnesses of each irreducible component, or `None` if that stays in doubt.
    fn group(&self, points: &[Point]) -> Result<Option<Vec<Vec<usize>>>> {
        let Some(mut open) = self.traces(points)? else { return Ok(None) };
        let (mut closed, mut idle) = (Vec::new(), 0);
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
                self.transport.carry(self.slice.as_ref(), shifted.as_ref(), points)?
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
        let away = self.context.random.frame(self.slice.nrows(), self.slice.ncols(), false);
        let home = self.slice * Scale(self.context.random.phase());
        let Some(turned) = self.transport.carry(self.slice.as_ref(), away.as_ref(), &starts)? else {
            return Ok(());
        };
        let Some(ends) = self.transport.carry(away.as_ref(), home.as_ref(), &turned)? else { return Ok(()) };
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

//! Carries witness points along their components from one slice to another.

use faer::{Mat, MatRef, Scale};
use itertools::Itertools;

use super::isolated::isolated;
use crate::linalg::vector;
use crate::pencil::{Point, System};
use crate::routes::homotopy;
use crate::runtime::Context;
use crate::{Result, c64};

/// A point is matched with its successor if it moved less than this share of the distance to any other.
const MATCH: f64 = 0.25;
/// Slices solved on one way at the most.
const MOST_SLICES: usize = 400;

pub struct Transport<'a> {
    system: &'a System,
    /// The system with as many rows as make a slice square.
    projected: System,
    context: &'a Context<'a>,
}

/// Points of one component agree in this.
pub fn kind(point: &Point) -> (usize, usize) {
    (point.multiplicity, point.nullity)
}

impl<'a> Transport<'a> {
    /// For slices with this many homogeneous coordinates.
    pub fn new(system: &'a System, width: usize, context: &'a Context) -> Self {
        Self { system, projected: system.project(system.n + width - 2, &context.random), context }
    }

    /// Where points of one [`kind`], in the coordinates of `from`, arrive in those of `to`.
    pub fn carry(&self, from: MatRef<c64>, to: MatRef<c64>, points: &[Point]) -> Result<Option<Vec<Point>>> {
        if points[0].multiplicity == 1 {
            homotopy::move_slice(&self.projected, (from, to), points, self.context)
        } else {
            self.carry_multiple(from, to, points)
        }
    }

    /// The Jacobian is singular all along a repeated component, so each slice on the way is solved anew.
    fn carry_multiple(
        &self,
        from: MatRef<c64>,
        to: MatRef<c64>,
        points: &[Point],
    ) -> Result<Option<Vec<Point>>> {
        let (mut points, mut done, mut step) = (points.to_vec(), 0.0f64, 1.0f64);
        for _ in 0..MOST_SLICES {
            let next = (done + step).min(1.0);
            let frame: Mat<c64> = from * Scale(c64::from(1.0 - next)) + to * Scale(c64::from(next));
            let mut found = isolated(&self.system.restrict(frame.as_ref()), self.context)?;
            found.points.retain(|point| kind(point) == kind(&points[0]));
            match successors(&points, &found.points).filter(|_| found.doubt.is_none()) {
                Some(moved) if next == 1.0 => return Ok(Some(moved)),
                Some(moved) => (points, done, step) = (moved, next, 1.5 * (next - done)),
                None => step = 0.4 * (next - done),
            }
        }
        Ok(None)
    }
}

/// For each point, the candidate that it has clearly moved to.
pub fn successors(points: &[Point], candidates: &[Point]) -> Option<Vec<Point>> {
    let indices: Vec<usize> = points.iter().map(|point| nearest(point, candidates)).collect::<Option<_>>()?;
    indices.iter().all_unique().then(|| indices.iter().map(|&k| candidates[k].clone()).collect())
}

/// The candidate that is much nearer to the point than any other.
pub fn nearest(point: &Point, candidates: &[Point]) -> Option<usize> {
    let distances =
        candidates.iter().map(|candidate| vector::angle(&point.lambda, &candidate.lambda)).enumerate();
    let mut closest = distances.k_smallest_by(2, |a, b| a.1.total_cmp(&b.1));
    let (index, distance) = closest.next()?;
    closest.next().is_none_or(|(_, second)| distance < MATCH * second).then_some(index)
}

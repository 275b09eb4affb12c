//! Carries witness points along their components from one slice to another.

use std::cell::OnceCell;

use faer::{Mat, Scale};
use itertools::Itertools;

use crate::classify::components::{kind, nearest};
use crate::problem::{Point, System};
use crate::routes::homotopy;
use crate::runtime::Context;
use crate::solve::attempts::subsystems::complete;
use crate::solve::memory;
use crate::solve::search::{Scope, search};
use crate::{Result, c64};

/// Slices solved on one way at the most. The way is given up at a step of one in so many.
const MOST_SLICES: usize = 400;

/// Choices of blocks that are tried.
const CHOICES: usize = 3;

/// For slices of one dimension.
pub struct Transport<'a> {
    system: &'a System,
    /// Some of its blocks, with as many rows as make a slice square.
    projected: [OnceCell<System>; CHOICES],
    tolerance: f64,
    context: &'a Context<'a>,
}

impl<'a> Transport<'a> {
    pub fn new(system: &'a System, tolerance: f64, context: &'a Context) -> Self {
        Self { system, projected: Default::default(), tolerance, context }
    }

    /// Where points of one [`kind`], in the coordinates of `from`, arrive in those of `to`.
    pub fn carry(&self, from: &Mat<c64>, to: &Mat<c64>, points: &[Point]) -> Result<Option<Vec<Point>>> {
        if points[0].multiplicity > 1 {
            return self.carry_multiple(from, to, points);
        }
        let (system, context, r) = (self.system, self.context, from.ncols() - 1);
        memory::reserve_carry(system, r, points.len(), context)?;
        for (skipped, projected) in self.projected.iter().enumerate().take(system.singles().len()) {
            let chosen = system.choose_blocks(r, skipped);
            let projected = projected.get_or_init(|| system.subsystem(&chosen, r, &context.random));
            let starts =
                points.iter().map(|point| Point::new(point.lambda.clone(), system.select(&chosen, &point.x)));
            let ends = homotopy::move_slice(
                projected,
                (from.as_ref(), to.as_ref()),
                &starts.collect_vec(),
                context,
            )?;
            if let Some(mut ends) = ends {
                let slice = OnceCell::new();
                for end in ends.iter_mut().filter(|_| chosen.len() < system.singles().len()) {
                    complete(slice.get_or_init(|| system.restrict(to.as_ref())), &chosen, end, context)?;
                }
                return Ok(Some(ends));
            }
        }
        // A component that is simple in the whole may be repeated in each choice of blocks.
        if system.is_single() { Ok(None) } else { self.carry_multiple(from, to, points) }
    }

    /// The Jacobian is singular all along a repeated component, so each slice on the way is solved anew.
    fn carry_multiple(&self, from: &Mat<c64>, to: &Mat<c64>, points: &[Point]) -> Result<Option<Vec<Point>>> {
        let (mut points, mut done, mut step) = (points.to_vec(), 0.0f64, 1.0f64);
        // Only the points that are carried matter, and they match only if they are isolated.
        let scope = Scope {
            tolerance: self.tolerance,
            outermost: false,
            components: Some((false, &|_| Ok(f64::INFINITY))),
        };
        for _ in 0..MOST_SLICES {
            let next = (done + step).min(1.0);
            let frame: Mat<c64> = from * Scale(c64::from(1.0 - next)) + to * Scale(c64::from(next));
            let mut found = search(&self.system.restrict(frame.as_ref()), scope, self.context)?.points;
            found.retain(|point| kind(point) == kind(&points[0]));
            match successors(&points, &found) {
                Some(moved) if next == 1.0 => return Ok(Some(moved)),
                Some(moved) => (points, done, step) = (moved, next, 1.5 * (next - done)),
                None if step * (MOST_SLICES as f64) < 1.0 => break,
                None => step = 0.4 * (next - done),
            }
        }
        Ok(None)
    }
}

/// For each point, the candidate that it has clearly moved to.
fn successors(points: &[Point], candidates: &[Point]) -> Option<Vec<Point>> {
    let indices: Vec<usize> = points.iter().map(|point| nearest(point, candidates)).collect::<Option<_>>()?;
    indices.iter().all_unique().then(|| indices.iter().map(|&k| candidates[k].clone()).collect())
}

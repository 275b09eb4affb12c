//! Carries witness points along their components from one slice to another.

use std::cell::OnceCell;

use faer::{Mat, Scale};
use itertools::Itertools;

use crate::budget::memory;
use crate::classify::Chains;
use crate::classify::components::{self, Part, kind, nearest};
use crate::linalg::dense::Singular;
use crate::methods::homotopy;
use crate::precision::{EXACT, SHARP};
use crate::problem::{Point, System};
use crate::question::Question;
use crate::runtime::Context;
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
    /// What a slice is asked.
    question: Question<'a>,
    context: &'a Context<'a>,
}

impl<'a> Transport<'a> {
    pub fn new(system: &'a System, question: Question<'a>, context: &'a Context) -> Self {
        Self { system, projected: Default::default(), question, context }
    }

    /// About how far a point is from the nearest of these components.
    pub fn distance(&self, parts: &[Part], point: &Point) -> Result<f64> {
        let mut least = f64::INFINITY;
        for part in parts.iter().sorted_by_key(|part| part.equation.is_none()) {
            if least > EXACT {
                let fresh = Self::new(self.system, self.question.clone(), self.context);
                let carry = &|from: &Mat<c64>, to: &Mat<c64>, points: &[Point]| fresh.carry(from, to, points);
                least = least.min(components::distance(part, point, carry, self.context)?);
            }
        }
        Ok(least)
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
        let question =
            Question { components: Some((false, &|_| Ok(f64::INFINITY))), ..self.question.inner() };
        for _ in (0..MOST_SLICES).take_while(|_| self.context.affords(0.0)) {
            let next = (done + step).min(1.0);
            let frame: Mat<c64> = from * Scale(c64::from(1.0 - next)) + to * Scale(c64::from(next));
            let mut found =
                question.clone().ask(&self.system.restrict(frame.as_ref()), self.context)?.into_points();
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

/// Makes a point of the `chosen` blocks one of the system, with the best x of each other block. With none
/// chosen it is a point of their product, whose nullity is already that of the whole.
pub fn complete(system: &System, chosen: &[usize], point: &mut Point, context: &Context) -> Result<()> {
    let mut known = std::mem::take(&mut point.x).into_iter();
    for (k, block) in system.singles().iter().enumerate() {
        context.poll()?;
        if chosen.contains(&k) {
            point.x.extend(known.by_ref().take(block.n));
            continue;
        }
        let singular = Singular::of(block.at(&point.lambda).as_ref())?;
        point.x.extend(singular.last_vector());
        let small = SHARP.sqrt() * block.size(&point.lambda);
        if !chosen.is_empty() && singular.nullity(small) > 1 {
            let nullity = Chains::at(block, point, 0, &|| context.poll())?.nullity.max(1);
            point.nullity = point.nullity.saturating_mul(nullity);
        }
    }
    Ok(())
}

/// For each point, the candidate that it has clearly moved to.
fn successors(points: &[Point], candidates: &[Point]) -> Option<Vec<Point>> {
    let indices: Vec<usize> = points.iter().map(|point| nearest(point, candidates)).collect::<Option<_>>()?;
    indices.iter().all_unique().then(|| indices.iter().map(|&k| candidates[k].clone()).collect())
}

//! Simple points: those on whose disc Newton's method contracts.
//!
//! Most are shown so in double precision, by norms. One that is not, or that has a coordinate too small for
//! its disc, is examined in double-double and entry by entry.

use itertools::Itertools;

use super::entry::Entry;
use super::exact;
use super::examiner::Examiner;
use super::rank::ENTRYWISE;
use crate::linalg::size;
use crate::linalg::vector::{self, ZERO};
use crate::precision::{DISC, FAINT, MARGIN, ROUNDING, SHARP, TWOFOLD, TWOFOLD_COST};
use crate::problem::{Point, Square};
use crate::refine::least_squares::{self, Held};
use crate::refine::local::Equations;
use crate::refine::polish::{Regularity, STEPS, Sample, polish};
use crate::refine::scaled::Scaled;
use crate::runtime::Work;
use crate::{Result, c64};

/// The work of polishing a point, for each multiply-add of a factorization.
const POLISH: f64 = 0.5 * STEPS as f64 * TWOFOLD_COST;

/// With more solutions than this, a disc of a quarter of the digits will do.
const MANY: f64 = 500.0;

pub enum Finding {
    Simple(Point),
    /// An exact solution that rounding could join to another, and whether it is simple for the data as given.
    Blurred(Box<Sample>, bool),
    Nothing,
}

impl Examiner<'_> {
    /// What each point of the projection is. Those where Newton's method did not settle are examined only if
    /// the search is `thorough`.
    pub fn examine(&self, mut points: Vec<Point>, thorough: bool) -> Result<Vec<Finding>> {
        if self.context.is_overdue() {
            let plain = |point: &Point| point.simple && point.is_sharp();
            return Ok(points
                .into_iter()
                .map(|p| if plain(&p) { Finding::Simple(p) } else { Finding::Nothing })
                .collect());
        }
        self.take_exact_zeros(&mut points)?;
        // Among thousands of solutions, more digits for each would cost more than finding them.
        let many = self.square.projected.count() > MANY;
        let fair = |point: &Point| point.lambda.iter().all(|z| point.radius <= SHARP.sqrt() * size(*z));
        let wanted = |point: &Point| match point.simple {
            true => !(point.is_sharp() || (many && fair(point))),
            false => {
                point.condition.is_finite()
                    || (thorough && point.x.iter().chain(&point.lambda).all(|z| z.is_finite()))
            }
        };
        let mut chosen: Vec<usize> = (0..points.len()).filter(|&k| wanted(&points[k])).collect();
        if !chosen.is_empty()
            && !self.context.affords(chosen.len() as f64 * POLISH * self.equations()?.effort())
        {
            // Whether a coordinate is zero must be settled whatever it costs.
            chosen.retain(|&k| points[k].simple && points[k].clone().snap());
        }
        let scaled =
            |&k: &usize| Scaled::new(self.square.exact(), &points[k].lambda, &self.square.lift(&points[k]));
        let polished = self.polish(chosen.iter().map(scaled).collect())?;
        let plain = |point: Point| if point.simple { Finding::Simple(point) } else { Finding::Nothing };
        let mut findings: Vec<Finding> = points.into_iter().map(plain).collect();
        for (k, finding) in chosen.into_iter().zip(polished) {
            if let (Finding::Simple(point), Finding::Blurred(sample, _)) = (&mut findings[k], &finding)
                && self.take_zeros(point, sample)
            {
                continue;
            }
            // What norms have shown stands unless it is contradicted, or leaves open whether a coordinate is zero.
            let stands = matches!(&findings[k], Finding::Simple(point) if !point.clone().snap());
            if !stands || !matches!(finding, Finding::Nothing) {
                findings[k] = finding;
            }
        }
        Ok(findings)
    }

    /// In a large pencil of one parameter, an exact count costs far less than more digits. A simple point that may be
    /// on an axis is there, if exactly one eigenvalue is.
    fn take_exact_zeros(&self, points: &mut [Point]) -> Result<()> {
        let whole = self.square.whole;
        let large = whole.r == 1 && whole.is_single() && whole.is_pencil() && whole.n > ENTRYWISE;
        for axis in (0..2).filter(|_| large) {
            let near = |point: &&mut Point| size(point.lambda[axis]) <= point.radius.min(SHARP);
            if let Ok(point) = points.iter_mut().filter(near).exactly_one()
                && point.simple
                && point.condition * SHARP <= 1.0
                && exact::chains(whole, axis, self.context)? == [1]
            {
                let mut snapped = point.clone();
                snapped.lambda[axis] = ZERO;
                snapped.set_radii([point.radius; 2]);
                self.square.lower(&mut snapped);
                if snapped.error <= ROUNDING {
                    *point = snapped;
                }
            }
        }
        Ok(())
    }

    /// Gives a point that is plainly simple by norms the zeros of its exact solution, if those are all that it lacks.
    /// A zero that comes from cancellation has no unit of its own, so a test in such units says nothing against it.
    fn take_zeros(&self, point: &mut Point, sample: &Sample) -> bool {
        let (mut exact, plain) = (point.clone(), point.condition * SHARP <= 1.0);
        let faint = |z: &c64| if size(*z) <= TWOFOLD * point.condition { ZERO } else { *z };
        (exact.lambda, exact.x) = (sample.point.lambda.iter().map(faint).collect(), sample.point.x.clone());
        exact.set_radii(vec![point.radius; point.lambda.len()]);
        self.square.lower(&mut exact);
        let same = vector::angle(&exact.lambda, &point.lambda) <= point.radius;
        let takes = plain && same && exact.lambda.contains(&ZERO) && exact.is_sharp() && exact.error <= DISC;
        if takes {
            *point = exact;
        }
        takes
    }

    /// What Newton's method in double-double finds from each point of the exact system.
    pub fn polish(&self, starts: Vec<Scaled>) -> Result<Vec<Finding>> {
        if starts.is_empty() {
            return Ok(Vec::new());
        }
        let (equations, square) = (self.equations()?, self.square);
        let flops = POLISH * starts.len() as f64 * equations.effort();
        let work = Work { tasks: starts.len(), flops, progress: 0.1 };
        let findings = self.context.map(
            work,
            || (),
            |(), k, pulse| find(square, equations, starts[k].clone(), &|| pulse.poll()),
        )?;
        findings.into_iter().collect()
    }

    /// The point of a sample that is simple for the data as given, with the disc of that claim.
    pub fn as_given(&self, sample: &Sample) -> Point {
        let mut point = sample.point.clone();
        point.set_radii(sample.point.radii.iter().map(|radius| radius * (FAINT * SHARP / DISC)));
        point.snap();
        self.square.lower(&mut point);
        point
    }

    /// The entry for such a sample. It could be a part of a cluster, so the ledger takes it last.
    pub fn given_entry(&self, sample: &Sample) -> Entry {
        self.entry(self.as_given(sample))
    }

    /// The entry for a sample of a polynomial whose λ0 is exactly zero.
    pub fn infinite(&self, sample: &Sample) -> Option<Entry> {
        (self.square.whole.affine && sample.exact.is_zero(0)).then(|| self.entry(sample.point.clone()))
    }
}

fn find(
    square: &Square,
    equations: &Equations,
    start: Scaled,
    poll: &dyn Fn() -> Result<()>,
) -> Result<Finding> {
    let Some((sample, regularity)) = polish(equations, start, STEPS, poll)? else {
        return Ok(Finding::Nothing);
    };
    if regularity < Regularity::Simple {
        let structural =
            (0..sample.exact.mantissas.len()).any(|k| sample.exact.is_zero(k)) && !square.whole.is_tall();
        let given = regularity == Regularity::AsGiven || (regularity == Regularity::Pinned && !structural);
        return Ok(Finding::Blurred(Box::new(sample), given));
    }
    let mut point = sample.point;
    let mut snapped = point.clone();
    if snapped.snap() {
        let left_out = square.whole.affine && snapped.lambda[0] == ZERO;
        if left_out || {
            least_squares::minimize(equations, &mut snapped, Held::Zeros);
            snapped.error <= MARGIN * DISC
        } {
            point = snapped;
        }
    }
    point.simple = true;
    square.lower(&mut point);
    Ok(Finding::Simple(point))
}

//! A second look at a polynomial problem, in other units of the parameters.
//!
//! Solutions that span many decades have no one good unit: the large ones crowd together at infinity and the
//! small ones at zero, and pass for multiple points there. So unless a count has confirmed the answer, the
//! simple solutions are sought again in larger and smaller units. Each is verified in the units that it was
//! found in, so together they either meet the count or show that the first answer missed some.

use faer::Mat;
use itertools::Itertools;

use crate::classify::rank::Nullity;
use crate::classify::{Beyond, isolated};
use crate::linalg::vector::{self, abs};
use crate::linalg::{self, ldexp};
use crate::pencil::{Point, System};
use crate::report::{self, Converter};
use crate::runtime::Context;
use crate::{Eigenpair, Result, Solution, c64};

/// Bits from one unit to the next. A k-fold crowd of that width is still resolved for k up to about six.
const STEP: i32 = 7;
/// Steps outward and inward that are taken in any case, and at the most.
const STEPS: (i32, i32) = (2, 8);
/// Further looks, each at a solution that was found with a larger condition number than the second figure.
const CLOSE_LOOKS: (usize, f64) = (8, 1e5);
/// In other units, points near a curve or a multiple point can pass for simple. Where there are such, a look
/// counts only what is this far from zero and infinity, with a condition that meets Kantorovich's test.
const FOCUS: f64 = 1e-4;
const TRUSTED: f64 = 3e6;
/// Bits by which units grow to leave only the terms of highest degree.
const FAR: i32 = 300;
/// A backward error above this at infinity is not rounding, whatever the tolerance.
const NO_SOLUTION: f64 = 1e-12;

/// A finite solution, and how far each of its coordinates may be off.
struct Sighting {
    pair: Eigenpair,
    margins: Vec<f64>,
    /// In the units that it was found in. Zero once it has had a look of its own.
    condition: f64,
}

impl Sighting {
    fn meets(&self, other: &Self) -> bool {
        let gaps = self.pair.lambda.iter().zip(&other.pair.lambda).map(|(a, b)| (a - b).norm());
        gaps.zip(self.margins.iter().zip(&other.margins)).all(|(gap, (a, b))| gap <= a + b)
    }

    fn blur(&self) -> f64 {
        self.margins[1..].iter().map(|margin| margin.ln()).sum()
    }
}

/// The points that are clearly finite and meet the tolerance.
fn sightings(converter: &Converter, mut points: Vec<Point>, context: &Context) -> Result<Vec<Sighting>> {
    points.retain(|point| point.radius < 0.25 * abs(point.lambda[0]));
    let margins = |point: &Point| {
        let height = abs(point.lambda[0]);
        let margin =
            |(z, unit): (&c64, &i32)| ldexp(2.0 * point.radius * (1.0 + abs(*z) / height) / height, *unit);
        (point.lambda.iter().zip(converter.parameter_units()).map(margin).collect(), point.condition)
    };
    let accuracies = points.iter().map(margins).collect_vec();
    let pairs = converter.eigenpairs(points, context)?.into_iter().zip(accuracies);
    let pairs = pairs.filter(|(pair, _)| pair.backward_error <= context.options.tolerance);
    Ok(pairs.map(|(pair, (margins, condition))| Sighting { pair, margins, condition }).collect())
}

struct Survey<'a> {
    converter: Converter,
    seen: Vec<Sighting>,
    /// Whether the first answer has components or multiple points.
    wary: bool,
    context: &'a Context<'a>,
}

impl Survey<'_> {
    fn simple(&self) -> usize {
        self.seen.iter().filter(|sighting| sighting.pair.multiplicity == 1).count()
    }

    fn is_counted(&self) -> bool {
        self.converter.is_square() && self.simple() as f64 == self.converter.system.count()
    }

    /// Adds what these units show, and returns whether any of it is new.
    fn look(&mut self, units: Vec<i32>) -> Result<bool> {
        self.converter.zoom(units);
        let (before, mut points) = (self.seen.len(), isolated::simple(&self.converter.system, self.context)?);
        points.retain(|point| {
            let in_focus = abs(point.lambda[0]).min(vector::norm(&point.lambda[1..])) > FOCUS;
            !self.wary || (in_focus && point.condition < TRUSTED)
        });
        for new in sightings(&self.converter, points, self.context)? {
            match self.seen.iter().positions(|old| old.meets(&new)).collect_vec()[..] {
                [] => self.seen.push(new),
                [k] if self.seen[k].pair.multiplicity == 1 && new.blur() < self.seen[k].blur() => {
                    self.seen[k] = new
                }
                _ => {}
            }
        }
        Ok(self.seen.len() > before)
    }

    /// Whether the terms of highest degree, balanced on their own, clearly have no solution.
    fn infinity_is_empty(&mut self, first: &[i32]) -> Result<bool> {
        self.converter.zoom(shifted(first, FAR));
        let r = self.converter.system.r;
        let frame = Mat::from_fn(r + 1, r, |i, j| c64::from(f64::from(i == j + 1)));
        let system = System { infinity: None, ..self.converter.system.restrict(frame.as_ref()) };
        if r == 1 {
            let nullity = Nullity::at(&system, &[vector::ONE], 0.0)?.0;
            return Ok(nullity.count == 0 && nullity.doubtful.is_none());
        }
        let found = isolated::isolated(&system, self.context)?;
        let empty =
            found.points.iter().all(|point| point.error > NO_SOLUTION) && found.deficient_rank.is_none();
        Ok(empty && found.beyond == Beyond::None && found.doubt.is_none())
    }

    /// The units that suit the worst-conditioned solution that has not had a look of its own.
    fn next_close_look(&mut self, first: &[i32]) -> Option<Vec<i32>> {
        let simple = self.seen.iter_mut().filter(|sighting| sighting.pair.multiplicity == 1);
        let worst = simple
            .max_by(|a, b| a.condition.total_cmp(&b.condition))
            .filter(|s| s.condition > CLOSE_LOOKS.1)?;
        worst.condition = 0.0;
        Some(
            worst
                .pair
                .lambda
                .iter()
                .zip(first)
                .map(|(z, unit)| linalg::exponent(*z).unwrap_or(*unit))
                .collect(),
        )
    }
}

fn shifted(units: &[i32], bits: i32) -> Vec<i32> {
    units.iter().enumerate().map(|(i, unit)| if i == 0 { 0 } else { unit + bits }).collect()
}

/// Checks, and if need be completes, the `first` answer, which came from these `points`.
pub fn review(
    converter: Converter,
    points: Vec<Point>,
    mut first: Solution,
    context: &Context,
) -> Result<Solution> {
    let (units, seen) = (converter.parameter_units().to_vec(), sightings(&converter, points, context)?);
    let wary = !first.components.is_empty() || first.eigenpairs.iter().any(|pair| pair.multiplicity > 1);
    let (known, mut survey) = (seen.len(), Survey { converter, seen, wary, context });
    for direction in [1, -1] {
        let mut last_gain = 0;
        for step in (direction < 0).into()..=STEPS.1 {
            if survey.is_counted() || step > last_gain + STEPS.0 {
                break;
            }
            if survey.look(shifted(&units, direction * step * STEP))? {
                last_gain = step;
            }
        }
    }
    // A solution may be larger in one parameter than in the others. One find withdraws the first answer.
    for (i, step) in (1..units.len()).cartesian_product(1..=STEPS.0) {
        if units.len() > 2 && first.doubt.is_none() && survey.seen.len() == known && !survey.is_counted() {
            let mut along = shifted(&units, step * STEP);
            along[i] += step * STEP;
            survey.look(along)?;
        }
    }
    for _ in 0..CLOSE_LOOKS.0 {
        let needed = !survey.is_counted() && (first.doubt.is_some() || survey.seen.len() > known);
        let Some(units) = needed.then(|| survey.next_close_look(&units)).flatten() else { break };
        survey.look(units)?;
    }
    if survey.is_counted() {
        survey.seen.retain(|sighting| sighting.pair.multiplicity == 1);
        (first.components, first.doubt) = (Vec::new(), None);
    } else if survey.seen.len() > known {
        first.doubt = Some(format!(
            "the solutions span too many decades for one unit of the parameters: {} were found only in others, \
             and no count confirms that there are no more",
            survey.seen.len() - known
        ));
    } else {
        let listed = first.eigenpairs.iter().map(|pair| pair.multiplicity).sum::<usize>();
        let missing = (survey.converter.system.count() as usize).saturating_sub(listed);
        let finite = survey.converter.is_square() && first.components.is_empty();
        if first.doubt.is_none() && finite && missing > 0 && survey.infinity_is_empty(&units)? {
            first.doubt =
                Some(format!("the solutions span too many decades: {missing} are too large to be found"));
        }
        return Ok(first);
    }
    first.eigenpairs =
        survey.seen.into_iter().map(|sighting| sighting.pair).sorted_by(report::order).collect();
    Ok(Solution { closest_miss: None, ..first })
}

//! Which solutions of a random projection solve the whole of a tall system.
//!
//! The error that decides is taken row by row, against each row's terms at the point. A normwise error would
//! let a row be ignored wherever its terms happen to be small, as those of a weakly observable mode are.

use std::cell::OnceCell;

use itertools::Itertools;

use super::chains::Chains;
use super::entry::{Entry, Fate};
use super::large_tall as large;
use super::rank::ENTRYWISE;
use crate::linalg::vector::{self, ZERO};
use crate::precision::{CONTRACTS, DISC, EXACT, MARGIN, SHARP, UNIT, ZERO_WITHIN, is_simple};
use crate::problem::{Point, System, discs};
use crate::refine::least_squares::{self, Held};
use crate::refine::local::Equations;
use crate::refine::{gauss_newton, residuals::errors};
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{DEFAULT_TOLERANCE, Result};

/// The best candidates that are refined in any case, for the closest miss.
const MISSES: usize = 3;

/// The row-wise error that a tolerance admits. The margin covers sound units, in which the tolerance is meant.
pub fn admitted(tolerance: f64) -> f64 {
    (MARGIN * tolerance).max(EXACT)
}

/// Decides the fate of each untested entry. Returns the nearest misses, if no entry is a solution.
pub fn test(system: &System, entries: &mut [Entry], tolerance: f64, context: &Context) -> Result<Vec<Point>> {
    let short = system.compressed(context)?;
    let test = Test {
        system,
        short: short.as_ref().unwrap_or(system),
        equations: OnceCell::new(),
        wanted: admitted(tolerance),
        context,
    };
    let entries = entries.iter_mut().filter(|entry| entry.fate == Fate::Untested).collect_vec();
    // A factorization for each point would be n⁴ work. The projection's own accuracy must do where it can.
    let large = system.r == 1 && system.is_single() && system.n > ENTRYWISE;
    // What the projection leaves out is then a small share of M, in random directions.
    let flatness = if large { large::flatness(system, context) } else { 1.0 };
    let share = if large { flatness * (1.0 - system.n as f64 / system.m as f64).sqrt() } else { 1.0 };
    let errors =
        errors(system, &entries.iter().map(|entry| &entry.point).collect_vec(), context)?.into_iter();
    let (mut accepted, mut misses, mut ruled_out) = (Vec::<Point>::new(), Vec::new(), None::<Point>);
    for (rank, (error, entry)) in errors.zip(entries).sorted_by(|a, b| a.0.total_cmp(&b.0)).enumerate() {
        context.poll()?;
        // A near-solution's candidate has a residual of its error times the condition number, at the most.
        let for_miss = rank < MISSES && accepted.is_empty();
        let Entry { point, fate, doubt, .. } = entry;
        let hopeless =
            point.radii.is_empty() && CONTRACTS * error > test.wanted * (share * point.condition).max(1.0);
        let (found, its_doubt) = match point.multiplicity {
            _ if hopeless && (large || !for_miss) => {
                (Err(for_miss.then(|| Point { error, ..point.clone() })), None)
            }
            _ if large && error <= EXACT && large::is_plain(system, point) => {
                (Ok(Point { error, ..point.clone() }), None)
            }
            1 if large
                && point.simple
                && (ruled_out.as_ref().is_some_and(|last| system.real && discs::meet(last, point, true))
                    || large::rules_out(system, point, flatness, test.wanted)) =>
            {
                ruled_out = Some(point.place());
                (Err(for_miss.then(|| Point { error, ..point.clone() })), None)
            }
            1 => test.simple(point, for_miss)?,
            _ => test.multiple(point)?,
        };
        (*fate, *doubt) = (Fate::Rejected, its_doubt);
        match found {
            Ok(found) if accepted.iter().any(|other| discs::meet(other, &found, false)) => {}
            Ok(found) => {
                *fate =
                    if system.affine && found.lambda[0] == ZERO { Fate::Infinite } else { Fate::Solution };
                accepted.push(found.clone());
                *point = found;
            }
            Err(miss) => misses.extend(miss.filter(|_| for_miss)),
        }
    }
    Ok(misses)
}

/// The solution; or else the nearest miss, if there is one to give.
type Outcome = (std::result::Result<Point, Option<Point>>, Option<Doubt>);

struct Test<'a> {
    system: &'a System,
    /// The same by norms.
    short: &'a System,
    equations: OnceCell<Equations<'a>>,
    wanted: f64,
    context: &'a Context<'a>,
}

impl<'a> Test<'a> {
    fn equations(&self) -> &Equations<'a> {
        self.equations.get_or_init(|| Equations::measured(self.system))
    }

    fn simple(&self, candidate: &Point, for_miss: bool) -> Result<Outcome> {
        let (system, by_norms) = (self.system, candidate.radii.is_empty());
        let mut point = candidate.clone();
        let mut error = f64::INFINITY;
        if by_norms {
            point =
                gauss_newton::minimize(self.short, point, if for_miss { f64::INFINITY } else { self.wanted });
            self.context.poll()?;
            // A zero must not be lost to the rounding of that step: infinity would be listed as a huge number.
            let strays = |i: &usize| {
                let own = vector::abs(point.lambda[*i]);
                candidate.lambda[*i] == ZERO && own > 0.0 && own <= candidate.radius
            };
            let strayed = (0..=system.r).filter(strays).collect_vec();
            strayed.iter().for_each(|&i| point.lambda[i] = ZERO);
            error = match strayed.is_empty() {
                true => least_squares::error(self.equations(), &point),
                false => least_squares::minimize(self.equations(), &mut point, Held::Zeros),
            };
        }
        // A miss is measured as it would be under the tolerance that admits it by norms.
        let wanted = if for_miss && by_norms { self.wanted.max(MARGIN * point.error) } else { self.wanted };
        for held in [Held::Zeros, Held::Nothing] {
            if error > wanted
                && (!by_norms || point.error <= wanted)
                && (held == Held::Zeros || point.lambda.contains(&ZERO))
            {
                error = least_squares::minimize(self.equations(), &mut point, held);
            }
        }
        // A row whose terms all vanish is met only by exact zeros of x. Before a solution by norms is rejected,
        // the entries that may be noise are made zero; and then elimination finds them in its own way.
        if error > self.wanted && point.error <= self.wanted {
            let (mut other, noise) = (point.clone(), (DISC * candidate.condition).clamp(EXACT, SHARP));
            other.x.iter_mut().filter(|z| vector::abs(**z) <= noise).for_each(|z| *z = ZERO);
            let its_error = least_squares::minimize(self.equations(), &mut other, Held::Zeros);
            if its_error <= self.wanted {
                (error, point) = (its_error, other);
            }
        }
        if error > self.wanted && point.error <= self.wanted {
            let mut other = Point { lambda: candidate.lambda.clone(), ..point.clone() };
            let chains = Chains::at(system, &other, 0, &|| self.context.poll())?;
            if chains.nullity > 0 {
                chains.describe(system, &mut other)?;
                (error, point) = (least_squares::minimize(self.equations(), &mut other, Held::Zeros), other);
            }
        }
        if error <= self.wanted || for_miss {
            gauss_newton::assess(
                if system.row_units.iter().all(|unit| *unit == 1.0) { self.short } else { system },
                &mut point,
            );
        }
        if error > self.wanted {
            return Ok((Err(Some(Point { error, ..point })), None));
        }
        let stretch = MARGIN * (1.0 + MARGIN * error / DISC);
        let reach =
            if by_norms { candidate.radius.max(DISC * candidate.condition) } else { candidate.radius };
        let own = vector::angle(&point.lambda, &candidate.lambda) <= reach * stretch;
        let isolated = MARGIN * point.condition * (point.error + DISC) < CONTRACTS;
        // Every isolated solution has a candidate of its own. One that came from afar may be on a curve.
        let plain = is_simple(point.condition, point.condition) && point.is_sharp();
        if !own && !plain && point.error <= EXACT {
            return Ok((Err(None), None));
        }
        if own && !by_norms {
            let by_norm = point.radius;
            point
                .set_radii(candidate.radii.iter().map(|radius| (radius * (1.0 + error / DISC)).min(by_norm)));
        }
        if system.r == 1 && !(plain && error <= EXACT) && self.is_shadowed(&point, error) {
            return Ok((Err(None), Some(Doubt::Shadowed)));
        }
        let blurred = point.error > EXACT && !isolated && (!own || MARGIN * point.error <= self.wanted);
        Ok((Ok(Point { error, ..point }), blurred.then_some(Doubt::NotIsolated { error })))
    }

    /// Whether the points around are hardly worse solutions. A long chain makes them so, far from itself.
    fn is_shadowed(&self, point: &Point, error: f64) -> bool {
        let level = ZERO_WITHIN * error.clamp(UNIT, admitted(DEFAULT_TOLERANCE));
        let as_good =
            |mut other: Point| least_squares::minimize(self.equations(), &mut other, Held::Lambda) <= level;
        point.around().into_iter().any(as_good)
    }

    /// A generic projection leaves a simple solution simple, so this one is multiple if it is one at all.
    fn multiple(&self, candidate: &Point) -> Result<Outcome> {
        let mut point = candidate.clone();
        let chains = Chains::at(self.system, &point, point.multiplicity, &|| self.context.poll())?;
        let doubt = chains.doubt_of_nullity();
        if chains.nullity > 0 {
            chains.describe(self.system, &mut point)?;
            point.multiplicity = chains.length.min(point.multiplicity);
            if point.multiplicity == 1 {
                return self.simple(&point, false);
            }
            return Ok((Ok(point), doubt));
        }
        point.x = self.system.null_vectors(&point.lambda)?;
        let (found, its_doubt) = self.simple(&Point { multiplicity: 1, nullity: 1, ..point }, false)?;
        Ok((found, its_doubt.or(doubt)))
    }
}

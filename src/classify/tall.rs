//! Which solutions of a random projection solve the whole of a tall system.

use itertools::Itertools;

use super::Found;
use crate::Result;
use crate::linalg::vector;
use crate::pencil::{Point, ROUNDING, System};
use crate::refine::{gauss_newton, residuals::residuals};
use crate::runtime::Context;

/// The tolerance is meant in the caller's units. In balanced ones an error may be this much larger, which
/// covers sound units and still shuts out what only bad units make look like a solution.
pub const SLACK: f64 = 8.0;
/// A near-solution's candidate has a residual of its error times the projection's condition number, at the
/// most. Candidates within this factor of that are refined.
const SCREEN: f64 = 4.0;
/// For the same reason a candidate travels no more than this many times that product to its near-solution.
const TRAVEL: f64 = 30.0;
/// The best candidates that are refined in any case, for the closest miss.
const MISSES: usize = 3;
/// A near-solution is not isolated if errors of its own size could move it by this angle.
const BLURRED: f64 = 0.3;

/// Adds the points that are solutions within the tolerance. If `found` has none, keeps the closest miss.
pub fn keep_solutions(
    system: &System,
    candidates: Vec<Point>,
    found: &mut Found,
    context: &Context,
) -> Result<()> {
    let wanted = (SLACK * context.options.tolerance).max(ROUNDING);
    let pairs = candidates.iter().map(|point| (&point.lambda[..], &point.x[..])).collect_vec();
    let errors = residuals(&system.terms, &pairs, context)?.into_iter().map(|residual| residual.error());
    for (rank, (error, candidate)) in errors.zip(candidates).sorted_by(|a, b| a.0.total_cmp(&b.0)).enumerate()
    {
        let for_miss = rank < MISSES && found.points.is_empty();
        if !for_miss && error > SCREEN * wanted * candidate.condition.max(1.0) {
            continue;
        }
        context.poll()?;
        let mut point =
            gauss_newton::minimize(system, candidate.clone(), if for_miss { f64::INFINITY } else { wanted });
        if point.error <= wanted {
            // Every isolated solution has a candidate of its own. One that came from afar may be on a curve.
            if vector::angle(&point.lambda, &candidate.lambda)
                > candidate.radius + TRAVEL * candidate.condition * point.error
            {
                continue;
            }
            gauss_newton::assess(system, &mut point);
            if point.error <= context.options.tolerance && point.condition * point.error > BLURRED {
                found.suspect(format!(
                    "a near-solution with backward error {:.1e} is not isolated at this tolerance: its condition is {:.1e}",
                    point.error, point.condition
                ));
            }
            found.points.push(point);
        } else if for_miss && found.miss.as_ref().is_none_or(|miss| point.error < miss.error) {
            gauss_newton::assess(system, &mut point);
            found.miss = Some(point);
        }
    }
    Ok(())
}

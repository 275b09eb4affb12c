//! One solve in several parts, each following every k-th path of the same homotopy.

use itertools::Itertools;

use crate::classify::Found;
use crate::classify::distinct::distinct;
use crate::classify::snap;
use crate::pencil::{Point, System};
use crate::refine::newton;
use crate::report::{self, Converter};
use crate::routes::homotopy::Paths;
use crate::routes::plan::{self, Attempt};
use crate::runtime::Context;
use crate::{Error, Method, Result, Share, Solution, c64};

/// Only a count can confirm that shares are complete, and only such a pencil has one.
fn check_shape(system: &System) -> Result<()> {
    if system.m == system.square_rows() && system.infinity.is_none() {
        return Ok(());
    }
    Err(Error::Unsupported("shares take pencils with m = n + r - 1 only".into()))
}

/// The simple solutions at the ends of one share of the paths.
pub fn follow(system: &System, share: Share, context: &Context) -> Result<Found> {
    check_shape(system)?;
    if !matches!(context.options.method, Method::Auto | Method::Homotopy) {
        return Err(Error::Unsupported("only the homotopy route can be split into shares".into()));
    }
    plan::reserve(Attempt::Homotopy, system, context)?;
    let mut points = Paths::follow(system, Some(share), 0.9, context)?.regular;
    points.iter_mut().for_each(|point| _ = snap::to_axes(system, point));
    let doubt = format!(
        "this is share {} of {} (counted from 0); merge them for the answer",
        share.index, share.count
    );
    Ok(Found { points, method: Method::Homotopy, doubt: Some(doubt), ..Found::default() })
}

/// Refines the eigenvalues of all shares again, and counts the distinct ones.
pub fn merge(converter: &Converter, shares: &[Vec<Vec<c64>>], context: &Context) -> Result<Solution> {
    let system = &converter.system;
    check_shape(system)?;
    let guess =
        |lambda: &Vec<c64>| Ok(Point::guess(converter.lambda_in(lambda, "an eigenvalue of a share")?));
    let mut points =
        newton::refine(system, shares.iter().flatten().map(guess).collect::<Result<_>>()?, 0.8, context)?;
    points.retain(Point::is_regular);
    points.iter_mut().for_each(|point| _ = snap::to_axes(system, point));
    let mut found = Found { points: distinct(system, points), method: Method::Homotopy, ..Found::default() };
    let count = system.count() as usize;
    // Conjugates may fill in for a missing share, but its absence is a fault that the caller should hear of.
    let missing = shares.iter().take(count).positions(Vec::is_empty).join(", ");
    let tally = format!("{} of {count} simple solutions are there", found.points.len());
    if !missing.is_empty() {
        found.suspect(format!("share {missing} of {} is missing (counted from 0); {tally}", shares.len()));
    } else if found.points.len() != count {
        found.suspect(format!(
            "{tally}; the shares had different seeds or are not all there, or the pencil is degenerate"
        ));
    }
    context.finish(report::solution(converter, found, context)?)
}

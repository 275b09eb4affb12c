//! The pipeline: balance, find the isolated points, find the components, report.

use crate::classify::components::{Part, add_components};
use crate::classify::isolated::isolated;
use crate::classify::{Found, rank_drop};
use crate::linalg::dense::Singular;
use crate::linalg::vector::ZERO;
use crate::pencil::{Point, Problem, System};
use crate::report::{self, Converter};
use crate::runtime::Context;
use crate::{Result, Solution, share, zoom};

pub fn solve(problem: Problem, context: &Context) -> Result<Solution> {
    context.poll()?;
    let converter = Converter::new(problem);
    let found = match context.options.share {
        Some(part) if part.count > 1 => share::follow(&converter.system, part, context)?,
        _ => solution_set(&converter.system, context)?,
    };
    let uncounted = (converter.problem.affine && found.uncounted).then(|| found.points.clone());
    let solution = report::solution(&converter, found, context)?;
    context.finish(match uncounted {
        Some(points) => zoom::review(converter, points, solution, context)?,
        None => solution,
    })
}

fn solution_set(system: &System, context: &Context) -> Result<Found> {
    let mut found = isolated(system, context)?;
    match found.deficient_rank {
        None => add_components(system, &mut found, context)?,
        Some(0) if context.options.below_normal_rank => {}
        Some(rank) if context.options.below_normal_rank => {
            let doubt = found.doubt;
            found = below_normal_rank(system, rank, context)?;
            found.doubt = doubt.or(found.doubt);
        }
        Some(rank) => found.parts.push(everywhere(system, rank, context)?),
    }
    Ok(found)
}

fn below_normal_rank(system: &System, rank: usize, context: &Context) -> Result<Found> {
    let reduced = rank_drop::reduced(system, rank, context)?;
    let mut found = isolated(&reduced, context)?;
    if found.deficient_rank.is_some() {
        found.suspect("the normal rank is too close to call");
    }
    add_components(&reduced, &mut found, context)?;
    rank_drop::lift(system, rank, &mut found, context)?;
    // Other units would show `system`, which every λ solves, so there is nothing to review.
    Ok(Found { uncounted: false, ..found })
}

/// The one component of a system that every λ solves.
fn everywhere(system: &System, rank: usize, context: &Context) -> Result<Part> {
    let lambda = context.random.direction(system.r + 1, false);
    // Any m + 1 columns are dependent, so a wide matrix needs no more.
    let mut x = Singular::of(system.at(&lambda).subcols(0, system.n.min(system.m + 1)))?.last_vector();
    x.resize(system.n, ZERO);
    let witness = Point { nullity: system.n - rank, error: 0.0, ..Point::new(lambda, x) };
    Ok(Part { dimension: system.r, witnesses: vec![witness], equation: None })
}

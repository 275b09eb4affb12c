//! From a guess to the eigenpair near it, and the null space at a given λ.

use faer::Mat;

use super::gauss_newton;
use crate::classify::rank::Nullity;
use crate::classify::tall::SLACK;
use crate::classify::{Found, distinct, snap};
use crate::linalg::dense::Singular;
use crate::linalg::vector;
use crate::pencil::{Point, ROUNDING};
use crate::report::{self, Converter};
use crate::runtime::Context;
use crate::{Error, Result, Solution, c64};

/// Singular vectors of the guess that are tried as x. The smallest need not belong to the nearest solution.
const STARTS: usize = 3;
/// Newton's method shows a solution to be simple while condition² × error is below this, after Kantorovich.
const SIMPLE: f64 = 0.05;

pub fn refine(
    converter: &Converter,
    guess: &[c64],
    x: Option<&[c64]>,
    context: &Context,
) -> Result<Solution> {
    let (system, tolerance) = (&converter.system, context.options.tolerance);
    let lambda = converter.lambda_in(guess, "lambda")?;
    let starts = match x {
        Some(x) => vec![converter.vector_in(x, "x")?],
        None => {
            let singular = Singular::of(system.at(&lambda).as_ref())?;
            (0..system.n).rev().take(STARTS).map(|j| singular.vectors.col_as_slice(j).to_vec()).collect()
        }
    };
    let mut ends = Vec::new();
    for x in starts {
        context.advance(0.3)?;
        ends.push(gauss_newton::minimize(system, Point::new(lambda.clone(), x), f64::INFINITY));
    }
    let least = ends.iter().map(|point| point.error).fold(f64::INFINITY, f64::min);
    let failure = |error: f64| {
        Error::NoConvergence(format!(
            "no solution was found near the guess; the least backward error was {error:.1e}"
        ))
    };
    ends.retain(|point| point.error <= SLACK * tolerance);
    let distance = |point: &Point| vector::angle(&point.lambda, &lambda);
    let mut point =
        ends.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b))).ok_or(failure(least))?;
    gauss_newton::assess(system, &mut point);
    let mut found = Found::default();
    let exact = point.error <= ROUNDING;
    if point.condition.powi(if exact { 2 } else { 1 }) * point.error.max(f64::EPSILON) < SIMPLE {
        snap::to_axes(system, &mut point);
        // A conjugate comes second, and is not asked for.
        found.points = distinct::distinct(system, vec![point]);
        found.points.truncate(1);
    } else {
        found.suspect(format!(
            "the solution is multiple, on a curve, or nearly so: its condition is {:.1e}",
            point.condition
        ));
        let nullity = Nullity::at(system, &point.lambda, point.error)?.0.count.max(1);
        found.points.push(Point { multiplicity: 0, nullity, sensitivity: Vec::new(), ..point });
    }
    let solution = report::solution(converter, found, context)?;
    if solution.eigenpairs.is_empty() {
        return Err(failure(solution.closest_miss.map_or(least, |miss| miss.backward_error)));
    }
    context.finish(solution)
}

/// An orthonormal basis of the vectors whose backward error at λ, in balanced units, meets the tolerance.
pub fn null_space(converter: &Converter, lambda: &[c64], context: &Context) -> Result<Mat<c64>> {
    let (system, lambda) = (&converter.system, converter.lambda_in(lambda, "lambda")?);
    let singular = Singular::of(system.at(&lambda).as_ref())?;
    let zero = context.options.tolerance * system.size(&lambda);
    let mut basis =
        singular.last_vectors(singular.values.iter().filter(|value| **value <= zero).count()).to_owned();
    // In reduced echelon form the vectors stay independent under any change of units.
    for j in 0..basis.ncols() {
        let pivot = converter.largest_out(basis.col_as_slice(j));
        let column: Vec<c64> = basis.col_as_slice(j).iter().map(|z| z / basis[(pivot, j)]).collect();
        for k in 0..basis.ncols() {
            let factor = basis[(pivot, k)];
            vector::add_multiple(basis.col_as_slice_mut(k), -factor, &column);
            basis[(pivot, k)] = vector::ZERO;
        }
        basis.col_as_slice_mut(j).copy_from_slice(&column);
    }
    (0..basis.ncols()).for_each(|j| converter.vector_out(basis.col_as_slice_mut(j)));
    vector::orthonormalize(&mut basis);
    Ok(basis)
}

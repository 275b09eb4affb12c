//! From a guess to the eigenpair near it, and the null space at a given λ.

use faer::Mat;

use super::{Converter, report};
use crate::classify::Chains;
use crate::classify::tall::admitted;
use crate::ledger::{Doubt, Entry, Fate, Ledger};
use crate::linalg::dense::Singular;
use crate::linalg::vector;
use crate::precision::{DISC, MARGIN, ROUNDING, is_simple};
use crate::problem::{Point, discs};
use crate::refine::local::Equations;
use crate::refine::{gauss_newton, least_squares};
use crate::runtime::Context;
use crate::{Error, Result, Solution, c64};

/// Singular vectors of the guess that are tried as x. The smallest need not belong to the nearest solution.
const STARTS: usize = 3;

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
    ends.retain(|point| point.error <= admitted(tolerance));
    let distance = |point: &Point| vector::angle(&point.lambda, &lambda);
    let mut point =
        ends.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b))).ok_or(failure(least))?;
    gauss_newton::assess(system, &mut point);
    // A near-solution is as uncertain as its own error, and Gauss–Newton leaves no curvature to speak of there.
    let curvature = if point.error <= ROUNDING { point.condition } else { point.error / DISC };
    point.simple = is_simple(point.condition, curvature);
    let mut ledger = Ledger::new(1);
    if point.simple {
        let mut snapped = point.clone();
        if snapped.snap() {
            least_squares::minimize(&Equations::measured(system), &mut snapped, least_squares::Held::Zeros);
            point = if snapped.error <= point.error + ROUNDING { snapped } else { point };
        }
        if system.real && discs::meet(&point, &point, true) {
            discs::make_real(system, &mut point);
        }
    } else {
        ledger.suspect(Doubt::NotSimple(point.condition));
        let place = Point { radius: MARGIN * (point.error + DISC), ..point.clone() };
        let nullity = Chains::at(system, &place, 0, &|| context.poll())?.nullity.max(1);
        point = Point { multiplicity: 0, nullity, sensitivity: Vec::new(), ..point };
    }
    ledger.enter_unmirrored(vec![Entry { weight: 1, ..Entry::new(point, Fate::Solution) }]);
    let solution = report::solution(converter, ledger.close(system), context)?;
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

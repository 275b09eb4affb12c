//! From a guess to the eigenpair near it, and the null space at a given λ.

use faer::Mat;
use itertools::Itertools;

use super::convert::Converter;
use super::report;
use crate::classify::guess;
use crate::classify::tall::admitted;
use crate::error::require;
use crate::ledger::{Ledger, Total};
use crate::linalg::dense::Singular;
use crate::linalg::vector;
use crate::problem::{Point, System};
use crate::refine::gauss_newton;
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
    require!(
        system.m >= system.square_rows() || system.is_single(),
        "the blocks set fewer than r conditions, so no solution is isolated"
    );
    let starts = match x {
        Some(x) => vec![converter.vector_in(x, &lambda)?],
        None => {
            let of_block = |block: &System| Singular::of(block.at(&lambda).as_ref());
            let singular = system.singles().iter().map(of_block).collect::<Result<Vec<_>>>()?;
            // The least of every block, and then the next ones of one block at a time.
            let others = (0..singular.len()).cartesian_product(1..STARTS);
            let start = |(k, rank): (usize, usize)| {
                let part = |(own, Singular { vectors, .. }): (usize, &Singular)| {
                    let column = vectors.ncols().checked_sub(1 + if own == k { rank } else { 0 })?;
                    Some(vectors.col_as_slice(column).to_vec())
                };
                singular.iter().enumerate().map(part).collect::<Option<Vec<_>>>().map(|parts| parts.concat())
            };
            [(0, 0)].into_iter().chain(others).filter_map(start).collect()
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
    let point = ends.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b))).ok_or(failure(least))?;
    let mut ledger = Ledger::new(Total::of_guess());
    ledger.enter_unmirrored(vec![guess::entry(system, point, context)?]);
    let solution = report::solution(converter, ledger.close(system), context)?;
    if solution.eigenpairs.is_empty() {
        return Err(failure(solution.closest_miss.map_or(least, |miss| miss.backward_error)));
    }
    Ok(solution)
}

/// For block k, an orthonormal basis of the vectors whose backward error at λ, in balanced units, meets the tolerance.
pub fn null_space(converter: &Converter, k: usize, lambda: &[c64], context: &Context) -> Result<Mat<c64>> {
    let (system, lambda) = (&converter.system.singles()[k], converter.lambda_in(lambda, "lambda")?);
    let singular = Singular::of(system.at(&lambda).as_ref())?;
    let zero = context.options.tolerance * system.size(&lambda);
    let mut basis = singular.last_vectors(singular.nullity(zero)).to_owned();
    // In reduced echelon form the vectors stay independent under any change of units.
    for j in 0..basis.ncols() {
        let pivot = converter.largest_out(k, basis.col_as_slice(j), &lambda);
        let column: Vec<c64> = basis.col_as_slice(j).iter().map(|z| z / basis[(pivot, j)]).collect();
        for k in 0..basis.ncols() {
            let factor = basis[(pivot, k)];
            vector::add_multiple(basis.col_as_slice_mut(k), -factor, &column);
            basis[(pivot, k)] = vector::ZERO;
        }
        basis.col_as_slice_mut(j).copy_from_slice(&column);
    }
    (0..basis.ncols()).for_each(|j| converter.vector_out(k, basis.col_as_slice_mut(j), &lambda));
    vector::orthonormalize(&mut basis);
    Ok(basis)
}

/// The m − n + 1 left null vectors that block k has at a simple solution, in the caller's units.
pub fn left_space(converter: &Converter, k: usize, lambda: &[c64]) -> Result<Vec<Vec<c64>>> {
    let (block, lambda) = (&converter.system.singles()[k], converter.lambda_in(lambda, "lambda")?);
    let (_, units) = converter.given().nth(k).expect("the block is one of the system's");
    let singular = Singular::of(block.at(&lambda).adjoint().to_owned().as_ref())?;
    let vector = |j: usize| {
        let mut y = singular.vectors.col_as_slice(block.m - 1 - j).to_vec();
        vector::shift_entries(&mut y, |i| units.rows[i]);
        y
    };
    Ok((0..block.codimension().min(block.m)).map(vector).collect())
}

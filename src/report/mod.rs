//! From balanced units back to the caller's: normal forms, order, and the last check on every point.

mod convert;

use std::cmp::Ordering;

use itertools::Itertools;

pub use convert::Converter;

use crate::classify::Found;
use crate::classify::tall::SLACK;
use crate::runtime::Context;
use crate::{Component, Eigenpair, Result, Solution};

/// A point with a smaller backward error in balanced units is a solution, whatever the tolerance says.
const CERTAIN: f64 = 1e-13;

/// Lists only what meets the tolerance on the caller's matrices, and says so if that drops a solution.
pub fn solution(converter: &Converter, mut found: Found, context: &Context) -> Result<Solution> {
    let tolerance = context.options.tolerance;
    let (mut eigenpairs, mut misses) = (Vec::with_capacity(found.points.len()), Vec::new());
    let mut points = std::mem::take(&mut found.points);
    let solutions = points.len();
    points.extend(found.miss.take());
    let errors = points.iter().map(|point| point.error).collect_vec();
    for (index, (mut pair, balanced)) in
        converter.eigenpairs(points, context)?.into_iter().zip(errors).enumerate()
    {
        if index < solutions && pair.backward_error <= tolerance {
            eigenpairs.push(pair);
            continue;
        }
        if index < solutions && (balanced <= CERTAIN || pair.multiplicity > 1 || converter.is_square()) {
            found.suspect(dropped(&pair, tolerance));
        }
        if pair.backward_error.is_finite() {
            pair.backward_error = pair.backward_error.max(balanced / SLACK);
            misses.push(pair);
        }
    }
    eigenpairs.sort_by(order);
    let mut components = Vec::new();
    for part in std::mem::take(&mut found.parts) {
        let witnesses = converter.eigenpairs(part.witnesses, context)?;
        match witnesses.iter().find(|pair| pair.backward_error > tolerance) {
            Some(pair) => found.suspect(dropped(pair, tolerance)),
            None => components.push(Component {
                dimension: part.dimension,
                nullity: witnesses[0].nullity,
                witnesses,
                equation: part.equation.map(|equation| converter.equation(equation)),
            }),
        }
    }
    components.sort_by_key(|component| (component.dimension, component.degree(), component.nullity));
    let empty = eigenpairs.is_empty() && components.is_empty();
    let closest_miss =
        misses.into_iter().filter(|_| empty).min_by(|a, b| a.backward_error.total_cmp(&b.backward_error));
    let normal_rank = found.deficient_rank.unwrap_or(converter.problem.n);
    Ok(Solution {
        eigenpairs,
        components,
        closest_miss,
        normal_rank,
        method: found.method,
        doubt: found.doubt,
    })
}

fn dropped(pair: &Eigenpair, tolerance: f64) -> String {
    match pair.backward_error {
        f64::INFINITY => {
            "a solution is left out because it is beyond the range of a double; rescale the parameters".into()
        }
        error => format!(
            "a solution is left out because its backward error, {error:.1e}, is above the tolerance, {tolerance:.1e}"
        ),
    }
}

/// Finite eigenvalues first; then by the real parts of λ1, …, λr, and then by the imaginary parts.
pub fn order(a: &Eigenpair, b: &Eigenpair) -> Ordering {
    let pairs = || a.lambda.iter().zip(&b.lambda).skip(1);
    let parts =
        pairs().map(|(a, b)| a.re.total_cmp(&b.re)).chain(pairs().map(|(a, b)| a.im.total_cmp(&b.im)));
    b.lambda[0]
        .re
        .total_cmp(&a.lambda[0].re)
        .then_with(|| parts.into_iter().find(|o| o.is_ne()).unwrap_or(Ordering::Equal))
}

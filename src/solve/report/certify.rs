//! Hands a finished answer to the checker, with the caller's own matrices.

use itertools::Itertools;

use super::order;
use crate::linalg::vector;
use crate::proof::{self, Checker, ExactEquation};
use crate::runtime::memory::COMPLEX;
use crate::runtime::{Context, Work};
use crate::solve::convert::Converter;
use crate::{Eigenpair, Error, Result, Solution, c64};

/// Eigenvalues in one task.
const TASK: usize = 4;

/// The solution, with its proof if that is asked for. The eigenpairs `outside` a box count towards it.
pub fn certify(
    converter: &Converter,
    mut solution: Solution,
    outside: Vec<Eigenpair>,
    context: &Context,
) -> Result<Solution> {
    if context.options.certify {
        let listed = solution.eigenpairs.len();
        solution.eigenpairs.extend(outside.into_iter().sorted_by(order::ascending));
        // A proof that the time limit cuts short has failed.
        context.step("certify", 0, || (prove(converter, &mut solution, context), [0, 0]))?;
        solution.trace.extend(context.take_trace());
        let outside = solution.eigenpairs.split_off(listed);
        solution.proved &=
            outside.iter().all(|pair| context.options.bounds.is_some_and(|own| misses(own, pair)));
    }
    Ok(solution)
}

/// Whether its enclosure has no point in the box. A rounded difference is above a double only if the exact one is.
fn misses(bounds: &[[f64; 2]], pair: &Eigenpair) -> bool {
    let radius = pair.radius.unwrap_or(f64::INFINITY);
    let apart = |(&[lower, upper], z): (&[f64; 2], &c64)| {
        z.im.abs() > radius || lower - z.re > radius || z.re - upper > radius
    };
    pair.lambda[0] == c64::ONE && bounds.iter().zip(&pair.lambda[1..]).any(apart)
}

/// Sets each radius, and whether the answer is proved. Without the memory for that, the proof fails.
fn prove(converter: &Converter, solution: &mut Solution, context: &Context) -> Result<()> {
    let (system, pairs) = (&converter.system, &mut solution.eigenpairs);
    pairs.iter_mut().for_each(|pair| pair.radius = Some(f64::INFINITY));
    let blocks = converter.given().map(|(problem, units)| {
        let terms = problem.given_terms().iter().map(|(exponents, a)| (&exponents[..], a.as_ref())).collect();
        ExactEquation { terms, rows: &units.rows, columns: &units.columns }
    });
    let (blocks, m) = (blocks.collect_vec(), system.m as f64);
    let Some(total) = proof::total(&blocks, system.affine) else { return Ok(()) };
    let matrices = 2 * blocks.iter().map(|block| block.terms.len()).max().unwrap_or(0)
        + 7 * context.threads().min(pairs.len());
    match context.reserve_beside(COMPLEX * (m + 4.0).powi(2) * matrices as f64, String::new) {
        Err(Error::TooLarge(_) | Error::OutOfMemory(_)) => return Ok(()),
        result => result?,
    }
    let parameters = &converter.given().next().expect("there is a block").1.parameters;
    let Some(checker) = Checker::new(&blocks, parameters, system.affine) else { return Ok(()) };

    // For real data, the conjugate of an enclosure is one too.
    let real = blocks
        .iter()
        .flat_map(|block| &block.terms)
        .all(|(_, a)| a.col_iter().all(|column| column.iter().all(|z| z.im == 0.0)));
    let mirrors = |k: usize| real && k > 0 && pairs[k].lambda == vector::conjugate(&pairs[k - 1].lambda);
    let own = (0..pairs.len()).filter(|&k| pairs[k].multiplicity <= 1 && !mirrors(k)).collect_vec();
    let work = Work { tasks: own.len(), flops: own.len() as f64 * m * m * (40.0 * m + 300.0), progress: 0.9 };
    let found = context.map(
        work,
        || (),
        |(), task, _| checker.enclose(&pairs[own[task]].lambda, &pairs[own[task]].x),
    )?;
    let mut list = pairs.iter().map(|pair| (&pair.lambda[..], None)).collect_vec();
    own.into_iter().zip(found).for_each(|(k, radii)| list[k].1 = radii);
    (0..list.len()).filter(|&k| mirrors(k)).for_each(|k| list[k].1 = list[k - 1].1.clone());

    let work =
        Work { tasks: list.len().div_ceil(TASK), flops: 60.0 * (list.len() as f64).powi(2), progress: 0.5 };
    let radii = context
        .map(
            work,
            || (),
            |(), task, _| (task * TASK..list.len()).take(TASK).map(|k| proof::radius(k, &list)).collect_vec(),
        )?
        .concat();
    solution.proved =
        total > 0 && radii.len() as u64 == total && radii.iter().all(|radius| radius.is_finite());
    pairs.iter_mut().zip(radii).for_each(|(pair, radius)| pair.radius = Some(radius));
    Ok(())
}

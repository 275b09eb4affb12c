//! First guesses, from a system of a few solutions: each block is projected on the subspace that dominates its inverse.

use faer::Mat;
use itertools::{Itertools, izip};

use crate::budget::effort::TRIFLE;
use crate::large::block::{Block, Factors};
use crate::large::regular::Base;
use crate::large::system::{Pair, System};
use crate::linalg::vector;
use crate::problem::Problem;
use crate::runtime::Context;
use crate::{Options, Result, c64};

/// The most solutions that the small system has, unless its blocks have order 1.
const SOLUTIONS: f64 = 40.0;
/// The steps of subspace iteration.
const PASSES: usize = 4;

pub fn around(system: &System, base: &Base, context: &Context) -> Result<Vec<Pair>> {
    let (mut bases, mut small) = (Vec::new(), Vec::new());
    for (block, factors) in izip!(&system.blocks, &base.factors) {
        let order = (SOLUTIONS.powf((system.r() as f64).recip()) / f64::from(block.degree())) as usize;
        let basis = dominant(block, factors, &base.lambda, order.clamp(1, block.n), context)?;
        let project = |k: usize| {
            let images =
                (0..basis.ncols()).map(|j| block.terms[k].times(basis.col_as_slice(j))).collect_vec();
            Ok(basis.adjoint() * solved(factors, &images)?)
        };
        let terms = (0..block.terms.len()).map(project).collect::<Result<Vec<_>>>()?;
        let Ok(problem) = Problem::polynomial(&block.exponents, &terms.iter().map(Mat::as_ref).collect_vec())
        else {
            return Ok(Vec::new());
        };
        bases.push(basis);
        small.push(problem);
    }
    let inner =
        Context::new(&Options { threads: Some(1), seed: context.options.seed, ..Options::default() })?;
    inner.patience.set(TRIFLE);
    let found = crate::solve::solve(small, &inner).map_or(Vec::new(), |solution| solution.eigenpairs);
    let lift = |pair: crate::Eigenpair| {
        let mut rest = &pair.x[..];
        let x =
            bases.iter().map(|basis| Some(vector::apply(basis.as_ref(), rest.split_off(..basis.ncols())?)));
        Some(Pair { x: x.collect::<Option<_>>()?, lambda: pair.lambda[1..].to_vec() })
    };
    Ok(found.into_iter().filter_map(lift).collect())
}

fn solved(factors: &Factors, sides: &[Vec<c64>]) -> Result<Mat<c64>> {
    let columns = factors.solve(&sides.iter().map(Vec::as_slice).collect_vec(), false)?;
    Ok(Mat::from_fn(columns[0].len(), columns.len(), |i, j| columns[j][i]))
}

/// An orthonormal basis, which is real if the factors are.
fn dominant(
    block: &Block,
    factors: &Factors,
    lambda: &[c64],
    order: usize,
    context: &Context,
) -> Result<Mat<c64>> {
    let mut basis = context.random.frame(block.n, order, true);
    // A slope may vanish at this very point, so every term with a parameter takes part.
    let mut weights = block.along(lambda, &context.random.direction(lambda.len(), true));
    for (weight, _) in
        izip!(&mut weights, &block.exponents).filter(|(_, powers)| powers.iter().any(|power| *power > 0))
    {
        *weight += 1e-3 * context.random.uniform();
    }
    for _ in 0..PASSES {
        context.poll()?;
        let images = (0..order).map(|j| block.times(&weights, basis.col_as_slice(j))).collect_vec();
        basis = solved(factors, &images)?.qr().compute_thin_Q();
    }
    Ok(basis)
}

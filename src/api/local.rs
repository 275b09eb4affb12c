//! Work at given eigenvalues.

use faer::{Mat, MatRef};

use super::blocks::{Block, read_for_one_lambda};
use super::sparse::{SparseBlock, read_sparse};
use crate::budget::memory;
use crate::large::{self, Input};
use crate::problem::Problem;
use crate::runtime::Context;
use crate::solve::{Converter, at_one_lambda};
use crate::{Options, Result, Solution, c64};

/// Refines a guess of λ, and of x if there is one, to the eigenpair near it. The answer holds that one pair.
/// If it is not simple, its multiplicity is given as 0, for unknown, and [`Solution::doubt`] says so.
///
/// # Errors
/// [`NoConvergence`](crate::Error::NoConvergence) if the guess leads to no solution.
pub fn refine(
    matrices: &[MatRef<c64>],
    lambda: &[c64],
    x: Option<&[c64]>,
    options: &Options,
) -> Result<Solution> {
    let context = Context::new(&options.unselective())?;
    refined(vec![read_pencil(matrices, &context)?], lambda, x, &context)
}

/// [`refine`] for a system, or for a polynomial as its one block.
pub fn refine_system(
    blocks: &[Block],
    lambda: &[c64],
    x: Option<&[c64]>,
    options: &Options,
) -> Result<Solution> {
    let context = Context::new(&options.unselective())?;
    refined(read_for_one_lambda(blocks, &context)?, lambda, x, &context)
}

fn refined(blocks: Vec<Problem>, lambda: &[c64], x: Option<&[c64]>, context: &Context) -> Result<Solution> {
    let solution = at_one_lambda::refine(&Converter::new(blocks), lambda, x, context)?;
    context.finish(solution.trimmed(context.options.vectors))
}

/// An orthonormal basis of the null space of λ0 A0 + … + λr Ar, within the tolerance. It has no columns if λ
/// is no solution.
pub fn null_space(matrices: &[MatRef<c64>], lambda: &[c64], options: &Options) -> Result<Mat<c64>> {
    let context = Context::new(options)?;
    at_one_lambda::null_space(&Converter::new(vec![read_pencil(matrices, &context)?]), 0, lambda, &context)
}

/// [`null_space`] for each block of a system, or for a polynomial as its one block.
pub fn null_space_system(blocks: &[Block], lambda: &[c64], options: &Options) -> Result<Vec<Mat<c64>>> {
    let context = Context::new(options)?;
    let converter = Converter::new(read_for_one_lambda(blocks, &context)?);
    (0..blocks.len()).map(|k| at_one_lambda::null_space(&converter, k, lambda, &context)).collect()
}

fn read_pencil(matrices: &[MatRef<c64>], context: &Context) -> Result<Problem> {
    let (m, n) = Problem::shape(matrices)?;
    memory::admit_one_matrix(m, n, matrices.len(), context)?;
    Problem::pencil(matrices)
}

/// The derivatives of λ1, …, λr by t at 0, where each block is M + t·dM and λ0 stays 1. `changes` has each block's dM,
/// which may have other terms. An eigenvalue that is not a simple and finite one gets `None`.
///
/// ```
/// use mpencil::{Block, Options, c64, faer::Mat};
///
/// // λ² = 4 + t, so λ changes by 1/4 at 2.
/// let [a, b, c] = [-4.0, 1.0, -1.0].map(|value| Mat::full(1, 1, c64::from(value)));
/// let block = Block::polynomial(&[vec![0], vec![2]], &[a.as_ref(), b.as_ref()]);
/// let change = Block::polynomial(&[vec![0]], &[c.as_ref()]);
/// let slopes = mpencil::derivatives(&[block], &[change], &[vec![1.0.into(), 2.0.into()]], &Options::default())?;
/// assert!((slopes[0].as_ref().unwrap()[0] - 0.25).norm() < 1e-15);
/// # Ok::<(), mpencil::Error>(())
/// ```
///
/// # Errors
/// For bad input; and unless the blocks' m − n + 1 add up to r, as a change would then destroy the solutions.
pub fn derivatives(
    blocks: &[Block],
    changes: &[Block],
    eigenvalues: &[Vec<c64>],
    options: &Options,
) -> Result<Vec<Option<Vec<c64>>>> {
    let read = |blocks: &[Block], context: &Context| read_for_one_lambda(blocks, context).map(Input::Dense);
    large::derivatives([blocks, changes], read, eigenvalues, options)
}

/// [`derivatives`] for sparse blocks. If there are r square ones, they stay sparse.
pub fn derivatives_sparse(
    blocks: &[SparseBlock],
    changes: &[SparseBlock],
    eigenvalues: &[Vec<c64>],
    options: &Options,
) -> Result<Vec<Option<Vec<c64>>>> {
    large::derivatives([blocks, changes], read_sparse, eigenvalues, options)
}

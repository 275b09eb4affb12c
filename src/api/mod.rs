//! The solvers' entry points.

mod blocks;
mod critical;
mod local;
mod sparse;

use std::time::Instant;

use faer::MatRef;

pub use blocks::Block;
pub(crate) use blocks::{each_block, read_blocks};
pub use critical::critical_points;
pub use local::{derivatives, derivatives_sparse, null_space, null_space_system, refine, refine_system};
pub(crate) use sparse::{Columns, read_sparse};
pub use sparse::{SparseBlock, solve_sparse, sweep_sparse};

use crate::budget::memory;
use crate::large::{self, Input};
use crate::linalg::Scalar;
use crate::problem::Problem;
use crate::runtime::{Context, Work};
use crate::solve::Converter;
use crate::{Options, Result, Solution, c64};

/// Finds all solutions of (λ0 A0 + … + λr Ar)x = 0, for r + 1 matrices of one size.
///
/// # Errors
/// For bad input, a problem that is too large, a method that cannot take it, or cancellation. An answer that
/// may be incomplete is no error: see [`Solution::doubt`].
pub fn solve(matrices: &[MatRef<c64>], options: &Options) -> Result<Solution> {
    solve_pencil(matrices, options)
}

/// [`solve`] for real matrices.
pub fn solve_real(matrices: &[MatRef<f64>], options: &Options) -> Result<Solution> {
    solve_pencil(matrices, options)
}

pub(crate) fn solve_pencil<T: Scalar>(matrices: &[MatRef<T>], options: &Options) -> Result<Solution> {
    let context = Context::new(options)?;
    let (m, n) = Problem::shape(matrices)?;
    memory::admit(m, n, matrices.len() - 1, None, &context)?;
    large::solve(Input::Dense(vec![Problem::pencil(matrices)?]), &context)
}

/// Finds the finite solutions of Σ λ1^e1 ⋯ λr^er A x = 0, with one list of r exponents for each matrix.
/// Every λ0 in the answer is 1. Matrices with the same exponents add up.
pub fn solve_polynomial(
    exponents: &[Vec<u32>],
    matrices: &[MatRef<c64>],
    options: &Options,
) -> Result<Solution> {
    let context = Context::new(options)?;
    let (m, n) = Problem::shape(matrices)?;
    memory::admit(m, n, exponents.first().map_or(1, Vec::len), Some(matrices.len()), &context)?;
    large::solve(Input::Dense(vec![Problem::polynomial(exponents, matrices)?]), &context)
}

/// Finds every λ at which each block has an x ≠ 0. An eigenvector is [x_1; x_2; …], each part of unit length. If
/// any block is a polynomial, only finite solutions are described.
///
/// ```
/// use mpencil::{Block, Options, c64, faer::Mat};
///
/// // The circle λ1² + λ2² = 25, and the line λ2 = 3.
/// let [a, b, c, d] = [-25.0, -3.0, 0.0, 1.0].map(|value| Mat::full(1, 1, c64::from(value)));
/// let circle = Block::polynomial(&[vec![0, 0], vec![2, 0], vec![0, 2]], &[a.as_ref(), d.as_ref(), d.as_ref()]);
/// let line = Block::pencil(&[b.as_ref(), c.as_ref(), d.as_ref()]);
/// let pairs = mpencil::solve_system(&[circle, line], &Options::default())?.eigenpairs;
/// assert!(pairs.len() == 2 && (pairs[1].lambda[1] - 4.0).norm() < 1e-14);
/// # Ok::<(), mpencil::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`]. The message names the block.
pub fn solve_system(blocks: &[Block], options: &Options) -> Result<Solution> {
    let context = Context::new(options)?;
    large::solve(Input::Dense(read_blocks(blocks, &context)?), &context)
}

/// Solves systems that differ a little from one to the next, each from the answers before it. Every step gets the
/// answer of [`solve_system`], and [`Eigenpair::branch`](crate::Eigenpair::branch) says which eigenvalue continues
/// which.
///
/// ```
/// use mpencil::{Block, Options, c64, faer::Mat};
///
/// // The eigenvalues t and −t cross.
/// let diagonal = |a: f64, b: f64| Mat::from_fn(2, 2, |i, j| c64::from([[a, 0.0], [0.0, b]][i][j]));
/// let (matrices, unit) = ([-1.0, -0.4, 0.5].map(|t| diagonal(t, -t)), diagonal(-1.0, -1.0));
/// let steps = matrices.each_ref().map(|a| vec![Block::pencil(&[a.as_ref(), unit.as_ref()])]);
/// let last = mpencil::sweep(&steps, &Options::default())?.remove(2)?.eigenpairs;
/// assert_eq!((last[1].lambda[1].re, last[1].branch), (0.5, Some(0)));
/// # Ok::<(), mpencil::Error>(())
/// ```
///
/// # Errors
/// For bad options or cancellation. Every other failure belongs to one step.
pub fn sweep(steps: &[Vec<Block>], options: &Options) -> Result<Vec<Result<Solution>>> {
    sweep_steps(&steps.iter().map(|blocks| Ok(&blocks[..])).collect::<Vec<_>>(), options)
}

/// [`sweep`] for steps of which some have failed already.
pub(crate) fn sweep_steps(steps: &[Result<&[Block]>], options: &Options) -> Result<Vec<Result<Solution>>> {
    let read =
        |index: usize, context: &Context| read_blocks(steps[index].clone()?, context).map(Input::Dense);
    large::sweep(steps.len(), &read, &Context::new(options)?)
}

/// [`merge`] for a system.
pub fn merge_system(blocks: &[Block], shares: &[Vec<Vec<c64>>], options: &Options) -> Result<Solution> {
    let context = Context::new(&Options { share: None, method: crate::Method::Auto, ..*options })?;
    crate::solve::merge(&Converter::new(read_blocks(blocks, &context)?), shares, &context)
}

/// Solves many pencils, each on one thread, with the same bits as [`solve`] gives.
///
/// # Errors
/// For bad options, too little memory, or cancellation. Every other failure belongs to one pencil.
pub fn solve_batch(pencils: &[Vec<MatRef<c64>>], options: &Options) -> Result<Vec<Result<Solution>>> {
    let shape = |pencil: &Vec<MatRef<c64>>| pencil.first().map(|a| [a.nrows(), a.ncols(), pencil.len() - 1]);
    let largest = pencils.iter().filter_map(shape).max_by_key(|&[m, n, r]| (n, r, m)).unwrap_or([1; 3]);
    batch(pencils.len(), largest, options, |index, options| solve(&pencils[index], options))
}

/// Calls `solve_one` for each index, with options for one thread. `shape` is the largest m, n and r.
pub(crate) fn batch<T: Send>(
    count: usize,
    shape: [usize; 3],
    options: &Options,
    solve_one: impl Fn(usize, &Options) -> T + Sync,
) -> Result<Vec<T>> {
    let context = Context::new(options)?;
    options.parameter(shape[2].max(1))?;
    memory::admit_batch(shape, count, &context)?;
    let (settings, options_limit, start) = (options.without_progress(), options.time_limit, Instant::now());
    let flops = count as f64 * (3e5 + 10.0 * (shape[1] as f64).powi(5));
    context.map(
        Work { tasks: count, flops, progress: 1.0 },
        || (),
        |(), index, pulse| {
            let progress: Option<&dyn Fn(f64) -> bool> = Some(&|_| pulse.stopped());
            let time_limit = options_limit.map(|limit| limit.saturating_sub(start.elapsed()));
            solve_one(index, &Options { threads: Some(1), progress, time_limit, ..settings() })
        },
    )
}

/// Joins the eigenvalues that each [`Share`](crate::Share) of a solve found, and confirms their count. A
/// missing share is an empty list, and is reported in [`Solution::doubt`].
pub fn merge(matrices: &[MatRef<c64>], shares: &[Vec<Vec<c64>>], options: &Options) -> Result<Solution> {
    let context = Context::new(&Options { share: None, method: crate::Method::Auto, ..*options })?;
    let (m, n) = Problem::shape(matrices)?;
    memory::admit(m, n, matrices.len() - 1, None, &context)?;
    crate::solve::merge(&Converter::new(vec![Problem::pencil(matrices)?]), shares, &context)
}

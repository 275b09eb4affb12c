//! Systems of several blocks.

use super::arguments::{self, Layout, array, size};
use super::many::{Answer, deliver_many};
use super::mpencil_complex;
use super::options::mpencil_options;
use super::solution::{deliver_sized, mpencil_solution};
use crate::api::{each_block, sweep_steps};
use crate::error::require;
use crate::linalg::binomial;
use crate::runtime::Context;
use crate::{Block, Options, Result};

/// One equation M(lambda) x = 0 of a system. Callers make arrays of these, so it never grows.
#[repr(C)]
pub struct mpencil_block {
    /// The rows of each matrix.
    pub m: i64,
    /// The columns of each matrix.
    pub n: i64,
    /// The number of matrices: r+1 for a pencil.
    pub terms: i64,
    /// r x terms, as for mpencil_solve_polynomial. NULL makes the block a pencil.
    pub exponents: *const i64,
    /// lda x n x terms.
    pub a: *const mpencil_complex,
    /// The leading dimension of a.
    pub lda: i64,
}

/// The bytes that the solver keeps for a block, however small.
pub(super) const BLOCK_BYTES: f64 = 1e3;

/// The blocks, and the m, n and r of their solution.
pub(super) unsafe fn read<'a>(
    r: i64,
    block_count: i64,
    blocks: *const mpencil_block,
    options: &Options,
) -> Result<(Vec<Block<'a>>, &'a [mpencil_block], [i64; 3])> {
    let (parameters, count) = (size(r, "r")?, size(block_count, "block_count")?);
    let given = unsafe { array(blocks, &[count], "blocks") }?;
    Context::new(options)?.reserve(BLOCK_BYTES * count as f64, || format!("a system of {count} blocks"))?;
    let blocks = each_block(given, |block| {
        let (layout, terms) = (Layout::new(block.m, block.n, block.lda)?, size(block.terms, "terms")?);
        let pencil = block.exponents.is_null();
        require!(!pencil || terms - 1 == parameters, "terms is {terms}; a pencil has r + 1, and r is {r}");
        let matrices = unsafe { layout.stack(block.a, terms, options) }?;
        Ok(match pencil {
            true => Block::pencil(&matrices),
            false => Block::polynomial(
                &unsafe { arguments::exponents(block.exponents, parameters, terms, options) }?,
                &matrices,
            ),
        })
    })?;
    let sum = |size: fn(&mpencil_block) -> i64| given.iter().map(size).fold(0, i64::saturating_add);
    Ok((blocks, given, [sum(|block| block.m), sum(|block| block.n), r]))
}

/// Finds every lambda at which each of block_count blocks has an x that is not zero.
///
/// An eigenvector is [x_1; x_2; ...], each part of unit length. The backward error is the worst block's, and
/// the nullity the product of the blocks'. If any block has exponents, only finite solutions are described.
/// Multiplicity is algebraic when the blocks' m-n+1 add up to r. An error's message names the block.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_solve_system(
    r: i64,
    block_count: i64,
    blocks: *const mpencil_block,
    options: *const mpencil_options,
    solution: *mut *mut mpencil_solution,
) -> i32 {
    unsafe {
        deliver_sized(r, options, solution, |options| {
            let (blocks, _, sizes) = read(r, block_count, blocks, options)?;
            Ok((crate::solve_system(&blocks, options)?, sizes))
        })
    }
}

/// Solves systems that differ a little from one to the next, each from the answers before it.
///
/// blocks is block_count x steps. Each step gets the answer and status of mpencil_solve_system, and its `branch`
/// says which eigenvalue continues which. solutions, statuses and the return value are as for
/// mpencil_solve_batch: a bad step spoils no other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_sweep(
    r: i64,
    block_count: i64,
    steps: i64,
    blocks: *const mpencil_block,
    options: *const mpencil_options,
    solutions: *mut *mut mpencil_solution,
    statuses: *mut i32,
) -> i32 {
    let solver = |steps: usize, options: &Options| {
        options.parameter(size(r, "r")?)?;
        let count = size(block_count, "block_count")?;
        let given = unsafe { array(blocks, &[count, steps], "blocks") }?;
        Context::new(options)?
            .reserve(BLOCK_BYTES * given.len() as f64, || format!("a sweep of {steps} steps"))?;
        let read = |step: &[mpencil_block]| unsafe { read(r, block_count, step.as_ptr(), options) };
        let steps: Vec<_> = given.chunks_exact(count).map(read).collect();
        let blocks =
            steps.iter().map(|step| step.as_ref().map(|(blocks, ..)| &blocks[..]).map_err(Clone::clone));
        let answers = sweep_steps(&blocks.collect::<Vec<_>>(), options)?.into_iter().zip(&steps);
        let sizes = |step: &Result<(_, _, [i64; 3])>| step.as_ref().map_or([0; 3], |(.., sizes)| *sizes);
        Ok(answers.map(|(answer, step)| Ok(Answer::new(answer?, sizes(step)))).collect())
    };
    unsafe { deliver_many((steps, ["steps", "step"]), r, options, solutions, statuses, solver) }
}

/// mpencil_merge for the shares of mpencil_solve_system. They take pencils whose m-n+1 add up to r.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_merge_system(
    r: i64,
    block_count: i64,
    blocks: *const mpencil_block,
    share_count: i64,
    counts: *const i64,
    eigenvalues: *const mpencil_complex,
    options: *const mpencil_options,
    solution: *mut *mut mpencil_solution,
) -> i32 {
    unsafe {
        deliver_sized(r, options, solution, |options| {
            let (blocks, given, sizes) = read(r, block_count, blocks, options)?;
            let most = given.iter().map(|block| binomial(block.m as usize, block.n as usize - 1)).product();
            let shares = arguments::shares(share_count, counts, eigenvalues, r as usize + 1, most)?;
            Ok((crate::merge_system(&blocks, &shares, options)?, sizes))
        })
    }
}

/// The finite points at which lambda[parameter] is a multiple eigenvalue of one square block in two parameters: where
/// det M and its derivative by that parameter both vanish. parameter is 1 or 2.
///
/// They are exceptional points, points of zero group velocity, and crossings of two branches, which have multiplicity 2.
/// A repeated factor of det M, or one without that parameter, is a component. It takes box and wanted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_critical_points(
    block: *const mpencil_block,
    parameter: i64,
    options: *const mpencil_options,
    solution: *mut *mut mpencil_solution,
) -> i32 {
    unsafe {
        deliver_sized(2, options, solution, |options| {
            require!(matches!(parameter, 1 | 2), "parameter is {parameter}; it must be 1 or 2");
            require!(!block.is_null(), "block is NULL");
            let (blocks, _, sizes) = read(2, 1, block, options)?;
            Ok((crate::critical_points(&blocks[0], parameter as usize, options)?, sizes))
        })
    }
}

//! Systems of sparse blocks.

use super::arguments::{self, array, size};
use super::many::{Answer, deliver_many};
use super::mpencil_complex;
use super::options::mpencil_options;
use super::solution::{deliver_sized, mpencil_solution};
use super::system::BLOCK_BYTES;
use crate::api::{Columns, each_block, read_sparse};
use crate::error::require;
use crate::runtime::Context;
use crate::{Options, Result, c64, large};

/// One equation of a system, with its terms side by side, [A_0 A_1 ...], in compressed columns. It never grows.
#[repr(C)]
pub struct mpencil_sparse_block {
    /// The rows of each matrix.
    pub m: i64,
    /// The columns of each matrix.
    pub n: i64,
    /// The number of matrices: r+1 for a pencil.
    pub terms: i64,
    /// r x terms, as for mpencil_solve_polynomial. NULL makes the block a pencil.
    pub exponents: *const i64,
    /// n * terms + 1: where each column's entries begin, counted from 0, and then their number.
    pub column_start: *const i64,
    /// The row of each entry, from 0, in any order. Repeated entries add up.
    pub row: *const i64,
    /// The value of each entry.
    pub value: *const mpencil_complex,
}

/// A block whose pointers and column starts have been checked.
pub(super) struct Compressed<'a> {
    sizes: [usize; 3],
    exponents: Option<Vec<Vec<u32>>>,
    starts: &'a [i64],
    rows: &'a [i64],
    values: &'a [c64],
}

impl Compressed<'_> {
    unsafe fn new(block: &mpencil_sparse_block, r: usize, options: &Options) -> Result<Self> {
        let sizes @ [_, n, terms] = [size(block.m, "m")?, size(block.n, "n")?, size(block.terms, "terms")?];
        let pencil = block.exponents.is_null();
        require!(!pencil || terms - 1 == r, "terms is {terms}; a pencil has r + 1, and r is {r}");
        let columns = arguments::check_array(block.column_start, &[n, terms], "column_start")?;
        let bytes = 16.0 * columns as f64 + 200.0 * terms as f64 + 4.0 * r as f64 * terms as f64;
        Context::new(options)?
            .reserve(bytes, || format!("a block of {terms} sparse matrices with {n} columns"))?;
        let exponents = (!pencil)
            .then(|| unsafe { arguments::exponents(block.exponents, r, terms, options) })
            .transpose()?;
        let starts = unsafe { array(block.column_start, &[columns + 1], "column_start") }?;
        require!(
            starts[0] == 0,
            "column_start[0] is {}; it must be 0, as places are counted from 0",
            starts[0]
        );
        for (k, ends) in starts.windows(2).enumerate() {
            require!(
                ends[0] <= ends[1],
                "column_start[{}] is {}, below the {} before it; column {} of A{} (counted from 1) would end before it begins",
                k + 1,
                ends[1],
                ends[0],
                k % n + 1,
                k / n
            );
        }
        let (rows, values) = match starts[columns] {
            0 => (&[][..], &[][..]),
            count => {
                let count = [size(count, "the number of entries")?];
                unsafe { (array(block.row, &count, "row")?, array(block.value, &count, "value")?) }
            }
        };
        let bytes = 24.0 * rows.len() as f64;
        Context::new(options)?.reserve(bytes, || format!("a block of {} entries", rows.len()))?;
        Ok(Self { sizes, exponents, starts, rows, values })
    }
}

impl Columns for Compressed<'_> {
    fn sizes(&self) -> Result<([usize; 3], usize)> {
        let [m, n, _] = self.sizes;
        if let Some(place) = self.rows.iter().position(|&row| !(0..m as i64).contains(&row)) {
            let column = self.starts.partition_point(|&start| start <= place as i64) - 1;
            require!(
                false,
                "row[{place}] is {}, in column {} of A{} (counted from 1); it must be from 0 to {}",
                self.rows[place],
                column % n + 1,
                column / n,
                m - 1
            );
        }
        Ok((self.sizes, self.rows.len()))
    }

    fn exponents(&self) -> Option<&[Vec<u32>]> {
        self.exponents.as_deref()
    }

    fn read(&self, term: usize, column: usize, entries: &mut Vec<(usize, c64)>) {
        let starts = &self.starts[term * self.sizes[1] + column..];
        entries.extend(
            (starts[0] as usize..starts[1] as usize).map(|k| (self.rows[k] as usize, self.values[k])),
        );
    }
}

pub(super) unsafe fn read<'a>(
    r: i64,
    blocks: &[mpencil_sparse_block],
    options: &Options,
) -> Result<Vec<Compressed<'a>>> {
    let r = size(r, "r")?;
    each_block(blocks, |block| unsafe { Compressed::new(block, r, options) })
}

/// The m, n and r of their solution.
fn sizes(r: i64, blocks: &[mpencil_sparse_block]) -> [i64; 3] {
    let sum = |size: fn(&mpencil_sparse_block) -> i64| blocks.iter().map(size).fold(0, i64::saturating_add);
    [sum(|block| block.m), sum(|block| block.n), r]
}

/// mpencil_solve_system for sparse blocks, with the answer that they have in dense form.
///
/// With wanted, indices or a box, r square blocks stay sparse: time and memory then follow their factorizations. Where
/// nothing can count the wanted eigenvalues, the status is MPENCIL_INCOMPLETE, and the message says that nearer ones
/// may exist. Any other problem is made dense.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_solve_sparse(
    r: i64,
    block_count: i64,
    blocks: *const mpencil_sparse_block,
    options: *const mpencil_options,
    solution: *mut *mut mpencil_solution,
) -> i32 {
    unsafe {
        deliver_sized(r, options, solution, |options| {
            let (given, context) =
                (array(blocks, &[size(block_count, "block_count")?], "blocks")?, Context::new(options)?);
            context
                .reserve(BLOCK_BYTES * given.len() as f64, || format!("a system of {block_count} blocks"))?;
            Ok((large::solve(read_sparse(&read(r, given, options)?, &context)?, &context)?, sizes(r, given)))
        })
    }
}

/// mpencil_sweep for sparse blocks. blocks is block_count x steps. Steps with the same pattern share its ordering.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mpencil_sweep_sparse(
    r: i64,
    block_count: i64,
    steps: i64,
    blocks: *const mpencil_sparse_block,
    options: *const mpencil_options,
    solutions: *mut *mut mpencil_solution,
    statuses: *mut i32,
) -> i32 {
    let solver = |steps: usize, options: &Options| {
        options.parameter(size(r, "r")?)?;
        let (count, context) = (size(block_count, "block_count")?, Context::new(options)?);
        let given = unsafe { array(blocks, &[count, steps], "blocks") }?;
        context.reserve(BLOCK_BYTES * given.len() as f64, || format!("a sweep of {steps} steps"))?;
        let checked: Vec<_> =
            given.chunks_exact(count).map(|step| unsafe { read(r, step, options) }).collect();
        let input = |step: usize, context: &Context| {
            read_sparse(checked[step].as_ref().map_err(Clone::clone)?, context)
        };
        let answers = large::sweep(steps, &input, &context)?.into_iter().zip(given.chunks_exact(count));
        Ok(answers.map(|(answer, step)| Ok(Answer::new(answer?, sizes(r, step)))).collect())
    };
    unsafe { deliver_many((steps, ["steps", "step"]), r, options, solutions, statuses, solver) }
}

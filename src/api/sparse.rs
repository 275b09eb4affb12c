//! The entry points for sparse matrices.

use faer::sparse::SparseColMatRef;

use super::blocks::each_block;
use crate::error::require;
use crate::large::{self, Input};
use crate::problem::SparseProblem;
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Options, Result, Solution, c64};

/// A [`Block`](crate::Block) of sparse matrices. Repeated entries add up.
#[derive(Clone, Debug)]
pub struct SparseBlock<'a> {
    matrices: Vec<SparseColMatRef<'a, usize, c64>>,
    exponents: Option<Vec<Vec<u32>>>,
}

impl<'a> SparseBlock<'a> {
    /// λ0 A0 + … + λr Ar.
    pub fn pencil(matrices: &[SparseColMatRef<'a, usize, c64>]) -> Self {
        Self { matrices: matrices.to_vec(), exponents: None }
    }

    /// Σ λ1^e1 ⋯ λr^er A.
    pub fn polynomial(exponents: &[Vec<u32>], matrices: &[SparseColMatRef<'a, usize, c64>]) -> Self {
        Self { matrices: matrices.to_vec(), exponents: Some(exponents.to_vec()) }
    }
}

/// A sparse block in any storage.
pub(crate) trait Columns {
    /// Checks its structure. Returns the rows, the columns and the number of its terms, and that of its entries.
    fn sizes(&self) -> Result<([usize; 3], usize)>;

    fn exponents(&self) -> Option<&[Vec<u32>]>;

    /// Appends the entries of a column of a term.
    fn read(&self, term: usize, column: usize, entries: &mut Vec<(usize, c64)>);
}

impl Columns for SparseBlock<'_> {
    fn sizes(&self) -> Result<([usize; 3], usize)> {
        require!(!self.matrices.is_empty(), "no matrix was given");
        let (m, n) = self.matrices[0].shape();
        for (k, matrix) in self.matrices.iter().enumerate() {
            let (rows, columns) = matrix.shape();
            require!((rows, columns) == (m, n), "A{k} is {rows} x {columns}, but A0 is {m} x {n}");
        }
        Ok(([m, n, self.matrices.len()], self.matrices.iter().map(|matrix| matrix.compute_nnz()).sum()))
    }

    fn exponents(&self) -> Option<&[Vec<u32>]> {
        self.exponents.as_deref()
    }

    fn read(&self, term: usize, column: usize, entries: &mut Vec<(usize, c64)>) {
        let matrix = self.matrices[term];
        entries.extend(matrix.row_idx_of_col(column).zip(matrix.val_of_col(column).iter().copied()));
    }
}

/// Checks the sizes of all the blocks, and then copies them.
pub(crate) fn read_sparse(blocks: &[impl Columns], context: &Context) -> Result<Input> {
    require!(!blocks.is_empty(), "no block was given");
    let (sizes, mut bytes) = (each_block(blocks, Columns::sizes)?, 0.0);
    for (k, &([_, n, terms], entries)) in sizes.iter().enumerate() {
        // A growing list may take twice its length.
        bytes += 2.0 * ((COMPLEX + 8.0) * entries as f64 + 8.0 * n as f64 * terms as f64);
        context
            .reserve(bytes, || "up to here, a copy of the sparse matrices".into())
            .map_err(|error| error.in_block(k))?;
    }
    let problems = each_block(&blocks.iter().zip(sizes).collect::<Vec<_>>(), |(block, (sizes, _))| {
        SparseProblem::read(*sizes, block.exponents(), &|term, column, entries| {
            block.read(term, column, entries)
        })
    })?;
    each_block(&problems, |own| {
        require!(
            own.r == problems[0].r,
            "it has {} parameters, but the first block has {}",
            own.r,
            problems[0].r
        );
        Ok(())
    })?;
    Ok(Input::Sparse(problems))
}

/// [`solve_system`](crate::solve_system) for sparse blocks, with the answer that they have in dense form. With
/// [`wanted`](Options::wanted), [`indices`](Options::indices) or a [box](Options::bounds), r square blocks stay sparse: time and memory then follow
/// their factorizations. Any other problem is made dense.
///
/// ```
/// use mpencil::faer::sparse::{SparseColMat, Triplet};
/// use mpencil::{Options, SparseBlock, c64};
///
/// // A string of 5,000 masses.
/// let n = 5000;
/// let band = |below: f64, on: f64| {
///     let beside = (1..n).flat_map(|i| [(i, i - 1, below), (i - 1, i, below)]);
///     let entries = (0..n).map(|i| (i, i, on)).chain(beside).map(|(i, j, z)| Triplet::new(i, j, c64::from(z)));
///     SparseColMat::try_new_from_triplets(n, n, &entries.collect::<Vec<_>>()).unwrap()
/// };
/// let (stiffness, mass) = (band(-1.0, 2.0), band(0.0, -1.0));
/// let mut options = Options::default();
/// options.wanted = Some(3);
/// let modes = mpencil::solve_sparse(&[SparseBlock::pencil(&[stiffness.as_ref(), mass.as_ref()])], &options)?;
/// assert_eq!((modes.doubt, &modes.eigenpairs[2].index), (None, &Some(vec![2])));
/// # Ok::<(), mpencil::Error>(())
/// ```
///
/// # Errors
/// As for [`solve_system`](crate::solve_system); and if a large block has a row or a column without entries.
pub fn solve_sparse(blocks: &[SparseBlock], options: &Options) -> Result<Solution> {
    let context = Context::new(options)?;
    large::solve(read_sparse(blocks, &context)?, &context)
}

/// [`sweep`](crate::sweep) for sparse blocks. Steps with the same pattern share its ordering.
pub fn sweep_sparse(steps: &[Vec<SparseBlock>], options: &Options) -> Result<Vec<Result<Solution>>> {
    large::sweep(steps.len(), &|step, context| read_sparse(&steps[step], context), &Context::new(options)?)
}

//! The dense blocks of a system, checked and copied.

use faer::MatRef;

use crate::budget::memory;
use crate::error::require;
use crate::problem::Problem;
use crate::runtime::Context;
use crate::{Result, c64};

/// One equation M(λ)x = 0 of a system.
#[derive(Clone, Debug)]
pub struct Block<'a> {
    pub(crate) matrices: Vec<MatRef<'a, c64>>,
    pub(crate) exponents: Option<Vec<Vec<u32>>>,
}

impl<'a> Block<'a> {
    /// λ0 A0 + … + λr Ar, as for [`solve`](crate::solve).
    pub fn pencil(matrices: &[MatRef<'a, c64>]) -> Self {
        Self { matrices: matrices.to_vec(), exponents: None }
    }

    /// Σ λ1^e1 ⋯ λr^er A, as for [`solve_polynomial`](crate::solve_polynomial).
    pub fn polynomial(exponents: &[Vec<u32>], matrices: &[MatRef<'a, c64>]) -> Self {
        Self { matrices: matrices.to_vec(), exponents: Some(exponents.to_vec()) }
    }

    pub(crate) fn parameters(&self) -> usize {
        let of_polynomial = |exponents: &Vec<Vec<u32>>| exponents.first().map_or(1, Vec::len);
        self.exponents.as_ref().map_or(self.matrices.len().saturating_sub(1), of_polynomial)
    }
}

/// Checks the sizes of all the blocks, and then copies them.
pub(crate) fn read_blocks(blocks: &[Block], context: &Context) -> Result<Vec<Problem>> {
    read_admitted(blocks, |r, sizes| memory::admit_given(r, sizes, context))
}

/// The same for work at one λ, which needs no more memory than a few copies of them.
pub(crate) fn read_for_one_lambda(blocks: &[Block], context: &Context) -> Result<Vec<Problem>> {
    read_admitted(blocks, |_, sizes| {
        let [m, n] = [0, 1].map(|k| sizes.iter().map(|(own, _)| own[k]).fold(0, usize::saturating_add));
        memory::admit_one_matrix(m, n, sizes.iter().map(|(own, _)| own[2]).max().unwrap_or(0), context)
    })
}

/// `admit` gets r, and each block's rows, columns and terms, and whether it is a polynomial.
fn read_admitted(
    blocks: &[Block],
    admit: impl FnOnce(usize, &[([usize; 3], bool)]) -> Result<()>,
) -> Result<Vec<Problem>> {
    require!(!blocks.is_empty(), "no block was given");
    let r = blocks[0].parameters();
    let size = |block: &Block| {
        let ((m, n), own) = (Problem::shape(&block.matrices)?, block.parameters());
        require!(own == r, "it has {own} parameters, but the first block has {r}");
        Ok(([m, n, block.matrices.len()], block.exponents.is_some()))
    };
    admit(r, &each_block(blocks, size)?)?;
    each_block(blocks, |block| match &block.exponents {
        Some(exponents) => Problem::polynomial(exponents, &block.matrices),
        None => Problem::pencil(&block.matrices),
    })
}

/// Something of each block, or the first error with the number of its block.
pub(crate) fn each_block<B, T>(blocks: &[B], read: impl Fn(&B) -> Result<T>) -> Result<Vec<T>> {
    blocks.iter().enumerate().map(|(k, block)| read(block).map_err(|error| error.in_block(k))).collect()
}

//! The determinants Γi of a square system of pencils.
//!
//! Γi has the maximal minors of the images A_j x for j ≠ i. With several blocks, Laplace's expansion along the
//! rows of each gives a sum of Kronecker products, which for square blocks is Atkinson's operator determinant.

use std::collections::HashMap;

use faer::{Mat, Scale};
use itertools::Itertools;

use crate::Result;
use crate::kronecker::minors::minors;
use crate::linalg::{Scalar, multinomial};
use crate::runtime::Context;

/// Γ0 to Γr, from the matrices of each block.
pub fn all<T: Scalar>(blocks: &[Vec<Mat<T>>], context: &Context) -> Result<Vec<Mat<T>>> {
    let (mut known, terms) = (HashMap::new(), blocks[0].len());
    let gamma = |i: usize| {
        context.advance(0.01)?;
        expand(blocks, &(0..terms).filter(|&j| j != i).collect_vec(), i, &mut known, context)
    };
    (0..terms).map(gamma).collect()
}

/// The determinant of these blocks in these terms, times −1 to the `parity`. `known` has those of later blocks.
fn expand<T: Scalar>(
    blocks: &[Vec<Mat<T>>],
    terms: &[usize],
    parity: usize,
    known: &mut HashMap<Vec<usize>, Mat<T>>,
    context: &Context,
) -> Result<Mat<T>> {
    let (block, later) = (&blocks[0], &blocks[1..]);
    if later.is_empty() {
        return Ok(of_block(block, terms, parity));
    }
    let mut sum: Option<Mat<T>> = None;
    for places in (0..terms.len()).combinations(block[0].nrows() + 1 - block[0].ncols()) {
        context.poll()?;
        let own = places.iter().map(|&place| terms[place]).collect_vec();
        let others = terms.iter().copied().filter(|j| !own.contains(j)).collect_vec();
        if !known.contains_key(&others) {
            let rest = expand(later, &others, 0, known, context)?;
            known.insert(others.clone(), rest);
        }
        let moves: usize = places.iter().enumerate().map(|(k, place)| place - k).sum();
        let (left, right) = (of_block(block, &own, parity + moves), &known[&others]);
        let size = right.nrows();
        let sum = sum.get_or_insert_with(|| Mat::zeros(left.nrows() * size, left.ncols() * size));
        for (i, j) in (0..left.nrows()).cartesian_product(0..left.ncols()) {
            let mut part = sum.submatrix_mut(i * size, j * size, size, size);
            part += right * Scale(left[(i, j)]);
        }
    }
    Ok(sum.unwrap_or_else(Mat::new))
}

/// That of one block, scaled so that y has the length of a power of x.
fn of_block<T: Scalar>(block: &[Mat<T>], terms: &[usize], parity: usize) -> Mat<T> {
    let mut gamma = minors(&terms.iter().map(|&j| block[j].as_ref()).collect_vec());
    let sign = if parity.is_multiple_of(2) { 1.0 } else { -1.0 };
    for (j, monomial) in (0..block[0].ncols()).combinations_with_replacement(terms.len()).enumerate() {
        let orderings = multinomial(monomial.iter().dedup_with_count().map(|(count, _)| count));
        let factor = T::from(sign / orderings.sqrt());
        gamma.col_as_slice_mut(j).iter_mut().for_each(|entry| *entry *= factor);
    }
    gamma
}

//! The equations that a proof is about, and their total by Bézout's theorem.

use faer::{MatRef, c64};

/// One equation Σ λ^e A x = 0. Any units give a true proof, and good ones make it succeed.
pub struct ExactEquation<'a> {
    pub terms: Vec<(&'a [u32], MatRef<'a, c64>)>,
    /// The powers of two by which rows and columns are multiplied.
    pub rows: &'a [i32],
    pub columns: &'a [i32],
}

/// The total, if the problem is square and that is below 2⁶⁴. `affine` says that λ0 is 1, as for a polynomial.
///
/// A block loses rank in codimension c = m − n + 1, on a set whose degree is the sum of all monomials of degree c in
/// the degrees of its columns.
pub fn total(blocks: &[ExactEquation], affine: bool) -> Option<u64> {
    let (mut product, mut free) = (1u64, blocks[0].terms[0].0.len() - 1);
    for block in blocks {
        let codimension = block.rows.len().checked_sub(block.columns.len())? + 1;
        free = free.checked_sub(codimension)?;
        let mut sums = vec![0u64; codimension + 1];
        sums[0] = 1;
        for j in 0..block.columns.len() {
            let present = block.terms.iter().filter(|(_, a)| a.col(j).iter().any(|z| *z != c64::ZERO));
            let degree =
                if affine { present.map(|(e, _)| e[1..].iter().sum()).max().unwrap_or(0) } else { 1 };
            for k in 1..=codimension {
                sums[k] = sums[k].checked_add(sums[k - 1].checked_mul(u64::from(degree))?)?;
            }
        }
        product = product.checked_mul(sums[codimension])?;
    }
    (free == 0).then_some(product)
}

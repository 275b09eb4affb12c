//! Proofs about the caller's numbers, taken as exact. Nothing here is shared with the solver, or trusts it.
//!
//! **Theorem** (Krawczyk). Let F map Cᵐ to Cᵐ and be a polynomial, let R be any matrix, and let Z be the set of z
//! with |z − z̃| ≤ ρ in each coordinate. If for all z in Z, entry by entry,
//!
//! ```text
//! |R F(z̃)| + |I − R F′(z)| ρ < ρ,
//! ```
//!
//! then z − R F(z) is a contraction of Z. So F has exactly one zero in Z, and F′ is regular there.
//!
//! F is M(λ)x, with one entry of λ and one of each block's x held. A regular zero is a simple eigenvalue. A problem
//! with as many equations as unknowns has a total, by Bézout's theorem, to which each isolated solution and each
//! component adds at least one. So as many distinct simple eigenvalues as the total are all its solutions.
//!
//! `krawczyk.rs` tests the inequality, and `distinct.rs` that enclosures are apart. Both assume IEEE doubles that
//! round to nearest, and add a bound on every rounding error.

mod distinct;
mod krawczyk;
#[cfg(test)]
mod tests;

use faer::{MatRef, c64};

pub use distinct::radius;
pub use krawczyk::Checker;

/// One equation Σ λ^e A x = 0. Any units give a true proof, and good ones make it succeed.
pub struct Block<'a> {
    pub terms: Vec<(&'a [u32], MatRef<'a, c64>)>,
    /// The powers of two by which rows and columns are multiplied.
    pub rows: &'a [i32],
    pub columns: &'a [i32],
}

/// The total, if the problem is square and that is below 2⁶⁴. `affine` says that λ0 is 1, as for a polynomial.
///
/// A block loses rank in codimension c = m − n + 1, on a set whose degree is the sum of all monomials of degree c in
/// the degrees of its columns.
pub fn total(blocks: &[Block], affine: bool) -> Option<u64> {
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

/// The coordinate of λ that is held: λ0 unless that is zero, and then the first that is 1.
fn pivot(lambda: &[c64]) -> Option<usize> {
    lambda.iter().position(|z| *z == c64::ONE).filter(|&p| p == 0 || lambda[0] == c64::ZERO)
}

/// No less than |z|.
fn size(z: c64) -> f64 {
    z.re.abs() + z.im.abs()
}

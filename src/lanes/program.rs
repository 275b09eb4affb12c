//! The matrix polynomials Σ w_k A_k of some blocks, laid out for lanes: a straight-line program for the
//! monomials w_k, and the entries of the A_k.

use std::collections::HashMap;
use std::ops::Range;

use super::entries::Entries;
use super::{Cx, Lanes, Real, length, vectorized};
use crate::problem::{System, Term};

/// Values live in slots: the variables first, then the constant 1, then the products.
pub struct Program<T = f64> {
    pub m: usize,
    pub n: usize,
    pub variables: usize,
    /// The earlier slot and the variable whose product fills each further slot.
    pub products: Vec<(usize, usize)>,
    pub blocks: Vec<MatrixPolynomial<T>>,
}

/// That of one block, and its place among the rows and columns.
pub struct MatrixPolynomial<T> {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
    /// Where its A_k x lie among the images, one after another.
    images: Range<usize>,
    /// The slot of each term's monomial.
    weights: Vec<usize>,
    pub norms: Vec<f64>,
    matrices: Vec<Entries<T>>,
}

impl<T: Real> MatrixPolynomial<T> {
    /// Σ |w_k| ‖A_k‖, against which residuals are measured.
    #[inline(always)]
    pub fn size<V: Lanes>(&self, slots: &[Cx<V>]) -> V {
        let mut sum = V::splat(0.0);
        for (&slot, &norm) in self.weights.iter().zip(&self.norms) {
            sum = sum.plus(slots[slot].square().sqrt(), V::splat(norm));
        }
        sum
    }

    /// Adds its row i of Σ w_k A_k.
    #[inline(always)]
    pub fn add_row<V: Lanes<Real = T>>(&self, slots: &[Cx<V>], i: usize, row: &mut [Cx<V>]) {
        let mut k = 0;
        while k < self.matrices.len() {
            k += Entries::add_rows(&self.matrices[k..], i, (slots, &self.weights[k..]), row);
        }
    }

    /// The last entry of that row.
    #[inline(always)]
    pub fn last<V: Lanes<Real = T>>(&self, slots: &[Cx<V>], i: usize) -> Cx<V> {
        let mut sum = Cx::real(0.0);
        for (matrix, &slot) in self.matrices.iter().zip(&self.weights) {
            sum = matrix.add_last(i, self.columns.len(), slots[slot], sum);
        }
        sum
    }
}

impl<T: Real> Program<T> {
    pub fn of(system: &System) -> Self {
        Self::new(system.singles().iter().map(|block| &block.terms[..]))
    }

    /// From the terms of each block.
    pub fn new<'a>(blocks: impl IntoIterator<Item = &'a [Term]>) -> Self {
        let mut program = Self { m: 0, n: 0, variables: 0, products: Vec::new(), blocks: Vec::new() };
        let mut slots = None;
        for terms in blocks {
            let ((m, n), variables) = (terms[0].matrix.shape(), terms[0].exponents.len());
            let slot = |term: &Term| {
                let mut factors =
                    (0..variables).flat_map(|v| std::iter::repeat_n(v, term.exponents[v] as usize));
                let first = factors.next().unwrap_or(variables);
                factors.fold(first, |slot, v| {
                    *slots.get_or_insert_with(HashMap::new).entry((slot, v)).or_insert_with(|| {
                        program.products.push((slot, v));
                        variables + program.products.len()
                    })
                })
            };
            let (weights, first) = (terms.iter().map(slot).collect(), program.image_count());
            program.blocks.push(MatrixPolynomial {
                rows: program.m..program.m + m,
                columns: program.n..program.n + n,
                images: first..first + terms.len() * m,
                weights,
                norms: terms.iter().map(|term| term.norm).collect(),
                matrices: terms.iter().map(|term| Entries::of(&term.matrix)).collect(),
            });
            (program.m, program.n, program.variables) = (program.m + m, program.n + n, variables);
        }
        program
    }

    /// Floating-point operations in one product with a vector.
    pub fn flops(&self) -> f64 {
        let entries: usize = self.blocks.iter().flat_map(|block| &block.matrices).map(Entries::count).sum();
        8.0 * (entries + self.image_count()) as f64
    }

    pub fn slot_count(&self) -> usize {
        self.variables + 1 + self.products.len()
    }

    /// The entries of all the images.
    pub fn image_count(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.images.end)
    }

    /// Fills the slots after the variables.
    #[inline(always)]
    pub fn evaluate_monomials<V: Lanes>(&self, slots: &mut [Cx<V>]) {
        slots[self.variables] = Cx::real(1.0);
        for (k, &(slot, variable)) in self.products.iter().enumerate() {
            slots[self.variables + 1 + k] = slots[slot] * slots[variable];
        }
    }

    /// The images A_k x.
    pub fn images<V: Lanes<Real = T>>(&self, x: &[Cx<V>], images: &mut [Cx<V>]) {
        vectorized!({
            for block in &self.blocks {
                let images = images[block.images.clone()].chunks_exact_mut(block.rows.len());
                for (matrix, image) in block.matrices.iter().zip(images) {
                    matrix.apply(&x[block.columns.clone()], image);
                }
            }
        })
    }

    /// sum += Σ w_k · (image k), with the w_k read from `slots`.
    pub fn combine<V: Lanes>(&self, slots: &[Cx<V>], images: &[Cx<V>], sum: &mut [Cx<V>]) {
        vectorized!({
            for block in &self.blocks {
                let (sum, mut images) = (&mut sum[block.rows.clone()], &images[block.images.start..]);
                let (m, (fours, rest)) = (sum.len(), block.weights.as_chunks::<4>());
                for &[a, b, c, d] in fours {
                    add_images(sum, [slots[a], slots[b], slots[c], slots[d]], images);
                    images = &images[4 * m..];
                }
                match *rest {
                    [a, b, c] => add_images(sum, [slots[a], slots[b], slots[c]], images),
                    [a, b] => add_images(sum, [slots[a], slots[b]], images),
                    [a] => add_images(sum, [slots[a]], images),
                    _ => {}
                }
            }
        })
    }

    /// The backward errors of the blocks, added as squares.
    #[inline(always)]
    pub fn error<V: Lanes>(&self, slots: &[Cx<V>], x: &[Cx<V>], residual: &[Cx<V>]) -> V {
        let mut sum = V::splat(0.0);
        for block in &self.blocks {
            let error = length(&residual[block.rows.clone()])
                / (block.size(slots) * length(&x[block.columns.clone()]));
            if self.blocks.len() == 1 {
                return error;
            }
            sum = sum.plus(error, error);
        }
        sum.sqrt()
    }

    /// Gives each block's part of x unit length.
    #[inline(always)]
    pub fn normalize<V: Lanes>(&self, x: &mut [Cx<V>]) {
        for block in &self.blocks {
            super::normalize(&mut x[block.columns.clone()]);
        }
    }
}

#[inline(always)]
fn add_images<V: Lanes, const COUNT: usize>(sum: &mut [Cx<V>], weights: [Cx<V>; COUNT], images: &[Cx<V>]) {
    let m = sum.len();
    let mut rows = [&images[..m]; COUNT];
    for k in 0..COUNT {
        rows[k] = &images[k * m..][..m];
    }
    for i in 0..m {
        let mut entry = sum[i];
        for k in 0..COUNT {
            entry = entry.plus(weights[k], rows[k][i]);
        }
        sum[i] = entry;
    }
}

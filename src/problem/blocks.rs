//! Systems of several blocks M_k(λ) x_k = 0 that share λ. A single matrix is the case of one block.
//!
//! The terms of such a system are block diagonal, and its x is [x_1; x_2; …] with each part of unit length. So
//! the equations are still M(λ)x = 0, and only what concerns the scale of x, or a rank, goes block by block.
//! Block k loses rank in codimension c_k = m_k − n_k + 1, and the system is square when those add up to r.

use std::collections::BTreeMap;
use std::ops::Range;

use faer::Mat;
use itertools::Itertools;

use super::System;
use crate::linalg::dense::Singular;
use crate::linalg::{binomial, vector};
use crate::runtime::Random;
use crate::{Result, c64};

/// A block, and its place in the whole.
pub struct PlacedBlock<'a> {
    pub system: &'a System,
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

/// The block diagonal matrix for each list of exponents, from the shapes and the terms of the blocks.
pub fn diagonal<'a, T: IntoIterator<Item = (&'a Vec<u32>, &'a Mat<c64>)>>(
    blocks: Vec<((usize, usize), T)>,
) -> Vec<(Vec<u32>, Mat<c64>)> {
    let (m, n) = blocks.iter().fold((0, 0), |(m, n), ((rows, columns), _)| (m + rows, n + columns));
    let (mut sums, mut i, mut j) = (BTreeMap::new(), 0, 0);
    for ((rows, columns), terms) in blocks {
        for (exponents, matrix) in terms {
            let sum = sums.entry(exponents.clone()).or_insert_with(|| Mat::zeros(m, n));
            sum.submatrix_mut(i, j, rows, columns).copy_from(matrix);
        }
        (i, j) = (i + rows, j + columns);
    }
    sums.into_iter().rev().collect()
}

impl System {
    /// The system of one or more single blocks.
    pub fn stacked(mut stack: Vec<Self>) -> Self {
        if stack.len() == 1 {
            return stack.swap_remove(0);
        }
        let blocks = stack.iter().map(|block| {
            ((block.m, block.n), block.terms.iter().map(|term| (&term.exponents, &term.matrix)))
        });
        let degrees = stack.iter().flat_map(|block| block.degrees.iter().copied()).collect();
        let units = stack.iter().flat_map(|block| (0..block.m).map(|i| block.row_weight(i).sqrt()));
        let whole = Self {
            real: stack.iter().all(|block| block.real),
            affine: stack[0].affine,
            row_units: units.collect(),
            graded: stack.iter().any(|block| block.graded),
            ..Self::new(stack[0].r, degrees, diagonal(blocks.collect()))
        };
        Self { stack, ..whole }
    }

    /// The blocks, each as a system of its own.
    pub fn singles(&self) -> &[Self] {
        if self.stack.is_empty() { std::slice::from_ref(self) } else { &self.stack }
    }

    pub fn is_single(&self) -> bool {
        self.stack.is_empty()
    }

    pub fn blocks(&self) -> impl Iterator<Item = PlacedBlock<'_>> {
        self.singles().iter().scan((0, 0), |(i, j), system| {
            (*i, *j) = (*i + system.m, *j + system.n);
            Some(PlacedBlock { system, rows: *i - system.m..*i, columns: *j - system.n..*j })
        })
    }

    /// The system with each block replaced.
    pub fn map_blocks(&self, map: impl FnMut(&Self) -> Self) -> Self {
        Self::stacked(self.singles().iter().map(map).collect())
    }

    /// Each block's part of x.
    pub fn split<'x>(&self, mut x: &'x mut [c64]) -> impl Iterator<Item = &'x mut [c64]> {
        self.singles().iter().flat_map(move |block| x.split_off_mut(..block.n))
    }

    /// The codimension in which a single block loses rank as a rule; 0 if it is wide.
    pub fn codimension(&self) -> usize {
        (self.m + 1).saturating_sub(self.n)
    }

    /// Whether it has several blocks, and too many rows or a wide block.
    pub fn is_reducible(&self) -> bool {
        !self.is_single() && (self.is_tall() || self.stack.iter().any(|block| block.codimension() == 0))
    }

    /// Whether it has as many equations as unknowns, and no wide block. Then it has [`Self::count`] solutions as a rule.
    pub fn is_square(&self) -> bool {
        self.m == self.square_rows() && !self.is_reducible()
    }

    /// The least multiplicity of an isolated point of a square system, where its blocks have these nullities.
    pub fn least_multiplicity(&self, nullities: &[usize]) -> usize {
        let blocks = self.singles().iter().map(Self::codimension).zip(nullities);
        blocks.map(|(c, nullity)| binomial((nullity + c).saturating_sub(1), c)).product::<f64>() as usize
    }

    /// For each block, the x that comes nearest to a null vector at λ.
    pub fn null_vectors(&self, lambda: &[c64]) -> Result<Vec<c64>> {
        let vector = |block: &Self| Ok(Singular::of(block.at(lambda).as_ref())?.last_vector());
        self.singles().iter().map(vector).flatten_ok().collect()
    }

    /// Turns each part of x so that its largest entry is real.
    pub fn align(&self, x: &mut [c64]) {
        for part in self.split(x) {
            let largest = part[vector::largest(part)];
            let turn = largest.conj() / vector::abs(largest);
            part.iter_mut().for_each(|z| *z *= turn);
        }
    }

    /// Blocks whose codimensions reach r, ascending: the cheapest, once the first `skipped` have gone last.
    pub fn choose_blocks(&self, r: usize, skipped: usize) -> Vec<usize> {
        let blocks = self.singles();
        let mut order =
            (0..blocks.len()).sorted_by_key(|&k| blocks[k].degrees.iter().sum::<u32>()).collect_vec();
        order.rotate_left(skipped % blocks.len());
        let mut left = r;
        let wanted = |&k: &usize| {
            let before = left;
            left = left.saturating_sub(blocks[k].codimension());
            before > 0
        };
        order.into_iter().take_while(wanted).sorted().collect()
    }

    /// Those blocks, with random combinations of rows in place of some so that they are square in r parameters.
    pub fn subsystem(&self, chosen: &[usize], r: usize, random: &Random) -> Self {
        let blocks = chosen.iter().map(|&k| &self.singles()[k]);
        let mut spare = blocks.clone().map(Self::codimension).sum::<usize>().saturating_sub(r);
        let projected = |block: &Self| {
            let fewer = spare.min(block.codimension().saturating_sub(1));
            spare -= fewer;
            if fewer == 0 { block.clone() } else { block.project(block.m - fewer, random) }
        };
        Self::stacked(blocks.map(projected).collect())
    }

    /// The rows and the columns of [`Self::product`].
    pub fn product_shape(&self) -> (f64, f64) {
        let columns: f64 = self.singles().iter().map(|block| block.n as f64).product();
        (self.singles().iter().map(|block| columns / block.n as f64 * block.m as f64).sum(), columns)
    }

    /// The single tall block [M_1 ⊗ I ⊗ …; I ⊗ M_2 ⊗ …; …], whose null vectors are the x_1 ⊗ x_2 ⊗ …. It has the
    /// same solutions, nullities and multiplicities. A polynomial's is homogeneous only once it is reshaped.
    pub fn product(&self) -> Self {
        let (m, n) = self.product_shape();
        let (m, n, mut sums) = (m as usize, n as usize, BTreeMap::new());
        let (mut first, mut stride) = (0, n);
        for block in self.singles() {
            stride /= block.n;
            for term in &block.terms {
                let sum = sums.entry(term.exponents.clone()).or_insert_with(|| Mat::zeros(m, n));
                for (column, i) in (0..n).cartesian_product(0..block.m) {
                    let (before, after) = (column / (stride * block.n), column % stride);
                    let row = first + (before * block.m + i) * stride + after;
                    sum[(row, column)] = term.matrix[(i, column / stride % block.n)];
                }
            }
            first += n / block.n * block.m;
        }
        let (top, parts) = (self.degrees.iter().copied().max().unwrap_or(0), sums.into_iter().collect());
        Self { real: self.real, affine: self.affine, ..Self::new(self.r, vec![top; n], parts) }
    }

    /// The parts of x that belong to some blocks.
    pub fn select(&self, chosen: &[usize], x: &[c64]) -> Vec<c64> {
        let parts = self.blocks().enumerate().filter(|(k, _)| chosen.contains(k));
        parts.flat_map(|(_, block)| x[block.columns].iter().copied()).collect()
    }
}

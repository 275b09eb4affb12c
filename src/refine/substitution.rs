//! The eigenvectors of a block triangular problem in one parameter, by substitution.

use std::ops::Range;

use itertools::Itertools;

use crate::c64;
use crate::linalg::graph::DiagonalBlock;
use crate::linalg::lu::Lu;
use crate::linalg::twofold::Twofold;
use crate::linalg::vector::{self, ZERO, abs};
use crate::linalg::{exponent, modulus, reciprocal, scale, size};
use crate::problem::{Point, System};

/// A vector may grow from block to block, beyond the range of a double. It is scaled down once it reaches this.
const LARGE: f64 = 1e30;

/// The system with its rows and columns in the order of the blocks.
pub struct Form<'a> {
    system: &'a System,
    rows: Vec<usize>,
    columns: Vec<usize>,
    blocks: Vec<Range<usize>>,
    /// For each column and term, the first row that is not zero and the entries from there to the end of its block.
    entries: Vec<Vec<(usize, Vec<c64>)>>,
}

impl<'a> Form<'a> {
    pub fn new(system: &'a System, blocks: &[DiagonalBlock]) -> Self {
        let rows = blocks.iter().flat_map(|block| block.rows.iter().copied()).collect_vec();
        let (mut columns, mut ranges, mut entries) = (Vec::new(), Vec::new(), Vec::new());
        for block in blocks {
            let range = columns.len()..columns.len() + block.columns.len();
            for &j in &block.columns {
                let of_term = |column: &[c64]| {
                    let first =
                        rows[..range.end].iter().position(|&i| column[i] != ZERO).unwrap_or(range.end);
                    (first, rows[first..range.end].iter().map(|&i| column[i]).collect())
                };
                entries.push(system.terms.iter().map(|term| of_term(term.matrix.col_as_slice(j))).collect());
            }
            columns.extend(&block.columns);
            ranges.push(range);
        }
        Self { system, rows, columns, blocks: ranges, entries }
    }

    /// For each term, its weight and the part of column j that it has in these rows, with the first of those.
    fn parts(
        &self,
        weights: &[c64],
        j: usize,
        rows: Range<usize>,
    ) -> impl Iterator<Item = (c64, usize, &[c64])> {
        weights.iter().zip(&self.entries[j]).filter_map(move |(weight, (first, entries))| {
            let start = rows.start.max(*first);
            (start < rows.end).then(|| (*weight, start, &entries[start - first..rows.end - first]))
        })
    }

    /// Divides a block's part of v by that block, or by its transpose.
    fn divide(&self, weights: &[c64], block: Range<usize>, v: &mut [c64], transposed: bool) {
        let entry = |i: usize, j: usize| {
            self.parts(weights, j, i..i + 1).map(|(weight, _, own)| weight * own[0]).sum()
        };
        let first: c64 = entry(block.start, block.start);
        if block.len() == 1 && size(first) > LARGE.recip() {
            v[block.start] *= reciprocal(first);
        } else {
            let entries = block.clone().cartesian_product(block.clone()).map(|(i, j)| entry(i, j)).collect();
            let side = v[block.clone()].iter().copied().map(Twofold::from).collect_vec();
            let solved = Lu::<c64>::new(entries).solve(&side, transposed);
            v[block.clone()].iter_mut().zip(solved).for_each(|(entry, z)| *entry = z.high);
        }
        if let Some(shift) = v[block].iter().filter(|z| size(**z) > LARGE).filter_map(|z| exponent(*z)).max()
        {
            v.iter_mut().for_each(|z| *z = scale(*z, -shift));
        }
    }

    /// A simple eigenvalue of one block, with the eigenvector and the sensitivities that it has in the whole.
    pub fn extended(&self, index: usize, mut point: Point) -> Point {
        let (system, own) = (self.system, self.blocks[index].clone());
        let weights = system.terms.iter().map(|term| term.weight(&point.lambda)).collect_vec();
        let (mut right, mut left) = (vec![ZERO; system.n], vec![ZERO; system.n]);
        right[own.clone()].copy_from_slice(&point.x);
        for (k, block) in self.blocks[..=index].iter().enumerate().rev() {
            if k < index {
                self.divide(&weights, block.clone(), &mut right, false);
            }
            for j in block.clone() {
                for (weight, start, entries) in self.parts(&weights, j, 0..block.start) {
                    let factor = -weight * right[j];
                    vector::add_multiple(&mut right[start..], factor, entries);
                }
            }
        }
        // The block is singular to rounding, so one step of inverse iteration gives its left null vector.
        left[own.clone()].copy_from_slice(&vector::conjugate(&point.x));
        for (k, block) in self.blocks.iter().enumerate().skip(index) {
            for j in block.clone().filter(|_| k > index) {
                let parts = self.parts(&weights, j, own.start..block.start);
                left[j] = -parts
                    .map(|(weight, start, entries)| weight * vector::dot(entries, &left[start..]))
                    .sum::<c64>();
            }
            self.divide(&weights, block.clone(), &mut left, true);
        }
        vector::normalize_any(&mut right);
        // The two vectors overlap in that block alone.
        let tangent = vector::tangent(&point.lambda);
        let slopes = system.terms.iter().map(|term| term.slope(&point.lambda, &tangent)).collect_vec();
        let of_column = |j: usize| {
            let parts = self.parts(&slopes, j, own.clone());
            right[j]
                * parts
                    .map(|(weight, start, entries)| weight * vector::dot(entries, &left[start..]))
                    .sum::<c64>()
        };
        let slope: c64 = own.clone().map(of_column).sum();
        let [x, y] = [(&self.columns, right), (&self.rows, left)].map(|(places, values)| {
            let mut v = vec![ZERO; system.n];
            places.iter().zip(values).for_each(|(&k, z)| v[k] = z);
            v
        });
        let response = (system.weighted_norm(&y) / modulus(slope)).min(f64::MAX.sqrt());
        (point.sensitivity, point.x) = (tangent.map(|z| abs(z) * response).to_vec(), x);
        point
    }
}

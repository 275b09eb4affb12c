//! The operator T whose eigenvalues are 1/δ, for the solutions at which μ is δ away from a centre.
//!
//! There are two parameters, and a block is G + δB + νC. G is taken at a random value of the other
//! coordinate ν, so that it has full rank, and each block becomes I + δE + νK with K triangular. Eliminating ν
//! from two such equations leaves X K2ᵀ − K1 X + δ(E1 X K2ᵀ − K1 X E2ᵀ) = 0 for X = x1 x2ᵀ. A block with one
//! more row than columns is paired with itself, and X is symmetric.

use faer::linalg::matmul::triangular::{BlockStructure, matmul};
use faer::linalg::solvers::SolveLstsq;
use faer::{Accum, Col, Mat, MatRef, Par, Scale};

use crate::linalg::qz::Qz;
use crate::linalg::subspaces::right_subspace;
use crate::linalg::vector::{self, ONE, ZERO, abs};
use crate::linalg::{dense, sylvester};
use crate::precision::SHARP;
use crate::problem::System;
use crate::runtime::memory::COMPLEX;
use crate::runtime::{Context, Work};
use crate::{Result, c64};

/// The work of a Schur form and of one step, over n³.
const SCHUR: f64 = 400.0;
const STEP: f64 = 32.0;
/// Eigenvectors of at most this condition leave errors below those that locking allows.
const CONDITION: f64 = 1e4;

pub struct Operator {
    blocks: Vec<Reduced>,
    /// The ν of G.
    origin: c64,
}

/// E and K. A block with one more row has a zero row below its I.
pub struct Reduced {
    e: Mat<c64>,
    k: Mat<c64>,
    /// Whether K is diagonal, which halves the work of a step.
    diagonal: bool,
}

/// Rows without parameters, such as boundary conditions, would make K singular in each block. What is left on their
/// null space has the same finite solutions.
fn without_constant_rows(matrices: [Mat<c64>; 3]) -> [Mat<c64>; 3] {
    let (m, n) = matrices[0].shape();
    let is_constant =
        |i: &usize| matrices[1..].iter().all(|matrix| matrix.row(*i).iter().all(|z| *z == ZERO));
    let (constant, others): (Vec<usize>, Vec<usize>) = (0..m).partition(is_constant);
    if !(1..n).contains(&constant.len()) {
        return matrices;
    }
    let mut normals = Mat::from_fn(n, constant.len(), |j, k| matrices[0][(constant[k], j)].conj());
    (0..constant.len()).for_each(|k| _ = vector::normalize(normals.col_as_slice_mut(k)));
    if dense::least_singular_value(normals.as_ref()) < SHARP {
        return matrices;
    }
    let basis = dense::complement(normals.as_ref());
    matrices.map(|matrix| Mat::from_fn(others.len(), n, |i, j| matrix[(others[i], j)]) * &basis)
}

impl Reduced {
    fn new(matrices: [Mat<c64>; 3], poll: &dyn Fn() -> Result<()>) -> Result<Option<Self>> {
        let transposed = |matrices: [Mat<c64>; 3]| matrices.map(|matrix| matrix.transpose().to_owned());
        let mut matrices = without_constant_rows(matrices);
        if matrices[0].nrows() == matrices[0].ncols() {
            matrices = transposed(without_constant_rows(transposed(matrices)));
        }
        let [g, b, c] = matrices;
        let (n, qr) = (g.ncols(), g.qr());
        let q = qr.compute_Q();
        let [e, k] = [b, c].map(|matrix| {
            let mut reduced = q.adjoint() * matrix;
            qr.thin_R().solve_upper_triangular_in_place(reduced.subrows_mut(0, n));
            reduced
        });
        if !(e.is_all_finite() && k.is_all_finite()) {
            return Ok(None);
        }
        Ok(Qz::schur(k.subrows(0, n), poll)?.map(|Qz { s, z, .. }| {
            let (mut e, mut k) = (e * &z, k * &z);
            let top = z.adjoint() * e.subrows(0, n);
            e.subrows_mut(0, n).copy_from(top);
            k.subrows_mut(0, n).copy_from(s);
            Self { e, k, diagonal: false }.diagonalized()
        }))
    }

    /// A square block in the eigenvectors of K, if those are well-conditioned.
    fn diagonalized(self) -> Self {
        let n = self.k.ncols();
        if self.k.nrows() > n {
            return self;
        }
        let (mut vectors, mut inverse) = (Mat::zeros(n, n), Mat::identity(n, n));
        for j in 0..n {
            vectors.subcols_mut(j, 1).copy_from(right_subspace(self.k.as_ref(), &[j]));
            vector::normalize(vectors.col_as_slice_mut(j));
        }
        vectors.solve_upper_triangular_in_place(&mut inverse);
        if !(inverse.is_all_finite() && inverse.norm_l2() <= CONDITION) {
            return self;
        }
        let k = Mat::from_fn(n, n, |i, j| if i == j { self.k[(i, i)] } else { ZERO });
        Self { e: inverse * self.e * vectors, k, diagonal: true }
    }

    /// K X.
    fn times_k(&self, x: MatRef<c64>) -> Mat<c64> {
        if self.diagonal {
            return self.k.diagonal() * x;
        }
        let (n, full) = (self.k.ncols(), BlockStructure::Rectangular);
        let mut product = Mat::zeros(self.k.nrows(), x.ncols());
        let ((top, mut last), (triangle, row)) = (product.split_at_row_mut(n), self.k.split_at_row(n));
        matmul(top, full, Accum::Replace, triangle, BlockStructure::TriangularUpper, x, full, ONE, Par::Seq);
        last.copy_from(row * x);
        product
    }

    /// The ν at which the block has null vectors among so many combinations of the columns of X; and how well
    /// they are determined.
    fn values(&self, x: MatRef<c64>, offset: c64, count: usize, context: &Context) -> (Vec<c64>, f64) {
        let n = self.k.ncols();
        let sketch = x * Mat::from_fn(x.ncols(), count.min(n), |_, _| context.random.gaussian(false));
        let qr = sketch.qr();
        let diagonal = qr.thin_R().diagonal().column_vector();
        let rank = diagonal.iter().take_while(|z| abs(**z) >= SHARP * abs(diagonal[0])).count();
        let basis = qr.compute_thin_Q().subcols(0, rank).to_owned();
        let (mut constant, slope) = (&self.e * &basis * Scale(offset), &self.k * &basis);
        let mut top = constant.subrows_mut(0, n);
        top += &basis;
        let small = -slope.qr().solve_lstsq(&constant);
        let values = small.is_all_finite().then(|| small.eigenvalues().ok()).flatten();
        (values.unwrap_or_default(), slope.norm_l2() / self.k.norm_l2())
    }
}

impl Operator {
    /// The work of making it and applying it so many times, if the system has one.
    pub fn work(system: &System, steps: f64) -> Option<f64> {
        let sizes = system.singles().iter().map(|block| block.n as f64);
        let (largest, sum) = (sizes.clone().fold(0.0, f64::max), sizes.product::<f64>());
        let entries = if system.is_single() { sum * sum } else { sum };
        let takes = system.r == 2 && system.is_square() && system.degrees.iter().all(|&degree| degree <= 1);
        takes.then_some(largest * (SCHUR * largest * largest + STEP * entries * steps))
    }

    /// `None` if no G has full rank.
    pub fn new(system: &System, parameter: usize, centre: c64, context: &Context) -> Result<Option<Self>> {
        let order = system.m as f64;
        context.reserve_beside(12.0 * COMPLEX * order * order, || "the Krylov route".into())?;
        let (other, blocks) = (context.random.phase() * (1.0 + abs(centre)), system.singles());
        let mut lambda = [ONE, other, other];
        lambda[parameter] = centre;
        let unit = |i: usize| [0, 1, 2].map(|k| c64::from(f64::from(k == i)));
        let matrices = |block: &System| {
            // With infinity left out, a column without parameters has the degree 0.
            let pencil = block.with_degrees(vec![1; block.n]);
            [lambda, unit(parameter), unit(3 - parameter)].map(|point| pencil.at(&point))
        };
        let work = Work { tasks: blocks.len(), flops: Self::work(system, 0.0).unwrap_or(0.0), progress: 0.2 };
        let reduced =
            context.map(work, || (), |(), k, pulse| Reduced::new(matrices(&blocks[k]), &|| pulse.poll()))?;
        Ok(reduced.into_iter().collect::<Result<Option<_>>>()?.map(|blocks| Self { blocks, origin: other }))
    }

    /// The length of its vectors.
    pub fn size(&self) -> usize {
        match &self.blocks[..] {
            [block] => block.k.nrows() * block.k.ncols() / 2,
            blocks => blocks.iter().map(|block| block.k.ncols()).product(),
        }
    }

    pub fn apply(&self, vector: &Col<c64>, context: &Context) -> Result<Col<c64>> {
        let blocks = &self.blocks;
        let (x, first) = (unpack(blocks, vector), &blocks[0]);
        let flops = STEP * (x.nrows() * x.ncols() * x.nrows().max(x.ncols())) as f64;
        let Some(second) = blocks.get(1) else {
            context.spend(flops);
            let half = first.times_k(x.as_ref()) * first.e.transpose();
            let solved = sylvester::solve_bordered(first.k.as_ref(), (&half - half.transpose()).as_ref());
            let packed: Vec<c64> =
                (0..x.ncols()).flat_map(|j| &solved.col_as_slice(j)[..=j]).copied().collect();
            return Ok(Col::from_iter(packed));
        };
        let half = |side: usize| match side {
            0 => first.times_k(x.as_ref()) * second.e.transpose(),
            _ => &first.e * second.times_k(x.transpose()).transpose(),
        };
        let halves = context.map(Work { tasks: 2, flops, progress: 0.0 }, || (), |(), side, _| half(side))?;
        let mut solved = &halves[0] - &halves[1];
        if first.diagonal && second.diagonal {
            let [own, other] = [first, second].map(|block| block.k.diagonal().column_vector().to_owned());
            for j in 0..x.ncols() {
                solved
                    .col_as_slice_mut(j)
                    .iter_mut()
                    .zip(own.iter())
                    .for_each(|(entry, own)| *entry /= other[j] - own);
            }
        } else {
            sylvester::solve(first.k.as_ref(), second.k.as_ref(), solved.as_mut());
        }
        Ok(Col::from_iter((0..x.ncols()).flat_map(|j| solved.col_as_slice(j)).copied()))
    }

    /// The ν of the solutions whose eigenvectors make up this one, which are at most `mixed`.
    pub fn other_coordinates(
        &self,
        vector: &Col<c64>,
        offset: c64,
        mixed: usize,
        context: &Context,
    ) -> Vec<c64> {
        let Self { blocks, origin } = self;
        let x = unpack(blocks, vector);
        let sides = blocks.iter().zip([x.as_ref(), x.transpose()]);
        let mut sides: Vec<_> = sides.map(|(block, x)| block.values(x, offset, mixed, context)).collect();
        sides.sort_by(|a, b| b.1.total_cmp(&a.1));
        sides.into_iter().take(mixed).flat_map(|(values, _)| values).map(|value| origin + value).collect()
    }
}

/// X, from its columns or from their upper parts.
fn unpack(blocks: &[Reduced], vector: &Col<c64>) -> Mat<c64> {
    let n = blocks[0].k.ncols();
    match blocks.get(1) {
        Some(second) => Mat::from_fn(n, second.k.ncols(), |i, j| vector[i + j * n]),
        None => Mat::from_fn(n, n, |i, j| vector[i.min(j) + i.max(j) * (i.max(j) + 1) / 2]),
    }
}

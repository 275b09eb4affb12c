//! The caller's blocks, dense or sparse, before a route is chosen.

use super::block::Matrix;
use crate::budget::memory;
use crate::linalg::sparse::Sparse;
use crate::linalg::vector;
use crate::problem::{Problem, SparseProblem};
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Error, Result, c64};

pub enum Input {
    Dense(Vec<Problem>),
    Sparse(Vec<SparseProblem>),
}

/// What can be known of a block without its entries.
pub struct Shape<'a> {
    pub m: usize,
    pub n: usize,
    /// The powers of λ1, …, λr in each term.
    pub exponents: Vec<&'a [u32]>,
}

impl Shape<'_> {
    pub fn degree(&self) -> u32 {
        self.exponents.iter().map(|powers| powers.iter().sum()).max().unwrap_or(0)
    }
}

fn shape<T>(m: usize, n: usize, terms: &[(Vec<u32>, T)]) -> Shape<'_> {
    Shape { m, n, exponents: terms.iter().map(|(powers, _)| &powers[1..]).collect() }
}

impl Input {
    pub fn shapes(&self) -> Vec<Shape<'_>> {
        match self {
            Self::Dense(all) => all.iter().map(|own| shape(own.m, own.n, &own.terms)).collect(),
            Self::Sparse(all) => all.iter().map(|own| shape(own.m, own.n, &own.terms)).collect(),
        }
    }

    pub fn r(&self) -> usize {
        match self {
            Self::Dense(all) => all[0].r,
            Self::Sparse(all) => all[0].r,
        }
    }

    /// Whether it has r square blocks.
    pub fn is_square(&self) -> bool {
        let shapes = self.shapes();
        shapes.len() == self.r() && shapes.iter().all(|shape| shape.m == shape.n)
    }

    /// The most eigenvalues that such blocks can have.
    pub fn count(&self) -> f64 {
        self.shapes().iter().map(|shape| shape.n as f64 * f64::from(shape.degree())).product()
    }

    pub fn largest(&self) -> usize {
        self.shapes().iter().map(|shape| shape.n).max().unwrap_or(0)
    }

    /// About the bytes that it takes.
    pub fn bytes(&self) -> f64 {
        match self {
            Self::Dense(all) => {
                all.iter().map(|own| COMPLEX * (own.m * own.n * own.terms.len()) as f64).sum()
            }
            Self::Sparse(all) => {
                let terms = all.iter().flat_map(|own| &own.terms);
                terms.map(|(_, term)| (COMPLEX + 8.0) * (term.values.len() + term.ncols()) as f64).sum()
            }
        }
    }

    /// The terms of a square block.
    pub fn matrices(&self, k: usize) -> Vec<Matrix> {
        match self {
            Self::Dense(all) => all[k].terms.iter().map(|(_, term)| Matrix::of_dense(term)).collect(),
            Self::Sparse(all) => all[k].terms.iter().map(|(_, term)| Matrix::of_sparse(term)).collect(),
        }
    }

    /// Each term of block k times a vector.
    pub fn images(&self, k: usize, x: &[c64]) -> Vec<Vec<c64>> {
        match self {
            Self::Dense(all) => {
                all[k].terms.iter().map(|(_, term)| vector::apply(term.as_ref(), x)).collect()
            }
            Self::Sparse(all) => {
                let image = |(_, term): &(_, Sparse)| {
                    let mut sum = vec![c64::ZERO; all[k].m];
                    term.entries().for_each(|(i, j, z)| sum[i] += z * x[j]);
                    sum
                };
                all[k].terms.iter().map(image).collect()
            }
        }
    }

    pub fn dense(&self, context: &Context) -> Result<Vec<Problem>> {
        let all = match self {
            Self::Dense(all) => return Ok(all.clone()),
            Self::Sparse(all) => all,
        };
        let sizes: Vec<_> = all.iter().map(|own| ([own.m, own.n, own.terms.len()], own.affine)).collect();
        memory::admit_given(self.r(), &sizes, context).map_err(|error| match error {
            Error::TooLarge(reason) => Error::TooLarge(format!(
                "{reason}. A problem stays sparse only with wanted, indices or a box that has ends, the default method, and r square blocks"
            )),
            error => error,
        })?;
        Ok(all.iter().map(SparseProblem::dense).collect())
    }

    pub fn into_dense(self, context: &Context) -> Result<Vec<Problem>> {
        if let Self::Dense(all) = self { Ok(all) } else { self.dense(context) }
    }
}

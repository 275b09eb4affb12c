//! A point near a given one at which every block can be inverted, as the given one may be an eigenvalue.

use super::block::{Block, Factors, Form, is_real};
use super::system::System;
use crate::linalg::vector;
use crate::precision::EXACT;
use crate::runtime::Context;
use crate::{Result, c64};

/// The first offset, against the size of the point; the factor between offsets; and their number.
const OFFSETS: (f64, f64, i32) = (1e-12, 100.0, 7);

pub struct Base {
    pub lambda: Vec<c64>,
    pub factors: Vec<Factors>,
}

/// It is real if the point is. Memory is reserved for so many vectors as well. `None` if every λ seems a solution.
pub fn near(system: &System, point: &[c64], vectors: f64, context: &Context) -> Result<Option<Base>> {
    let (real, size) = (is_real(point), 1.0 + vector::norm(point));
    for offset in [0.0].into_iter().chain((0..OFFSETS.2).map(|k| OFFSETS.0 * OFFSETS.1.powi(k))) {
        let mut lambda = point.to_vec();
        vector::add_multiple(
            &mut lambda,
            (offset * size).into(),
            &context.random.direction(point.len(), real),
        );
        let mut factors = Vec::new();
        for k in 0..system.r() {
            context.poll()?;
            let (block, own) = (&system.blocks[k], factor(system, k, &lambda, vectors, context)?);
            match own {
                Some(own) if is_regular(block, &block.at(&lambda), &own, context)? => factors.push(own),
                _ => break,
            }
        }
        if factors.len() == system.r() {
            return Ok(Some(Base { lambda, factors }));
        }
    }
    Ok(None)
}

/// A sparse matrix that is definite needs no pivoting, and has far smaller factors without.
fn factor(
    system: &System,
    k: usize,
    lambda: &[c64],
    vectors: f64,
    context: &Context,
) -> Result<Option<Factors>> {
    let (block, real) = (&system.blocks[k], is_real(lambda));
    let (weights, reserve) =
        (block.at(lambda), |form| Block::reserve(&system.blocks, form, real, vectors, context));
    if system.hermitian && real && block.pattern().is_some() {
        context.spend(reserve(Form::Hermitian)?);
        if let Some(factors) = block.factor(&weights, Form::Hermitian)?
            && factors.negatives()?.is_some_and(|count| count == 0 || count == block.n)
        {
            return Ok(Some(factors));
        }
    }
    context.spend(reserve(Form::General)?);
    block.factor(&weights, Form::General)
}

/// Whether the matrix is further from singular than rounding.
fn is_regular(block: &Block, weights: &[c64], factors: &Factors, context: &Context) -> Result<bool> {
    let mut x: Vec<c64> = (0..block.n).map(|_| (context.random.uniform() - 0.5).into()).collect();
    for adjoint in [true, false] {
        x = factors.solve_one(&x, adjoint)?;
        vector::normalize_any(&mut x);
    }
    Ok(block.probe(x).error(weights) > EXACT)
}

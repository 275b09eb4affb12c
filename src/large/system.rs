//! r square blocks in balanced units.

use std::sync::Arc;

use itertools::{Itertools, izip};

use super::block::{Block, Matrix, Pattern};
use super::input::Input;
use super::units::{self, Draft, Units};
use crate::linalg::scale;
use crate::runtime::Context;
use crate::runtime::memory::{self, Kept};
use crate::{Eigenpair, Result, c64};

pub struct System {
    pub blocks: Vec<Block>,
    pub units: Vec<Units>,
    /// The caller's λi is the one here, times 2 to this power.
    pub parameters: Vec<i32>,
    /// Whether every term is.
    pub hermitian: bool,
    pub real: bool,
    _kept: Kept,
}

/// λ1, …, λr, and a vector for each block.
#[derive(Clone)]
pub struct Pair {
    pub lambda: Vec<c64>,
    pub x: Vec<Vec<c64>>,
}

impl System {
    /// Blocks with the `earlier` patterns share their orderings.
    pub fn of(input: &Input, earlier: &[Option<Arc<Pattern>>], context: &Context) -> Result<Self> {
        let what = || "the copies of the matrices".into();
        // Their orderings take as much again, for a while.
        context.reserve(6.0 * input.bytes(), what).and_then(|()| context.reserve(0.0, what))?;
        let _kept = memory::keep(3.0 * input.bytes(), what)?;
        context.poll()?;
        let matrices = (0..input.r()).map(|k| input.matrices(k)).collect_vec();
        let hermitian = matrices.iter().flatten().all(Matrix::is_hermitian);
        let exponents =
            input.shapes().into_iter().map(|shape| shape.exponents.iter().map(|own| own.to_vec()).collect());
        let drafts = exponents
            .zip(matrices)
            .map(|(exponents, terms)| Draft::new(exponents, terms, hermitian))
            .collect_vec();
        let parameters = units::of_parameters(&drafts, input.r());
        let finish = |(k, draft): (usize, Draft)| {
            let (exponents, (terms, units)) = (draft.exponents.clone(), draft.finish(&parameters));
            (Block::new(exponents, terms, earlier.get(k).and_then(Option::as_ref)), units)
        };
        let (blocks, units): (Vec<Block>, _) = drafts.into_iter().enumerate().map(finish).unzip();
        Ok(Self { real: blocks.iter().all(|block| block.real), blocks, units, parameters, hermitian, _kept })
    }

    pub fn r(&self) -> usize {
        self.blocks.len()
    }

    /// An eigenpair of the caller's in these units, if it is finite and has these sizes.
    pub fn pair_in(&self, pair: &Eigenpair) -> Option<Pair> {
        let order: usize = self.blocks.iter().map(|block| block.n).sum();
        if (pair.lambda.len(), pair.x.len(), pair.lambda[0].re) != (self.r() + 1, order, 1.0) {
            return None;
        }
        let lambda = izip!(&pair.lambda[1..], &self.parameters).map(|(z, unit)| scale(*z, -unit)).collect();
        let mut rest = &pair.x[..];
        let x = izip!(&self.blocks, &self.units)
            .map(|(block, units)| Some(units.vector_in(rest.split_off(..block.n)?)));
        Some(Pair { lambda, x: x.collect::<Option<_>>()? })
    }
}

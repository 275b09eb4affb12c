//! A block in one parameter, shifted to a centre and inverted.
//!
//! With λ = centre + sε, the block is G + Σ ε^j G_j. The operator has the eigenvalues θ = 1/ε, with the eigenvectors
//! (x, εx, ε²x, …).

use faer::Col;
use itertools::Itertools;

use crate::large::block::{Block, Factors, Weights};
use crate::large::regular::Base;
use crate::linalg::vector::{self, ZERO};
use crate::linalg::{Scalar, binomial};
use crate::runtime::Context;
use crate::{Result, c64};

pub struct Shift<'a> {
    pub block: &'a Block,
    pub centre: c64,
    pub scale: f64,
    pub factors: Factors,
    /// Those of −G_j, from j = 1.
    taylor: Vec<Weights>,
}

fn taylor(block: &Block, centre: c64, scale: f64) -> Vec<Weights> {
    let of_order = |j: u32| {
        let weight = |e: u32| {
            -centre.powu(e.saturating_sub(j)) * binomial(e as usize, j as usize) * scale.powi(j as i32)
        };
        block.exponents.iter().map(|powers| weight(powers[0])).chain([ZERO]).collect()
    };
    (1..=block.degree()).map(of_order).collect()
}

impl<'a> Shift<'a> {
    /// The operator of a polynomial is far from normal unless s is about the distance of the eigenvalues that are
    /// sought. Without a `radius`, that of the nearest is estimated.
    pub fn new(block: &'a Block, mut base: Base, radius: Option<f64>, context: &Context) -> Result<Self> {
        let (centre, factors) = (base.lambda[0], base.factors.remove(0));
        let mut scale = radius.unwrap_or(f64::INFINITY);
        for (j, weights) in
            taylor(block, centre, 1.0).iter().enumerate().filter(|_| radius.is_none() && block.degree() > 1)
        {
            let (mut x, mut gain) = (context.random.direction(block.n, true), 0.0);
            for _ in 0..2 {
                x = factors.solve_one(&block.times(weights, &x), false)?;
                gain = vector::normalize(&mut x);
            }
            scale = scale.min(gain.powf(-1.0 / (j + 1) as f64));
        }
        let scale = if scale.is_normal() { scale } else { 1.0 };
        Ok(Self { block, centre, scale, factors, taylor: taylor(block, centre, scale) })
    }

    pub fn size(&self) -> usize {
        self.block.n * self.taylor.len()
    }

    pub fn apply<T: Scalar>(&self, z: &Col<T>) -> Result<Col<T>> {
        let (z, n) = (z.iter().map(|&z| z.into()).collect_vec(), self.block.n);
        let images =
            self.taylor.iter().zip(z.chunks(n)).map(|(weights, part)| self.block.times(weights, part));
        let side = images.reduce(|mut sum, image| {
            sum.iter_mut().zip(image).for_each(|(sum, z)| *sum += z);
            sum
        });
        let head = self.factors.solve_one(&side.expect("the block has a parameter"), false)?;
        Ok(Col::from_fn(z.len(), |i| T::narrow(if i < n { head[i] } else { z[i - n] })))
    }

    /// The operator's eigenvector for an eigenpair, of unit length.
    pub fn lift(&self, lambda: c64, x: &[c64]) -> Vec<c64> {
        let powers = (0..self.taylor.len() as u32).map(|j| ((lambda - self.centre) / self.scale).powu(j));
        let mut z = powers.flat_map(|power| x.iter().map(move |z| z * power)).collect_vec();
        vector::normalize(&mut z);
        z
    }
}

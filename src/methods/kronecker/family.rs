//! The determinants with a nonsingular combination, by which they become commuting matrices.

use faer::linalg::solvers::{PartialPivLu, Solve};
use faer::{Mat, Scale};
use itertools::Itertools;

use super::determinants;
use crate::linalg::Scalar;
use crate::precision::EXACT;
use crate::problem::System;
use crate::runtime::Context;
use crate::{Result, c64};

/// Draws of the combination Γ, of which the best conditioned is kept.
const DRAWS: usize = 4;
/// A condition number below this times N ends the draws; a random matrix has about N.
const WELL_CONDITIONED: f64 = 30.0;
/// Above this condition number in every draw, Γ is singular and the solution set infinite.
const SINGULAR: f64 = 1.0 / (2.0 * EXACT);

/// The Γi, and a nonsingular combination of them.
pub struct Family<T> {
    pub gammas: Vec<Mat<T>>,
    pub lu: PartialPivLu<T>,
    pub condition: f64,
}

impl<T: Scalar> Family<T> {
    pub fn new(system: &System, real: bool, context: &Context) -> Result<Option<Self>> {
        let narrow = |a: &Mat<c64>| Mat::from_fn(a.nrows(), a.ncols(), |i, j| T::narrow(a[(i, j)]));
        let pencil = |block: &System| match block.is_pencil() {
            true => block.terms.iter().map(|term| narrow(&term.matrix)).collect(),
            false => block.linearize().iter().map(narrow).collect(),
        };
        let gammas = determinants::all(&system.singles().iter().map(pencil).collect_vec(), context)?;
        let size = gammas[0].nrows();
        let probe = Mat::from_fn(size, 2, |_, _| T::narrow(context.random.gaussian(real)));
        let scale = gammas.iter().map(Mat::norm_l2).fold(0.0, f64::max) / probe.norm_l2();
        let mut best: Option<(PartialPivLu<T>, f64)> = None;
        for _ in 0..DRAWS {
            context.advance(0.02)?;
            let lu = combination(&gammas, &context.random.direction(system.r + 1, real)).partial_piv_lu();
            let condition = lu.solve(&probe).norm_l2() * scale;
            if condition < best.as_ref().map_or(SINGULAR, |(_, least)| *least) {
                best = Some((lu, condition));
            }
            if condition < WELL_CONDITIONED * size as f64 {
                break;
            }
        }
        Ok(best.map(|(lu, condition)| Self { gammas, lu, condition }))
    }
}

pub fn combination<T: Scalar>(matrices: &[Mat<T>], weights: &[c64]) -> Mat<T> {
    let mut sum = Mat::zeros(matrices[0].nrows(), matrices[0].ncols());
    for (matrix, &weight) in matrices.iter().zip(weights) {
        sum += matrix * Scale(T::narrow(weight));
    }
    sum
}

//! One pencil A + λB of matrices of norm 1 that stands for a system, and the way back from its eigenvalues.
//!
//! One block in one parameter is its own pencil. For r square blocks, B is −Δ0 and A is a random combination of the
//! other operator determinants. Its eigenvalue is then that combination of the λi, each of which is a Rayleigh
//! quotient of Δi and Δ0 (Muhič and Plestenjak, "On the singular two-parameter eigenvalue problem").

use faer::linalg::solvers::DenseSolveCore;
use faer::{Mat, Scale};
use itertools::Itertools;

use super::cut::Cut;
use super::deflating::{Group, side_by_side, trace};
use super::deflation::widened;
use super::kronecker::determinants;
use crate::linalg::vector::{self, ONE, abs};
use crate::linalg::{Scalar, dense};
use crate::precision::{NONZERO_BEYOND, UNIT, ZERO_WITHIN};
use crate::problem::System;
use crate::runtime::Context;
use crate::{Result, c64};

/// Newton's method starts within the error of a quotient, so it needs no more steps than these.
const STEPS: usize = 3;

pub struct Joint<T> {
    pub pencil: [Mat<T>; 2],
    /// What its two matrices were divided by.
    pub norms: [f64; 2],
    /// Δ0 to Δr with their norms, if there are several blocks.
    determinants: Vec<(Mat<T>, f64)>,
}

/// The parameter that a term of a pencil goes with. Without infinity, that of λ0 may have no exponent.
pub fn parameter_of(exponents: &[u32]) -> usize {
    exponents.iter().rposition(|&power| power > 0).unwrap_or(0)
}

/// A0 to Ar of a block whose columns have degree 0 or 1.
fn matrices<T: Scalar>(block: &System) -> Vec<Mat<T>> {
    let mut matrices = vec![Mat::<T>::zeros(block.m, block.n); block.r + 1];
    for term in &block.terms {
        matrices[parameter_of(&term.exponents)] +=
            Mat::from_fn(block.m, block.n, |i, j| T::narrow(term.matrix[(i, j)]));
    }
    matrices
}

impl<T: Scalar> Joint<T> {
    pub fn of(system: &System, context: &Context) -> Result<Self> {
        let mut blocks = system.singles().iter().map(matrices::<T>).collect_vec();
        let (mut pencil, mut determinants) = ([Mat::new(), Mat::new()], Vec::new());
        if system.is_single() {
            pencil.swap_with_slice(&mut blocks[0]);
        } else {
            let all = determinants::all(&blocks, context)?;
            let sizes = all.iter().map(size_of).collect_vec();
            determinants.extend(all.into_iter().zip(sizes));
            let (first, _) = &determinants[0];
            pencil = [Mat::zeros(first.nrows(), first.ncols()), -first];
            for (matrix, size) in &determinants[1..] {
                pencil[0] += matrix * Scale(T::from((0.5 + context.random.uniform()) / size));
            }
        }
        let norms = pencil.each_ref().map(size_of);
        pencil.iter_mut().zip(norms).for_each(|(matrix, norm)| *matrix *= Scale(T::from(norm.recip())));
        Ok(Self { pencil, norms, determinants })
    }

    /// For several blocks: the λ of each group, with λ0 = 1, and the error of each coordinate.
    pub fn coordinates(&self, cut: &Cut, groups: &[Group]) -> Vec<(Vec<c64>, Vec<f64>)> {
        let (places, width) = side_by_side(groups.iter().map(|group| group.members.len()));
        let (mut x, mut y) = (Mat::zeros(cut.rank, width), Mat::zeros(width, cut.rows.nrows()));
        for (group, own) in groups.iter().zip(&places) {
            x.get_mut(.., own.clone()).copy_from(&group.right);
            y.get_mut(own.clone(), ..).copy_from(&group.left);
        }
        let (x, y) = (&cut.columns * x, y * &cut.rows);
        let restricted = |(matrix, _): &(Mat<T>, f64)| {
            let images = widened(matrix.as_ref()) * &x;
            places.iter().map(|own| y.get(own.clone(), ..) * images.get(.., own.clone())).collect_vec()
        };
        let restricted = self.determinants.iter().map(restricted).collect_vec();
        let point = |(k, group): (usize, &Group)| {
            let (count, spread) = (group.members.len() as f64, group.drift());
            let coordinate = |i: usize| {
                let value =
                    trace(dense::solve(restricted[0][k].as_ref(), restricted[i][k].as_ref()).as_ref())
                        / count;
                (value, (self.determinants[i].1 / self.determinants[0].1 + abs(value)) * spread)
            };
            [(ONE, 0.0)].into_iter().chain((1..restricted.len()).map(coordinate)).unzip()
        };
        groups.iter().enumerate().map(point).collect()
    }
}

/// Bézout's bound on the finite eigenvalues of several blocks, if it is clear: the product of the true degrees of
/// their determinants, each of which is the number of finite eigenvalues along a random line.
pub fn bound<T: Scalar>(system: &System, noise: f64, context: &Context) -> Result<Option<usize>> {
    let mut product = (!system.is_single()).then_some(1);
    for block in &system.stack {
        let matrices = matrices::<T>(block);
        let line = [0, 1].map(|first| {
            let weight = |matrix| (0.5 + context.random.uniform()) / size_of(matrix);
            let terms = matrices[first..].iter().map(|matrix| matrix * Scale(T::from(weight(matrix))));
            let sum = terms.fold(Mat::zeros(block.m, block.n), |sum, term| sum + term);
            &sum * Scale(T::from(size_of(&sum).recip()))
        });
        let cut = Cut::of(&line, [0.6, 0.8].map(c64::from), noise, false, context)?;
        let degree = (cut.clear && cut.rank == block.n).then(|| cut.rank - cut.weight());
        product = product.zip(degree).map(|(product, degree)| product * degree);
    }
    Ok(product)
}

/// A simple eigenvalue with these errors, after Newton's method on the square blocks: with their null vectors,
/// yᴴM(λ)x = 0 is a linear system for λ. It stays as it is where that would add to the errors, as on a curve.
pub fn polished(system: &System, lambda: Vec<c64>, errors: &[f64], context: &Context) -> Vec<c64> {
    let (r, mut next) = (system.r, lambda.clone());
    for _ in 0..STEPS {
        let mut forms = Mat::<c64>::zeros(r, r + 1);
        for (k, block) in system.singles().iter().enumerate() {
            let matrix = block.at(&next);
            let [x, y] = [&matrix, &matrix.adjoint().to_owned()]
                .map(|a| dense::null_space(a.as_ref(), 1, &context.random).0);
            for term in &block.terms {
                forms[(k, parameter_of(&term.exponents))] += (y.adjoint() * (&term.matrix * &x))[(0, 0)];
            }
        }
        let inverse = forms.get(.., 1..).partial_piv_lu().inverse();
        let sizes =
            system.singles().iter().map(|block| block.size(&next) / (block.n as f64).sqrt()).collect_vec();
        let (steps, mut settled) =
            (vector::apply(inverse.as_ref(), &vector::apply(forms.as_ref(), &next)), true);
        for (i, step) in steps.into_iter().enumerate() {
            let rounding = UNIT * (0..r).map(|k| abs(inverse[(i, k)]) * sizes[k]).sum::<f64>();
            next[i + 1] -= step;
            let reach = ZERO_WITHIN * errors[i + 1];
            if !(rounding <= reach && abs(next[i + 1] - lambda[i + 1]) <= reach) {
                return lambda;
            }
            settled &= abs(step) <= NONZERO_BEYOND * rounding;
        }
        if settled {
            return next;
        }
    }
    lambda
}

/// Nearly the 2-norm, by the power method from the longest column. It is 1 for a zero matrix.
fn size_of<T: Scalar>(matrix: &Mat<T>) -> f64 {
    let longest = matrix.col_iter().max_by_key(|column| column.norm_l2().to_bits());
    let Some(mut y) = longest.filter(|column| column.norm_l2() > 0.0).map(|column| column.to_owned()) else {
        return 1.0;
    };
    for _ in 0..5 {
        let x = matrix.adjoint() * (&y * Scale(T::from(y.norm_l2().recip())));
        y = matrix * (&x * Scale(T::from(x.norm_l2().recip())));
    }
    y.norm_l2()
}

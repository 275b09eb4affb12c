//! The structure of a solution from the derivatives of M there: its nullity, its multiplicity, and whether
//! it is isolated.
//!
//! In local coordinates u, M = Σ M_e u^e. The multiplicity is the size of the largest pair (X, N) with
//! Σ M_e X N^e = 0, where N1, …, Nr commute and are nilpotent, and no vector is in the null spaces of X and
//! all Nj: the generalization of Jordan chains. The pair grows by one null space for each order, and it
//! grows for ever exactly when the point is not isolated.

use faer::{Mat, Scale};
use itertools::Itertools;

use super::rank::Nullity;
use crate::linalg::dense::Singular;
use crate::linalg::vector;
use crate::pencil::System;
use crate::pencil::substitute::{MatrixPolynomial, substitute};
use crate::runtime::Context;
use crate::{Result, c64};

/// How much the noise is taken to grow from one order to the next, before it is measured again.
const NOISE_GROWTH: f64 = 10.0;

pub struct Chains {
    /// The multiplicity, or `None` if it is above the bound.
    pub length: Option<usize>,
    /// A doubtful decision that more chains exist.
    pub growing: Option<Nullity>,
    /// A doubtful decision that no more exist.
    pub closing: Option<Nullity>,
}

struct Pair {
    x: Mat<c64>,
    shifts: Vec<Mat<c64>>,
}

/// Grows the pair at λ, which has this error and these null vectors, until it closes or passes `bound`.
pub fn chains(
    system: &System,
    lambda: &[c64],
    null: Mat<c64>,
    mut noise: f64,
    bound: usize,
    context: &Context,
) -> Result<Chains> {
    let mut taylor =
        substitute(system, vector::complete(lambda).as_ref(), |exponents| exponents[1..].to_vec());
    let factor = Scale(c64::from((system.n as f64).sqrt() / system.size(lambda)));
    taylor.values_mut().for_each(|matrix| *matrix *= factor);
    let mut pair = Pair { shifts: vec![Mat::zeros(null.ncols(), null.ncols()); system.r], x: null };
    let mut growing = None;
    while pair.x.ncols() <= bound {
        context.poll()?;
        let singular = Singular::of(pair.conditions(&taylor, system.m).as_ref())?;
        let new = Nullity::decide(&singular.values, 1.0, NOISE_GROWTH * noise);
        let doubt = new.doubtful.map(|_| new);
        if new.count == 0 {
            return Ok(Chains { length: Some(pair.x.ncols()), growing, closing: doubt });
        }
        (growing, noise) = (growing.or(doubt), noise.max(new.largest_zero));
        pair.extend(singular.last_vectors(new.count).to_owned());
    }
    Ok(Chains { length: None, growing, closing: None })
}

impl Pair {
    /// The linear conditions on a new column x of X and new columns c_j of the N_j, stacked as (x, c_1, …):
    /// the equation itself, N_i c_j = N_j c_i, and being orthogonal to the columns so far.
    fn conditions(&self, taylor: &MatrixPolynomial, m: usize) -> Mat<c64> {
        let ((n, size), r) = (self.x.shape(), self.shifts.len());
        let mut matrix = Mat::zeros(m + size * (1 + r * (r - 1) / 2), n + r * size);
        for (exponents, coefficient) in taylor {
            let mut factors =
                exponents.iter().enumerate().flat_map(|(j, &e)| std::iter::repeat_n(j, e as usize));
            match factors.next() {
                None => matrix.submatrix_mut(0, 0, m, n).copy_from(coefficient),
                Some(j) => {
                    let mut block = matrix.submatrix_mut(0, n + j * size, m, size);
                    block += factors.fold(coefficient * &self.x, |product, k| product * &self.shifts[k]);
                }
            }
        }
        matrix.submatrix_mut(m, 0, size, n).copy_from(self.x.adjoint());
        for (j, shift) in self.shifts.iter().enumerate() {
            matrix.submatrix_mut(m, n + j * size, size, size).copy_from(shift.adjoint());
        }
        for (k, (i, j)) in (0..r).tuple_combinations().enumerate() {
            let row = m + (k + 1) * size;
            matrix.submatrix_mut(row, n + j * size, size, size).copy_from(&self.shifts[i]);
            matrix.submatrix_mut(row, n + i * size, size, size).copy_from(-&self.shifts[j]);
        }
        matrix
    }

    fn extend(&mut self, columns: Mat<c64>) {
        let ((n, size), added) = (self.x.shape(), columns.ncols());
        self.x.resize_with(n, size + added, |i, j| columns[(i, j - size)]);
        for (k, shift) in self.shifts.iter_mut().enumerate() {
            let entry = |i: usize, j: usize| {
                if i < size { columns[(n + k * size + i, j - size)] } else { vector::ZERO }
            };
            shift.resize_with(size + added, size + added, entry);
        }
    }
}

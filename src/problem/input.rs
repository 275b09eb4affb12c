//! The caller's matrices, checked and copied.

use std::fmt::Display;

use faer::{Mat, MatRef};
use itertools::Itertools;

use super::system::pure_power;
use super::{System, Units};
use crate::error::require;
use crate::linalg::Scalar;
use crate::{Error, Result, c64};

/// The highest total degree of a term. Far beyond it, monomials of a unit vector underflow when squared.
const MAX_DEGREE: u64 = 200;

/// M(λ) = Σ λ^e A over the terms, where e has an entry for each of λ0, …, λr.
#[derive(Clone)]
pub struct Problem {
    pub m: usize,
    pub n: usize,
    pub r: usize,
    pub terms: Vec<(Vec<u32>, Mat<c64>)>,
    /// The terms before like ones were added up, which rounds; empty if there were none.
    pub addends: Vec<(Vec<u32>, Mat<c64>)>,
    /// Whether λ0 is 1, so that solutions at infinity are left out. The exponents of λ0 are then zero.
    pub affine: bool,
    pub real: bool,
}

impl Problem {
    /// The shape that the matrices share. None of their entries is read.
    pub fn shape<T>(matrices: &[MatRef<T>]) -> Result<(usize, usize)> {
        require!(!matrices.is_empty(), "no matrix was given");
        let (m, n) = matrices[0].shape();
        require!(m > 0 && n > 0, "A0 is {m} x {n}; m and n must be at least 1");
        for (k, matrix) in matrices.iter().enumerate() {
            let (rows, columns) = matrix.shape();
            require!((rows, columns) == (m, n), "A{k} is {rows} x {columns}, but A0 is {m} x {n}");
        }
        Ok((m, n))
    }

    pub fn pencil<T: Scalar>(matrices: &[MatRef<T>]) -> Result<Self> {
        let (m, n) = Self::shape(matrices)?;
        let r = matrices.len() - 1;
        require!(r > 0, "one matrix was given; a pencil needs at least two");
        let terms = matrices.iter().enumerate().map(|(k, a)| Ok((pure_power(r, k, 1), copy(*a, k)?)));
        Ok(Self::new((m, n, r), terms.collect::<Result<_>>()?, false))
    }

    pub fn polynomial(exponents: &[Vec<u32>], matrices: &[MatRef<c64>]) -> Result<Self> {
        let (m, n) = Self::shape(matrices)?;
        let r = require_exponents(exponents, matrices.len())?;
        let mut terms: Vec<(Vec<u32>, Mat<c64>)> = Vec::new();
        for (k, (powers, matrix)) in exponents.iter().zip(matrices).enumerate() {
            let matrix = copy(*matrix, k)?;
            match terms.iter_mut().find(|(earlier, _)| earlier[1..] == powers[..]) {
                Some((_, sum)) => {
                    *sum += matrix;
                    if !sum.is_all_finite() {
                        return Err(Error::NotFinite(format!("A{k} overflows when added to its like terms")));
                    }
                }
                None => terms.push(([&[0], &powers[..]].concat(), matrix)),
            }
        }
        let addend =
            |(k, powers): (usize, &Vec<u32>)| Ok(([&[0], &powers[..]].concat(), copy(matrices[k], k)?));
        let addends = exponents
            .iter()
            .enumerate()
            .filter(|_| terms.len() < matrices.len())
            .map(addend)
            .collect::<Result<_>>()?;
        Ok(Self { addends, ..Self::new((m, n, r), terms, true) })
    }

    pub(super) fn new(
        (m, n, r): (usize, usize, usize),
        terms: Vec<(Vec<u32>, Mat<c64>)>,
        affine: bool,
    ) -> Self {
        let real = terms.iter().all(|(_, a)| (0..n).all(|j| a.col_as_slice(j).iter().all(|z| z.im == 0.0)));
        Self { m, n, r, terms, addends: Vec::new(), affine, real }
    }

    /// The caller's own numbers.
    pub fn given_terms(&self) -> &[(Vec<u32>, Mat<c64>)] {
        if self.addends.is_empty() { &self.terms } else { &self.addends }
    }

    /// The same with λ0 = 1, as a pencil is beside a polynomial.
    pub fn into_affine(mut self) -> Self {
        self.terms.iter_mut().for_each(|(exponents, _)| exponents[0] = 0);
        Self { affine: true, ..self }
    }

    /// Its null vectors are the conjugates of the left ones here.
    pub fn transposed(&self) -> Self {
        let terms = self.terms.iter().map(|(exponents, a)| (exponents.clone(), a.transpose().to_owned()));
        Self::new((self.n, self.m, self.r), terms.collect(), self.affine)
    }

    /// The problem in balanced units, with each column made homogeneous of its own degree.
    pub fn system(&self, units: &Units) -> System {
        let balanced = self.terms.iter().map(|(exponents, a)| units.apply(exponents, a));
        let mut system = if self.affine {
            System::homogenized(self.r, &balanced.collect::<Vec<_>>())
        } else {
            System::new(self.r, vec![1; self.n], balanced.collect())
        };
        system.real = self.real;
        system.row_units = units.row_weights();
        system.graded = units.are_graded();
        system
    }
}

/// Checks the exponents of so many matrices, of which there is at least one, and returns r.
pub(super) fn require_exponents(exponents: &[Vec<u32>], needed: usize) -> Result<usize> {
    let given = exponents.len();
    require!(given == needed, "there are {given} lists of exponents for {needed} matrices");
    let r = exponents[0].len();
    require!(r > 0, "r is 0; it must be at least 1");
    for (k, powers) in exponents.iter().enumerate() {
        require!(powers.len() == r, "A{k} has {} exponents, but A0 has {r}", powers.len());
        let degree: u64 = powers.iter().copied().map(u64::from).sum();
        if degree > MAX_DEGREE {
            return Err(Error::TooLarge(format!(
                "the term of A{k} has degree {degree}; the most is {MAX_DEGREE}"
            )));
        }
    }
    Ok(r)
}

/// Refuses NaN and infinity.
pub fn require_finite<T: Scalar>(matrix: MatRef<T>, name: impl Display) -> Result<()> {
    for (j, column) in matrix.col_iter().enumerate() {
        if let Some((i, z)) = column.iter().map(|&z| z.into()).find_position(|z: &c64| !z.is_finite()) {
            let entry = format!("{name}({},{})", i + 1, j + 1);
            return Err(Error::not_finite(&entry, z.is_nan(), "row and column counted"));
        }
    }
    Ok(())
}

fn copy<T: Scalar>(matrix: MatRef<T>, index: usize) -> Result<Mat<c64>> {
    let copy = Mat::<c64>::from_fn(matrix.nrows(), matrix.ncols(), |i, j| matrix[(i, j)].into());
    require_finite(copy.as_ref(), format_args!("A{index}"))?;
    Ok(copy)
}

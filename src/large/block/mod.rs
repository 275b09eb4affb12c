//! A square block as the routes see it: through products and solves, whether it is dense or sparse.
//!
//! A combination of its terms is given by [`Weights`]. M(λ), its derivatives and its shifts all have such.

mod factors;
mod matrix;
mod pattern;
mod probe;

use std::sync::Arc;

use faer::Mat;
use itertools::{Itertools, izip};

pub use factors::{Factors, Form};
pub use matrix::{Matrix, is_real};
pub use pattern::Pattern;
pub use probe::{Probe, add_multiple, inner};

use crate::linalg::vector::{self, ONE, ZERO};
use crate::linalg::{Scalar, size};
use crate::precision::{MARGIN, UNIT};
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Result, c64};
use factors::Stored;

/// Factors with more than this share of all entries are made dense.
const FILLED: f64 = 0.4;
/// The work of a sparse factorization for each entry of its factors, beside the multiplications.
const BOOKKEEPING: f64 = 200.0;

/// One for each term, and then one for the identity.
pub type Weights = Vec<c64>;

pub struct Block {
    pub n: usize,
    /// The powers of λ1, …, λr in each term.
    pub exponents: Vec<Vec<u32>>,
    pub terms: Vec<Matrix>,
    pub real: bool,
    /// The sums of the entries' sizes in each column of each term.
    sums: Vec<Vec<f64>>,
    /// If all terms are sparse: their pattern, and the place in it of each term's entries and of the diagonal.
    sparse: Option<(Arc<Pattern>, Vec<Vec<usize>>)>,
}

impl Block {
    /// It shares an `earlier` pattern, with its orderings, if it has the same.
    pub fn new(exponents: Vec<Vec<u32>>, terms: Vec<Matrix>, earlier: Option<&Arc<Pattern>>) -> Self {
        let n = terms[0].order();
        let sum = |term: &Matrix| {
            let mut sums = vec![0.0; n];
            term.each(|_, j, z| sums[j] += size(z));
            sums
        };
        let sparse = terms.iter().map(|term| if let Matrix::Sparse(own) = term { Some(own) } else { None });
        let sparse = sparse.collect::<Option<Vec<_>>>().map(|terms| {
            let own = Pattern::of(&terms);
            let pattern =
                earlier.filter(|earlier| earlier.is_like(&own)).cloned().unwrap_or_else(|| own.into());
            let places =
                terms.iter().map(|term| term.entries().map(|(i, j, _)| pattern.place(i, j)).collect());
            let places = places.chain([(0..n).map(|j| pattern.place(j, j)).collect()]).collect();
            (pattern, places)
        });
        let (real, sums) = (terms.iter().all(Matrix::is_real), terms.iter().map(sum).collect());
        Self { n, exponents, terms, real, sums, sparse }
    }

    pub fn pattern(&self) -> Option<&Arc<Pattern>> {
        self.sparse.as_ref().map(|(pattern, _)| pattern)
    }

    pub fn degree(&self) -> u32 {
        self.exponents.iter().map(|powers| powers.iter().sum()).max().unwrap_or(0)
    }

    /// Those of M(λ).
    pub fn at(&self, lambda: &[c64]) -> Weights {
        let monomial =
            |powers: &Vec<u32>| powers.iter().zip(lambda).map(|(&power, z)| z.powu(power)).product();
        self.exponents.iter().map(monomial).chain([ZERO]).collect()
    }

    /// Those of its derivative by one parameter, counted from 0.
    pub fn slope(&self, lambda: &[c64], parameter: usize) -> Weights {
        let factor = |(i, (&power, z)): (usize, (&u32, &c64))| match i == parameter {
            true => z.powu(power.saturating_sub(1)) * f64::from(power),
            false => z.powu(power),
        };
        let monomial = |powers: &Vec<u32>| powers.iter().zip(lambda).enumerate().map(factor).product();
        self.exponents.iter().map(monomial).chain([ZERO]).collect()
    }

    /// The same along a direction.
    pub fn along(&self, lambda: &[c64], direction: &[c64]) -> Weights {
        let mut sum = vec![ZERO; self.terms.len() + 1];
        direction
            .iter()
            .enumerate()
            .for_each(|(i, z)| vector::add_multiple(&mut sum, *z, &self.slope(lambda, i)));
        sum
    }

    pub fn identity(&self) -> Weights {
        self.terms.iter().map(|_| ZERO).chain([ONE]).collect()
    }

    pub fn times(&self, weights: &[c64], x: &[c64]) -> Vec<c64> {
        let mut sum: Vec<c64> = x.iter().map(|z| z * weights[self.terms.len()]).collect();
        for (weight, term) in weights.iter().zip(&self.terms).filter(|(weight, _)| **weight != ZERO) {
            add_multiple(&mut sum, *weight, &term.times(x));
        }
        sum
    }

    /// The vector is scaled to unit length.
    pub fn probe(&self, x: Vec<c64>) -> Probe {
        Probe::new(&self.terms, &self.sums, x)
    }

    /// |y|ᵀ|M||x|: what a change of each entry by a share of itself does to yᴴMx, for each unit of that share.
    pub fn exposure(&self, weights: &[c64], y: &[c64], x: &[c64]) -> f64 {
        let of_term = |(weight, term): (&c64, &Matrix)| {
            let mut sum = 0.0;
            term.each(|i, j, z| sum += size(y[i]) * size(z) * size(x[j]));
            weight.norm() * sum
        };
        weights.iter().zip(&self.terms).map(of_term).sum()
    }

    /// The entries of the factors and the multiplications that make them, if they are to be sparse.
    fn fill(&self, form: Form) -> Result<Option<(f64, f64)>> {
        let Some(pattern) = self.pattern() else { return Ok(None) };
        let (fill, products, all) = match form {
            Form::General => pattern.general().map(|own| (own.fill, own.products, 1.0))?,
            Form::Hermitian => pattern.hermitian().map(|own| (own.fill, own.products, 0.5))?,
        };
        Ok((fill <= FILLED * all * (self.n as f64).powi(2)).then_some((fill, products)))
    }

    /// The work of a factorization.
    pub fn work(&self, form: Form) -> Result<f64> {
        let (n, each) = (self.n as f64, if self.real { 2.0 } else { 8.0 });
        Ok(self
            .fill(form)?
            .map_or(n * n * (each * n / 3.0 + 50.0), |(fill, products)| each * products + BOOKKEEPING * fill))
    }

    /// The bytes of one, with what it is made from.
    pub fn bytes(&self, form: Form, real: bool) -> Result<f64> {
        let (entry, entries) =
            (if real { 0.5 } else { 1.0 } * COMPLEX, self.pattern().map_or(0, |own| own.entries()));
        let sparse = |(fill, _): (f64, f64)| (entry + 8.0) * (fill + 2.0 * entries as f64);
        Ok(self.fill(form)?.map_or(3.0 * entry * (self.n as f64).powi(2), sparse))
    }

    /// Makes sure of the memory for one factorization of each block and for so many vectors, and returns their work.
    pub fn reserve(blocks: &[Self], form: Form, real: bool, vectors: f64, context: &Context) -> Result<f64> {
        let (mut bytes, mut work) = (0.0, 0.0);
        for (k, block) in blocks.iter().enumerate() {
            context.poll()?;
            let own = block.bytes(form, real && block.real)?;
            bytes += own + COMPLEX * vectors * block.n as f64;
            let what = || {
                format!(
                    "up to here, with factors of {:.0} MB and {vectors:.0} vectors of order {}, the solve",
                    own / 1e6,
                    block.n
                )
            };
            context.reserve(bytes, what).map_err(|error| error.in_block(k))?;
            work += block.work(form)?;
        }
        Ok(work)
    }

    /// `None` if there is no pivot.
    pub fn factor(&self, weights: &[c64], form: Form) -> Result<Option<Factors>> {
        Ok(match self.real && is_real(weights) {
            true => self.factor_as(weights, form)?.map(Factors::Real),
            false => self.factor_as(weights, form)?.map(Factors::Complex),
        })
    }

    fn factor_as<T: Scalar>(&self, weights: &[c64], form: Form) -> Result<Option<Stored<T>>> {
        let (unit, weights) = (T::narrow(weights[self.terms.len()]), weights.iter().map(|z| T::narrow(*z)));
        let parts = weights.zip(&self.terms).enumerate().filter(|(_, (weight, _))| *weight != 0.0.into());
        if let Some(((pattern, places), _)) = self.sparse.as_ref().zip(self.fill(form)?) {
            let mut values = vec![T::from(0.0); pattern.entries()];
            for (k, (weight, term)) in parts {
                let Matrix::Sparse(term) = term else { unreachable!("a pattern is of sparse terms") };
                izip!(&places[k], &term.values)
                    .for_each(|(&place, z)| values[place] += weight * T::narrow(*z));
            }
            places[self.terms.len()].iter().for_each(|&place| values[place] += unit);
            return Stored::sparse(pattern, &values, form);
        }
        let mut matrix = Mat::<T>::zeros(self.n, self.n);
        for (_, (weight, term)) in parts {
            for j in 0..self.n {
                let column = matrix.col_as_slice_mut(j);
                match term {
                    Matrix::Sparse(a) => a.column(j).for_each(|(i, z)| column[i] += weight * T::narrow(z)),
                    Matrix::Real(a) => {
                        izip!(column, a.col_as_slice(j)).for_each(|(sum, z)| *sum += weight * T::from(*z))
                    }
                    Matrix::Complex(a) => {
                        izip!(column, a.col_as_slice(j)).for_each(|(sum, z)| *sum += weight * T::narrow(*z))
                    }
                }
            }
        }
        (0..self.n).for_each(|j| matrix[(j, j)] += unit);
        Ok(Some(Stored::dense(&matrix, form)))
    }

    /// The factors and the solutions for some right sides. A matrix that is singular in floating point is first
    /// moved by a few roundings of this size, as inverse iteration allows.
    pub fn invert(
        &self,
        weights: &[c64],
        form: Form,
        size: f64,
        sides: &[&[c64]],
    ) -> Result<Option<(Factors, Vec<Vec<c64>>)>> {
        let (mut weights, size) = (weights.to_vec(), if size > 0.0 { size } else { 1.0 });
        for attempt in 0..4 {
            if let Some(factors) = self.factor(&weights, form)? {
                let solutions = factors.solve(sides, false)?;
                if solutions.iter().all(|x| vector::norm(x).is_finite()) {
                    return Ok(Some((factors, solutions)));
                }
            }
            weights[self.terms.len()] += UNIT * size * MARGIN.powi(attempt);
        }
        Ok(None)
    }

    /// A row or a column that is zero in every term, as its kind and its place.
    pub fn empty_line(&self) -> Option<(&'static str, usize)> {
        let mut present = vec![false; self.n];
        self.terms.iter().for_each(|term| term.each(|i, _, z| present[i] |= z != ZERO));
        let column = (0..self.n).find(|&j| self.sums.iter().all(|sums| sums[j] == 0.0));
        column.map(|j| ("column", j)).or(present.iter().find_position(|own| !**own).map(|(i, _)| ("row", i)))
    }
}

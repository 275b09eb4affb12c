//! A matrix polynomial in numbers that know their noise, so that each rank is decided entry by entry.

use faer::Mat;
use itertools::Itertools;

use crate::linalg::dense::least_singular_value;
use crate::linalg::noisy::{Echelon, Noisy, add_multiple};
use crate::precision::{NONZERO_BEYOND, ROUNDING, ZERO_WITHIN};
use crate::problem::System;
use crate::runtime::Context;
use crate::{Result, c64};

pub type Columns = Vec<Vec<Noisy>>;

#[derive(Clone)]
pub struct Matrix {
    /// The powers of λ1, …, λr in each term. The constant term is the first.
    pub monomials: Vec<Vec<u32>>,
    pub terms: Vec<Columns>,
    pub real: bool,
}

pub fn transposed(lines: &[Vec<Noisy>]) -> Columns {
    (0..lines[0].len()).map(|i| lines.iter().map(|line| line[i]).collect()).collect()
}

/// The combination of the columns with these weights.
pub fn times(columns: &[Vec<Noisy>], weights: &[Noisy]) -> Vec<Noisy> {
    let mut sum = vec![Noisy::default(); columns[0].len()];
    weights.iter().zip(columns).for_each(|(weight, column)| add_multiple(&mut sum, *weight, column));
    sum
}

/// `None` if the rank is too close to call.
pub fn echelon(columns: Columns, context: &Context) -> Result<Option<Echelon>> {
    Ok(Some(Echelon::of(columns, &|| context.poll())?).filter(|echelon| echelon.doubtful.is_none()))
}

pub fn null_space(columns: Columns, context: &Context) -> Result<Option<Columns>> {
    Ok(echelon(columns, context)?
        .map(|echelon| echelon.free.iter().map(|&k| echelon.null_vector(k)).collect()))
}

pub fn rounded(columns: &[Vec<Noisy>]) -> Mat<c64> {
    Mat::from_fn(columns[0].len(), columns.len(), |i, j| columns[j][i].value.high)
}

/// Whether the columns are near in norm to being dependent. If not, they need no closer look.
pub fn may_be_dependent(matrix: &Mat<c64>) -> bool {
    let size = matrix.norm_l2();
    // Most matrices are so far from it that their Gram matrix shows that, at a fraction of the cost.
    let clear = || {
        let mut gram = matrix.adjoint() * matrix;
        (0..gram.ncols()).for_each(|j| gram[(j, j)] -= NONZERO_BEYOND * ROUNDING * size * size);
        gram.llt(faer::Side::Lower).is_ok()
    };
    matrix.nrows() < matrix.ncols()
        || (!clear()
            && least_singular_value(matrix.as_ref()) <= NONZERO_BEYOND * NONZERO_BEYOND * ROUNDING * size)
}

impl Matrix {
    pub fn of(block: &System) -> Self {
        let (monomials, terms) =
            (vec![vec![0; block.r]], vec![vec![vec![Noisy::default(); block.m]; block.n]]);
        let mut matrix = Self { monomials, terms, real: block.real };
        // Columns of different degrees keep the same monomial in different terms.
        for (term, columns) in block.terms.iter().zip(block.noisy_matrices()) {
            let sums = matrix.term(&term.exponents[1..]).iter_mut().flatten();
            sums.zip(columns.into_iter().flatten())
                .filter(|(_, z)| !z.is_absent())
                .for_each(|(sum, z)| *sum = z);
        }
        matrix
    }

    /// Rows and columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.terms[0][0].len(), self.terms[0].len())
    }

    /// The term with these powers, which is added if there is none.
    pub fn term(&mut self, powers: &[u32]) -> &mut Columns {
        let (known, (m, n)) = (self.monomials.iter().position(|known| known == powers), self.shape());
        if known.is_none() {
            self.monomials.push(powers.to_vec());
            self.terms.push(vec![vec![Noisy::default(); m]; n]);
        }
        &mut self.terms[known.unwrap_or(self.monomials.len() - 1)]
    }

    pub fn degree(&self) -> u32 {
        self.monomials.iter().map(|powers| powers.iter().sum()).max().unwrap_or(0)
    }

    /// Drops the terms that are all noise.
    pub fn prune(&mut self) {
        for k in (1..self.terms.len()).rev() {
            if self.terms[k].iter().flatten().all(|z| z.significance() <= ZERO_WITHIN) {
                self.terms.remove(k);
                self.monomials.remove(k);
            }
        }
    }

    pub fn transposed(&self) -> Self {
        let terms = self.terms.iter().map(|lines| transposed(lines)).collect();
        Self { monomials: self.monomials.clone(), terms, real: self.real }
    }

    /// Whether the terms with parameters are near in norm to sharing a left or a right null vector.
    pub fn may_have_constant_lines(&self) -> bool {
        let ((m, n), others) = (self.shape(), &self.terms[1..]);
        let entry = |k: usize, i: usize, j: usize| others[k][j][i].value.high;
        n > 1
            && (may_be_dependent(&Mat::from_fn(others.len() * n, m, |k, i| entry(k / n, i, k % n)))
                || may_be_dependent(&Mat::from_fn(others.len() * m, n, |k, j| entry(k / m, k % m, j))))
    }

    /// Puts these independent combinations of the columns in the place of as many. Returns the place of each.
    pub fn exchange_columns(
        &mut self,
        vectors: &[Vec<Noisy>],
        context: &Context,
    ) -> Result<Option<Vec<usize>>> {
        let Some(echelon) = echelon(vectors.to_vec(), context)?.filter(|echelon| echelon.free.is_empty())
        else {
            return Ok(None);
        };
        let places = echelon.pivots.iter().sorted_by_key(|pivot| pivot.1).map(|pivot| pivot.0).collect_vec();
        for term in &mut self.terms {
            context.poll()?;
            let images = vectors.iter().map(|vector| times(term, vector)).collect_vec();
            places.iter().zip(images).for_each(|(&j, image)| term[j] = image);
        }
        Ok(Some(places))
    }

    /// With its noise made zero, and without its solutions at infinity.
    pub fn block(&self) -> System {
        let (m, n) = self.shape();
        let value = |z: &Noisy| match z.value.high {
            _ if z.significance() <= ZERO_WITHIN => c64::ZERO,
            value if self.real => value.re.into(),
            value => value,
        };
        let part = |(powers, columns): (&Vec<u32>, &Columns)| {
            ([&[0], &powers[..]].concat(), Mat::from_fn(m, n, |i, j| value(&columns[j][i])))
        };
        let parts = self.monomials.iter().zip(&self.terms).map(part).collect_vec();
        System { real: self.real, ..System::homogenized(self.monomials[0].len(), &parts) }
    }
}

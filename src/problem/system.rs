//! The balanced problem that routes and classification work on.
//!
//! Column j of M(λ) is homogeneous of degree d_j in λ0, …, λr; a pencil has every d_j = 1. When
//! m = n + r − 1 a finite solution set has h_r(d_1, …, d_n) points with multiplicity, where h_r is the sum
//! of all monomials of degree r. For a pencil that is C(m, r). For several blocks, see [`super::blocks`].

use std::collections::BTreeMap;
use std::ops::Range;

use faer::Mat;

use super::Point;
use crate::c64;
use crate::linalg::noisy::Noisy;
use crate::linalg::random::Random;
use crate::linalg::vector::{self, ONE, ZERO};
use crate::linalg::{binomial, modulus, size, worse};
use crate::precision::{ROUNDING, UNIT, uncertain_size};

#[derive(Clone)]
pub struct Term {
    pub exponents: Vec<u32>,
    pub matrix: Mat<c64>,
    /// The Frobenius norm; for a zero matrix, that of the largest.
    pub norm: f64,
}

impl Term {
    /// Terms with their norms. The entries must be of moderate size.
    pub fn list(parts: impl IntoIterator<Item = (Vec<u32>, Mat<c64>)>) -> Vec<Self> {
        let term = |(exponents, matrix): (Vec<u32>, Mat<c64>)| {
            let square: f64 =
                (0..matrix.ncols()).flat_map(|j| matrix.col_as_slice(j)).map(c64::norm_sqr).sum();
            Self { exponents, matrix, norm: square.sqrt() }
        };
        let mut terms: Vec<Self> = parts.into_iter().map(term).collect();
        let largest = terms.iter().map(|term| term.norm).fold(0.0, f64::max);
        for term in terms.iter_mut().filter(|term| term.norm == 0.0) {
            term.norm = if largest > 0.0 { largest } else { 1.0 };
        }
        terms
    }

    /// The row, column, value and uncertain size of each entry that is not zero.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, c64, f64)> {
        let matrix = &self.matrix;
        let column = move |j: usize| matrix.col_as_slice(j).iter().enumerate().map(move |(i, &z)| (i, j, z));
        let present = (0..matrix.ncols()).flat_map(column).filter(|(_, _, z)| *z != ZERO);
        let (count, largest) =
            present.clone().fold((0, 0.0), |(count, largest), own| (count + 1, size(own.2).max(largest)));
        present.map(move |(i, j, z)| (i, j, z, uncertain_size(modulus(z), largest, count)))
    }

    /// The monomial's value.
    pub fn weight(&self, lambda: &[c64]) -> c64 {
        monomial(&self.exponents, lambda)
    }

    /// Its derivative in a direction.
    pub fn slope(&self, lambda: &[c64], direction: &[c64]) -> c64 {
        let partial = |i: usize| {
            let power = |(k, z): (usize, &c64)| z.powu(self.exponents[k] - u32::from(k == i));
            direction[i]
                * f64::from(self.exponents[i])
                * lambda.iter().enumerate().map(power).product::<c64>()
        };
        (0..lambda.len()).filter(|&i| self.exponents[i] > 0).map(partial).sum()
    }
}

/// The exponents of λi to this power, among r + 1 variables.
pub fn pure_power(r: usize, i: usize, power: u32) -> Vec<u32> {
    (0..=r).map(|v| if v == i { power } else { 0 }).collect()
}

pub fn monomial(exponents: &[u32], lambda: &[c64]) -> c64 {
    exponents.iter().zip(lambda).filter(|(power, _)| **power > 0).map(|(power, z)| z.powu(*power)).product()
}

#[derive(Clone)]
pub struct System {
    pub m: usize,
    pub n: usize,
    pub r: usize,
    pub degrees: Vec<u32>,
    /// For a pencil, A0 to Ar in order.
    pub terms: Vec<Term>,
    pub real: bool,
    /// Whether solutions with λ0 = 0 are left out.
    pub affine: bool,
    /// What one of the caller's units is in each row, the largest being 1. Empty means all 1.
    pub row_units: Vec<f64>,
    /// Whether the caller's units weigh some entries of x or of the residual far above others.
    pub graded: bool,
    /// The blocks, if there are several.
    pub stack: Vec<System>,
}

/// A block, and its place in the whole.
pub struct PlacedBlock<'a> {
    pub system: &'a System,
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

impl System {
    /// The exponents must be distinct, and agree with the degrees of the columns where they are nonzero.
    pub fn new(r: usize, degrees: Vec<u32>, mut parts: Vec<(Vec<u32>, Mat<c64>)>) -> Self {
        let (m, n) = parts[0].1.shape();
        // With every pure power present, if only as zero, residuals have a scale at every λ.
        let top = degrees.iter().copied().max().unwrap_or(0);
        for i in 0..=r {
            if !parts.iter().any(|(e, _)| e[i] == top && e.iter().sum::<u32>() == top) {
                parts.push((pure_power(r, i, top), Mat::zeros(m, n)));
            }
        }
        parts.sort_by(|a, b| b.0.cmp(&a.0));
        let terms = Term::list(parts);
        let (row_units, stack) = (Vec::new(), Vec::new());
        Self { m, n, r, degrees, terms, real: false, affine: false, row_units, graded: false, stack }
    }

    /// Raises each column to its own degree with powers of λ0, and leaves out the solutions with λ0 = 0.
    ///
    /// Raising all columns to one degree would put a surface of spurious solutions at infinity. By columns,
    /// the problems of model reduction have none there.
    pub fn homogenized(r: usize, parts: &[(Vec<u32>, Mat<c64>)]) -> Self {
        let n = parts[0].1.ncols();
        let degree_of = |j: usize| {
            let present = parts.iter().filter(|(_, a)| a.col_as_slice(j).iter().any(|z| *z != ZERO));
            present.map(|(exponents, _)| exponents[1..].iter().sum()).max().unwrap_or(0)
        };
        Self::raised(r, parts, (0..n).map(degree_of).collect())
    }

    /// A single block with columns of higher degrees, which have a power of λ0 as a factor.
    pub fn with_degrees(&self, degrees: Vec<u32>) -> Self {
        Self { real: self.real, ..Self::raised(self.r, &self.parts(Clone::clone), degrees) }
    }

    fn raised(r: usize, parts: &[(Vec<u32>, Mat<c64>)], degrees: Vec<u32>) -> Self {
        let (m, n) = parts[0].1.shape();
        let mut sums = BTreeMap::from([(pure_power(r, 0, degrees[0]), Mat::zeros(m, n))]);
        for (exponents, matrix) in parts {
            for j in (0..n).filter(|&j| matrix.col_as_slice(j).iter().any(|z| *z != ZERO)) {
                let mut raised = exponents.clone();
                raised[0] = degrees[j] - exponents[1..].iter().sum::<u32>();
                let sum = sums.entry(raised).or_insert_with(|| Mat::zeros(m, n));
                vector::add_multiple(sum.col_as_slice_mut(j), ONE, matrix.col_as_slice(j));
            }
        }
        Self { affine: true, ..Self::new(r, degrees, sums.into_iter().collect()) }
    }

    /// The exponents of each term, with a function of its matrix.
    pub fn parts(&self, map: impl Fn(&Mat<c64>) -> Mat<c64>) -> Vec<(Vec<u32>, Mat<c64>)> {
        self.terms.iter().map(|term| (term.exponents.clone(), map(&term.matrix))).collect()
    }

    /// The system with a linear map, real if the system is, applied to every matrix of every block. If that
    /// does more to the columns than scale them, use [`Self::reshape`].
    pub fn map(&self, map: impl Fn(&Mat<c64>) -> Mat<c64>) -> Self {
        self.map_blocks(|block| Self {
            real: block.real,
            affine: block.affine,
            ..Self::new(block.r, block.degrees.clone(), block.parts(&map))
        })
    }

    /// The same for any linear map of a single block. A polynomial's columns get their degrees anew.
    pub fn reshape(&self, map: impl Fn(&Mat<c64>) -> Mat<c64>) -> Self {
        let parts = self.parts(map);
        let system = match self.affine {
            true => Self::homogenized(self.r, &parts),
            false => Self::new(self.r, vec![1; parts[0].1.ncols()], parts),
        };
        Self { real: self.real, ..system }
    }

    pub fn is_tall(&self) -> bool {
        self.m > self.square_rows()
    }

    /// The square of row i's entry in `row_units`, by which sensitivities weigh that row.
    pub fn row_weight(&self, i: usize) -> f64 {
        self.row_units.get(i).map_or(1.0, |unit| unit * unit)
    }

    /// The length of a vector with an entry for each row, under those weights.
    pub fn weighted_norm<'a>(&self, entries: impl IntoIterator<Item = &'a c64>) -> f64 {
        entries.into_iter().enumerate().map(|(i, z)| z.norm_sqr() * self.row_weight(i)).sum::<f64>().sqrt()
    }

    pub fn is_pencil(&self) -> bool {
        self.degrees.iter().all(|&degree| degree == 1)
    }

    /// The rows at which equations and unknowns are equal in number.
    pub fn square_rows(&self) -> usize {
        self.n + self.r - self.singles().len()
    }

    /// The number of solutions of a general system of these degrees with [`Self::square_rows`] rows. Several
    /// blocks that are not square have no such number, and count as 1.
    pub fn count(&self) -> f64 {
        match self.stack.iter().map(Self::codimension).sum::<usize>() {
            _ if self.is_single() => self.degree(self.r),
            sum if sum == self.r => {
                self.stack.iter().map(|block| block.degree(block.codimension())).product()
            }
            _ => 1.0,
        }
    }

    /// The degree of the set where a single block with these columns loses rank in this codimension.
    pub fn degree(&self, codimension: usize) -> f64 {
        if self.is_pencil() {
            return binomial(self.n + codimension - 1, codimension);
        }
        let mut sums = vec![0.0; codimension + 1];
        sums[0] = 1.0;
        for &degree in self.degrees.iter().filter(|degree| **degree > 0) {
            for k in 1..=codimension {
                sums[k] += f64::from(degree) * sums[k - 1];
            }
        }
        sums[codimension]
    }

    /// For each term, the row, the column and the value of the entries that are not zero, with their changes under rounding.
    pub fn noisy_entries(&self) -> Vec<Vec<(usize, usize, Noisy)>> {
        let random = Random::new(0);
        let phases: [c64; 64] = std::array::from_fn(|_| random.phase());
        let noisy = |(i, j, z, size): (usize, usize, c64, f64)| {
            (
                i,
                j,
                Noisy::new(z, [(); 2].map(|()| phases[(64.0 * random.uniform()) as usize] * (UNIT * size))),
            )
        };
        self.terms.iter().map(|term| term.entries().map(noisy).collect()).collect()
    }

    /// The same as matrices by columns.
    pub fn noisy_matrices(&self) -> Vec<Vec<Vec<Noisy>>> {
        let matrix = |entries: Vec<(usize, usize, Noisy)>| {
            let mut matrix = vec![vec![Noisy::default(); self.m]; self.n];
            entries.into_iter().for_each(|(i, j, z)| matrix[j][i] = z);
            matrix
        };
        self.noisy_entries().into_iter().map(matrix).collect()
    }

    /// M(λ).
    pub fn at(&self, lambda: &[c64]) -> Mat<c64> {
        let mut sum = Mat::zeros(self.m, self.n);
        for term in &self.terms {
            let weight = term.weight(lambda);
            for j in 0..self.n {
                vector::add_multiple(sum.col_as_slice_mut(j), weight, term.matrix.col_as_slice(j));
            }
        }
        sum
    }

    /// M(λ)x. Each entry of M is summed first, as its terms may cancel.
    pub fn apply(&self, lambda: &[c64], x: &[c64]) -> Vec<c64> {
        let weights: Vec<c64> = self.terms.iter().map(|term| term.weight(lambda)).collect();
        let (mut image, mut column) = (vec![ZERO; self.m], vec![ZERO; self.m]);
        for (j, &factor) in x.iter().enumerate().take(self.n) {
            column.fill(ZERO);
            for (term, &weight) in self.terms.iter().zip(&weights) {
                vector::add_multiple(&mut column, weight, term.matrix.col_as_slice(j));
            }
            vector::add_multiple(&mut image, factor, &column);
        }
        image
    }

    /// The derivatives of M(λ)x by λ0, …, λr, as columns.
    pub fn gradient(&self, lambda: &[c64], x: &[c64]) -> Mat<c64> {
        let mut gradient = Mat::zeros(self.m, self.r + 1);
        for term in &self.terms {
            let image = vector::apply(term.matrix.as_ref(), x);
            for i in (0..=self.r).filter(|&i| term.exponents[i] > 0) {
                let mut lowered = term.exponents.clone();
                lowered[i] -= 1;
                let slope = monomial(&lowered, lambda) * f64::from(term.exponents[i]);
                vector::add_multiple(gradient.col_as_slice_mut(i), slope, &image);
            }
        }
        gradient
    }

    /// Σ |λ^e| ‖A‖, against which residuals and singular values are measured; that of the largest block.
    pub fn size(&self, lambda: &[c64]) -> f64 {
        let size =
            |block: &Self| block.terms.iter().map(|term| vector::abs(term.weight(lambda)) * term.norm).sum();
        self.singles().iter().map(size).reduce(f64::max).unwrap_or(0.0)
    }

    /// The worst block's backward error, at a point whose parts of x have unit length.
    pub fn error(&self, Point { lambda, x, .. }: &Point) -> f64 {
        let errors = self.blocks().map(|PlacedBlock { system, columns, .. }| {
            vector::norm(&system.apply(lambda, &x[columns])) / system.size(lambda)
        });
        errors.reduce(worse).unwrap_or(0.0)
    }

    /// Zeroes the entries of λ and x that are `noise`, which the caller's units might magnify, if the point
    /// stays as good a solution.
    pub fn flush(&self, point: &mut Point, noise: impl Fn(usize, c64) -> bool) {
        let mut flushed = point.clone();
        let entries = flushed.lambda.iter_mut().chain(&mut flushed.x).enumerate();
        entries.filter(|(k, z)| noise(*k, **z)).for_each(|(_, z)| *z = ZERO);
        self.normalize(&mut flushed);
        flushed.error = self.error(&flushed);
        if flushed.error <= 4.0 * point.error + ROUNDING {
            *point = flushed;
        }
    }

    /// Divides λ by a number, and changes x so that it stays a null vector, with parts of unit length.
    pub fn rescale(&self, point: &mut Point, divisor: c64) {
        point.lambda.iter_mut().for_each(|z| *z /= divisor);
        if self.degrees.iter().any(|&degree| degree != self.degrees[0]) {
            point.x.iter_mut().zip(&self.degrees).for_each(|(z, &degree)| *z *= divisor.powu(degree));
        }
        self.split(&mut point.x).for_each(|part| _ = vector::normalize(part));
    }

    /// Gives λ and x unit length.
    pub fn normalize(&self, point: &mut Point) {
        self.rescale(point, vector::norm(&point.lambda).into());
    }
}

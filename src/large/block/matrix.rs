//! One term of a block, in the storage that suits it.

use faer::{ColRef, Mat};

use crate::c64;
use crate::linalg::size;
use crate::linalg::sparse::Sparse;
use crate::linalg::vector::ZERO;
use crate::precision::ROUNDING;

/// A matrix with no more than this share of entries is kept sparse.
const SPARSE: f64 = 0.125;

/// It is square.
pub enum Matrix {
    Sparse(Sparse),
    Real(Mat<f64>),
    Complex(Mat<c64>),
}

impl Matrix {
    pub fn of_dense(matrix: &Mat<c64>) -> Self {
        let n = matrix.ncols();
        let entries = || (0..n).flat_map(|j| matrix.col_as_slice(j));
        if entries().filter(|z| **z != ZERO).count() as f64 <= SPARSE * (n * n) as f64 {
            let present =
                |j: usize| matrix.col_as_slice(j).iter().copied().enumerate().filter(|own| own.1 != ZERO);
            Self::Sparse(Sparse::gather(n, |j, entries| entries.extend(present(j))))
        } else if entries().all(|z| z.im == 0.0) {
            Self::Real(Mat::from_fn(n, n, |i, j| matrix[(i, j)].re))
        } else {
            Self::Complex(matrix.clone())
        }
    }

    pub fn of_sparse(matrix: &Sparse) -> Self {
        let n = matrix.ncols();
        if matrix.values.len() as f64 <= SPARSE * (n as f64).powi(2) {
            return Self::Sparse(matrix.clone());
        }
        Self::of_dense(&Mat::from_fn(n, n, |i, j| matrix.get(i, j)))
    }

    pub fn order(&self) -> usize {
        match self {
            Self::Sparse(a) => a.ncols(),
            Self::Real(a) => a.ncols(),
            Self::Complex(a) => a.ncols(),
        }
    }

    pub fn get(&self, i: usize, j: usize) -> c64 {
        match self {
            Self::Sparse(a) => a.get(i, j),
            Self::Real(a) => a[(i, j)].into(),
            Self::Complex(a) => a[(i, j)],
        }
    }

    /// Visits each stored entry, with its row and column.
    #[inline]
    pub fn each(&self, mut visit: impl FnMut(usize, usize, c64)) {
        for j in 0..self.order() {
            match self {
                Self::Sparse(a) => a.column(j).for_each(|(i, z)| visit(i, j, z)),
                Self::Real(a) => {
                    a.col_as_slice(j).iter().enumerate().for_each(|(i, z)| visit(i, j, z.into()))
                }
                Self::Complex(a) => a.col_as_slice(j).iter().enumerate().for_each(|(i, z)| visit(i, j, *z)),
            }
        }
    }

    /// Multiplies each entry by a power of two.
    pub fn shift(&mut self, exponent: impl Fn(usize, usize) -> i32) {
        use crate::linalg::{ldexp, scale};
        for j in 0..self.order() {
            match self {
                Self::Sparse(a) => (a.starts[j]..a.starts[j + 1])
                    .for_each(|k| a.values[k] = scale(a.values[k], exponent(a.rows[k], j))),
                Self::Real(a) => a
                    .col_as_slice_mut(j)
                    .iter_mut()
                    .enumerate()
                    .for_each(|(i, z)| *z = ldexp(*z, exponent(i, j))),
                Self::Complex(a) => a
                    .col_as_slice_mut(j)
                    .iter_mut()
                    .enumerate()
                    .for_each(|(i, z)| *z = scale(*z, exponent(i, j))),
            }
        }
    }

    /// A zero matrix is sparse, however it was given.
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Sparse(a) if a.values.is_empty())
    }

    pub fn is_real(&self) -> bool {
        match self {
            Self::Sparse(a) => a.values.iter().all(|z| z.im == 0.0),
            Self::Real(_) => true,
            Self::Complex(_) => false,
        }
    }

    /// Whether it is Hermitian but for the rounding that products leave.
    pub fn is_hermitian(&self) -> bool {
        let mut largest = vec![0.0_f64; self.order()];
        self.each(|_, j, z| largest[j] = largest[j].max(size(z)));
        largest.iter_mut().for_each(|most| *most = most.sqrt());
        let mut hermitian = true;
        self.each(|i, j, z| {
            hermitian = hermitian && size(z - self.get(j, i).conj()) <= ROUNDING * largest[i] * largest[j];
        });
        hermitian
    }

    pub fn times(&self, x: &[c64]) -> Vec<c64> {
        match self {
            Self::Sparse(a) => a.times(x),
            Self::Real(a) => from_planes(&(a * planes(&[x])), &[x]).remove(0),
            Self::Complex(a) => (a * ColRef::from_slice(x)).iter().copied().collect(),
        }
    }
}

pub fn is_real(x: &[c64]) -> bool {
    x.iter().all(|z| z.im == 0.0)
}

/// The real part of each vector as a column, followed by its imaginary part unless that is zero.
pub fn planes(vectors: &[&[c64]]) -> Mat<f64> {
    let parts =
        vectors.iter().flat_map(|x| [(x, false), (x, true)].into_iter().take(2 - usize::from(is_real(x))));
    let parts: Vec<_> = parts.collect();
    let mut planes = Mat::zeros(vectors[0].len(), parts.len());
    for (j, (x, imaginary)) in parts.into_iter().enumerate() {
        let places = planes.col_as_slice_mut(j).iter_mut().zip(x.iter());
        places.for_each(|(place, z)| *place = if imaginary { z.im } else { z.re });
    }
    planes
}

/// The vectors whose planes are laid out as those of `vectors` are.
pub fn from_planes(planes: &Mat<f64>, vectors: &[&[c64]]) -> Vec<Vec<c64>> {
    let mut columns = (0..planes.ncols()).map(|j| planes.col_as_slice(j));
    let mut next = || columns.next().expect("each part has a column");
    let joined = |x: &&[c64]| match next() {
        real if is_real(x) => real.iter().map(c64::from).collect(),
        real => real.iter().zip(next()).map(|(&re, &im)| c64::new(re, im)).collect(),
    };
    vectors.iter().map(joined).collect()
}

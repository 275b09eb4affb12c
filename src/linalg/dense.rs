//! faer's decompositions, with their results checked.
//!
//! faer can fail to converge on ordinary matrices, and can return non-finite values as a success. It is
//! built without threads of its own, which made it slower at these sizes.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::householder::{
    apply_block_householder_sequence_on_the_left_in_place_scratch,
    apply_block_householder_sequence_on_the_left_in_place_with_conj,
};
use faer::linalg::solvers::Solve;
use faer::{Mat, MatRef};
use itertools::Itertools;

use super::Scalar;
use super::random::Random;
use super::vector::{self, ONE, ZERO};
use crate::{Error, Result, c64};

/// Sweeps of Jacobi's method, which converges quadratically in about ten.
const SWEEPS: usize = 60;

/// The right half of a singular value decomposition.
pub struct Singular {
    /// One for each column, in descending order; a wide matrix has zeros at the end.
    pub values: Vec<f64>,
    /// The right singular vectors, square.
    pub vectors: Mat<c64>,
}

impl Singular {
    pub fn of(matrix: MatRef<c64>) -> Result<Self> {
        let (m, n) = matrix.shape();
        let square = if m > n {
            matrix.qr().thin_R().to_owned()
        } else {
            Mat::from_fn(n, n, |i, j| if i < m { matrix[(i, j)] } else { ZERO })
        };
        let found =
            square.is_all_finite().then(|| Self::by_faer(&square).or_else(|| Self::by_rotations(square)));
        found.flatten().ok_or_else(|| {
            Error::NoConvergence(format!("the singular values of a {m} x {n} matrix did not converge"))
        })
    }

    /// How many of the values are at most so large.
    pub fn nullity(&self, bound: f64) -> usize {
        self.values.iter().filter(|value| **value <= bound).count()
    }

    /// Jacobi's method: slower, but accurate where faer is not, as with singular values near 1e-10.
    fn by_rotations(matrix: Mat<c64>) -> Option<Self> {
        let n = matrix.ncols();
        let negligible = (f64::EPSILON * matrix.norm_l2()).powi(2) / 4.0;
        // Each column of the matrix, and below it the same column of the rotations so far.
        let column =
            |j: usize| [matrix.col_as_slice(j), &vec![ZERO; j], &[ONE], &vec![ZERO; n - 1 - j]].concat();
        let mut columns: Vec<Vec<c64>> = (0..n).map(column).collect();
        (0..SWEEPS).find(|_| {
            let mut orthogonal = true;
            for (i, j) in (0..n).tuple_combinations() {
                let [left, right] = columns.get_disjoint_mut([i, j]).expect("i is below j");
                let (a, b) = (vector::norm(&left[..n]).powi(2), vector::norm(&right[..n]).powi(2));
                let overlap = vector::inner(&left[..n], &right[..n]);
                let size = vector::abs(overlap);
                if a.min(b) > negligible && size > n as f64 * f64::EPSILON * (a * b).sqrt() {
                    let ratio = (b - a) / (2.0 * size);
                    let tangent = ratio.signum() / (ratio.abs() + ratio.hypot(1.0));
                    let (cosine, turn) = (tangent.hypot(1.0).recip(), overlap * (tangent / size));
                    for (x, y) in left.iter_mut().zip(right) {
                        (*x, *y) = ((*x - turn.conj() * *y) * cosine, (*y + turn * *x) * cosine);
                    }
                    orthogonal = false;
                }
            }
            orthogonal
        })?;
        columns.sort_by(|a, b| vector::norm(&b[..n]).total_cmp(&vector::norm(&a[..n])));
        let values = columns.iter().map(|column| vector::norm(&column[..n])).collect();
        Some(Self { values, vectors: Mat::from_fn(n, n, |i, j| columns[j][n + i]) })
    }

    fn by_faer(matrix: &Mat<c64>) -> Option<Self> {
        let svd = matrix.svd().ok()?;
        let values: Vec<f64> = svd.S().column_vector().iter().map(|s| s.re).collect();
        let residual = (matrix * svd.V() - svd.U() * svd.S()).norm_l2();
        let allowed = 16.0 * f64::EPSILON * (values.len() as f64).sqrt() * matrix.norm_l2();
        (residual <= allowed).then(|| Self { values, vectors: svd.V().to_owned() })
    }

    /// The vector of the smallest singular value.
    pub fn last_vector(&self) -> Vec<c64> {
        self.vectors.col_as_slice(self.vectors.ncols() - 1).to_vec()
    }

    /// The vectors of the `count` smallest singular values.
    pub fn last_vectors(&self, count: usize) -> MatRef<'_, c64> {
        self.vectors.subcols(self.vectors.ncols() - count, count)
    }
}

pub fn real(a: Mat<c64>) -> Mat<f64> {
    Mat::from_fn(a.nrows(), a.ncols(), |i, j| a[(i, j)].re)
}

pub fn complex(a: MatRef<f64>) -> Mat<c64> {
    Mat::from_fn(a.nrows(), a.ncols(), |i, j| a[(i, j)].into())
}

/// An orthonormal basis of the complement of the span of independent columns.
pub fn complement(columns: MatRef<c64>) -> Mat<c64> {
    let (m, n) = columns.shape();
    if n == 0 { Mat::identity(m, m) } else { columns.qr().compute_Q().subcols(n, m - n).to_owned() }
}

/// A rank that leaves no doubt, by QR with pivoting.
pub struct Gap<T> {
    pub rank: usize,
    /// Unitary, with the null vectors first.
    pub basis: Mat<T>,
    /// The largest pivot that was taken for zero.
    pub dropped: f64,
}

impl<T: Scalar> Gap<T> {
    /// `None` if a pivot lies between the two bounds.
    pub fn of(matrix: MatRef<T>, zero: f64, nonzero: f64) -> Option<Self> {
        let (n, qr) = (matrix.ncols(), matrix.adjoint().to_owned().col_piv_qr());
        let pivots =
            qr.thin_R().diagonal().column_vector().iter().map(|&z| vector::abs(z.into())).collect_vec();
        let rank = pivots.iter().take_while(|pivot| **pivot > nonzero).count();
        let dropped = pivots[rank..].iter().copied().fold(0.0, super::worse);
        let q = if rank < n { qr.compute_Q() } else { Mat::identity(n, n) };
        (dropped <= zero).then(|| Self {
            rank,
            basis: Mat::from_fn(n, n, |i, j| q[(i, (j + rank) % n)]),
            dropped,
        })
    }
}

/// So many orthonormal vectors that a matrix nearly annihilates, and the norm of their images. They are orthogonal
/// to random combinations of the rows, which is far quicker than an SVD, and as good where the rank has a clear gap.
pub fn null_space(matrix: MatRef<c64>, count: usize, random: &Random) -> (Mat<c64>, f64) {
    let (m, n) = matrix.shape();
    let rows = Mat::from_fn(n - count, m, |_, _| c64::from(random.uniform() - 0.5)) * matrix;
    let qr = rows.adjoint().qr();
    let mut basis = Mat::from_fn(n, count, |i, j| f64::from(i == n - count + j).into());
    let scratch =
        apply_block_householder_sequence_on_the_left_in_place_scratch::<c64>(n, qr.Q_coeff().nrows(), count);
    let (conj, mut buffer) = (faer::Conj::No, MemBuffer::new(scratch));
    apply_block_householder_sequence_on_the_left_in_place_with_conj(
        qr.Q_basis(),
        qr.Q_coeff(),
        conj,
        basis.as_mut(),
        faer::Par::Seq,
        MemStack::new(&mut buffer),
    );
    let left_out = (matrix * &basis).norm_l2();
    (basis, left_out)
}

pub fn is_hermitian(matrix: MatRef<c64>) -> bool {
    let n = matrix.ncols();
    matrix.nrows() == n && (0..n).all(|j| (0..=j).all(|i| matrix[(i, j)] == matrix[(j, i)].conj()))
}

/// A lower bound on the least singular value of a matrix that is not wide, within a factor √n of it.
pub fn least_singular_value(matrix: MatRef<c64>) -> f64 {
    let (mut inverse, qr) = (Mat::identity(matrix.ncols(), matrix.ncols()), matrix.qr());
    qr.thin_R().solve_upper_triangular_in_place(&mut inverse);
    if inverse.is_all_finite() { inverse.norm_l2().recip() } else { 0.0 }
}

/// The solution X of AX = B. It is not finite if A is singular.
pub fn solve(a: MatRef<c64>, b: MatRef<c64>) -> Mat<c64> {
    a.partial_piv_lu().solve(b)
}

/// A unit vector that the independent linear forms in `rows`, one fewer than its length, all vanish on.
pub fn common_zero(rows: &[&[c64]]) -> Vec<c64> {
    let size = rows.len() + 1;
    // Any last column serves that the forms do not span, and no random forms span this one.
    let mut basis =
        Mat::from_fn(size, size, |i, j| rows.get(j).map_or(c64::new(1.0, i as f64), |row| row[i].conj()));
    vector::orthonormalize(&mut basis);
    basis.col_as_slice(size - 1).to_vec()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn graded_singular_values_are_accurate_by_either_method() {
        let random = Random::new(1);
        for trial in 0..200 {
            let n = 2 + trial % 7;
            let values = (0..n).map(|_| 10f64.powf(-18.0 * random.uniform())).chain([1.0]);
            let values = values.sorted_by(|a, b| b.total_cmp(a)).take(n).collect_vec();
            let diagonal = Mat::from_fn(n, n, |i, j| c64::from(if i == j { values[i] } else { 0.0 }));
            let matrix = random.frame(n, n, false) * diagonal * random.frame(n, n, false);
            for found in
                [Singular::of(matrix.as_ref()).unwrap(), Singular::by_rotations(matrix.clone()).unwrap()]
            {
                let images = &matrix * &found.vectors;
                for j in 0..n {
                    assert!((found.values[j] - values[j]).abs() < 2e-14, "trial {trial}");
                    assert!((images.col(j).norm_l2() - values[j]).abs() < 2e-14, "trial {trial}");
                }
            }
        }
    }
}

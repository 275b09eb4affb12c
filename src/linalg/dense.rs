//! faer's decompositions, with their results checked.
//!
//! faer can fail to converge on ordinary matrices, and can return non-finite values as a success. It is
//! built without threads of its own, which made it slower at these sizes.

use faer::linalg::solvers::Solve;
use faer::{Mat, MatRef};

use super::vector::{self, ZERO};
use crate::runtime::Random;
use crate::{Error, Result, c64};

/// How often a decomposition is tried again in other random coordinates.
const RETRIES: u64 = 3;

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
        let rotated = |seed| {
            let rotation = Random::new(seed).frame(n, n, false);
            let found = Self::of_square(&(&square * &rotation))?;
            Some(Self { vectors: &rotation * &found.vectors, ..found })
        };
        Self::of_square(&square).or_else(|| (0..RETRIES).find_map(rotated)).ok_or_else(|| {
            Error::NoConvergence(format!("the singular values of a {m} x {n} matrix did not converge"))
        })
    }

    fn of_square(matrix: &Mat<c64>) -> Option<Self> {
        let svd = matrix.is_all_finite().then(|| matrix.svd().ok())??;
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

/// An orthonormal basis of the complement of the span of independent columns.
pub fn complement(columns: MatRef<c64>) -> Mat<c64> {
    let (m, n) = columns.shape();
    if n == 0 { Mat::identity(m, m) } else { columns.qr().compute_Q().subcols(n, m - n).to_owned() }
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

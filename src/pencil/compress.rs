//! Fewer rows: without loss where they are dependent, and at random where there are too many.

use faer::{Mat, MatRef};

use super::System;
use crate::linalg::dense::Singular;
use crate::runtime::Random;
use crate::{Result, c64};

/// A singular value below this share of the largest is rounding. Keeping a doubtful row costs only time.
const DEPENDENT: f64 = 2e-14;

impl System {
    /// `rows` random combinations of the rows. Every solution stays, and any new one is simple if
    /// `rows` is n + r − 1.
    pub fn project(&self, rows: usize, random: &Random) -> Self {
        let frame = random.frame(self.m, rows, self.real);
        self.map(|matrix| frame.adjoint() * matrix)
    }

    /// The same equations in independent rows, of which at least one is kept.
    pub fn compress_rows(&self) -> Result<Self> {
        let side_by_side = |i: usize, j: usize| self.terms[j / self.n].matrix[(i, j % self.n)];
        let wide = Mat::from_fn(self.m, self.terms.len() * self.n, side_by_side);
        let basis = range(wide.as_ref(), self.real)?;
        Ok(if basis.ncols() == self.m { self.clone() } else { self.map(|matrix| basis.adjoint() * matrix) })
    }

    /// The same for a system whose columns have one degree, with M transposed.
    pub fn transpose(&self) -> Self {
        self.map(|matrix| matrix.transpose().to_owned())
    }
}

/// An orthonormal basis of the span of the columns.
fn range(matrix: MatRef<c64>, real: bool) -> Result<Mat<c64>> {
    let (m, n) = matrix.shape();
    let values = Singular::of(if m < n { matrix.transpose() } else { matrix })?.values;
    let rank = values.iter().filter(|value| **value > DEPENDENT * values[0]).count().max(1);
    // Pivoted QR keeps a real matrix real, which singular vectors do only up to phases.
    let basis = matrix.col_piv_qr().compute_thin_Q();
    if values[0] == 0.0 || !basis.is_all_finite() {
        return Ok(Mat::identity(m, if values[0] == 0.0 { 1 } else { m }));
    }
    Ok(Mat::from_fn(m, rank, |i, j| if real { basis[(i, j)].re.into() } else { basis[(i, j)] }))
}

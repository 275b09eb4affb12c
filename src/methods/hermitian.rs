//! Hermitian pencils in one parameter with a definite matrix. Their eigenvalues are real and semisimple, and
//! a residual bounds the distance to one, so a single decomposition shows all that there is to know.

use faer::{Mat, MatRef, Side};

use crate::c64;
use crate::linalg::Scalar;
use crate::problem::System;

/// The solutions of (A − μB)x = 0 with XᴴBX = I, in ascending order of μ.
pub struct Modes {
    /// The term that is ±B, and that sign.
    pub definite: (usize, f64),
    pub vectors: Mat<c64>,
    /// The length of each column of L⁻¹R, where B = LLᴴ, is a bound on the error that the residuals R leave.
    pub factor: Mat<c64>,
}

/// `None` unless one of the two Hermitian matrices is definite.
pub fn modes(system: &System) -> Option<Modes> {
    [1, 0]
        .into_iter()
        .find_map(|k| if system.real { decompose::<f64>(system, k) } else { decompose::<c64>(system, k) })
}

fn decompose<T: Scalar>(system: &System, k: usize) -> Option<Modes> {
    let (n, sign) = (system.n, system.terms[k].matrix[(0, 0)].re.signum());
    let narrow =
        |k: usize, sign: f64| Mat::from_fn(n, n, |i, j| T::narrow(system.terms[k].matrix[(i, j)] * sign));
    let (llt, mut reduced) = (narrow(k, sign).llt(Side::Lower).ok()?, narrow(1 - k, 1.0));
    llt.L().solve_lower_triangular_in_place(&mut reduced);
    let mut reduced = reduced.adjoint().to_owned();
    llt.L().solve_lower_triangular_in_place(&mut reduced);
    let mut vectors =
        reduced.is_all_finite().then(|| reduced.self_adjoint_eigen(Side::Lower).ok())??.U().to_owned();
    llt.L().adjoint().solve_upper_triangular_in_place(&mut vectors);
    let widen = |matrix: MatRef<T>| Mat::from_fn(n, n, |i, j| matrix[(i, j)].into());
    vectors.is_all_finite().then(|| Modes {
        definite: (k, sign),
        vectors: widen(vectors.as_ref()),
        factor: widen(llt.L()),
    })
}

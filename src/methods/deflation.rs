//! The staircase at infinity of a pencil A + λB of full column rank, by unitary changes of basis (Van Dooren, 1979).
//!
//! The null vectors of B become the first columns, and their images under A the first rows. What is left has the same
//! finite eigenvalues, and each chain at infinity is shorter by one. Each step takes O(n³), and magnifies the noise of
//! the last, so this is for a few steps with clear gaps.

use faer::{Mat, Scale};

use crate::linalg::Scalar;
use crate::linalg::dense::Gap;
use crate::linalg::vector;
use crate::precision::{EXACT, NONZERO_BEYOND, SHARP};
use crate::problem::System;
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Result, c64};

/// The longest chain.
const STEPS: usize = 24;
/// The most that noise may grow to, against the norm. An eigenvalue that it hides is beyond the inverse of this.
const NOISIEST: f64 = 16.0 * EXACT;

pub struct Deflation {
    /// The null vectors of each step: the number of chains that are at least so long.
    pub nullities: Vec<usize>,
    /// The largest pivot that was taken for zero, against the norm.
    pub noise: f64,
    /// The pencil in the new coordinates, whose leading block is triangular; and the new columns in the old.
    terms: [Mat<c64>; 2],
    pub basis: Mat<c64>,
}

impl Deflation {
    /// `None` if nothing is at infinity, or if a rank is unclear.
    pub fn of(pencil: &System, context: &Context) -> Result<Option<Self>> {
        let entries = (pencil.m * (pencil.m + 8 * pencil.n)) as f64;
        context.reserve_beside(COMPLEX * entries, || "the staircase".into())?;
        if pencil.real {
            Self::in_field::<f64>(pencil, context)
        } else {
            Self::in_field::<c64>(pencil, context)
        }
    }

    fn in_field<T: Scalar>(pencil: &System, context: &Context) -> Result<Option<Self>> {
        let (m, n, [of_a, of_b]) = (pencil.m, pencil.n, [0, 1].map(|i| pencil.terms[i].norm));
        let [mut a, mut b] =
            [0, 1].map(|k| Mat::from_fn(m, n, |i, j| T::narrow(pencil.terms[k].matrix[(i, j)])));
        let (mut basis, mut nullities, mut noise, mut done) =
            (Mat::<T>::identity(n, n), Vec::new(), 0.0f64, 0);
        while done < n {
            context.advance(0.05)?;
            let zero = (NONZERO_BEYOND * noise).clamp(EXACT, NOISIEST) * of_b;
            let gap = Gap::of(b.submatrix(done, done, m - done, n - done), zero, SHARP * of_b);
            let Some(gap) = gap.filter(|_| nullities.len() <= STEPS) else { return Ok(None) };
            let nullity = n - done - gap.rank;
            if nullity == 0 {
                break;
            }
            for matrix in [&mut a, &mut b, &mut basis] {
                let turned = matrix.subcols(done, n - done) * &gap.basis;
                matrix.subcols_mut(done, n - done).copy_from(turned);
            }
            let qr = a.submatrix(done, done, m - done, nullity).col_piv_qr();
            if vector::abs(qr.thin_R()[(nullity - 1, nullity - 1)].into()) <= SHARP * of_a {
                return Ok(None);
            }
            let q = a.submatrix(done, done, m - done, nullity).qr().compute_Q();
            for matrix in [&mut a, &mut b] {
                let turned = q.adjoint() * matrix.submatrix(done, done, m - done, n - done);
                matrix.submatrix_mut(done, done, m - done, n - done).copy_from(turned);
            }
            b.submatrix_mut(done, done, m - done, nullity).fill(T::from(0.0));
            (noise, done) = (noise.max(gap.dropped / of_b), done + nullity);
            nullities.push(nullity);
        }
        let widened = |matrix: Mat<T>| Mat::from_fn(matrix.nrows(), n, |i, j| matrix[(i, j)].into());
        Ok((done > 0).then(|| Self {
            nullities,
            noise,
            terms: [widened(a), widened(b)],
            basis: widened(basis),
        }))
    }

    /// The multiplicity of infinity.
    pub fn weight(&self) -> usize {
        self.nullities.iter().sum()
    }

    /// Where infinity is simple, about how far a unit residual moves it: the length of its left vector.
    pub fn sensitivity(&self) -> f64 {
        let (b, (m, n)) = (&self.terms[1], self.terms[1].shape());
        let qr = b.submatrix(1, 1, m - 1, n - 1).qr();
        let mut rest = b.submatrix(0, 1, 1, n - 1).adjoint().to_owned();
        qr.thin_R().adjoint().solve_lower_triangular_in_place(&mut rest);
        rest.norm_l2().hypot(1.0) / vector::abs(self.terms[0][(0, 0)])
    }

    /// The pencil that is left, if it has any columns.
    pub fn rest(&self, real: bool) -> Option<System> {
        let (k, (m, n)) = (self.weight(), self.terms[0].shape());
        let part =
            |i: usize| (vec![1 - i as u32, i as u32], self.terms[i].submatrix(k, k, m - k, n - k).to_owned());
        (k < n).then(|| System { real, ..System::new(1, vec![1; n - k], vec![part(0), part(1)]) })
    }

    /// The x of the whole at a finite λ, from that of the rest. It is at least as long.
    pub fn lift(&self, lambda: &[c64], x: &[c64]) -> Vec<c64> {
        let (k, [a, b]) = (self.weight(), &self.terms);
        let mut whole = Mat::from_fn(k + x.len(), 1, |i, _| if i < k { c64::ZERO } else { x[i - k] });
        let mut head =
            -(a.subrows(0, k) * &whole * Scale(lambda[0]) + b.subrows(0, k) * &whole * Scale(lambda[1]));
        let triangle =
            a.submatrix(0, 0, k, k) * Scale(lambda[0]) + b.submatrix(0, 0, k, k) * Scale(lambda[1]);
        triangle.solve_upper_triangular_in_place(&mut head);
        whole.subrows_mut(0, k).copy_from(head);
        (&self.basis * whole).col_as_slice(0).to_vec()
    }
}

//! The staircase at infinity of a pencil A + λB of full column rank, by unitary changes of basis (Van Dooren, 1979).
//!
//! The null vectors of B become the first columns, and their images under A the first rows. What is left has the same
//! finite eigenvalues, and each chain at infinity is shorter by one. Each step takes O(n³), and magnifies the noise of
//! the last, so this is for a few steps with clear gaps.

use faer::{Mat, MatRef};

use super::reflectors::Reflectors;
use crate::linalg::dense::Gap;
use crate::linalg::{Scalar, reciprocal, vector};
use crate::precision::{EXACT, NONZERO_BEYOND, SHARP};
use crate::problem::{Point, System};
use crate::runtime::Context;
use crate::runtime::memory::COMPLEX;
use crate::{Result, c64};

/// The longest chain.
const STEPS: usize = 24;
/// The most that noise may grow to, against the norm. An eigenvalue that it hides is beyond the inverse of this.
const NOISIEST: f64 = 16.0 * EXACT;

/// The steps, whatever decides their ranks.
pub struct Stairs<T> {
    /// A and B. Columns beyond those of `basis` are no part of the pencil, but their rows are turned with its own.
    pub terms: [Mat<T>; 2],
    /// The new columns in the old.
    pub basis: Mat<T>,
    pub nullities: Vec<usize>,
}

impl<T: Scalar> Stairs<T> {
    pub fn new(terms: [Mat<T>; 2], basis: Mat<T>) -> Self {
        Self { terms, basis, nullities: Vec::new() }
    }

    /// Takes steps until `null_space` finds nothing in what is left of B. It is false if that cannot decide, or if a
    /// pivot of the images under A is down to `floor`.
    pub fn climb(
        &mut self,
        floor: f64,
        context: &Context,
        mut null_space: impl FnMut(MatRef<T>) -> Option<Mat<T>>,
    ) -> Result<bool> {
        let (Self { terms: [a, b], basis, nullities }, mut done) = (self, 0);
        let (m, n) = (a.nrows(), basis.ncols());
        while done < n {
            context.advance(0.05)?;
            let Some(null) = null_space(b.submatrix(done, done, m - done, n - done)) else {
                return Ok(false);
            };
            let nullity = null.ncols();
            if nullity == 0 {
                break;
            }
            let qr = null.qr();
            for matrix in [&mut *a, &mut *b, &mut *basis] {
                Reflectors::of(&qr).turn_columns(matrix.subcols_mut(done, n - done));
            }
            let images = a.submatrix(done, done, m - done, nullity);
            if vector::abs(images.col_piv_qr().thin_R()[(nullity - 1, nullity - 1)].into()) <= floor {
                return Ok(false);
            }
            let qr = images.qr();
            for matrix in [&mut *a, &mut *b] {
                Reflectors::of(&qr).turn_rows(matrix.as_mut().get_mut(done.., done..));
            }
            b.submatrix_mut(done, done, m - done, nullity).fill(T::from(0.0));
            done += nullity;
            nullities.push(nullity);
        }
        Ok(true)
    }
}

pub fn widened<T: Scalar>(matrix: MatRef<T>) -> Mat<c64> {
    Mat::from_fn(matrix.nrows(), matrix.ncols(), |i, j| matrix[(i, j)].into())
}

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
        let terms = [0, 1].map(|k| Mat::from_fn(m, n, |i, j| T::narrow(pencil.terms[k].matrix[(i, j)])));
        let (mut stairs, mut noise, mut steps) = (Stairs::new(terms, Mat::identity(n, n)), 0.0f64, 0..=STEPS);
        let clear = stairs.climb(SHARP * of_a, context, |b| {
            steps.next()?;
            let gap = Gap::of(b, (NONZERO_BEYOND * noise).clamp(EXACT, NOISIEST) * of_b, SHARP * of_b)?;
            noise = noise.max(gap.dropped / of_b);
            Some(gap.basis.subcols(0, b.ncols() - gap.rank).to_owned())
        })?;
        let Stairs { terms, basis, nullities } = stairs;
        Ok((clear && !nullities.is_empty()).then(|| Self {
            nullities,
            noise,
            terms: terms.map(|matrix| widened(matrix.as_ref())),
            basis: widened(basis.as_ref()),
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

    /// Gives finite points of the rest the x and the sensitivities that they have in the whole.
    pub fn lift(&self, points: Vec<&mut Point>) {
        let (k, n) = (self.weight(), self.basis.ncols());
        let mut whole =
            Mat::from_fn(n, points.len(), |i, j| if i < k { c64::ZERO } else { points[j].x[i - k] });
        let mut end = k;
        // Each step's block of B is zero, and that of A a triangle.
        for &nullity in self.nullities.iter().rev() {
            let start = end - nullity;
            let [mut head, slope] = self
                .terms
                .each_ref()
                .map(|term| term.submatrix(start, end, nullity, n - end) * whole.subrows(end, n - end));
            for (j, point) in points.iter().enumerate() {
                let ratio = point.lambda[1] * reciprocal(point.lambda[0]);
                vector::add_multiple(head.col_as_slice_mut(j), ratio, slope.col_as_slice(j));
            }
            self.terms[0]
                .submatrix(start, start, nullity, nullity)
                .solve_upper_triangular_in_place(&mut head);
            whole.subrows_mut(start, nullity).copy_from(-head);
            end = start;
        }
        let whole = &self.basis * whole;
        for (j, point) in points.into_iter().enumerate() {
            point.x = whole.col_as_slice(j).to_vec();
            let length = vector::normalize(&mut point.x);
            point.sensitivity.iter_mut().for_each(|change| *change *= length);
        }
    }
}

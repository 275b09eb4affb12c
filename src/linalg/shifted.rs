//! Solves with a regular pencil at many points, each in O(n²), through the Hessenberg form of one quotient.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::evd::hessenberg::{hessenberg_in_place, hessenberg_in_place_scratch};
use faer::linalg::householder;
use faer::linalg::solvers::Solve;
use faer::{Conj, Mat, MatRef, Par, Scale};

use super::random::Random;
use super::vector::{self, ONE, ZERO};
use super::{Scalar, reciprocal, size};
use crate::c64;
use crate::precision::UNIT;

/// The reflectors that faer applies together.
const BLOCK: usize = 32;

/// A matrix that is applied to a few vectors at a time, which is as fast as it can be read. A real one is half as long.
enum Operator {
    Real(Mat<f64>),
    Complex(Mat<c64>),
}

impl Operator {
    fn new(matrix: Mat<c64>, real: bool) -> Self {
        match real {
            true => Self::Real(Mat::from_fn(matrix.nrows(), matrix.ncols(), |i, j| matrix[(i, j)].re)),
            false => Self::Complex(matrix),
        }
    }

    fn times(&self, vectors: MatRef<c64>) -> Mat<c64> {
        let (n, count) = vectors.shape();
        match self {
            Self::Complex(matrix) => matrix * vectors,
            Self::Real(matrix) => {
                let part = |i: usize, j: usize| [vectors[(i, j / 2)].re, vectors[(i, j / 2)].im][j % 2];
                let parts = matrix * Mat::from_fn(n, 2 * count, part);
                Mat::from_fn(matrix.nrows(), count, |i, j| c64::new(parts[(i, 2 * j)], parts[(i, 2 * j + 1)]))
            }
        }
    }
}

/// With G and H the pencil at two orthogonal points, G⁻¹H = Q F Qᴴ.
pub struct Shifted {
    frame: [[c64; 2]; 2],
    /// The transpose of F, whose rows are then in order in memory; Q; and QᴴG⁻¹.
    form: Mat<c64>,
    right: Operator,
    left: Operator,
    /// The pencil, and the norms of its terms.
    terms: [Operator; 2],
    norms: [f64; 2],
}

/// The LU factors of the Hessenberg matrix at one λ.
pub struct Factors<'a> {
    shifted: &'a Shifted,
    lambda: [c64; 2],
    /// The transpose of U, and for each row its multiplier and whether it changed places with the next.
    upper: Mat<c64>,
    steps: Vec<(c64, bool)>,
}

fn at(pencil: &[Mat<c64>; 2], lambda: &[c64]) -> Mat<c64> {
    &pencil[0] * Scale(lambda[0]) + &pencil[1] * Scale(lambda[1])
}

fn reduced<T: Scalar>([g, h]: [Mat<c64>; 2]) -> [Mat<c64>; 3] {
    let n = g.nrows();
    let [g, h] = [g, h].map(|matrix| Mat::from_fn(n, n, |i, j| T::narrow(matrix[(i, j)])));
    let lu = g.partial_piv_lu();
    let (mut form, mut q, mut factors) = (lu.solve(h), Mat::<T>::identity(n, n), Mat::zeros(BLOCK, n - 1));
    let scratch = hessenberg_in_place_scratch::<T>(n, BLOCK, Par::Seq, Default::default()).or(
        householder::apply_block_householder_sequence_on_the_right_in_place_scratch::<T>(n - 1, BLOCK, n - 1),
    );
    let mut buffer = MemBuffer::new(scratch);
    let stack = MemStack::new(&mut buffer);
    hessenberg_in_place(form.as_mut(), factors.as_mut(), Par::Seq, stack, Default::default());
    householder::apply_block_householder_sequence_on_the_right_in_place_with_conj(
        form.submatrix(1, 0, n - 1, n - 1),
        factors.as_ref(),
        Conj::No,
        q.submatrix_mut(1, 1, n - 1, n - 1),
        Par::Seq,
        stack,
    );
    let left = lu.rsolve(q.adjoint().to_owned());
    let form = Mat::from_fn(n, n, |j, i| if i > j + 1 { ZERO } else { form[(i, j)].into() });
    let [right, left] = [q, left].map(|matrix| Mat::from_fn(n, n, |i, j| matrix[(i, j)].into()));
    [form, right, left]
}

impl Shifted {
    /// The order must be at least 2.
    pub fn new(pencil: [Mat<c64>; 2], real: bool, random: &Random) -> Self {
        let origin = random.direction(2, real);
        let frame = [[origin[0], origin[1]], vector::tangent(&origin)];
        let pair = frame.map(|lambda| at(&pencil, &lambda));
        let [form, right, left] = if real { reduced::<f64>(pair) } else { reduced::<c64>(pair) };
        let (norms, [right, left]) =
            (pencil.each_ref().map(Mat::norm_l2), [right, left].map(|a| Operator::new(a, real)));
        Self { frame, form, right, left, terms: pencil.map(|a| Operator::new(a, real)), norms }
    }

    /// λ has unit length.
    pub fn at(&self, lambda: &[c64]) -> Factors<'_> {
        let (n, [along, across]) = (self.form.nrows(), self.frame.map(|point| vector::inner(&point, lambda)));
        let mut upper = &self.form * Scale(across);
        (0..n).for_each(|k| upper[(k, k)] += along);
        let mut steps = Vec::with_capacity(n);
        for k in 0..n - 1 {
            let exchanged = size(upper[(k, k + 1)]) > size(upper[(k, k)]);
            let (own, next) = upper.as_mut().subrows_mut(k, n - k).two_cols_mut(k, k + 1);
            let [own, next] =
                [own, next].map(|row| row.try_as_col_major_mut().expect("it is a column").as_slice_mut());
            if exchanged {
                own.swap_with_slice(next);
            }
            let multiplier = if next[0] == ZERO { ZERO } else { next[0] * reciprocal(own[0]) };
            vector::add_multiple(next, -multiplier, own);
            steps.push((multiplier, exchanged));
        }
        // At an eigenvalue, the solutions are to be large and not infinite.
        upper
            .diagonal_mut()
            .column_vector_mut()
            .iter_mut()
            .filter(|z| **z == ZERO)
            .for_each(|z| z.re = UNIT * UNIT);
        Factors { shifted: self, lambda: [lambda[0], lambda[1]], upper, steps }
    }
}

impl Factors<'_> {
    pub fn solve(&self, sides: MatRef<c64>) -> Mat<c64> {
        let mut solved = self.shifted.left.times(sides);
        for j in 0..solved.ncols() {
            let side = solved.col_as_slice_mut(j);
            for (k, &(multiplier, exchanged)) in self.steps.iter().enumerate() {
                side.swap(k, k + usize::from(exchanged));
                side[k + 1] -= multiplier * side[k];
            }
        }
        self.upper.transpose().solve_upper_triangular_in_place(&mut solved);
        self.shifted.right.times(solved.as_ref())
    }

    fn apply(&self, lambda: &[c64], vectors: MatRef<c64>) -> Mat<c64> {
        let [a, b] = &self.shifted.terms;
        a.times(vectors) * Scale(lambda[0]) + b.times(vectors) * Scale(lambda[1])
    }

    /// At a simple eigenvalue: the solutions for sides that have any, and then the null vector, as columns. Also the
    /// backward error of that vector, which is large if λ is no eigenvalue.
    pub fn solve_singular(&self, sides: MatRef<c64>, random: &Random) -> (Mat<c64>, f64) {
        let (n, last) = sides.shape();
        let mut sides = sides.to_owned();
        sides.resize_with(n, last + 1, |_, _| random.gaussian(false));
        let mut solved = self.solve(sides.as_ref());
        vector::normalize_any(solved.col_as_slice_mut(last));
        sides.col_mut(last).fill(ZERO);
        // The first step sharpens the null vector, and the second is Newton's, which removes the errors of the form.
        let slope = |solved: &Mat<c64>| {
            let mut slope =
                self.solve(self.apply(&vector::tangent(&self.lambda), solved.subcols(last, 1)).as_ref());
            vector::normalize_any(slope.col_as_slice_mut(0));
            slope
        };
        let null = slope(&solved);
        solved.subcols_mut(last, 1).copy_from(&null);
        let mut others = solved.subcols_mut(0, last);
        let along = null.adjoint() * &others;
        others -= &null * along;
        let (steps, slope) =
            (self.solve((self.apply(&self.lambda, solved.as_ref()) - sides).as_ref()), slope(&solved));
        let weights = null.adjoint() * &steps * Scale(ONE / (null.adjoint() * &slope)[(0, 0)]);
        solved -= steps - slope * weights;
        let scale: f64 = self.shifted.norms.iter().zip(self.lambda).map(|(norm, z)| norm * z.norm()).sum();
        let error = self.apply(&self.lambda, solved.subcols(last, 1)).norm_l2()
            / (scale * solved.col(last).norm_l2());
        (solved, error)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn solves_are_accurate_beside_an_eigenvalue_and_at_one() {
        let random = Random::new(5);
        for (n, real) in [(2, true), (7, false), (40, true), (70, false)] {
            let gaussian = |rows, columns| Mat::from_fn(rows, columns, |_, _| random.gaussian(real));
            let (slope, singular) = (gaussian(n, n), gaussian(n, n - 1) * gaussian(n - 1, n));
            let pencil = [&singular - &slope * Scale(c64::from(0.75)), slope];
            let (shifted, sides) = (Shifted::new(pencil.clone(), real, &random), &singular * gaussian(n, 3));
            let lambda = random.direction(2, false);
            let residual = at(&pencil, &lambda) * shifted.at(&lambda).solve(sides.as_ref()) - &sides;
            assert!(residual.norm_l2() < 1e-10 * sides.norm_l2());
            assert!(shifted.at(&lambda).solve_singular(sides.subcols(0, 0), &random).1 > 1e-6);

            let eigenvalue = [0.8, 0.6].map(c64::from);
            let (solved, error) = shifted.at(&eigenvalue).solve_singular(sides.as_ref(), &random);
            let residual = at(&pencil, &eigenvalue) * solved.subcols(0, 3) - &sides;
            assert!(error < 1e-14 && residual.norm_l2() < 1e-11 * sides.norm_l2(), "{n}: {error:e}");
        }
    }
}

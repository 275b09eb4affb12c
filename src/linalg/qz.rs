//! The generalized Schur form A = Q S Zᴴ, B = Q T Zᴴ, by Moler and Stewart's QZ iteration.
//!
//! faer's cannot be interrupted, and takes seconds at the sizes that need it.

use faer::{Mat, MatMut, MatRef};

use super::vector::{self, ONE, ZERO, abs};
use super::{modulus, reciprocal, size};
use crate::precision::UNIT;
use crate::{Result, c64};

/// Sweeps allowed for one eigenvalue; a Jordan block converges slowly until rounding splits it.
const SWEEPS: usize = 300;
/// Every so many sweeps without a deflation, an ad hoc shift breaks a cycle.
const EXCEPTIONAL_SHIFT: usize = 10;

pub struct Qz {
    pub s: Mat<c64>,
    pub t: Mat<c64>,
    pub q: Mat<c64>,
    pub z: Mat<c64>,
    /// If B is a multiple of I, then Z is Q and T stays B: the rotation that the columns are owed.
    similarity: Option<Rotation>,
}

/// The plane rotation [c, s; −s̄, c].
#[derive(Clone, Copy)]
struct Rotation(f64, c64);

impl Rotation {
    /// The rotation that takes (a, b) to (∗, 0).
    fn zeroing(a: c64, b: c64) -> Self {
        let size = modulus(a);
        let length = modulus(c64::new(size, modulus(b)));
        if size == 0.0 { Self(0.0, ONE) } else { Self(size / length, a / size * (b.conj() / length)) }
    }

    /// Turns each pair of entries of two columns.
    fn turn(self, matrix: MatMut<c64>, first: usize, second: usize) {
        let (left, right) = matrix.two_cols_mut(first, second);
        let turn = |a: &mut c64, b: &mut c64| {
            (*a, *b) = (*a * self.0 + self.1 * *b, *b * self.0 - self.1.conj() * *a)
        };
        if left.row_stride() != 1 {
            return left.iter_mut().zip(right.iter_mut()).for_each(|(a, b)| turn(a, b));
        }
        let columns = left.try_as_col_major_mut().zip(right.try_as_col_major_mut());
        if let Some((left, right)) = columns.map(|(left, right)| (left.as_slice_mut(), right.as_slice_mut()))
        {
            // The same roundings in wider registers.
            pulp::Arch::new().dispatch(
                #[inline(always)]
                || {
                    for (a, b) in left.iter_mut().zip(right) {
                        turn(a, b);
                    }
                },
            );
        }
    }
}

impl Qz {
    /// `None` if the iteration does not converge.
    pub fn of(a: MatRef<c64>, b: MatRef<c64>, poll: &dyn Fn() -> Result<()>) -> Result<Option<Self>> {
        let (n, identity) = (a.nrows(), Mat::<c64>::identity(a.nrows(), a.ncols()));
        let mut form = if b[(0, 0)] != ZERO && b == &identity * faer::Scale(b[(0, 0)]) {
            let similarity = Some(Rotation(1.0, ZERO));
            Self { s: a.to_owned(), t: b.to_owned(), q: identity, z: Mat::new(), similarity }
        } else {
            let qr = b.qr();
            let q = qr.compute_Q();
            Self { s: q.adjoint() * a, t: qr.R().to_owned(), q, z: identity, similarity: None }
        };
        for j in 0..n {
            poll()?;
            for i in (j + 1..n - 1).rev() {
                form.clear_by_rows(false, i, j, j);
                form.clear_by_columns(true, i + 1, i, n);
            }
        }
        let [tiny_s, tiny_t] = [a, b].map(|matrix| UNIT * matrix.norm_l2() / n as f64);
        for last in (1..n).rev() {
            for sweep in 1.. {
                poll()?;
                let s = &mut form.s;
                let tiny = |k: usize| tiny_s.max(UNIT * (abs(s[(k, k)]) + abs(s[(k - 1, k - 1)])));
                let first = (1..=last).rev().find(|&k| abs(s[(k, k - 1)]) <= tiny(k)).unwrap_or(0);
                if first > 0 {
                    s[(first, first - 1)] = ZERO;
                }
                match (first..=last).rev().find(|&k| abs(form.t[(k, k)]) <= tiny_t) {
                    _ if first == last => break,
                    _ if sweep > SWEEPS => return Ok(None),
                    Some(zero) => form.chase_zero(zero, first, last),
                    None => form.sweep(first, last, sweep % EXCEPTIONAL_SHIFT == 0),
                }
            }
        }
        if form.similarity.is_some() {
            form.z = form.q.clone();
        }
        Ok((form.s.is_all_finite() && form.t.is_all_finite()).then_some(form))
    }

    /// The Schur form A = Z S Zᴴ, in which T is I. `None` too if A is not finite.
    pub fn schur(a: MatRef<c64>, poll: &dyn Fn() -> Result<()>) -> Result<Option<Self>> {
        if a.is_all_finite() {
            Self::of(a, Mat::identity(a.nrows(), a.ncols()).as_ref(), poll)
        } else {
            Ok(None)
        }
    }

    /// Turns rows i and i + 1, from column `from` on, to clear entry (i + 1, j) of T or else of S.
    fn clear_by_rows(&mut self, in_t: bool, i: usize, j: usize, from: usize) {
        let matrix = if in_t { &self.t } else { &self.s };
        if matrix[(i + 1, j)] != ZERO {
            let rotation = Rotation::zeroing(matrix[(i, j)], matrix[(i + 1, j)]);
            self.turn_rows(rotation, i, from);
            (if in_t { &mut self.t } else { &mut self.s })[(i + 1, j)] = ZERO;
        }
    }

    fn turn_rows(&mut self, rotation: Rotation, i: usize, from: usize) {
        let n = self.s.ncols();
        rotation.turn(self.s.as_mut().subcols_mut(from, n - from).transpose_mut(), i, i + 1);
        let adjoint = Rotation(rotation.0, rotation.1.conj());
        adjoint.turn(self.q.as_mut(), i, i + 1);
        match &mut self.similarity {
            Some(owed) => *owed = adjoint,
            None => rotation.turn(self.t.as_mut().subcols_mut(i, n - i).transpose_mut(), i, i + 1),
        }
    }

    /// Turns columns j and j + 1, in so many rows of S, to clear entry (i, j) of T or else of S.
    fn clear_by_columns(&mut self, in_t: bool, i: usize, j: usize, rows: usize) {
        if let Some(owed) = self.similarity.as_mut().filter(|owed| owed.1 != ZERO) {
            return std::mem::replace(owed, Rotation(1.0, ZERO)).turn(
                self.s.as_mut().subrows_mut(0, rows),
                j,
                j + 1,
            );
        }
        let matrix = if in_t { &self.t } else { &self.s };
        if matrix[(i, j)] != ZERO {
            let rotation = Rotation::zeroing(matrix[(i, j + 1)], matrix[(i, j)]);
            rotation.turn(self.s.as_mut().subrows_mut(0, rows), j + 1, j);
            rotation.turn(self.t.as_mut().subrows_mut(0, j + 2), j + 1, j);
            rotation.turn(self.z.as_mut(), j + 1, j);
            (if in_t { &mut self.t } else { &mut self.s })[(i, j)] = ZERO;
        }
    }

    /// Moves a zero of T's diagonal down to `last`, and splits that infinite eigenvalue off.
    fn chase_zero(&mut self, zero: usize, first: usize, last: usize) {
        self.t[(zero, zero)] = ZERO;
        for k in zero..last {
            self.clear_by_rows(true, k, k + 1, k.saturating_sub(1));
            if k > first {
                self.clear_by_columns(false, k + 1, k - 1, k + 2);
            }
        }
        self.clear_by_columns(false, last, last - 1, last + 1);
    }

    /// One step with Wilkinson's shift on rows and columns `first..=last`.
    fn sweep(&mut self, first: usize, last: usize, exceptional: bool) {
        // The trailing 2 × 2 block of S T⁻¹.
        let (s, t, k) = (&self.s, &self.t, last - 1);
        let (a, c) = (s[(k, k)] / t[(k, k)], s[(last, k)] / t[(k, k)]);
        let [b, d] =
            [(k, a), (last, c)].map(|(i, left)| (s[(i, last)] - left * t[(k, last)]) / t[(last, last)]);
        let half = (a - d) / 2.0;
        let root = (half * half + b * c).sqrt();
        let divisor = if (half.conj() * root).re >= 0.0 { half + root } else { half - root };
        let shift = if exceptional || divisor.norm_sqr() == 0.0 {
            d + c64::new(0.6, 0.45) * abs(c)
        } else {
            d - b * c / divisor
        };
        let start = Rotation::zeroing(s[(first, first)] - shift * t[(first, first)], s[(first + 1, first)]);
        self.turn_rows(start, first, first);
        for k in first..last {
            if k > first {
                self.clear_by_rows(false, k, k - 1, k - 1);
            }
            self.clear_by_columns(true, k + 1, k, (k + 3).min(last + 1));
        }
    }

    /// Null vectors of aA + bB, or of its transpose, one for each place of the diagonal where that vanishes.
    pub fn null_vectors(&self, [a, b]: [c64; 2], places: &[usize], transposed: bool) -> Mat<c64> {
        let n = self.s.nrows();
        let [s, t] = [&self.s, &self.t]
            .map(|m| if transposed { m.transpose().reverse_rows_and_cols() } else { m.as_ref() });
        let mirror = |i: usize| if transposed { n - 1 - i } else { i };
        let mut vectors = Mat::<c64>::zeros(n, places.len());
        for (k, own) in places.iter().map(|&place| mirror(place)).enumerate() {
            // Above the entries that are known, it holds their image.
            let v = &mut vectors.col_as_slice_mut(k)[..=own];
            for j in (0..=own).rev() {
                let pivot = a * s[(j, j)] + b * t[(j, j)];
                v[j] = match places.contains(&mirror(j)) {
                    true => f64::from(j == own).into(),
                    false => -v[j] * reciprocal(if pivot == ZERO { (UNIT * UNIT).into() } else { pivot }),
                };
                let (entry, shrink) = (v[j], size(v[j]).recip());
                (0..j).for_each(|i| v[i] += entry * (a * s[(i, j)] + b * t[(i, j)]));
                if shrink < UNIT {
                    v.iter_mut().for_each(|z| *z *= shrink);
                }
            }
            vector::normalize(v);
        }
        if transposed { self.q.conjugate() * vectors.reverse_rows() } else { &self.z * vectors }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_form_is_triangular_and_backward_stable_with_infinite_eigenvalues_too() {
        for (n, rank) in [(1, 1), (2, 1), (5, 5), (9, 4), (12, 0), (30, 27), (7, 8), (25, 26)] {
            let entry = |i: usize, j: usize, k: f64| c64::cis(k * ((i + 2) * (j + 3) * (i + j + 5)) as f64);
            let a = Mat::from_fn(n, n, |i, j| entry(i, j, 0.7));
            // A rank above n stands for a multiple of I.
            let b = Mat::from_fn(n, n, |i, j| match rank > n {
                true => c64::new(0.5, -2.0) * f64::from(i == j),
                false => entry(i, j, 1.3) * f64::from(j >= n - rank),
            });
            let form = Qz::of(a.as_ref(), b.as_ref(), &|| Ok(())).unwrap().unwrap();
            for (matrix, triangle) in [(&a, &form.s), (&b, &form.t)] {
                assert!((&form.q * triangle * form.z.adjoint() - matrix).norm_max() < 1e-13);
                assert!((0..n).all(|i| (0..i).all(|j| triangle[(i, j)] == ZERO)));
            }
            for k in 0..n {
                let weights = [form.t[(k, k)], -form.s[(k, k)]];
                let matrix = &a * faer::Scale(weights[0]) + &b * faer::Scale(weights[1]);
                assert!((&matrix * form.null_vectors(weights, &[k], false)).norm_l2() < 1e-12);
                assert!((matrix.transpose() * form.null_vectors(weights, &[k], true)).norm_l2() < 1e-12);
            }
        }
    }
}

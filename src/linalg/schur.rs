//! The complex Schur form A = Q T Qᴴ, and the invariant subspaces of T. faer keeps its own private.

use faer::{Mat, MatRef};

use super::vector::{self, ONE, ZERO, abs};
use crate::runtime::Context;
use crate::{Result, c64};

/// Sweeps allowed for one eigenvalue; a Jordan block converges slowly until rounding splits it.
const SWEEPS: usize = 300;
/// Every so many sweeps without a deflation, an ad hoc shift breaks a cycle.
const EXCEPTIONAL_SHIFT: usize = 10;

pub struct Schur {
    pub q: Mat<c64>,
    pub t: Mat<c64>,
}

/// The plane rotation [c, s; −s̄, c].
#[derive(Clone, Copy)]
struct Rotation(f64, c64);

impl Rotation {
    /// The rotation that takes (a, b) to (∗, 0).
    fn zeroing(a: c64, b: c64) -> Self {
        let (size, length) = (a.norm(), a.norm().hypot(b.norm()));
        if size == 0.0 { Self(0.0, ONE) } else { Self(size / length, a / size * (b.conj() / length)) }
    }

    fn apply(self, a: c64, b: c64) -> (c64, c64) {
        (a * self.0 + self.1 * b, b * self.0 - self.1.conj() * a)
    }

    /// Multiplies the first `rows` of columns k and k + 1 by the adjoint from the right.
    fn turn_columns(self, matrix: &mut Mat<c64>, k: usize, rows: usize) {
        let (left, right) = matrix.as_mut().subrows_mut(0, rows).two_cols_mut(k, k + 1);
        for (a, b) in left.iter_mut().zip(right.iter_mut()) {
            (*a, *b) = Self(self.0, self.1.conj()).apply(*a, *b);
        }
    }
}

impl Schur {
    /// `None` if the QR iteration does not converge.
    pub fn of(matrix: Mat<c64>, context: &Context) -> Result<Option<Self>> {
        let n = matrix.nrows();
        let negligible = f64::EPSILON * matrix.norm_l2() / n as f64;
        let mut schur = Self { q: Mat::identity(n, n), t: matrix };
        for k in 0..n.saturating_sub(2) {
            context.poll()?;
            schur.clear_below_subdiagonal(k);
        }
        for last in (1..n).rev() {
            for sweep in 1.. {
                context.poll()?;
                let t = &mut schur.t;
                let split = (1..=last).rev().find(|&k| {
                    abs(t[(k, k - 1)])
                        <= negligible.max(f64::EPSILON * (abs(t[(k, k)]) + abs(t[(k - 1, k - 1)])))
                });
                if let Some(k) = split {
                    t[(k, k - 1)] = ZERO;
                }
                match split {
                    Some(k) if k == last => break,
                    _ if sweep > SWEEPS => return Ok(None),
                    _ => schur.sweep(split.unwrap_or(0), last, sweep % EXCEPTIONAL_SHIFT == 0),
                }
            }
        }
        Ok(Some(schur))
    }

    /// One Householder step of the reduction to Hessenberg form.
    fn clear_below_subdiagonal(&mut self, k: usize) {
        let n = self.t.nrows();
        let mut u = self.t.col_as_slice(k)[k + 1..].to_vec();
        let (length, head) = (vector::norm(&u), abs(u[0]));
        if length == 0.0 {
            return;
        }
        u[0] = if head > 0.0 { u[0] * (1.0 + length / head) } else { c64::from(length) };
        vector::normalize(&mut u);
        for j in k..n {
            let column = &mut self.t.col_as_slice_mut(j)[k + 1..];
            vector::add_multiple(column, -2.0 * vector::inner(&u, column), &u);
        }
        self.t.col_as_slice_mut(k)[k + 2..].fill(ZERO);
        for matrix in [&mut self.t, &mut self.q] {
            let image = vector::apply(matrix.subcols(k + 1, u.len()), &u);
            for (j, entry) in u.iter().enumerate() {
                vector::add_multiple(matrix.col_as_slice_mut(k + 1 + j), -2.0 * entry.conj(), &image);
            }
        }
    }

    /// One QR step with Wilkinson's shift on rows and columns `first..=last`.
    fn sweep(&mut self, first: usize, last: usize, exceptional: bool) {
        let (t, n) = (&mut self.t, self.q.nrows());
        let half = (t[(last - 1, last - 1)] - t[(last, last)]) / 2.0;
        let product = t[(last - 1, last)] * t[(last, last - 1)];
        let root = (half * half + product).sqrt();
        let divisor = if (half.conj() * root).re >= 0.0 { half + root } else { half - root };
        let shift = if exceptional || divisor.norm_sqr() == 0.0 {
            t[(last, last)] + c64::new(0.6, 0.45) * abs(t[(last, last - 1)])
        } else {
            t[(last, last)] - product / divisor
        };
        let mut rotation = Rotation::zeroing(t[(first, first)] - shift, t[(first + 1, first)]);
        for k in first..last {
            if k > first {
                rotation = Rotation::zeroing(t[(k, k - 1)], t[(k + 1, k - 1)]);
                (t[(k, k - 1)], t[(k + 1, k - 1)]) =
                    (rotation.apply(t[(k, k - 1)], t[(k + 1, k - 1)]).0, ZERO);
            }
            for j in k..n {
                let pair = &mut t.col_as_slice_mut(j)[k..k + 2];
                (pair[0], pair[1]) = rotation.apply(pair[0], pair[1]);
            }
            rotation.turn_columns(t, k, (k + 3).min(last + 1));
            rotation.turn_columns(&mut self.q, k, n);
        }
    }

    /// Bases (V, W) of the right and left invariant subspaces of T for the diagonal entries `members`, in
    /// ascending order, with WV = I. The spectral projector is VW.
    pub fn subspaces(&self, members: &[usize]) -> (Mat<c64>, Mat<c64>) {
        let right = right_subspace(self.t.as_ref(), members);
        let mirrored: Vec<usize> = members.iter().rev().map(|i| self.t.nrows() - 1 - i).collect();
        let left = right_subspace(self.t.transpose().reverse_rows_and_cols(), &mirrored);
        let left = left.transpose().reverse_rows_and_cols();
        let dual = super::dense::solve((left * &right).as_ref(), left);
        (right, dual)
    }
}

/// The V with TV = VS whose rows `members` are the identity, by back substitution. In those rows the
/// equation gives S, and in the others V, so T needs no reordering.
fn right_subspace(t: MatRef<c64>, members: &[usize]) -> Mat<c64> {
    let mut v = Mat::<c64>::zeros(t.nrows(), members.len());
    for (c, &own) in members.iter().enumerate() {
        v[(own, c)] = ONE;
        let mut sum: Vec<c64> = t.col(own).iter().take(own).copied().collect();
        for i in (0..own).rev() {
            let (factor, column) = match members.binary_search(&i) {
                Ok(earlier) => (-sum[i], v.col(earlier)),
                Err(_) => {
                    let gap = t[(own, own)] - t[(i, i)];
                    v[(i, c)] = sum[i] / if gap == ZERO { c64::from(f64::EPSILON.powi(2)) } else { gap };
                    (v[(i, c)], t.col(i))
                }
            };
            sum[..i].iter_mut().zip(column.iter()).for_each(|(sum, entry)| *sum += factor * entry);
        }
    }
    v
}

//! Products with the Q of a QR factorization, which is never formed. They cost in proportion to its reflectors.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::householder::{
    apply_block_householder_sequence_on_the_left_in_place_scratch as scratch,
    apply_block_householder_sequence_on_the_left_in_place_with_conj as apply,
    apply_block_householder_sequence_transpose_on_the_left_in_place_with_conj as apply_transpose,
};
use faer::linalg::solvers::{ColPivQr, Qr};
use faer::{Conj, Mat, MatMut, MatRef, Par};

use crate::linalg::Scalar;

pub struct Reflectors<'a, T>(MatRef<'a, T>, MatRef<'a, T>);

impl<'a, T: Scalar> Reflectors<'a, T> {
    pub fn of(qr: &'a Qr<T>) -> Self {
        Self(qr.Q_basis(), qr.Q_coeff())
    }

    pub fn of_pivoted(qr: &'a ColPivQr<T>) -> Self {
        Self(qr.Q_basis(), qr.Q_coeff())
    }

    fn buffer(&self, columns: usize) -> MemBuffer {
        MemBuffer::new(scratch::<T>(self.0.nrows(), self.1.nrows(), columns))
    }

    /// The columns of Q from this one on.
    pub fn columns_from(&self, first: usize) -> Mat<T> {
        let n = self.0.nrows();
        let mut columns = Mat::from_fn(n, n - first, |i, j| f64::from(i == first + j).into());
        let mut buffer = self.buffer(n - first);
        apply(self.0, self.1, Conj::No, columns.as_mut(), Par::Seq, MemStack::new(&mut buffer));
        columns
    }

    /// A becomes QᴴA.
    pub fn turn_rows(&self, matrix: MatMut<T>) {
        let mut buffer = self.buffer(matrix.ncols());
        apply_transpose(self.0, self.1, Conj::Yes, matrix, Par::Seq, MemStack::new(&mut buffer));
    }

    /// A becomes AQ.
    pub fn turn_columns(&self, matrix: MatMut<T>) {
        let mut buffer = self.buffer(matrix.nrows());
        apply_transpose(
            self.0,
            self.1,
            Conj::No,
            matrix.transpose_mut(),
            Par::Seq,
            MemStack::new(&mut buffer),
        );
    }
}

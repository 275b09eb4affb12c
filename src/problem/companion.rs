//! A square pencil with the eigenvalues and multiplicities of a square polynomial in one parameter.
//!
//! A column of degree d gets the d unknowns x·λ0^(d−1−k)·λ1^k, and d − 1 rows that tie them together.
//! Constant columns are projected away. No eigenvalue is added, at infinity or elsewhere.

use faer::Mat;

use super::System;
use crate::c64;
use crate::linalg::dense;
use crate::linalg::vector::{self, ONE};

impl System {
    /// A pencil stays as it is.
    pub fn linearize(&self) -> [Mat<c64>; 2] {
        if self.is_pencil() {
            return [0, 1].map(|i| self.terms[i].matrix.clone());
        }
        let constant: Vec<usize> = (0..self.n).filter(|&j| self.degrees[j] == 0).collect();
        let at_origin = self.at(&[ONE, vector::ZERO]);
        let kept = dense::complement(
            Mat::from_fn(self.m, constant.len(), |i, k| at_origin[(i, constant[k])]).as_ref(),
        );
        let size = self.count() as usize;
        let tie = c64::from(self.size(&[ONE, ONE]) / (self.terms.len() as f64 * (self.n as f64).sqrt()));
        let mut pencil = [Mat::zeros(size, size), Mat::zeros(size, size)];
        let projected: Vec<Mat<c64>> = self.terms.iter().map(|term| kept.adjoint() * &term.matrix).collect();
        let (mut first, mut row) = (0, kept.ncols());
        for (j, &degree) in self.degrees.iter().enumerate().filter(|(_, degree)| **degree > 0) {
            for (term, matrix) in self.terms.iter().zip(&projected) {
                if term.exponents[0] + term.exponents[1] == degree {
                    let (side, k) =
                        if term.exponents[0] > 0 { (0, term.exponents[1]) } else { (1, degree - 1) };
                    vector::add_multiple(
                        pencil[side].col_as_slice_mut(first + k as usize),
                        ONE,
                        matrix.col_as_slice(j),
                    );
                }
            }
            for k in first..first + degree as usize - 1 {
                (pencil[1][(row, k)], pencil[0][(row, k + 1)]) = (tie, -tie);
                row += 1;
            }
            first += degree as usize;
        }
        pencil
    }
}

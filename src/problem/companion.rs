//! A pencil with the eigenvalues and multiplicities of a polynomial in one parameter.
//!
//! A column of degree d gets the d unknowns x·λ0^(d−1−k)·λ1^k, and d − 1 rows that tie them together.

use faer::Mat;

use super::point::Point;
use super::system::System;
use crate::c64;
use crate::linalg::vector::{self, ONE};
use crate::linalg::{dense, exponent, ldexp};

impl System {
    /// The pencil for columns of these degrees, or of the first if they are constant. Its first m rows have the
    /// polynomial's own entries. Each degree above a column's own adds to the eigenvalue at infinity.
    pub fn companion(&self, degrees: &[u32]) -> Self {
        let widths = || degrees.iter().map(|&degree| degree.max(1) as usize);
        let n: usize = widths().sum();
        let mean = self.size(&[ONE, ONE]) / (self.terms.len() as f64 * (self.n as f64).sqrt());
        let tie = c64::from(ldexp(1.0, exponent((mean * std::f64::consts::SQRT_2).into()).unwrap_or(0)));
        let mut pencil = [(); 2].map(|()| Mat::zeros(self.m + n - self.n, n));
        let (mut first, mut row) = (0, self.m);
        for (j, width) in widths().enumerate() {
            for term in self.terms.iter().filter(|term| term.exponents.iter().sum::<u32>() == self.degrees[j])
            {
                let power = term.exponents[1] as usize;
                let (side, k) = if power < width { (0, power) } else { (1, width - 1) };
                vector::add_multiple(
                    pencil[side].col_as_slice_mut(first + k),
                    ONE,
                    term.matrix.col_as_slice(j),
                );
            }
            for k in first..first + width - 1 {
                (pencil[1][(row, k)], pencil[0][(row, k + 1)]) = (tie, -tie);
                row += 1;
            }
            first += width;
        }
        // The caller can change no row that ties.
        let row_units = (0..row).map(|i| if i < self.m { self.row_weight(i).sqrt() } else { 0.0 }).collect();
        let [a, b] = pencil;
        let pencil = Self::new(1, vec![1; n], vec![(vec![1, 0], a), (vec![0, 1], b)]);
        Self { real: self.real, affine: self.affine, graded: self.graded, row_units, ..pencil }
    }

    /// Makes a point of the companion for the columns' own degrees one of the polynomial.
    pub fn lower_from_companion(&self, point: &mut Point) {
        let ([base, value], mut unknowns) = ([point.lambda[0], point.lambda[1]], &point.x[..]);
        let entry = |&degree: &u32| {
            let own = unknowns.split_off(..degree.max(1) as usize).unwrap_or_default();
            match degree {
                0 => own[0] * base,
                _ if vector::abs(base) >= vector::abs(value) => own[0] / base.powu(degree - 1),
                _ => own[own.len() - 1] / value.powu(degree - 1),
            }
        };
        point.x = self.degrees.iter().map(entry).collect();
        let length = vector::normalize(&mut point.x);
        point.sensitivity.iter_mut().for_each(|change| *change /= length);
    }

    /// The two matrices of a square pencil with no other eigenvalue, at infinity or elsewhere: constant columns are
    /// projected away. A pencil stays as it is.
    pub fn linearize(&self) -> [Mat<c64>; 2] {
        if self.is_pencil() {
            return [0, 1].map(|i| self.terms[i].matrix.clone());
        }
        let (pencil, mut constant, mut others) = (self.companion(&self.degrees), Vec::new(), Vec::new());
        for &degree in &self.degrees {
            let first = constant.len() + others.len();
            if degree == 0 { constant.push(first) } else { others.extend(first..first + degree as usize) }
        }
        let columns = |i: usize, chosen: &[usize]| {
            Mat::from_fn(pencil.m, chosen.len(), |row, k| pencil.terms[i].matrix[(row, chosen[k])])
        };
        let kept = (!constant.is_empty()).then(|| dense::complement(columns(0, &constant).as_ref()));
        [0, 1].map(|i| {
            kept.as_ref().map_or_else(|| columns(i, &others), |kept| kept.adjoint() * columns(i, &others))
        })
    }
}

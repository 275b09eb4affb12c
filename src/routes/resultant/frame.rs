//! Random coordinates for the parameters, in which the third matrix is brought to [I; 0].

use faer::Mat;

use super::determinant::Pair;
use crate::c64;
use crate::linalg::dense;
use crate::linalg::vector::{self, ZERO};
use crate::pencil::{Point, System};
use crate::runtime::Random;

/// A matrix that the others span to within this is not stretched further, as it may be exactly dependent.
const DEPENDENT: f64 = 1e-6;

pub struct Frame {
    /// λ = parameters · (1, μ, ν).
    pub parameters: Mat<c64>,
    matrices: [Mat<c64>; 3],
}

impl Frame {
    /// The three matrices come out orthogonal, so that nearly dependent ones do not crowd the roots together.
    pub fn new(system: &System, real: bool, random: &Random) -> Self {
        let overlap = |i: usize, j: usize| {
            let (a, b) = (&system.terms[i].matrix, &system.terms[j].matrix);
            (0..system.n).map(|k| vector::inner(a.col_as_slice(k), b.col_as_slice(k))).sum::<c64>()
        };
        let gram: [[c64; 3]; 3] = std::array::from_fn(|i| std::array::from_fn(|j| overlap(i, j)));
        let inner =
            |a: &[c64; 3], b: &[c64; 3]| (0..3).map(|i| a[i].conj() * vector::dot(&gram[i], b)).sum::<c64>();
        let floor = DEPENDENT * system.terms.iter().map(|term| term.norm).fold(0.0, f64::max);
        let mut basis = [[ZERO; 3]; 3];
        for j in 0..3 {
            let mut column = [ZERO; 3];
            column[j] = vector::ONE;
            for earlier in &basis[..j] {
                let along = inner(earlier, &column);
                vector::add_multiple(&mut column, -along, earlier);
            }
            let length = inner(&column, &column).re.sqrt();
            basis[j] = column.map(|z| z / if length > floor { length } else { floor / DEPENDENT });
        }
        let rotation = random.frame(3, 3, real);
        let parameters = Mat::from_fn(3, 3, |i, j| (0..3).map(|k| basis[k][i] * rotation[(k, j)]).sum());
        Self { matrices: [0, 1, 2].map(|j| system.at(parameters.col_as_slice(j))), parameters }
    }

    /// (μ, ν) of each point.
    pub fn coordinates(&self, points: &[Point]) -> Vec<(c64, c64)> {
        if points.is_empty() {
            return Vec::new();
        }
        let lambdas = Mat::from_fn(3, points.len(), |i, j| points[j].lambda[i]);
        let solved = dense::solve(self.parameters.as_ref(), lambdas.as_ref());
        solved.col_iter().map(|u| (u[1] / u[0], u[2] / u[0])).collect()
    }

    /// The first two matrices, once row operations have brought B2 − tilt·B1 to [I; 0].
    pub fn observed_pair(&self, tilt: f64) -> Pair {
        let ((m, n), width) = (self.matrices[0].shape(), 3 * self.matrices[0].ncols());
        // By rows: the third matrix, then the other two entry by entry in turn.
        let mut rows = vec![ZERO; m * width];
        for j in 0..n {
            let [b0, b1, b2] = [0, 1, 2].map(|k| self.matrices[k].col_as_slice(j));
            for (i, row) in rows.chunks_exact_mut(width).enumerate() {
                (row[j], row[n + 2 * j], row[n + 2 * j + 1]) = (b2[i] - tilt * b1[i], b0[i], b1[i]);
            }
        }
        let mut pivot_row = vec![ZERO; width];
        for k in 0..n {
            let size = |i: usize| rows[i * width + k].norm_sqr();
            let pivot = (k..m).fold(k, |best, i| if size(i) > size(best) { i } else { best });
            let inverse = rows[pivot * width + k].inv();
            pivot_row
                .iter_mut()
                .zip(&rows[pivot * width..])
                .skip(k)
                .for_each(|(scaled, z)| *scaled = z * inverse);
            rows.copy_within(k * width..(k + 1) * width, pivot * width);
            for (i, row) in rows.chunks_exact_mut(width).enumerate() {
                if i == k {
                    row.copy_from_slice(&pivot_row);
                } else {
                    let factor = -row[k];
                    vector::add_multiple(&mut row[k + 1..], factor, &pivot_row[k + 1..]);
                }
            }
        }
        let mut entries = Vec::with_capacity(m * n);
        for row in rows.chunks_exact(width) {
            entries.extend(row[n..].chunks_exact(2).map(|pair| [pair[0], pair[1]]));
        }
        Pair { n, entries }
    }
}

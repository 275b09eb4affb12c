//! Random coordinates for the parameters, in which the third matrix is brought to [I; 0].

use faer::Mat;
use itertools::Itertools;

use super::companion;
use super::determinant::Pair;
use crate::c64;
use crate::linalg::dense;
use crate::linalg::vector::{self, ZERO};
use crate::problem::{Point, System};
use crate::runtime::Random;

/// A matrix that the others span to within this is not stretched further, as it may be exactly dependent.
const DEPENDENT: f64 = 1e-6;

/// The sizes of λ0, λ1 and λ2 at which each block's terms are most nearly equal in norm. Balancing goes by entries,
/// which crowds the roots together if some terms are sparse and others full.
pub fn even_units(system: &System) -> [f64; 3] {
    let (mut gram, mut moments) = ([[DEPENDENT, 0.0], [0.0, DEPENDENT]], [0.0; 2]);
    for block in system.singles() {
        let present = block.terms.iter().filter(|term| term.matrix.norm_max() > 0.0);
        let rows = present.map(|term| [term.exponents[1].into(), term.exponents[2].into(), term.norm.ln()]);
        let rows: Vec<[f64; 3]> = rows.collect();
        let mean = [0, 1, 2].map(|k| rows.iter().map(|row| row[k]).sum::<f64>() / rows.len() as f64);
        for (row, i) in rows.iter().cartesian_product(0..2) {
            (0..2).for_each(|j| gram[i][j] += (row[i] - mean[i]) * (row[j] - mean[j]));
            moments[i] -= (row[i] - mean[i]) * (row[2] - mean[2]);
        }
    }
    let determinant = gram[0][0] * gram[1][1] - gram[0][1] * gram[1][0];
    let unit =
        |i: usize| ((gram[1 - i][1 - i] * moments[i] - gram[0][1] * moments[1 - i]) / determinant).exp();
    [1.0, unit(0), unit(1)]
}

pub struct Frame<'a> {
    /// λ = parameters · (1, μ, ν).
    pub parameters: Mat<c64>,
    system: &'a System,
    /// For two blocks, the coefficients of each entry of the row c. Otherwise empty.
    output: Vec<Vec<c64>>,
}

impl<'a> Frame<'a> {
    /// The matrices B0, B1, B2 of these coordinates come out orthogonal, so that nearly dependent ones do not crowd the roots together.
    pub fn new(system: &'a System, real: bool, random: &Random) -> Self {
        if !system.is_pencil() {
            let powers = system.degrees.iter().flat_map(|&degree| (1..=degree).rev());
            let entry = |power: u32| (0..=power).map(|_| random.gaussian(real)).collect();
            let output = powers.filter(|_| !system.is_single()).map(entry).collect();
            let (units, rotation) = (even_units(system), random.frame(3, 3, real));
            return Self {
                parameters: Mat::from_fn(3, 3, |i, j| units[i] * rotation[(i, j)]),
                system,
                output,
            };
        }
        let overlap = |i: usize, j: usize| {
            let (a, b) = (&system.terms[i].matrix, &system.terms[j].matrix);
            let sum: c64 = (0..system.n).map(|k| vector::inner(a.col_as_slice(k), b.col_as_slice(k))).sum();
            if real { sum.re.into() } else { sum }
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
        let output = (0..system.n)
            .filter(|_| !system.is_single())
            .map(|_| [(); 2].map(|()| random.gaussian(real)).to_vec());
        Self { parameters, system, output: output.collect() }
    }

    /// (μ, ν) of each point.
    pub fn coordinates(&self, points: &[&Point]) -> Vec<(c64, c64)> {
        if points.is_empty() {
            return Vec::new();
        }
        let lambdas = Mat::from_fn(3, points.len(), |i, j| points[j].lambda[i]);
        let solved = dense::solve(self.parameters.as_ref(), lambdas.as_ref());
        solved.col_iter().map(|u| (u[1] / u[0], u[2] / u[0])).collect()
    }

    pub fn observed_pair(&self, tilt: f64) -> Pair {
        let pencil = self.system.is_pencil();
        let reduced = |block: &System| match pencil {
            true => self.reduced(block, tilt),
            false => companion::pair(block, &self.parameters, tilt),
        };
        if self.system.is_single() {
            return reduced(self.system);
        }
        let (n, mut first) = (self.output.len(), 0);
        let mut whole = Pair { n, entries: vec![[ZERO; 2]; n * n], curved: Vec::new(), divisors: Vec::new() };
        for mut own in self.system.singles().iter().map(reduced) {
            let (order, place) =
                (own.n, |k: usize, order: usize| (first + k / order) * n + first + k % order);
            own.entries.iter().enumerate().for_each(|(k, entry)| whole.entries[place(k, order)] = *entry);
            whole.curved.extend(own.curved.iter().map(|(k, entry)| (place(*k, order), entry.clone())));
            self.output[first..first + order].iter().for_each(|entry| own.push(entry));
            whole.divisors.push(own);
            first += order;
        }
        self.output.iter().for_each(|entry| whole.push(entry));
        whole
    }

    /// The first two matrices of a block, once row operations have brought B2 − tilt·B1 to [I; 0].
    fn reduced(&self, block: &System, tilt: f64) -> Pair {
        let (m, n, width) = (block.m, block.n, 3 * block.n);
        let directions = [0, 1, 2].map(|k| self.parameters.col_as_slice(k));
        // By rows: the third matrix, then the other two entry by entry in turn.
        let mut rows = vec![ZERO; m * width];
        for j in 0..n {
            let columns = [0, 1, 2].map(|k| block.terms[k].matrix.col_as_slice(j));
            for (i, row) in rows.chunks_exact_mut(width).enumerate() {
                let [b0, b1, b2] =
                    directions.map(|weights| vector::dot(weights, &columns.map(|column| column[i])));
                (row[j], row[n + 2 * j], row[n + 2 * j + 1]) = (b2 - tilt * b1, b0, b1);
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
        Pair { n, entries, curved: Vec::new(), divisors: Vec::new() }
    }
}

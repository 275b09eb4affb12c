//! A stable plant, by its poles and its coordinates in the orthonormal basis that they give.
//!
//! With c_k = √(−2 Re λ_k), the matrix A = diag(λ) − (c cᵀ above the diagonal) has A + Aᴴ = −c cᵀ. So the H2 norm of
//! c(s − A)⁻¹x is ‖x‖, whether or not poles repeat or cancel. A model with the pole −s̄ and the best numerator leaves
//! the error F x, where F = (A + s̄)(A − s)⁻¹ is a contraction. With several poles it leaves the product, which
//! takes O(n) for each and involves no difference of squares. Such an s is called a node.
//!
//! Each entry of a transfer matrix has such an x, and they share A. The product is then the error of a model whose
//! entries share its poles, which with one output is any model.

use faer::{Mat, MatRef};
use itertools::Itertools;

use crate::c64;
use crate::linalg::vector::{self, ZERO};

/// The work of a solve, for each pole.
pub const SOLVE: f64 = 100.0;

#[derive(Clone)]
pub struct Plant {
    pub poles: Vec<c64>,
    weights: Vec<f64>,
    /// One x after the other, for the transfer matrix by columns.
    pub coordinates: Vec<c64>,
    pub outputs: usize,
}

/// A − s, ready for solves.
pub struct Shifted<'a> {
    weights: &'a [f64],
    inverses: Vec<c64>,
    pub node: c64,
}

impl Shifted<'_> {
    /// Overwrites one x with y = (A − s)⁻¹x, and returns c·y.
    pub fn solve_one(&self, x: &mut [c64]) -> c64 {
        let mut sum = ZERO;
        for ((entry, weight), inverse) in x.iter_mut().zip(self.weights).zip(&self.inverses).rev() {
            *entry = (*entry + sum * weight) * inverse;
            sum += *entry * weight;
        }
        sum
    }

    /// Overwrites one x with F x, and returns the coordinate of the part that was taken out.
    pub fn reduce_one(&self, x: &mut [c64]) -> c64 {
        let (mut sum, twice) = (ZERO, 2.0 * self.node.re);
        for ((entry, weight), inverse) in x.iter_mut().zip(self.weights).zip(&self.inverses).rev() {
            let solved = (*entry + sum * weight) * inverse;
            sum += solved * weight;
            *entry += solved * twice;
        }
        -sum * twice.sqrt()
    }

    pub fn solve(&self, all: &mut [c64]) {
        all.chunks_exact_mut(self.weights.len()).for_each(|x| _ = self.solve_one(x));
    }

    pub fn reduce(&self, all: &mut [c64]) {
        all.chunks_exact_mut(self.weights.len()).for_each(|x| _ = self.reduce_one(x));
    }

    /// The same, with the coordinate that each x loses.
    pub fn take(&self, all: &mut [c64]) -> Vec<c64> {
        all.chunks_exact_mut(self.weights.len()).map(|x| self.reduce_one(x)).collect()
    }
}

impl Plant {
    /// C(s − T)⁻¹B for a stable upper triangular T. Each of its own nodes in turn leaves a state fewer.
    pub fn of_triangle(t: MatRef<c64>, b: MatRef<c64>, c: MatRef<c64>) -> Self {
        let (n, t, mut coordinates) = (t.nrows(), t.to_owned(), Vec::new());
        for column in b.col_iter() {
            let (mut b, mut states) = (column.iter().copied().collect_vec(), Mat::<c64>::zeros(n, n));
            for last in (0..n).rev() {
                let (node, solved) =
                    (-t[(last, last)].conj(), &mut states.col_as_slice_mut(n - 1 - last)[..=last]);
                solved.copy_from_slice(&b);
                for j in (0..=last).rev() {
                    let entry = solved[j] / (t[(j, j)] - node);
                    solved[j] = entry;
                    vector::add_multiple(&mut solved[..j], -entry, t.col_as_slice(j));
                }
                b.pop();
                vector::add_multiple(&mut b, (2.0 * node.re).into(), solved);
                solved.iter_mut().for_each(|entry| *entry *= -(2.0 * node.re).sqrt());
            }
            coordinates.extend((c * states).row_iter().flat_map(|row| row.iter().copied()));
        }
        let poles = (0..n).rev().map(|k| t[(k, k)]).collect_vec();
        let weights = poles.iter().map(|pole| (-2.0 * pole.re).sqrt()).collect();
        Self { weights, poles, coordinates, outputs: c.nrows() }
    }

    pub fn transposed(self) -> Self {
        let (n, inputs) = (self.order(), self.inputs());
        let entries = (0..self.outputs).cartesian_product(0..inputs).map(|(i, j)| j * self.outputs + i);
        let coordinates = entries.flat_map(|k| &self.coordinates[k * n..][..n]).copied().collect();
        Self { coordinates, outputs: inputs, ..self }
    }

    /// One with a single output, and the same errors for models whose entries share their poles.
    pub fn flattened(&self) -> Self {
        let all = MatRef::from_column_major_slice(&self.coordinates, self.order(), self.entries());
        let coordinates = match self.entries() > self.order() {
            true => {
                all.adjoint().qr().thin_R().row_iter().flat_map(|row| row.iter().map(c64::conj)).collect()
            }
            false => self.coordinates.clone(),
        };
        Self { coordinates, outputs: 1, poles: self.poles.clone(), weights: self.weights.clone() }
    }

    /// Those of the transfer matrix.
    pub fn entries(&self) -> usize {
        self.coordinates.len() / self.order()
    }

    pub fn inputs(&self) -> usize {
        self.entries() / self.outputs
    }

    /// The work of a solve for all of them.
    pub fn work(&self) -> f64 {
        SOLVE * self.coordinates.len() as f64
    }

    /// For each pole, the length of its coordinates in all the entries.
    pub fn sizes(&self, all: &[c64]) -> Vec<f64> {
        let square = |k: usize| all[k..].iter().step_by(self.order()).map(c64::norm_sqr).sum::<f64>();
        (0..self.order()).map(|k| square(k).sqrt()).collect()
    }

    pub fn order(&self) -> usize {
        self.poles.len()
    }

    pub fn norm(&self) -> f64 {
        vector::norm(&self.coordinates)
    }

    /// Those of its own poles.
    pub fn nodes(&self) -> impl Iterator<Item = c64> + Clone {
        self.poles.iter().map(|pole| -pole.conj())
    }

    /// A and c.
    pub fn matrices(&self) -> (Mat<c64>, Mat<c64>) {
        let (n, c) = (self.order(), &self.weights);
        let entry = |i: usize, j: usize| {
            if i == j { self.poles[i] } else { c64::from(-c[i] * c[j] * f64::from(i < j)) }
        };
        (Mat::from_fn(n, n, entry), Mat::from_fn(1, n, |_, j| c[j].into()))
    }

    pub fn shifted(&self, node: c64) -> Shifted<'_> {
        Shifted {
            weights: &self.weights,
            inverses: self.poles.iter().map(|pole| (pole - node).inv()).collect(),
            node,
        }
    }

    /// What a model with these nodes leaves of x.
    pub fn remainder(&self, x: &[c64], nodes: &[c64]) -> Vec<c64> {
        let mut x = x.to_vec();
        nodes.iter().for_each(|&node| self.shifted(node).reduce(&mut x));
        x
    }

    /// The H2 error of the best model with these nodes.
    pub fn error(&self, nodes: &[c64]) -> f64 {
        vector::norm(&self.remainder(&self.coordinates, nodes))
    }

    /// The H2 norm of the difference.
    pub fn distance(&self, other: &Self) -> f64 {
        let mut x = self.coordinates.clone();
        let miss = |(k, node): (usize, c64)| {
            let own = other.coordinates[k..].iter().step_by(other.order());
            self.shifted(node).take(&mut x).iter().zip(own).map(|(a, b)| (a - b).norm_sqr()).sum::<f64>()
        };
        other.nodes().enumerate().map(miss).sum::<f64>().sqrt().hypot(vector::norm(&x))
    }
}

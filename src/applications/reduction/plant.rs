//! A stable plant, by its poles and its coordinates in the orthonormal basis that they give.
//!
//! With c_k = √(−2 Re λ_k), the matrix A = diag(λ) − (c cᵀ above the diagonal) has A + Aᴴ = −c cᵀ. So the H2 norm of
//! c(s − A)⁻¹x is ‖x‖, whether or not poles repeat or cancel. A model with the pole −s̄ and the best numerator leaves
//! the error F x, where F = (A + s̄)(A − s)⁻¹ is a contraction. With several poles it leaves the product, which
//! takes O(n) for each and involves no difference of squares. Such an s is called a node.

use faer::{Mat, MatRef};

use crate::c64;
use crate::linalg::vector::{self, ZERO};

/// The work of a solve, for each pole.
pub const SOLVE: f64 = 100.0;

#[derive(Clone)]
pub struct Plant {
    pub poles: Vec<c64>,
    weights: Vec<f64>,
    pub coordinates: Vec<c64>,
}

/// A − s, ready for solves.
pub struct Shifted<'a> {
    weights: &'a [f64],
    inverses: Vec<c64>,
    pub node: c64,
}

impl Shifted<'_> {
    /// Overwrites x with y = (A − s)⁻¹x, and returns c·y.
    pub fn solve(&self, x: &mut [c64]) -> c64 {
        let mut sum = ZERO;
        for ((entry, weight), inverse) in x.iter_mut().zip(self.weights).zip(&self.inverses).rev() {
            *entry = (*entry + sum * weight) * inverse;
            sum += *entry * weight;
        }
        sum
    }

    /// Overwrites x with F x, and returns the coordinate of the part that was taken out.
    pub fn reduce(&self, x: &mut [c64]) -> c64 {
        let (mut sum, twice) = (ZERO, 2.0 * self.node.re);
        for ((entry, weight), inverse) in x.iter_mut().zip(self.weights).zip(&self.inverses).rev() {
            let solved = (*entry + sum * weight) * inverse;
            sum += solved * weight;
            *entry += solved * twice;
        }
        -sum * twice.sqrt()
    }
}

impl Plant {
    /// c(s − T)⁻¹b for a stable upper triangular T. Each of its own nodes in turn leaves a state fewer.
    pub fn of_triangle(t: MatRef<c64>, mut b: Vec<c64>, c: &[c64]) -> Self {
        let (mut poles, mut coordinates) = (Vec::new(), Vec::new());
        while let Some(last) = b.len().checked_sub(1) {
            let (node, mut solved) = (-t[(last, last)].conj(), b.clone());
            for j in (0..=last).rev() {
                let entry = solved[j] / (t[(j, j)] - node);
                solved[j] = entry;
                solved[..j].iter_mut().zip(t.col(j).iter()).for_each(|(sum, above)| *sum -= entry * above);
            }
            poles.push(t[(last, last)]);
            coordinates.push(-vector::dot(&solved, c) * (2.0 * node.re).sqrt());
            b.pop();
            vector::add_multiple(&mut b, (2.0 * node.re).into(), &solved);
        }
        Self { weights: poles.iter().map(|pole| (-2.0 * pole.re).sqrt()).collect(), poles, coordinates }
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
        nodes.iter().for_each(|&node| _ = self.shifted(node).reduce(&mut x));
        x
    }

    /// The H2 error of the best model with these nodes.
    pub fn error(&self, nodes: &[c64]) -> f64 {
        vector::norm(&self.remainder(&self.coordinates, nodes))
    }

    /// The H2 norm of the difference.
    pub fn distance(&self, other: &Self) -> f64 {
        let mut x = self.coordinates.clone();
        let miss = |(node, own): (c64, &c64)| (self.shifted(node).reduce(&mut x) - own).norm_sqr();
        other.nodes().zip(&other.coordinates).map(miss).sum::<f64>().sqrt().hypot(vector::norm(&x))
    }
}

//! A real A and C with A + Aᵀ + CᵀC = 0, which makes the columns of C(s − A)⁻¹ orthonormal.
//!
//! In a Schur basis they are a cascade of all-pass factors. Each acts as the plant's F does, on the outputs along its own
//! column of C alone. So the error is again what a product of contractions leaves.

use faer::{Mat, MatRef, Scale, Side, concat};
use itertools::Itertools;

use crate::applications::reduction::model::{Matrices, with_nodes};
use crate::applications::reduction::plant::Plant;
use crate::c64;
use crate::linalg::dense::{complex, real};
use crate::linalg::qz::Qz;
use crate::linalg::random::Random;
use crate::linalg::sylvester;
use crate::linalg::vector::{self, ZERO};

#[derive(Clone)]
pub struct Cascade {
    pub a: Mat<f64>,
    pub c: Mat<f64>,
    /// A = Z T Zᴴ, and C Z.
    pub z: Mat<c64>,
    pub t: Mat<c64>,
    pub seen: Mat<c64>,
}

/// T and Z, if A is stable.
fn schur(a: MatRef<c64>) -> Option<(Mat<c64>, Mat<c64>)> {
    let Qz { s, z, .. } = a.is_all_finite().then(|| Qz::schur(a, &|| Ok(())).ok()).flatten()??;
    (0..a.nrows()).all(|k| s[(k, k)].re < 0.0).then_some((s, z))
}

/// The X with S X + X Tᵀ + F = 0, for triangular S and T.
pub fn gramian(s: &Mat<c64>, t: &Mat<c64>, mut f: Mat<c64>) -> Mat<c64> {
    sylvester::solve(s.as_ref(), (-t).as_ref(), f.as_mut());
    f
}

impl Cascade {
    pub fn empty(outputs: usize) -> Self {
        Self {
            a: Mat::new(),
            c: Mat::zeros(outputs, 0),
            z: Mat::new(),
            t: Mat::new(),
            seen: Mat::zeros(outputs, 0),
        }
    }

    /// From a pair that is of that kind but for rounding.
    fn normal(a: Mat<f64>, c: Mat<f64>) -> Option<Self> {
        let a = (&a - a.transpose() - c.transpose() * &c) * Scale(0.5);
        let (t, z) = schur(complex(a.as_ref()).as_ref())?;
        Some(Self { seen: complex(c.as_ref()) * &z, a, c, z, t })
    }

    /// From any pair. `None` unless it is stable and observable.
    pub fn new(a: Mat<f64>, c: Mat<f64>) -> Option<Self> {
        let (t, z) = schur(complex(a.as_ref()).transpose())?;
        let side = z.adjoint() * complex(c.as_ref()).transpose();
        let square = gramian(&t, &t.conjugate().to_owned(), &side * side.adjoint());
        let factor = real(&z * square * z.adjoint()).llt(Side::Lower).ok()?;
        let mut both = concat![[a.transpose() * factor.L(), c.transpose()]];
        factor.L().solve_lower_triangular_in_place(&mut both);
        let (a, c) = both.split_at_col(a.nrows());
        Self::normal(a.transpose().to_owned(), c.transpose().to_owned())
    }

    /// From a pair of that kind in a complex basis. Conjugation is then x → U x̄, and x + U x̄ is real.
    pub fn of_complex(a: &Mat<c64>, c: &Mat<c64>, random: &Random) -> Option<Self> {
        let (t, z) = schur(a.adjoint().to_owned().as_ref())?;
        let side = z.adjoint() * c.adjoint();
        let (mirror, x) = (
            &z * gramian(&t, &t, &side * side.transpose()) * z.transpose(),
            random.frame(a.nrows(), a.nrows(), false),
        );
        let mut basis = &x + mirror * x.conjugate();
        vector::orthonormalize(&mut basis);
        Self::normal(real(basis.adjoint() * a * &basis), real(c * &basis))
    }

    /// From nodes that are real, or stand for a pair, each with its direction.
    pub fn of_modes(modes: &[(c64, Vec<c64>)]) -> Option<Self> {
        let order = modes.iter().map(|(node, _)| 1 + usize::from(node.im != 0.0)).sum();
        let (mut a, mut c, mut k) = (Mat::zeros(order, order), Mat::zeros(modes.first()?.1.len(), order), 0);
        for (node, direction) in modes {
            let lead = direction[vector::largest(direction)];
            let direction = direction.iter().map(|z| z / lead * node.re.sqrt()).collect_vec();
            for j in k..=k + usize::from(node.im != 0.0) {
                a[(j, j)] = -node.re;
                direction.iter().enumerate().for_each(|(i, z)| c[(i, j)] = if j == k { z.re } else { z.im });
            }
            if node.im != 0.0 {
                (a[(k, k + 1)], a[(k + 1, k)]) = (node.im, -node.im);
            }
            k += 1 + usize::from(node.im != 0.0);
        }
        Self::new(a, c)
    }

    /// The reverse.
    pub fn modes(&self) -> Option<Vec<(c64, Vec<c64>)>> {
        let eigen = self.a.eigen().ok()?;
        let directions = complex(self.c.as_ref()) * eigen.U();
        let poles = eigen.S().column_vector().iter().enumerate().filter(|(_, pole)| pole.im >= 0.0);
        Some(poles.map(|(k, pole)| (-pole.conj(), directions.col_as_slice(k).to_vec())).collect())
    }

    /// With another that acts on what this one leaves.
    pub fn then(&self, next: &Self) -> Option<Self> {
        let (first, order) = (self.order(), self.order() + next.order());
        let (mut a, c) = (Mat::zeros(order, order), concat![[self.c, next.c]]);
        a.submatrix_mut(0, 0, first, first).copy_from(&self.a);
        a.submatrix_mut(0, first, first, next.order()).copy_from(-(self.c.transpose() * &next.c));
        a.submatrix_mut(first, first, next.order(), next.order()).copy_from(&next.a);
        Self::normal(a, c)
    }

    pub fn order(&self) -> usize {
        self.a.nrows()
    }

    pub fn nodes(&self) -> impl Iterator<Item = c64> + Clone {
        (0..self.order()).map(|k| -self.t[(k, k)].conj())
    }

    /// Takes the best model out of some inputs' coordinates, and returns its ZᴴB.
    pub fn project(&self, plant: &Plant, all: &mut [c64]) -> Mat<c64> {
        let (n, states) = (plant.order(), plant.order() * plant.outputs);
        let (mut taken, mut along, mut left) =
            (Mat::zeros(self.order(), all.len() / states), vec![ZERO; n], vec![ZERO; n]);
        for (k, node) in self.nodes().enumerate() {
            let (shift, mut direction) = (plant.shifted(node), self.seen.col_as_slice(k).to_vec());
            vector::normalize(&mut direction);
            for (j, input) in all.chunks_exact_mut(states).enumerate() {
                along.fill(ZERO);
                input
                    .chunks_exact(n)
                    .zip(&direction)
                    .for_each(|(x, u)| vector::add_multiple(&mut along, u.conj(), x));
                left.copy_from_slice(&along);
                taken[(k, j)] = shift.reduce_one(&mut left);
                vector::add_multiple(&mut left, -c64::ONE, &along);
                input
                    .chunks_exact_mut(n)
                    .zip(&direction)
                    .for_each(|(x, u)| vector::add_multiple(x, *u, &left));
            }
        }
        taken
    }

    /// The length of what it leaves of them.
    pub fn leaves(&self, plant: &Plant, all: &[c64]) -> f64 {
        let mut rest = all.to_vec();
        self.project(plant, &mut rest);
        vector::norm(&rest)
    }

    /// The best model's matrices, the B of [`with_nodes`] for it, and its nodes. `None` if rounding leaves a pole undamped.
    pub fn model(&self, plant: &Plant) -> Option<(Matrices, Mat<f64>, Vec<c64>)> {
        let taken = self.project(plant, &mut plant.coordinates.clone());
        let poles = self.a.eigenvalues().ok()?.into_iter().filter(|pole| pole.im >= 0.0);
        let nodes = poles
            .flat_map(|pole| [-pole.conj(), -pole].into_iter().take(1 + usize::from(pole.im > 0.0)))
            .collect_vec();
        nodes.iter().all(|node| node.re > 0.0).then_some(())?;
        let [_, entries, _] =
            with_nodes(&Plant::of_triangle(self.t.as_ref(), taken.as_ref(), self.seen.as_ref()), &nodes);
        Some(([self.a.clone(), real(&self.z * taken), self.c.clone()], entries, nodes))
    }
}

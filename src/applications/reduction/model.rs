//! A model in the caller's units: as a transfer matrix, and in state space.

use faer::Mat;
use itertools::{Itertools, izip};

use super::plant::Plant;
use super::sections::Section;
use super::units::Units;
use crate::applications::Model;
use crate::applications::jet::convolve;
use crate::c64;
use crate::precision::UNIT;

/// A, B and C.
pub type Matrices = [Mat<f64>; 3];

/// How the plant that is searched stands to the caller's.
#[derive(Clone, Copy)]
pub struct Frame {
    pub units: Units,
    pub transposed: bool,
    pub norm: f64,
}

/// The best model whose entries share these nodes, with a column of B for each entry.
///
/// The states are a cascade of all-pass sections, in which they are orthonormal. B then holds the plant's coordinates
/// along them.
pub fn with_nodes(plant: &Plant, nodes: &[c64]) -> Matrices {
    let (order, mut x, mut k) = (nodes.len(), plant.coordinates.clone(), 0);
    let [mut a, mut b, mut c] =
        [(order, order), (order, plant.entries()), (1, order)].map(|(m, n)| Mat::zeros(m, n));
    for section in Section::all(nodes) {
        let shifts = section.nodes().into_iter().map(|node| plant.shifted(node)).collect_vec();
        let (Section::Single(rate) | Section::Double(rate, _)) = section;
        let weight = (2.0 * rate).sqrt();
        (a[(k, k)], c[(0, k)]) = (-rate, weight);
        (0..k).for_each(|i| a[(i, k)] = -c[(0, i)] * weight);
        for (j, solved) in x.clone().chunks_exact_mut(plant.order()).enumerate() {
            let outputs = shifts.iter().rev().map(|shift| shift.solve_one(solved)).collect_vec();
            b[(k, j)] = -weight * outputs[0].re;
            if let Section::Double(_, square) = section {
                (a[(k, k + 1)], a[(k + 1, k)]) = (-square.sqrt(), square.sqrt());
                b[(k, j)] -= weight * (shifts[0].node * outputs[1]).re;
                b[(k + 1, j)] = -weight * square.sqrt() * outputs[1].re;
            }
        }
        shifts.iter().for_each(|shift| shift.reduce(&mut x));
        k += section.degree();
    }
    [a, b, c]
}

/// The numerator for one column of that B, and the denominator.
fn polynomials(nodes: &[c64], mut b: &[f64], units: Units) -> [Vec<f64>; 2] {
    // With a leading zero in the numerator; and the denominator at −s.
    let (mut numerator, mut denominator, mut mirrored) = (vec![0.0], vec![1.0], vec![1.0]);
    for section in Section::all(nodes) {
        let (Section::Single(rate) | Section::Double(rate, _)) = section;
        let (weight, b) = ((2.0 * rate).sqrt(), b.split_off(..section.degree()).expect("one for each"));
        let [own, factor, image] = match section {
            Section::Single(_) => [vec![0.0, weight * b[0]], vec![1.0, rate], vec![1.0, -rate]],
            Section::Double(_, square) => [
                vec![0.0, weight * b[0], -weight * square.sqrt() * b[1]],
                vec![1.0, rate, square],
                vec![1.0, -rate, square],
            ],
        };
        let [own, factor, image] = units.polynomials(own, factor, image);
        numerator =
            izip!(convolve(&numerator, &factor), convolve(&own, &mirrored)).map(|(a, b)| a + b).collect();
        (denominator, mirrored) = (convolve(&denominator, &factor), convolve(&mirrored, &image));
    }
    [numerator.split_off(1), denominator]
}

impl Frame {
    /// The model with these matrices, nodes and error; and about the share of its norm by which rounding its
    /// coefficients can change it. `entries` is its B as [`with_nodes`] gives it.
    pub fn model(self, matrices: Matrices, entries: &Mat<f64>, nodes: &[c64], error: f64) -> (Model, f64) {
        let [a, b, c] = self.units.realization(matrices);
        let (p, m) = (c.nrows(), b.ncols());
        let entry = |k: usize| if self.transposed { k % m * p + k / m } else { k };
        let all =
            (0..p * m).map(|k| polynomials(nodes, entries.col_as_slice(entry(k)), self.units)).collect_vec();
        let denominator = &all[0][1];
        let sensitivity = nodes.iter().map(|node| self.units.sensitivity(denominator, *node, nodes));
        let parts = match self.transposed {
            true => [a.transpose(), c.transpose(), b.as_ref()],
            false => [a.as_ref(), b.as_ref(), c.transpose()],
        };
        let model = Model {
            parameters: all.iter().flat_map(|own| &own[0]).chain(denominator).copied().collect(),
            cost: self.units.norm(error),
            relative_cost: error / self.norm,
            realization: parts
                .into_iter()
                .flat_map(|part| part.col_iter())
                .flat_map(|own| own.iter())
                .copied()
                .collect(),
        };
        (model, UNIT * sensitivity.fold(0.0, f64::max))
    }
}

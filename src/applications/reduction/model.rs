//! The best model with given nodes, in the caller's units: as a transfer function, and in state space.
//!
//! The states are a cascade of all-pass sections, in which they are orthonormal. The input vector then holds the
//! plant's coordinates along them.

use faer::linalg::solvers::DenseSolveCore;
use faer::{Mat, Scale};
use itertools::Itertools;

use super::input::Units;
use super::plant::Plant;
use super::sections::Section;
use crate::applications::Model;
use crate::c64;
use crate::linalg::ldexp;
use crate::precision::UNIT;

/// The product of two polynomials.
fn times(a: &[f64], b: &[f64]) -> Vec<f64> {
    let mut product = vec![0.0; a.len() + b.len() - 1];
    (0..a.len()).cartesian_product(0..b.len()).for_each(|(i, j)| product[i + j] += a[i] * b[j]);
    product
}

fn plus(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

/// The model, and about the share of its norm by which rounding its coefficients can change it.
pub fn model(plant: &Plant, nodes: &[c64], units: Units) -> (Model, f64) {
    let (order, mut x) = (nodes.len(), plant.coordinates.clone());
    let (mut a, mut b, mut c) = (Mat::<f64>::zeros(order, order), Vec::<f64>::new(), Vec::<f64>::new());
    // With a leading zero in the numerator; and the denominator at −s.
    let (mut numerator, mut denominator, mut mirrored) = (vec![0.0], vec![1.0], vec![1.0]);
    for section in Section::all(nodes) {
        let (k, shifts) =
            (b.len(), section.nodes().into_iter().map(|node| plant.shifted(node)).collect_vec());
        let mut solved = x.clone();
        let outputs = shifts.iter().rev().map(|shift| shift.solve(&mut solved)).collect_vec();
        shifts.iter().for_each(|shift| _ = shift.reduce(&mut x));
        let (Section::Single(rate) | Section::Double(rate, _)) = section;
        let weight = (2.0 * rate).sqrt();
        a[(k, k)] = -rate;
        (0..k).for_each(|i| a[(i, k)] = -c[i] * weight);
        let [own, factor, image] = match section {
            Section::Single(_) => {
                b.push(-weight * outputs[0].re);
                [vec![0.0, weight * b[k]], vec![1.0, rate], vec![1.0, -rate]]
            }
            Section::Double(_, square) => {
                let size = square.sqrt();
                (a[(k, k + 1)], a[(k + 1, k)]) = (-size, size);
                b.extend([
                    -weight * (outputs[0] + shifts[0].node * outputs[1]).re,
                    -weight * size * outputs[1].re,
                ]);
                [
                    vec![0.0, weight * b[k], -weight * size * b[k + 1]],
                    vec![1.0, rate, square],
                    vec![1.0, -rate, square],
                ]
            }
        };
        c.push(weight);
        c.resize(b.len(), 0.0);
        let [own, factor, image] = units.polynomials(own, factor, image);
        numerator = plus(&times(&numerator, &factor), &times(&own, &mirrored));
        (denominator, mirrored) = (times(&denominator, &factor), times(&mirrored, &image));
    }
    let error = crate::linalg::vector::norm(&x);
    let sensitivity =
        nodes.iter().map(|node| units.sensitivity(&denominator, *node, nodes)).fold(0.0, f64::max);
    let model = Model {
        parameters: [&numerator[1..], &denominator].concat(),
        cost: units.norm(error),
        relative_cost: error / plant.norm(),
        realization: units.realization(a, &b, &c),
    };
    (model, UNIT * sensitivity)
}

impl Units {
    /// An H2 norm in the caller's units. Its square is an integral over the frequency.
    pub fn norm(self, value: f64) -> f64 {
        ldexp(
            value * f64::from(1 + self.frequency.rem_euclid(2)).sqrt(),
            self.gain + self.frequency.div_euclid(2),
        )
    }

    /// A section's numerator, denominator and mirrored denominator, in the caller's variable and units. A discrete
    /// model is √2 G((z − 1)/(z + 1))/(z + 1).
    fn polynomials(self, own: Vec<f64>, factor: Vec<f64>, image: Vec<f64>) -> [Vec<f64>; 3] {
        let scaled = |p: Vec<f64>, gain: i32| {
            p.into_iter().zip(0..).map(|(c, k)| ldexp(c, gain + k * self.frequency)).collect_vec()
        };
        let [own, factor, image] = [scaled(own, self.gain), scaled(factor, 0), scaled(image, 0)];
        if !self.discrete {
            return [own, factor, image];
        }
        let lead: f64 = factor.iter().sum();
        let in_z = |p: &[f64]| match *p {
            [a] => vec![a / lead],
            [a, b] => [a + b, b - a].map(|c| c / lead).to_vec(),
            [a, b, c, ..] => [a + b + c, 2.0 * (c - a), a - b + c].map(|c| c / lead).to_vec(),
            [] => Vec::new(),
        };
        [times(&[0.0, 2f64.sqrt()], &in_z(&own[1..])), in_z(&factor), in_z(&image)]
    }

    /// How many times the terms of the denominator exceed its value, at the mirror image of a pole.
    fn sensitivity(self, denominator: &[f64], node: c64, nodes: &[c64]) -> f64 {
        let own = |node: c64| crate::linalg::scale(node, self.frequency);
        let (s, poles) = (own(node), nodes.iter().map(|other| -own(*other).conj()));
        // In discrete time the point is z = (1 + s)/(1 − s), and both are taken times (1 − s)^r.
        let (above, below) =
            if self.discrete { ((1.0 + s).norm(), (1.0 - s).norm()) } else { (s.norm(), 1.0) };
        let gap = |pole: c64| (s - pole).norm() * if self.discrete { 2.0 / (1.0 - pole).norm() } else { 1.0 };
        let horner = |(sum, power): (f64, f64), (c, gap): (&f64, f64)| {
            ((sum * above + c.abs() * power * below) / gap, power * below / gap)
        };
        denominator[1..].iter().zip(poles.map(gap)).fold((1.0, 1.0), horner).0
    }

    /// A by columns, then b and c.
    fn realization(self, a: Mat<f64>, b: &[f64], c: &[f64]) -> Vec<f64> {
        let (order, half) = (b.len(), self.frequency.div_euclid(2));
        let mut a = Mat::from_fn(order, order, |i, j| ldexp(a[(i, j)], self.frequency));
        let mut b = Mat::from_fn(order, 1, |i, _| ldexp(b[i], self.gain + self.frequency - half));
        if self.discrete {
            let identity = Mat::<f64>::identity(order, order);
            let inverse = (&identity - a).partial_piv_lu().inverse();
            (a, b) = (&inverse * Scale(2.0) - identity, inverse * b * Scale(2f64.sqrt()));
        }
        let columns = (0..order).flat_map(|j| a.col_as_slice(j)).chain(b.col_as_slice(0)).copied();
        columns.chain(c.iter().map(|entry| ldexp(*entry, half))).collect()
    }
}

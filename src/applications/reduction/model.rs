//! The best model with given nodes, in the caller's units: as a transfer function, and in state space.
//!
//! The states are a cascade of all-pass sections, in which they are orthonormal. The input vector then holds the
//! plant's coordinates along them.

use faer::Mat;
use itertools::Itertools;

use super::plant::Plant;
use super::sections::Section;
use super::units::Units;
use crate::applications::Model;
use crate::applications::jet::convolve;
use crate::c64;
use crate::linalg::vector;
use crate::precision::UNIT;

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
        numerator = plus(&convolve(&numerator, &factor), &convolve(&own, &mirrored));
        (denominator, mirrored) = (convolve(&denominator, &factor), convolve(&mirrored, &image));
    }
    let error = vector::norm(&x);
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

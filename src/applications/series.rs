//! A series in units near 1, and the shortest e that a filter maps to a given output.

use super::Model;
use super::jet::{self, Jet};
use super::search::exponent_of;
use crate::Result;
use crate::error::require;
use crate::linalg::ldexp;

/// The caller's series is 2^exponent y.
pub struct Series {
    pub y: Vec<f64>,
    exponent: i32,
}

pub fn squares(values: &[f64]) -> f64 {
    values.iter().map(|value| value * value).sum()
}

impl Series {
    /// Checks a series that must have at least `shortest` values.
    pub fn new(y: &[f64], shortest: usize) -> Result<Self> {
        require!(y.len() >= shortest, "length is {}; it must be at least {shortest}", y.len());
        let exponent = exponent_of(y, "y")?;
        Ok(Self { y: y.iter().map(|&value| ldexp(value, -exponent)).collect(), exponent })
    }

    /// A model in the caller's units, from its cost and that of the zero model in ours.
    pub fn model(&self, parameters: Vec<f64>, cost: f64, zero_cost: f64) -> Model {
        let relative_cost = if cost == 0.0 { 0.0 } else { cost / zero_cost };
        Model { parameters, cost: ldexp(cost, 2 * self.exponent), relative_cost, realization: Vec::new() }
    }
}

/// For each output, the coordinates in an orthonormal basis of the shortest e with
/// filter(0) e(k + d) + … + filter(d) e(k) = output(k) for all k.
///
/// The equations are made orthogonal in turn. Each is so already to all but the last d before it.
pub fn shortest_inputs<const COUNT: usize>(filter: &[Jet], outputs: [&[Jet]; COUNT]) -> [Vec<Jet>; COUNT] {
    let (d, equations) = (filter.len() - 1, outputs[0].len());
    let (length, mut recent) = (equations + d, Vec::<Vec<Jet>>::new());
    let mut coordinates = [const { Vec::new() }; COUNT];
    for k in 0..equations {
        let mut row = vec![Jet::default(); length];
        filter.iter().enumerate().for_each(|(i, &tap)| row[k + d - i] = tap);
        row.extend(outputs.map(|output| output[k]));
        recent.iter().for_each(|basis| jet::project_out(&mut row, basis, length));
        let norm = jet::dot(&row[..length], &row).sqrt();
        coordinates.iter_mut().zip(&row[length..]).for_each(|(list, &output)| list.push(output / norm));
        recent.push(row);
        recent.drain(..recent.len().saturating_sub(d));
    }
    coordinates
}

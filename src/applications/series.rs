//! A series in units near 1, and the shortest e that a filter maps to a given output.

use super::Model;
use super::jet::{self, Jet};
use super::search::exponent_of;
use super::stationary::Fit;
use super::whitening::{Innovations, columns};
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

/// The residual y − z for the nearest z that a filter of order 1 or 2 maps to zero.
pub fn misfit(y: &[f64], filter: &[Jet]) -> Fit {
    let filtered = jet::convolve(filter, &jet::constants(y));
    let [residual] = shortest_inputs(filter, [&filtered[filter.len() - 1..y.len()]]);
    Fit { residual, linear: Vec::new() }
}

/// For each output, the coordinates in an orthonormal basis of the shortest e with
/// filter(0) e(k + d) + … + filter(d) e(k) = output(k) for all k.
///
/// The order d is 1 or 2.
pub fn shortest_inputs<const COUNT: usize>(filter: &[Jet], outputs: [&[Jet]; COUNT]) -> [Vec<Jet>; COUNT] {
    let mut taps = [Jet::default(); 3];
    taps[..filter.len()].copy_from_slice(filter);
    taps[..filter.len()].reverse();
    let mut innovations = [Innovations::new(); COUNT];
    let mut coordinates = outputs.map(|output| Vec::with_capacity(output.len()));
    for (k, column) in columns(taps).take(outputs[0].len()).enumerate() {
        let scale = column.weight.sqrt();
        (0..COUNT).for_each(|i| coordinates[i].push(innovations[i].next(outputs[i][k], &column) * scale));
    }
    coordinates
}

//! What both fits of a series share: its units, the whitening of a filter, and the search over filters of three taps.

pub mod branching;
pub mod cells;
pub mod duality;
pub mod whitening;

use super::Model;
use super::checks::exponent_of;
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
        require!(y.len() >= shortest, "length is {}; it must be at least {shortest} for this model", y.len());
        let exponent = exponent_of(y, "y")?;
        Ok(Self { y: y.iter().map(|&value| ldexp(value, -exponent)).collect(), exponent })
    }

    /// A sum of squares in the caller's units.
    pub fn cost(&self, cost: f64) -> f64 {
        ldexp(cost, 2 * self.exponent)
    }

    /// A model in the caller's units, from its cost and that of the zero model in ours.
    pub fn model(&self, parameters: Vec<f64>, cost: f64, zero_cost: f64) -> Model {
        let relative_cost = if cost == 0.0 { 0.0 } else { cost / zero_cost };
        Model { parameters, cost: self.cost(cost), relative_cost, realization: Vec::new() }
    }
}

//! The cost of one recurrence, with its derivatives.

use crate::applications::jet::{self, Jet};
use crate::applications::series::whitening::shortest_inputs;
use crate::applications::stationary::Fit;

/// The residual y − z for the nearest z that a filter of order 1 or 2 maps to zero.
pub fn misfit(y: &[f64], filter: &[Jet]) -> Fit {
    let filtered = jet::convolve(filter, &jet::constants(y));
    let [residual] = shortest_inputs(filter, [&filtered[filter.len() - 1..y.len()]]);
    Fit { residual, linear: Vec::new() }
}

//! A reduced model's transfer function, with the plant's direct term: b/a + d = (b + d a)/a.

use std::iter;

use crate::error::require;
use crate::{Error, Result};

/// The numerator and the denominator of b/a + d, with order + 1 coefficients each, by descending powers.
/// `parameters` are those of an H2 reduction: the order coefficients of b, and then the order + 1 of a.
///
/// # Errors
/// If there is an even number of parameters, or d is not finite.
pub fn transfer_function(parameters: &[f64], d: f64) -> Result<[Vec<f64>; 2]> {
    let count = parameters.len();
    require!(count % 2 == 1, "there are {count} parameters; a model of order k has 2k + 1");
    if !d.is_finite() {
        return Err(Error::NotFinite(format!("d is {d}; it must be finite")));
    }
    let (b, a) = parameters.split_at(count / 2);
    Ok([iter::once(&0.0).chain(b).zip(a).map(|(b, a)| b + d * a).collect(), a.to_vec()])
}

//! What the fits refuse, in their input, their options and their models.

use faer::MatRef;

use super::Model;
use crate::error::require;
use crate::{Error, Options, Result, Vectors, linalg};

/// Refuses NaN, infinity and a vector of zeros, and returns the binary exponent of the largest entry.
pub fn exponent_of(values: &[f64], name: &str) -> Result<i32> {
    if let Some(k) = values.iter().position(|value| !value.is_finite()) {
        return Err(Error::not_finite(&format!("{name}({})", k + 1), values[k].is_nan(), "counted"));
    }
    let largest = values.iter().filter_map(|&value| linalg::exponent(value.into())).max();
    largest.ok_or_else(|| Error::InvalidArgument(format!("{name} is zero")))
}

/// That of a system's A.
pub fn order_of(a: MatRef<f64>) -> Result<usize> {
    let (n, columns) = a.shape();
    require!(n > 0 && columns == n, "A is {n} x {columns}; it must be square and not empty");
    Ok(n)
}

/// The states, inputs and outputs of a plant whose A, B and C agree.
pub fn plant_sizes([a, b, c]: [MatRef<f64>; 3]) -> Result<[usize; 3]> {
    let (n, (rows, inputs), (outputs, states)) = (order_of(a)?, b.shape(), c.shape());
    require!(
        rows == n && inputs > 0,
        "B is {rows} x {inputs}; it must have A's {n} rows, and a column for each input"
    );
    require!(
        states == n && outputs > 0,
        "C is {outputs} x {states}; it must have A's {n} columns, and a row for each output"
    );
    Ok([n, inputs, outputs])
}

pub fn refuse_overflow(models: &[Model]) -> Result<()> {
    let mut numbers = models
        .iter()
        .flat_map(|model| model.parameters.iter().chain(&model.realization).chain([&model.cost]));
    match numbers.all(|x| x.is_finite()) {
        true => Ok(()),
        false => Err(Error::NotFinite("a model or its cost overflows; rescale the data".into())),
    }
}

/// The options, without those that say what a solve is to answer. The time limit is left to a
/// [`Deadline`](super::deadline::Deadline).
pub fn settings<'a>(options: &Options<'a>) -> Result<Options<'a>> {
    let shares = options.share.map_or(1, |share| share.count);
    require!(shares == 1, "share_count is {shares}; a model cannot be fitted in shares");
    let options = Options { trace: false, structure: false, finite_only: false, noise: 0.0, ..*options };
    options.check()?;
    Ok(Options {
        below_normal_rank: false,
        certify: false,
        wanted: None,
        bounds: None,
        vectors: Vectors::Right,
        indices: None,
        target_point: None,
        target_parameter: None,
        time_limit: None,
        ..options
    })
}

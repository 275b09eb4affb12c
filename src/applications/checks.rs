//! What the fits refuse, in their input and in their models.

use faer::MatRef;
use itertools::iproduct;

use super::Model;
use crate::error::require;
use crate::{Error, Options, Result, linalg};

fn not_finite(entry: String, value: f64, counted: &str) -> Error {
    let what = if value.is_nan() { "NaN" } else { "infinite" };
    Error::NotFinite(format!("{entry} is {what} ({counted} from 1)"))
}

pub fn require_finite(a: MatRef<f64>, name: &str) -> Result<()> {
    match iproduct!(0..a.ncols(), 0..a.nrows()).find(|&(j, i)| !a[(i, j)].is_finite()) {
        Some((j, i)) => {
            Err(not_finite(format!("{name}({},{})", i + 1, j + 1), a[(i, j)], "row and column counted"))
        }
        None => Ok(()),
    }
}

/// Refuses NaN, infinity and a vector of zeros, and returns the binary exponent of the largest entry.
pub fn exponent_of(values: &[f64], name: &str) -> Result<i32> {
    if let Some(k) = values.iter().position(|value| !value.is_finite()) {
        return Err(not_finite(format!("{name}({})", k + 1), values[k], "counted"));
    }
    let largest = values.iter().filter_map(|&value| linalg::exponent(value.into())).max();
    largest.ok_or_else(|| Error::InvalidArgument(format!("{name} is zero")))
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

pub fn refuse_shares(options: &Options) -> Result<()> {
    let shares = options.share.map_or(1, |share| share.count);
    require!(shares == 1, "share_count is {shares}; a model cannot be fitted in shares");
    Ok(())
}

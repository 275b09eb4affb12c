//! Whether z = x ⊗ … ⊗ x. If it is, the largest entry of z is some xj^r, and the n entries that share its
//! first r − 1 indices are xj^(r−1) x.

use super::limits::{power, whole};
use crate::error::require;
use crate::linalg::vector::{ONE, ZERO};
use crate::linalg::{self, ldexp};
use crate::{Error, Options, Result, c64};

/// n^r.
pub(crate) fn tensor_length(n: usize, r: usize) -> Result<usize> {
    require!(n > 0 && r > 0, "n is {n} and r is {r}; both must be at least 1");
    whole(power(n, r), "entries of z")
}

/// The factor x of a strongly decomposable z = x ⊗ … ⊗ x with r factors of length n, or `None`.
///
/// x is read off the entries of z, and accepted if ‖z − x ⊗ … ⊗ x‖₂ ≤ tolerance · ‖z‖₂. It is unique up to an
/// r-th root of unity: its largest entry is the principal root.
///
/// # Errors
/// If z does not have n^r finite entries, or the tolerance is not between 0 and 1.
pub fn decompose(z: &[c64], n: usize, r: usize, tolerance: f64) -> Result<Option<Vec<c64>>> {
    let length = tensor_length(n, r)?;
    require!(z.len() == length, "z has {} entries; it must have n^r, which is {length}", z.len());
    Options { tolerance, ..Options::default() }.check()?;
    if let Some(k) = z.iter().position(|entry| !entry.is_finite()) {
        return Err(Error::NotFinite(format!("z({}) is not finite (counted from 1)", k + 1)));
    }
    super::limits::reserve(2.0 * n as f64 * size_of::<c64>() as f64, "the factor")?;
    let Some(exponent) = z.iter().filter_map(|&entry| linalg::exponent(entry)).max() else {
        return Ok(Some(vec![ZERO; n]));
    };
    if n == 1 || r == 1 {
        return Ok(Some(z.iter().map(|&entry| root(entry, r)).collect()));
    }
    let scaled = |index: usize| linalg::scale(z[index], -exponent);
    // Entry (j, …, j) is j times this far along.
    let stride = (length - 1) / (n - 1);
    let size = |j: usize| scaled(j * stride).norm_sqr();
    let j = (1..n).fold(0, |best, j| if size(j) > size(best) { j } else { best });
    let pivot = scaled(j * stride);
    let ratios: Vec<c64> = (0..n).map(|k| scaled(j * stride - j + k) / pivot).collect();
    let (mut misfit, mut total) = (0.0, 0.0);
    for index in 0..length {
        let (product, _) =
            (0..r).fold((ONE, index), |(product, rest), _| (product * ratios[rest % n], rest / n));
        misfit += (scaled(index) - pivot * product).norm_sqr();
        total += scaled(index).norm_sqr();
    }
    let largest = root(z[j * stride], r);
    Ok((misfit.sqrt() <= tolerance * total.sqrt())
        .then(|| ratios.iter().map(|ratio| ratio * largest).collect()))
}

/// The principal r-th root, also where |z| would overflow.
fn root(z: c64, r: usize) -> c64 {
    let Some(exponent) = linalg::exponent(z).filter(|_| r > 1) else { return z };
    let order = r.try_into().unwrap_or(i32::MAX);
    let (modulus, whole_bits) = (linalg::scale(z, -exponent).norm(), exponent / order);
    let rest = ldexp(1.0, exponent % order).powf(1.0 / r as f64);
    c64::from_polar(ldexp(modulus.powf(1.0 / r as f64) * rest, whole_bits), z.arg() / r as f64)
}

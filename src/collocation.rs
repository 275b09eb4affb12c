//! Second-order differential equations as blocks of a system, by collocation at Chebyshev points.
//!
//! An eigenvector of such a block holds a function's values at the [`points`].
//!
//! ```
//! use mpencil::collocation::{self, Term};
//! use mpencil::{Options, c64};
//!
//! // y'' + λy = 0 on [0, π], with y = 0 at both ends.
//! let (ends, zero, one) = ([0.0, std::f64::consts::PI], [c64::ZERO; 24], [c64::ONE; 24]);
//! let constant = Term { coefficients: [&zero, &zero, &one], boundary: [[c64::ONE, c64::ZERO]; 2] };
//! let linear = Term { coefficients: [&one, &zero, &zero], boundary: [[c64::ZERO; 2]; 2] };
//! let block = collocation::block(ends, &[constant, linear])?;
//! let mut options = Options::default();
//! options.wanted = Some(2);
//! let second = &mpencil::solve(&[block[0].as_ref(), block[1].as_ref()], &options)?.eigenpairs[1];
//! assert!((second.lambda[1] - 4.0).norm() < 1e-11 && collocation::tail(&second.x)? < 1e-12);
//! # Ok::<(), mpencil::Error>(())
//! ```

use std::f64::consts::{FRAC_PI_2, PI};

use faer::Mat;
use itertools::Itertools;

use crate::error::require;
use crate::linalg::vector::ZERO;
use crate::runtime::memory::{self, COMPLEX};
use crate::{Error, Result, c64};

/// The most points. Rounding grows as their fourth power, and leaves no digit well before.
const MOST: usize = 10_000;
/// The tail of a series is this share of its coefficients, and two at the least, as every other may vanish.
const TAIL: usize = 10;

/// What multiplies one of 1, λ1, …, λr, or another monomial, in an equation and in its boundary conditions.
#[derive(Clone, Copy, Debug)]
pub struct Term<'a> {
    /// The coefficients of y, y′ and y″ at the [`points`].
    pub coefficients: [&'a [c64]; 3],
    /// Those of y and y′ in the condition at each end. An end where all terms have zeros gets no condition, and the
    /// equation holds there instead: that selects the bounded solution at a regular singular point.
    pub boundary: [[c64; 2]; 2],
}

pub(crate) fn check(n: usize, [start, end]: [f64; 2]) -> Result<()> {
    require!((3..=MOST).contains(&n), "there are {n} points; there must be from 3 to {MOST}");
    require!(
        start < end && (end - start).is_finite(),
        "the interval is from {start} to {end}; it must be finite, and end after its start"
    );
    Ok(())
}

fn require_finite(values: &[c64], name: impl Fn(usize) -> String) -> Result<()> {
    match values.iter().position(|z| !z.is_finite()) {
        Some(k) => Err(Error::not_finite(&name(k + 1), values[k].is_nan(), "points counted")),
        None => Ok(()),
    }
}

/// The n Chebyshev points of an interval, ascending from its start to its end.
///
/// # Errors
/// Unless n is from 3 to 10,000, and the interval is finite and not empty.
pub fn points(n: usize, ends: [f64; 2]) -> Result<Vec<f64>> {
    check(n, ends)?;
    let from_end = |k: usize| (ends[1] - ends[0]) * (FRAC_PI_2 * k as f64 / (n - 1) as f64).sin().powi(2);
    Ok((0..n)
        .map(|k| if 2 * k < n { ends[0] + from_end(k) } else { ends[1] - from_end(n - 1 - k) })
        .collect())
}

/// The barycentric weight of a point.
fn weight(n: usize, k: usize) -> f64 {
    (if k.is_multiple_of(2) { 1.0 } else { -1.0 }) * if k == 0 || k == n - 1 { 0.5 } else { 1.0 }
}

/// The matrices of the first and the second derivative. Their rows add up to zero, which keeps their diagonals accurate.
fn derivatives(n: usize, length: f64) -> [Mat<f64>; 2] {
    let sine = |k: f64| (FRAC_PI_2 * k / (n - 1) as f64).sin();
    let apart =
        |i: usize, j: usize| length * sine((i + j).min(2 * n - 2 - i - j) as f64) * sine(i as f64 - j as f64);
    let with_diagonal = |entry: &dyn Fn(usize, usize) -> f64| {
        let mut matrix = Mat::from_fn(n, n, |i, j| if i == j { 0.0 } else { entry(i, j) });
        (0..n).for_each(|i| matrix[(i, i)] = -matrix.row(i).sum());
        matrix
    };
    let first = with_diagonal(&|i, j| weight(n, j) / (weight(n, i) * apart(i, j)));
    let second = with_diagonal(&|i, j| 2.0 * first[(i, j)] * (first[(i, i)] - apart(i, j).recip()));
    [first, second]
}

/// The n × n matrix of each term. The first and the last row hold the boundary conditions.
///
/// # Errors
/// As for [`points`]; if the coefficients differ in length; or if one that is used is not finite.
pub fn block(ends: [f64; 2], terms: &[Term]) -> Result<Vec<Mat<c64>>> {
    require!(!terms.is_empty(), "no term was given");
    let n = terms[0].coefficients[0].len();
    check(n, ends)?;
    let bytes = COMPLEX * (n * n) as f64 * (terms.len() + 1) as f64;
    memory::reserve_beside(bytes, || format!("{} matrices of order {n}", terms.len()))?;
    let bound = [0, 1].map(|end| terms.iter().any(|term| term.boundary[end] != [ZERO; 2]));
    let condition = |i: usize| [0, n - 1].iter().position(|&row| row == i).filter(|&end| bound[end]);
    let [first, second] = derivatives(n, ends[1] - ends[0]);
    let matrix = |(k, term): (usize, &Term)| {
        require!(
            term.coefficients.iter().all(|own| own.len() == n),
            "the coefficients of term {k} must all have {n} values"
        );
        require!(
            term.boundary.iter().flatten().all(|z| z.is_finite()),
            "a boundary condition of term {k} is not finite"
        );
        let at = |i: usize, order: usize| match condition(i) {
            Some(end) => term.boundary[end].get(order).copied().unwrap_or(ZERO),
            None => term.coefficients[order][i],
        };
        let rows = [0, 1, 2].map(|order| (0..n).map(|i| at(i, order)).collect_vec());
        for (values, unknown) in rows.iter().zip(["y", "y'", "y''"]) {
            require_finite(values, |i| format!("the coefficient of {unknown} in term {k} at point {i}"))?;
        }
        Ok(Mat::from_fn(n, n, |i, j| {
            rows[0][i] * f64::from(i == j) + rows[1][i] * first[(i, j)] + rows[2][i] * second[(i, j)]
        }))
    };
    terms.iter().enumerate().map(matrix).collect()
}

/// The polynomial with these values at the [`points`], at other places of the interval.
///
/// # Errors
/// As for [`points`]; if a value is not finite; or if a place is outside the interval.
pub fn interpolate(ends: [f64; 2], values: &[c64], places: &[f64]) -> Result<Vec<c64>> {
    let (n, points) = (values.len(), points(values.len(), ends)?);
    require_finite(values, |k| format!("the value at point {k}"))?;
    let (length, slack) = (ends[1] - ends[0], 8.0 * f64::EPSILON * ends[0].abs().max(ends[1].abs()));
    let value = |(k, &t): (usize, &f64)| {
        require!(
            (ends[0] - slack..=ends[1] + slack).contains(&t),
            "place {} (counted from 1) is {t}; it must be from {} to {}",
            k + 1,
            ends[0],
            ends[1]
        );
        if let Some(j) = points.iter().position(|point| (t - point).abs() <= 1e-30 * length) {
            return Ok(values[j]);
        }
        let shares = || (0..n).map(|j| weight(n, j) * (length / (t - points[j])));
        let sum: f64 = shares().sum();
        Ok(shares().zip(values).map(|(share, z)| z * (share / sum)).sum())
    };
    places.iter().enumerate().map(value).collect()
}

/// The last Chebyshev coefficients of the polynomial with these values at the [`points`], against its largest. That is
/// about the error of a mode; one that the points do not resolve has a tail near 1.
///
/// # Errors
/// As for [`interpolate`].
pub fn tail(values: &[c64]) -> Result<f64> {
    let n = values.len();
    check(n, [0.0, 1.0])?;
    require_finite(values, |k| format!("the value at point {k}"))?;
    let cosines = (0..2 * (n - 1)).map(|k| (PI * k as f64 / (n - 1) as f64).cos() / n as f64).collect_vec();
    let size = |k: usize| {
        let sum: c64 =
            (0..n).map(|j| values[j] * (weight(n, j).abs() * cosines[j * k % cosines.len()])).sum();
        sum.norm() * weight(n, k).abs()
    };
    let sizes = (0..n).map(size).collect_vec();
    let largest = |sizes: &[f64]| sizes.iter().copied().fold(0.0, f64::max);
    Ok(largest(&sizes[n - (n / TAIL).max(2)..]) / largest(&sizes).max(f64::MIN_POSITIVE))
}

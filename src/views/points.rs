//! What plane curves and space curves share: the result, its limits, and the solves that find real points.

use crate::api::batch;
use crate::error::require;
use crate::{Error, Options, Result, Solution, c64};

/// An imaginary part below this share of a number's size is taken for zero. That is a little more than rounding
/// leaves of a double root, and far less than a plot resolves.
pub(super) const REAL_WITHIN: f64 = 1e-7;

/// Real points of a curve, for a plot.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Points {
    /// (λ1, λ2, …) at λ0 = 1, with one coordinate for each axis. A point of NaN ends a connected line.
    pub points: Vec<Vec<f64>>,
    /// Whether the landmarks of a plane curve leave out turns that lie far beyond them.
    pub cropped: bool,
}

/// Each axis has a lower and an upper end.
pub(super) fn check_limits(limits: &[[f64; 2]]) -> Result<()> {
    for (axis, [low, high]) in (1..).zip(limits) {
        require!(
            low.is_finite() && high.is_finite() && low < high,
            "the limits of lambda{axis} are {low} and {high}; they must be finite, and ascend"
        );
    }
    Ok(())
}

/// So many evenly spaced numbers, both ends included.
pub(super) fn spaced([low, high]: [f64; 2], count: usize) -> Vec<f64> {
    (0..count)
        .map(|k| k as f64 / (count - 1) as f64)
        .map(|share| low * (1.0 - share) + high * share)
        .collect()
}

pub(super) fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut sorted: Vec<f64> = values.collect();
    sorted.sort_by(f64::total_cmp);
    let upper = *sorted.get(sorted.len() / 2)?;
    Some(sorted[(sorted.len() - 1) / 2].midpoint(upper))
}

/// The real parts of a point whose imaginary parts are negligible.
pub(super) fn if_real(point: &[c64]) -> Option<Vec<f64>> {
    let size = point.iter().map(|z| z.norm()).fold(0.0, f64::max);
    point.iter().all(|z| z.im.abs() <= REAL_WITHIN * size).then(|| point.iter().map(|z| z.re).collect())
}

/// The options that say how to work, without those that ask another question.
pub(super) fn manner<'a>(options: &Options<'a>) -> Options<'a> {
    let Options { threads, seed, memory_limit, progress, .. } = *options;
    Options { threads, seed, memory_limit, progress, ..Options::default() }
}

/// (λ1, …, λr) of the finite isolated solutions of each of so many problems, whose largest m, n and r are `shape`.
/// Whatever is found will do for a plot, so a doubt is passed over, and so is a problem that cannot be solved.
/// Want of memory is an error.
pub(super) fn finite_solutions(
    count: usize,
    shape: [usize; 3],
    options: &Options,
    solve: impl Fn(usize, &Options) -> Result<Solution> + Sync,
) -> Result<Vec<Vec<Vec<c64>>>> {
    let finite = |index: usize, options: &Options| match solve(index, options) {
        Ok(solution) => {
            let pairs = solution.eigenpairs.iter().filter(|pair| pair.lambda[0] != c64::ZERO);
            Ok(pairs.map(|pair| pair.lambda[1..].to_vec()).collect())
        }
        Err(error @ (Error::Cancelled | Error::TooLarge(_) | Error::OutOfMemory(_))) => Err(error),
        Err(_) => Ok(Vec::new()),
    };
    batch(count, shape, options, finite)?.into_iter().collect()
}

//! The order of the eigenpairs in an answer.

use std::cmp::Ordering;

use crate::linalg::size;
use crate::linalg::vector::ZERO;
use crate::precision::{UNIT, ZERO_WITHIN};
use crate::{Eigenpair, Options, Result, c64};

/// Keeps the wanted finite ones, the nearest first.
pub fn nearest_first<T>(pairs: &mut Vec<(Eigenpair, T)>, options: &Options, r: usize) -> Result<()> {
    let parameter = options.parameter(r)?;
    let distance = |pair: &Eigenpair, point: &[c64]| {
        pair.lambda[1..].iter().zip(point).fold(0.0, |sum, (a, b)| (0.125 * a - 0.125 * b).norm().hypot(sum))
    };
    let by_target = |a: &Eigenpair, b: &Eigenpair| match options.target_point {
        Some(point) => distance(a, point).total_cmp(&distance(b, point)),
        None => nearer(a.lambda[parameter], b.lambda[parameter], options.target),
    };
    pairs.retain(|(pair, _)| pair.lambda[0] != ZERO);
    pairs.sort_by(|(a, _), (b, _)| by_target(a, b).then_with(|| ascending(a, b)));
    pairs.truncate(options.wanted.unwrap_or(usize::MAX));
    Ok(())
}

/// Finite eigenvalues first; then by the real parts of λ1, …, λr, and then by the imaginary parts. Parts that agree to
/// rounding count as equal, or rounding would order the eigenvalues that share one.
pub fn sort<T>(pairs: &mut [(Eigenpair, T)]) {
    pairs.sort_by(|a, b| ascending(&a.0, &b.0));
    pairs.chunk_by_mut(|a, b| a.0.lambda[0] == b.0.lambda[0]).for_each(|alike| break_ties(alike, 0));
}

/// The pairs ascend in this part, and agree in those before it.
fn break_ties<T>(pairs: &mut [(Eigenpair, T)], part: usize) {
    let r = pairs[0].0.lambda.len() - 1;
    let of = |(pair, _): &(Eigenpair, T), part: usize| match pair.lambda[1 + part % r] {
        z if part < r => (z.re, size(z)),
        z => (z.im, size(z)),
    };
    let agree =
        |a: &_, b: &_| of(b, part).0 - of(a, part).0 <= ZERO_WITHIN * UNIT * of(a, part).1.min(of(b, part).1);
    for tied in pairs.chunk_by_mut(agree).filter(|tied| tied.len() > 1 && part + 1 < 2 * r) {
        tied.sort_by(|a, b| of(a, part + 1).0.total_cmp(&of(b, part + 1).0));
        break_ties(tied, part + 1);
    }
}

/// That order, with no regard to rounding.
pub fn ascending(a: &Eigenpair, b: &Eigenpair) -> Ordering {
    let pairs = || a.lambda.iter().zip(&b.lambda).skip(1);
    let parts =
        pairs().map(|(a, b)| a.re.total_cmp(&b.re)).chain(pairs().map(|(a, b)| a.im.total_cmp(&b.im)));
    b.lambda[0]
        .re
        .total_cmp(&a.lambda[0].re)
        .then_with(|| parts.into_iter().find(|o| o.is_ne()).unwrap_or(Ordering::Equal))
}

/// By the distance from the target. That of a far target rounds μ away, so there it is taken less |target|.
fn nearer(a: c64, b: c64, target: c64) -> Ordering {
    // With eighths, nothing overflows.
    let (target, size) = (0.125 * target, (0.125 * target).norm());
    let [a, b] = [0.125 * a, 0.125 * b].map(|mu| match (mu - target).norm() {
        distance if distance <= 0.5 * size => (false, distance),
        distance => (true, (mu * ((mu - 2.0 * target) / (distance + size)).conj()).re),
    });
    a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))
}

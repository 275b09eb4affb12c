//! That one eigenvalue's enclosure holds no other's solution.

use faer::c64;

use super::coordinates::{pivot, size};

/// Above the relative rounding error of the few operations here.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// The one radius, for all coordinates, of eigenvalue `own` in a list of eigenvalues with their enclosures. It is
/// infinite if that has none, or if another's solution might be within it. One without an enclosure stands for itself.
pub fn radius(own: usize, list: &[(&[c64], Option<Vec<f64>>)]) -> f64 {
    let (centre, Some(radii)) = &list[own] else { return f64::INFINITY };
    let (radius, Some(p)) = (radii.iter().copied().fold(0.0, f64::max), pivot(centre)) else {
        return f64::INFINITY;
    };
    // Some μ near the other has |μ_k/μ_p − λ_k| ≤ radius only if this fails for k.
    let apart = |(other, radii): &(&[c64], Option<Vec<f64>>)| {
        let reach = |k: usize| radii.as_ref().map_or(0.0, |radii| radii[k]);
        // From the end, since the coordinate that is held comes early and never tells them apart.
        (0..centre.len()).rev().any(|k| {
            let (difference, terms) =
                (other[k] - centre[k] * other[p], size(other[k]) + size(centre[k]) * size(other[p]));
            let allowed = radius * (size(other[p]) + reach(p)) + reach(k) + size(centre[k]) * reach(p);
            difference.re.abs().max(difference.im.abs())
                > allowed + ROUNDING * (allowed + terms) + f64::MIN_POSITIVE
        })
    };
    if list[..own].iter().chain(&list[own + 1..]).all(apart) { radius } else { f64::INFINITY }
}

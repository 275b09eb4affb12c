//! The option `wanted`: what is asked, and which points the answer must then have.

use itertools::Itertools;
use mpencil::{Eigenpair, c64};

use crate::case::{Case, Nearest, Trial};
use crate::fault::{Verdict, require};
use crate::pencils::Draw;
use crate::rules::Rules;

/// Asks for a few eigenvalues, with a target that is zero, one of them, or anywhere on the scale of one.
pub fn ask(case: Case, draw: &mut Draw) -> Trial {
    let (parameter, wanted) = (1 + draw.below(case.r()), draw.size(1, 12, 0.3));
    let finite = case.truth.points.iter().filter(|point| point.lambda[0] != c64::ZERO);
    let values = finite.map(|point| case.expected(point)[parameter]).collect_vec();
    let value = if values.is_empty() { c64::ONE } else { draw.pick(&values) };
    let target = match draw.below(5) {
        0 => c64::ZERO,
        1 => value,
        2 => value * (1.0 + 0.1 * draw.complex()),
        kind => value.norm() * draw.number(kind == 3),
    };
    Trial { nearest: Some(Nearest { wanted, parameter, target }), ..Trial::of(case) }
}

fn distance(nearest: Nearest, pair: &Eigenpair) -> f64 {
    (pair.lambda[nearest.parameter] - nearest.target).norm()
}

/// The list has finite points only, no more than were wanted, and the nearest first.
pub fn check_list(nearest: Nearest, pairs: &[Eigenpair]) -> Verdict {
    require!(pairs.len() <= nearest.wanted, "{} points where {} are wanted", pairs.len(), nearest.wanted);
    require!(pairs.iter().all(|pair| pair.lambda[0] == c64::ONE), "a point at infinity is among the nearest");
    let distances = pairs.iter().map(|pair| distance(nearest, pair));
    require!(distances.tuple_windows().all(|(a, b)| a <= b * (1.0 + 1e-12)), "the nearest are out of order");
    Ok(())
}

/// Whether point i is surely finite, and either surely nearer than the last of the list, or the list has room.
pub fn must_list(nearest: Nearest, rules: &Rules, i: usize, pairs: &[Eigenpair]) -> bool {
    let rim = pairs.get(nearest.wanted - 1).map_or(f64::INFINITY, |last| distance(nearest, last));
    rules.furthest(i, nearest.parameter, nearest.target) < rim
}

//! Where an eigenpair should be in the next step, by extrapolation.
//!
//! The caller does not say what is being swept. So each earlier problem is placed by its projection on the line
//! from the last problem, at 0, to the next, at 1. Steps may then be uneven, or turn back.

use faer::Mat;
use itertools::Itertools;

use super::history::{History, Trail};
use crate::c64;
use crate::linalg::vector::{self, ONE, ZERO, abs};
use crate::problem::{Point, System};

/// A problem is left out if it is further from the line than this share of its way along it.
const STRAIGHT: f64 = 0.5;
/// Or if it is this near to a later one, which would magnify the errors of both.
const APART: f64 = 1e-3;

/// The place of each remembered step, if it has one.
pub fn places(history: &History, next: &System) -> Vec<Option<c64>> {
    let Some(last) = history.system(0) else { return Vec::new() };
    let earlier = (1..).map_while(|age| history.system(age)).collect_vec();
    // For the next and each earlier one: its difference from the last along the next's, and its square.
    let mut sums = vec![(ZERO, 0.0); 1 + earlier.len()];
    for (k, block) in next.singles().iter().enumerate() {
        let blocks =
            [next, last].into_iter().chain(earlier.iter().copied()).map(|system| &system.singles()[k]);
        let zero = Mat::zeros(block.m, block.n);
        for exponents in blocks.clone().flat_map(|block| &block.terms).map(|term| &term.exponents).unique() {
            let own =
                blocks.clone().map(|block| block.terms.iter().find(|term| term.exponents == *exponents));
            let matrices = own.map(|term| term.map_or(&zero, |term| &term.matrix)).collect_vec();
            for (matrix, (along, square)) in matrices[..1].iter().chain(&matrices[2..]).zip(&mut sums) {
                for j in 0..block.n {
                    let [own, next, last] = [*matrix, matrices[0], matrices[1]].map(|a| a.col_as_slice(j));
                    for ((own, next), last) in own.iter().zip(next).zip(last) {
                        *along += (next - last).conj() * (own - last);
                        *square += (own - last).norm_sqr();
                    }
                }
            }
        }
    }
    let (length, mut places) = (sums[0].1, vec![Some(ZERO)]);
    for &(along, square) in &sums[1..] {
        let place = along / length;
        let straight = square <= (1.0 + STRAIGHT * STRAIGHT) * place.norm_sqr() * length;
        let apart = places.iter().flatten().all(|other| abs(place - other) > APART);
        places.push((straight && apart).then_some(place));
    }
    places
}

/// Newton's interpolation formula at 1, for as long as its terms shrink.
pub fn forecast(trail: &Trail, places: &[Option<c64>], system: &System) -> Point {
    let mut known = trail.known();
    let (age, latest) = known.next().expect("a trail has a place");
    let mut point = Point { multiplicity: latest.multiplicity, nullity: latest.nullity, ..latest.place() };
    let with_x = latest.multiplicity == 1 && !latest.x.is_empty();
    let mut sum = [&latest.lambda[..], if with_x { &latest.x } else { &[] }].concat();
    // The divided differences that end at the oldest place so far, and the places in the same order.
    let (mut differences, mut nodes) =
        (vec![sum.clone()], Vec::from_iter(places.get(age).copied().flatten()));
    let (mut weight, mut last) = (ONE, f64::INFINITY);
    for (node, earlier) in known.filter_map(|(age, earlier)| Some(((*places.get(age)?)?, earlier))) {
        let Some(newer) = nodes.first().filter(|_| !(with_x && earlier.x.is_empty())) else { break };
        weight *= ONE - newer;
        differences.insert(0, in_chart(earlier, latest, with_x, system));
        for (k, other) in nodes.iter().enumerate() {
            let ([lower, own], factor) =
                (differences.get_disjoint_mut([k, k + 1]).expect("two"), (other - node).inv());
            own.iter_mut().zip(&*lower).for_each(|(own, lower)| *own = (*own - lower) * factor);
        }
        nodes.insert(0, node);
        let term = &differences[nodes.len() - 1];
        let size = abs(weight) * vector::norm(term);
        if size >= last || size.is_nan() {
            break;
        }
        vector::add_multiple(&mut sum, weight, term);
        last = size;
    }
    (point.x, point.lambda) = (sum.split_off(system.r + 1), sum);
    if with_x {
        system.normalize(&mut point)
    } else {
        _ = vector::normalize(&mut point.lambda)
    }
    point
}

/// λ and x, scaled so that their parts along those of `centre` are 1.
fn in_chart(point: &Point, centre: &Point, with_x: bool, system: &System) -> Vec<c64> {
    let divisor = vector::inner(&centre.lambda, &point.lambda);
    let mut entries = Vec::with_capacity(point.lambda.len() + point.x.len());
    entries.extend(point.lambda.iter().map(|z| z / divisor));
    for block in system.blocks().filter(|_| with_x) {
        let (first, degrees) = (entries.len(), &block.system.degrees);
        entries.extend(&point.x[block.columns.clone()]);
        let x = &mut entries[first..];
        if !degrees.iter().all_equal() {
            x.iter_mut().zip(degrees).for_each(|(z, &degree)| *z *= divisor.powu(degree));
        }
        let factor = vector::inner(&centre.x[block.columns], x).inv();
        x.iter_mut().for_each(|z| *z *= factor);
    }
    entries
}

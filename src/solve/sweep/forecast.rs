//! Where an eigenpair should be in the next step, by extrapolation.
//!
//! The caller does not say what is being swept. So each earlier problem is placed by its projection on the line
//! from the last problem, at 0, to the next, at 1. Steps may then be uneven, or turn back.

use faer::Mat;
use itertools::Itertools;

use super::history::{DEPTH, History, Trail};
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

/// Newton's interpolation formula at 1, for as long as its terms shrink. Also returns the size of the last term in
/// λ and in x, which is how far the forecast may be off.
pub fn forecast(
    trail: &Trail,
    places: &[Option<c64>],
    system: &System,
    scratch: &mut Vec<c64>,
) -> (Point, [f64; 2]) {
    let mut known = trail.known();
    let (age, latest) = known.next().expect("a trail has a place");
    let with_x = latest.multiplicity == 1 && !latest.x.is_empty();
    let mut point = Point::new(latest.lambda.clone(), if with_x { latest.x.clone() } else { Vec::new() });
    (point.multiplicity, point.nullity) = (latest.multiplicity, latest.nullity);
    let Some(&Some(first)) = places.get(age) else { return (point, [0.0; 2]) };
    // The divided differences that end at the oldest place so far, from the highest order down.
    let (split, differences) = (system.r + 1, scratch);
    let length = split + point.x.len();
    differences.clear();
    differences.extend(point.lambda.iter().chain(&point.x));
    let (mut nodes, mut weight, mut last) = ([first; DEPTH], ONE, [0.0; 2]);
    for (order, (node, earlier)) in
        (1..).zip(known.filter_map(|(age, point)| Some(((*places.get(age)?)?, point))))
    {
        if with_x && earlier.x.is_empty() {
            break;
        }
        (nodes[order], weight) = (node, weight * (ONE - nodes[order - 1]));
        extend_in_chart(differences, earlier, latest, with_x, system);
        for k in (0..order).rev() {
            let ((own, lower), factor) =
                (differences[k * length..].split_at_mut(length), (nodes[k] - node).inv());
            own.iter_mut().zip(&*lower).for_each(|(own, lower)| *own = (*own - lower) * factor);
        }
        let size = [0..split, split..length].map(|part| abs(weight) * vector::norm(&differences[part]));
        if !(size[0] + size[1]).is_finite() || (order > 1 && size[0] + size[1] >= last[0] + last[1]) {
            break;
        }
        vector::add_multiple(&mut point.lambda, weight, differences);
        vector::add_multiple(&mut point.x, weight, &differences[split..]);
        last = size;
    }
    if with_x {
        system.normalize(&mut point);
    } else {
        vector::normalize(&mut point.lambda);
    }
    (point, last)
}

/// Appends λ and x, scaled so that their parts along those of `centre` are 1.
fn extend_in_chart(entries: &mut Vec<c64>, point: &Point, centre: &Point, with_x: bool, system: &System) {
    let divisor = vector::inner(&centre.lambda, &point.lambda);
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
}

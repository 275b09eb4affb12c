//! Points are distinct when the discs that rounding moves them in are disjoint.

use itertools::Itertools;

use super::{Point, System};
use crate::c64;
use crate::linalg::modulus;
use crate::linalg::vector::{self, abs};
use crate::precision::{MARGIN, ROUNDING, SHARP};

/// Whether the discs of two points meet; if `mirrored`, once the second is conjugated.
pub fn meet(a: &Point, b: &Point, mirrored: bool) -> bool {
    let p = vector::largest(&a.lambda);
    let other = |i: usize| if mirrored { b.lambda[i].conj() } else { b.lambda[i] };
    let reach = |i: usize, j: usize| a.radius_of(i) * abs(other(j)) + modulus(a.lambda[i]) * b.radius_of(j);
    let near =
        |i: usize| modulus(a.lambda[i] * other(p) - a.lambda[p] * other(i)) <= reach(i, p) + reach(p, i);
    // The first test is a quick one that most pairs fail.
    let rough = |i: usize| (a.lambda[i] * other(p) - a.lambda[p] * other(i)).norm_sqr().sqrt();
    (0..a.lambda.len()).all(|i| rough(i) <= 2.0 * (a.radius + b.radius)) && (0..a.lambda.len()).all(near)
}

/// The pairs of points whose discs meet; if `mirrored`, also those that meet once one is conjugated.
pub fn overlaps(points: &[&Point], mirrored: bool) -> Vec<(usize, usize)> {
    // |a·λ| for a real a of length at most 1 ignores phase and conjugation, and changes less than √2 × angle.
    let span = |(i, point): (usize, &&Point)| {
        let weights = std::iter::successors(Some(0.7), |weight| Some(-0.61 * weight));
        let key = abs(point.lambda.iter().zip(weights).map(|(z, weight)| z * weight).sum());
        (key - 1.5 * point.radius, key + 1.5 * point.radius, i)
    };
    let spans =
        points.iter().enumerate().map(span).sorted_unstable_by(|a, b| a.0.total_cmp(&b.0)).collect_vec();
    let mut pairs = Vec::new();
    for (place, &(_, end, i)) in spans.iter().enumerate() {
        for &(_, _, j) in spans[place + 1..].iter().take_while(|(start, _, _)| *start <= end) {
            if meet(points[i], points[j], false) || (mirrored && meet(points[i], points[j], true)) {
                pairs.push((i, j));
            }
        }
    }
    pairs
}

/// Drops the imaginary parts of a point of a real system, if it stays as good a solution.
pub fn make_real(system: &System, point: &mut Point) {
    let phase = |v: &[c64]| v[vector::largest(v)] / abs(v[vector::largest(v)]);
    let mut real = point.clone();
    system.rescale(&mut real, phase(&point.lambda));
    system.align(&mut real.x);
    let mut dropped = 0.0f64;
    for z in real.lambda.iter_mut().chain(&mut real.x) {
        dropped = dropped.max(std::mem::take(&mut z.im).abs());
    }
    system.normalize(&mut real);
    // The residual changes by the square of what is dropped.
    if dropped > SHARP / MARGIN {
        real.error = system.error(&real);
    }
    if real.error <= MARGIN * point.error.max(ROUNDING) {
        *point = real;
    }
}

/// Makes the points of a real system exactly real or exactly conjugate, the nearest pairs first. Returns how many
/// are left with their own conjugate in their disc, though they are not real.
pub fn pair_conjugates(system: &System, mut points: Vec<&mut Point>) -> usize {
    let own = (0..points.len()).map(|i| (i, i));
    let mut pairs = overlaps(&points.iter().map(|point| &**point).collect_vec(), true)
        .into_iter()
        .chain(own)
        .collect_vec();
    pairs.retain(|&(i, j)| {
        points[i].multiplicity == points[j].multiplicity && meet(points[i], points[j], true)
    });
    let gap =
        |&(i, j): &(usize, usize)| vector::angle(&points[i].lambda, &vector::conjugate(&points[j].lambda));
    pairs.sort_by_cached_key(|pair| gap(pair).to_bits());
    let (mut done, mut lone) = (vec![false; points.len()], 0);
    for (i, j) in pairs {
        if !done[i] && !done[j] {
            (done[i], done[j]) = (true, true);
            if i != j {
                *points[j] = points[i].conjugate();
                continue;
            }
            make_real(system, points[i]);
            lone += usize::from(points[i].multiplicity == 1 && points[i].lambda.iter().any(|z| z.im != 0.0));
        }
    }
    lone
}

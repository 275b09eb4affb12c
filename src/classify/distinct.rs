//! Points are distinct when the discs that hold their true values are disjoint.

use itertools::Itertools;

use crate::c64;
use crate::linalg::vector::{self, abs};
use crate::pencil::{Point, ROUNDING, System};

/// Dropping imaginary parts below this changes the residual by their square, which is below rounding.
const HARMLESS: f64 = 1e-9;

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
            let (a, b, reach) = (&points[i].lambda, &points[j].lambda, points[i].radius + points[j].radius);
            if vector::angle(a, b) <= reach || (mirrored && vector::angle(a, &vector::conjugate(b)) <= reach)
            {
                pairs.push((i, j));
            }
        }
    }
    pairs
}

/// Keeps the sharper of any two points that meet. For a real system, the result is exactly symmetric: real
/// points are made real, and every other point brings its conjugate.
pub fn distinct(system: &System, mut points: Vec<Point>) -> Vec<Point> {
    let mut keep = vec![true; points.len()];
    let ordered = |(i, j): (usize, usize)| if points[i].radius <= points[j].radius { (i, j) } else { (j, i) };
    let pairs = overlaps(&points.iter().collect_vec(), system.real).into_iter().map(ordered);
    for (sharp, blurred) in pairs.sorted_by(|a, b| points[a.0].radius.total_cmp(&points[b.0].radius)) {
        keep[blurred] &= !keep[sharp];
    }
    let mut keep = keep.into_iter();
    points.retain(|_| keep.next() == Some(true));
    if system.real {
        for i in 0..points.len() {
            if !make_real(system, &mut points[i]) {
                points.push(points[i].conjugate());
            }
        }
    }
    points
}

/// If the point's disc meets that of its conjugate, makes it real, as far as it stays a solution.
fn make_real(system: &System, point: &mut Point) -> bool {
    let overlap = vector::dot(&point.lambda, &point.lambda).conj();
    let distance = point.lambda.iter().map(|z| (z.conj() - overlap * z).norm_sqr()).sum::<f64>().sqrt();
    if distance > 2.0 * point.radius {
        return false;
    }
    let phase = |v: &[c64]| v[vector::largest(v)] / abs(v[vector::largest(v)]);
    let mut real = point.clone();
    system.rescale(&mut real, phase(&point.lambda));
    let turn = phase(&real.x).conj();
    real.x.iter_mut().for_each(|z| *z *= turn);
    let mut dropped = 0.0f64;
    for z in real.lambda.iter_mut().chain(&mut real.x) {
        dropped = dropped.max(std::mem::take(&mut z.im).abs());
    }
    system.normalize(&mut real);
    if dropped > HARMLESS {
        real.error = system.error(&real);
    }
    if real.error <= 10.0 * point.error.max(ROUNDING) {
        *point = real;
    }
    true
}

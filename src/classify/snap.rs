//! Coordinates that are zero within a point's accuracy become exactly zero, if it stays a solution. That
//! decides which eigenvalues are at infinity.

use faer::Mat;
use itertools::Itertools;

use crate::c64;
use crate::linalg::dense;
use crate::linalg::vector::{self, ZERO, abs};
use crate::pencil::{Point, ROUNDING, System};
use crate::refine::gauss_newton;

/// Tries all the small coordinates together, and then λ0 alone. Returns whether the point moved.
pub fn to_axes(system: &System, point: &mut Point) -> bool {
    let reach = point.radius.min(0.1 / point.lambda.len() as f64);
    let small = |i: &usize| abs(point.lambda[*i]) <= reach;
    if !(0..=system.r).any(|i| small(&i) && point.lambda[i] != ZERO) {
        return false;
    }
    let zeros = (0..=system.r).filter(small).collect_vec();
    let axes = |zeros: &[usize]| {
        let kept = (0..=system.r).filter(|i| !zeros.contains(i)).collect_vec();
        Mat::from_fn(system.r + 1, kept.len(), |i, k| c64::from(f64::from(i == kept[k])))
    };
    let snapped = onto(system, point, axes(&zeros))
        .or_else(|| (zeros[0] == 0 && zeros.len() > 1).then(|| onto(system, point, axes(&[0])))?);
    snapped.map(|snapped| *point = snapped).is_some()
}

/// Zeroes the entries of λ and x that are noise, which the caller's units might magnify.
pub fn flush(system: &System, point: &mut Point) {
    let mut flushed = point.clone();
    let noise = flushed.lambda.iter_mut().chain(&mut flushed.x).filter(|z| abs(**z) <= point.radius);
    noise.for_each(|z| *z = ZERO);
    flushed.error = system.error(&flushed);
    if flushed.error <= 4.0 * point.error + ROUNDING {
        *point = flushed;
    }
}

/// Whether the system leaves the point out, as a solution at infinity.
pub fn is_left_out(system: &System, point: &Point) -> bool {
    system.infinity.as_ref().is_some_and(|form| {
        let (height, normal) = (abs(vector::dot(form, &point.lambda)), vector::conjugate(form));
        let frame = || dense::complement(faer::ColRef::from_slice(&normal).as_mat());
        height == 0.0
            || (height <= point.radius * vector::norm(form) && onto(system, point, frame()).is_some())
    })
}

/// The same solution on the span of orthonormal columns, if it is one there too.
fn onto(system: &System, point: &Point, frame: Mat<c64>) -> Option<Point> {
    let inside = vector::apply(frame.adjoint().to_owned().as_ref(), &point.lambda);
    let lift = |inside: &Point| {
        let mut lifted = Point {
            lambda: vector::apply(frame.as_ref(), &inside.lambda),
            x: inside.x.clone(),
            ..point.clone()
        };
        system.normalize(&mut lifted);
        lifted.error = system.error(&lifted);
        lifted
    };
    let mut moved = Point::new(inside, point.x.clone());
    system.normalize(&mut moved);
    let mut lifted = lift(&moved);
    if lifted.error > point.error.max(0.25 * ROUNDING) {
        lifted =
            lift(&gauss_newton::minimize(&system.restrict(frame.as_ref()), moved, point.error + ROUNDING));
    }
    let stays = vector::angle(&lifted.lambda, &point.lambda) <= 2.0 * point.radius;
    (stays && lifted.error <= point.error + ROUNDING).then_some(lifted)
}

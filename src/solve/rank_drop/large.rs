//! The finite eigenvalues of a large singular pencil in one parameter, in O(n³).
//!
//! Deciding ranks entry by entry would take a factorization in double-double for every eigenvalue. But a random
//! projection PᴴMQ to the normal rank is regular and keeps every eigenvalue of M. At its others, the right or
//! the left eigenvector is no null vector of M. Rounding spreads those at infinity in a way that depends on P and Q,
//! so a second projection tells them from finite ones. What is left is listed, without evidence of multiplicities.

use faer::Mat;
use itertools::Itertools;

use crate::ledger::{Account, Doubt, Ledger};
use crate::linalg::vector;
use crate::precision::{EXACT, MARGIN, SHARP};
use crate::problem::{Point, System};
use crate::refine::residuals::errors;
use crate::routes::kronecker;
use crate::runtime::Context;
use crate::solve::memory;
use crate::{Method, Result, c64};

/// The order above which the decisions entry by entry take minutes. It may not fall, as callers rely on their answer.
const LARGE: usize = 256;

/// The account, if the system is such a pencil and its singular values leave no doubt of the normal rank. A caller
/// who names a route is prepared to wait for the evidence.
pub fn search(system: &System, context: &Context) -> Result<Option<Account>> {
    let large = system.r == 1 && system.is_single() && system.is_pencil() && system.m.min(system.n) > LARGE;
    if !large || context.options.method != Method::Auto {
        return Ok(None);
    }
    memory::reserve(Method::Kronecker, system, context)?;
    let ranks = [(); 2].map(|()| clear_rank(system, &context.random.direction(2, false)));
    let Some(rank) = ranks[0].filter(|&rank| {
        ranks[1] == Some(rank) && (kronecker::TOGETHER_FROM..system.m.min(system.n)).contains(&rank)
    }) else {
        return Ok(None);
    };
    let frames = || {
        let gaussian = |size| Mat::from_fn(size, rank, |_, _| context.random.gaussian(system.real));
        [system.m, system.n].map(|size| gaussian(size).qr().compute_thin_Q())
    };
    let ([p, q], parts) = (frames(), system.parts(|matrix| matrix.transpose().to_owned()));
    let transposed = System { real: system.real, ..System::new(1, vec![1; system.m], parts) };
    let lefts = projected(&transposed, [&q, &p].map(|frame| frame.conjugate().to_owned()), context)?;
    let points = projected(system, [p, q], context)?;
    let solves = |point: &Point| point.error <= context.options.tolerance;
    let points = paired(points, &lefts, |right, left| solves(right) && solves(left));
    let points = paired(points, &projected(system, frames(), context)?, |_, _| true);
    let mut ledger = Ledger::new(rank);
    ledger.keep_leads(
        points.into_iter().map(|point| Point { nullity: system.n - rank + 1, ..point }).collect(),
    );
    ledger.enter_rank_loss(system.n - rank);
    ledger.suspect(Doubt::LargeSingular { rank });
    ledger.method = Method::Kronecker;
    Ok(Some(ledger.close(system)))
}

/// The finite points that have a partner of their own among the others, much nearer than infinity is, and pass a
/// test with it.
fn paired(points: Vec<Point>, others: &[Point], passes: impl Fn(&Point, &Point) -> bool) -> Vec<Point> {
    let pairs = points.iter().enumerate().cartesian_product(others.iter().enumerate());
    let close = pairs.filter_map(|((i, point), (j, other))| {
        let (angle, height) = (vector::angle(&point.lambda, &other.lambda), vector::abs(point.lambda[0]));
        (height > SHARP && angle <= MARGIN * SHARP.sqrt() * height).then_some((angle.to_bits(), i, j))
    });
    let (mut partners, mut taken) = (vec![None; points.len()], vec![false; others.len()]);
    for (_, i, j) in close.sorted() {
        if partners[i].is_none() && !taken[j] {
            (partners[i], taken[j]) = (Some(&others[j]), true);
        }
    }
    points
        .into_iter()
        .zip(partners)
        .filter_map(|(point, other)| passes(&point, other?).then_some(point))
        .collect()
}

/// The rank at λ, if no singular value is between rounding and half the digits.
fn clear_rank(system: &System, lambda: &[c64]) -> Option<usize> {
    let (values, size) = (system.at(lambda).singular_values().ok()?, system.size(lambda));
    let [rank, most] =
        [SHARP, EXACT].map(|share| values.iter().filter(|value| **value > share * size).count());
    (rank == most).then_some(rank)
}

/// The eigenpairs of a projection, with the x and the backward error of the whole.
fn projected(system: &System, [left, right]: [Mat<c64>; 2], context: &Context) -> Result<Vec<Point>> {
    let rank = right.ncols();
    let mut points = kronecker::candidates(&system.map(|matrix| left.adjoint() * matrix * &right), context)?;
    points.retain(|point| point.x.len() == rank);
    let vectors = &right * Mat::from_fn(rank, points.len(), |i, k| points[k].x[i]);
    let own = |(k, point): (usize, Point)| Point::new(point.lambda, vectors.col_as_slice(k).to_vec());
    let mut points = points.into_iter().enumerate().map(own).collect_vec();
    let complex = |point: &&Point| {
        system.real && vector::angle(&point.lambda, &vector::conjugate(&point.lambda)) > SHARP
    };
    points.extend(points.iter().filter(complex).map(Point::conjugate).collect_vec());
    let errors = errors(system, &points.iter().collect_vec(), context)?;
    Ok(points.into_iter().zip(errors).map(|(point, error)| Point { error, ..point }).collect())
}

//! The finite eigenvalues of a large singular pencil in one parameter, in O(n³).
//!
//! Deciding ranks entry by entry would take a factorization in double-double for every eigenvalue. But a random
//! projection PᴴMQ to the normal rank is regular and keeps every eigenvalue of M. Its others depend on P and Q,
//! and so does the way in which rounding spreads those at infinity. What two projections share is listed, without
//! evidence of multiplicities.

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

/// The order above which the decisions entry by entry take more than some seconds.
const LARGE: usize = 128;

/// The account, if the system is such a pencil and its singular values leave no doubt of the normal rank.
pub fn search(system: &System, context: &Context) -> Result<Option<Account>> {
    if !(system.r == 1 && system.is_single() && system.is_pencil()) || system.m.min(system.n) <= LARGE {
        return Ok(None);
    }
    memory::reserve(Method::Kronecker, system, context)?;
    let ranks = [(); 2].map(|()| clear_rank(system, &context.random.direction(2, false)));
    let Some(rank) = ranks[0].filter(|&rank| {
        ranks[1] == Some(rank) && (kronecker::TOGETHER_FROM..system.m.min(system.n)).contains(&rank)
    }) else {
        return Ok(None);
    };
    let points = shared(projected(system, rank, context)?, &projected(system, rank, context)?);
    let errors = errors(system, &points.iter().collect_vec(), context)?;
    let leads = points.into_iter().zip(errors).map(|(point, error)| Point {
        error,
        nullity: system.n - rank + 1,
        ..point
    });
    let mut ledger = Ledger::new(rank);
    ledger.keep_leads(leads.filter(|lead| lead.error <= context.options.tolerance).collect());
    ledger.enter_rank_loss(system.n - rank);
    ledger.suspect(Doubt::LargeSingular { rank });
    ledger.method = Method::Kronecker;
    Ok(Some(ledger.close(system)))
}

/// The finite points that have a partner of their own among the others, much nearer than infinity is.
fn shared(points: Vec<Point>, others: &[Point]) -> Vec<Point> {
    let pairs = points.iter().enumerate().cartesian_product(others.iter().enumerate());
    let close = pairs.filter_map(|((i, point), (j, other))| {
        let (angle, height) = (vector::angle(&point.lambda, &other.lambda), vector::abs(point.lambda[0]));
        (height > SHARP && angle <= MARGIN * SHARP.sqrt() * height).then_some((angle.to_bits(), i, j))
    });
    let (mut kept, mut taken) = (vec![false; points.len()], vec![false; others.len()]);
    for (_, i, j) in close.sorted() {
        if !kept[i] && !taken[j] {
            (kept[i], taken[j]) = (true, true);
        }
    }
    points.into_iter().zip(kept).filter_map(|(point, kept)| kept.then_some(point)).collect()
}

/// The rank at λ, if no singular value is between rounding and half the digits.
fn clear_rank(system: &System, lambda: &[c64]) -> Option<usize> {
    let (values, size) = (system.at(lambda).singular_values().ok()?, system.size(lambda));
    let [rank, most] =
        [SHARP, EXACT].map(|share| values.iter().filter(|value| **value > share * size).count());
    (rank == most).then_some(rank)
}

/// The eigenpairs of a random projection, with the x of the whole.
fn projected(system: &System, rank: usize, context: &Context) -> Result<Vec<Point>> {
    let [left, right] = [system.m, system.n].map(|size| {
        Mat::from_fn(size, rank, |_, _| context.random.gaussian(system.real)).qr().compute_thin_Q()
    });
    let mut points = kronecker::candidates(&system.map(|matrix| left.adjoint() * matrix * &right), context)?;
    points.retain(|point| point.x.len() == rank);
    let vectors = &right * Mat::from_fn(rank, points.len(), |i, k| points[k].x[i]);
    let own = |(k, point): (usize, Point)| Point::new(point.lambda, vectors.col_as_slice(k).to_vec());
    let mut points = points.into_iter().enumerate().map(own).collect_vec();
    let complex = |point: &&Point| {
        system.real && vector::angle(&point.lambda, &vector::conjugate(&point.lambda)) > SHARP
    };
    points.extend(points.iter().filter(complex).map(Point::conjugate).collect_vec());
    Ok(points)
}

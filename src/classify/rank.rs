//! The normal rank, and the rows that are independent.
//!
//! A matrix that is far from singular in norm has full rank. One that is not may be merely graded, so its
//! rank is decided entry by entry.

use faer::{Mat, MatRef};

use super::chains::{Chains, noisy_matrices};
use crate::ledger::Doubt;
use crate::linalg::dense::least_singular_value;
use crate::linalg::noisy::Echelon;
use crate::linalg::vector::{ONE, ZERO};
use crate::precision::{NONZERO_BEYOND, ROUNDING};
use crate::problem::{Point, System};
use crate::runtime::Context;
use crate::runtime::memory::NOISY;
use crate::{Result, c64};

/// Random points at which the normal rank is sought, beside the coordinate axes.
const PROBES: usize = 2;

/// Whether a matrix with terms of this size is far from singular in norm.
pub fn has_full_rank(matrix: MatRef<c64>, size: f64) -> bool {
    let tall = if matrix.nrows() < matrix.ncols() { matrix.transpose() } else { matrix };
    least_singular_value(tall) > NONZERO_BEYOND * ROUNDING * size
}

fn reserve(system: &System, context: &Context) -> Result<()> {
    let entries = (system.terms.len() + 3) * (system.m + 1) * system.n;
    context.reserve_beside(NOISY * entries as f64, || "a rank decision".into())
}

/// The doubt of a decision, if a pivot had this significance.
pub fn doubt(decision: &'static str, significance: Option<f64>) -> Option<Doubt> {
    significance.map(|significance| Doubt::Rank { decision, significance })
}

/// The normal rank of each block, and the first doubt of any.
pub fn normal_ranks(system: &System, context: &Context) -> Result<(Vec<usize>, Option<Doubt>)> {
    let (mut ranks, mut first) = (Vec::new(), None);
    for block in system.singles() {
        let (rank, doubt) = normal_rank(block, context)?;
        ranks.push(rank);
        first = first.or(doubt);
    }
    Ok((ranks, first))
}

/// The rank of a single block at a general λ: the largest of several, since a regular but far from normal pencil is
/// singular to rounding over whole regions.
fn normal_rank(system: &System, context: &Context) -> Result<(usize, Option<Doubt>)> {
    let axis = |i: usize| (0..=system.r).map(|k| if k == i { ONE } else { ZERO }).collect();
    let random = (0..PROBES).map(|_| context.random.direction(system.r + 1, false));
    let (probes, full): (Vec<Vec<c64>>, _) =
        (random.chain((0..=system.r).map(axis)).collect(), system.m.min(system.n));
    for lambda in &probes {
        context.poll()?;
        if has_full_rank(system.at(lambda).as_ref(), system.size(lambda)) {
            return Ok((full, None));
        }
    }
    reserve(system, context)?;
    let mut ranks = Vec::new();
    for lambda in probes {
        let exact = Point::disc(lambda, 0.0);
        let Chains { nullity, doubtful, .. } = Chains::at(system, &exact, 0, &|| context.poll())?;
        if system.n - nullity == full && doubtful[0].is_none() {
            return Ok((full, None));
        }
        ranks.push((system.n - nullity, doubtful[0]));
    }
    let (rank, doubtful) =
        ranks.into_iter().max_by_key(|(rank, doubtful)| (*rank, doubtful.is_none())).unwrap_or_default();
    Ok((rank, doubt("whether every λ is a solution", doubtful)))
}

/// Rows that span all the rows of the system, with constant coefficients. A doubtful row is kept.
pub fn independent_rows(system: &System, context: &Context) -> Result<Vec<usize>> {
    let (m, n) = (system.m, system.n);
    let wide = Mat::from_fn(m, system.terms.len() * n, |i, j| system.terms[j / n].matrix[(i, j % n)]);
    if m <= wide.ncols() && has_full_rank(wide.as_ref(), wide.norm_l2()) {
        return Ok((0..m).collect());
    }
    reserve(system, context)?;
    let echelon = Echelon::of(noisy_matrices(system).concat(), &|| context.poll())?;
    let pivots = |i: &usize| echelon.doubtful.is_some() || echelon.pivots.iter().any(|(row, _)| row == i);
    Ok((0..m).filter(pivots).collect())
}

//! The normal rank, and the rows that are independent.
//!
//! A matrix that is far from singular in norm has full rank. One that is not may be merely graded, so its
//! rank is decided entry by entry.

use faer::{Mat, MatRef};
use itertools::Itertools;

use super::chains::Chains;
use super::exact;
use crate::linalg::dense::{self, Gap, least_singular_value};
use crate::linalg::noisy::Echelon;
use crate::linalg::vector::{ONE, ZERO};
use crate::precision::{EXACT, NONZERO_BEYOND, ROUNDING, SHARP, UNIT, ZERO_WITHIN};
use crate::problem::{Point, System, Term};
use crate::runtime::Context;
use crate::runtime::memory::NOISY;
use crate::verdict::Doubt;
use crate::{Result, c64};

/// Random points at which the normal rank is sought, beside the coordinate axes.
const PROBES: usize = 2;

/// Up to this order, a decision entry by entry takes a few milliseconds, and may be made for every eigenvalue.
pub const ENTRYWISE: usize = 48;

/// The normal rank of each block.
#[derive(Clone)]
pub struct Ranks {
    pub each: Vec<usize>,
    columns: Vec<usize>,
    /// The first of any block.
    pub doubt: Option<Doubt>,
}

/// Evidence that no solution is isolated.
pub struct NoIsolatedPoints(());

/// Whether a matrix with terms of this size is far from singular in norm.
pub fn has_full_rank(matrix: MatRef<c64>, size: f64) -> bool {
    let tall = if matrix.nrows() < matrix.ncols() { matrix.transpose() } else { matrix };
    least_singular_value(tall) > NONZERO_BEYOND * ROUNDING * size
}

fn reserve(system: &System, context: &Context) -> Result<()> {
    let entries = (system.terms.len() + 3) * (system.m + 1) * system.n;
    context.reserve_beside(NOISY * entries as f64, || "a rank decision".into())
}

impl Ranks {
    pub fn full(system: &System) -> Self {
        let columns: Vec<usize> = system.singles().iter().map(|block| block.n).collect();
        Self { each: columns.clone(), columns, doubt: None }
    }

    pub fn of(system: &System, context: &Context) -> Result<Self> {
        let mut ranks = Self::full(system);
        for (block, rank) in system.singles().iter().zip(&mut ranks.each) {
            let doubt;
            (*rank, doubt) = normal_rank(block, context)?;
            ranks.doubt = ranks.doubt.or(doubt);
        }
        Ok(ranks)
    }

    /// How far they are below the columns, in all.
    pub fn loss(&self) -> usize {
        self.columns.iter().zip(&self.each).map(|(n, rank)| n - rank).sum()
    }

    /// The blocks that set a condition.
    pub fn binding(&self) -> Vec<usize> {
        (0..self.each.len()).filter(|&k| self.each[k] == self.columns[k]).collect()
    }

    /// Whether every λ is a solution; or, `below` the normal rank, none, as a block has no rank to lose.
    pub fn all_or_nothing(&self, below: bool) -> Option<NoIsolatedPoints> {
        (if below { self.each.contains(&0) } else { self.binding().is_empty() })
            .then_some(NoIsolatedPoints(()))
    }

    /// Whether the ranks are surely full, and yet too few equations are independent.
    pub fn too_few_rows(&self, system: &System, context: &Context) -> Result<Option<NoIsolatedPoints>> {
        let few = self.loss() == 0
            && self.doubt.is_none()
            && independent_rows(system, context)?.len() < system.square_rows();
        Ok(few.then_some(NoIsolatedPoints(())))
    }
}

/// Whether rounding the entries explains the images of some orthonormal vectors that a pencil nearly annihilates on
/// the right, and on the left too if those are given. A graded matrix has such vectors as well, but they meet only
/// entries that are as small as the images.
pub(super) fn is_noise(system: &System, lambda: &[c64], left: Option<&Mat<c64>>, right: &Mat<c64>) -> bool {
    let lengths = |basis: &Mat<c64>| basis.row_iter().map(|row| row.squared_norm_l2()).collect::<Vec<_>>();
    let (rows, columns) = (left.map_or_else(|| vec![1.0; system.m], lengths), lengths(right));
    let variance = |(term, z): (&Term, &c64)| -> f64 {
        term.entries().map(|(i, j, _, size)| size * size * z.norm_sqr() * rows[i] * columns[j]).sum()
    };
    let noise = UNIT * system.terms.iter().zip(lambda).map(variance).sum::<f64>().sqrt();
    let images = system.at(lambda) * right;
    let length = left.map_or_else(|| images.norm_l2(), |left| (left.adjoint() * &images).norm_l2());
    noise > SHARP * UNIT * system.size(lambda) && length <= ZERO_WITHIN * noise
}

/// The rank of a large pencil at a general λ, if it has a clear gap there that is no mere grading.
fn rank_by_gap(system: &System, lambda: &[c64], context: &Context) -> Result<Option<usize>> {
    let (matrix, size) = (system.at(lambda), system.size(lambda));
    let Some(Gap { rank, basis, .. }) = Gap::of(matrix.as_ref(), EXACT * size, SHARP * size) else {
        return Ok(None);
    };
    let right = basis.subcols(0, system.n - rank).to_owned();
    let left = dense::null_space(matrix.adjoint().to_owned().as_ref(), system.m - rank, &context.random).0;
    Ok((is_noise(system, lambda, Some(&left), &right) || exact::normal_rank(system, context)? == rank)
        .then_some(rank))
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
    if system.is_pencil() && full > ENTRYWISE {
        if exact::is_short(system) {
            return Ok((exact::normal_rank(system, context)?, None));
        }
        // Near a long chain, the rank is lower to rounding over a whole region.
        let gaps = probes[..PROBES].iter().map(|lambda| rank_by_gap(system, lambda, context));
        if let Some(rank) = gaps.process_results(|ranks| ranks.flatten().max())? {
            return Ok((rank, None));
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
    // In doubt, the data are taken as they stand.
    let rank =
        if doubtful.is_some() && system.is_pencil() { exact::normal_rank(system, context)? } else { rank };
    Ok((rank, Doubt::of_rank("whether every λ is a solution", doubtful)))
}

/// Rows that span all the rows of the system, with constant coefficients. A doubtful row is kept.
pub fn independent_rows(system: &System, context: &Context) -> Result<Vec<usize>> {
    reserve(system, context)?;
    let (m, n) = (system.m, system.n);
    let wide = Mat::from_fn(m, system.terms.len() * n, |i, j| system.terms[j / n].matrix[(i, j % n)]);
    if m <= wide.ncols() && has_full_rank(wide.as_ref(), wide.norm_l2()) {
        return Ok((0..m).collect());
    }
    let echelon = Echelon::of(system.noisy_matrices().concat(), &|| context.poll())?;
    let pivots = |i: &usize| echelon.doubtful.is_some() || echelon.pivots.iter().any(|(row, _)| row == i);
    Ok((0..m).filter(pivots).collect())
}

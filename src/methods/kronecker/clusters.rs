//! Multiple joint eigenvalues.
//!
//! Rounding spreads a k-fold eigenvalue by up to ε^(1/k), but the mean of the cluster stays accurate. So
//! eigenvalues are joined while rounding could carry them into each other, as judged by the norms of their
//! spectral projectors P, and each cluster's coordinates are the traces of PΓ⁻¹Γi.

use faer::Mat;
use faer::linalg::solvers::Solve;

use super::family::{Family, combination};
use crate::linalg::qz::Qz;
use crate::linalg::subspaces::subspaces;
use crate::linalg::vector::{self, abs};
use crate::precision::{MARGIN, UNIT};
use crate::problem::{Meeting, System};
use crate::runtime::Context;
use crate::{Result, c64};

struct Group {
    members: Vec<usize>,
    mean: c64,
    right: Mat<c64>,
    left: Mat<c64>,
    /// The norm of the projector.
    condition: f64,
}

impl Group {
    fn new(t: &Mat<c64>, mut members: Vec<usize>) -> Self {
        members.sort_unstable();
        let (right, left) = subspaces(t.as_ref(), &members);
        let count = members.len() as f64;
        let mean = members.iter().map(|&i| t[(i, i)]).sum::<c64>() / count;
        let condition = (right.norm_l2() * left.norm_l2() / count).min(f64::MAX);
        Self { members, mean, right, left, condition }
    }

    /// How far apart two groups are, if a perturbation of this size could join them.
    fn gap(&self, other: &Self, t: &Mat<c64>, perturbation: f64) -> Option<f64> {
        let pairs = self.members.iter().flat_map(|&i| other.members.iter().map(move |&j| (i, j)));
        let between_means = abs(self.mean - other.mean);
        let gap = pairs.map(|(i, j)| abs(t[(i, i)] - t[(j, j)])).fold(between_means, f64::min);
        // A well-conditioned eigenvalue inside the ring of a Jordan block does not belong to it.
        (gap <= perturbation * self.condition.min(other.condition)).then_some(gap)
    }
}

/// Every joint eigenvalue, or `None` if Γ is singular or the Schur form fails.
pub fn clusters(system: &System, context: &Context) -> Result<Option<Vec<Meeting>>> {
    let Some(family) = Family::<c64>::new(system, false, context)? else { return Ok(None) };
    let direction = context.random.direction(system.r + 1, false);
    let matrix = family.lu.solve(combination(&family.gammas, &direction));
    let rounding = UNIT * (matrix.norm_l2() + family.condition);
    let Some(Qz { s: t, z, .. }) = Qz::schur(matrix.as_ref(), &|| context.poll())? else { return Ok(None) };
    drop(matrix);
    let groups = join(&t, MARGIN * rounding, context)?;
    let mut traces = vec![Vec::new(); groups.len()];
    for gamma in &family.gammas {
        context.advance(0.05)?;
        let coordinate = z.adjoint() * family.lu.solve(gamma * &z);
        for (group, traces) in groups.iter().zip(&mut traces) {
            let block = &group.left * (&coordinate * &group.right);
            traces.push(block.diagonal().column_vector().sum() / group.members.len() as f64);
        }
    }
    let cluster = |(group, mut lambda): (&Group, Vec<c64>)| {
        let accuracy = rounding * group.condition / vector::normalize(&mut lambda);
        Meeting { lambda, count: group.members.len(), accuracy }
    };
    Ok(Some(groups.iter().zip(traces).map(cluster).collect()))
}

/// Joins each group to its nearest, round by round, until no two could meet.
fn join(t: &Mat<c64>, perturbation: f64, context: &Context) -> Result<Vec<Group>> {
    let mut groups = Vec::new();
    let mut fresh: Vec<Vec<usize>> = (0..t.nrows()).map(|i| vec![i]).collect();
    while !fresh.is_empty() {
        for members in fresh.drain(..) {
            context.poll()?;
            groups.push(Group::new(t, members));
        }
        let mut links = Vec::new();
        for (a, first) in groups.iter().enumerate() {
            let gaps = groups[..a].iter().map(|second| first.gap(second, t, perturbation));
            links.extend(gaps.enumerate().filter_map(|(b, gap)| Some((gap?, a, b))));
        }
        links.sort_by(|p, q| p.0.total_cmp(&q.0));
        // A group whose nearest is taken waits a round, as its condition may fall once that is settled.
        let (mut seen, mut taken) = (vec![false; groups.len()], vec![false; groups.len()]);
        for (_, a, b) in links {
            if !seen[a] && !seen[b] {
                fresh.push([&groups[a].members[..], &groups[b].members].concat());
                (taken[a], taken[b]) = (true, true);
            }
            (seen[a], seen[b]) = (true, true);
        }
        let mut taken = taken.into_iter();
        groups.retain(|_| taken.next() == Some(false));
    }
    Ok(groups)
}

//! What a route's clusters are: multiple points, points on a component, or no solutions of a tall system.
//!
//! A multiplicity is known twice over, from the size of the cluster and from the derivatives of M, and the
//! two must agree.

use itertools::Itertools;

use super::distinct::overlaps;
use super::rank::Nullity;
use super::{Beyond, Found, local, snap};
use crate::Result;
use crate::linalg::vector::{self, ZERO, abs};
use crate::pencil::{Point, System};
use crate::refine::gauss_newton;
use crate::routes::Cluster;
use crate::runtime::Context;

/// A cluster's disc has this many times its estimated error as radius, and no less than the second figure.
const DISC: (f64, f64) = (30.0, 1e-12);
/// No rank decision can be trusted at a point with a larger error.
const VAGUE: f64 = 1e-8;

fn radius(cluster: &Cluster) -> f64 {
    (DISC.0 * cluster.accuracy.min(VAGUE)).max(DISC.1)
}

/// Joins clusters that meet, and takes in the regular points that they meet.
pub fn join(clusters: Vec<Cluster>, regular: &mut Vec<Point>) -> Vec<Cluster> {
    let disc = |cluster: &Cluster| Point { radius: radius(cluster), ..Point::guess(cluster.lambda.clone()) };
    let discs = clusters.iter().map(disc).collect_vec();
    let mut owners = (0..discs.len() + regular.len()).collect_vec();
    for (i, j) in overlaps(&discs.iter().chain(&*regular).collect_vec(), false) {
        let (low, high) = (owners[i].min(owners[j]), owners[i].max(owners[j]));
        if low < discs.len() {
            owners.iter_mut().filter(|owner| **owner == high).for_each(|owner| *owner = low);
        }
    }
    let mut outside = owners[discs.len()..].iter().map(|owner| *owner >= discs.len());
    regular.retain(|_| outside.next() == Some(true));
    let groups = owners.iter().enumerate().filter(|(_, owner)| **owner < discs.len());
    let groups = groups.map(|(i, owner)| (*owner, i)).sorted_unstable().chunk_by(|(owner, _)| *owner);
    let joined = groups.into_iter().filter_map(|(_, members)| {
        let members = members.map(|(_, i)| clusters.get(i)).collect_vec();
        let count = members.iter().map(|member| member.map_or(1, |cluster| cluster.count)).sum();
        let best = members.into_iter().flatten().min_by(|a, b| a.accuracy.total_cmp(&b.accuracy))?;
        Some(Cluster { count, ..best.clone() })
    });
    joined.collect()
}

/// Adds the cluster to `found` as what it is. `finite` says that the solution set is known to be finite.
pub fn judge(
    system: &System,
    mut cluster: Cluster,
    finite: bool,
    found: &mut Found,
    context: &Context,
) -> Result<()> {
    let (radius, square) = (radius(&cluster), system.m == system.square_rows());
    if cluster.accuracy > VAGUE || cluster.accuracy.is_nan() {
        found.suspect(format!(
            "the place where {} candidates meet is too uncertain for a rank decision",
            cluster.count
        ));
        cluster.accuracy = VAGUE;
    }
    if system.infinity.as_ref().is_some_and(|form| abs(vector::dot(form, &cluster.lambda)) <= radius) {
        return Ok(());
    }
    cluster.lambda.iter_mut().filter(|z| abs(**z) <= radius).for_each(|z| *z = ZERO);
    vector::normalize(&mut cluster.lambda);
    if !vector::norm(&cluster.lambda).is_finite() {
        found.suspect("a cluster of candidates has no finite mean");
        return Ok(());
    }
    let (nullity, singular) = Nullity::at(system, &cluster.lambda, cluster.accuracy)?;
    let mut point =
        Point { radius, nullity: nullity.count, ..Point::new(cluster.lambda, singular.last_vector()) };
    point.error = system.error(&point);
    if let Some(doubt) = nullity.doubt("the nullity at a multiple eigenvalue") {
        found.suspect(doubt);
    }
    if nullity.count == 0 {
        if square || point.error <= context.options.tolerance {
            found.suspect(format!(
                "{} candidates meet at a point whose backward error is {:.1e}",
                cluster.count, point.error
            ));
        }
        return Ok(());
    }
    let null = singular.last_vectors(nullity.count).to_owned();
    let chains = local::chains(system, &point.lambda, null, cluster.accuracy, cluster.count, context)?;
    let agrees = chains.length == Some(cluster.count);
    let decisions = [chains.growing.filter(|_| !agrees), chains.closing.filter(|_| !(agrees && finite))];
    if let Some(doubt) = decisions
        .iter()
        .flatten()
        .find_map(|d| d.doubt("whether a solution is isolated, and its multiplicity,"))
    {
        found.suspect(doubt);
    }
    if chains.length.is_none() && !finite && system.r > 1 {
        found.beyond = Beyond::Certain;
        return Ok(());
    }
    if chains.length.is_none() || (square && !agrees) {
        found.suspect(format!("the multiplicity of an eigenvalue is in doubt: {} candidates meet there, and the derivatives disagree", cluster.count));
    }
    point.multiplicity = chains.length.filter(|_| !square).unwrap_or(cluster.count);
    if point.multiplicity == 1 {
        point = gauss_newton::minimize(system, point, f64::INFINITY);
        gauss_newton::assess(system, &mut point);
    } else {
        snap::flush(system, &mut point);
    }
    found.points.push(point);
    Ok(())
}

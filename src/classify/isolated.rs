//! The isolated solutions of a system of any shape, by one route after another until nothing is in doubt.
//!
//! A tall system is first projected to n + r − 1 rows, where a count can confirm the solutions.

use std::borrow::Cow;

use super::distinct::distinct;
use super::rank::Nullity;
use super::regular::Regular;
use super::{Beyond, Found, singular, snap, tall};
use crate::pencil::{Point, System};
use crate::refine::newton;
use crate::routes::homotopy::Paths;
use crate::routes::plan::{self, Attempt};
use crate::routes::{Cluster, kronecker};
use crate::runtime::Context;
use crate::{Error, Method, Result};

/// Below this n the resultant goes before the rank tests, which it passes by confirming the count. From here
/// on they cost it under a fiftieth.
const SCREEN_FIRST: usize = 70;

pub fn isolated(system: &System, context: &Context) -> Result<Found> {
    if system.m < system.square_rows() || system.count() == 0.0 {
        let beyond = if system.m < system.square_rows() { with_too_few_rows(system) } else { Beyond::None };
        return Ok(without_isolated_points(system, context)?.unwrap_or(Found { beyond, ..Found::default() }));
    }
    let attempts = plan::attempts(system, context)?;
    let square = squared(system, context);
    let mut search = Search::new(system, &square, context);
    let (mut best, mut screened, mut refusal) = (None::<Found>, false, None);
    for &attempt in &attempts {
        if (attempt != Attempt::Resultant || system.n >= SCREEN_FIRST)
            && !std::mem::replace(&mut screened, true)
            && let Some(found) = without_isolated_points(system, context)?
        {
            return Ok(found);
        }
        if attempt != attempts[0] && !plan::is_a_fallback(attempt, system, context) {
            continue;
        }
        match plan::reserve(attempt, system, context) {
            Err(error @ Error::TooLarge(_)) if attempt != attempts[0] => {
                refusal.get_or_insert(error);
                continue;
            }
            result => result?,
        }
        let judged = search.attempt(attempt)?;
        let method = attempt.method();
        if search.regular.is_complete() {
            return search.conclude(Found { method, ..Found::default() });
        }
        match judged.map(|found| Found { method, ..found }) {
            Some(found) if found.doubt.is_none() => return Ok(found),
            judged => best = best.into_iter().chain(judged).max_by_key(weight),
        }
    }
    if !screened && let Some(found) = without_isolated_points(system, context)? {
        return Ok(found);
    }
    let mut found = best.map_or_else(|| search.give_up(attempts[0].method()), Ok);
    match (&mut found, refusal) {
        (Ok(Found { doubt: Some(doubt), .. }), Some(refusal)) => {
            *doubt += &format!(". Another route was not tried: {refusal}")
        }
        (Err(Error::NoConvergence(_)), Some(refusal)) => return Err(refusal),
        _ => {}
    }
    found
}

/// The solutions that one pass of the first route shows to be simple, with no claim to be complete.
pub fn simple(system: &System, context: &Context) -> Result<Vec<Point>> {
    let (attempt, square) = (plan::attempts(system, context)?[0], squared(system, context));
    let mut search = Search::new(system, &square, context);
    if attempt == Attempt::Homotopy {
        search.regular.add(Paths::follow(&square, None, 0.2, context)?.regular);
    } else {
        search.attempt(attempt)?;
    }
    Ok(search.conclude(Found::default())?.points)
}

fn squared<'a>(system: &'a System, context: &Context) -> Cow<'a, System> {
    if system.m == system.square_rows() {
        Cow::Borrowed(system)
    } else {
        Cow::Owned(system.project(system.square_rows(), &context.random))
    }
}

/// How much of the answer a doubtful result holds.
fn weight(found: &Found) -> usize {
    found.points.iter().map(|point| point.multiplicity).sum()
}

/// The result if every λ is a solution, or if too few rows are independent for any solution to be isolated.
fn without_isolated_points(system: &System, context: &Context) -> Result<Option<Found>> {
    let nullity = Nullity::general(system, context)?;
    let doubt = nullity.doubt("whether every λ is a solution");
    if nullity.count > 0 {
        return Ok(Some(Found { deficient_rank: Some(system.n - nullity.count), doubt, ..Found::default() }));
    }
    let too_few =
        system.r > 1 && system.m >= system.square_rows() && system.compress_rows()?.m < system.square_rows();
    Ok(too_few.then(|| Found { beyond: with_too_few_rows(system), doubt, ..Found::default() }))
}

/// Fewer equations than unknowns leave a component, though a polynomial's may lie at infinity.
fn with_too_few_rows(system: &System) -> Beyond {
    if system.infinity.is_some() { Beyond::Possible } else { Beyond::Certain }
}

struct Search<'a> {
    system: &'a System,
    square: &'a System,
    regular: Regular<'a>,
    context: &'a Context<'a>,
}

impl<'a> Search<'a> {
    fn new(system: &'a System, square: &'a System, context: &'a Context) -> Self {
        Self { system, square, regular: Regular::new(square, context), context }
    }

    /// Adds regular solutions. A route that accounts for all solutions also gives its verdict.
    fn attempt(&mut self, attempt: Attempt) -> Result<Option<Found>> {
        match attempt {
            Attempt::Resultant => self.regular.seek_by_resultant()?,
            Attempt::Joint => self.regular.seek_by_joint_eigenproblem()?,
            Attempt::Clusters { margin } => match kronecker::clusters(self.square, margin, self.context)? {
                Some(clusters) => return self.judge_clusters(clusters).map(Some),
                None if self.context.options.method == Method::Kronecker => {
                    return Err(Error::Unsupported(
                        "the Kronecker route takes finite solution sets, and here every combination of the \
                         determinants is singular; leave the method to its default"
                            .into(),
                    ));
                }
                None => {}
            },
            Attempt::Homotopy => {
                let paths = Paths::follow(self.square, None, 0.8, self.context)?;
                self.regular.add(paths.regular.clone());
                if !self.regular.is_complete() {
                    let ends = paths.singular_ends(self.square, self.context)?;
                    return self.judge(paths.regular, ends.clusters, ends.lost, false).map(Some);
                }
            }
        }
        Ok(None)
    }

    fn judge_clusters(&mut self, clusters: Vec<Cluster>) -> Result<Found> {
        let (single, multiple): (Vec<_>, Vec<_>) =
            clusters.into_iter().partition(|cluster| cluster.count == 1);
        let (expected, guesses) =
            (single.len(), single.into_iter().map(|cluster| Point::guess(cluster.lambda)));
        let mut regular = newton::refine(self.square, guesses.collect(), 0.3, self.context)?;
        regular.retain(Point::is_regular);
        let regular = distinct(self.square, regular);
        self.regular.add(regular.clone());
        let lost = expected.abs_diff(regular.len());
        self.judge(regular, multiple, lost, true)
    }

    fn judge(
        &self,
        mut regular: Vec<Point>,
        clusters: Vec<Cluster>,
        lost: usize,
        finite: bool,
    ) -> Result<Found> {
        let mut found = Found { uncounted: true, ..Found::default() };
        if lost > 0 {
            found.suspect(format!(
                "{lost} of {} candidates could not be followed to a solution",
                self.regular.count
            ));
        }
        if !finite && self.system.infinity.is_some() {
            found.beyond = Beyond::Possible;
        }
        for cluster in singular::join(clusters, &mut regular) {
            singular::judge(self.system, cluster, finite, &mut found, self.context)?;
        }
        let before = weight(&found) + regular.len();
        self.keep(regular, &mut found)?;
        found.points = distinct(self.system, found.points);
        if self.system.m == self.square.m && self.system.infinity.is_none() && weight(&found) != before {
            found.suspect("some eigenvalues are too close together to tell whether they are distinct");
        }
        Ok(found)
    }

    /// Adds the regular solutions of the projection that solve the system. Returns whether any changed.
    fn keep(&self, regular: Vec<Point>, found: &mut Found) -> Result<bool> {
        let mut changed = self.system.m > self.square.m;
        if changed {
            tall::keep_solutions(self.system, regular, found, self.context)?;
        } else if found.points.is_empty() {
            found.points = regular;
        } else {
            found.points.extend(regular);
        }
        for point in found.points.iter_mut().filter(|point| point.multiplicity == 1) {
            changed |= snap::to_axes(self.system, point);
        }
        let before = found.points.len();
        found.points.retain(|point| !snap::is_left_out(self.system, point));
        found.uncounted |= found.points.len() < before;
        found.miss.take_if(|miss| snap::is_left_out(self.system, miss));
        Ok(changed)
    }

    /// Hands over the regular solutions.
    fn conclude(&mut self, mut found: Found) -> Result<Found> {
        let regular = std::mem::take(&mut self.regular.points);
        if self.keep(regular, &mut found)? {
            let before = found.points.len();
            found.points = distinct(self.system, found.points);
            if self.system.m == self.square.m && found.points.len() != before {
                found.suspect("some eigenvalues are too close together to tell whether they are distinct");
            }
        }
        Ok(found)
    }

    fn give_up(&mut self, method: Method) -> Result<Found> {
        let doubt = format!(
            "{} distinct simple solutions were found where a general problem has {}; the others are multiple, on a curve, or too ill-conditioned",
            self.regular.points.len(),
            self.regular.count
        );
        if self.regular.points.is_empty() && self.context.options.method == Method::Auto {
            return Err(Error::NoConvergence(doubt));
        }
        self.conclude(Found { method, doubt: Some(doubt), uncounted: true, ..Found::default() })
    }
}

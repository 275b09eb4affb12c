//! A closed ledger in the caller's units: normal forms, order, and the last check on every point.

mod certify;
mod left;
mod measure;
mod order;
mod real;
mod sharpen;

use itertools::{Itertools, izip};

pub use certify::certify;
pub use measure::normal_form;
pub use order::{nearest_first, sort};

use super::convert::Converter;
use crate::ledger::Account;
use crate::linalg::vector::ZERO;
use crate::precision::{EXACT, MARGIN};
use crate::problem::{Bounds, Point, System};
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Component, DEFAULT_TOLERANCE, Eigenpair, Result, Solution, Vectors};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Isolated,
    Witness,
    Miss,
}

/// A solution without its proof.
pub struct Report {
    pub solution: Solution,
    /// The place that each eigenpair has among the account's points and then its leads.
    pub origins: Vec<usize>,
    /// For a proof, the eigenpairs that the box leaves out.
    pub outside: Vec<Eigenpair>,
}

pub fn solution(converter: &Converter, account: Account, context: &Context) -> Result<Solution> {
    let Report { solution, outside, .. } = of(converter, account, context)?;
    certify(converter, solution, outside, context)
}

pub fn of(converter: &Converter, mut account: Account, context: &Context) -> Result<Report> {
    let points = account.entries.drain(..).map(|entry| entry.point).chain(account.leads.drain(..));
    let (mut points, mut outside): (Vec<_>, _) = (points.zip(0..).collect(), Vec::new());
    real::snap(&converter.system, points.iter_mut().map(|own| &mut own.0), context)?;
    if let Some(bounds) = context.options.bounds.map(|given| converter.bounds_in(given)) {
        for (point, origin) in std::mem::take(&mut points) {
            let (coordinates, radii) = point.affine();
            let reaches = point.lambda[0] != ZERO && bounds.hold(&coordinates, &radii);
            if reaches && real::is_real(&point) {
                points.push((point, origin));
            } else {
                account.suspect(reaches.then_some(Doubt::NearlyReal));
                outside.extend(context.options.certify.then_some(point));
            }
        }
        account.misses.clear();
    }
    let outside =
        if outside.is_empty() { Vec::new() } else { measure::eigenpairs(converter, outside, context)? };
    let (points, places): (_, Vec<usize>) = points.into_iter().unzip();
    let (tolerance, tall) = (context.options.admitted(), converter.system.is_tall());
    // The tolerance admits near-solutions of a tall problem. Any other's are listed however small it is.
    let listed = if tall { tolerance } else { tolerance.max(DEFAULT_TOLERANCE) };
    let (mut misses, mut doubts, full) = (Vec::new(), Vec::new(), account.rank_loss == 0);
    let mut measure = |points: Vec<Point>, kind: Kind| -> Result<Vec<(Eigenpair, usize)>> {
        let errors = points.iter().map(|point| point.error).collect_vec();
        let (mut pairs, solutions) = (Vec::with_capacity(points.len()), kind != Kind::Miss);
        let measured = match kind {
            Kind::Miss => measure::eigenpairs(converter, points, context)?,
            _ => sharpen::eigenpairs(converter, points, [kind == Kind::Isolated, full], context)?,
        };
        for (mut pair, balanced, origin) in izip!(measured, errors, 0..) {
            let error = pair.backward_error;
            if solutions && error > tolerance && (!tall || balanced <= EXACT || pair.multiplicity > 1) {
                doubts.push(if error.is_finite() {
                    Doubt::AboveTolerance { error, tolerance }
                } else {
                    Doubt::OutOfRange
                });
            }
            if solutions && error <= listed {
                pairs.push((pair, origin));
            } else if error.is_finite() && (pair.lambda[0].re == 1.0 || !converter.system.affine) {
                pair.backward_error = error.max(balanced / MARGIN);
                misses.push(pair);
            }
        }
        Ok(pairs)
    };
    let mut eigenpairs = measure(points, Kind::Isolated)?;
    for (pair, origin) in &mut eigenpairs {
        context.options.bounds.into_iter().for_each(|given| Bounds::clamp(given, pair));
        *origin = places[*origin];
    }
    order::sort(&mut eigenpairs);
    let any_isolated = !eigenpairs.is_empty();
    if context.options.wanted.is_some() {
        nearest_first(&mut eigenpairs, &context.options, converter.system.r)?;
    }
    let (mut eigenpairs, origins): (Vec<Eigenpair>, _) = eigenpairs.into_iter().unzip();
    if context.options.vectors == Vectors::Both {
        left::attach(converter, &mut eigenpairs, context)?;
    }
    let mut components = Vec::new();
    for part in std::mem::take(&mut account.parts) {
        let degree = part.witnesses.len();
        let exact = part
            .witnesses
            .into_iter()
            .map(|witness| Point { error: 0.0, ..on_base(&converter.system, witness) });
        let witnesses =
            measure(exact.collect(), Kind::Witness)?.into_iter().map(|(pair, _)| pair).collect_vec();
        let equation = part.equation.map(|e| converter.equation(e));
        if witnesses.len() == degree {
            components.push(Component {
                dimension: part.dimension,
                nullity: witnesses[0].nullity,
                witnesses,
                equation,
            });
        }
    }
    components.sort_by_key(|component| (component.dimension, component.degree(), component.nullity));
    let empty = !any_isolated && components.is_empty();
    if empty {
        measure(std::mem::take(&mut account.misses), Kind::Miss)?;
    }
    doubts.into_iter().for_each(|doubt| account.suspect(doubt));
    let solution = Solution {
        proved: false,
        trace: context.take_trace(),
        structure: None,
        eigenpairs,
        components,
        closest_miss: misses
            .into_iter()
            .filter(|_| empty)
            .min_by(|a, b| a.backward_error.total_cmp(&b.backward_error)),
        normal_rank: converter.system.n - account.rank_loss,
        method: account.method,
        doubt: account.doubt().map(|doubt| match (doubt.clone(), &account.gap) {
            (Doubt::Open { open, total, refusal, .. }, Some(gap)) => {
                Doubt::Open {
                    open, total, refusal, place: format!(", near λ = {}", converter.in_words(gap))
                }
                .to_string()
            }
            _ => doubt.to_string(),
        }),
    };
    Ok(Report { solution, origins, outside })
}

/// Parameters that M does not depend on make each component a cone, and have no unit. So the witnesses that are
/// listed are those of its base, where they are zero.
fn on_base(system: &System, mut point: Point) -> Point {
    let unused =
        |i: usize| system.terms.iter().all(|term| term.exponents[i] == 0 || term.matrix.norm_max() == 0.0);
    if (0..=system.r).any(|i| !unused(i) && point.lambda[i] != ZERO) {
        (usize::from(system.affine)..=system.r).filter(|&i| unused(i)).for_each(|i| point.lambda[i] = ZERO);
        system.normalize(&mut point);
    }
    point
}

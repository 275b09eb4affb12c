//! Critical points: where an eigenvalue ν of one square block is multiple, as the other parameter μ varies.
//!
//! The roots of the discriminant are the total of a ledger: all of them, or those along the box's interval of μ.

mod boxed;
mod factors;
mod hunt;

use super::convert::Converter;
use super::{pose, report};
use crate::ledger::{Ledger, Total};
use crate::methods::discriminant::{self, Degree};
use crate::problem::{Curve, Problem};
use crate::runtime::Context;
use crate::runtime::memory::{self, COMPLEX};
use crate::verdict::Doubt;
use crate::{Method, Result, Solution};
use factors::Factors;
use hunt::Hunt;

/// The rotations of μ's sphere at the most, and those in a row that may find nothing.
const ROUNDS: (usize, usize) = (24, 3);
/// All are sought in place of a box that does not balance, up to this work: some minutes.
const PATIENCE: f64 = 1e13;

pub fn critical_points(problem: Problem, parameter: usize, context: &Context) -> Result<Solution> {
    let converter = Converter::new(vec![problem.into_affine()]);
    context.relay(|context| {
        let (system, mut ledger) = (&converter.system, Ledger::new(Total::of_spots(&[])));
        let curve = Curve::new(system, parameter);
        let order = curve.degrees(0).iter().sum::<usize>() as f64;
        let bytes = COMPLEX * (order + system.n as f64).powi(2) * (24 * context.threads()) as f64;
        let _work = memory::keep(bytes, || format!("the eigenvalue problems of order {order}"))?;
        let bounds = context.options.bounds.map(|given| converter.bounds_in(given));
        let ends = bounds.map(|bounds| curve.axes.map(|i| bounds.0[i - 1]));
        let question = pose::question(&converter, context)?.instead();
        let mut factors = Factors::new(curve, question);
        let ends = ends.filter(|ends| ends[1].iter().all(|end| end.is_finite()));
        let ended = search(&mut factors, ends, &mut ledger, context)?;
        ledger.suspect((!ended).then(|| Doubt::TimeLimit { open: ledger.open() }));
        ledger.suspect(factors.doubt_of_parts);
        ledger.enter_rank_loss(factors.rank_loss);
        ledger.enter_components(factors.parts, None);
        ledger.method = Method::Resultant;
        report::solution(&converter, ledger.close(system), context)
    })
}

/// False if the time ran out. `ends` are those of ν and of μ.
fn search(
    factors: &mut Factors,
    ends: Option<[[f64; 2]; 2]>,
    ledger: &mut Ledger,
    context: &Context,
) -> Result<bool> {
    let along = |hunt: &Hunt, ledger: &mut Ledger| {
        let Some(ends) = ends else { return Ok(None) };
        let all = 4.0 * hunt.sampler.flops() * (hunt.sampler.order() as f64).powi(2);
        let ended = context.step("discriminant along a box", 0, || {
            (boxed::search(hunt, ends, all.min(PATIENCE), ledger, context), [ledger.found(), ledger.open()])
        })?;
        Ok::<_, crate::Error>(Some((ended.is_some(), all)))
    };
    if context.step("factors", 8, || (factors.look(context), [0, 0]))?.is_none() {
        return Ok(false);
    }
    // Eigenvalues that look repeated far from the box do no harm there.
    if let Some(views) = ends.and_then(|ends| factors.without_any(ends[1])).filter(|_| factors.are_any()) {
        match along(&Hunt::new(factors.curve.clone(), views, context), ledger)? {
            Some((ended, _)) if !ended || ledger.is_sure() => return Ok(ended),
            _ => *ledger = Ledger::new(Total::of_spots(&[])),
        }
    }
    if factors.are_any() && context.step("factors", 8, || (factors.split(context), [0, 0]))?.is_none() {
        return Ok(false);
    }
    if factors.views[0].1.simple < 2 {
        ledger.suspect(factors.verdict.doubt().cloned());
        return Ok(true);
    }
    let hunt = Hunt::new(factors.curve.clone(), factors.views.clone(), context);
    match along(&hunt, ledger)? {
        Some((ended, all)) if !ended || ledger.is_sure() || all > PATIENCE => return Ok(ended),
        _ => *ledger = Ledger::new(Total::of_spots(&[])),
    }
    // Only the whole count needs the number of eigenvalues.
    ledger.suspect(factors.verdict.doubt().cloned());
    let step = || (everywhere(&hunt, ledger, context), [ledger.found(), ledger.open()]);
    Ok(context.step("discriminant", 0, step)?.is_some())
}

fn everywhere(hunt: &Hunt, ledger: &mut Ledger, context: &Context) -> Result<()> {
    let Some(degree) = Degree::of(&hunt.sampler, &hunt.twin, context)? else {
        ledger.suspect(Doubt::UncountedCritical(match context.options.bounds {
            Some(_) => "rounding hides how many there are",
            None => "rounding hides how many are finite; a box with ends needs no such count",
        }));
        return Ok(());
    };
    ledger.restart(Total::of_discriminant(&degree));
    let bytes =
        4.0 * COMPLEX * (degree.count * (hunt.sampler.order() + hunt.sampler.curve.system.n + 32)) as f64;
    let _points = memory::keep(bytes, || format!("the {} critical points", degree.count))?;
    let mut barren = 0;
    for round in 0..ROUNDS.0 {
        let (known, found) =
            (hunt.roots(ledger).into_iter().map(|own| own.0).collect::<Vec<_>>(), ledger.found());
        if ledger.open() == 0 || barren == ROUNDS.1 {
            break;
        }
        let size =
            degree.size_of_rest(&known, if round == 0 { 0.5 } else { 0.1 + 0.8 * context.random.uniform() });
        let roots = discriminant::roots(&hunt.sampler, degree.count, &known, size, context)?;
        hunt.pursue(&roots, &|_| true, ledger)?;
        barren = if ledger.found() > found { 0 } else { barren + 1 };
    }
    Ok(())
}

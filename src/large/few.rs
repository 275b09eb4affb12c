//! The few eigenvalues of r square blocks that are wanted: each way in turn, until one is sure.

use itertools::Itertools;

use super::definite::{self, Definite};
use super::input::Input;
use super::mode::Mode;
use super::shortlist::{Goal, Shortlist};
use super::system::System;
use super::way::Way;
use super::{boxed, general, indices, line, plan, report};
use crate::budget::effort::PATIENCE;
use crate::error::require;
use crate::precision::FIRM;
use crate::runtime::Context;
use crate::solve::Converter;
use crate::verdict::{Doubt, Verdict};
use crate::{Eigenpair, Error, Result, Solution};

/// A proof holds dense matrices, so a sparse problem gets one up to this order.
const PROVED: usize = 2000;
/// A box gets this multiple of the patience, as no other way counts its solutions.
const BOXED: f64 = 100.0;

/// The `earlier` eigenpairs are those of a problem nearby.
pub fn solve(input: &Input, system: &System, earlier: &[Eigenpair], context: &Context) -> Result<Solution> {
    let definite = definite(system, context)?;
    let solution = match context.options.indices {
        Some(indices) => with_indices(system, definite.as_ref(), indices, earlier, context),
        None => nearest(input, system, definite.as_ref(), earlier, context),
    }?;
    certified(input, solution, context)
}

pub fn definite<'a>(system: &'a System, context: &Context) -> Result<Option<Definite<'a>>> {
    if Definite::may_be(system) { Definite::of(system, context) } else { Ok(None) }
}

/// Runs one way as a step, which may end at the time limit.
fn step(
    name: &'static str,
    [place, wanted]: [usize; 2],
    context: &Context,
    work: impl FnOnce() -> (Result<Option<Doubt>>, usize),
) -> Result<Verdict> {
    let (mut verdict, mut doubt, mut open) = (Verdict::default(), None, wanted);
    let ended = context.step(name, place, || {
        let (result, found) = work();
        open = wanted.saturating_sub(found);
        (result.map(|own| doubt = own), [found, open])
    })?;
    verdict.suspect(ended.is_none().then_some(Doubt::TimeLimit { open }).or(doubt));
    Ok(verdict)
}

fn with_indices(
    system: &System,
    definite: Option<&Definite>,
    indices: &[usize],
    earlier: &[Eigenpair],
    context: &Context,
) -> Result<Solution> {
    let (r, length) = (system.r(), indices.len());
    require!(length % r == 0, "indices has {length} numbers; it must have r for each mode, and r is {r}");
    for (place, &j) in indices.iter().enumerate() {
        let (k, n) = (place % r + 1, system.blocks[place % r].n);
        require!(
            j < n,
            "mode {} has the index {j} in block {k} (counted from 1); it must be below the order, {n}",
            place / r + 1
        );
    }
    let Some(definite) = definite else {
        let cause = if Definite::may_be(system) {
            "det[x_k' A_ki x_k] does not keep its sign"
        } else {
            "its blocks are not Hermitian pencils"
        };
        return Err(Error::InvalidArgument(format!(
            "indices takes a definite system, and this is none: {cause}"
        )));
    };
    let mut modes: Vec<Mode> = Vec::new();
    let verdict = step("definite indices", [0, length / r], context, || {
        (definite::with_indices(definite, indices, &mut modes, earlier, context), modes.len())
    })?;
    report::solution(system, modes, verdict, context)
}

fn nearest(
    input: &Input,
    system: &System,
    definite: Option<&Definite>,
    earlier: &[Eigenpair],
    context: &Context,
) -> Result<Solution> {
    let goal = Goal::of(system, &context.options)?;
    let mut ways = plan::ways(input, definite, &goal, context)?;
    if let Some((k, (kind, j))) =
        system.blocks.iter().enumerate().find_map(|(k, block)| Some((k, block.empty_line()?)))
    {
        ways = vec![Way::Dense];
        if matches!(input, Input::Sparse(_))
            && !plan::fits_dense(input)
            && !plan::is_small(input, &context.options)
        {
            let cause = format!(
                "{kind} {} is empty in every matrix (counted from 1), so the block is singular at every λ",
                j + 1
            );
            return Err(Error::InvalidArgument(cause).in_block(k));
        }
    }
    let (mut best, mut trace): (Option<Solution>, _) = (None, Vec::new());
    for (place, &way) in ways.iter().enumerate() {
        let answer = match way {
            Way::Dense => dense(input, place + 1 < ways.len() && input.r() > 1, context),
            way => {
                // A box with more than this share of the eigenvalues is left to the dense routes.
                let share = if input.r() == 1 { 0.125 } else { 0.5 };
                let most =
                    input.count() * if ways[place..].contains(&Way::Dense) { share } else { f64::INFINITY };
                search((way, most), place, system, definite, &goal, earlier, context)
            }
        };
        let mut solution = match answer {
            Err(Error::TooLarge(_) | Error::NoConvergence(_))
                if best.is_some() || (way == Way::Dense && place + 1 < ways.len()) =>
            {
                continue;
            }
            answer => answer?,
        };
        trace.append(&mut solution.trace);
        let kept = best.take().filter(|best| !is_better(&solution, best, system, &goal)).unwrap_or(solution);
        let ends = kept.doubt.is_none() || !kept.components.is_empty() || context.is_late();
        best = Some(kept);
        if ends {
            break;
        }
    }
    let mut best = Solution { trace, ..best.expect("the last way gives an answer or an error") };
    definite
        .filter(|_| !context.is_late())
        .map(|definite| indices::attach(definite, &mut best, context))
        .transpose()?;
    Ok(best)
}

/// Of two lists that are both in doubt, the longer is better, and then the one that is clearly nearer.
fn is_better(new: &Solution, old: &Solution, system: &System, goal: &Goal) -> bool {
    let merit = |own: &Solution| (own.doubt.is_none(), own.components.len(), own.eigenpairs.len());
    let far = |own: &Solution| {
        own.eigenpairs
            .iter()
            .filter_map(|pair| system.pair_in(pair))
            .map(|pair| goal.distance(&pair.lambda))
            .sum::<f64>()
    };
    merit(new) > merit(old) || (merit(new) == merit(old) && far(new) < (1.0 - FIRM) * far(old))
}

/// `most` is the number of eigenvalues that may be listed to cover a box.
fn search(
    (way, most): (Way, f64),
    place: usize,
    system: &System,
    definite: Option<&Definite>,
    goal: &Goal,
    earlier: &[Eigenpair],
    context: &Context,
) -> Result<Solution> {
    let (mut list, pairs) =
        (Shortlist::new(goal), || earlier.iter().filter_map(|pair| system.pair_in(pair)).collect_vec());
    let nearest = |list: &mut Shortlist| match (way, definite) {
        (Way::Definite(parameter), Some(definite)) => {
            definite::nearest(definite, parameter, list, earlier, context)
        }
        (Way::Shift, _) => line::nearest(system, list, &pairs(), context),
        _ => general::nearest(system, list, &pairs(), context).map(|()| Some(Doubt::Uncounted)),
    };
    let verdict =
        step(way.name(), [place, context.options.wanted.map_or(0, |_| goal.wanted)], context, || {
            let doubt = match context.options.bounds {
                Some(bounds) => boxed::fill(system, (way, most), bounds, &mut list.modes, &nearest, context),
                None => nearest(&mut list),
            };
            (doubt, list.modes.len())
        })?;
    report::solution(system, list.modes, verdict, context)
}

/// If there is another way, it gives up rather than search long for all.
fn dense(input: &Input, hasty: bool, context: &Context) -> Result<Solution> {
    context.start_afresh();
    let patience = PATIENCE * if context.options.bounds.is_some() { BOXED } else { 1.0 };
    context.patience.set(if hasty { patience } else { f64::INFINITY });
    let solution = crate::solve::solve(input.dense(context)?, context);
    context.patience.set(f64::INFINITY);
    context.start_afresh();
    solution
}

/// With its proof, if that is asked for and the dense routes have not made it.
fn certified(input: &Input, mut solution: Solution, context: &Context) -> Result<Solution> {
    if !context.options.certify || solution.eigenpairs.iter().all(|pair| pair.radius.is_some()) {
        return Ok(solution);
    }
    solution.eigenpairs.iter_mut().for_each(|pair| pair.radius = Some(f64::INFINITY));
    match (matches!(input, Input::Dense(_)) || input.largest() <= PROVED).then(|| input.dense(context)) {
        Some(Ok(blocks)) => crate::solve::certify(&Converter::new(blocks), solution, Vec::new(), context),
        _ => Ok(solution),
    }
}

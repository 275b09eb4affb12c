//! Modes in the caller's units, with the last check on each.

use itertools::{Itertools, izip};

use super::left;
use super::mode::Mode;
use super::system::System;
use crate::linalg::vector::{self, ONE, ZERO};
use crate::linalg::{ldexp, scale, worse};
use crate::problem::Bounds;
use crate::runtime::Context;
use crate::solve::{nearest_first, normal_form, sort};
use crate::verdict::{Doubt, Verdict};
use crate::{DEFAULT_TOLERANCE, Eigenpair, Method, Result, Solution, Vectors};

pub fn solution(
    system: &System,
    mut modes: Vec<Mode>,
    search: Verdict,
    context: &Context,
) -> Result<Solution> {
    if system.real {
        mirror(&mut modes);
    }
    // A caller may expect the lack of a count, so that must hide no other doubt.
    let mut verdict = Verdict::default();
    verdict.suspect(search.doubt().filter(|doubt| **doubt != Doubt::Uncounted).cloned());
    let (tolerance, mut eigenpairs) = (context.options.tolerance, Vec::new());
    for mode in modes {
        context.poll()?;
        let mut pair = eigenpair(system, mode);
        context.options.bounds.into_iter().for_each(|given| Bounds::clamp(given, &mut pair));
        let error = pair.backward_error;
        if !(error.is_finite() && pair.lambda.iter().all(|z| z.is_finite())) {
            verdict.suspect(Doubt::OutOfRange);
            continue;
        }
        verdict.suspect((error > tolerance).then_some(Doubt::AboveTolerance { error, tolerance }));
        eigenpairs.extend((error <= tolerance.max(DEFAULT_TOLERANCE)).then_some((pair, ())));
    }
    verdict.suspect(search.doubt().cloned());
    if context.options.wanted.is_some() {
        nearest_first(&mut eigenpairs, &context.options, system.r())?;
    } else if context.options.bounds.is_some() {
        sort(&mut eigenpairs);
    }
    let mut eigenpairs = eigenpairs.into_iter().map(|(pair, ())| pair).collect_vec();
    if context.options.vectors == Vectors::Both {
        left::attach(system, &mut eigenpairs, context)?;
    }
    Ok(Solution {
        eigenpairs,
        components: Vec::new(),
        closest_miss: None,
        normal_rank: system.blocks.iter().map(|block| block.n).sum(),
        method: Method::Kronecker,
        doubt: verdict.doubt().map(Doubt::to_string),
        proved: false,
        trace: context.take_trace(),
        structure: None,
    })
}

/// Makes the real ones exactly real, and the conjugate ones exactly conjugate.
fn mirror(modes: &mut [Mode]) {
    modes.iter_mut().for_each(Mode::snap);
    let complex = modes.iter().positions(|mode| mode.pair.lambda.iter().any(|z| z.im != 0.0)).collect_vec();
    for (a, b) in complex.into_iter().tuple_combinations() {
        if modes[b].reaches(&vector::conjugate(&modes[a].pair.lambda), &modes[a].radii) {
            modes[b] = modes[a].conjugate();
        }
    }
}

fn eigenpair(system: &System, mode: Mode) -> Eigenpair {
    let coordinates = izip!(&mode.pair.lambda, &system.parameters).map(|(z, unit)| scale(*z, *unit) + ZERO);
    let lambda = [ONE].into_iter().chain(coordinates).collect_vec();
    let (mut x, mut backward_error) = (Vec::with_capacity(mode.pair.x.iter().map(Vec::len).sum()), 0.0);
    for (block, units, own) in izip!(&system.blocks, &system.units, &mode.pair.x) {
        let weights = block.at(&mode.pair.lambda);
        backward_error =
            worse(backward_error, units.backward_error(&weights, own, &block.times(&weights, own)));
        let mut part = units.vector_out(own);
        normal_form(&mut part);
        x.extend(part);
    }
    // Each coordinate's error turns λ by as much as the other coordinates have of its length.
    let mut even = lambda.clone();
    let shift = vector::shift_entries(&mut even, |_| 0);
    let angle = |changes: &Vec<f64>| {
        let turn = |(i, change): (usize, &f64)| {
            let others: f64 =
                even.iter().enumerate().filter(|own| own.0 != i + 1).map(|own| own.1.norm_sqr()).sum();
            ldexp(change * others.sqrt(), system.parameters[i] - shift)
        };
        changes.iter().enumerate().map(turn).fold(0.0, f64::hypot) / vector::norm(&even).powi(2)
    };
    let condition = mode.sensitivity.iter().map(angle).fold(0.0, f64::max).min(f64::MAX);
    Eigenpair {
        lambda,
        x,
        y: None,
        multiplicity: mode.multiplicity,
        nullity: mode.nullities.iter().product(),
        backward_error,
        condition: if mode.multiplicity == 1 { condition } else { f64::INFINITY },
        branch: None,
        radius: None,
        index: mode.index,
    }
}

//! Many neighbouring problems. A large step starts from the orderings and the eigenpairs of the one before.

use itertools::Itertools;

use super::branches::Branches;
use super::input::Input;
use super::system::System;
use super::{few, indices, plan, whole};
use crate::runtime::Context;
use crate::{Error, Result, Solution};

/// Up to this order, the dense routes carry every eigenvalue from step to step in good time; and up to so many
/// eigenvalues with more than two parameters.
const CARRIED: (usize, f64) = (100, 2000.0);

type Reader<'a> = &'a (dyn Fn(usize, &Context) -> Result<Input> + Sync);

pub fn sweep(steps: usize, read: Reader, context: &Context) -> Result<Vec<Result<Solution>>> {
    let answers = context.relay(|context| {
        let first =
            (0..steps).filter(|_| context.options.selects()).find_map(|step| read(step, context).ok());
        match context.options.indices.is_some()
            || first.map(|input| is_large(&input, context)).transpose()? == Some(true)
        {
            true => few_of_each(steps, read, context),
            false => all_of_each(steps, read, context),
        }
    })?;
    context.finish(answers.into_iter().map(|answer| Ok(answer?.trimmed(context.options.vectors))).collect())
}

fn is_large(input: &Input, context: &Context) -> Result<bool> {
    let options = &context.options;
    if !plan::applies(input, options) || plan::is_small(input, options) {
        return Ok(false);
    }
    let many =
        input.count() > CARRIED.1 && (input.r() > 2 || input.shapes().iter().any(|shape| shape.degree() > 1));
    if input.r() == 1 || input.largest() > CARRIED.0 || many || options.skip_count {
        return Ok(true);
    }
    let definite =
        System::of(input, &[], context).and_then(|system| Ok(few::definite(&system, context)?.is_some()));
    definite.or_else(|error| if error == Error::Cancelled { Err(error) } else { Ok(false) })
}

fn all_of_each(steps: usize, read: Reader, context: &Context) -> Result<Vec<Result<Solution>>> {
    let mut answers =
        crate::solve::sweep(steps, &|step, context| read(step, context)?.into_dense(context), context)?;
    for (step, solution) in answers.iter_mut().enumerate().filter(|_| context.options.selects()) {
        let mut attach = |input: Input| {
            let Some(solution) = solution.as_mut().ok().filter(|_| plan::applies(&input, &context.options))
            else {
                return Ok(());
            };
            let system = System::of(&input, &[], context)?;
            few::definite(&system, context)?
                .map_or(Ok(()), |definite| indices::attach(&definite, solution, context))
        };
        if !context.is_late() && read(step, context).and_then(&mut attach) == Err(Error::Cancelled) {
            return Err(Error::Cancelled);
        }
    }
    Ok(answers)
}

fn few_of_each(steps: usize, read: Reader, context: &Context) -> Result<Vec<Result<Solution>>> {
    let (mut answers, mut held) = (Vec::<Result<Solution>>::with_capacity(steps), 0.0);
    let (mut branches, mut patterns) = (Branches::default(), Vec::new());
    for step in 0..steps {
        context.begin_part(step, steps, held);
        context.poll()?;
        let earlier = answers.iter().rev().flatten().next().map_or(&[][..], |solution| &solution.eigenpairs);
        let answer = read(step, context).and_then(|input| {
            let orders = input.shapes().iter().map(|shape| shape.n).collect_vec();
            let mut solution = if plan::applies(&input, &context.options) {
                let system = System::of(&input, &patterns, context)?;
                patterns = system.blocks.iter().map(|block| block.pattern().cloned()).collect();
                few::solve(&input, &system, earlier, context)?
            } else {
                whole::densely(input, context)?
            };
            branches.number(&mut solution.eigenpairs, &orders);
            held += solution.bytes();
            Ok(solution)
        });
        if answer == Err(Error::Cancelled) {
            return Err(Error::Cancelled);
        }
        answers.push(answer);
    }
    Ok(answers)
}

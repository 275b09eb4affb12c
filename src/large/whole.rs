//! One problem, from its blocks to its solution.

use super::input::Input;
use super::system::System;
use super::{few, plan};
use crate::error::require;
use crate::runtime::Context;
use crate::{Result, Solution};

pub fn solve(input: Input, context: &Context) -> Result<Solution> {
    context.options.parameter(input.r())?;
    let solution = match plan::applies(&input, &context.options) {
        true => context.relay(|context| few::solve(&input, &System::of(&input, &[], context)?, &[], context)),
        false => densely(input, context),
    }?;
    context.finish(solution.trimmed(context.options.vectors))
}

/// The answer to a question that the ways here do not take.
pub fn densely(input: Input, context: &Context) -> Result<Solution> {
    require!(
        context.options.indices.is_none(),
        "indices takes a definite system, and this is none: it must have r square blocks, each with a parameter"
    );
    crate::solve::solve(input.into_dense(context)?, context)
}

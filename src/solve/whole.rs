//! One problem, from its blocks to its solution.

use super::convert::Converter;
use super::{pose, report, structure};
use crate::error::require;
use crate::ledger::Account;
use crate::problem::{Guess, Problem};
use crate::question::{Extent, Question};
use crate::runtime::Context;
use crate::{Method, Result, Solution, c64};

/// From so many solutions on, one factorization may take a tenth of a second: on the Kronecker route, and where
/// that is only a fallback. The third figure is for the entries of a matrix, which one pass over them takes as long.
const LONG: (f64, f64, usize) = (200.0, 300.0, 100_000);

/// It leaves the progress unfinished, as the caller may go on.
pub fn solve(blocks: Vec<Problem>, context: &Context) -> Result<Solution> {
    context.poll()?;
    let large = blocks.iter().any(|block| block.m * block.n >= LONG.2);
    let blocks = std::sync::Mutex::new(pose::blocks(blocks, context));
    let balanced = |context: &Context| {
        let converter =
            pose::converter(std::mem::take(&mut blocks.lock().expect("only one thread takes them")), context);
        context.poll().map(|()| converter)
    };
    let converter = if large { context.relay(balanced) } else { balanced(context) }?;
    let (system, kronecker) = (&converter.system, context.options.method == Method::Kronecker);
    let many =
        system.count().max(system.n as f64) >= if kronecker || system.r == 1 { LONG.0 } else { LONG.1 };
    let job = |context: &Context| {
        let (account, structure) = account(&converter, context)?;
        Ok(Solution { structure, ..report::solution(&converter, account, context)? })
    };
    if large || many { context.relay(job) } else { job(context) }
}

/// The account that the options ask for, and the Kronecker structure if they ask for that.
pub fn account(converter: &Converter, context: &Context) -> Result<(Account, Option<crate::Structure>)> {
    let question = pose::question(converter, context)?;
    let mut account = question.clone().ask(&converter.system, context)?;
    let wanted =
        context.options.structure.then(|| structure::of(&converter.system, &question, &mut account, context));
    let structure = wanted.transpose()?.flatten();
    Ok((account, structure))
}

/// Refines the eigenvalues of all shares again, and enters them in one ledger.
pub fn merge(converter: &Converter, shares: &[Vec<Vec<c64>>], context: &Context) -> Result<Solution> {
    require!(!shares.is_empty(), "share_count is 0; it must be at least 1");
    require!(context.options.noise == 0.0, "noise is set; such a solve has no shares to merge");
    let guess = |lambda: &Vec<c64>| Ok(Guess::new(converter.lambda_in(lambda, "an eigenvalue of a share")?));
    let guesses = shares.iter().map(|share| share.iter().map(guess).collect()).collect::<Result<_>>()?;
    let question = Question { extent: Extent::Merge(guesses), ..pose::question(converter, context)? };
    let account = question.ask(&converter.system, context)?;
    context.finish(report::solution(converter, account, context)?.trimmed(context.options.vectors))
}

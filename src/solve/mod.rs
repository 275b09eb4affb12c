//! The pipeline: balance, search until the ledger balances, report. Only this folder decides what is tried.

pub mod at_one_lambda;
mod attempts;
mod convert;
mod effort;
mod entering;
pub mod memory;
mod nearest;
mod plan;
mod rank_drop;
mod report;
mod search;
pub mod share;
mod sweep;
#[cfg(test)]
mod tests;

pub use convert::Converter;
use search::{Scope, search};
pub use sweep::sweep;

use crate::ledger::Account;
use crate::problem::Problem;
use crate::runtime::Context;
use crate::{Method, Result, Solution};

/// From so many solutions on, one factorization may take a tenth of a second: on the Kronecker route, and where
/// that is only a fallback.
const LONG: (f64, f64) = (200.0, 300.0);

pub fn solve(blocks: Vec<Problem>, context: &Context) -> Result<Solution> {
    context.poll()?;
    let converter = Converter::new(blocks);
    let (system, kronecker) = (&converter.system, context.options.method == Method::Kronecker);
    let long =
        system.count().max(system.n as f64) >= if kronecker || system.r == 1 { LONG.0 } else { LONG.1 };
    let job = |context: &Context| report::solution(&converter, account(&converter, context)?, context);
    context.finish(if long { context.relay(job) } else { job(context) }?)
}

/// The account that the options ask for. Each question but the usual one has its own total, and so its own ledger.
fn account(converter: &Converter, context: &Context) -> Result<Account> {
    let (system, below) = (&converter.system, context.options.below_normal_rank);
    context.options.parameter(system.r)?;
    memory::admit_blocks(system, context)?;
    if below && let Some(account) = rank_drop::large::search(system, context)? {
        return Ok(account);
    }
    if let Some(account) = nearest::search(converter, context)? {
        return Ok(account);
    }
    let account = match context.options.share {
        Some(part) if part.count > 1 => share::follow(system, part, context)?,
        _ => search(system, Scope::whole(context), context)?,
    };
    if account.rank_loss > 0 && below { rank_drop::search_below(system, context) } else { Ok(account) }
}

//! One solve in several parts, each following every k-th path of the same homotopy.

use itertools::Itertools;

use super::search::{Scope, Search};
use super::{Converter, memory, report};
use crate::error::require;
use crate::ledger::{Account, Doubt};
use crate::problem::{Guess, Square, System};
use crate::runtime::Context;
use crate::{Error, Method, Result, Share, Solution, c64};

/// Only a count can confirm that shares are complete, and only such a pencil has one.
fn square<'a>(system: &'a System, context: &Context) -> Result<Square<'a>> {
    if system.is_square() && !system.affine {
        return Ok(Square::new(system, &context.random));
    }
    Err(Error::Unsupported(
        "shares take pencils with m = n + r - 1 only, or systems of pencils whose m - n + 1 add up to r"
            .into(),
    ))
}

/// The simple solutions at the ends of one share of the paths.
pub fn follow(system: &System, share: Share, context: &Context) -> Result<Account> {
    let square = square(system, context)?;
    if !matches!(context.options.method, Method::Auto | Method::Homotopy) {
        return Err(Error::Unsupported("only the homotopy route can be split into shares".into()));
    }
    memory::reserve(Method::Homotopy, system, context)?;
    let mut search = Search::new(&square, Scope::whole(context), context);
    search.by_paths(Some(share))?;
    search.ledger.method = Method::Homotopy;
    search.ledger.suspect(Doubt::Share { index: share.index, count: share.count });
    Ok(search.ledger.close(system))
}

/// Refines the eigenvalues of all shares again, and enters them in one ledger.
pub fn merge(converter: &Converter, shares: &[Vec<Vec<c64>>], context: &Context) -> Result<Solution> {
    require!(!shares.is_empty(), "share_count is 0; it must be at least 1");
    let square = square(&converter.system, context)?;
    let guess = |lambda: &Vec<c64>| Ok(Guess::new(converter.lambda_in(lambda, "an eigenvalue of a share")?));
    let mut search = Search::new(&square, Scope::whole(context), context);
    search.refine(shares.iter().flatten().map(guess).collect::<Result<_>>()?, false)?;
    let (mut ledger, count) = (search.ledger, shares.len());
    let (found, total) = (ledger.found(), ledger.total());
    // Conjugates may fill in for a missing share, but its absence is a fault that the caller should hear of.
    let missing = shares.iter().take(total).positions(Vec::is_empty).join(", ");
    if !missing.is_empty() {
        ledger.suspect(Doubt::MissingShare { missing, count, found, total });
    } else if ledger.open() > 0 {
        ledger.suspect(Doubt::UnevenShares { found, total });
    }
    ledger.method = Method::Homotopy;
    context.finish(report::solution(converter, ledger.close(&converter.system), context)?)
}

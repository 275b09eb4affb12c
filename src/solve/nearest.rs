//! The few eigenvalues nearest a target, without the others.
//!
//! The Krylov route counts the solutions in a disc around the target. That count is the total of a ledger, which
//! only points inside the disc may enter.

use super::search::{Scope, Search};
use super::{Converter, effort, memory};
use crate::ledger::{Account, Doubt, Ledger};
use crate::linalg::vector::{ZERO, abs};
use crate::problem::{Point, Square, System, discs};
use crate::refine::newton;
use crate::routes::krylov::{Counter, Disc};
use crate::runtime::Context;
use crate::{Error, Method, Result};

/// Finding all is the way out of a disc that does not balance, up to this work: some minutes.
const PATIENCE: f64 = 1e13;
/// The disc grows so many times at the most, as multiple eigenvalues leave too few distinct ones in it.
const DISCS: usize = 6;

/// The route's counter, if only a few are wanted and it is the cheaper way to them.
pub fn counter<'a>(converter: &'a Converter, context: &Context) -> Option<Counter<'a>> {
    let (system, options) = (&converter.system, &context.options);
    let wanted = options.wanted.filter(|_| options.method == Method::Auto)?;
    let parameter = options.parameter(system.r).ok()?;
    Counter::new(
        system,
        parameter,
        converter.coordinate_in(options.target, parameter),
        wanted,
        0.5 * effort::general(system),
    )
}

/// The account of a disc with the eigenvalues that are wanted, unless it is better to find all.
pub fn search(converter: &Converter, context: &Context) -> Result<Option<Account>> {
    let Some(mut counter) = counter(converter, context) else { return Ok(None) };
    let Counter { system, parameter, target, wanted, .. } = counter;
    memory::reserve_few(system, wanted, context)?;
    // The conjugate of a point need not be in the disc.
    let complex = System { real: false, ..system.clone() };
    let (square, mut need, mut best) = (Square::new(&complex, &context.random), wanted, None);
    for _ in 0..DISCS {
        let Some(disc) = counter.disc(need, context)? else { break };
        let mut account = enter(Search::new(&square, Scope::whole(context), context), parameter, &disc)?;
        // Those in the rim have no claim to be the nearest to the target, which is off the centre.
        let reach = disc.radius - abs(disc.centre - target);
        let sure = |point: &&Point| abs(point.lambda[parameter] / point.lambda[0] - target) < reach;
        let found = account.points.iter().filter(sure).count();
        if system.real {
            discs::pair_conjugates(system, &mut account.points);
        }
        if account.doubt().is_none() && found >= wanted {
            return Ok(Some(account));
        }
        let stuck = account.doubt().is_some();
        need = disc.count + wanted.saturating_sub(found) * disc.count / found.max(1);
        account.suspect(Doubt::Nearest { open: wanted.saturating_sub(found), total: wanted });
        best = Some(account);
        if stuck {
            break;
        }
    }
    match memory::reserve(Method::Auto, system, context) {
        Err(Error::TooLarge(_)) if best.is_some() => Ok(best),
        fits => fits.map(|()| best.filter(|_| effort::general(system) > PATIENCE)),
    }
}

fn enter(mut search: Search, parameter: usize, disc: &Disc) -> Result<Account> {
    let inside = |point: &Point| {
        point.lambda[0] != ZERO && abs(point.lambda[parameter] / point.lambda[0] - disc.centre) < disc.radius
    };
    search.ledger = Ledger::new(disc.count);
    // A curve would meet every line on which the target's coordinate is constant, and leave nothing to count.
    search.ledger.enter_components(Vec::new(), None);
    search.ledger.method = Method::Kronecker;
    let mut points = newton::refine(search.system, disc.guesses.clone(), 0.5, search.context)?;
    points.retain(inside);
    search.enter_refined(points, false)?;
    search.by_sightings()?;
    let sound = search.ledger.entries().iter().filter(|entry| inside(&entry.point));
    let open = disc.count.saturating_sub(sound.map(|entry| entry.weight).sum());
    if open > 0 {
        search.ledger.suspect(Doubt::Nearest { open, total: disc.count });
    }
    Ok(search.ledger.close(search.system))
}

//! The one loop: take the best offer of a route or a reduction, until there is none.

use super::plan::{self, Plan, Tool};
use crate::budget::{effort, memory};
use crate::case::{Case, Offer, Reduction, Route, Stage};
use crate::ledger::Account;
use crate::problem::{Square, System};
use crate::question::Question;
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Error, Result};

pub fn search(system: &System, question: Question, context: &Context) -> Result<Account> {
    let square = Square::new(system, context)?;
    finish(Case::new(&square, question, context), None)
}

/// Closes the ledger of a case. The offers of a route that comes `first` have precedence in their stage.
pub fn finish<'a>(mut case: Case<'a>, first: Option<Box<dyn Route<'a> + 'a>>) -> Result<Account> {
    let (context, mut plan) = (case.context(), plan::of(&case, first)?);
    // The work that was spent before this search or on its survey, and the steps so far that belong to a method.
    let (mut start, mut made) = (context.spent(), 0);
    while let Some((k, offer)) = choose(&plan, &case, made > 0 && case.is_free()) {
        let index = made;
        made += usize::from(offer.method.is_some() && offer.stage > Stage::Shortcut);
        let (before, unsettled, spent) = (case.ledger.found(), case.ledger.unsettled(), context.spent());
        allow(&case, start, offer.allowance);
        let outcome = context.step(offer.name, index, || {
            let result = context.poll().and_then(|()| take(&mut plan[k], offer, &mut case));
            let (found, tested) = (case.ledger.found(), unsettled.saturating_sub(case.ledger.unsettled()));
            (result, [found.saturating_sub(before).max(tested), case.ledger.open()])
        });
        match outcome {
            Err(Error::TooLarge(reason)) if made > 1 => {
                plan.remove(k);
                case.ledger.mark_refusal(reason);
            }
            Ok(None) => {
                case.ledger.suspect(Doubt::TimeLimit { open: case.ledger.unsettled() });
                break;
            }
            outcome => _ = outcome?,
        }
        start += if offer.allowance > 1.0 { context.spent() - spent } else { 0.0 };
        allow(&case, start, 1.0);
        if case.ledger.found() > before || made <= 1 {
            case.ledger.method = offer.method.unwrap_or(case.ledger.method);
        }
    }
    let system = case.whole();
    Ok(case.ledger.close(system))
}

/// The offer of the earliest stage: of fallbacks the cheapest, and otherwise the first in the plan.
fn choose<'a>(plan: &Plan<'a>, case: &Case<'a>, thrifty: bool) -> Option<(usize, Offer)> {
    let offers = plan.iter().enumerate().filter_map(|(k, tool)| match tool {
        Tool::Route(route) => Some((k, route.offer(case)?)),
        Tool::Reduction(reduction) => Some((k, reduction.offer(case)?)),
    });
    let price = |offer: &Offer| match offer.stage {
        Stage::Fallback => offer.cost.unwrap_or(0.0).max(effort::TRIFLE).to_bits(),
        _ => 0,
    };
    let mut offers =
        offers.filter(|(_, offer)| !thrifty || offer.cost.is_none_or(|cost| case.context().affords(cost)));
    // Nothing goes before a shortcut, so the later tools need not look at the case.
    let first = offers.next()?;
    let later = offers.take(if first.1.stage == Stage::Shortcut { 0 } else { usize::MAX });
    [first].into_iter().chain(later).min_by_key(|(_, offer)| (offer.stage, price(offer)))
}

fn take<'a>(tool: &mut Tool<'a>, offer: Offer, case: &mut Case<'a>) -> Result<()> {
    if let Some(method) = offer.method {
        effort::admit(
            case.whole(),
            case.pattern.as_ref().map(|pattern| pattern.count as f64),
            case.context(),
        )?;
        memory::reserve_step(method, case.whole(), case.pattern.as_ref(), case.context())?;
    }
    match tool {
        Tool::Route(route) => route.run(case),
        Tool::Reduction(reduction) => reduce(&mut **reduction, case),
    }
}

fn reduce<'a>(reduction: &mut dyn Reduction<'a>, case: &mut Case<'a>) -> Result<()> {
    let Some(children) = reduction.children(case)? else { return Ok(()) };
    let (context, mut systems, mut answers) = (case.context(), Vec::new(), Vec::new());
    for child in children {
        answers
            .push(memory::holding(case.whole(), context, || search(&child.system, child.question, context))?);
        systems.push(child.system);
    }
    context.unhurried(|| reduction.lift(case, &systems, answers))
}

/// Sets the work that may be done since `start`, to a multiple of the usual.
fn allow(case: &Case, start: f64, times: f64) {
    if case.question.outermost {
        let usual = effort::allowance(case.system(), case.ledger.open(), case.context().options.method);
        case.context().allow(start + (times * usual).min(case.context().patience.get()));
    }
}

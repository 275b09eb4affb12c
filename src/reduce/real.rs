//! The real solutions in a box, without the others.
//!
//! The resultant's roots along the real axis are counted. That count is the total of a smaller question, whose ledger
//! only points with such a root may enter. If it does not balance, all solutions are found.

use crate::budget::{effort, memory};
use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::ledger::Account;
use crate::methods::resultant::strip::View;
use crate::problem::{Pattern, System};
use crate::question::{Extent, Question};
use crate::runtime::Context;
use crate::{Method, Result};

/// The share of the work for all the solutions that the count is expected to take at the most, and that it may take.
const SHARE: (f64, f64) = (0.4, 0.8);

/// The view, and the work for all the solutions.
pub struct Real<'a>(Option<(View<'a>, f64)>);

impl<'a> Real<'a> {
    /// Those, if a box is asked for and this is the cheaper way to it.
    pub fn view(system: &'a System, question: &Question, context: &Context) -> Option<(View<'a>, f64)> {
        let Extent::Real(bounds) = &question.extent else { return None };
        let takes = system.r == 2 && system.is_square() && context.options.method == Method::Auto;
        let pattern = takes.then(|| Pattern::of(system))?;
        let view = View::new(system, pattern.as_ref(), bounds, context)?;
        let general = || effort::general(system).min(system.count() * effort::root(system));
        // With a pattern, the roots are seldom spread so evenly that all can be had without the homotopy.
        let all = pattern.map_or_else(general, |own| own.count as f64 * effort::path(system));
        (view.work() <= SHARE.0 * all).then_some((view, all))
    }

    pub fn new(case: &Case<'a>) -> Option<Self> {
        Self::view(case.whole(), &case.question, case.context()).map(|view| Self(Some(view)))
    }
}

impl<'a> Reduction<'a> for Real<'a> {
    fn offer(&self, case: &Case) -> Option<Offer> {
        (self.0.is_some() && case.lacks_points()).then(|| Offer::essential("real axis", Stage::Shortcut))
    }

    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>> {
        let (system, context) = (case.whole(), case.context());
        memory::reserve_few(system, 4 * system.count().sqrt() as usize, context)?;
        let strip = self.0.take().map(|(view, all)| view.strip(SHARE.1 * all, context)).transpose()?;
        Ok(strip.flatten().map(|strip| {
            // The conjugate of a point need not be in a disc.
            let system = System { real: false, ..system.clone() };
            vec![Child {
                system,
                question: Question { extent: Extent::Strip(strip.into()), ..case.question.inner() },
            }]
        }))
    }

    fn lift(&mut self, case: &mut Case<'a>, _: &[System], mut answers: Vec<Account>) -> Result<()> {
        let account = answers.pop().filter(|account| account.doubt().is_none() || case.context().is_late());
        account.into_iter().for_each(|account| case.ledger.adopt(account));
        Ok(())
    }
}

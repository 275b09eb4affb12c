//! A pencil with declared noise, or the operator determinants of a system of them, cut down to a regular pencil by
//! ranks against norms. That pencil is no child: the loop would take its entries at their word, and split every
//! multiple eigenvalue.

use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::classify::noisy::{self, Findings};
use crate::ledger::{Account, Total};
use crate::problem::System;
use crate::{Method, Result, c64};

#[derive(Default)]
pub struct Noisy {
    tried: bool,
    found: Option<Findings>,
}

impl Noisy {
    pub fn new(case: &Case) -> Option<Self> {
        (case.context().options.noise > 0.0).then(Self::default)
    }
}

impl<'a> Reduction<'a> for Noisy {
    fn offer(&self, _: &Case) -> Option<Offer> {
        (!self.tried).then(|| Offer::essential("staircase by norms", Stage::Main))
    }

    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>> {
        let (system, context) = (case.whole(), case.context());
        self.tried = true;
        let findings = if system.real { noisy::findings::<f64> } else { noisy::findings::<c64> };
        self.found = Some(findings(system, case.question.tolerance, context)?);
        Ok(Some(Vec::new()))
    }

    fn lift(&mut self, case: &mut Case<'a>, _: &[System], _: Vec<Account>) -> Result<()> {
        let (system, Some(Findings { cut, entries, doubt })) = (case.whole(), self.found.take()) else {
            return Ok(());
        };
        case.ledger.restart(Total::of_cut(&cut));
        case.ledger.suspect(doubt);
        case.ledger.enter_unmirrored(entries);
        case.ledger.enter_rank_loss(if system.is_single() { system.n - cut.rank } else { 0 });
        case.ledger.method = Method::Kronecker;
        Ok(())
    }
}

//! A large polynomial in one parameter, as its companion pencil. That has all its eigenpairs refined together, where
//! the polynomial would need a factorization for each.

use itertools::Itertools;

use crate::budget::effort;
use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::ledger::Account;
use crate::linalg::vector;
use crate::precision::EXACT;
use crate::problem::System;
use crate::question::Question;
use crate::refine::residuals::errors;
use crate::{Method, Result};

/// From this n on, Newton's method on each eigenvalue costs several times as much as finding them all.
const LARGE: usize = 100;

pub struct Companion {
    tried: bool,
}

impl Companion {
    pub fn new(case: &Case) -> Option<Self> {
        let system = case.whole();
        let polynomial = system.r == 1 && system.is_single() && !system.is_pencil();
        (polynomial && system.m.min(system.n) >= LARGE && case.allows(Method::Kronecker))
            .then_some(Self { tried: false })
    }
}

impl<'a> Reduction<'a> for Companion {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let wanted = case.lacks_points() || (case.question.below_normal_rank && case.ledger.is_original());
        (!self.tried && wanted)
            .then(|| Offer::new("companion pencil", Stage::Shortcut, effort::general(case.whole())))
    }

    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>> {
        self.tried = true;
        let question =
            Question { below_normal_rank: case.question.below_normal_rank, ..case.question.instead() };
        Ok(Some(vec![Child { system: case.whole().companion(&case.whole().degrees), question }]))
    }

    fn lift(&mut self, case: &mut Case<'a>, _: &[System], mut answers: Vec<Account>) -> Result<()> {
        let (system, mut account) = (case.whole(), answers.swap_remove(0));
        account.all_points_mut().for_each(|point| system.lower_from_companion(point));
        let errors = errors(system, &account.points().collect_vec(), case.context())?;
        let mut sound = account.doubt().is_none() || case.context().is_late();
        for (entry, error) in account.entries.iter_mut().zip(errors) {
            let point = &mut entry.point;
            point.error = error;
            if (error > EXACT || error.is_nan()) && sound {
                point.x = system.null_vectors(&point.lambda)?;
                point.error = system.error(point);
                sound = point.error <= EXACT && vector::norm(&point.x).is_finite();
            }
        }
        // Otherwise the polynomial's own routes may do better, in its own units.
        if sound {
            case.ledger.adopt(account);
        }
        Ok(())
    }
}

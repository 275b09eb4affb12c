//! A large pencil in one parameter without its eigenvalue at infinity, whose chains make all the others
//! ill-conditioned. This is the staircase for rounded data.

use faer::{Mat, MatRef};
use itertools::Itertools;

use crate::budget::effort;
use crate::case::{Case, Child, Offer, Reduction, Stage};
use crate::classify::rank::ENTRYWISE;
use crate::classify::{Entry, deflated};
use crate::ledger::Account;
use crate::linalg::vector::ZERO;
use crate::methods::deflation::Deflation;
use crate::precision::{EXACT, MARGIN};
use crate::problem::System;
use crate::refine::residuals::errors;
use crate::{Method, Result, c64};

/// With so many rows or columns of zeros in B, infinity is a costly part of the eigendecomposition.
const MANY: usize = 8;

#[derive(Default)]
pub struct Infinity {
    tried: bool,
    /// Whether it goes before the eigendecomposition, which is more accurate where it succeeds.
    first: bool,
    found: Option<(Deflation, Entry)>,
}

impl Infinity {
    pub fn new(case: &Case) -> Option<Self> {
        let system = case.whole();
        let large = system.r == 1 && system.is_single() && system.is_pencil() && system.n > ENTRYWISE;
        (large && system.m <= 2 * system.n && case.allows(Method::Kronecker)).then(|| Self {
            first: system.is_tall() || empty_lines(&system.terms[1].matrix) >= MANY,
            ..Self::default()
        })
    }
}

/// The rows or the columns that are zero, whichever are more.
fn empty_lines(matrix: &Mat<c64>) -> usize {
    let empty =
        |matrix: MatRef<c64>| matrix.col_iter().filter(|line| line.iter().all(|z| *z == ZERO)).count();
    empty(matrix.as_ref()).max(empty(matrix.transpose()))
}

impl<'a> Reduction<'a> for Infinity {
    fn offer(&self, case: &Case) -> Option<Offer> {
        let stage = if self.first { Stage::Shortcut } else { Stage::Structure };
        let closed = case.ledger.points().iter().any(|point| point.lambda[0] == ZERO);
        (!self.tried && case.lacks_points() && !closed)
            .then(|| Offer::new("staircase at infinity", stage, effort::general(case.whole())))
    }

    fn children(&mut self, case: &Case<'a>) -> Result<Option<Vec<Child<'a>>>> {
        let (system, context) = (case.whole(), case.context());
        self.tried = true;
        let Some(deflation) = Deflation::of(system, context)? else { return Ok(None) };
        let Some(entry) = deflated::infinity(system, &deflation, context)? else { return Ok(None) };
        let question = case.question.inner();
        let child = deflation.rest(system.real).map(|system| Child { system, question });
        self.found = Some((deflation, entry));
        Ok(Some(Vec::from_iter(child)))
    }

    fn lift(&mut self, case: &mut Case<'a>, _: &[System], mut answers: Vec<Account>) -> Result<()> {
        let Some((deflation, infinity)) = self.found.take() else { return Ok(()) };
        let Some(mut account) = answers.pop() else {
            case.ledger.method = Method::Kronecker;
            case.enter([infinity]);
            return Ok(());
        };
        deflation.lift(account.all_points_mut().collect());
        let errors = errors(case.whole(), &account.points().collect_vec(), case.context())?;
        let mut sound = account.doubt_of_full_rank().is_none();
        for (entry, error) in account.entries.iter_mut().zip(errors) {
            sound &= deflated::survives(entry, &deflation) && error <= MARGIN * EXACT.max(entry.point.error);
            entry.point.error = entry.point.error.max(error);
        }
        if sound || case.context().is_late() {
            account.entries.push(infinity);
            case.ledger.adopt_under_own_total(account);
        }
        Ok(())
    }
}

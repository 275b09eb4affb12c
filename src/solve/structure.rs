//! The Kronecker structure of a matrix in one parameter.

use crate::budget::memory;
use crate::classify::structure::{self, Sums};
use crate::ledger::Account;
use crate::linalg::vector::ZERO;
use crate::problem::System;
use crate::question::{Extent, Question};
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Result, Structure};

/// `account` is the answer to the question. If there is no structure to give, it gets the doubt.
pub fn of(
    system: &System,
    question: &Question,
    account: &mut Account,
    context: &Context,
) -> Result<Option<Structure>> {
    let mut found = Err(Doubt::TimeLimit { open: 0 });
    let mut work = || {
        let has_all =
            matches!(question.extent, Extent::All) && (question.below_normal_rank || account.rank_loss == 0);
        let below = || Question { below_normal_rank: true, ..question.instead() }.ask(system, context);
        let again = (!has_all).then(|| memory::holding(system, context, below));
        let again = again.transpose()?;
        found = beside(system, again.as_ref().unwrap_or(account), context)?;
        Ok(())
    };
    context.step("structure", 1, || (work(), [0, 0]))?;
    Ok(found.map_err(|doubt| account.suspect(doubt)).ok())
}

/// The structure that goes with these eigenvalues. A polynomial of degree d has that of its companion pencil, but
/// for d − 1 less in each right index.
fn beside(
    system: &System,
    account: &Account,
    context: &Context,
) -> Result<std::result::Result<Structure, Doubt>> {
    if let Some(doubt) = account.doubt() {
        return Ok(Err(doubt.clone()));
    }
    let degree = system.degrees.iter().copied().max().unwrap_or(0).max(1);
    let pencil = system.companion(&vec![degree; system.n]);
    let weight = |infinite: bool| {
        account
            .points()
            .filter(|point| (point.lambda[0] == ZERO) == infinite)
            .map(|point| point.multiplicity)
            .sum()
    };
    let (rank, finite) = (pencil.n - account.rank_loss, weight(false));
    let sums = Sums { rank, finite, infinite: (!system.affine).then(|| weight(true)) };
    let lowered = |mut structure: Structure| {
        for index in &mut structure.right_indices {
            *index = index.checked_sub(degree as usize - 1)?;
        }
        Some(structure)
    };
    Ok(structure::of(&pencil, sums, context)?.and_then(lowered).ok_or(Doubt::Structure))
}

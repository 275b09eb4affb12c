//! The Kronecker structure of a matrix in one parameter.

use crate::classify::structure::{self, Sums};
use crate::linalg::vector::ZERO;
use crate::problem::System;
use crate::question::Question;
use crate::runtime::Context;
use crate::verdict::Doubt;
use crate::{Result, Structure};

/// A polynomial of degree d has that of its companion pencil, but for d − 1 more in each right index.
pub fn of(
    system: &System,
    question: &Question,
    context: &Context,
) -> Result<std::result::Result<Structure, Doubt>> {
    let degree = system.degrees.iter().copied().max().unwrap_or(0).max(1);
    let pencil = System { affine: false, ..system.companion(&vec![degree; system.n]) };
    let mut found = Err(Doubt::TimeLimit { open: 0 });
    let work = || {
        let account = Question { below_normal_rank: true, ..question.instead() }.ask(&pencil, context)?;
        let weight = |infinite: bool| {
            let points = account.points().filter(|point| (point.lambda[0] == ZERO) == infinite);
            points.map(|point| point.multiplicity).sum()
        };
        let sums = Sums { rank: pencil.n - account.rank_loss, finite: weight(false), infinite: weight(true) };
        found = match account.doubt() {
            Some(doubt) => Err(doubt.clone()),
            None => structure::of(&pencil, sums, context)?.ok_or(Doubt::Structure),
        };
        Ok(())
    };
    context.step("structure", 1, || ({ work }(), [0, 0]))?;
    let lowered = |mut structure: Structure| {
        for index in &mut structure.right_indices {
            *index = index.checked_sub(degree as usize - 1).ok_or(Doubt::Structure)?;
        }
        Ok(structure)
    };
    Ok(found.and_then(lowered))
}
